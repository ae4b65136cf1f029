//! The `dp` binary, run as users run it.

mod align;
#[cfg(unix)]
mod browser;
#[path = "../command/mod.rs"]
mod command;
mod compare;
mod explain;
mod files;
mod help;
mod limits;
mod listings;
mod problems;
#[cfg(unix)]
mod process;
#[cfg(target_os = "linux")]
mod terminal;
mod tours;

use assert_cmd::Command;

use self::command::*;

/// The command must print nothing, and exit with `status` and a message that holds `part`.
#[track_caller]
fn assert_fails(command: &mut Command, status: i32, part: &str) {
    let outcome = command.assert().code(status).stdout("");
    let message = String::from_utf8_lossy(&outcome.get_output().stderr);
    assert!(message.contains(part), "no {part:?} in {message:?}");
}
