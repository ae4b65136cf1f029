//! `dp` again, with the built-in problems compiled as another crate would compile them. It builds
//! only while they use nothing private.

use dp_cli::{Failure, Outcome, Plugin, Random, Report, Task, Value, input};

#[path = "../src"]
mod copy {
    pub mod classics;
}

fn main() -> std::process::ExitCode {
    dp_cli::run(clap::Command::new("dp"), copy::classics::classics())
}
