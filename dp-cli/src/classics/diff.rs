//! A unified diff from the lines that two files have in common.
//!
//! Lines are raw bytes with their line ends, so `patch` rebuilds the second file exactly. The diff
//! is minimal when the matches are a longest common subsequence. O(size of the files) time.

use std::io::{self, Write};
use std::ops::Range;

use crate::input::RawFile;

/// Unchanged lines shown on each side of a change.
const CONTEXT: usize = 3;

/// Lines of the first file that give way to lines of the second.
struct Change {
    old: Range<usize>,
    new: Range<usize>,
}

/// Writes the diff; nothing if the files are equal. `matches` holds the indices of equal lines,
/// rising on both sides.
pub(crate) fn write_unified(
    out: &mut impl Write,
    files: &[RawFile; 2],
    matches: &[(usize, usize)],
) -> io::Result<()> {
    let [old, new] = files.each_ref().map(|file| file.lines().collect::<Vec<_>>());
    let changes = changes(matches, (old.len(), new.len()));
    if changes.is_empty() {
        return Ok(());
    }
    writeln!(out, "--- {}\n+++ {}", label(&files[0].name), label(&files[1].name))?;
    for hunk in changes.chunk_by(|a, b| b.old.start - a.old.end <= 2 * CONTEXT) {
        let (first, last) = (&hunk[0], &hunk[hunk.len() - 1]);
        let (before, after) =
            (first.old.start.min(CONTEXT), (old.len() - last.old.end).min(CONTEXT));
        let old_span = span(first.old.start - before..last.old.end + after);
        let new_span = span(first.new.start - before..last.new.end + after);
        writeln!(out, "@@ -{old_span} +{new_span} @@")?;
        let mut shown = first.old.start - before;
        for change in hunk {
            write_lines(out, b' ', &old[shown..change.old.start])?;
            write_lines(out, b'-', &old[change.old.clone()])?;
            write_lines(out, b'+', &new[change.new.clone()])?;
            shown = change.old.end;
        }
        write_lines(out, b' ', &old[shown..shown + after])?;
    }
    Ok(())
}

fn changes(matches: &[(usize, usize)], ends: (usize, usize)) -> Vec<Change> {
    let mut changes = Vec::new();
    let mut next = (0, 0);
    for &(old, new) in matches.iter().chain([&ends]) {
        if (old, new) != next {
            changes.push(Change { old: next.0..old, new: next.1..new });
        }
        next = (old + 1, new + 1);
    }
    changes
}

/// Lines count from 1, and an empty range is named by the line before it.
fn span(lines: Range<usize>) -> String {
    match lines.len() {
        0 => format!("{},0", lines.start),
        1 => lines.end.to_string(),
        count => format!("{},{count}", lines.start + 1),
    }
}

fn write_lines(out: &mut impl Write, sign: u8, lines: &[&[u8]]) -> io::Result<()> {
    for line in lines {
        out.write_all(&[sign])?;
        out.write_all(line)?;
        if !line.ends_with(b"\n") {
            out.write_all(b"\n\\ No newline at end of file\n")?;
        }
    }
    Ok(())
}

