//! What nearly every classic problem names.

pub(super) use dp_problems::Decimal;
pub(super) use serde_json::json;

pub(super) use crate::input::{Items, ListArgs, number};
pub(super) use crate::{Failure, Outcome, Plugin, Random, Report, Task, Value};

/// The number that is a problem's whole input, or the N of `--random N` in its place.
pub(super) fn size_or(given: Option<u64>, task: &Task) -> u64 {
    task.random().map_or(given.unwrap_or_default(), |random| random.size() as u64)
}

/// Labels an axis whose index says it all.
pub(super) fn unnamed(_: usize) -> String {
    String::new()
}

/// Labels an axis whose index `i` stands for item `i`.
pub(super) fn nth_of(names: impl IntoIterator<Item: ToString>) -> impl Fn(usize) -> String {
    let names = Vec::from_iter(names.into_iter().map(|name| name.to_string()));
    move |index| names.get(index).cloned().unwrap_or_default()
}

/// Labels an axis whose index `i` stands for the first `i` items, with the last of them.
pub(super) fn last_of(names: impl IntoIterator<Item: ToString>) -> impl Fn(usize) -> String {
    let name = nth_of(names);
    move |count| name(count.wrapping_sub(1))
}
