//! The life of one rank, from `MPI_Init` to `MPI_Finalize`.

use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{LazyLock, OnceLock};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

use dp_core::Cancel;
use dp_core::cluster::{Cluster, mpi};
use dp_problems::Problem;

use super::launcher::Launch;
use super::{LAUNCH, RANK, Spread};
use crate::action::solve::Found;
use crate::adapter::{Adapter, Request};
use crate::failure::Failure;
use crate::session::Session;

static IN_MPI: AtomicBool = AtomicBool::new(false);
static STOP: LazyLock<Cancel> = LazyLock::new(Cancel::new);
/// The exit status for a time limit or an interrupt that has been reported already.
static ENDING: OnceLock<u8> = OnceLock::new();

/// Before another thread ends the process with `status`: lets the ranks leave MPI in good order,
/// if they can do so soon. They cannot while rank 0 waits for its input.
pub(crate) fn wind_down(status: u8) {
    if IN_MPI.load(SeqCst) {
        ENDING.get_or_init(|| status);
        STOP.cancel();
        thread::sleep(Duration::from_secs(2));
    }
}

pub(super) fn solve<A: Adapter>(
    request: &Request<A>,
    session: &Session,
    spread: &Spread<A>,
    with_solution: bool,
) -> Result<Option<Found<A>>, Failure> {
    IN_MPI.store(true, SeqCst);
    let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled)
        .ok_or_else(|| Failure::Internal("MPI was started twice".into()))?;
    // A panic must end the process, and with it the job; `MPI_Finalize` would wait for the others.
    let universe = ManuallyDrop::new(universe);
    let cluster = Cluster::new(&universe.world());
    let connected = check_connected(&cluster);
    let is_follower = connected.is_ok() && *RANK.get_or_init(|| cluster.rank()) > 0;
    let outcome = connected.and_then(|()| {
        with_quiet_panics(|| solve_on(&cluster, request, session, spread, with_solution))
    });
    drop(cluster);
    drop(ManuallyDrop::into_inner(universe));
    IN_MPI.store(false, SeqCst);
    if let Some(&status) = ENDING.get() {
        process::exit(status.into());
    }
    // Rank 0 knows of any failure. If another rank failed too, it could be killed before it spoke.
    if is_follower { Ok(None) } else { outcome }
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

/// A program that does not understand its launcher runs as many jobs of one rank each.
fn check_connected(cluster: &Cluster) -> Result<(), Failure> {
    match *LAUNCH {
        Some(Launch { processes, source, .. }) if processes > 1 && cluster.ranks() == 1 => {
            Err(Failure::Usage(format!(
                "{processes} processes were launched ({source}={processes}), but they are not \
                 connected: each is an MPI job of one rank; use the mpirun of the MPI that dp was \
                 built with, or srun --mpi=pmix"
            )))
        }
        _ => Ok(()),
    }
}

fn solve_on<A: Adapter>(
    cluster: &Cluster,
    request: &Request<A>,
    session: &Session,
    spread: &Spread<A>,
    with_solution: bool,
) -> Result<Option<Found<A>>, Failure> {
    let failure = |error: dp_core::Error| session.failure(error.into());
    let mut read = None;
    let pair = cluster.share(|| {
        let instance = read.insert(request.instance(session)).as_ref().map_err(|_| "bad input")?;
        let pair = (spread.sequences)(&instance.input);
        Ok::<_, &str>((pair.a.clone(), pair.b.clone()))
    });
    let (instance, (a, b)) = (read.transpose()?, pair.map_err(failure)?);
    let problem = cluster.each(move || (spread.pose)(&a, &b)).map_err(failure)?;

    let mut solver = session.solver.clone().cancel_on(&STOP);
    if let Some(bytes) = session.max_memory.filter(|_| session.memory_is_default) {
        solver = solver.max_memory(bytes / cluster.local_ranks());
    }
    let started = Instant::now();
    let answer = match with_solution {
        true => problem.solve_on(&solver, cluster),
        false => problem.value_on(&solver, cluster),
    };
    let (answer, time) = (answer.map_err(|error| session.failure(error))?, started.elapsed());
    Ok(instance.map(|instance| Found { instance, answer, time, ranks: Some(cluster.ranks()) }))
}
