//! Encodings, compression and limits.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use super::{assert_error, notes, run};
use crate::input::{quote, source::MAX_BYTES};

const TEXT: &str = "crème brûlée\nà la carte";

fn text(bytes: &[u8]) -> String {
    run("text --file @0", &[bytes])
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_saved_form_reads_the_same() {
    let marked = format!("\u{feff}{TEXT}\r\n");
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        "cre\u{300}me bru\u{302}le\u{301}e\ra\u{300} la carte\r".into(),
        [gzip(&TEXT.as_bytes()[..3]), gzip(&TEXT.as_bytes()[3..]), vec![0; 9]].concat(),
    ] {
        assert_eq!((text(&bytes), notes()), (TEXT.into(), String::new()));
    }
}

#[test]
fn a_guess_is_reported_and_can_be_overridden() {
    let legacy = b"cr\xe8me br\xfbl\xe9e\n\xe0 la carte";
    let unmarked: Vec<_> = TEXT.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for (bytes, name) in [(&legacy[..], "windows-1252"), (&unmarked, "UTF-16BE")] {
        assert_eq!(text(bytes), TEXT);
        assert!(notes().contains(name));
    }
    assert_eq!(run("text --file @0 --encoding cp1250", &[b"\xbf\xf3\xb3w"]), "żółw");
    assert_eq!(run("pair --files @0 @1 --encoding latin-2", &[b"\xb3", "ł".as_bytes()]), "ł / ł");
}

#[test]
fn what_is_not_text_is_named() {
    let packed = gzip(TEXT.as_bytes());
    assert_error(&text(&packed[..packed.len() - 5]), "cut short");
    assert_error(&text(b"PK\x03\x04\0\0"), "CSV");
    assert_error(&text(b"\x7fELF\x02\x01\0\0\0\0"), "binary");
    assert_error(&text(&[TEXT.as_bytes(), b"\xff"].concat()), "line 2: not valid UTF-8");
    assert_error(&run("text --file .", &[]), "directory");
    assert_error(&run("text --file @7", &[]), "file7: no such file");
    assert_error(&run("pair --files - -", &[]), "twice");
}

#[test]
fn the_size_limit_counts_unpacked_bytes() {
    let bomb = gzip(&vec![b'1'; 1 << 20]).repeat((MAX_BYTES >> 20) + 1);
    assert_error(&text(&bomb), "128 MiB");
}

#[test]
fn quoted_text_is_escaped_and_short() {
    assert_eq!(quote("\x1b[2J\u{202e}é"), "'\\u{1b}[2J\\u{202e}é'");
    assert_eq!(quote(&"é".repeat(99)), format!("'{}…'", "é".repeat(40)));
}
