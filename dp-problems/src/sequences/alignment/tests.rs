//! Every method against the quadratic recurrence, down to the very steps of its path.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use dp_core::{Budget, Cancel, Error, Simd, Solver};
use proptest::prelude::*;
use proptest::sample::select;

use super::census::Census;
use super::grid::Grid;
use super::metric::{Indel, Levenshtein, Metric};
use super::path::{Path, Step};
use super::profile::STRIP_ROWS;
use super::{Edit, band, diagonals, edit_distance, edit_script, lcs_length, lcs_pairs, table};
use crate::testing::{assert_honours_limits, seeded};

/// The distance and the path that the tie rule asks for, from the whole table.
fn oracle<M: Metric>(rows: &[u32], columns: &[u32]) -> (usize, Vec<Step>) {
    let replace = if M::REPLACES { 1 } else { 3 };
    let mut costs = vec![(0..=columns.len() as u32).collect::<Vec<_>>()];
    for (i, x) in rows.iter().enumerate() {
        let (above, mut row) = (&costs[i][..], vec![i as u32 + 1; columns.len() + 1]);
        let (cells, mut j) = (&mut row[..], 0);
        while j < columns.len() {
            let gap = 1 + if above[j + 1] < cells[j] { above[j + 1] } else { cells[j] };
            let diagonal = above[j] + if *x == columns[j] { 0 } else { replace };
            j += 1;
            cells[j] = if gap < diagonal { gap } else { diagonal };
        }
        costs.push(row);
    }
    let (mut i, mut j, mut steps) = (rows.len(), columns.len(), Vec::new());
    while i + j > 0 {
        let step = match () {
            _ if i > 0 && j > 0 && rows[i - 1] == columns[j - 1] => Step::Match,
            _ if i > 0 && costs[i - 1][j] + 1 == costs[i][j] => Step::Up,
            _ if i > 0 && j > 0 && costs[i - 1][j - 1] + replace == costs[i][j] => Step::Replace,
            _ => Step::Left,
        };
        (i, j) = (i - step.extent().0, j - step.extent().1);
        steps.push(step);
    }
    steps.reverse();
    (costs[rows.len()][columns.len()] as usize, steps)
}

/// A SplitMix64 stream, for sequences too long to shrink.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    fn tokens(&mut self, count: usize, alphabet: usize) -> Vec<u32> {
        (0..count).map(|_| self.below(alphabet) as u32).collect()
    }

    /// A copy of `tokens` with `edits` runs of up to `run` tokens replaced by others.
    fn mutate(&mut self, tokens: &[u32], alphabet: usize, edits: usize, run: usize) -> Vec<u32> {
        let mut tokens = tokens.to_vec();
        for _ in 0..edits {
            let start = self.below(tokens.len() + 1);
            let end = tokens.len().min(start + self.below(run + 1));
            let count = self.below(run + 1);
            tokens.splice(start..end, self.tokens(count, alphabet));
        }
        tokens
    }
}

type Sequences = (Vec<u32>, Vec<u32>);

/// Unrelated and related pairs, over alphabets from one token to nearly all distinct.
fn pairs(lengths: impl Strategy<Value = usize> + Clone) -> impl Strategy<Value = Sequences> {
    let alphabets = select(&[1, 2, 4, 26, 300, 5000][..]);
    let edits = select(&[(0, 0), (0, 0), (3, 1), (40, 2), (400, 1), (3, 700)][..]);
    (lengths.clone(), lengths, alphabets, edits, any::<u64>()).prop_map(
        |(n, m, alphabet, (edits, run), seed)| {
            let mut random = Random(seed);
            let a = random.tokens(n, alphabet);
            let b = match edits {
                0 => random.tokens(m, alphabet),
                _ => random.mutate(&a, alphabet, edits, run.min(n + 1)),
            };
            (a, b)
        },
    )
}

/// Lengths on and beside the given boundaries.
fn around(boundaries: &'static [usize]) -> impl Strategy<Value = usize> + Clone {
    (select(boundaries), 0..3usize).prop_map(|(boundary, offset)| boundary + offset - 1)
}

fn one_thread() -> Solver {
    Solver::new().threads(1)
}

fn grid<'g>((a, b): &'g Sequences, budget: &'g Budget) -> Grid<'g> {
    Grid::new(a, b, budget)
}

