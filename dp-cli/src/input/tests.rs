//! Every reader, driven from a command line and real files.

mod amounts;
mod command;
mod files;
mod graphs;
mod numbers;
mod robustness;
mod saved;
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

/// Each file must read as `expected`, with no note.
#[track_caller]
fn assert_quiet(line: &str, files: &[&str], expected: &str) {
    for file in files {
        assert_eq!((&*run(line, &[file.as_bytes()]), &*notes()), (expected, ""), "from {file:?}");
    }
}

/// Each file must read as `expected`, with a note that holds the text beside it.
#[track_caller]
fn assert_noted(line: &str, cases: &[(&str, &str)], expected: &str) {
    for (file, part) in cases {
        assert_reads(line, &[file], expected);
        let notes = notes();
        assert!(notes.contains(part), "no {part:?} in {notes:?} from {file:?}");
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
        let outcome = run(line, &[file.as_bytes()]);
        assert!(outcome.starts_with("error: ") && outcome.contains(part), "{file:?}: {outcome}");
    }
}
