//! Edge lists as networkx writes them, with a dictionary of attributes after each edge.

use crate::input::document::Document;
use crate::input::error::{Result, quote};
use crate::input::number::{Mark, is_number};
use crate::input::tabular::vocabulary::{LENGTH, rank};

/// `a b {'weight': 4}` as `a b 4`, or `None` for any other document.
pub(super) fn without_attributes(
    document: &Document,
    wanted: Option<&str>,
) -> Result<Option<Document>> {
    fn attributes(line: &str) -> Option<(&str, impl Iterator<Item = (&str, &str)>)> {
        let (ends, rest) = line.trim_end().strip_suffix('}')?.split_once('{')?;
        let pairs = rest.split(", ").filter_map(|pair| pair.split_once(':'));
        let pairs = pairs.map(|(key, value)| (key.trim_matches(['\'', '"', ' ']), value.trim()));
        (!ends.trim().is_empty() && !ends.contains('{')).then_some((ends, pairs))
    }
    if document.lines().next().and_then(|(_, line)| attributes(line)).is_none() {
        return Ok(None);
    }
    let pairs = || document.lines().filter_map(|(_, line)| attributes(line)).flat_map(|x| x.1);
    let key = match wanted {
        Some(wanted) => pairs().map(|x| x.0).find(|key| key.eq_ignore_ascii_case(wanted)),
        None if pairs().any(|(key, _)| key == "weight") => Some("weight"),
        None => pairs().filter_map(|(key, _)| Some((rank(key, LENGTH)?, key))).min().map(|x| x.1),
    };
    if key.is_none()
        && let Some(other) = wanted.or(pairs().find(|x| is_number(x.1)).map(|x| x.0))
    {
        let message =
            format!("is {} the weight? Name an attribute of the edges with --column", quote(other));
        return Err(document.origin.error(message));
    }
    let (mut text, mut unweighted) = (String::new(), None);
    for (number, line) in (1..).zip(document.text.lines()) {
        match attributes(line) {
            Some((ends, mut pairs)) => {
                let weight = pairs.find(|pair| Some(pair.0) == key).map(|pair| pair.1);
                unweighted = unweighted.or((weight.is_none() && key.is_some()).then_some(number));
                // NumPy's numbers print as `np.float64(4.0)`.
                let weight = weight.map_or("1", |text| {
                    text.strip_prefix("np.")
                        .and_then(|call| call.split(['(', ')']).nth(1))
                        .unwrap_or(text)
                });
                text.extend([ends, &weight.replace(['{', '}'], "?")]);
            }
            None => text.push_str(line),
        }
        text.push('\n');
    }
    if let Some(line) = unweighted {
        document.origin.note_at(line, "an edge with no weight counts 1, as in networkx");
    }
    Ok(Some(Document { origin: document.origin.clone(), text, mark: Some(Mark::Point) }))
}
