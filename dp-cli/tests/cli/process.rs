//! Pipes and signals.

use std::io::Read;
use std::process::{Child, Command, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::BINARY;

fn spawn(line: &str) -> Child {
    let mut command = Command::new(BINARY);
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
    let outcome = Command::new("sh").args(["-c", script, BINARY]).output().unwrap();
    assert_eq!(outcome.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&outcome.stderr).contains("over the limit"));
}