fn found(path: Path) -> (usize, Vec<Step>) {
    (path.distance(), path.runs().flat_map(|(step, length)| vec![step; length]).collect())
}

fn by_diagonals<M: Metric>(grid: Grid) -> Option<(usize, Vec<Step>)> {
    diagonals::path::<M>(grid, |_, _| true).unwrap().map(found)
}

fn check_each_method<M: Metric>(pair: &Sequences) {
    let budget = one_thread().budget();
    let whole = grid(pair, &budget);
    if whole.columns.is_empty() {
        return;
    }
    let expected = oracle::<M>(whole.rows, whole.columns);
    if whole.rows.len() <= STRIP_ROWS {
        assert_eq!(table::distance::<M>(whole).unwrap(), expected.0);
        assert_eq!(found(table::path::<M>(whole).unwrap()), expected);
    }
    if expected.0 < 600 {
        assert_eq!(diagonals::distance::<M>(whole, |_, _| true).unwrap(), Some(expected.0));
        assert_eq!(by_diagonals::<M>(whole).as_ref(), Some(&expected));
    }
    assert_eq!(band::distance::<M>(whole, expected.0).unwrap(), Some(expected.0));
    if expected.0 > whole.gap() {
        assert_eq!(band::distance::<M>(whole, expected.0 - 1).unwrap(), None);
    }
    for simd in Simd::available() {
        let budget = one_thread().simd(simd).budget();
        assert_eq!(found(band::path::<M>(grid(pair, &budget)).unwrap()), expected, "{simd}");
    }
}

fn assert_common(pairs: &[(usize, usize)], a: &[u32], b: &[u32]) {
    assert!(pairs.iter().all(|&(i, j)| a[i] == b[j]));
    assert!(pairs.is_sorted_by(|x, y| x.0 < y.0 && x.1 < y.1));
}

fn assert_turns_into(script: &[Edit], from: &[u32], to: &[u32]) {
    let (mut edited, mut done) = (Vec::new(), 0);
    for &edit in script {
        let (Edit::Insert { a, b } | Edit::Delete { a, b } | Edit::Replace { a, b }) = edit;
        edited.extend(&from[done..a]);
        assert_eq!(edited.len(), b);
        if !matches!(edit, Edit::Delete { .. }) {
            edited.push(to[b]);
        }
        done = a + usize::from(!matches!(edit, Edit::Insert { .. }));
    }
    edited.extend(&from[done..]);
    assert_eq!(edited, to);
}

