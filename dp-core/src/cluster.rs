//! A [grid](crate::shape::Grid) recurrence, unchanged, across the ranks of an MPI communicator.
//!
//! The grid's shorter side is cut into one band for each rank. A rank solves its band chunk by
//! chunk on its own threads and vectors, and passes the far edge of each chunk to the next rank.
//! With `m <= n` and `p` ranks, each takes O(m·n / p) time, and O(m / p) space for the value or
//! O(n) for a solution.
//!
//! ```no_run
//! use dp_core::cluster::{Cluster, mpi};
//! use dp_core::{Solver, shape::Grid};
//!
//! let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled).unwrap();
//! let cluster = Cluster::new(&universe.world());
//! let (a, b) = cluster.share(|| std::io::Result::Ok((std::fs::read("a")?, std::fs::read("b")?)))?;
//!
//! let lcs = dp_core::from_fn((a.len(), b.len()), |(i, j): (usize, usize), cx| match (i, j) {
//!     (0, _) | (_, 0) => Ok(0u32),
//!     _ if a[i - 1] == b[j - 1] => Ok(cx.get((i - 1, j - 1))? + 1),
//!     _ => cx.max([(i - 1, j), (i, j - 1)], |cx, shorter| cx.get(shorter)),
//! });
//! let outcome = cluster.solve(&Solver::new(), &lcs.with_shape(Grid))?;
//! if let Some(solution) = outcome.solution {
//!     println!("{} in {} steps", outcome.value, solution.steps().len());
//! }
//! # Ok::<(), dp_core::Error>(())
//! ```

mod band;
mod checkpoints;
mod fault;
mod layout;
mod link;
mod machine;
mod trace;
mod wire;

use std::fmt::{self, Display};

/// The version of the `mpi` crate whose communicators [`Cluster::new`] takes.
pub use mpi;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Root};
pub use wire::Sendable;

use self::layout::Layout;
use self::link::Link;
use self::machine::Machine;
use crate::engine::{Cell, Job, grid};
use crate::runtime::memory;
use crate::shape::{Outline, Plan};
use crate::{Budget, Engine, Error, Solution, Solver, Stats, Tabulate, Threading, cost};

/// The ranks that solve a problem together.
///
/// Every rank must call the same methods in the same order, from a thread that may call MPI. No
/// other thread makes an MPI call, so [`Funneled`](mpi::Threading::Funneled) is enough. Drop the
/// cluster before MPI is finalized.
///
/// # Failures
///
/// An error, a limit or a panic on any rank ends the call with an error on every rank, and leaves
/// the cluster fit for the next call. Limits keep their type everywhere. Any other error keeps it
/// on the rank where it arose, and is [`Error::Rank`] on the others. If a rank is killed, the
/// launcher must end the rest, as `mpirun` and `srun --kill-on-bad-exit` do.
pub struct Cluster {
    /// A duplicate, so that no message of the caller's can be taken for one of ours.
    communicator: SimpleCommunicator,
    machine: Machine,
    rounds: std::cell::Cell<usize>,
}

/// What a [`Cluster`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<V> {
    /// The goal's value, on every rank.
    pub value: V,
    /// After [`Cluster::solve`], on rank 0: the same solution as on one machine.
    pub solution: Option<Solution<(usize, usize), V>>,
    /// The states of the whole grid, and the most memory and threads that any one rank used.
    pub stats: Stats,
}

impl Cluster {
    /// Joins the ranks of an intra-communicator, all of which must call this.
    pub fn new(communicator: &impl Communicator) -> Self {
        let communicator = communicator.duplicate();
        Self { machine: Machine::of(&communicator), communicator, rounds: 0.into() }
    }

    /// This process's rank, from 0.
    pub fn rank(&self) -> usize {
        self.communicator.rank() as usize
    }

    /// How many ranks there are.
    pub fn ranks(&self) -> usize {
        self.communicator.size() as usize
    }

    /// How many of them share this machine's memory, this one included.
    pub fn local_ranks(&self) -> usize {
        self.machine.ranks
    }

    /// Runs `work` on every rank. If it fails or panics on one, all get [`Error::Rank`], so none is
    /// left waiting for a rank that has given up.
    pub fn each<T, E: Display>(&self, work: impl FnOnce() -> Result<T, E>) -> Result<T, Error> {
        let failed = |error: E| Error::Rank { rank: self.rank(), message: error.to_string() };
        self.together(&Solver::new().budget(), |_| work().map_err(failed))
    }

