//! `gadtc completions`

use super::arguments::Arguments;
use clap::CommandFactory;
use clap_complete::Shell;

/// The script that completes the command in `shell`.
pub fn script(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "gadtc", &mut script);
    let script = String::from_utf8_lossy(&script);
    match shell {
        // Where a file belongs, clap's function for Bash offers only options.
        Shell::Bash => {
            script.replacen("_gadtc()", "_gadtc_words()", 1) + include_str!("completions.bash")
        }
        _ => script.into_owned(),
    }
}
