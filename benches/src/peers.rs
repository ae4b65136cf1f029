//! The same problems, solved with other crates.

pub mod rpid;
