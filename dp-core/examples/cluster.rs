//! Aligns the bytes of two files across MPI ranks, with scores of our own.
//!
//! ```text
//! cargo build --release -p dp-core --features mpi --example cluster
//! mpirun -n 4 target/release/examples/cluster A B
//! ```

use std::process::ExitCode;

use dp_core::cluster::{Cluster, mpi};
use dp_core::{Context, Error, Shape, Solver, Stop, Subproblem, Tabulate, shape::Grid};

const GAP: i32 = -2;

struct Alignment<'a>(&'a [u8], &'a [u8]);

impl Subproblem for Alignment<'_> {
    type State = (usize, usize);
    type Value = i32;

    fn goal(&self) -> Self::State {
        (self.0.len(), self.1.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<i32, Stop> {
        if i == 0 || j == 0 {
            return Ok(GAP * (i + j) as i32);
        }
        let pair = if self.0[i - 1] == self.1[j - 1] { 1 } else { -1 };
        let moves = [((i - 1, j - 1), pair), ((i - 1, j), GAP), ((i, j - 1), GAP)];
        cx.max(moves, |cx, (before, score)| Ok(cx.get(before)? + score))
    }
}

impl Tabulate for Alignment<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

fn read_files() -> std::io::Result<[Vec<u8>; 2]> {
    let path = |n| std::env::args_os().nth(n).ok_or(std::io::Error::other("name two files"));
    Ok([std::fs::read(path(1)?)?, std::fs::read(path(2)?)?])
}

fn align(cluster: &Cluster) -> Result<(), Error> {
    let [a, b] = cluster.share(read_files)?;
    let outcome = cluster.solve(&Solver::new(), &Alignment(&a, &b))?;
    if let Some(solution) = outcome.solution {
        let pairs = solution.steps().filter(|step| step.choice() == Some(0)).count();
        println!("score {}, with {pairs} bytes paired", outcome.value);
    }
    Ok(())
}

fn main() -> ExitCode {
    let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled).unwrap();
    let cluster = Cluster::new(&universe.world());
    // Every rank gets the error, and one is enough to report it.
    match align(&cluster) {
        Err(error) if cluster.rank() == 0 => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
