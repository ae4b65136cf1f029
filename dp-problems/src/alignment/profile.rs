//! Where each token occurs in one strip of rows.
//!
//! Only the tokens of the strip get bit vectors, so the space is two bytes for each token of the
//! alphabet and at most 128 KiB more.

use dp_core::{Budget, Error, Held};

use super::lanes::{LANE_ROWS, LANES, Matches};
use super::metric::WORD_ROWS;

/// The rows that the kernel takes at once.
pub(super) const STRIP_ROWS: usize = LANES * LANE_ROWS;

pub(super) struct Profile<'b> {
    /// Each token's place in `entries`. Place 0 serves every token that is not in the strip.
    places: Vec<u16>,
    entries: Vec<Entry>,
    /// The tokens that have a place.
    present: Vec<u32>,
    _held: Held<'b>,
}

/// Aligned so that no load straddles cache lines.
#[derive(Clone, Default)]
#[repr(align(16))]
struct Entry(Matches);

impl<'b> Profile<'b> {
    /// The bytes for strips of `rows` rows with tokens below `alphabet`.
    pub(super) fn bytes(alphabet: usize, rows: usize) -> usize {
        let entry = size_of::<Entry>() + size_of::<u32>();
        alphabet.saturating_mul(size_of::<u16>()).saturating_add((alphabet.min(rows) + 1) * entry)
    }

    pub(super) fn new(alphabet: usize, rows: usize, budget: &'b Budget) -> Result<Self, Error> {
        let _held = budget.hold(Self::bytes(alphabet, rows) as u128)?;
        let mut entries = Vec::with_capacity(alphabet.min(rows) + 1);
        entries.push(Entry::default());
        let present = Vec::with_capacity(alphabet.min(rows));
        Ok(Self { places: vec![0; alphabet], entries, present, _held })
    }

    /// Describes `padding` rows that match nothing, then the rows `tokens`.
    pub(super) fn load(&mut self, padding: usize, tokens: &[u32]) {
        for token in self.present.drain(..) {
            self.places[token as usize] = 0;
        }
        self.entries.truncate(1);
        let (mut word, mut bit) = (padding / WORD_ROWS, 1 << (padding % WORD_ROWS));
        let mut rest = tokens;
        while !rest.is_empty() {
            let room = WORD_ROWS - u64::trailing_zeros(bit) as usize;
            let tokens;
            (tokens, rest) = rest.split_at(room.min(rest.len()));
            for &token in tokens {
                let place = &mut self.places[token as usize];
                if *place == 0 {
                    *place = self.entries.len() as u16;
                    self.entries.push(Entry::default());
                    self.present.push(token);
                }
                self.entries[usize::from(*place)].0.as_flattened_mut()[word] |= bit;
                bit <<= 1;
            }
            (word, bit) = (word + 1, 1);
        }
    }

    /// The rows that hold `token`, which may lie beyond the alphabet.
    #[inline]
    pub(super) fn matches(&self, token: u32) -> &Matches {
        &self.entries[self.places.get(token as usize).map_or(0, |&place| place.into())].0
    }
}

/// One more than the greatest token.
pub(super) fn alphabet(tokens: &[u32]) -> usize {
    (tokens.iter().fold(0, |most, &token| token.max(most)) as usize).saturating_add(1)
}
