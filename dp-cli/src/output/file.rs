//! A document that the user asked to have in a file.

use std::path::Path;

use super::Output;
use crate::failure::Failure;

/// Writes `text` to `path`, which may be `-` for standard output.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), Failure> {
    if path == Path::new("-") {
        let mut output = Output::stdout();
        output.put(text);
        return output.finish();
    }
    std::fs::write(path, text)
        .map_err(|error| Failure::usage(format!("cannot write {}: {error}", path.display())))
}
