//! Every shape against a plain nested loop, on every CPU path and thread count, with tiles small
//! enough for small instances to cross them and at their real size.
//!
//! The recurrences mix their reads in order, so a value from a wrong place cannot go unseen.

mod properties;

use std::collections::HashMap;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Cell;
use crate::goals::Span;
use crate::shape::{Grid, Interval, Line, MonotoneInterval, Order, Plan, Point, Rows, Stages};
use crate::{Context, Goals, Objective, Shape, Simd, Solver, Stop, Subproblem, Tabulate};

fn mix(a: u32, b: u32) -> u32 {
    (a ^ b.rotate_left(7)).wrapping_mul(0x9e37_79b1) >> 3
}

/// A value as it is, or boxed, which takes the engines' paths for values that own memory.
trait Wrapped: Clone + Objective + Send + Sync + From<u32> + std::borrow::Borrow<u32> {
    fn get(self) -> u32 {
        *self.borrow()
    }
}

impl Wrapped for u32 {}
impl Wrapped for Box<u32> {}
impl Objective for Box<u32> {}

/// The value of a state is the least of its reads, each mixed with the state and the read's position.
struct Mixer<'r, S, V, H> {
    goal: S,
    /// The corners of the goals, if the answer is the least of several.
    goals: Option<[S; 2]>,
    shape: H,
    reads: &'r (dyn Fn(S) -> Vec<S> + Sync),
    value: std::marker::PhantomData<V>,
}

trait Key: Point + Sync {
    fn salt(self) -> u32 {
        self.to_coords().into_iter().fold(1, |salt, n| mix(salt, n as u32))
    }
}

impl<S: Point + Sync> Key for S {}

impl<S: Key, V: Wrapped, H> Subproblem for Mixer<'_, S, V, H> {
    type State = S;
    type Value = V;

    fn goal(&self) -> S {
        self.goal
    }

    fn goals(&self) -> Goals<Self> {
        self.goals.map_or_else(Goals::one, |[first, last]| Goals::min(first..=last))
    }

    fn solve(&self, state: S, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        let reads = (self.reads)(state);
        if reads.is_empty() {
            return Ok(state.salt().into());
        }
        let mixed = |cx: &mut _, (k, read): (u32, S)| {
            Ok(mix(Context::<Self>::get(cx, read)?.get(), state.salt() + k))
        };
        cx.min((0..).zip(reads), mixed).map(V::from)
    }

    fn value_heap_bytes(_: &V) -> usize {
        if std::mem::needs_drop::<V>() { 4 } else { 0 }
    }
}

impl<S: Key, V: Wrapped, H: Shape<Self> + Clone> Tabulate for Mixer<'_, S, V, H> {
    fn shape(&self) -> impl Shape<Self> {
        self.shape.clone()
    }
}

static POOL: LazyLock<rayon::ThreadPool> =
    LazyLock::new(|| rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap());

fn solvers(fine_grained: bool) -> impl Iterator<Item = Solver> {
    let alone = Simd::available().map(|simd| Solver::new().simd(simd).threads(1));
    alone.chain([Solver::new()]).map(move |mut solver| {
        solver.settings.fine_grained = fine_grained;
        solver
    })
}

fn assert_engines_agree<'r, S: Key, V: Wrapped, H>(problem: &Mixer<'r, S, V, H>, fine_grained: bool)
where
    H: Shape<Mixer<'r, S, V, H>> + Clone + Sync,
{
    // Each state's value and the state that it came from. Those outside a region are base cases.
    let mut oracle: HashMap<S, (u32, Option<S>)> = HashMap::new();
    let states: Vec<S> = problem.shape().into_states(problem).collect();
    let look_up = |oracle: &HashMap<_, _>, state: S| match (problem.reads)(state).is_empty() {
        true => (state.salt(), None),
        false => oracle[&state],
    };
    for &state in &states {
        let reads = (0..).zip((problem.reads)(state));
        let offers =
            reads.map(|(k, read)| (mix(look_up(&oracle, read).0, state.salt() + k), Some(read)));
        let best = offers.min_by_key(|offer| offer.0).unwrap_or((state.salt(), None));
        assert!(oracle.insert(state, best).is_none(), "{state:?} is listed twice");
    }
    let goals = problem.goals.map(|[first, last]| {
        Span::of(first..=last).points().map(S::from_coords).collect::<Vec<_>>()
    });
    let listed = goals.iter().flatten().filter(|goal| oracle.contains_key(goal));
    let root = listed.min_by_key(|goal| oracle[goal].0).map_or(problem.goal, |&goal| goal);
    let path: Vec<S> =
        std::iter::successors(Some(root), |&state| look_up(&oracle, state).1).collect();

    POOL.install(|| {
        for solver in solvers(fine_grained) {
            let rolled = solver.rolling(problem).unwrap();
            assert_eq!(rolled.stats().states, states.len() as u64);
            assert_eq!(rolled.into_value().get(), look_up(&oracle, root).0);
            if let (Some([first, last]), Some(goals)) = (problem.goals, &goals) {
                let values = solver.rolling_values(problem, first..=last).unwrap().into_value();
                assert!(
                    values
                        .into_iter()
                        .map(V::get)
                        .eq(goals.iter().map(|&goal| look_up(&oracle, goal).0))
                );
            }
            let runs = [
                solver.table(problem),
                solver.rolling_solution(problem),
                solver.dense_memo(problem),
            ];
            for (solved, queries) in
                runs.into_iter().map(Result::unwrap).zip([states.len().max(1), 12, 12])
            {
                let solution = solved.solution().unwrap();
                assert!(solution.steps().map(|step| step.state()).eq(&path));
                for state in states.iter().step_by(states.len().div_ceil(queries).max(1)) {
                    assert_eq!(solved.get(*state).unwrap().map(V::get), Some(oracle[state].0));
                }
            }
        }
    });
}

