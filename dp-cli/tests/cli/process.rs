//! Pipes and signals.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use nix::sys::signal::{SigHandler, Signal, kill, signal};
use nix::unistd::Pid;

use crate::BINARY;

/// A command that hears interrupts even if these tests run as a background job, which ignores them.
pub(crate) fn interruptible(program: &str) -> Command {
    // SAFETY: this installs no handler.
    unsafe { signal(Signal::SIGINT, SigHandler::SigDfl) }.unwrap();
    Command::new(program)
}

fn spawn(line: &str) -> Child {
    let mut command = interruptible(BINARY);
    command.args(line.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub(crate) fn interrupt(child: &Child) {
    kill(Pid::from_raw(child.id().try_into().unwrap()), Signal::SIGINT).unwrap();
}

/// A command that has begun to print, and would never end.
fn endless(flags: &str) -> Child {
    let mut child = spawn(&format!("matrix-chain {} --all {flags}", "7 ".repeat(39)));
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for flags in ["", "--json"] {
        let mut child = endless(flags);
        drop(child.stdout.take());
        let outcome = child.wait_with_output().unwrap();
        assert_eq!((outcome.status.code(), outcome.stderr), (Some(0), vec![]));
    }
}

#[test]
fn an_interrupt_exits_with_130_even_while_it_waits_to_write() {
    let mut child = endless("");
    interrupt(&child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

/// `script` in a shell, with `dp` as `$0`.
fn shell(script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, BINARY]);
    shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    shell
}

#[test]
fn an_interrupt_that_the_parent_ignores_is_ignored() {
    let mut child = shell("trap '' INT; exec \"$0\" lis --file - --value-only").spawn().unwrap();
    // More than a pipe holds, so `dp` has begun to read when this returns.
    child.stdin.as_mut().unwrap().write_all("7\n".repeat(100_000).as_bytes()).unwrap();
    interrupt(&child);
    let outcome = child.wait_with_output().unwrap();
    assert_eq!((outcome.status.code(), outcome.stdout), (Some(0), b"1\n".to_vec()));
}

#[test]
#[cfg(target_os = "linux")]
fn it_runs_on_one_thread_where_the_system_refuses_more() {
    // No address space holds a stack of this size.
    let run = |line: &str| {
        let mut command = Command::new(BINARY);
        command.args(line.split(' ')).env("RUST_MIN_STACK", (1u64 << 60).to_string());
        command.output().unwrap()
    };
    for flags in ["table", "table --threads 2 --timeout 10m", "fast"] {
        let line = format!("lcs --random 3000 --json --solver {flags}");
        let alone: serde_json::Value = serde_json::from_slice(&run(&line).stdout).unwrap();
        assert_eq!(alone["solution"], crate::json(&line.replace("--json", ""))["solution"]);
        assert_eq!(alone["stats"]["threads"], 1);
    }
    assert_eq!(run("fib 90 --solver naive --timeout 50ms").status.code(), Some(3));
}

#[test]
fn the_time_limit_covers_waiting_for_input() {
    let mut child = spawn("lis --file - --timeout 50ms");
    let _held_open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let outcome = Command::new(BINARY).args(["fib", "5"]).stdout(full).output().unwrap();
    assert_eq!(outcome.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&outcome.stderr).contains("cannot write"));
}

#[test]
#[cfg(target_os = "linux")]
fn the_default_memory_limit_respects_ulimit() {
    let script = "ulimit -v 600000 && exec \"$0\" lcs --random 20000 --solver table";
    let outcome = shell(script).output().unwrap();
    assert_eq!(outcome.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&outcome.stderr).contains("over the limit"));
}
