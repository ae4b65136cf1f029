//! What several problems on sequences share.

pub(crate) mod alignment;
pub(crate) mod chain;
pub(crate) mod patience;
pub(crate) mod tokens;
