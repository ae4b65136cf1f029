//! What a person at a terminal sees besides the text.

pub(crate) mod progress;
pub(crate) mod style;
