//! Numbers and values as people read them.

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: u128) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `part` as a share of `whole`, which is 0% or 100% only if it is exactly so.
pub(crate) fn percent(part: u128, whole: u128) -> String {
    match 100.0 * part as f64 / whole as f64 {
        _ if part == 0 => "0%".into(),
        _ if part == whole => "100%".into(),
        ..0.1 => "<0.1%".into(),
        99.5..=100.0 => ">99%".into(),
        share @ ..10.0 => format!("{share:.1}%"),
        share => format!("{share:.0}%"),
    }
}

/// What a value's `Debug` form says, or `None` if it says that there is no value.
pub(crate) fn feasible(debug: &str) -> Option<&str> {
    match debug {
        "None" | "infeasible" => None,
        _ => debug.strip_prefix("Some(").and_then(|rest| rest.strip_suffix(')')).or(Some(debug)),
    }
}

/// At most `most` characters of `text`, on one line and unable to steer a terminal. The middle of a
/// longer text gives way to `…`.
pub(crate) fn plain(text: &str, most: usize) -> String {
    let count = text.chars().count();
    let cut = if count > most { most / 2..count - most.saturating_sub(1) / 2 } else { 0..0 };
    let mut shown = String::new();
    for (place, letter) in text.chars().enumerate() {
        let reorders = matches!(letter, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if cut.contains(&place) {
            shown.extend((place == cut.start).then_some('…'));
        } else if letter.is_control() || reorders {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_never_claims_all_or_nothing() {
        let shares = [0, 1, 250, 5_000, 9_999, 10_000].map(|part| percent(part, 10_000));
        assert_eq!(shares, ["0%", "<0.1%", "2.5%", "50%", ">99%", "100%"]);
        assert_eq!([0, 999, 1_000, 1_234_567].map(grouped), ["0", "999", "1,000", "1,234,567"]);
    }

    #[test]
    fn text_is_shortened_and_disarmed() {
        assert_eq!(plain("0123456789", 5), "01…89");
        assert_eq!(plain("01234", 5), "01234");
        assert_eq!(plain("\x1b[2J\n\u{202e}", 9), r"\u{1b}[2J\n\u{202e}");
    }
}
