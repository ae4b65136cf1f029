//! What differs on a terminal: colour, shortening, escapes and progress.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use nix::pty::{Winsize, openpty};
use nix::sys::signal::Signal;

use crate::process::{interrupt, interruptible};
use crate::{BINARY, text};

/// Starts `line` on a terminal of 80 columns.
fn start(line: &str, colour: bool) -> (Child, File) {
    let size = Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
    let terminal = openpty(&size, None).unwrap();
    let child = interruptible(BINARY)
        .args(shlex::split(line).unwrap())
        .env_clear()
        .envs([("TERM", "xterm"), ("NO_COLOR", if colour { "" } else { "1" })])
        .stdout(terminal.slave.try_clone().unwrap())
        .stderr(terminal.slave)
        .spawn()
        .unwrap();
    (child, terminal.master.into())
}

/// All that `line` writes there.
fn screen(line: &str, colour: bool) -> String {
    let ((mut child, mut terminal), mut bytes) = (start(line, colour), Vec::new());
    // The end of a terminal's output is reported as an error.
    let _ = terminal.read_to_end(&mut bytes);
    child.wait().unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    assert!(screen("lcs AB BA", true).contains("\x1b["));
    assert!(!screen("lcs AB BA", false).contains('\x1b'));
    assert!(!text("lcs AB BA").contains('\x1b'));
}

#[test]
fn long_results_are_shortened_there_and_whole_in_a_pipe() {
    for line in ["fib 20000", "obst --random 300", "edit-distance --random 3000"] {
        let (short, whole) = (screen(line, false), text(line));
        assert!(short.contains("pipe the output") && short.lines().count() < 60, "{short}");
        assert!(!whole.contains('…') && whole.len() > short.len());
    }
    let endless = format!("matrix-chain {} --all", "7 ".repeat(39));
    assert!(screen(&endless, false).contains("--limit"));
}

#[test]
fn users_text_cannot_steer_the_terminal() {
    let word = "\x1b[2J\u{9b}\u{202e}";
    for line in [
        format!("lcs {word} {word}"),
        format!("lcs {word} {word} --json"),
        format!("lcs {word} {word} --by line"),
        format!("edit-distance {word} x"),
        format!("word-break {word} --words {word}"),
        format!("shortest-path --from a --to {word} a,{word},1"),
        format!("shortest-path --from a --to {word} a,{word},-1 {word},a,-1"),
        format!("lcs --files {word} {word}"),
        format!("fib {word}"),
        format!("fib 1 --{word}"),
        word.to_owned(),
    ] {
        let shown = screen(&line, true);
        assert!(shown.contains("202e") && !shown.contains("\x1b[2J"), "{shown:?}");
        assert!(!shown.contains(['\u{9b}', '\u{202e}']), "{shown:?}");
    }
}

#[test]
fn a_long_solve_shows_progress_which_an_interrupt_clears() {
    let (mut child, mut terminal) =
        start("knapsack --random 200000 --solver rolling --value-only", false);
    let (mut bytes, mut byte) = (Vec::new(), [0]);
    while !bytes.ends_with(b" left") {
        terminal.read_exact(&mut byte).unwrap();
        bytes.extend(byte);
    }
    interrupt(&child);
    let _ = terminal.read_to_end(&mut bytes);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(bytes.ends_with(b"\r\x1b[2K"), "{:?}", String::from_utf8_lossy(&bytes));
}

#[test]
fn ctrl_c_at_the_terminal_kills_by_the_signal() {
    let terminal = openpty(None, None).unwrap();
    // `setsid` makes it the terminal's foreground job.
    let mut child = interruptible("setsid")
        .args(["--ctty", BINARY, "matrix-chain", "--all"])
        .args(["7"; 39])
        .stdin(terminal.slave)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let mut keyboard = File::from(terminal.master);
    keyboard.write_all(b"\x03").unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGINT as i32));
}
