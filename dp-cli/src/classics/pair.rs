//! What the problems on two sequences share.

use crate::adapter::prelude::*;
use crate::input::{Sequences, Unit};

pub(super) const RANDOM: &str = "two sequences of N letters of DNA";

pub(super) fn labels(pair: &Sequences) -> Labels {
    let axis = |tokens: &[u32]| Labels::prefixes(tokens.iter().map(|&token| pair.text(token)));
    Labels { rows: axis(&pair.a), columns: axis(&pair.b) }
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
        unit if unit.is_listed() => report.list(key, texts),
        _ => report.field(key, pair.join(tokens)),
    }
}
