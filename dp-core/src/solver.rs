//! The way in to the engines, with limits and settings.

use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

use crate::budget::{ProgressHook, Settings};
use crate::engine::Job;
use crate::engine::memo::{Dense, Forgetful, Hashed, Memo};
use crate::engine::top_down::TopDown;
use crate::runtime::scheduler::Crew;
use crate::runtime::stack::Room;
use crate::shape::{Outline, Plan};
use crate::{
    Budget, Cancel, Engine, Error, Progress, Rolled, Simd, Solved, Stats, Subproblem, Tabulate,
};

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
    fn crew() -> Crew<P>;
}

#[diagnostic::do_not_recommend]
impl<P: Subproblem<Value: Send + Sync> + Sync> Threading<P> for MultiThreaded {
    fn crew() -> Crew<P> {
        Crew::shared()
    }
}

#[diagnostic::do_not_recommend]
impl<P: Subproblem> Threading<P> for SingleThreaded {
    fn crew() -> Crew<P> {
        Crew::solo()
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
        self.top_down(Engine::Naive, problem, Forgetful)
    }

    /// Top-down, with values in a hash table. It solves only the states that the goal depends on,
    /// at any depth of recursion.
    pub fn memo<'p, P: Subproblem>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error> {
        self.top_down(Engine::Memo, problem, Hashed::new())
    }

    /// Like [`memo`](Self::memo), but with values in an array where the shape gives an index,
    /// which is many times quicker. It stays with the hash table while it has met under a
    /// thousandth of the shape's states, or if the array would not fit.
    pub fn dense_memo<'p, P: Tabulate>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error> {
        let (len, index) = problem.shape().into_index(problem);
        self.top_down(Engine::Memo, problem, Dense::new(len, index))
    }

    /// Bottom-up, keeping every value. A table that will not fit is refused before it is
    /// allocated.
    pub fn table<'p, P: Tabulate>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error>
    where
        T: Threading<P>,
    {
        self.bottom_up(Engine::Table, problem)
    }

    /// Bottom-up, keeping only what is still needed. It gives the value alone; see
    /// [`rolling_solution`](Self::rolling_solution).
    pub fn rolling<P: Tabulate>(&self, problem: &P) -> Result<Rolled<P::Value>, Error>
    where
        T: Threading<P>,
    {
        Room::of::<P>().run(|| {
            let (shape, budget) = (problem.shape(), self.budget());
            let job = Job { problem, budget: &budget, crew: T::crew() };
            let Some(value) = shape.roll_value(job).transpose()? else {
                drop(shape);
                return self.rolling_solution(problem).map(Solved::into_rolled);
            };
            let stats = Stats::bottom_up(Engine::Rolling, shape.state_count(problem), &budget);
            Ok(Rolled { value, stats })
        })
    }

    /// Like [`rolling`](Self::rolling), but with checkpoints from which any part is recomputed
    /// when asked for. Its [solution](Solved::solution) is the same as the table's, in O(m + n)
    /// memory for a grid and O(√n) stages or windows otherwise.
    pub fn rolling_solution<'p, P: Tabulate>(&self, problem: &'p P) -> Result<Solved<'p, P>, Error>
    where
        T: Threading<P>,
    {
        self.bottom_up(Engine::Rolling, problem)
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
        if matches!(outline, Outline::Interval { .. } | Outline::Order) {
            return self.table(problem);
        }
        // The size of a value that owns memory is not known in advance.
        if !Job::<P>::HEAVY && states.is_some_and(|states| Job::<P>::bytes(states) <= CACHE_BYTES) {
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
    ) -> Result<Solved<'p, P>, Error> {
        Room::of::<P>().run(|| {
            let (budget, mut store) = (self.budget(), TopDown::new(problem, memo));
            budget.check()?;
            let value = store.solve(&problem.goal(), &budget)?;
            let stats = Stats::top_down(engine, store.counts.misses, store.counts.lookups, &budget);
            Ok(Solved::new(problem, value, stats, Box::new(store), budget))
        })
    }

    fn bottom_up<'p, P: Tabulate>(
        &self,
        engine: Engine,
        problem: &'p P,
    ) -> Result<Solved<'p, P>, Error>
    where
        T: Threading<P>,
    {
        Room::of::<P>().run(|| {
            let (shape, budget, goal) = (problem.shape(), self.budget(), problem.goal());
            budget.check()?;
            let (job, states) =
                (Job { problem, budget: &budget, crew: T::crew() }, shape.state_count(problem));
            let mut store = match engine {
                Engine::Table => shape.fill_table(job),
                _ => shape.roll_checkpoints(job),
            }?;
            let value = store.value(&goal, &budget)?;
            let value =
                value.ok_or_else(|| Error::invalid_shape(&goal, "the goal is not listed"))?;
            let stats =
                Stats::bottom_up(engine, store.evaluated().map(u128::from).or(states), &budget);
            Ok(Solved::new(problem, value, stats, store, budget))
        })
    }
}