/// A file name as `patch` reads it: plain, or in quotes with C escapes.
fn label(name: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !b"\"\\".contains(byte);
    let escaped = name.iter().map(|&byte| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    });
    let escaped: String = escaped.collect();
    if name.iter().all(is_plain) { escaped } else { format!("\"{escaped}\"") }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn longest_matches(a: &[&[u8]], b: &[&[u8]]) -> Vec<(usize, usize)> {
        let mut best = vec![vec![Vec::new(); b.len() + 1]; a.len() + 1];
        for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
            best[i + 1][j + 1] = if a[i] == b[j] {
                [&best[i][j][..], &[(i, j)]].concat()
            } else {
                std::cmp::max_by_key(&best[i][j + 1], &best[i + 1][j], |found| found.len()).clone()
            };
        }
        best[a.len()][b.len()].clone()
    }

    /// The diff, and the fewest lines that any diff could add and remove.
    fn diff(old: &[u8], new: &[u8]) -> (Vec<u8>, usize) {
        let files = [("a", old), ("b", new)]
            .map(|(name, bytes)| RawFile { name: name.into(), bytes: bytes.into() });
        let [a, b] = files.each_ref().map(|file| file.lines().collect::<Vec<_>>());
        let matches = longest_matches(&a, &b);
        let mut out = Vec::new();
        write_unified(&mut out, &files, &matches).unwrap();
        (out, a.len() + b.len() - 2 * matches.len())
    }

    /// Applies a diff with no fuzz, checking every count. Returns the lines changed too.
    fn apply(old: &[u8], diff: &[u8]) -> (Vec<u8>, usize) {
        let old: Vec<_> = old.split_inclusive(|&byte| byte == b'\n').collect();
        let mut lines = diff.split_inclusive(|&byte| byte == b'\n').skip(2).peekable();
        let (mut new, mut used, mut changed) = (Vec::new(), 0, 0);
        while let Some(header) = lines.next() {
            let words: Vec<_> = str::from_utf8(header).unwrap().split(' ').collect();
            let [(old_start, old_end), (new_start, new_end)] = [words[1], words[2]].map(|word| {
                let (start, count) = word[1..].split_once(',').unwrap_or((&word[1..], "1"));
                let count: usize = count.parse().unwrap();
                let start = start.parse::<usize>().unwrap() - usize::from(count > 0);
                (start, start + count)
            });
            new.extend(&old[used..old_start]);
            used = old_start;
            assert_eq!(new.len(), new_start);
            while let Some(line) = lines.next_if(|line| line[0] != b'@') {
                let unended = lines.next_if(|next| next[0] == b'\\').is_some();
                let text = &line[1..line.len() - usize::from(unended)];
                if line[0] != b'+' {
                    assert_eq!(old[used], text);
                    used += 1;
                }
                new.extend((line[0] != b'-').then_some(text));
                changed += usize::from(line[0] != b' ');
            }
            assert_eq!((used, new.len()), (old_end, new_end));
        }
        new.extend(&old[used..]);
        (new.concat(), changed)
    }

    #[test]
    fn reads_like_the_usual_diff() {
        let expected =
            "--- a\n+++ b\n@@ -2,4 +2,4 @@\n 2\n 3\n 4\n-5\n+5\n\\ No newline at end of file\n";
        assert_eq!(diff(b"1\n2\n3\n4\n5\n", b"1\n2\n3\n4\n5").0, expected.as_bytes());
        assert_eq!(diff(b"", b"x\r\n").0, b"--- a\n+++ b\n@@ -0,0 +1 @@\n+x\r\n");
        assert_eq!(diff(b"same", b"same").0, b"");
    }

    #[test]
    fn odd_names_are_quoted() {
        assert_eq!(label(b"src/a.txt"), "src/a.txt");
        assert_eq!(label("a \"é\"\n".as_bytes()), r#""a \"\303\251\"\012""#);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn applying_it_gives_the_second_file_with_the_fewest_changes(
            pieces in prop::collection::vec(
                (prop::sample::select(vec![&b"a\n"[..], b"b\n", b"c\n", b"a\r\n", b"\n", b"\xff", b"\\ x\n", b"@@\n"]), 0..12u8),
                0..40,
            ),
        ) {
            let [old, new] = [0, 1].map(|side| {
                let kept = pieces.iter().filter(|(_, dropped_from)| *dropped_from != side);
                kept.flat_map(|(piece, _)| piece.iter().copied()).collect::<Vec<_>>()
            });
            let (diff, fewest) = diff(&old, &new);
            prop_assert_eq!(apply(&old, &diff), (new, fewest));
        }
    }
}
