//! The way in to the engines, with limits and settings.

use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

use crate::budget::{ProgressHook, Settings};
use crate::engine::bottom_up::{self, Task};
use crate::engine::memo::{Dense, Forgetful, Hashed, Memo};
use crate::engine::top_down::{self, TopDown};
use crate::engine::{Job, Keep};
use crate::goals::Span;
use crate::runtime::Traits;
use crate::runtime::stack::Room;
use crate::shape::{Coordinates, Kind, Plan, Point};
use crate::solution::queries::Findings;
use crate::{
    Budget, Cancel, Engine, Error, Progress, Rolled, Simd, Solved, Stats, Subproblem, Tabulate,
};
use std::ops::RangeInclusive;

/// Runs the engines under limits. [`memo`](crate::memo), [`table`](crate::table) and the other free
/// functions are these methods on `Solver::new()`.
///
/// ```
/// use std::time::Duration;
/// use dp_core::{Error, Solver};
///
/// let endless = dp_core::from_fn(0u64, |n, cx| cx.get(n + 1).map(|depth: u64| depth + 1));
/// let solver = Solver::new().max_memory(16 << 20).timeout(Duration::from_secs(60));
/// assert!(matches!(solver.memo(&endless), Err(Error::Memory { .. })));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Solver<T = MultiThreaded> {
    pub(crate) settings: Settings,
    threading: PhantomData<T>,
}

/// Marks a [`Solver`] that may tabulate on several threads, which needs a `Sync` problem.
#[derive(Clone, Copy, Debug)]
pub enum MultiThreaded {}

/// Marks a [`Solver`] that stays on the calling thread, and so takes any problem.
#[derive(Clone, Copy, Debug)]
pub enum SingleThreaded {}

/// A way of threading that `P` allows. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{P}` or its values cannot be shared between threads",
    note = "make the problem `Sync` and its values `Send + Sync`, or solve it with \
            `Solver::new().single_threaded()`"
)]
pub trait Threading<P: Subproblem> {
    #[doc(hidden)]
    fn traits() -> Traits<P::Value>;
}

#[diagnostic::do_not_recommend]
impl<P: Subproblem<Value: Send + Sync> + Sync> Threading<P> for MultiThreaded {
    fn traits() -> Traits<P::Value> {
        Traits::shared::<P>()
    }
}

#[diagnostic::do_not_recommend]
impl<P: Subproblem> Threading<P> for SingleThreaded {
    fn traits() -> Traits<P::Value> {
        Traits::solo::<P>()
    }
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}

impl Solver {
    /// A solver on all cores, with no time limit.
    #[inline]
    pub fn new() -> Self {
        Self { settings: Settings::default(), threading: PhantomData }
    }
}

