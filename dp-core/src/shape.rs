//! Shapes: what a problem declares so that it can be tabulated.
//!
//! A shape says which states there are and which others each may read. The engine then owns the
//! order, the layout, the vectors and the threads. A shape never changes a value, and a read that it
//! does not allow is an [`Error::OutsideShape`], in release builds too.
//!
//! | shape | state | may read | `rolling` keeps | threads |
//! | --- | --- | --- | --- | --- |
//! | [`Line`] | `n` | the last `w` states | about `w` values | no |
//! | [`Grid`] | `(i, j)`, `(i, j, k)` | one back along each coordinate | its short side | yes |
//! | [`Stages`] | `(stage, x)`, `(stage, y, x)` | all of the previous stage | two stages | yes |
//! | [`Rows`] | `(i, j)`, `(i, j, k)` | earlier rows, and left in its own | the rows in reach | no |
//! | [`Interval`], [`MonotoneInterval`] | `(i, j)` | ranges inside this one | the lengths in reach | yes |
//! | [`Tree`] | `node` | the nodes below it | everything | no |
//! | [`Subsets`] | `set` | its subsets | everything | no |
//! | [`Order`] | anything | states listed earlier | everything | no |
//!
//! The bottom-up engines evaluate every state of the shape, including those that the goal does not
//! depend on.
//!
//! # Properties
//!
//! They combine, as in `Grid.reach(2).band(50)`.
//!
//! | property | says | for |
//! | --- | --- | --- |
//! | a [`Label`] in the state | several tables read each other | all but `MonotoneInterval` |
//! | [`.reach(r)`](Refined::reach) | how far back a state reads | `Grid`, `Stages`, `Rows`, `Interval` |
//! | [`.band(w)`](Refined::band), [`.columns(f)`](Refined::columns) | the other states are base cases | `Grid`, `Stages`, `Rows` |
//! | [`.suffixes(last)`](Refined::suffixes) | states read forwards | `Line`, `Grid`, `Stages`, `Rows` |
//! | [`.monotone()`](Refined::monotone) | the best split never moves left | `Line`, `Stages` |
//!
//! An answer that is the best of many states belongs to the recurrence: see [`Goals`](crate::Goals).

mod lent;
mod nodes;
mod order;
mod outline;
mod point;
mod refined;

pub(crate) use lent::{Lend, Lent};
pub use nodes::{Subsets, Tree};
pub use order::{IndexedOrder, KeyedOrder, Order};
pub(crate) use outline::{Coverage, Kind, Outline};
pub(crate) use point::{AtNode, Coordinates, Coords, InTable, OnLine};
pub use point::{Label, Point};
pub use refined::Refined;
pub(crate) use refined::{Region, Whole};

use crate::engine::{BoxedStore, Request};
use crate::{Error, Subproblem};

/// A problem that declares its [shape](self), and so can run on [`table`](crate::table) and
/// [`rolling`](crate::rolling).
///
/// ```
/// use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Grid};
///
/// /// Monotone paths across a lattice.
/// struct Paths(usize, usize);
///
/// impl Subproblem for Paths {
///     type State = (usize, usize);
///     type Value = u64;
///     fn goal(&self) -> (usize, usize) { (self.0, self.1) }
///     fn solve(&self, (i, j): (usize, usize), cx: &mut impl Context<Self>) -> Result<u64, Stop> {
///         Ok(if i == 0 || j == 0 { 1 } else { cx.get((i - 1, j))? + cx.get((i, j - 1))? })
///     }
/// }
///
/// impl Tabulate for Paths {
///     fn shape(&self) -> impl Shape<Self> { Grid }
/// }
///
/// assert_eq!(*dp_core::table(&Paths(20, 20))?.value(), 137846528820);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` declares no shape, so it cannot be tabulated",
    label = "this needs a shape",
    note = "add `impl Tabulate for {Self} {{ fn shape(&self) -> impl Shape<Self> {{ Grid }} }}` with \
            a shape from `dp_core::shape` (for a closure, call `.with_shape(..)`)",
    note = "`memo`, `naive` and the `_unshaped` functions need no shape"
)]
pub trait Tabulate: Subproblem {
    /// Which states there are, and which others each may read.
    ///
    /// The engines ask again as they go, which lets the compiler see that a width here is the
    /// width that `solve` tests. So it should be quick, and give the same each time.
    fn shape(&self) -> impl Shape<Self>;
}

/// One of the types in [`shape`](self). This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a shape for the states of `{P}`",
    note = "`Line`, `Tree` and `Subsets` expect `type State = usize`; `Grid`, `Rows`, `Stages` and \
            `Interval` expect `(usize, usize)`; each may have one more part, a `usize` or a \
            `Label`, but no state has four; `Order` takes any state",
    note = "`dp_core::shape` lists which properties each shape can have",
    note = "a closure from `from_fn` has no shape, `()`, until you call `.with_shape(..)`"
)]
pub trait Shape<P: Subproblem>: Plan<P> {}

