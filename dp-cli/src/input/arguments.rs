//! Lets arguments such as `-1,2,3` through clap, which would take them for flags.
//!
//! Allowing hyphens in a list of plain arguments would make it swallow the real flags after it.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::Path;

/// No real argument can hold this character.
const SHIELD: char = '\0';

/// Prepares a command line for clap. Plain negative numbers are left as they are.
pub(crate) fn shield_negative_lists(
    arguments: impl IntoIterator<Item = OsString>,
) -> impl Iterator<Item = OsString> {
    arguments.into_iter().map(|argument| match argument.to_str() {
        Some(text) if needs_shield(text) => format!("{SHIELD}{text}").into(),
        _ => argument,
    })
}

fn needs_shield(argument: &str) -> bool {
    let Some(rest) = argument.strip_prefix('-') else { return false };
    let is_digit = |c: char| c.is_ascii_digit();
    let is_plain = rest.starts_with(is_digit) && rest.replacen('.', "", 1).chars().all(is_digit);
    rest.trim_start_matches(['.', '$', '€', '£', '¥']).starts_with(is_digit) && !is_plain
}

/// The value parser that gives an argument back as it was typed.
pub(super) fn as_typed(argument: &str) -> Result<String, Infallible> {
    Ok(argument.trim_start_matches(SHIELD).to_owned())
}

/// Whether an argument is a file's name, and could not be numbers, a size or an edge.
pub(super) fn is_path(argument: &str) -> bool {
    let is_data = argument.chars().all(|c| c.is_ascii_digit() || "xXeE+-.,; ".contains(c))
        && argument.contains(|c: char| c.is_ascii_digit());
    let extension = argument.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_named_so = (2..=4).contains(&extension.len())
        && extension.bytes().all(|byte| byte.is_ascii_lowercase())
        && !argument.contains([',', ' ']);
    argument == "-" || !is_data && (is_named_so || Path::new(argument).exists())
}

/// An argument as it was typed, made safe to print.
pub(crate) fn shown_as_typed(argument: &str) -> String {
    super::error::escape(argument.trim_start_matches(SHIELD))
}