    /// Runs `make` on rank 0 alone, and gives every rank its result: the way to read input once.
    /// It fails as [`each`](Self::each) does.
    pub fn share<T: Sendable, E: Display>(
        &self,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, Error> {
        let made = self.each(|| (self.rank() == 0).then(make).transpose())?;
        self.broadcast(0, made)
    }

    /// The goal's value. Every rank must give the same problem.
    ///
    /// The solver's limits hold for each rank. Where it sets none, ranks divide the cores and the
    /// memory that they share, and stay on one thread if MPI was started without threads.
    pub fn value<P, T>(&self, solver: &Solver<T>, problem: &P) -> Result<Outcome<P::Value>, Error>
    where
        P: Tabulate<State = (usize, usize), Value: Sendable>,
        T: Threading<P>,
    {
        let budget = self.machine.budget(solver);
        self.run(Job { problem, budget: &budget, crew: T::crew() }, false)
    }

    /// Like [`value`](Self::value), and rank 0 also gets the solution.
    pub fn solve<P, T>(&self, solver: &Solver<T>, problem: &P) -> Result<Outcome<P::Value>, Error>
    where
        P: Tabulate<State = (usize, usize), Value: Sendable>,
        T: Threading<P>,
    {
        let budget = self.machine.budget(solver);
        self.run(Job { problem, budget: &budget, crew: T::crew() }, true)
    }

    fn run<P: Tabulate<State = Cell, Value: Sendable>>(
        &self,
        job: Job<'_, '_, P>,
        with_solution: bool,
    ) -> Result<Outcome<P::Value>, Error> {
        let (layout, states) = self.plan(job, with_solution)?;
        let (end, solution) = self.together(job.budget, |link| {
            if self.rank() >= layout.bands {
                return Ok((None, None));
            }
            if !with_solution {
                return Ok((Some(band::sweep(job, link, layout, None)?), None));
            }
            let mut kept = checkpoints::Checkpoints::plan(job, layout, self.rank())?;
            let end = band::sweep(job, link, layout, Some(&mut kept))?;
            Ok((Some(end), trace::solution(job, link, layout, kept)?))
        })?;
        let value = self.broadcast(layout.bands - 1, end)?;
        if with_solution && cost::inspect(&value) == Some(cost::Condition::Overflowed) {
            return Err(Error::Overflow);
        }

        let mut stats = Stats::bottom_up(Engine::Rolling, states, job.budget);
        for [peak_bytes, threads] in self.gather([stats.peak_bytes, stats.threads]) {
            stats.peak_bytes = stats.peak_bytes.max(peak_bytes);
            stats.threads = stats.threads.max(threads);
        }
        Ok(Outcome { value, solution, stats })
    }

    /// The layout that all ranks agree on, and the number of states.
    fn plan<P: Tabulate<State = Cell>>(
        &self,
        job: Job<'_, '_, P>,
        with_solution: bool,
    ) -> Result<(Layout, Option<u128>), Error> {
        let (goal, states) = self.together(job.budget, |_| {
            let (shape, goal) = (job.problem.shape(), grid::interior(job.problem)?.end);
            match shape.outline() {
                Outline::Grid => Ok((goal, shape.state_count(job.problem))),
                _ => Err(Error::invalid_shape(&goal, "only a `Grid` can run on a cluster")),
            }
        })?;
        let tasks = self.gather([goal.0, goal.1, size_of::<P::Value>(), with_solution.into()]);
        if let Some(rank) = tasks.iter().position(|task| *task != tasks[0]) {
            let message = "it was given another problem, or made another call, than rank 0".into();
            return Err(Error::Rank { rank, message });
        }
        let [threads] = self.gather([job.threads(true)]).into_iter().max().unwrap_or([1]);
        Ok((Layout::new(goal, self.ranks(), threads, Job::<P>::HEAVY), states))
    }

    /// Runs `work` on every rank, and succeeds on all or on none. Whatever can fail runs in here,
    /// so that MPI's blocking collectives between these rounds are sure to be reached by all.
    fn together<T>(
        &self,
        budget: &Budget,
        work: impl FnOnce(&Link<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let round = self.rounds.replace(self.rounds.get().wrapping_add(1));
        Link::new(&self.communicator, round, budget).run(work)
    }

    /// Every rank's `numbers`.
    fn gather<const N: usize>(&self, numbers: [usize; N]) -> Vec<[usize; N]> {
        let mut all = vec![[0; N]; self.ranks()];
        self.communicator.all_gather_into(&numbers[..], all.as_flattened_mut());
        all
    }

    /// The `value` that rank `root` has.
    fn broadcast<T: Sendable>(&self, root: usize, value: Option<T>) -> Result<T, Error> {
        let (budget, value) = (Solver::new().budget(), value.filter(|_| self.rank() == root));
        let root = self.communicator.process_at_rank(root as mpi::Rank);
        let encode =
            |link: &Link<'_>| value.as_ref().map_or(Ok(Vec::new()), |value| link.encode(value));
        let mut bytes = self.together(&budget, encode)?;
        let mut len = bytes.len();
        root.broadcast_into(&mut len);
        self.together(&budget, |_| {
            if value.is_none() {
                bytes = memory::allocate(len)?;
                bytes.resize(len, 0);
            }
            Ok(())
        })?;
        bytes.chunks_mut(link::PIECE_BYTES).for_each(|piece| root.broadcast_into(piece));
        self.together(&budget, |link| value.map_or_else(|| link.decode(&mut &bytes[..]), Ok))
    }
}

impl fmt::Debug for Cluster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cluster = f.debug_struct("Cluster");
        cluster.field("rank", &self.rank()).field("ranks", &self.ranks()).finish_non_exhaustive()
    }
}
