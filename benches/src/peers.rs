//! The same problems, solved with other crates.

pub mod cached;
pub mod rpid;