impl<T> Solver<T> {
    /// Limits the memory of each solve: tables, the recursion's stack, and solutions. The default is
    /// three quarters of what the process could take when a solve first asked: the least of the
    /// machine's available memory, its resource limits and its control groups' limits. Outside Linux
    /// and macOS there is no default.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.settings.max_memory = Some(bytes);
        self
    }

    /// Limits the time of each solve, and of each later query of its result. Limits are checked
    /// between states, so one call of the recurrence is never cut short.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.settings.timeout = Some(limit);
        self
    }

    /// Lets `cancel` stop solves from another thread.
    pub fn cancel_on(mut self, cancel: &Cancel) -> Self {
        self.settings.cancel = Some(cancel.clone());
        self
    }

    /// Calls `hook` as long solves advance: often, and from any of their threads.
    pub fn on_progress(mut self, hook: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.settings.progress = Some(ProgressHook(Arc::new(hook)));
        self
    }

    /// Uses at most `count` threads of the current rayon pool. Results never depend on it.
    pub fn threads(mut self, count: usize) -> Self {
        self.settings.threads = Some(count.max(1));
        self
    }

    /// Uses these vector instructions in place of the widest.
    pub fn simd(mut self, simd: Simd) -> Self {
        self.settings.simd = Some(simd);
        self
    }

    /// Stays on the calling thread, and so accepts problems that are not `Sync`.
    pub fn single_threaded(self) -> Solver<SingleThreaded> {
        Solver { settings: self.threads(1).settings, threading: PhantomData }
    }

    /// Starts the clock for an algorithm that honours these limits by itself.
    #[inline]
    pub fn budget(&self) -> Budget {
        Budget::new(self.settings.clone())
    }

    /// Plain recursion, which remembers nothing and usually takes exponential time. It is there to
    /// show what memoization saves.
    pub fn naive<'p, P: Subproblem>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error> {
        self.top_down(Engine::Naive, problem, Forgetful, &|_| true)
    }

    /// Top-down, with values in a hash table. It solves only the states that the goal depends on,
    /// at any depth of recursion.
    pub fn memo<'p, P: Subproblem>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error> {
        self.top_down(Engine::Memo, problem, Hashed::new(), &|_| true)
    }

    /// Like [`memo`](Self::memo), but with values in an array where the shape gives an index,
    /// which is many times quicker. It stays with the hash table while it has met under a
    /// thousandth of the shape's states, or if the array would not fit.
    pub fn dense_memo<'p, P: Tabulate>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error> {
        let (len, index) = problem.shape().into_index(problem);
        // As in the bottom-up engines, goals outside the shape are left out.
        let of_goals = problem
            .goals()
            .0
            .filter(|_| (1..=usize::MAX as u128).contains(&len))
            .map(|_| problem.shape().into_index(problem).1);
        let is_state = |state: &_| of_goals.as_ref().is_none_or(|index| index(state).is_some());
        self.top_down(Engine::Memo, problem, Dense::new(len, index), &is_state)
    }

    /// Bottom-up, keeping every value. A table that will not fit is refused before it is
    /// allocated.
    pub fn table<'p, P: Tabulate>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error>
    where
        T: Threading<P>,
    {
        self.solved(Keep::Everything, problem)
    }

    /// Bottom-up, keeping only what is still needed. It gives the value alone; see
    /// [`rolling_solution`](Self::rolling_solution).
    pub fn rolling<P: Tabulate>(&self, problem: &P) -> Result<Rolled<P::Value>, Error>
    where
        T: Threading<P>,
    {
        if let Some(tiny) = self.tiny(problem) {
            return tiny;
        }
        let Findings { value, stats, .. } =
            self.task(problem, |task| task.answer(Keep::Nothing, problem.goals().0))?;
        Ok(Rolled { value, stats })
    }

    /// Like [`rolling`](Self::rolling), for the values of many states, such as the last stage. They
    /// are those whose coordinates each lie between the range's ends, in the order of tuples.
    ///
    /// ```
    /// use dp_core::{Solver, shape::Stages};
    ///
    /// let pascal = dp_core::from_fn((4, 0), |(n, k): (usize, usize), cx| match (n, k) {
    ///     (_, 0) => Ok(1),
    ///     (0, _) => Ok(0),
    ///     _ => Ok(cx.get((n - 1, k - 1))? + cx.get((n - 1, k))?),
    /// });
    /// let row = Solver::new().rolling_values(&pascal.with_shape(Stages::width(5)), (4, 0)..=(4, 4))?;
    /// assert_eq!(row.into_value(), [1, 4, 6, 4, 1]);
    /// # Ok::<(), dp_core::Error>(())
    /// ```
    pub fn rolling_values<P: Tabulate<State: Point>>(
        &self,
        problem: &P,
        states: RangeInclusive<P::State>,
    ) -> Result<Rolled<Vec<P::Value>>, Error>
    where
        T: Threading<P>,
    {
        self.task(problem, |task| task.values(Span::of(states), P::State::from_coords))
    }

    /// Like [`rolling`](Self::rolling), but with checkpoints from which any part is recomputed
    /// when asked for. Its [solution](Solved::solution) is the same as the table's, in O(m + n)
    /// memory for a grid and O(√n) stages or windows otherwise.
    pub fn rolling_solution<'p, P: Tabulate>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error>
    where
        T: Threading<P>,
    {
        self.solved(Keep::Checkpoints, problem)
    }

    /// The quicker way to one solution: [`table`](Self::table) while that fits the cache, and
    /// beyond it [`rolling_solution`](Self::rolling_solution), since recomputing costs less than
    /// touching fresh memory.
    pub fn auto<'p, P: Tabulate>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error>
    where
        T: Threading<P>,
    {
        const CACHE_BYTES: u128 = 8 << 20;
        let (outline, states) = {
            let shape = problem.shape();
            (shape.outline(), shape.state_count(problem))
        };
        if matches!(outline.kind, Kind::Tree | Kind::Subsets | Kind::Order)
            || (outline.kind == Kind::Interval && outline.monotone)
        {
            return self.table(problem);
        }
        // The size of a value that owns memory is not known in advance.
        let is_small = states.is_some_and(|states| Job::<P::Value>::bytes(states) <= CACHE_BYTES);
        if is_small && !Job::<P::Value>::HEAVY {
            match self.table(problem) {
                Err(Error::Memory { .. }) => {}
                outcome => return outcome,
            }
        }
        self.rolling_solution(problem)
    }

    fn top_down<'p, P: Subproblem>(
        &self,
        engine: Engine,
        problem: &'p P,
        memo: impl Memo<P> + 'p,
        is_state: &dyn Fn(&P::State) -> bool,
    ) -> Result<Solved<'p, P>, Error> {
        let (store, best) = (Box::new(TopDown::new(problem, memo)), problem.goals().0);
        let findings =
            top_down::answer(engine, store, (problem.goal(), best), is_state, self.budget());
        Ok(Solved::new(problem, findings?))
    }

    /// `rolling`, where that is less work than setting up a budget.
    #[inline(always)]
    fn tiny<P: Tabulate>(&self, problem: &P) -> Option<Result<Rolled<P::Value>, Error>> {
        let Settings { max_memory, timeout, cancel, fine_grained, .. } = &self.settings;
        if *fine_grained
            || max_memory.is_some_and(|bytes| bytes < 1 << 12)
            || !is_tiny(|| problem.shape(), problem)
            || problem.goals().0.is_some()
        {
            return None;
        }
        Some(Room::of::<P>().run(|| {
            if timeout.is_some() || cancel.is_some() {
                self.budget().check()?;
            }
            let (value, states, peak_bytes) = problem.shape().tiny_value(problem)?;
            Ok(Rolled { value, stats: Stats::tiny(states, peak_bytes) })
        }))
    }

    fn solved<'p, P: Tabulate>(&self, keep: Keep, problem: &'p P) -> Result<Solved<'p, P>, Error>
    where
        T: Threading<P>,
    {
        Ok(Solved::new(problem, self.task(problem, |task| task.answer(keep, problem.goals().0))?))
    }

    /// Hides the problem's type from all of a bottom-up solve but its inner loop.
    fn task<'p, P: Tabulate, R>(
        &self,
        problem: &'p P,
        run: impl FnOnce(Task<'p, '_, P::State, P::Value>) -> Result<R, Error>,
    ) -> Result<R, Error>
    where
        T: Threading<P>,
    {
        Room::of::<P>().run(|| bottom_up::with_task(problem, self.budget(), T::traits(), run))
    }
}

#[inline(always)]
fn is_tiny<P: Subproblem, H: Plan<P>>(shape: impl FnOnce() -> H, problem: &P) -> bool {
    H::CAN_BE_TINY && shape().is_tiny(problem)
}
