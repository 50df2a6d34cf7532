//! The `gadtc` command.

mod cli;

use std::process::ExitCode;

/// A compilation makes millions of small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        eprintln!(
            "error[E0070]: gadtc {panic}\n  help: this is a bug in gadtc; please report it with the input"
        );
    }));
    let status = std::panic::catch_unwind(cli::main).unwrap_or(gadtc::Status::Bug);
    ExitCode::from(status.code())
}
