//! The `dp` binary, run as users run it.

#[cfg(unix)]
mod browser;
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

use assert_cmd::Command;
use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_dp");

/// `dp` with the arguments in `line`, split as a shell would.
fn dp(line: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(shlex::split(line).unwrap()).env_remove("CLICOLOR_FORCE");
    command
}

#[track_caller]
fn stdout(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

#[track_caller]
fn text(line: &str) -> String {
    stdout(&mut dp(line))
}

#[track_caller]
fn json(line: &str) -> Value {
    serde_json::from_str(&stdout(dp(line).arg("--json"))).unwrap()
}

/// The command must print nothing, and exit with `status` and a message that holds `part`.
#[track_caller]
fn assert_fails(command: &mut Command, status: i32, part: &str) {
    let outcome = command.assert().code(status).stdout("");
    let message = String::from_utf8_lossy(&outcome.get_output().stderr);
    assert!(message.contains(part), "no {part:?} in {message:?}");
}

/// The problems that `dp --help` lists.
fn problem_names() -> Vec<String> {
    let help = text("--help");
    let rows = help.split("Other commands:").next().unwrap().lines();
    let names = rows.filter_map(|row| row.strip_prefix("  ")?.split(' ').next());
    names.map(str::to_owned).collect()
}
