//! Files of named sequences: telling their format, and choosing a record.

use super::fasta;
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
    header: &'a str,
    /// Further names, between spaces or semicolons.
    accessions: Vec<&'a str>,
    line: u32,
    body: &'a str,
    body_line: u32,
    /// How many letters the record says it has.
    length: Option<usize>,
}

type Records<'a> = Box<dyn Iterator<Item = Result<Record<'a>>> + 'a>;

impl Format {
    pub(super) fn of(text: &str) -> Self {
        let lines = || text.lines().map(trim).filter(|line| !line.is_empty());
        let top = || lines().take(50);
        // An entry whose first line is damaged is still no text to compare.
        let is_entry = |first, starts_letters: &dyn Fn(&str) -> bool| {
            top().any(|line| after(line, first).is_some_and(|rest| length(rest).is_some()))
                || lines().next_back() == Some("//") && lines().any(starts_letters)
        };
        let mut read = lines().skip(1).skip_while(|line| line.bytes().all(fasta::is_residue));
        if top().next().is_some_and(|line| line.starts_with('@'))
            && read.next().is_some_and(|line| line.starts_with('+'))
        {
            Self::Fastq
        } else if is_entry("LOCUS", &|line| line == "ORIGIN") {
            Self::Genbank
        } else if is_entry("ID", &|line| {
            after(line, "SQ").is_some_and(|rest| length(rest).is_some())
        }) {
            Self::Embl
        } else if fasta::is_fasta(text) {
            Self::Fasta
        } else {
            Self::Text
        }
    }

    pub(super) fn records<'a>(self, text: &'a str, origin: &'a Origin) -> Records<'a> {
        let mut lines = Lines { rest: text, line: 1 };
        match self {
            Self::Text => Box::new(std::iter::empty()),
            Self::Fasta => Box::new(fasta::records(text).map(|(line, header, body)| {
                Ok(Record {
                    header,
                    accessions: Vec::new(),
                    line,
                    body,
                    body_line: line + 1,
                    length: None,
                })
            })),
            Self::Fastq => Box::new(std::iter::from_fn(move || lines.fastq(origin))),
            Self::Genbank => Box::new(std::iter::from_fn(move || {
                lines.flat_file(["LOCUS", "ORIGIN", "ACCESSION", "VERSION"], origin)
            })),
            Self::Embl => Box::new(std::iter::from_fn(move || {
                lines.flat_file(["ID", "SQ", "AC", "SV"], origin)
            })),
        }
    }
}

/// The rest of a line whose first word is `keyword`.
fn after<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    line.strip_prefix(keyword).filter(|rest| rest.chars().next().is_none_or(char::is_whitespace))
}

/// The number before `bp` or `aa` in the first line of a GenBank, EMBL or UniProt entry.
fn length(line: &str) -> Option<usize> {
    let is_unit = |word: &str| {
        ["bp", "aa"].iter().any(|unit| word.trim_end_matches(['.', ';']).eq_ignore_ascii_case(unit))
    };
    let words = line.split_whitespace();
    words.clone().zip(words.skip(1)).find(|(_, unit)| is_unit(unit))?.0.parse().ok()
}

struct Lines<'a> {
    rest: &'a str,
    /// The number of the next line.
    line: u32,
}

impl<'a> Lines<'a> {
    /// Takes lines up to the first that `stops`, and that one too. It returns both.
    fn until(&mut self, mut stops: impl FnMut(&str) -> bool) -> (&'a str, Option<&'a str>) {
        let start = self.rest;
        while !self.rest.is_empty() {
            let before = &start[..start.len() - self.rest.len()];
            let (line, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            (self.rest, self.line) = (rest, self.line + 1);
            // A keyword may have slipped a little, but an annotation is indented further.
            let line = if line.chars().take(5).all(char::is_whitespace) && !trim(line).is_empty() {
                line.trim_end()
            } else {
                trim(line)
            };
            if stops(line) {
                return (before, Some(line));
            }
        }
        (start, None)
    }

    /// `@name`, letters, `+`, and a quality for each letter. Qualities can start with `@` or `+`,
    /// so only their number tells where a record ends.
    fn fastq(&mut self, origin: &Origin) -> Option<Result<Record<'a>>> {
        let header = self.until(|line| !line.is_empty()).1?;
        let line = self.line - 1;
        let (body, plus) = self.until(|line| line.starts_with('+'));
        let (length, mut qualities) = (body.split_whitespace().map(str::len).sum(), 0);
        if length > 0 {
            self.until(|line| {
                qualities += line.len();
                qualities >= length
            });
        }
        Some(match header.strip_prefix('@') {
            Some(header) if plus.is_some() && qualities == length => Ok(Record {
                header,
                accessions: Vec::new(),
                line,
                body,
                body_line: line + 1,
                length: Some(length),
            }),
            _ => Err(origin.error_at(
                line,
                "a FASTQ record is @name, its letters, + and one quality \
             for each letter; is the file complete?",
            )),
        })
    }

    /// An entry from its `first` line to `//`, with the letters under the `sequence` line.
    fn flat_file(
        &mut self,
        [first, sequence, accession, version]: [&str; 4],
        origin: &Origin,
    ) -> Option<Result<Record<'a>>> {
        let top = self.until(|line| after(line, first).is_some()).1?;
        let line = self.line - 1;
        let (annotations, end) = self.until(|line| after(line, sequence).is_some() || line == "//");
        let body_line = self.line;
        if end.is_none_or(|end| end == "//") {
            return Some(Err(origin.error_at(
                line,
                "this entry holds no sequence; fetch it with its letters, or as FASTA",
            )));
        }
        let (body, close) = self.until(|line| line == "//");
        let names =
            annotations.lines().filter_map(|line| after(line, accession).or(after(line, version)));
        let (header, length) = (trim(&top[first.len()..]), length(top));
        Some(match close.is_some() || length.is_some() {
            true => {
                Ok(Record { header, accessions: names.collect(), line, body, body_line, length })
            }
            false => {
                Err(origin.error_at(line, "this entry does not end with //; is the file complete?"))
            }
        })
    }
}

impl Record<'_> {
    /// The sequence in upper case, without comments, spaces or position numbers.
    pub(super) fn letters(&self, origin: &Origin) -> Result<String> {
        let letters = fasta::letters(self.body, self.body_line, origin)?;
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
