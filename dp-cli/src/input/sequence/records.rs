//! Files of named sequences: telling their format, and choosing a record.

use std::borrow::Cow;

use super::entries::{self, EMBL, GENBANK};
use super::{fasta, fastq};
use crate::input::encoding::trim;
use crate::input::error::{Origin, Result, quote};

/// What a file that is compared holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    Text,
    Fasta,
    Fastq,
    Genbank,
    Embl,
}

/// One sequence, not yet cleaned.
pub(super) struct Record<'a> {
    /// The whole header, without its mark. Its first word is the record's name.
    pub(super) header: &'a str,
    /// Further names, between spaces or semicolons.
    pub(super) accessions: Vec<&'a str>,
    pub(super) line: u32,
    pub(super) body: Cow<'a, str>,
    pub(super) body_line: u32,
    /// How many letters the record says it has.
    pub(super) length: Option<usize>,
}

type Records<'a> = Box<dyn Iterator<Item = Result<Record<'a>>> + 'a>;

impl Format {
    pub(super) fn of(text: &str) -> Self {
        match text {
            _ if fastq::is_fastq(text.lines().map(trim).filter(|line| !line.is_empty())) => {
                Self::Fastq
            }
            _ if entries::is_entry(text, GENBANK) => Self::Genbank,
            _ if entries::is_entry(text, EMBL) => Self::Embl,
            _ if fasta::is_fasta(text) => Self::Fasta,
            _ => Self::Text,
        }
    }

    pub(super) fn records<'a>(self, text: &'a str, origin: &'a Origin) -> Records<'a> {
        match self {
            Self::Text => Box::new(std::iter::empty()),
            Self::Fasta => Box::new(
                fasta::records(text)
                    .map(|(line, header, body)| Ok(Record::new(line, header, body))),
            ),
            Self::Fastq => Box::new(fastq::records(text, origin)),
            Self::Genbank => Box::new(entries::records(text, GENBANK, origin)),
            Self::Embl => Box::new(entries::records(text, EMBL, origin)),
        }
    }
}

impl<'a> Record<'a> {
    /// One whose letters start right under its header.
    pub(super) fn new(line: u32, header: &'a str, body: impl Into<Cow<'a, str>>) -> Self {
        Self {
            header,
            accessions: Vec::new(),
            line,
            body: body.into(),
            body_line: line + 1,
            length: None,
        }
    }

    /// The sequence in upper case, without comments, spaces or position numbers.
    pub(super) fn letters(&self, origin: &Origin) -> Result<String> {
        let letters = fasta::letters(&self.body, self.body_line, origin)?;
        match self.length.filter(|&length| length != letters.len()) {
            Some(length) => {
                let message = format!(
                    "declares {length} letters, but {} follow; is the file complete?",
                    letters.len()
                );
                Err(origin.error_at(self.line, message))
            }
            None => Ok(letters),
        }
    }

    fn id(&self) -> &str {
        self.header.split_whitespace().next().unwrap_or_default()
    }

    /// How well `name` names this record: 2 in full, 1 as an accession, with or
    /// without its version.
    fn answers_to(&self, name: &str) -> u8 {
        let fields = [self.id()]
            .into_iter()
            .chain(self.accessions.iter().copied())
            .flat_map(|names| names.split(['|', ';', ' ']));
        let mut fields = fields.flat_map(|field| [field, field.split('.').next().unwrap_or(field)]);
        if self.id() == name || self.header == name {
            return 2;
        }
        u8::from(fields.any(|field| !field.is_empty() && field.eq_ignore_ascii_case(name)))
    }
}

/// The record that `wanted` numbers or names, or else the only one.
pub(super) fn choose<'a>(
    format: Format,
    text: &'a str,
    wanted: Option<&str>,
    origin: &'a Origin,
) -> Result<Record<'a>> {
    let count =
        format.records(text, origin).try_fold(0, |count, record| record.map(|_| count + 1))?;
    let all = || format.records(text, origin).flatten();
    let Some(first) = all().next() else {
        let name = format!("{format:?}").to_uppercase();
        return Err(origin.error(format!("has no {name} header; give --format text")));
    };
    let mut before = text.lines().take(first.line as usize - 1).map(trim);
    if before.any(|line| !line.is_empty() && !fasta::is_comment(line)) {
        origin.note_at(
            first.line,
            "the text above this record is skipped; --format text compares it all",
        );
    }
    let choices = || {
        let ids =
            Vec::from_iter(all().take(3).map(|record| quote(record.id().trim_end_matches(';'))))
                .join(", ");
        format!("choose with --record N (1 to {count}) or --record NAME, such as {ids}")
    };
    let Some(wanted) = wanted else {
        return match count {
            1 => Ok(first),
            _ => Err(origin.error(format!("holds {count} records; {}", choices()))),
        };
    };
    if let Some(record) =
        wanted.parse::<usize>().ok().and_then(|number| all().nth(number.checked_sub(1)?))
    {
        if record.id() != wanted && all().any(|other| other.id() == wanted) {
            origin.note(format!(
                "--record {wanted} counts records; for the one so named, give --record '>{wanted}'"
            ));
        }
        return Ok(record);
    }
    let name = trim(wanted.trim_start_matches(['>', '@']));
    let best = all().map(|record| record.answers_to(name)).max().unwrap_or(0).max(1);
    let mut named = all().filter(|record| record.answers_to(name) == best);
    match (named.next(), named.next()) {
        (Some(record), None) => Ok(record),
        (Some(record), Some(again)) => {
            let message = format!(
                "{} also names the record on line {}; {}",
                quote(name),
                record.line,
                choices()
            );
            Err(origin.error_at(again.line, message))
        }
        (None, _) => Err(origin.error(format!("has no record {}; {}", quote(wanted), choices()))),
    }
}
