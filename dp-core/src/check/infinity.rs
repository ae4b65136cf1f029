//! A goal of infinity: "impossible" to a textbook, but a number like any other to a decision.

use std::fmt::Debug;

/// Puts a warning before `advice` if a float in `goal` is infinite.
pub(super) fn with_warning(goal: &dyn Debug, advice: Option<String>) -> Option<String> {
    let shown = format!("{goal:?}");
    let mut words = shown.split([' ', ',', '(', ')', '[', ']']);
    if !words.any(|word| word == "inf" || word == "-inf") {
        return advice;
    }
    let warning = "the goal's value is infinite, and infinity is a number that has solutions like \
                   any other; if it means \"impossible\", use an `Option` and return `None`";
    Some(advice.map_or(warning.into(), |advice| format!("{warning}; {advice}")))
}
