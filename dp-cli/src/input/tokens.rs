//! Two sequences as small integers, so that solvers compare numbers and never text.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Write;

use unicode_segmentation::UnicodeSegmentation;

use super::error::{Origin, Result};

/// What a sequence is a sequence of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Unit {
    /// Unicode scalar values, with accents composed
    #[default]
    Char,
    /// Characters as a reader sees them
    Grapheme,
    /// Bytes, not decoded
    Byte,
    /// Runs of characters between white space
    Word,
    /// Lines
    Line,
}

impl Unit {
    /// Whether a sequence of these reads as a list, not as a string.
    pub fn is_listed(self) -> bool {
        matches!(self, Self::Word | Self::Line)
    }
}

/// Two sequences of tokens, which count up from 0. Equal units have equal tokens.
#[derive(Debug)]
pub struct Sequences {
    /// The first sequence.
    pub a: Vec<u32>,
    /// The second sequence.
    pub b: Vec<u32>,
    /// What a token stands for.
    pub unit: Unit,
    /// The spellings of all tokens, end to end, and where each starts.
    spellings: Vec<u8>,
    starts: Vec<usize>,
}

impl Sequences {
    /// Splits two texts into units. This also serves text that was generated, not read.
    pub fn of_texts(texts: [&str; 2], unit: Unit, ignore_case: bool) -> Result<Self> {
        let mut interner = Interner::new(unit, ignore_case);
        let [a, b] = texts.map(|text| match unit {
            Unit::Char if !text.is_ascii() => {
                interner.all(text.split_inclusive(|_| true).map(str::as_bytes))
            }
            Unit::Char | Unit::Byte => {
                interner.all(text.as_bytes().iter().map(std::slice::from_ref))
            }
            Unit::Grapheme => interner.all(text.graphemes(true).map(str::as_bytes)),
            Unit::Word => interner.all(text.split_whitespace().map(str::as_bytes)),
            Unit::Line => interner.all(text.lines().map(str::as_bytes)),
        });
        Ok(Self { a: a?, b: b?, ..interner.sequences })
    }

    /// Takes units that are already split and need not be text.
    pub(super) fn of_units<'a>(
        sides: [impl Iterator<Item = &'a [u8]>; 2],
        unit: Unit,
        ignore_case: bool,
    ) -> Result<Self> {
        let mut interner = Interner::new(unit, ignore_case);
        let [a, b] = sides.map(|units| interner.all(units));
        Ok(Self { a: a?, b: b?, ..interner.sequences })
    }

    fn bytes(&self, token: u32) -> &[u8] {
        &self.spellings[self.starts[token as usize]..self.starts[token as usize + 1]]
    }

    /// A token's text; where case is ignored, as first met. It is not yet safe for a terminal.
    pub fn text(&self, token: u32) -> Cow<'_, str> {
        let bytes = self.bytes(token);
        str::from_utf8(bytes).map_or_else(|_| with_escapes(bytes).into(), Cow::Borrowed)
    }

    /// The tokens as one text: words joined by spaces, lines by line ends.
    pub fn join(&self, tokens: impl IntoIterator<Item = u32>) -> String {
        let mut bytes = Vec::new();
        for (index, token) in tokens.into_iter().enumerate() {
            if index > 0 && self.unit.is_listed() {
                bytes.push(if self.unit == Unit::Word { b' ' } else { b'\n' });
            }
            bytes.extend_from_slice(self.bytes(token));
        }
        String::from_utf8(bytes).unwrap_or_else(|error| with_escapes(error.as_bytes()))
    }
}

/// The text, with `\xff` for each byte that is not UTF-8.
fn with_escapes(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for byte in chunk.invalid() {
            let _ = write!(text, "\\x{byte:02x}");
        }
    }
    text
}

struct Interner<'a> {
    sequences: Sequences,
    ignore_case: bool,
    tokens: HashMap<Cow<'a, [u8]>, u32>,
    /// Spares units of one byte, and so all of DNA, the hashing.
    by_byte: [Option<u32>; 256],
}

impl<'a> Interner<'a> {
    fn new(unit: Unit, ignore_case: bool) -> Self {
        let sequences = Sequences {
            a: Vec::new(),
            b: Vec::new(),
            unit,
            spellings: Vec::new(),
            starts: vec![0],
        };
        Self { sequences, ignore_case, tokens: HashMap::new(), by_byte: [None; 256] }
    }

    fn all(&mut self, units: impl Iterator<Item = &'a [u8]>) -> Result<Vec<u32>> {
        let mut tokens = Vec::with_capacity(units.size_hint().0);
        for unit in units {
            let known = if let &[byte] = unit { self.by_byte[usize::from(byte)] } else { None };
            tokens.push(match known {
                Some(token) => token,
                None => self.look_up(unit)?,
            });
        }
        Ok(tokens)
    }

    #[inline(never)]
    fn look_up(&mut self, unit: &'a [u8]) -> Result<u32> {
        Origin::Flag("--by").check_count(self.tokens.len())?;
        let key = if self.ignore_case { fold_case(unit) } else { unit.into() };
        let Sequences { spellings, starts, .. } = &mut self.sequences;
        let token = *self.tokens.entry(key).or_insert_with(|| {
            spellings.extend_from_slice(unit);
            starts.push(spellings.len());
            starts.len() as u32 - 2
        });
        if let &[byte] = unit {
            self.by_byte[usize::from(byte)] = Some(token);
        }
        Ok(token)
    }
}

/// Passing through upper case joins σ with ς and ß with ss, which lower case alone does not.
fn fold_case(unit: &[u8]) -> Cow<'_, [u8]> {
    let Ok(text) = str::from_utf8(unit) else { return unit.into() };
    let lower = text.chars().flat_map(char::to_lowercase);
    let folded: String = lower.flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect();
    if folded == text { unit.into() } else { folded.into_bytes().into() }
}
