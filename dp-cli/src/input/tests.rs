//! Every reader, driven from a command line and real files.

mod command;
mod files;
mod numbers;
mod robustness;
mod sequences;
mod tables;

use std::ffi::OsString;

use super::error::NOTES;

/// What `line` reads, or `error: …`. In it `_` is a space, and `@0` and `@1` are the files.
fn run(line: &str, files: &[&[u8]]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(format!("file{name}"));
    for (index, bytes) in files.iter().enumerate() {
        std::fs::write(path(&index.to_string()), bytes).unwrap();
    }
    let arguments = line.split(' ').map(|word| match word.strip_prefix('@') {
        Some(name) => path(name).into(),
        None => OsString::from(word.replace('_', " ")),
    });
    NOTES.take();
    command::run(arguments).unwrap_or_else(|message| format!("error: {message}"))
}

fn notes() -> String {
    NOTES.take().join("\n")
}

/// Each file must read as `expected`.
#[track_caller]
fn assert_reads(line: &str, files: &[&str], expected: &str) {
    for file in files {
        assert_eq!(run(line, &[file.as_bytes()]), expected, "from {file:?}");
    }
}

#[track_caller]
fn assert_error(outcome: &str, part: &str) {
    assert!(outcome.starts_with("error: ") && outcome.contains(part), "no {part:?} in {outcome:?}");
}

/// Each file must be refused with a message that holds the text beside it.
#[track_caller]
fn assert_refuses(line: &str, cases: &[(&str, &str)]) {
    for (file, part) in cases {
        assert_error(&run(line, &[file.as_bytes()]), part);
    }
}
