//! The trait that a problem implements.

use std::fmt::Debug;
use std::hash::Hash;

use crate::{Context, Goals, Stop};

/// A recurrence: how the value of a state follows from the values of others.
///
/// This alone is enough for [`naive`](crate::naive) and [`memo`](crate::memo). Add
/// [`Tabulate`](crate::Tabulate) for the bottom-up engines.
///
/// ```
/// use dp_core::{Context, Cost, Stop, Subproblem};
///
/// /// The fewest coins that make an amount.
/// struct Change<'a> { coins: &'a [usize], amount: usize }
///
/// impl Subproblem for Change<'_> {
///     type State = usize;
///     type Value = Cost<u32>;
///     fn goal(&self) -> usize { self.amount }
///     fn solve(&self, left: usize, cx: &mut impl Context<Self>) -> Result<Cost<u32>, Stop> {
///         if left == 0 { return Ok(Cost::ZERO); }
///         let coins = self.coins.iter().filter(|&&coin| coin <= left);
///         cx.min(coins, |cx, coin| Ok(cx.get(left - coin)? + 1))
///     }
/// }
///
/// let fewest = |amount| dp_core::memo(&Change { coins: &[4, 5], amount })?.value().get();
/// assert_eq!(fewest(13)?, Some(3));
/// assert_eq!(fewest(11)?, None);
/// # Ok::<(), dp_core::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a recurrence",
    note = "implement `dp_core::Subproblem` for it, or wrap a closure with `dp_core::from_fn`"
)]
pub trait Subproblem: Sized {
    /// What names a subproblem. Errors show it in its `Debug` form.
    type State: Clone + Eq + Hash + Debug;

    /// What a subproblem is worth.
    type Value: Clone;

    /// The state whose value answers the whole problem, and at which most shapes end.
    fn goal(&self) -> Self::State;

    /// The value of `state`, from the values that it reads through `cx`.
    ///
    /// Engines may call this any number of times for one state, in any order, so it must give the
    /// same result each time. Pass every [`Stop`] on with `?`.
    ///
    /// States may read each other to any depth, on any thread. One call may use half a MiB of stack
    /// besides its states and values; keep more than that on the heap.
    fn solve(&self, state: Self::State, cx: &mut impl Context<Self>) -> Result<Self::Value, Stop>;

    /// Give this if the answer is not the goal's value, but the best of many states': of the last
    /// stage, say, or of all.
    #[inline(always)]
    fn goals(&self) -> Goals<Self> {
        Goals::one()
    }

    /// The heap memory that a value owns. Give it if values are large and memory is limited.
    fn value_heap_bytes(_value: &Self::Value) -> usize {
        0
    }

    /// The heap memory that a state owns. Give it if states are large and memory is limited.
    fn state_heap_bytes(_state: &Self::State) -> usize {
        0
    }
}
