//! A flat list of numbers, and what its commas mean.

use std::path::PathBuf;

use super::amounts;
use super::arguments::as_typed;
use super::document::{BRACKETS, Document};
use super::encoding::trim;
use super::error::{Error, Origin, Result, quote};
use super::items::Items;
use super::number::{
    Mark, Notation, Number, check_currency, currency, has_thousands_commas, is_full_group,
    is_leading_group, is_number,
};
use super::source::Reader;
use super::tabular::vocabulary::AMOUNT;
use super::tabular::{Form, Labels, Table, is_thousands_space};

/// A list of numbers, as arguments or in a file.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct ListArgs {
    /// The numbers, or a file of them
    #[arg(value_name = "NUMBER", allow_negative_numbers = true, value_parser = as_typed)]
    numbers: Vec<String>,
    /// Read the numbers from a file (- for standard input)
    #[arg(long, conflicts_with = "numbers")]
    file: Option<PathBuf>,
    /// The column of a table to read, by its header or from 1; its empty cells are skipped
    #[arg(long, value_name = "NAME|N")]
    column: Option<String>,
}

impl ListArgs {
    /// The numbers, in the order given.
    pub fn read<T: Number>(&self, reader: &Reader) -> Result<Items<T>> {
        let document =
            reader.arguments_or_file(&self.numbers, self.file.as_deref(), "the numbers")?;
        parse(&document, &self.column)
    }
}

/// The list in a flag such as `--steps 1,2,3`. Commas separate, unless semicolons do.
pub fn flag_list<T: Number>(flag: &'static str, value: &str) -> Result<Items<T>> {
    let Ok(value) = as_typed(value);
    parse(&Document::of_arguments(Origin::Flag(flag), &[value], None), &None)
}

/// Text between the separators that leave no doubt. It may still hold commas.
struct Chunk<'a> {
    text: &'a str,
    line: u32,
    /// Quotes, semicolons, tabs or a currency mark it as one number.
    whole: bool,
}

/// The list in a document: a column of a table, or all its numbers.
pub(super) fn parse<T: Number>(document: &Document, column: &Option<String>) -> Result<Items<T>> {
    if !document.origin.is_file() && column.is_none() {
        return flat(document, 1);
    }
    let form = Form { roles: &[AMOUNT], chosen: column.as_slice(), labels: Labels::Names };
    of_table(Table::read(document, form)?, column.as_deref())
}

pub(super) fn of_table<T: Number>(table: Table, column: Option<&str>) -> Result<Items<T>> {
    let (document, first) = (table.sheet.document, table.rows().next().map(|row| row.line));
    if column.is_some() && !document.origin.is_file() {
        return Err(Error::new("--column needs a file; give --file FILE"));
    } else if column.is_some() || document.origin.is_file() && !table.is_flat() {
        return amounts::read(table, column);
    }
    drop(table);
    flat(document, first.unwrap_or(u32::MAX))
}

/// All the numbers from line `first` on.
fn flat<T: Number>(document: &Document, first: u32) -> Result<Items<T>> {
    let origin = &document.origin;
    let (chunks, comma_ends_chunk) = chunks(document, first)?;
    if chunks.is_empty() && origin.is_file() && !document.text.contains("[]") {
        return Err(origin.error("holds no numbers; an empty list is written []"));
    }
    let split = commas_separate(document, &chunks, comma_ends_chunk)?;
    let alone = chunks.len() == 1;
    let cells = || {
        chunks.iter().flat_map(|chunk| {
            let cuts =
                move |c| !chunk.whole && (split && c == ',' || alone && is_thousands_space(c));
            chunk.text.split(cuts).filter(|cell| !cell.is_empty()).map(|cell| (cell, chunk.line))
        })
    };
    let notation = Notation::of(cells().map(|(cell, _)| cell), document.mark);
    check_currency(cells(), origin)?;
    let mut items = Items::new(origin);
    let mut previous = ("", 0);
    for (cell, line) in cells() {
        if previous.1 == line
            && is_leading_group(previous.0)
            && is_full_group(cell)
            && cell.starts_with('0')
        {
            let message = format!(
                "is '{0}' then '{cell}' one number or two? Write {0}{cell}, or drop the zeros",
                previous.0
            );
            return Err(origin.error_at(line, message));
        }
        items.push(notation.parse(cell).map_err(|why| origin.error_at(line, why))?, line);
        origin.check_count(items.len())?;
        previous = (cell, line);
    }
    check_not_table(document, &items)?;
    Ok(items)
}

