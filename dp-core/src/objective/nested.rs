//! Whether a part of a tuple, an array or an `Option` is feasible.
//!
//! Any `PartialOrd + Debug` type may be a part, so no trait can be asked. A NaN shows at any depth
//! by being unordered with itself. `None` and `Cost::INFEASIBLE` are found from the type's name. The
//! tests of that name fold to constants, so a part that can hold neither costs nothing.

use std::any::type_name;
use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use crate::cost::{self, Condition};

// The tests below fail if a compiler names these types otherwise.
const OPTION: &str = "core::option::Option<";
const COST: &str = "dp_core::cost::Cost<";
const SEQUENCES: [&str; 4] = [OPTION, "core::cmp::Reverse<", "alloc::vec::Vec<", "["];
const POINTERS: [&str; 3] = ["alloc::boxed::Box<", "alloc::rc::Rc<", "alloc::sync::Arc<"];

#[inline]
pub(super) fn is_feasible_part<T: PartialOrd + Debug>(part: &T) -> bool {
    let name = type_name::<T>();
    let is_marked = if !may_hold_marks(name) {
        false
    } else if let Some(condition) = cost::inspect(part) {
        condition == Condition::Infeasible
    } else if name.strip_prefix(OPTION).is_some_and(|inner| !may_hold_marks(inner)) {
        variant(part) == variant(&None::<u8>)
    } else {
        prints_a_mark(name, part)
    };
    !is_marked && part.partial_cmp(part).is_some()
}

/// Whether `Option<` or `Cost<` may be in a type's name. It has no loop, so that it folds.
#[inline(always)]
fn may_hold_marks(name: &str) -> bool {
    /// The top bit of each byte of `word` that is `byte`.
    #[inline(always)]
    fn matches(word: u128, byte: u8) -> u128 {
        const ONES: u128 = u128::MAX / 255;
        let differences = word ^ (ONES * byte as u128);
        !(((differences & (ONES * 127)) + ONES * 127) | differences) & (ONES * 128)
    }

    /// Looks at sixteen bytes from `start`, or at the last sixteen.
    #[inline(always)]
    fn within(name: &[u8], start: usize) -> bool {
        let bytes = name.get(start..).and_then(<[u8]>::first_chunk).or(name.last_chunk());
        let Some(&bytes) = bytes else { return false };
        let word = u128::from_le_bytes(bytes);
        (matches(word, b'n') | matches(word, b't')) & (matches(word, b'<') >> 8) != 0
    }

    macro_rules! within_any {
        ($($k:literal)*) => { $(within(name.as_bytes(), 15 * $k))||* };
    }
    // Both marks are longer than sixteen bytes.
    name.len() > 16 && (name.len() > 120 || within_any!(0 1 2 3 4 5 6 7))
}

/// The number of an enum's variant.
#[inline]
fn variant<T>(value: &T) -> u64 {
    struct Number(u64);

    impl Hasher for Number {
        #[inline(always)]
        fn write(&mut self, bytes: &[u8]) {
            self.0 += bytes.iter().map(|&byte| u64::from(byte)).sum::<u64>();
        }

        #[inline(always)]
        fn write_isize(&mut self, number: isize) {
            self.0 = number as u64;
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut number = Number(0);
    discriminant(value).hash(&mut number);
    number.0
}

/// Whether `value`, of the type `name`, prints a `None` or an infeasible cost.
#[inline(never)]
fn prints_a_mark(name: &str, value: &dyn Debug) -> bool {
    struct Suspect;

    impl fmt::Write for Suspect {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if matches!(text, "None" | "infeasible") { Err(fmt::Error) } else { Ok(()) }
        }
    }

    // Those words may also come from a string or from another type, so the types are matched up.
    fmt::write(&mut Suspect, format_args!("{value:?}")).is_err() && {
        let mut text = String::new();
        fmt::write(&mut text, format_args!("{value:?}")).is_ok() && is_mark(name, &text)
    }
}

fn is_mark(name: &str, text: &str) -> bool {
    let name = name.trim_start_matches('&');
    let is = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    let (mut names, mut texts) = (items(name, "([<", ")]>"), items(text, "([{", ")]}"));
    if is(&[COST]) {
        text == "infeasible"
    } else if is(&[OPTION]) && text == "None" {
        true
    } else if is(&SEQUENCES) {
        names.next().is_some_and(|name| texts.any(|text| is_mark(name, text)))
    } else if is(&POINTERS) {
        names.next().is_some_and(|name| is_mark(name, text))
    } else {
        is(&["("]) && names.zip(texts).any(|(name, text)| is_mark(name, text))
    }
}

/// The items of the first bracketed list in `text`.
fn items<'t>(text: &'t str, opening: &str, closing: &str) -> impl Iterator<Item = &'t str> {
    let list = text.split_once(|c| opening.contains(c)).map_or("", |(_, list)| list);
    let (mut depth, mut quote, mut escaped) = (0usize, None, false);
    let ends_item = move |c| {
        match quote {
            Some(_) if escaped => escaped = false,
            Some(_) if c == '\\' => escaped = true,
            Some(mark) => quote = Some(mark).filter(|&mark| mark != c),
            // In a type's name, an apostrophe begins a lifetime.
            None if c == '"' || c == '\'' && !opening.contains('<') => quote = Some(c),
            None if opening.contains(c) => depth += 1,
            None if closing.contains(c) && depth > 0 => depth -= 1,
            None => return depth == 0 && (c == ',' || c == ';' || closing.contains(c)),
        }
        false
    };
    list.split(ends_item).map(str::trim).filter(|item| !item.is_empty())
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;
    use std::rc::Rc;
    use std::sync::Arc;

    use super::*;
    use crate::Cost;

    #[derive(Debug, PartialEq, PartialOrd)]
    enum Turn {
        None,
        After(Option<u8>),
    }

    #[test]
    fn marks_are_found_at_any_depth() {
        macro_rules! wrapped {
            ($x:ident: $($whole:expr),*) => {$(
                for (feasible, $x) in [(true, Some(1u8)), (false, None)] {
                    assert_eq!(is_feasible_part(&$whole), feasible, "{:?}", $whole);
                }
                for (feasible, $x) in [(true, Cost::new(255u8)), (false, Cost::INFEASIBLE)] {
                    assert_eq!(is_feasible_part(&$whole), feasible, "{:?}", $whole);
                }
                for (feasible, $x) in [(true, f32::INFINITY), (false, f32::NAN)] {
                    assert_eq!(is_feasible_part(&$whole), feasible, "{:?}", $whole);
                }
            )*};
        }
        wrapped!(x: x, &x, Some(x), (x,), (1, 2, 3, x), [x; 2], vec![x], Reverse(x), &[x][..]);
        wrapped!(x: Box::new(x), Rc::new((x, 0)), Arc::new([x]), Some(Reverse(([(0, x)], 'a'))));
        wrapped!(x: ("None", "(\",", '\'', Turn::None, Turn::After(None), x));
        wrapped!(x: (String::new(), String::new(), String::new(), String::new(), String::new(), x));
    }

    #[test]
    fn a_mark_is_seen_wherever_it_stands_in_a_name() {
        for (before, after) in (0..130).flat_map(|before| (0..20).map(move |n| (before, n))) {
            let name = |middle| format!("{}{middle}{}", "x".repeat(before), "x".repeat(after));
            assert!(may_hold_marks(&name(OPTION)) && may_hold_marks(&name(COST)));
            assert!(before > 80 || !may_hold_marks(&name("core::cmp::Reverse<")));
        }
    }
}
