//! Whether a text can be split into words of a dictionary, each used any number of times.
//!
//! ```text
//! B(0) = true
//! B(j) = any B(j - length of w) over the words w that end the first j characters
//! ```
//!
//! A line whose window is the longest word, of w characters: O(n·w) time whatever the size of the
//! dictionary, and O(w) space when rolling.

mod endings;

use std::ops::Range;

use dp_core::shape::Line;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

use crate::traces::{YES_OR_NO, path};
use crate::{AnyModel, Error, Listing, Model, Problem, Trace};
use endings::Endings;

/// Whether a text is a sequence of words, and one such sequence: longer words are tried first, from
/// the end.
///
/// ```
/// use dp_problems::{Problem, word_break::WordBreak};
///
/// let split = WordBreak::new("cars", ["car", "ca", "rs"]).solve()?.solution.unwrap();
/// assert!(split.words("cars").eq(["ca", "rs"]));
/// # Ok::<(), dp_problems::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordBreak {
    text: Vec<char>,
    endings: Endings,
}

impl WordBreak {
    /// Words are compared character for character. Empty and repeated ones are ignored.
    pub fn new(text: &str, words: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self { text: text.chars().collect(), endings: Endings::new(words) }
    }
}

/// A text, split into words.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Split {
    ranges: Vec<Range<usize>>,
}

impl Split {
    /// The bytes of the text that each word covers, in order.
    pub fn ranges(&self) -> &[Range<usize>] {
        &self.ranges
    }

    /// The words, taken from the text.
    pub fn words<'a>(&self, text: &'a str) -> impl Iterator<Item = &'a str> {
        self.ranges.iter().filter_map(|range| text.get(range.clone()))
    }
}

struct Recurrence<'a>(&'a WordBreak);

impl Subproblem for Recurrence<'_> {
    type State = usize;
    type Value = bool;

    fn goal(&self) -> usize {
        self.0.text.len()
    }

    fn solve(&self, j: usize, cx: &mut impl Context<Self>) -> Result<bool, Stop> {
        if j == 0 {
            return Ok(true);
        }
        cx.any(self.0.endings.lengths(&self.0.text[..j]), |cx, length| cx.get(j - length))
    }
}

impl Tabulate for Recurrence<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(self.0.endings.longest())
    }
}

impl Recurrence<'_> {
    fn split(&self, trace: &Trace<Self>) -> Split {
        let mut end = 0;
        let range = |ends: &[usize]| {
            let start = end;
            end += self.0.text[ends[0]..ends[1]].iter().map(|c| c.len_utf8()).sum::<usize>();
            start..end
        };
        Split { ranges: path(trace).windows(2).map(range).collect() }
    }
}

impl Problem for WordBreak {
    type Value = bool;
    type Solution = Split;

    fn model(&self) -> AnyModel<'_, bool, Split> {
        Model::shaped(Recurrence(self)).solutions(Recurrence::split).into()
    }

    fn list(&self, listing: Listing<'_, bool, Split>) -> Result<(), Error> {
        self.model().list(listing.unranked(YES_OR_NO)?)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    fn splits<'a>(text: &'a str, words: &[String]) -> Vec<Vec<&'a str>> {
        let firsts = words.iter().filter(|word| !word.is_empty() && text.starts_with(*word));
        let after = |word: &String| {
            let (first, rest) = text.split_at(word.len());
            splits(rest, words).into_iter().map(move |rest| [vec![first], rest].concat())
        };
        if text.is_empty() { vec![Vec::new()] } else { firsts.flat_map(after).collect() }
    }

    #[test]
    fn a_long_text_over_a_large_dictionary() {
        let words: Vec<_> = (0..20_000).map(|n| format!("<{n}>")).collect();
        let text = words.concat();
        let worth = |split: &Split| split.words(&text).eq(&words);
        assert_methods_agree(&WordBreak::new(&text, &words), worth, Some(true));
    }

    #[test]
    fn overlapping_words_that_fail_at_the_start() {
        let problem = WordBreak::new(&format!("b{}", "a".repeat(300)), ["a", "aa", "aaa"]);
        assert_methods_agree(&problem, |_| unreachable!(), Some(false));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(text in "[aé]{0,7}", words in vec("[aé]{0,3}", 0..8)) {
            let all = splits(&text, &words).into_iter().map(|split| (true, split));
            let problem = WordBreak::new(&text, &words);
            assert_matches(&problem, Best::Unranked(false), all, |split| split.words(&text).collect());
        }
    }
}
