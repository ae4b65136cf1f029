//! FASTA: telling it from text, choosing a record, and reading its letters.

use super::encoding::trim;
use super::error::{Origin, Result, quote};

/// A header line and the text under it.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    /// Without its `>`.
    header: &'a str,
    body: &'a str,
    /// All of the file up to the `>`.
    before: &'a str,
}

/// The records, after any text that stands before the first.
pub(super) fn records(text: &str) -> impl Iterator<Item = Record<'_>> {
    let starts_line = |&at: &usize| {
        let before = text[..at].trim_end_matches([' ', '\t', '\u{feff}']);
        before.is_empty() || before.ends_with('\n')
    };
    let mut starts = text.match_indices('>').map(|(at, _)| at).filter(starts_line).peekable();
    std::iter::from_fn(move || {
        let start = starts.next()?;
        let record = &text[start + 1..starts.peek().copied().unwrap_or(text.len())];
        let (header, body) = record.split_once('\n').unwrap_or((record, ""));
        Some(Record { header: trim(header), body, before: &text[..start] })
    })
}

fn is_residue(byte: u8) -> bool {
    (byte | 0x20).is_ascii_lowercase() | matches!(byte, b'*' | b'-' | b'.')
}

fn is_comment(line: &str) -> bool {
    line.starts_with([';', '#']) || line.starts_with("```")
}

/// Whether a line reads as a sequence: one run of letters, or numbered blocks of equal length.
fn is_sequence_line(line: &str) -> bool {
    let is_position = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit());
    let mut blocks = line.split_whitespace().filter(|word| !is_position(word));
    let last = blocks.next_back().unwrap_or_default();
    let residues = last.bytes().filter(|&byte| is_residue(byte)).count();
    let is_word = last.len() < 20
        && last.starts_with(|c: char| c.is_ascii_uppercase())
        && last.contains(|c: char| c.is_ascii_lowercase() && !"acgtun".contains(c));
    let is_block = |block: &str| {
        (block.len() >= 10 && block.bytes().all(is_residue))
            || block.bytes().all(|byte| b"ACGTUNacgtun".contains(&byte))
    };
    blocks.all(is_block) && residues * 4 >= last.len() * 3 && !is_word
}

/// Whether the text is FASTA. Quoted mail and Markdown also have lines that start with `>`.
pub(super) fn is_fasta(text: &str) -> bool {
    let lines =
        records(text).flat_map(|record| record.body.lines()).filter(|line| !is_comment(line));
    let (mut sequence, mut prose) = (0, 0);
    for line in lines.map(trim).filter(|line| !line.is_empty()).take(200) {
        let start = &line[..line.floor_char_boundary(1000)];
        *(if is_sequence_line(start) { &mut sequence } else { &mut prose }) += line.len();
    }
    let is_bare_header = prose == 0
        && text.starts_with('>')
        && !text.starts_with("> ")
        && trim(text).lines().nth(1).is_none();
    sequence > prose || is_bare_header
}

/// The letters of a text that is a sequence with no header, in upper case.
pub(super) fn bare_letters(text: &str) -> Option<String> {
    let is_bare = text.lines().all(is_sequence_line);
    is_bare
        .then(|| Record { header: "", body: text, before: "" }.letters(&Origin::Arguments).ok())?
}

impl Record<'_> {
    /// The sequence in upper case, without comments, spaces or position numbers.
    pub(super) fn letters(self, origin: &Origin) -> Result<String> {
        let mut letters = String::with_capacity(self.body.len());
        for (line, text) in (self.line() + 1..).zip(self.body.lines().map(trim)) {
            // With no early exit the check is vectorized.
            if text.bytes().fold(true, |all, byte| all & is_residue(byte)) {
                letters.push_str(text);
            } else if !is_comment(text) {
                for c in text.chars().filter(|c| !c.is_whitespace() && !c.is_ascii_digit()) {
                    if !u8::try_from(c).is_ok_and(is_residue) {
                        let c = quote(c.encode_utf8(&mut [0; 4]));
                        let message =
                            format!("{c} is not a FASTA letter; remove it, or give --format text");
                        return Err(origin.error_at(line, message));
                    }
                    letters.push(c);
                }
            }
        }
        letters.make_ascii_uppercase();
        Ok(letters)
    }

    /// The header's line.
    fn line(&self) -> u32 {
        self.before.matches('\n').count() as u32 + 1
    }

    fn id(&self) -> &str {
        self.header.split_whitespace().next().unwrap_or_default()
    }
}

/// The record that `wanted` numbers or names, or else the only one.
pub(super) fn choose<'a>(
    text: &'a str,
    wanted: Option<&str>,
    origin: &Origin,
) -> Result<Record<'a>> {
    let all = || records(text);
    let Some(first) = all().next() else {
        return Err(
            origin.error("has no FASTA header (a line that starts with >); give --format text")
        );
    };
    if first.before.lines().any(|line| !trim(line).is_empty() && !is_comment(line)) {
        origin.note(format!(
            "read as FASTA from line {} on; --format text overrides that",
            first.line()
        ));
    }
    let choices = || {
        let ids: Vec<_> = all().take(3).map(|record| quote(record.id())).collect();
        format!(
            "choose with --record N (1 to {}) or --record NAME, such as {}",
            all().count(),
            ids.join(", ")
        )
    };
    let Some(wanted) = wanted else {
        return match all().count() {
            1 => Ok(first),
            count => Err(origin.error(format!("holds {count} records; {}", choices()))),
        };
    };
    let numbered =
        wanted.parse::<usize>().ok().and_then(|number| all().nth(number.checked_sub(1)?));
    if let Some(record) = numbered {
        if record.id() != wanted && all().any(|other| other.id() == wanted) {
            origin.note(format!(
                "--record {wanted} counts records; for the one so named, give --record '>{wanted}'"
            ));
        }
        return Ok(record);
    }
    let name = trim(wanted.trim_start_matches('>'));
    let whole = |record: &Record| record.id() == name || record.header == name;
    // The accession in `ref|NP_001.1|`, with or without its version.
    let part = |record: &Record| {
        let fields = record
            .id()
            .split('|')
            .flat_map(|field| [field, field.split('.').next().unwrap_or(field)]);
        fields.into_iter().any(|field| !field.is_empty() && field.eq_ignore_ascii_case(name))
    };
    let has_whole = all().any(|record| whole(&record));
    let mut named = all().filter(|record| if has_whole { whole(record) } else { part(record) });
    match (named.next(), named.next()) {
        (Some(record), None) => Ok(record),
        (Some(record), Some(again)) => {
            let message = format!(
                "{} also names the record on line {}; {}",
                quote(name),
                record.line(),
                choices()
            );
            Err(origin.error_at(again.line(), message))
        }
        (None, _) => Err(origin.error(format!("has no record {}; {}", quote(wanted), choices()))),
    }
}
