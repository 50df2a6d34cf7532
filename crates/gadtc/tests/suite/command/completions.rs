//! The completions for Bash, tried in Bash.

use crate::sandbox::Sandbox;
use std::process::Command;

#[test]
fn bash_offers_files_where_they_belong() {
    let sandbox = Sandbox::new().with("old file.hs", "");
    let script = sandbox.gadtc(&["completions", "bash"]).result();
    let complete = r#"COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _gadtc gadtc "${@: -1}" "${@: -2:1}"; IFS=,; echo -n "${COMPREPLY[*]}""#;
    for (line, offered) in [
        ("gadtc check ", "old file.hs"),
        ("gadtc --timings run o", "old file.hs"),
        ("gadtc compile --to fs ", "old file.hs"),
        ("gadtc compile a.hs -o ", "old file.hs"),
        ("gadtc derive ocaml o", "old file.hs"),
        ("gadtc derive o", "ocaml"),
        ("gadtc --color never ch", "check"),
        ("gadtc compile --to fo", "fomega"),
        ("gadtc compile --pa", "--pass"),
    ] {
        let mut bash = Command::new("bash");
        bash.args(["-c", &format!("{script}{complete}"), "bash"]).args(line.split(' '));
        let output = bash.current_dir(sandbox.path("")).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap(), offered, "{line}");
    }
}
