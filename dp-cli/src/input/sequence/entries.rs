//! Entries of the GenBank and EMBL databases. Their annotations are passed over.

use super::records::Record;
use crate::input::document::TOP_LINES;
use crate::input::encoding::trim;
use crate::input::error::{Origin, Result};

/// The keywords that start an entry, its letters, its accessions and its version.
pub(super) type Keywords = [&'static str; 4];

pub(super) const GENBANK: Keywords = ["LOCUS", "ORIGIN", "ACCESSION", "VERSION"];
pub(super) const EMBL: Keywords = ["ID", "SQ", "AC", "SV"];

/// The rest of a line that starts with `keyword`. That may have slipped a little, but an annotation
/// is indented further.
fn after<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    let rest = trim(line).strip_prefix(keyword)?;
    let is_indented = line.chars().take(5).all(char::is_whitespace);
    (!is_indented && rest.chars().next().is_none_or(char::is_whitespace)).then(|| trim(rest))
}

/// The number before `bp` or `aa`.
fn length(line: &str) -> Option<usize> {
    let is_unit = |word: &str| {
        ["bp", "aa"].iter().any(|unit| word.trim_end_matches(['.', ';']).eq_ignore_ascii_case(unit))
    };
    let words = line.split_whitespace();
    words.clone().zip(words.skip(1)).find(|(_, unit)| is_unit(unit))?.0.parse().ok()
}

/// An entry whose first line is damaged is still no text to compare.
pub(super) fn is_entry(text: &str, [first, letters, ..]: Keywords) -> bool {
    let starts_letters =
        |line| after(line, letters).is_some_and(|rest| rest.is_empty() || length(rest).is_some());
    text.lines().take(TOP_LINES).any(|line| after(line, first).and_then(length).is_some())
        || trim(text).ends_with("\n//") && text.lines().any(starts_letters)
}

/// Each entry, from its first line to `//`.
pub(super) fn records<'a>(
    text: &'a str,
    [first, letters, accession, version]: Keywords,
    origin: &'a Origin,
) -> impl Iterator<Item = Result<Record<'a>>> {
    let mut lines = (1..).zip(text.lines());
    std::iter::from_fn(move || {
        let (line, header) = lines.find_map(|(line, text)| Some((line, after(text, first)?)))?;
        let (mut accessions, mut body, mut start, mut is_closed) =
            (Vec::new(), String::new(), None, false);
        for (line, text) in lines.by_ref() {
            is_closed = trim(text) == "//";
            match start {
                _ if is_closed => break,
                Some(_) => body.extend([text, "\n"]),
                None if after(text, letters).is_some() => start = Some(line + 1),
                None => accessions.extend(after(text, accession).or(after(text, version))),
            }
        }
        let fault = |why| Err(origin.error_at(line, why));
        Some(match (start, length(header)) {
            (None, _) => {
                fault("this entry holds no sequence; fetch it with its letters, or as FASTA")
            }
            (_, None) if !is_closed => {
                fault("this entry does not end with //; is the file complete?")
            }
            (Some(body_line), length) => {
                Ok(Record { accessions, body_line, length, ..Record::new(line, header, body) })
            }
        })
    })
}
