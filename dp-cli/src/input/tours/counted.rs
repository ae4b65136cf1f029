//! The number of cities, their matrix, and perhaps a row of `opens closes` for each.

use super::{Cities, amount};
use crate::input::document::Document;
use crate::input::error::Result;
use crate::input::looks::is_meant_as_number;
use crate::input::number::Notation;

/// `None` if the file does not start with a number alone.
pub(super) fn read(document: &Document) -> Result<Option<Cities>> {
    let lines = document.lines().map(|(line, text)| (line, text.split('#').next().unwrap_or(text)));
    let mut lines = lines.filter(|(_, text)| !words(text, true).all(str::is_empty));
    let (Some((_, first)), Some((_, second))) = (lines.next(), lines.clone().next()) else {
        return Ok(None);
    };
    let mut alone = words(first, true);
    let count = alone.next().and_then(|word| word.parse::<usize>().ok());
    // A lower triangle starts with 0, and a year may be a title.
    let starts_rows = words(second, true).next().is_some_and(is_meant_as_number);
    let Some(count) = count.filter(|&count| count > 0 && alone.next().is_none() && starts_rows)
    else {
        return Ok(None);
    };
    let origin = &document.origin;
    let mut cities = Cities::new(origin, count)?;
    let numbers = |at_commas| {
        lines
            .clone()
            .flat_map(move |(line, text)| words(text, at_commas).map(move |word| (line, word)))
    };
    // Commas are decimal marks if that gives the right count, and otherwise separate.
    let (matrix, windows) = (count * count, 2 * count);
    let at_commas = ![matrix, matrix + windows].contains(&numbers(false).count());
    let found = numbers(at_commas).count();
    if ![matrix, matrix + windows].contains(&found) {
        return Err(origin.error(format!(
            "{count} cities need {matrix} travel times and then {windows} times of opening and \
             closing, but {found} numbers follow"
        )));
    }
    let notation = Notation::of(numbers(at_commas).map(|(_, word)| word), document.mark);
    let mut times = Vec::new();
    for (place, (line, word)) in numbers(at_commas).enumerate() {
        let number = || amount(notation, word).map_err(|why| origin.error_at(line, why));
        match (place / count, place % count) {
            (from, to) if from == to => {}
            (from, to) if from < count => cities.set(from, to, Some(number()?)),
            _ => times.push(number()?),
        }
    }
    cities.windows = (found > matrix).then(|| times.as_chunks().0.to_vec());
    Ok(Some(cities.with_few_places()))
}

fn words(text: &str, at_commas: bool) -> impl Iterator<Item = &str> + Clone {
    let ends = move |c: char| c.is_whitespace() || c == ';' || c == ',' && at_commas;
    text.split(ends).map(|word| word.trim_matches(['"', ','])).filter(|word| !word.is_empty())
}
