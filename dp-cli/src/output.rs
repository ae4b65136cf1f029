//! Standard output: JSON for programs, and text for people.

mod alignment;
mod file;
mod report;
mod stream;
mod text;
mod tree;
mod value;

pub(crate) use file::save;
pub(crate) use report::Report;
pub(crate) use stream::Output;
pub(crate) use text::grouped;
pub(crate) use value::Value;

/// Colours add to the output and never carry its meaning.
pub(crate) mod style {
    use anstyle::{AnsiColor, Style};

    pub(crate) const PLAIN: Style = Style::new();
    pub(crate) const STRONG: Style = Style::new().bold();
    pub(crate) const FAINT: Style = Style::new().dimmed();
    pub(crate) const HEADING: Style = Style::new().bold().underline();
    pub(crate) const ERROR: Style = AnsiColor::Red.on_default().bold();
    pub(crate) const ADDED: Style = AnsiColor::Green.on_default();
    pub(crate) const REMOVED: Style = AnsiColor::Red.on_default();
    pub(crate) const CHANGED: Style = AnsiColor::Yellow.on_default();
}
