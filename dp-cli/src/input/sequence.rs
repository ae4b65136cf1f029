//! A pair of sequences, typed or in files of text, records or bytes.

mod entries;
mod fasta;
mod fastq;
mod records;

use std::ffi::OsString;
use std::path::Path;

use self::records::Format;
use super::arguments::as_typed;
use super::encoding::{compose, decode, is_utf8_text, unify_line_ends};
use super::error::{Error, Origin, Result};
use super::source::{RawFile, Reader};
use super::tokens::{Sequences, Unit};
use super::words::without_final_line_end;

/// Two sequences to compare.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct SequenceArgs {
    /// The first sequence, or with --files its path
    #[arg(allow_negative_numbers = true)]
    a: Option<OsString>,
    /// The second sequence, or its path
    #[arg(allow_negative_numbers = true)]
    b: Option<OsString>,
    /// A and B are text, FASTA, FASTQ, GenBank or EMBL files, perhaps gzipped
    /// (- for standard input)
    #[arg(long)]
    files: bool,
    /// What to compare
    #[arg(long, value_name = "UNIT", value_enum, default_value_t)]
    by: Unit,
    /// Take upper and lower case as equal
    #[arg(long)]
    ignore_case: bool,
    /// The record, by number from 1 or by name; give it twice for one in each file
    #[arg(long, value_name = "N|NAME", requires = "files")]
    record: Vec<String>,
    /// What the files hold [default: detected]
    #[arg(long, requires = "files")]
    format: Option<Format>,
}

/// One file's content.
enum Content {
    Text(String),
    Records(Format, String),
    Binary(Vec<u8>),
}

impl SequenceArgs {
    /// Both sequences, split into the units that `--by` names.
    pub fn read(&self, reader: &Reader) -> Result<Sequences> {
        if !self.files {
            let [a, b] = self.operands()?;
            let (a, b) = (self.typed(a, 1)?, self.typed(b, 2)?);
            if [&a, &b].iter().all(|text| text.contains(['.', '/']) && Path::new(text).is_file()) {
                Origin::Arguments.note("this compares two file names; --files compares the files");
            }
            return Sequences::of_texts([&a, &b], self.by, self.ignore_case);
        }
        let [a, b] = self.raw_files(reader)?;
        let origins = self.operands()?.map(|path| Origin::of_path(Path::new(path)));
        // Of a UTF-8 file and one that is not, `--encoding` can only mean the other.
        let is_utf8 = |file: &RawFile| reader.encoding.is_some() && is_utf8_text(&file.bytes);
        let (utf8_a, utf8_b) = (is_utf8(&a), is_utf8(&b));
        let a =
            self.content(a.bytes, reader.encoding.filter(|_| !utf8_a || utf8_b), &origins[0])?;
        let b =
            self.content(b.bytes, reader.encoding.filter(|_| !utf8_b || utf8_a), &origins[1])?;

        let any_records = [&a, &b].iter().any(|content| matches!(content, Content::Records(..)));
        let [record_a, record_b] = self.records([&a, &b], any_records)?;
        let a = self.extract(a, record_a, any_records, &origins[0])?;
        let b = self.extract(b, record_b, any_records, &origins[1])?;
        let ignore_case = self.ignore_case || any_records;
        match (str::from_utf8(&a), str::from_utf8(&b)) {
            (Ok(a), Ok(b)) => Sequences::of_texts([a, b], self.by, ignore_case),
            _ => Sequences::of_units([a.chunks(1), b.chunks(1)], Unit::Byte, ignore_case),
        }
    }

    /// Both files as they are, and their lines as tokens, line ends included: the input of a diff.
    pub fn read_raw_lines(&self, reader: &Reader) -> Result<([RawFile; 2], Sequences)> {
        if !self.files || self.by != Unit::Line {
            return Err(Error::new(
                "a diff compares the lines of two files; give --files A B --by line",
            ));
        }
        if self.ignore_case
            || !self.record.is_empty()
            || self.asks_for_records()
            || reader.encoding.is_some()
        {
            return Err(Error::new(
                "a diff compares lines byte for byte, so that patch can apply it; leave out \
                 --ignore-case, --record, --format and --encoding",
            ));
        }
        let files = self.raw_files(reader)?;
        for (file, path) in files.iter().zip(self.operands()?) {
            Origin::of_path(Path::new(path)).check_count(file.lines().count())?;
        }
        let lines = Sequences::of_units(files.each_ref().map(RawFile::lines), Unit::Line, false)?;
        Ok((files, lines))
    }

