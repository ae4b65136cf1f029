//! The `dp` command.

#[allow(dead_code)]
mod diff;
#[allow(dead_code)]
mod input;

fn main() {}
