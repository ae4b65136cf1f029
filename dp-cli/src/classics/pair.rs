//! What the problems on two sequences share.

use dp_core::explain::Explanation;

use super::prelude::*;
use crate::input::{SequenceArgs, Sequences, Unit};

pub(super) const RANDOM: &str = "two sequences of N letters of DNA";

pub(super) fn read(args: &SequenceArgs, task: &Task) -> Result<Sequences, Failure> {
    task.random().map_or_else(|| Ok(args.read(task.reader())?), |mut random| random.dna())
}

pub(super) fn label(table: Explanation, pair: &Sequences) -> Explanation {
    let axis =
        |tokens: &[u32]| last_of(Vec::from_iter(tokens.iter().map(|&token| pair.text(token))));
    table.label_rows("", axis(&pair.a)).label_columns("", axis(&pair.b))
}

/// Writes a sequence: a string, or a list of words or lines.
pub(super) fn describe(
    report: &mut Report,
    key: &str,
    pair: &Sequences,
    tokens: impl Iterator<Item = u32> + Clone,
) {
    let texts = tokens.clone().map(|token| pair.text(token));
    match pair.unit {
        Unit::Line if report.is_text() => report.table([key], texts.map(|line| [line.into()])),
        Unit::Word | Unit::Line => report.list(key, texts),
        _ => report.field(key, pair.join(tokens)),
    }
}
