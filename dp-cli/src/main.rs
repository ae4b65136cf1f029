//! The `dp` command: the library's command line, with the classic problems plugged in.

use std::process::ExitCode;

#[global_allocator]
static HEAP: dp_cli::HeapMeter = dp_cli::HeapMeter;

fn main() -> ExitCode {
    let dp = clap::Command::new("dp")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Solve, compare and explain classic dynamic-programming problems");
    dp_cli::run(dp, dp_cli::classics())
}
