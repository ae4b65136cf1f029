//! The `dp` command: input → problem → solver → output. It holds no algorithm.
//!
//! Each problem is an [`Adapter`](adapter::Adapter) in `problems`, and each thing to do with a
//! problem is an [`Action`](action::Action). Every action works on every adapter.

mod action;
mod adapter;
mod classics;
mod cluster;
mod command;
mod failure;
mod input;
mod output;
mod random;
mod session;

use std::process::ExitCode;

fn main() -> ExitCode {
    match command::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report().into(),
    }
}
