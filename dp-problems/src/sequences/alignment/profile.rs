//! Where each token occurs in one strip of rows.
//!
//! Only the tokens of the strip get bit vectors, so the space is two bytes for each token of the
//! alphabet and at most 128 KiB more.

use dp_core::{Budget, Error, Held};

use super::metric::WORD_ROWS;

pub(super) const LANES: usize = 4;
pub(super) const LANE_WORDS: usize = 4;
pub(super) const LANE_ROWS: usize = LANE_WORDS * WORD_ROWS;
/// The rows that the kernel takes at once.
pub(super) const STRIP_ROWS: usize = LANES * LANE_ROWS;

/// For each lane, the rows that hold one token.
pub(super) type Matches = [[u64; LANE_WORDS]; LANES];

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
    /// The bytes for tokens below `alphabet`.
    pub(super) fn bytes(alphabet: usize) -> usize {
        let entry = size_of::<Entry>() + size_of::<u32>();
        alphabet
            .saturating_mul(size_of::<u16>())
            .saturating_add((alphabet.min(STRIP_ROWS) + 1) * entry)
    }

    pub(super) fn new(alphabet: usize, budget: &'b Budget) -> Result<Self, Error> {
        let _held = budget.hold(Self::bytes(alphabet) as u128)?;
        let mut entries = Vec::with_capacity(alphabet.min(STRIP_ROWS) + 1);
        entries.push(Entry::default());
        let present = Vec::with_capacity(alphabet.min(STRIP_ROWS));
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

    pub(super) fn lookup(&self) -> Lookup<'_> {
        Lookup { places: &self.places, entries: &self.entries }
    }
}

/// A profile as two slices, which a loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Lookup<'p> {
    places: &'p [u16],
    entries: &'p [Entry],
}

impl<'p> Lookup<'p> {
    /// The rows that hold `token`.
    #[inline(always)]
    pub(super) fn matches(self, token: u32) -> &'p Matches {
        &self.entries[usize::from(self.places[token as usize])].0
    }
}
