//! `--cluster`: one solve across the ranks of an MPI job, for which rank 0 reads and speaks.

#[cfg(feature = "mpi")]
mod ranks;

use std::time::Duration;

use dp_problems::Method;

use super::request::Request;
use crate::failure::Failure;
use crate::plugin::{Found, Instance};
use crate::session::Session;

/// Prints what was found, in that time, by so many ranks.
type Print<'a> = &'a dyn Fn(&Instance<'_>, Found<'_>, Duration, usize) -> Result<(), Failure>;

/// Solves the problem on every rank. Only rank 0 prints.
pub(super) fn solve(
    request: &Request<'_>,
    session: &Session,
    method: Method,
    with_solution: bool,
    print: Print<'_>,
) -> Result<(), Failure> {
    if !request.about().on_clusters {
        let able = request.plugins.iter().filter(|plugin| plugin.about.on_clusters);
        let name = request.about().name;
        return Err(Failure::usage(match &Vec::from_iter(able.map(|able| able.about.name))[..] {
            [] => format!("--cluster does not apply to {name}"),
            [only] => format!("--cluster applies to {only}, not to {name}"),
            [some @ .., last] => {
                format!("--cluster applies to {} and {last}, not to {name}", some.join(", "))
            }
        }));
    }
    if !matches!(method, Method::Auto | Method::Rolling) {
        return Err(Failure::usage(format!(
            "--cluster runs the rolling solver; leave out --solver {method} or --cluster"
        )));
    }
    across_ranks(request, session, with_solution, print)
}

#[cfg(feature = "mpi")]
use self::ranks::solve as across_ranks;

#[cfg(not(feature = "mpi"))]
fn across_ranks(_: &Request<'_>, _: &Session, _: bool, _: Print<'_>) -> Result<(), Failure> {
    Err(Failure::usage(
        "this program was built without MPI; install MPI and libclang (on Debian: libopenmpi-dev, \
         openmpi-bin and libclang-dev), then build it with dp-cli's mpi feature, as in: \
         cargo install --locked --path dp-cli --features mpi",
    ))
}
