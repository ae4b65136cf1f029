//! What the problems that choose some of a list of numbers share.

use dp_core::explain::Explanation;

use super::prelude::*;

pub(super) fn read(list: &ListArgs, task: &Task) -> Result<Items<Decimal>, Failure> {
    task.random()
        .map_or_else(|| Ok(list.read(task.reader())?), |mut random| random.numbers(1..=100))
}

/// Labels a table that takes in one more number with each row.
pub(super) fn label(table: Explanation, numbers: &[Decimal], columns: &str) -> Explanation {
    table.label_rows("numbers so far", last_of(numbers)).label_columns(columns, unnamed)
}

pub(super) fn total(mut numbers: impl Iterator<Item = Decimal>) -> Option<Decimal> {
    numbers.try_fold(Decimal::default(), Decimal::checked_add)
}

/// For people: `1 + 5 - 2 = 4`.
pub(super) fn show(report: &mut Report, label: &str, terms: impl Iterator<Item = Decimal> + Clone) {
    if report.is_text() {
        let sum = total(terms.clone()).filter(|_| terms.clone().nth(1).is_some());
        let line = Vec::from_iter(terms.map(|term| term.text())).join(" + ").replace("+ -", "- ");
        report.remark(label, &sum.map_or(line.clone(), |sum| format!("{line} = {sum}")));
    }
}

/// The chosen numbers under the first key, and their indices under the second.
pub(super) fn part(report: &mut Report, keys: [&str; 2], numbers: &[Decimal], chosen: &[usize]) {
    let terms = chosen.iter().map(|&index| numbers[index]);
    report.data_list(keys[0], terms.clone());
    report.data_list(keys[1], chosen.iter().copied());
    show(report, keys[0], terms);
}

/// The names and lines of the chosen rows, if the numbers come from a table with labels. Where
/// there are two sides, `side` heads the names and starts their keys.
pub(super) fn rows(
    report: &mut Report,
    side: Option<&str>,
    numbers: &Items<Decimal>,
    chosen: &[usize],
) {
    let (Some(names), Some(lines)) = (numbers.names(), numbers.lines()) else { return };
    let key = |key: &str| side.map_or(key.into(), |side| format!("{side}_{key}"));
    report.data_list(&key("names"), chosen.iter().map(|&index| &*names[index]));
    report.data_list(&key("lines"), chosen.iter().map(|&index| lines[index] as usize));
    let row =
        |&index: &usize| [lines[index].to_string(), names[index].clone(), numbers[index].text()];
    report.table(["line", side.unwrap_or("name"), "number"], chosen.iter().map(row));
}
