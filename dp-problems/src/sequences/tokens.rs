//! Two sequences of any items, as small integers that are equal where the items are.

use std::hash::Hash;

use hashbrown::HashMap;

use crate::InputError;

#[derive(Clone, Debug)]
pub(crate) struct Tokens {
    pub(crate) a: Vec<u32>,
    pub(crate) b: Vec<u32>,
    /// The same as bytes, which fill more vector lanes, if there are few enough distinct items.
    pub(crate) bytes: Option<[Vec<u8>; 2]>,
}

impl Tokens {
    pub(crate) fn new<T: Eq + Hash>(a: &[T], b: &[T]) -> Result<Self, InputError> {
        // Lengths and distances then fit `u32` too.
        if a.len().saturating_add(b.len()) > i32::MAX as usize {
            return Err(InputError::TooLarge { what: "sequences" });
        }
        let mut ids = HashMap::new();
        let [a, b] = [a, b].map(|items| {
            let intern = |item| {
                let next = ids.len() as u32;
                *ids.entry(item).or_insert(next)
            };
            items.iter().map(intern).collect()
        });
        let narrow = |tokens: &Vec<u32>| tokens.iter().map(|&token| token as u8).collect();
        Ok(Self { bytes: (ids.len() <= 256).then(|| [&a, &b].map(narrow)), a, b })
    }

    /// The length of the shorter sequence.
    pub(crate) fn shorter(&self) -> usize {
        self.a.len().min(self.b.len())
    }
}

/// Evaluates `|a, b, V| body` with the sequences in their narrowest tokens, and the narrowest
/// integer `V` that holds `most`.
macro_rules! narrowest {
    ($tokens:expr, $most:expr, |$a:ident, $b:ident, $V:ident| $body:expr) => {
        match (&$tokens.bytes, &$tokens.a, &$tokens.b) {
            (Some([$a, $b]), ..) if $most <= usize::from(u16::MAX) => {
                type $V = u16;
                $body
            }
            (Some([$a, $b]), ..) => {
                type $V = u32;
                $body
            }
            (None, $a, $b) => {
                type $V = u32;
                $body
            }
        }
    };
}
pub(crate) use narrowest;
