//! The solvers' names on the command line.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use dp_problems::Method;

const METHODS: [(Method, &str, &str); 7] = [
    (Method::Auto, "auto", "The quickest that fits in memory"),
    (Method::Naive, "naive", "Plain recursion, usually exponential"),
    (Method::Memo, "memo", "Top-down, remembering values"),
    (Method::Table, "table", "Bottom-up, keeping the whole table"),
    (Method::Rolling, "rolling", "Bottom-up, keeping only what is still needed"),
    (Method::Fast, "fast", "An algorithm made for this problem, where it has one"),
    (Method::Search, "search", "With bounds, where it has them; if stopped, it prints its best"),
];

/// The value parser for a solver's name.
pub(super) fn method() -> impl TypedValueParser<Value = Method> {
    let names = METHODS.map(|(_, name, help)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(names).map(|chosen| {
        METHODS.iter().find(|(_, name, _)| *name == chosen).map_or(Method::Auto, |found| found.0)
    })
}
