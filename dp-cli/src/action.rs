//! Things to do with any problem.

mod cluster;
mod compare;
mod effort;
mod explain;
mod request;
mod solve;
mod solver;
mod unfinished;

pub(crate) use self::compare::Compare;
pub(crate) use self::explain::Explain;
pub(crate) use self::request::{Action, Request};
pub(crate) use self::solve::Solve;