/// The chunks, and whether a comma stands at the edge of any.
fn chunks(document: &Document, first: u32) -> Result<(Vec<Chunk<'_>>, bool)> {
    let (mut chunks, mut comma_ends_chunk) = (Vec::new(), false);
    let opening = document.in_brackets().map(|(line, _)| line);
    for (line, text) in document.lines().skip_while(|&(line, _)| line < opening.unwrap_or(first)) {
        let text =
            text.find(BRACKETS).filter(|_| opening == Some(line)).map_or(text, |at| &text[at..]);
        let text =
            text.split_once(" #").filter(|(_, rest)| rest.starts_with(' ')).map_or(text, |x| x.0);
        if [",,", ";;"].iter().any(|gap| text.trim_matches([',', ';']).contains(gap)) {
            return Err(document
                .origin
                .error_at(line, "a number is missing between two separators"));
        }
        let has_cells = text.trim_end_matches(';').contains([';', '\t', '|']);
        let mut push = |text, whole| {
            chunks.push(Chunk { text, line, whole });
            document.origin.check_count(chunks.len())
        };
        for (index, piece) in text.split('"').enumerate() {
            let ends_field = |c| {
                matches!(c, ';' | '\t' | '|')
                    || BRACKETS.contains(&c) && (opening.is_some() || !"()".contains(c))
            };
            for field in piece.split(ends_field).map(trim) {
                if (has_cells || index % 2 == 1 || currency(field).is_some())
                    && !field.starts_with(',')
                    && !field.ends_with(',')
                    && is_number(field)
                {
                    push(field, true)?;
                    continue;
                }
                for word in field.split(|c: char| {
                    c.is_whitespace() && !is_thousands_space(c) || matches!(c, '，' | '、')
                }) {
                    let one =
                        !word.contains(is_thousands_space) || is_number(word.trim_matches(','));
                    for word in word.split(|c| !one && is_thousands_space(c)) {
                        let bare = word.trim_matches(',');
                        comma_ends_chunk |= bare.len() < word.len();
                        if !bare.is_empty() {
                            push(bare, currency(bare).is_some())?;
                        }
                    }
                }
            }
        }
    }
    Ok((chunks, comma_ends_chunk))
}

/// Whether the commas inside chunks separate numbers, as in `1,2,3`, or belong to them.
fn commas_separate(document: &Document, chunks: &[Chunk], comma_ends_chunk: bool) -> Result<bool> {
    let open = || chunks.iter().filter(|chunk| !chunk.whole && chunk.text.contains(','));
    let Some(first) = open().next() else { return Ok(false) };
    if matches!(document.origin, Origin::Flag(_)) || open().any(|chunk| !is_number(chunk.text)) {
        return Ok(true);
    }
    let alone = chunks.len() == 1;
    if alone && (first.text.matches(',').count() > 1 || document.in_brackets().is_some()) {
        return Ok(true);
    }
    let grouped = open().find(|chunk| has_thousands_commas(chunk.text));
    match (document.mark, grouped) {
        (Some(Mark::Comma), _) => Ok(false),
        (Some(Mark::Point), _) => Ok(!open().all(|chunk| has_thousands_commas(chunk.text))),
        (None, None) if alone || comma_ends_chunk && open().count() < chunks.len() => Ok(true),
        (None, _) if comma_ends_chunk => Err(one_or_two(document, grouped.unwrap_or(first))),
        (None, Some(chunk)) if open().all(|chunk| has_thousands_commas(chunk.text)) => {
            Err(one_or_two(document, chunk))
        }
        (None, _) => {
            let example = quote(first.text);
            document
                .origin
                .note(format!("commas are read as decimal marks: {example} is one number"));
            Ok(false)
        }
    }
}

fn one_or_two(document: &Document, chunk: &Chunk) -> Error {
    let message = format!(
        "{} is ambiguous: one number or two? Put a space after a comma that separates numbers, \
         or a header above a table; else give --decimal point (1,234.5) or --decimal \
         comma (1.234,5)",
        quote(chunk.text)
    );
    document.origin.error_at(chunk.line, message)
}

/// Points out lines that all hold equally many numbers: they may be a table with no header.
fn check_not_table<T>(document: &Document, items: &Items<T>) -> Result<()> {
    let mut rows = items.lines().unwrap_or_default().chunk_by(|a, b| a == b).map(<[_]>::len);
    let (count, width) = (rows.clone().count(), rows.next().unwrap_or(0));
    let is_program = document.text.contains(['[', '{']) || document.text.contains(",\n");
    if count < 2 || width < 2 || is_program || rows.any(|other| other != width) {
        return Ok(());
    }
    let table = format!("each line holds {width} numbers; --column N takes one column");
    if width < count.min(4) {
        return Err(document.origin.error(format!("{table}, and [ ] round them makes one list")));
    }
    document.origin.note(format!("read as one list, though {table}"));
    Ok(())
}