#[diagnostic::do_not_recommend]
impl<P: Subproblem, H: Plan<P>> Shape<P> for H {}

/// States `0..=goal`, each of which reads only the few before it.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    window: usize,
}

impl Line {
    /// State `n` may read `n - window..n`.
    pub const fn window(window: usize) -> Self {
        Self { window }
    }

    /// Each state may read every earlier one.
    pub const fn unbounded() -> Self {
        Self::window(usize::MAX)
    }
}

/// States `(0..=m, 0..=n)` for the goal `(m, n)`. State `(i, j)` may read `(i - 1, j)`,
/// `(i, j - 1)` and `(i - 1, j - 1)`. A third `usize` is one more such axis.
#[derive(Clone, Copy, Debug)]
pub struct Grid;

/// The states of a [`Grid`], where each may read any state of an earlier row, or left of itself in
/// its own. A row is vectorized where it reads its own only from some way back.
#[derive(Clone, Copy, Debug)]
pub struct Rows;

/// States `(stage, x)` up to the goal's stage. Each may read any state of the previous stage.
#[derive(Clone, Copy, Debug)]
pub struct Stages {
    width: usize,
    height: Option<usize>,
}

impl Stages {
    /// Every stage has the states `x` in `0..width`.
    pub const fn width(width: usize) -> Self {
        Self { width, height: None }
    }

    /// The states are `(stage, y, x)`, with `y` in `0..height` and `x` in `0..width`.
    pub const fn plane(height: usize, width: usize) -> Self {
        Self { width, height: Some(height) }
    }
}

/// States `(i, j)` with `a <= i <= j <= b` for the goal `(a, b)`. Each may read any other range
/// inside itself. Reads that share an end with it are the quick ones.
#[derive(Clone, Copy, Debug)]
pub struct Interval;

impl Interval {
    /// The states are `(i, j, x)` for `x` in `0..count`, and may also read a lesser `x` of their own
    /// range. Where the labels are known in advance, a [`Label`] needs no declaration.
    pub fn labels(self, count: usize) -> LabelledInterval {
        LabelledInterval(count)
    }
}

/// An [`Interval`] with numbered labels; see [`Interval::labels`].
#[derive(Clone, Copy, Debug)]
pub struct LabelledInterval(pub(crate) usize);

/// An [`Interval`] whose best split never moves left when either end moves right. The engine then
/// tries only the splits between those of its two neighbours (Knuth's bound): O(n²), not O(n³).
///
/// The first decision of a state must list all its splits from left to right, from the same offset
/// to `i` in every state, as in `cx.min(i + 1..j, ..)`; a filtered list is an error. A false claim
/// can give a wrong value, and [`check`](crate::check) tests only the instances that it is given.
#[derive(Clone, Copy, Debug)]
pub struct MonotoneInterval;

/// The engine's side of a [`Shape`]. It cannot be named outside this crate.
pub trait Plan<P: Subproblem>: Lend<P::State> {
    #[doc(hidden)]
    fn outline(&self) -> Outline;

    /// How many states there are, if that is known without listing them.
    #[doc(hidden)]
    fn state_count(&self, problem: &P) -> Option<u128>;

    /// Every state, after all those that it may read.
    #[doc(hidden)]
    fn into_states(self, problem: &P) -> impl Iterator<Item = P::State>;

    /// The length of a dense array for the states, and each state's place in it. The function is
    /// only called if that length fits in memory.
    #[doc(hidden)]
    fn into_index(self, problem: &P) -> (u128, impl Fn(&P::State) -> Option<usize>);

    /// Whether [`is_tiny`](Self::is_tiny) can hold. Some shapes take long to make.
    #[doc(hidden)]
    const CAN_BE_TINY: bool = false;

    /// Whether the problem is too little work to set anything up for.
    #[doc(hidden)]
    #[inline(always)]
    fn is_tiny(&self, _: &P) -> bool {
        false
    }

    /// For a problem that [`is_tiny`](Self::is_tiny): the goal's value, the states and the bytes.
    #[doc(hidden)]
    fn tiny_value(&self, problem: &P) -> Result<(P::Value, usize, usize), Error> {
        Err(crate::engine::shape_moved(problem.goal()))
    }

    /// Solves every state.
    #[doc(hidden)]
    fn tabulate<'p>(
        self,
        problem: &'p P,
        request: Request<'_, P::Value>,
    ) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
        P: Tabulate;

    /// The grid engine's view of the problem, if that is the engine for it.
    #[doc(hidden)]
    #[cfg(feature = "mpi")]
    fn into_lattice<'p>(
        self,
        _: &'p P,
    ) -> Option<Result<crate::engine::grid::Lattice<'p, P::Value>, Error>>
    where
        Self: 'p,
        P: Tabulate,
    {
        None
    }
}
