//! The two recurrences, 63 cells of a column at a time.
//!
//! Neighbouring cells differ by at most one, so a column is stored as bits that say where its cost
//! rises and falls. The top bit of each word is left free to catch the carry of an addition, which
//! costs fewer instructions than deriving the carry of a full word.

/// The rows in one word.
pub(super) const WORD_ROWS: usize = 63;
/// The bits of a word that stand for rows.
pub(super) const ROW_BITS: u64 = u64::MAX >> 1;

/// A 64-bit word, or several that are worked on side by side.
pub(super) trait Word: Copy {
    fn splat(word: u64) -> Self;
    fn and(self, other: Self) -> Self;
    fn and_not(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// The wrapping sum.
    fn plus(self, other: Self) -> Self;
    /// The top bit, as 0 or 1.
    fn top(self) -> Self;
}

/// How each cell's cost compares with the one above it: a bit a row, the first row lowest.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Down<W> {
    pub(super) rise: W,
    /// Left empty by [`Indel`], where a cost that does not rise falls.
    pub(super) fall: W,
}

/// How a cell's cost compares with the one to its left. The default is a rise.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Across<W> {
    pub(super) no_rise: W,
    pub(super) fall: W,
}

/// Which edits are allowed. Each costs one.
pub(super) trait Metric {
    /// Whether one token may replace another.
    const REPLACES: bool;

    /// Moves `down` one column to the right, where the rows in `matches` hold that column's token.
    /// `across` comes in as the bit for the row above the word and leaves as that for its last row.
    fn advance<W: Word>(matches: W, down: &mut Down<W>, across: &mut Across<W>);
}

/// Insertions and deletions. The distance is both lengths less twice their longest common
/// subsequence. Crochemore, Iliopoulos, Pinzon and Reid's recurrence.
pub(super) struct Indel;

impl Metric for Indel {
    const REPLACES: bool = false;

    #[inline(always)]
    fn advance<W: Word>(matches: W, down: &mut Down<W>, across: &mut Across<W>) {
        let gains = down.rise.and(matches);
        let sum = down.rise.plus(gains).plus(across.fall);
        down.rise = sum.and(W::splat(ROW_BITS)).or(down.rise.xor(gains));
        *across = Across { no_rise: sum.top(), fall: sum.top() };
    }
}

/// Insertions, deletions and replacements. Myers' recurrence.
pub(super) struct Levenshtein;

impl Metric for Levenshtein {
    const REPLACES: bool = true;

    #[inline(always)]
    fn advance<W: Word>(matches: W, down: &mut Down<W>, across: &mut Across<W>) {
        let gains = down.rise.and(matches);
        let sum = down.rise.plus(gains).plus(across.fall);
        // The carry into each bit of the sum says whether the row above it falls.
        let fall_above = sum.xor(down.rise.xor(gains));
        let no_rise = sum.or(down.rise.or(matches)).and_not(down.fall);
        let shifted = no_rise.plus(no_rise);
        let no_rise_above = shifted.or(across.no_rise);
        let free = matches.or(down.fall);
        down.rise = fall_above.or(no_rise_above.and_not(free)).and(W::splat(ROW_BITS));
        down.fall = free.and_not(no_rise_above);
        *across = Across { no_rise: shifted.top(), fall: sum.top() };
    }
}

impl Word for u64 {
    #[inline(always)]
    fn splat(word: u64) -> Self {
        word
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }
    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        self & !other
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }
    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self ^ other
    }
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn top(self) -> Self {
        self >> 63
    }
}
