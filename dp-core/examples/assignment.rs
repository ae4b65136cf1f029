//! A bitmask as the state, in an order of the problem's own: one job each, for the least pay.

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate, shape::Order};

/// What each worker asks for each job.
struct Assignment<const N: usize>([[u32; N]; N]);

impl<const N: usize> Subproblem for Assignment<N> {
    /// The jobs that the first few workers share between them.
    type State = usize;
    type Value = u32;

    fn goal(&self) -> usize {
        (1 << N) - 1
    }

    fn solve(&self, jobs: usize, cx: &mut impl Context<Self>) -> Result<u32, Stop> {
        let Some(last_worker) = (jobs.count_ones() as usize).checked_sub(1) else { return Ok(0) };
        let open = (0..N).filter(|job| jobs & 1 << job != 0);
        cx.min(open, |cx, job| Ok(cx.get(jobs ^ 1 << job)? + self.0[last_worker][job]))
    }
}

impl<const N: usize> Tabulate for Assignment<N> {
    fn shape(&self) -> impl Shape<Self> {
        Order::new(0..1 << N).indexed(1 << N, |&jobs| jobs)
    }
}

fn main() -> Result<(), dp_core::Error> {
    let pay = Assignment([[9, 2, 7, 8], [6, 4, 3, 7], [5, 8, 1, 8], [7, 6, 9, 4]]);
    let solution = dp_core::table(&pay)?.solution()?;
    for step in solution.steps().rev() {
        if let Some(before) = step.reads().next() {
            let job = (step.state() ^ before.state()).ilog2();
            println!("worker {} takes job {job}", before.state().count_ones());
        }
    }
    println!("total: {}", solution.value());
    Ok(())
}
