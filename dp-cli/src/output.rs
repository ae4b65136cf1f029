//! Standard output: JSON for programs, and text for people.

#[cfg(feature = "classics")]
mod alignment;
mod file;
mod heat;
mod report;
mod stream;
mod text;
mod tree;
mod value;

pub(crate) use file::save;
pub(crate) use heat::Heat;
pub use report::Report;
pub(crate) use stream::Output;
pub(crate) use text::grouped;
pub use value::Value;
