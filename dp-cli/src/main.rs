//! The `dp` command: input → problem → solver → output. It holds no algorithm.
//!
//! Each problem is an [`Adapter`](adapter::Adapter) in `problems`, and each thing to do with a
//! problem is an [`Action`](action::Action). Every action works on every adapter.

mod action;
mod adapter;
mod cluster;
mod command;
mod compare;
mod diff;
mod explain;
mod failure;
mod input;
mod output;
mod problems;
mod random;
mod session;
mod solve;

use std::process::ExitCode;

fn main() -> ExitCode {
    match command::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report().into(),
    }
}
