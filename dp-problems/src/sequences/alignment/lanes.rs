//! The vector kernel: four tiles of the grid at once, one in each SIMD lane.
//!
//! A carry runs down each column, so the lanes cannot share a column. Each lane instead takes its
//! own rows and trails the lane above by one block of 64 columns. Nothing then crosses lanes inside
//! a block, and what a lane hands down is one word of carries.
//!
//! AVX-512 runs the same four lanes, with its further registers and three-input logic. Eight lanes
//! would spend what they gain on fetching eight tokens' matches for every column.

use dp_core::Simd;

use super::metric::{Across, Down, Metric, Word};
use super::profile::{LANE_WORDS, LANES, Lookup, Matches};

pub(super) const BLOCK_COLUMNS: usize = 64;

/// The matches of each column in a block.
pub(super) type BlockMatches<'p> = [&'p Matches; BLOCK_COLUMNS];

type Lanes = [u64; LANES];

/// The edges of the four tiles.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Tiles {
    /// The left edges, which become the right edges.
    pub(super) down: [Down<Lanes>; LANE_WORDS],
    /// The top edges, which become the bottom edges. The first column is the top bit.
    pub(super) across: Across<Lanes>,
}

/// The matches of the columns that each lane is to solve.
pub(super) struct Feed<'f, 'p> {
    pub(super) lanes: [&'f BlockMatches<'p>; LANES],
    /// The next block's tokens, and where their matches go. Looking them up inside the kernel's
    /// loop is nearly free, because it leaves the scalar units idle.
    pub(super) next: (&'f [u32; BLOCK_COLUMNS], &'f mut BlockMatches<'p>),
    pub(super) lookup: Lookup<'p>,
}

impl Tiles {
    /// Takes each tile from its left and top edges to its right and bottom edges.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub(super) fn solve<M: Metric>(&mut self, feed: Feed, simd: Simd) {
        #[cfg(target_arch = "x86_64")]
        if simd.has_avx2() {
            return x86::solve::<M>(self, feed, simd);
        }
        solve::<M, Lanes>(self, feed);
    }
}

/// One word from each lane.
trait Vector: Word {
    fn load(lanes: Lanes) -> Self;
    fn store(self) -> Lanes;
    /// Words `word` and `word + 1` of each lane, each lane from its own token's matches.
    fn gather(tokens: [&Matches; LANES], word: usize) -> [Self; 2];
}

// No closure here may touch a vector: it would be compiled without the caller's target features.
#[inline(always)]
fn solve<M: Metric, V: Vector>(tiles: &mut Tiles, feed: Feed) {
    let zero = V::splat(0);
    let mut down = [Down { rise: zero, fall: zero }; LANE_WORDS];
    for (down, edge) in down.iter_mut().zip(&tiles.down) {
        *down = Down { rise: V::load(edge.rise), fall: V::load(edge.fall) };
    }
    let (mut no_rise, mut fall) = (V::load(tiles.across.no_rise), V::load(tiles.across.fall));
    let mut bottom = Across { no_rise: zero, fall: zero };
    let Feed { lanes: [first, second, third, fourth], next, lookup } = feed;
    for column in 0..BLOCK_COLUMNS {
        let tokens = [first[column], second[column], third[column], fourth[column]];
        next.1[column] = lookup.matches(next.0[column]);
        let mut across = Across { no_rise: no_rise.top(), fall: fall.top() };
        (no_rise, fall) = (no_rise.plus(no_rise), fall.plus(fall));
        for pair in 0..LANE_WORDS / 2 {
            let [upper, lower] = V::gather(tokens, 2 * pair);
            M::advance(upper, &mut down[2 * pair], &mut across);
            M::advance(lower, &mut down[2 * pair + 1], &mut across);
        }
        bottom.fall = bottom.fall.plus(bottom.fall).or(across.fall);
        bottom.no_rise = match M::REPLACES {
            true => bottom.no_rise.plus(bottom.no_rise).or(across.no_rise),
            false => bottom.fall,
        };
    }
    for (down, edge) in down.iter().zip(&mut tiles.down) {
        *edge = Down { rise: down.rise.store(), fall: down.fall.store() };
    }
    tiles.across = Across { no_rise: bottom.no_rise.store(), fall: bottom.fall.store() };
}

