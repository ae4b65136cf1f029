//! A [grid](crate::shape::Grid) recurrence, with any properties and goals, unchanged, across the ranks of an MPI communicator.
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
use crate::engine::grid::Lattice;
use crate::engine::grid::store::GridStore;
use crate::engine::harvest::Harvest;
use crate::engine::{Job, Store};
use crate::goals::Best;
use crate::runtime::memory;
use crate::shape::{Coordinates, Coords, Plan, Point};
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
pub struct Outcome<V, S = (usize, usize)> {
    /// The goal's value, on every rank.
    pub value: V,
    /// After [`Cluster::solve`], on rank 0: the same solution as on one machine.
    pub solution: Option<Solution<S, V>>,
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
    pub fn value<P, T>(
        &self,
        solver: &Solver<T>,
        problem: &P,
    ) -> Result<Outcome<P::Value, P::State>, Error>
    where
        P: Tabulate<State: Point, Value: Sendable>,
        T: Threading<P>,
    {
        let budget = self.machine.budget(solver);
        self.run(problem, Job { budget: &budget, traits: T::traits() }, false)
    }

    /// Like [`value`](Self::value), and rank 0 also gets the solution.
    pub fn solve<P, T>(
        &self,
        solver: &Solver<T>,
        problem: &P,
    ) -> Result<Outcome<P::Value, P::State>, Error>
    where
        P: Tabulate<State: Point, Value: Sendable>,
        T: Threading<P>,
    {
        let budget = self.machine.budget(solver);
        self.run(problem, Job { budget: &budget, traits: T::traits() }, true)
    }

    fn run<P: Tabulate<State: Point, Value: Sendable>>(
        &self,
        problem: &P,
        job: Job<'_, P::Value>,
        with_solution: bool,
    ) -> Result<Outcome<P::Value, P::State>, Error> {
        let (lattice, states, goal, best) = self.together(job.budget, |_| {
            job.traits.room.run(|| {
                let (shape, goal) = (problem.shape(), problem.goal());
                let (outline, states) = (shape.outline(), shape.state_count(problem));
                let refusal =
                    || Err(Error::invalid_shape(&goal, "only a `Grid` can run on a cluster"));
                let lattice = shape.into_lattice(problem).unwrap_or_else(refusal);
                let lattice = lattice
                    .map_err(|error| error.with_detail(format_args!("found `{outline}`")))?;
                Ok((lattice, states, goal, problem.goals().0))
            })
        })?;
        let layout = self.plan(job, &lattice, [with_solution, best.is_some()])?;
        let has_band = self.rank() < layout.bands;
        let mut harvest = Harvest::of_goals(best.as_ref());
        let kept = self.together(job.budget, |link| {
            lattice.begin(job, &mut harvest)?;
            let plan = || checkpoints::Checkpoints::plan(job, &lattice, layout, self.rank());
            let mut kept = (has_band && with_solution).then(plan).transpose()?;
            if has_band {
                job.traits
                    .room
                    .run(|| band::sweep(job, &lattice, (link, layout), &harvest, kept.as_mut()))?;
            }
            Ok(kept)
        })?;
        let (root, value) = self.answer(job, &lattice, harvest, goal, best)?;
        if with_solution && cost::inspect(&value) == Some(cost::Condition::Overflowed) {
            return Err(Error::Overflow);
        }
        let solution = self.together(job.budget, |link| {
            let tracing = trace::Tracing { problem, job, lattice: &lattice, link };
            job.traits
                .room
                .run(|| kept.map_or(Ok(None), |kept| trace::solution(&tracing, layout, kept, root)))
        })?;

        let mut stats = Stats::bottom_up(Engine::Rolling, states, job.budget);
        for [peak_bytes, threads] in self.gather([stats.peak_bytes, stats.threads]) {
            stats.peak_bytes = stats.peak_bytes.max(peak_bytes);
            stats.threads = stats.threads.max(threads);
        }
        Ok(Outcome { value, solution, stats })
    }

    /// The goal or the best of the goals, and its value, from what each rank has harvested.
    fn answer<S: Coordinates, V: Clone + Sendable>(
        &self,
        job: Job<'_, V>,
        lattice: &Lattice<'_, V>,
        harvest: Harvest<V>,
        goal: S,
        best: Option<Best<S, V>>,
    ) -> Result<(Coords, V), Error> {
        let mut crop = harvest.into_crop();
        let mut own = crop.leader.take().or(crop.single().map(|value| (goal.to_coords(), value)));
        let mut offers = Vec::new();
        for (rank, [has_one]) in self.gather([own.is_some().into()]).into_iter().enumerate() {
            if has_one == 1 {
                offers.push(self.broadcast(rank, own.take_if(|_| rank == self.rank()))?);
            }
        }
        self.together(job.budget, |_| {
            // If no rank has a goal, they all lie outside the region.
            let mut store = GridStore::empty(lattice, job);
            let mut base_case = |state: &S| store.value(&state.to_coords(), job.budget);
            let Some(best) = best else {
                let value =
                    offers.pop().map_or_else(|| base_case(&goal), |offer| Ok(Some(offer.1)))?;
                return Ok((
                    goal.to_coords(),
                    value.ok_or_else(|| Error::invalid_shape(&goal, "no rank solved it"))?,
                ));
            };
            let mut leader = None;
            offers.iter().for_each(|(at, value)| best.judge.offer(&mut leader, *at, value));
            leader.map_or_else(
                || {
                    best.search(job.budget, &mut base_case)
                        .map(|(state, value)| (state.to_coords(), value))
                },
                Ok,
            )
        })
    }

    /// The layout that all ranks agree on.
    fn plan<V: Clone>(
        &self,
        job: Job<'_, V>,
        lattice: &Lattice<'_, V>,
        call: [bool; 2],
    ) -> Result<Layout, Error> {
        let ((m, n), [with_solution, has_goals]) = (lattice.all().end, call.map(usize::from));
        let tasks = self.gather([
            m,
            n,
            lattice.reach,
            lattice.depth(),
            size_of::<V>(),
            with_solution,
            has_goals,
        ]);
        if let Some(rank) = tasks.iter().position(|task| *task != tasks[0]) {
            let message = "it was given another problem, or made another call, than rank 0".into();
            return Err(Error::Rank { rank, message });
        }
        let [threads] = self.gather([job.threads(true)]).into_iter().max().unwrap_or([1]);
        Ok(Layout::new((m, n), self.ranks(), threads, Job::<V>::HEAVY))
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
