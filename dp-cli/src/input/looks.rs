//! Cells that are no numbers, and no words either.

use super::number::{in_ascii, is_number};

/// Whether the cell is a number, a date, or stands in for one: no title or header holds it.
pub(super) fn is_meant_as_number(cell: &str) -> bool {
    const MISSING: &str = "na n/a n.a. nan inf infinity null nil none ? ?? ??? ∞ tbd tba tbc \
        unknown missing pending void error err cancelled free";
    let cell = in_ascii(cell);
    let bare = cell.trim_start_matches(|c| "+-(.~<>=≈'\"$€£¥ ".contains(c));
    bare.is_empty()
        || bare.starts_with(|c: char| c.is_ascii_digit())
        || is_error_value(bare)
        || MISSING.split(' ').any(|word| bare.eq_ignore_ascii_case(word))
        || ["no data", "no value", "not ", "out of "].iter().any(|start| {
            bare.get(..start.len()).is_some_and(|text| text.eq_ignore_ascii_case(start))
        })
        || is_number(&cell)
}

/// What a spreadsheet shows where it has no value, in any language: `#DIV/0!`, `#N/A`, `#####`.
pub(super) fn is_error_value(cell: &str) -> bool {
    cell.strip_prefix('#').is_some_and(|rest| {
        let is_code =
            rest.ends_with(['!', '?']) && !rest.contains(|c: char| c.is_lowercase() || c == ' ');
        let is_overflow = (3..16).contains(&rest.len()) && rest.bytes().all(|byte| byte == b'#');
        is_code || is_overflow || ["N/A", "NV", "N/D", "N/B"].contains(&rest)
    })
}

/// Whether the cell starts as a date or a time does: `2026-01-02`, `2.1.2026`, `2 Jan`, `9:30`.
pub(super) fn is_date(cell: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let rest = cell.trim_start_matches(is_digit);
    let month = rest.trim_start_matches([' ', '-', '.']).get(..3).unwrap_or_default();
    let months = "jan feb mar apr may jun jul aug sep oct nov dec";
    rest.len() < cell.len()
        && !is_number(cell)
        && (rest.strip_prefix(['-', '/', ':']).is_some_and(|rest| rest.starts_with(is_digit))
            || rest.starts_with('.') && rest.matches('.').count() == 2
            || months.split(' ').any(|known| month.eq_ignore_ascii_case(known)))
}

pub(super) fn is_year(cell: &str) -> bool {
    cell.parse().is_ok_and(|year: u32| (1990..2100).contains(&year))
}