macro_rules! agree {
    (as $value:ty: $fine:expr, $goal:expr, $goals:expr, $shape:expr, $reads:expr) => {{
        let value = Default::default();
        let problem = Mixer::<_, $value, _> { goal: $goal, goals: $goals, shape: $shape, reads: &$reads, value };
        assert_engines_agree(&problem, $fine);
    }};
    ($fine:expr, $goal:expr, $shape:expr, $reads:expr) => {{
        agree!(as u32: $fine, $goal, None, $shape, $reads);
        agree!(as Box<u32>: $fine, $goal, None, $shape, $reads);
    }};
}
use agree;

fn neighbours((i, j): Cell) -> Vec<Cell> {
    let back = |(di, dj)| Some((i.checked_sub(di)?, j.checked_sub(dj)?));
    [(1, 1), (1, 0), (0, 1)].into_iter().filter_map(back).collect()
}

fn inner_ranges((i, j): Cell) -> Vec<Cell> {
    let splits = (i..j).flat_map(|k| [(i, k), (k + 1, j)]);
    splits.chain((i + 2 <= j).then(|| (i + 1, j - 1))).collect()
}

fn earlier(n: usize, window: usize) -> Vec<usize> {
    (n.saturating_sub(window)..n).collect()
}

fn previous_stage((stage, x): Cell, width: usize) -> Vec<Cell> {
    let columns = [x, x.saturating_sub(stage), (x * 7 + 1) % width];
    columns.into_iter().filter_map(|x| Some((stage.checked_sub(1)?, x))).collect()
}

/// The least cost of merging neighbouring piles, whose splits are monotone.
struct Piles<H>(Vec<u32>, H);

impl<H> Subproblem for Piles<H> {
    type State = Cell;
    type Value = u32;

    fn goal(&self) -> Cell {
        (0, self.0.len())
    }

    fn solve(&self, (i, j): Cell, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        if j - i < 2 {
            return Ok(0);
        }
        let merged: u32 = self.0[i..j].iter().sum();
        Ok(merged + cx.min(i + 1..j, |cx, k| Ok(cx.get((i, k))? + cx.get((k, j))?))?)
    }
}

impl<H: Shape<Self> + Copy> Tabulate for Piles<H> {
    fn shape(&self) -> impl Shape<Self> {
        self.1
    }
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn grids(m in 0..34usize, n in 0..34usize, fine: bool) {
        agree!(fine, (m, n), Grid, neighbours);
    }

    #[test]
    fn lopsided_grids(short in 0..4usize, long in 0..90usize) {
        agree!(true, (short, long), Grid, neighbours);
        agree!(true, (long, short), Grid, neighbours);
    }

    #[test]
    fn lines(n in 0..150usize, window in prop_oneof![0..6usize, Just(usize::MAX)], fine: bool) {
        agree!(fine, n, Line::window(window), |n| earlier(n, window));
    }

    #[test]
    fn stages(last in 0..30usize, width in 1..24usize, goal: usize, fine: bool) {
        agree!(fine, (last, goal % width), Stages::width(width), |at| previous_stage(at, width));
        agree!(fine, (last, goal % width), Stages::width(width), |at| previous_stage(at, 1));
    }

    #[test]
    fn intervals(first in 0..3usize, len in 0..20usize, fine: bool) {
        agree!(fine, (first, first + len), Interval, inner_ranges);
    }

    #[test]
    fn rows(m in 0..9usize, n in 0..9usize) {
        let far = |(i, j): Cell| [(j > 1).then(|| (i, j - 2)), (i > 0).then(|| (i / 2, n - j))];
        agree!(true, (m, n), Rows, |at| far(at).into_iter().flatten().collect::<Vec<_>>());
    }

    #[test]
    fn orders(n in 0..60usize) {
        agree!(true, n, Order::new(0..=n), |n| earlier(n, 5));
        agree!(true, n, Order::new(0..=n).indexed(n + 1, |&n| n), |n| earlier(n, 5));
        agree!(true, n, Order::new(0..=n).keyed(200, move |&k| 3 * (n - k)), |n| earlier(n, 5));
    }

    #[test]
    fn knuths_bound_changes_nothing(piles in prop::collection::vec(0..4u32, 0..30), fine: bool) {
        let (bounded, plain) = (Piles(piles.clone(), MonotoneInterval), Piles(piles, Interval));
        let expected = crate::memo(&plain).unwrap().solution().unwrap();
        for solver in solvers(fine) {
            let solution = POOL.install(|| solver.table(&bounded)?.solution());
            prop_assert_eq!(&solution.unwrap(), &expected);
        }
    }
}

#[test]
fn real_tile_sizes_and_buffers_are_crossed() {
    agree!(false, (1030, 20), Grid, neighbours);
    agree!(false, (1, 66_000), Grid, neighbours);
    agree!(false, 9000, Line::window(3), |n| earlier(n, 3));
}