fn check_answers((a, b): &Sequences) {
    let budget = one_thread().budget();
    let length = (a.len() + b.len() - oracle::<Indel>(a, b).0) / 2;
    assert_eq!(lcs_length(a, b, &budget).unwrap(), length);
    let pairs = lcs_pairs(a, b, &budget).unwrap();
    assert_eq!(pairs.len(), length);
    assert_common(&pairs, a, b);

    let distance = oracle::<Levenshtein>(a, b).0;
    assert_eq!(edit_distance(a, b, &budget).unwrap(), distance);
    let script = edit_script(a, b, &budget).unwrap();
    assert_eq!(script.len(), distance);
    assert_turns_into(&script, a, b);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn short_pairs_match_the_oracle(pair in pairs(around(&[1, 2, 5, 20, 63, 64, 126, 128]))) {
        check_answers(&pair);
        check_each_method::<Indel>(&pair);
        check_each_method::<Levenshtein>(&pair);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn methods_agree_at_lane_and_strip_boundaries(
        pair in pairs(around(&[2, 252, 256, 504, 756, 1008, 1024, 2016])),
    ) {
        check_each_method::<Indel>(&pair);
        check_each_method::<Levenshtein>(&pair);
    }

    #[test]
    fn longer_pairs_match_the_oracle(pair in pairs(200..1400usize)) {
        check_answers(&pair);
    }
}

#[test]
fn lopsided_pairs_match_the_oracle() {
    let mut random = Random(1);
    for alphabet in [3, 400, 20_000] {
        let (long, mut short) = (random.tokens(12_000, alphabet), random.tokens(40, alphabet));
        check_answers(&(long.clone(), short.clone()));
        short[20] = alphabet as u32;
        let pair = (short, long);
        check_answers(&pair);
        check_each_method::<Indel>(&pair);
        check_each_method::<Levenshtein>(&pair);
    }
}

#[test]
fn large_alphabets_match_the_oracle() {
    let (mut random, budget) = (Random(4), one_thread().budget());
    for alphabet in [300, 900, 20_000] {
        let pair = (random.tokens(1500, alphabet), random.tokens(1000, alphabet));
        let census = Census::take(&pair.0, &pair.1, &budget).unwrap().unwrap();
        check_answers(&pair);
        let pairs = census.sparse_pairs().unwrap();
        assert_common(&pairs, &pair.0, &pair.1);
        assert_eq!(pairs.len(), lcs_length(&pair.0, &pair.1, &budget).unwrap());
    }
}

#[test]
fn of_two_swapped_blocks_of_distinct_tokens_the_longer_is_kept() {
    let a: Vec<u32> = (0..40_000).collect();
    let b = [&a[17_000..], &a[..17_000]].concat();
    let budget = one_thread().budget();
    assert!(Census::take(&a, &b, &budget).unwrap().unwrap().sparse_beyond().unwrap() < 34_000);
    assert_eq!(lcs_length(&a, &b, &budget).unwrap(), 23_000);
    assert!(lcs_pairs(&a, &b, &budget).unwrap().into_iter().eq((17_000..40_000).zip(0..)));
}

#[test]
fn the_band_widens_wherever_the_differences_lie() {
    let mut random = Random(2);
    let (shared, noise) = (random.tokens(2400, 4), random.tokens(2400, 26));
    let (x, y) = noise.split_at(1200);
    let join = |first: &[u32], second: &[u32]| [first, second].concat();
    for pair in [
        (join(x, &shared), join(y, &shared)),
        (join(&shared, x), join(&shared, y)),
        (join(x, &shared), join(&shared, y)),
    ] {
        let budget = one_thread().budget();
        let grid = grid(&pair, &budget);
        let (rows, columns) = (grid.rows, grid.columns);
        assert_eq!(found(band::path::<Indel>(grid).unwrap()), oracle::<Indel>(rows, columns));
        let path = band::path::<Levenshtein>(grid).unwrap();
        assert_eq!(found(path), oracle::<Levenshtein>(rows, columns));
    }
}

/// Large enough for several threads, and for edges to be left out when memory is short.
fn large_pair() -> Sequences {
    let mut random = Random(3);
    (random.tokens(30_000, 4), random.tokens(14_000, 4))
}

#[test]
fn threads_and_memory_do_not_change_the_solution() {
    let (a, b) = large_pair();
    let roomy = one_thread().budget();
    let (pairs, script) =
        (lcs_pairs(&a, &b, &roomy).unwrap(), edit_script(&a, &b, &roomy).unwrap());
    assert_common(&pairs, &a, &b);
    assert_turns_into(&script, &a, &b);

    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    pool.install(|| {
        assert_eq!(lcs_pairs(&a, &b, &Solver::new().budget()).unwrap(), pairs);
        assert_eq!(edit_script(&a, &b, &Solver::new().threads(2).budget()).unwrap(), script);
    });

    let pair = (a, b);
    let path = |budget| found(band::path::<Indel>(grid(&pair, budget)).unwrap());
    let (roomy, tight) = (one_thread().budget(), Solver::new().max_memory(110_000).budget());
    assert_eq!(path(&tight), path(&roomy));
    assert!(roomy.peak_bytes() > 110_000);
}

#[test]
fn limits_end_the_solve() {
    let (a, b) = large_pair();
    assert_honours_limits(|budget| lcs_length(&a, &b, budget));
    assert_honours_limits(|budget| edit_script(&a, &b, budget));

    for threads in [1, 2] {
        let (cancel, reports) = (Cancel::new(), Arc::new(AtomicUsize::new(0)));
        let (switch, count) = (cancel.clone(), reports.clone());
        let solver = Solver::new().threads(threads).cancel_on(&cancel).on_progress(move |now| {
            if now.total > Some(20_000) && now.done > 5000 {
                count.fetch_add(1, Relaxed);
                switch.cancel();
            }
        });
        assert!(matches!(edit_distance(&a, &b, &solver.budget()), Err(Error::Cancelled)));
        assert!(reports.load(Relaxed) <= threads);
    }
}
