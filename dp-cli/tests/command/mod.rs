//! Running `dp`.

use assert_cmd::Command;
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_dp");

/// `dp` with the arguments in `line`, split as a shell would.
pub fn dp(line: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(shlex::split(line).unwrap()).env_remove("CLICOLOR_FORCE");
    command
}

#[track_caller]
pub fn stdout(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

#[track_caller]
pub fn text(line: &str) -> String {
    stdout(&mut dp(line))
}

#[track_caller]
pub fn json(line: &str) -> Value {
    serde_json::from_str(&stdout(dp(line).arg("--json"))).unwrap()
}

/// The problems that `dp --help` lists.
pub fn problem_names() -> Vec<String> {
    let help = text("--help");
    let rows = help.split("Other commands:").next().unwrap().lines();
    let names = rows.filter_map(|row| row.strip_prefix("  ")?.split(' ').next());
    names.map(str::to_owned).collect()
}
