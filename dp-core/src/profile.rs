//! The scores of two sequences' letters against each other, packed for a vector loop.

use std::fmt;
use std::hint::select_unpredictable;

/// The most 16-bit words that hold one position's scores.
const WORDS: usize = 8;

/// The score of each letter of one sequence against each of another, such as under a substitution
/// matrix, in the form that a [grid](crate::shape::Grid) reads quickest.
///
/// A [`Lookup`](crate::Lookup) is read one lane at a time. This packs, for each position of the
/// first sequence, its scores against every distinct letter of the second into 128 bits, which are
/// read a vector at a time. So it holds few letters, or scores that lie close together:
///
/// | distinct letters | greatest score − least |
/// | --- | --- |
/// | 32 | 15 |
/// | 24 | 31 |
/// | 16 | 255 |
/// | 8 | 65,535 |
///
/// Take the goal from [`lengths`](Self::lengths), so that the loop needs no bounds checks.
///
/// ```
/// use dp_core::{Profile, max_of, shape::Grid};
///
/// let profile = Profile::new(b"GATTACA", b"GATCA", |x, y| if x == y { 2 } else { -3 }).unwrap();
/// let best = dp_core::from_fn(profile.lengths(), |(i, j): (usize, usize), cx| match i.min(j) {
///     0 => Ok(-((i + j) as i32)),
///     _ => max_of!(
///         cx,
///         cx.get((i - 1, j - 1))? + profile.score(i - 1, j - 1),
///         cx.get((i - 1, j))? - 1,
///         cx.get((i, j - 1))? - 1,
///     ),
/// });
/// assert_eq!(*dp_core::rolling(&best.with_shape(Grid))?.value(), 8);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Profile {
    /// Planes of `rows` words, as many as are needed.
    words: Vec<u16>,
    rows: usize,
    /// Where each plane begins; 0 for one that is not needed.
    planes: [usize; WORDS],
    /// For each position of the second sequence, the first bit of its letter's field.
    fields: Vec<u8>,
    mask: u16,
    /// What a field of zero stands for.
    least: i32,
}

impl Profile {
    /// `None` if the scores do not fit. It takes up to 16 bytes for each letter of `a`, and one for
    /// each of `b`.
    pub fn new<A, B: PartialEq>(a: &[A], b: &[B], score: impl Fn(&A, &B) -> i32) -> Option<Self> {
        let (mut letters, mut fields) = (Vec::new(), Vec::with_capacity(b.len()));
        for letter in b {
            let place = letters.iter().position(|&known| known == letter).unwrap_or(letters.len());
            if place == letters.len() {
                (place < 16 * WORDS).then(|| letters.push(letter))?;
            }
            fields.push(place as u8);
        }
        let (mut least, mut most) = (i32::MAX, i32::MIN);
        for x in a {
            for score in letters.iter().map(|y| score(x, y)) {
                (least, most) = (least.min(score), most.max(score));
            }
        }
        let spread = u16::try_from(if least < most { most.abs_diff(least) } else { 1 }).ok()?;
        let (bits, rows) = (spread.ilog2() as usize + 1, a.len());
        let (each, mask) = (16 / bits, u16::MAX >> (16 - bits));
        let used = Some(letters.len().div_ceil(each).max(1)).filter(|&used| used <= WORDS)?;
        let mut words = vec![0; rows.checked_mul(used)?];
        for (place, y) in letters.iter().enumerate() {
            for (word, x) in words[place / each * rows..].iter_mut().zip(a) {
                *word |= (score(x, y).abs_diff(least) as u16 & mask) << (place % each * bits);
            }
        }
        let first_bit = |place: usize| (place / each * 16 + place % each * bits) as u8;
        let first_bits = Vec::from_iter((0..letters.len()).map(first_bit));
        fields.iter_mut().for_each(|field| *field = first_bits[usize::from(*field)]);
        let planes = std::array::from_fn(|plane| if plane < used { plane * rows } else { 0 });
        Some(Self { words, rows, planes, fields, mask, least })
    }

    /// The lengths of the two sequences.
    #[inline(always)]
    pub fn lengths(&self) -> (usize, usize) {
        (self.rows, self.fields.len())
    }

    /// The score of `a[i]` against `b[j]`.
    ///
    /// # Panics
    ///
    /// If either is past the end.
    #[inline(always)]
    pub fn score(&self, i: usize, j: usize) -> i32 {
        assert!(i < self.rows, "the position is past the end of the first sequence");
        let field = u16::from(self.fields[j]);
        // SAFETY: each plane begins at least `rows` words before the end. A check of each would keep
        // the loop scalar, and even the assumption in `get_unchecked` slows it.
        let word = |plane: usize| unsafe { *self.words.as_ptr().add(self.planes[plane]).add(i) };
        // A branch would become a choice of address, and so a gather.
        let either = |bit: u16, clear, set| select_unpredictable(field & bit == 0, clear, set);
        let pair = |first: usize| either(16, word(first), word(first + 1));
        let any = either(64, either(32, pair(0), pair(2)), either(32, pair(4), pair(6)));
        // This test is the same in every lane, so the loop can skip the other planes, as for DNA.
        let word = select_unpredictable(self.planes[1] == 0, word(0), any);
        self.least.wrapping_add((word >> (field & 15) & self.mask).into())
    }
}

impl fmt::Debug for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Profile").field("lengths", &self.lengths()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_holds_exactly_what_the_table_in_its_documentation_says() {
        let limits = [(128, 1), (32, 15), (24, 31), (16, 255), (8, 65_535)];
        for (letters, spread) in limits {
            let profile = |letters: u32, spread: u32| {
                let score = move |&x: &u32, &y: &u32| {
                    i32::MIN.wrapping_add_unsigned(
                        [0, spread, spread / 3][(x + y * y + y / 3) as usize % 3],
                    )
                };
                let (a, b) = ([2, 0, 1, 2], Vec::from_iter((0..letters).rev().chain(0..letters)));
                let profile = Profile::new(&a, &b, score)?;
                for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                    assert_eq!(profile.score(i, j), score(&a[i], &b[j]));
                }
                Some(profile.lengths())
            };
            assert_eq!(profile(letters, spread), Some((4, 2 * letters as usize)));
            assert_eq!(profile(1, spread), Some((4, 2)));
            assert_eq!(profile(letters + 1, spread), None);
            assert_eq!(profile(letters, spread + 1), None);
        }
    }

    #[test]
    fn either_sequence_may_be_empty() {
        let lengths = |a: &[u8], b: &[u8]| Profile::new(a, b, |_, _| 7).unwrap().lengths();
        assert_eq!([lengths(b"", b"ab"), lengths(b"ab", b"")], [(0, 2), (2, 0)]);
    }
}