macro_rules! lane_by_lane {
    ($($method:ident),*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            let ([a, b, c, d], [e, f, g, h]) = (self, other);
            [a.$method(e), b.$method(f), c.$method(g), d.$method(h)]
        }
    )*};
}

impl Word for Lanes {
    lane_by_lane!(and, and_not, or, xor, plus);

    #[inline(always)]
    fn splat(word: u64) -> Self {
        [word; LANES]
    }
    #[inline(always)]
    fn top(self) -> Self {
        let [a, b, c, d] = self;
        [a.top(), b.top(), c.top(), d.top()]
    }
}

impl Vector for Lanes {
    #[inline(always)]
    fn load(lanes: Lanes) -> Self {
        lanes
    }
    #[inline(always)]
    fn store(self) -> Lanes {
        self
    }
    #[inline(always)]
    fn gather([a, b, c, d]: [&Matches; LANES], word: usize) -> [Self; 2] {
        let at = |word: usize| [a[0][word], b[1][word], c[2][word], d[3][word]];
        [at(word), at(word + 1)]
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Feed, LANES, Lanes, Matches, Metric, Simd, Tiles, Vector, Word};

    #[inline]
    pub(super) fn solve<M: Metric>(tiles: &mut Tiles, feed: Feed, simd: Simd) {
        if simd.has_avx512() {
            // SAFETY: a `Simd` comes only from detection, so the CPU has these features.
            unsafe { avx512::<M>(tiles, feed) }
        } else {
            assert!(simd.has_avx2());
            // SAFETY: as above.
            unsafe { avx2::<M>(tiles, feed) }
        }
    }

    #[target_feature(enable = "avx2")]
    fn avx2<M: Metric>(tiles: &mut Tiles, feed: Feed) {
        super::solve::<M, Ymm>(tiles, feed);
    }

    #[target_feature(enable = "avx2,avx512f,avx512vl")]
    fn avx512<M: Metric>(tiles: &mut Tiles, feed: Feed) {
        super::solve::<M, Ymm>(tiles, feed);
    }

    /// Named only by the two functions above, so its methods run only where there is AVX2.
    #[derive(Clone, Copy)]
    struct Ymm(__m256i);

    macro_rules! by_intrinsic {
        ($($method:ident($x:ident, $y:ident) = $body:expr;)*) => {$(
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($x, $y) = (self.0, other.0);
                // SAFETY: the CPU has AVX2; see `Ymm`.
                Self(unsafe { $body })
            }
        )*};
    }

    impl Word for Ymm {
        by_intrinsic! {
            and(x, y) = _mm256_and_si256(x, y);
            and_not(x, y) = _mm256_andnot_si256(y, x);
            or(x, y) = _mm256_or_si256(x, y);
            xor(x, y) = _mm256_xor_si256(x, y);
            plus(x, y) = _mm256_add_epi64(x, y);
        }

        #[inline(always)]
        fn splat(word: u64) -> Self {
            Self::load([word; LANES])
        }
        #[inline(always)]
        fn top(self) -> Self {
            // SAFETY: the CPU has AVX2; see `Ymm`.
            Self(unsafe { _mm256_srli_epi64::<63>(self.0) })
        }
    }

    impl Vector for Ymm {
        #[inline(always)]
        fn load(lanes: Lanes) -> Self {
            // SAFETY: both types are 32 bytes of any value.
            Self(unsafe { transmute::<Lanes, __m256i>(lanes) })
        }
        #[inline(always)]
        fn store(self) -> Lanes {
            // SAFETY: both types are 32 bytes of any value.
            unsafe { transmute::<__m256i, Lanes>(self.0) }
        }
        #[inline(always)]
        fn gather(tokens: [&Matches; LANES], word: usize) -> [Self; 2] {
            let pair = |lane: usize| tokens[lane][lane][word..word + 2].as_ptr().cast();
            // SAFETY: the CPU has AVX2 (see `Ymm`), and each pointer is to a slice of 16 bytes.
            unsafe {
                let even = _mm256_loadu2_m128i(pair(2), pair(0));
                let odd = _mm256_loadu2_m128i(pair(3), pair(1));
                [Self(_mm256_unpacklo_epi64(even, odd)), Self(_mm256_unpackhi_epi64(even, odd))]
            }
        }
    }
}
