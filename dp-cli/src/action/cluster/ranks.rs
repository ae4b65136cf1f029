//! The life of one rank, from `MPI_Init` to `MPI_Finalize`.
//!
//! Rank 0 poses the problem first, and sends the files that it read. The others pose it from those.

use std::mem::ManuallyDrop;
use std::panic;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use dp_core::cluster::{Cluster, mpi};

use crate::action::request::Request;
use crate::failure::Failure;
use crate::launcher::{LAUNCH, Launch, RANK};
use crate::plugin::{Found, Instance};
use crate::session::Session;
use crate::session::ending::Grace;

struct Rank {
    cluster: Cluster,
    /// A panic must end the process, and with it the job; `MPI_Finalize` would wait for the others.
    universe: ManuallyDrop<mpi::environment::Universe>,
    grace: Grace,
}

impl Rank {
    fn join() -> Result<Self, Failure> {
        let grace = Grace::begin();
        let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled)
            .ok_or_else(|| Failure::internal("MPI was started twice"))?;
        let universe = ManuallyDrop::new(universe);
        let rank = Self { cluster: Cluster::new(&universe.world()), universe, grace };
        match *LAUNCH {
            // A program that does not understand its launcher runs as many jobs of one rank each.
            Some(Launch { processes, source, .. })
                if processes > 1 && rank.cluster.ranks() == 1 =>
            {
                rank.leave();
                Err(Failure::usage(format!(
                    "{processes} processes were launched ({source}={processes}), but they are not \
                     connected: each is an MPI job of one rank; use the mpirun of the MPI that this \
                     program was built with, or srun --mpi=pmix"
                )))
            }
            _ => {
                RANK.get_or_init(|| rank.cluster.rank());
                Ok(rank)
            }
        }
    }

    /// Waits until every rank has posed the problem, and solves it.
    fn solve<'i>(
        &self,
        instance: &Instance<'i>,
        session: &Session,
        with_solution: bool,
    ) -> Result<(Found<'i>, Duration), Failure> {
        self.cluster.each(|| Ok::<_, &str>(())).map_err(|error| session.failure(error.into()))?;
        let (solver, started) = (self.grace.cancelling(&session.solver), Instant::now());
        let with_solution = with_solution && instance.problem.has_solutions();
        let found = instance.problem.solve_on(&solver, &self.cluster, with_solution);
        Ok((found.map_err(|error| instance.failure(error, session))?, started.elapsed()))
    }

    fn leave(self) {
        drop(self.cluster);
        drop(ManuallyDrop::into_inner(self.universe));
    }
}

pub(super) fn solve(
    request: &Request<'_>,
    session: &Session,
    with_solution: bool,
    print: impl Fn(&Instance<'_>, Found<'_>, Duration, usize) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let rank = Rank::join()?;
    with_quiet_panics(|| {
        if rank.cluster.rank() > 0 {
            // Rank 0 knows of any failure. If this rank failed too, rank 0 could be killed before
            // it spoke.
            follow(rank, request, session, with_solution);
            return Ok(());
        }
        request.reader.relay.record();
        let (ranks, mut waiting) = (rank.cluster.ranks(), Some(rank));
        let outcome = request.pose(session, |instance| {
            let rank = waiting.take().expect("a task runs once");
            let shared = rank.cluster.share(|| Ok::<_, &str>(request.reader.relay.recorded()));
            let shared = shared.map(drop).map_err(|error| session.failure(error.into()));
            let solved = shared.and_then(|()| rank.solve(instance, session, with_solution));
            rank.leave();
            solved.and_then(|(found, time)| print(instance, found, time, ranks))
        });
        if let Some(rank) = waiting {
            let _ = rank.cluster.share(|| Err::<Vec<Vec<u8>>, _>("bad input"));
            rank.leave();
        }
        outcome
    })
}

fn follow(rank: Rank, request: &Request<'_>, session: &Session, with_solution: bool) {
    if let Ok(files) = rank.cluster.share(|| Ok::<_, &str>(Vec::new())) {
        request.reader.relay.replay(files);
        let posed = request.pose(session, |instance| {
            let _ = rank.solve(instance, session, with_solution);
            Ok(())
        });
        if let Err(failure) = posed {
            let _ = rank.cluster.each(|| Err::<(), _>(failure));
        }
    }
    rank.leave();
}

/// The cluster brings any rank's panic to rank 0, which reports it once. Only a panic that it did
/// not catch is shown here.
fn with_quiet_panics<T>(work: impl FnOnce() -> T) -> T {
    static MESSAGE: OnceLock<String> = OnceLock::new();
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|panic| drop(MESSAGE.set(panic.to_string()))));
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(work));
    panic::set_hook(hook);
    outcome.unwrap_or_else(|_| panic!("{}", MESSAGE.get().map_or("", String::as_str)))
}