    fn operands(&self) -> Result<[&OsString; 2]> {
        match (&self.a, &self.b) {
            (Some(a), Some(b)) => Ok([a, b]),
            _ => Err(Error::new("give two sequences, or --files A B")),
        }
    }

    fn typed(&self, argument: &OsString, position: u32) -> Result<String> {
        let not_text = || {
            Origin::Arguments
                .error_at(position, "not valid UTF-8; put it in a file and give --files")
        };
        let Ok(text) = as_typed(argument.to_str().ok_or_else(not_text)?);
        Ok(if self.by == Unit::Byte { text } else { compose(text) })
    }

    fn raw_files(&self, reader: &Reader) -> Result<[RawFile; 2]> {
        let [a, b] = self.operands()?.map(Path::new);
        Reader::check_distinct([a, b])?;
        let read = |path: &Path| -> Result<RawFile> {
            Ok(RawFile {
                name: path.as_os_str().as_encoded_bytes().to_vec(),
                bytes: reader.bytes(path)?,
            })
        };
        Ok([read(a)?, read(b)?])
    }

    fn content(
        &self,
        bytes: Vec<u8>,
        encoding: Option<&'static encoding_rs::Encoding>,
        origin: &Origin,
    ) -> Result<Content> {
        let text = if self.by != Unit::Byte || self.asks_for_records() {
            decode(bytes, encoding, origin)?
        } else if is_utf8_text(&bytes) {
            let text = String::from_utf8_lossy(&bytes);
            unify_line_ends(text.strip_prefix('\u{feff}').unwrap_or(&text).to_owned())
        } else {
            return Ok(Content::Binary(bytes));
        };
        let guess = || if self.by.is_listed() { Format::Text } else { Format::of(&text) };
        match self.format.unwrap_or_else(guess) {
            Format::Text => {
                let marks = [">", "@HD\t", "CLUSTAL", "# STOCKHOLM", "##gff", "#NEXUS"];
                if self.format.is_none()
                    && !self.by.is_listed()
                    && marks.iter().any(|mark| text.starts_with(mark))
                {
                    origin.note(
                        "read as plain text; for its sequences, save it as \
                     FASTA or give --format fasta",
                    );
                }
                Ok(Content::Text(text))
            }
            _ if self.by.is_listed() => Err(Error::new(
                "a record's sequence has no words or lines; leave out --by, or give --format text",
            )),
            format => Ok(Content::Records(format, text)),
        }
    }

    fn asks_for_records(&self) -> bool {
        self.format.is_some_and(|format| format != Format::Text)
    }

    /// The record wanted from each file. One `--record` passes over a file with no choice to
    /// make, if the other has.
    fn records(&self, contents: [&Content; 2], any_records: bool) -> Result<[Option<&str>; 2]> {
        let several = contents.map(|content| match content {
            Content::Records(format, text) => {
                format.records(text, &Origin::Arguments).nth(1).is_some()
            }
            _ => false,
        });
        match &self.record[..] {
            [] => Ok([None, None]),
            _ if !any_records => Err(Error::new(
                "--record needs a FASTA, FASTQ, GenBank or EMBL file, and neither was read as one",
            )),
            [both] => {
                Ok([0, 1]
                    .map(|side| (several[side] || !several[1 - side]).then_some(both.as_str())))
            }
            [a, b] => Ok([Some(a), Some(b)]),
            _ => Err(Error::new("give --record once for both files, or twice for one in each")),
        }
    }

    /// The part of a file that is compared.
    fn extract(
        &self,
        content: Content,
        record: Option<&str>,
        any_records: bool,
        origin: &Origin,
    ) -> Result<Vec<u8>> {
        let text = match content {
            Content::Binary(bytes) => return Ok(bytes),
            Content::Records(format, text) => {
                records::choose(format, &text, record, origin)?.letters(origin)?
            }
            // Splitting into lines drops the final line end, and keeps an empty line before it.
            Content::Text(text) if self.by == Unit::Line => text,
            // Against FASTA, a bare sequence may be wrapped too.
            Content::Text(text) => {
                let letters = if any_records { fasta::bare_letters(&text) } else { None };
                letters.unwrap_or_else(|| without_final_line_end(text))
            }
        };
        Ok(text.into_bytes())
    }
}
