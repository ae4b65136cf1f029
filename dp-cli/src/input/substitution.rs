//! A substitution matrix in the NCBI's layout: a line of letters, and then a row for each.

use std::path::Path;

use dp_problems::align::Matrix;

use super::document::Document;
use super::error::{Result, quote};
use super::number::{Decimal, Notation, is_number};
use super::source::Reader;

/// More would be refused by [`Matrix::new`], and need not be read.
const MOST_LETTERS: usize = 256;

impl Reader {
    /// A matrix of scores for pairs of letters, as the NCBI, EMBOSS and Biopython write them, or as a
    /// spreadsheet saves one. Rows that begin with their letter may be in any order.
    pub fn substitution_matrix(&self, path: impl AsRef<Path>) -> Result<Matrix> {
        parse(&self.data_file(path.as_ref())?)
    }
}

/// The cells that hold something. Commas separate them unless `keeps_commas`.
fn cells(line: &str, keeps_commas: bool) -> impl Iterator<Item = &str> + Clone {
    let separates =
        move |c: char| c.is_whitespace() || ";|\"".contains(c) || c == ',' && !keeps_commas;
    line.split(separates).filter(|cell| !cell.is_empty())
}

/// The letters that a line lists, after any word in the corner. It must be more than a title.
fn header(line: &str) -> Option<Vec<char>> {
    let mut cells = cells(line, false).peekable();
    let has_corner = cells.next_if(|cell| cell.parse::<char>().is_err()).is_some();
    let letters: Vec<char> =
        cells.take(MOST_LETTERS + 1).map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    (letters.len() > usize::from(has_corner)).then_some(letters)
}

/// The column that a row's `label` names, if need be in the other case.
fn column(letters: &[char], label: &str) -> Option<usize> {
    let label = label.parse::<char>().ok()?;
    let exact = letters.iter().position(|&letter| letter == label);
    exact.or_else(|| letters.iter().position(|letter| letter.eq_ignore_ascii_case(&label)))
}

fn parse(document: &Document) -> Result<Matrix> {
    let origin = &document.origin;
    let mut lines = document
        .lines_but(|line| line.trim_start_matches('"').starts_with('#'))
        .filter(|(_, line)| cells(line, false).next().is_some());
    let has_no_scores = |line: &str| cells(line, false).filter(|cell| is_number(cell)).count() < 2;
    let mut titles = Vec::new();
    let (first, heading, letters) = loop {
        match lines.next().map(|(at, line)| (at, line, header(line))) {
            Some((at, line, Some(letters))) => break (at, line, letters),
            Some((at, line, None)) if has_no_scores(line) && titles.len() < 10 => titles.push(at),
            _ => {
                return Err(
                    origin.error("needs a line of letters, such as A C G T, above the scores")
                );
            }
        }
    };
    let size = letters.len();
    if size > MOST_LETTERS {
        return Err(origin.error_at(first, format!("a matrix has at most {MOST_LETTERS} letters")));
    } else if let Some(place) = (0..size).find(|&place| letters[..place].contains(&letters[place]))
    {
        return Err(origin.error_at(first, format!("{} heads two columns", shown(letters[place]))));
    }
    let keeps_commas = !heading.contains(',');
    let all_cells = lines.clone().flat_map(|(_, line)| cells(line, keeps_commas));
    let notation = match heading.contains(';') {
        true => Notation::between_semicolons(all_cells, document.mark),
        false => Notation::of(all_cells, document.mark),
    };
    // The first row shows whether rows begin with their letter, so that a short one is not misread.
    let is_labelled = lines.clone().next().is_some_and(|(_, line)| {
        let mut cells = cells(line, keeps_commas);
        cells.clone().count() > size || !cells.next().is_some_and(is_number)
    });
    let mut rows: Vec<Option<Vec<Decimal>>> = vec![None; size];
    for (index, (at, line)) in lines.enumerate() {
        let (fault, mut cells) =
            (|why: String| origin.error_at(at, why), cells(line, keeps_commas));
        let place = match is_labelled.then(|| cells.next()).flatten() {
            Some(label) => column(&letters, label).ok_or_else(|| {
                fault(format!("the row begins with {}, which heads no column", quote(label)))
            })?,
            None if index < size => index,
            None => return Err(fault(format!("there are more rows than the {size} letters"))),
        };
        let (letter, found) = (shown(letters[place]), cells.clone().count());
        if found != size {
            return Err(fault(format!("the row of {letter} needs {size} scores, but has {found}")));
        }
        let scores =
            cells.map(|cell| notation.parse(cell).map_err(fault)).collect::<Result<_>>()?;
        if rows[place].replace(scores).is_some() {
            return Err(fault(format!("{letter} has a row already")));
        }
    }
    if let Some(place) = rows.iter().position(Option::is_none) {
        return Err(origin.error(format!("{} has a column but no row", shown(letters[place]))));
    }
    titles.into_iter().for_each(|at| document.note_skipped(at, "a title"));
    Ok(Matrix::new(&letters, &Vec::from_iter(rows.into_iter().flatten().flatten()))?)
}

fn shown(letter: char) -> String {
    quote(&letter.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::error::Origin;

    fn read(text: &str) -> Result<Matrix> {
        parse(&Document { origin: Origin::File("m".into()), text: text.into(), mark: None })
    }

    #[test]
    fn every_layout_gives_the_same_matrix() {
        let scores = ["5", "-4", "0.5", "1"].map(|score| score.parse().unwrap());
        for text in [
            "# made up\n#\n   A  *\nA  5 -4 \n*  0.5  1\n",
            "A *\n5 -4\n0.5 1",
            "A\t*\n*\t0,5\t1\n\nA\t5\t−4",
            "My scores,,\n,,\nfrom/to,A,*\n\"A\",5,-4\n\"*\",0.5,1\n,,",
            "sep=;\n;A;*\na;5;-4\n*;0,5;1",
            "| | A | * |\n|---|---|---|\n| A | +5 | -4 |\n| * | 0.5 | 1 |",
        ] {
            assert_eq!(read(text).unwrap(), Matrix::new(&['A', '*'], &scores).unwrap(), "{text}");
        }
    }

    #[test]
    fn a_fault_is_named_with_its_line() {
        for (text, part) in [
            ("A 5 -4\nC -4 5", "needs a line of letters"),
            ("A A\nA 1 2", "line 1: 'A' heads two columns"),
            ("A C\nA 1\nC 2 3", "line 2: the row of 'A' needs 2 scores, but has 1"),
            ("A C\nA 1 2\n3 4", "line 3: the row begins with '3'"),
            ("A C\nA 1 2\nA 3 4", "line 3: 'A' has a row already"),
            ("A C\nA 1 2", "'C' has a column but no row"),
            ("A C\n1 2\n3 4\n5 6", "line 4: there are more rows"),
            ("A C\nA 1 x\nC 1 2", "line 2: 'x' is not a number"),
        ] {
            let message = read(text).unwrap_err().to_string();
            assert!(message.contains(part), "{text}: {message}");
        }
    }
}
