//! FASTA: telling it from text, and reading a sequence's letters.

use crate::input::encoding::trim;
use crate::input::error::{Origin, Result, quote};

/// Each record's line, its header without the `>`, and the text under it.
pub(super) fn records(text: &str) -> impl Iterator<Item = (u32, &str, &str)> {
    let starts_line = |&at: &usize| {
        let before = text[..at].trim_end_matches([' ', '\t', '\u{feff}']);
        before.is_empty() || before.ends_with('\n')
    };
    let mut starts = text.match_indices('>').map(|(at, _)| at).filter(starts_line).peekable();
    let (mut line, mut counted) = (1, 0);
    std::iter::from_fn(move || {
        let start = starts.next()?;
        line += text[counted..start].matches('\n').count() as u32;
        counted = start;
        let record = &text[start + 1..starts.peek().copied().unwrap_or(text.len())];
        let (header, body) = record.split_once('\n').unwrap_or((record, ""));
        Some((line, trim(header), body))
    })
}

pub(super) fn is_residue(byte: u8) -> bool {
    (byte | 0x20).is_ascii_lowercase() | matches!(byte, b'*' | b'-' | b'.')
}

pub(super) fn is_comment(line: &str) -> bool {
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
    let lines = records(text).flat_map(|(.., body)| body.lines()).filter(|line| !is_comment(line));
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
    text.lines().all(is_sequence_line).then(|| letters(text, 1, &Origin::Arguments).ok())?
}

/// The sequence in upper case, without comments, spaces or position numbers.
pub(super) fn letters(body: &str, first_line: u32, origin: &Origin) -> Result<String> {
    let mut letters = String::with_capacity(body.len());
    for (line, text) in (first_line..).zip(body.lines().map(trim)) {
        // With no early exit the check is vectorized.
        if text.bytes().fold(true, |all, byte| all & is_residue(byte)) {
            letters.push_str(text);
        } else if !is_comment(text) {
            for c in text.chars().filter(|c| !c.is_whitespace() && !c.is_ascii_digit()) {
                if !u8::try_from(c).is_ok_and(is_residue) {
                    let c = quote(c.encode_utf8(&mut [0; 4]));
                    let message =
                        format!("{c} is no letter of a sequence; remove it, or give --format text");
                    return Err(origin.error_at(line, message));
                }
                letters.push(c);
            }
        }
    }
    letters.make_ascii_uppercase();
    Ok(letters)
}
