//! `--cluster`: one solve across the ranks of an MPI job, for which rank 0 reads and speaks.

mod launcher;
#[cfg(feature = "mpi")]
mod ranks;

use std::sync::{LazyLock, OnceLock};
use std::time::Duration;

use dp_problems::{InputError, Method};

use self::launcher::Launch;
#[cfg(feature = "mpi")]
pub(crate) use self::ranks::wind_down;
use crate::action::solve::Found;
use crate::adapter::{Adapter, Request};
use crate::failure::Failure;
use crate::input::Sequences;
use crate::session::Session;

/// How a problem on two sequences reaches the ranks that do not read the input.
#[cfg_attr(not(feature = "mpi"), expect(dead_code))]
pub(crate) struct Spread<A: Adapter> {
    pub(crate) sequences: fn(&A::Input) -> &Sequences,
    pub(crate) pose: Pose<A::Problem>,
}

type Pose<P> = fn(&[u32], &[u32]) -> Result<P, InputError>;

/// How a launcher started this process, if one did and `--cluster` was given. It is read before the
/// arguments are parsed, so that a mistake in them is also reported once.
static LAUNCH: LazyLock<Option<Launch>> = LazyLock::new(|| {
    let mut flags = std::env::args_os().take_while(|argument| argument != "--");
    flags.any(|flag| flag == "--cluster").then(|| Launch::of(|name| std::env::var(name).ok()))?
});

/// This process's rank, once MPI has told it.
static RANK: OnceLock<usize> = OnceLock::new();

/// Whether a launcher relays the output. It may lend a terminal whatever the output's real end is.
pub(crate) fn is_relayed() -> bool {
    LAUNCH.is_some()
}

/// Whether it is for rank 0, and not this process, to say why the command ends. If so, this gives
/// it the time to, since launchers kill all ranks when one fails.
pub(crate) fn defer_to_rank_0() -> bool {
    let rank = RANK.get().copied().or(LAUNCH.as_ref().map(|launch| launch.rank));
    let defers = rank.is_some_and(|rank| rank > 0);
    if defers {
        std::thread::sleep(Duration::from_secs(3));
    }
    defers
}

/// Solves the problem on every rank. Only rank 0 gets the answer.
pub(crate) fn solve<A: Adapter>(
    request: &Request<A>,
    session: &Session,
    method: Method,
    with_solution: bool,
) -> Result<Option<Found<A>>, Failure> {
    let spread = A::CLUSTER.ok_or_else(|| {
        let name = A::ABOUT.name;
        Failure::Usage(format!("--cluster applies to lcs, edit-distance and scs, not to {name}"))
    })?;
    if !matches!(method, Method::Auto | Method::Rolling) {
        return Err(Failure::Usage(format!(
            "--cluster runs the rolling solver; leave out --solver {method} or --cluster"
        )));
    }
    ranks::solve(request, session, &spread, with_solution)
}

#[cfg(not(feature = "mpi"))]
mod ranks {
    use super::*;

    pub(super) fn solve<A: Adapter>(
        _: &Request<A>,
        _: &Session,
        _: &Spread<A>,
        _: bool,
    ) -> Result<Option<Found<A>>, Failure> {
        Err(Failure::Usage(
            "this dp was built without MPI; install MPI and libclang (on Debian: libopenmpi-dev, \
             openmpi-bin and libclang-dev), then in dp's source folder run: \
             cargo install --locked --path dp-cli --features mpi"
                .into(),
        ))
    }
}
