//! Plain text, and lists of words.

use std::path::{Path, PathBuf};

use super::arguments::as_typed;
use super::document::{BRACKETS, Document, is_remark};
use super::encoding::compose;
use super::encoding::trim;
use super::error::{Error, Origin, Result, quote};
use super::number::is_number;
use super::source::Reader;
use super::tabular::vocabulary::names_numbers;

/// One text, as an argument or in a file.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct TextArgs {
    /// The text
    #[arg(allow_negative_numbers = true, value_parser = as_typed)]
    text: Option<String>,
    /// Read the text from a file (- for standard input)
    #[arg(long, conflicts_with = "text")]
    file: Option<PathBuf>,
}

impl TextArgs {
    /// The text with composed accents; from a file, without its final line end.
    pub fn read(&self, reader: &Reader) -> Result<String> {
        match (&self.text, &self.file) {
            (Some(text), _) => {
                note_file_name(text, "the text", "--file");
                Ok(compose(text.clone()))
            }
            (None, Some(path)) => Ok(without_final_line_end(reader.file(path)?.text)),
            (None, None) => Err(Error::new("give the text, or --file FILE")),
        }
    }

    /// A complaint about the text, placed at its file.
    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        self.file.as_deref().map_or(Origin::Arguments, Origin::of_path).error(message)
    }
}

/// Points out text that names a file. A bare word may do so by chance.
fn note_file_name(text: &str, taken_as: &str, flag: &str) {
    if text.contains(['.', '/']) && Path::new(text).is_file() {
        let name = quote(text);
        Origin::Arguments.note(format!("{name} is taken as {taken_as}; {flag} reads the file"));
    }
}

pub(super) fn without_final_line_end(mut text: String) -> String {
    if text.ends_with('\n') {
        text.pop();
    }
    text
}

/// A dictionary. Its clap group is `dictionary`, so that it can stand beside [`TextArgs`].
#[derive(clap::Args, Debug)]
#[group(id = "dictionary", multiple = false)]
pub struct WordsArgs {
    /// The words
    #[arg(long, value_name = "A,B,…", allow_hyphen_values = true, value_parser = as_typed)]
    words: Option<String>,
    /// Read the words from a file; a count after each is ignored (- for standard input)
    #[arg(long, value_name = "FILE")]
    words_file: Option<PathBuf>,
}

impl WordsArgs {
    /// The words, none of them empty, with composed accents.
    pub fn read(&self, reader: &Reader) -> Result<Vec<String>> {
        match (&self.words, &self.words_file) {
            (Some(list), _) => {
                note_file_name(list, "a word", "--words-file");
                words(&Document::of_arguments(Origin::Flag("--words"), &[list], None))
            }
            (None, Some(path)) => words(&reader.data_file(path)?),
            (None, None) => Err(Error::new("give --words A,B,… or --words-file FILE")),
        }
    }
}

/// The words of a line: between commas, semicolons or tabs, or failing those between spaces.
fn split(line: &str, bracketed: bool) -> impl Iterator<Item = &str> + Clone {
    let has_cells = line.contains([',', ';', '\t']);
    let cuts = move |c: char| match c {
        ',' | ';' | '\t' => true,
        _ => !has_cells && c.is_whitespace() || bracketed && BRACKETS.contains(&c),
    };
    let words = line.split(cuts).map(trim).map(move |word| {
        let inside = |mark| word.strip_prefix(mark)?.strip_suffix(mark);
        inside('"').or_else(|| inside('\'').filter(|_| bracketed)).unwrap_or(word)
    });
    words.filter(|word| !word.is_empty())
}

fn words(document: &Document) -> Result<Vec<String>> {
    let bracketed = document.in_brackets().is_some() && document.text.contains(['"', '\'', ',']);
    let is_comment = |line: &str| is_remark(line) && line != "%";
    let lines = || document.lines_but(is_comment).map(|(_, line)| split(line, bracketed));
    let has_count = |mut words: std::iter::Skip<_>| {
        Iterator::next(&mut words).is_some_and(is_number) && words.next().is_none()
    };
    // In a frequency list nearly every line is a word and its count. The first may be a header.
    let counted = lines().filter(|words| has_count(words.clone().skip(1))).count();
    let is_frequency_list = counted > 1 && counted * 2 > lines().count();
    let is_header = is_frequency_list
        && lines().next().is_some_and(|words| {
            !has_count(words.clone().skip(1))
                && (words.clone().count() > 2 || words.skip(1).any(names_numbers))
        });
    let per_line = if is_frequency_list { 1 } else { usize::MAX };
    let words = || lines().skip(usize::from(is_header)).flat_map(|words| words.take(per_line));
    document.origin.check_count(words().count())?;
    Ok(words().map(str::to_owned).collect())
}
