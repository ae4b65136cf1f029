//! The order of jobs on one machine with the least total weighted tardiness.
//!
//! Jobs are placed from the last. A state is the set still to place, and when they will be done.

mod ours;
mod rpid;

use dp_benches::random::Random;

use crate::tours::members;

pub const MODELS: [&str; 2] =
    [include_str!("tardiness/ours.rs"), include_str!("tardiness/rpid.rs")];

#[derive(Clone)]
struct Job {
    length: u32,
    due: u32,
    weight: u32,
    /// The jobs that are no shorter, no sooner due and no weightier. Some optimal order has them
    /// all after this one.
    before: u64,
}

#[derive(Clone)]
pub struct Tardiness(Vec<Job>);

type Rest = (u64, u32);

impl Tardiness {
    /// Due dates are spread over 0.6 of the total length, and `late` of it before the end.
    pub fn random(len: usize, late: f64, random: &mut Random) -> Self {
        let lengths = random.numbers(len, 100);
        let total = lengths.iter().sum::<u64>() as f64;
        let job = |&length: &u64| Job {
            length: length as u32,
            due: (total * (0.7 - late) + random.below((0.6 * total) as u64) as f64) as u32,
            weight: 1 + random.below(10) as u32,
            before: 0,
        };
        let mut jobs: Vec<_> = lengths.iter().map(job).collect();
        jobs.sort_by_key(|job| (job.length, job.due, !job.weight));
        for (i, j) in (0..len).flat_map(|i| (i + 1..len).map(move |j| (i, j))) {
            let precedes = jobs[i].due <= jobs[j].due && jobs[i].weight >= jobs[j].weight;
            jobs[i].before |= u64::from(precedes) << j;
        }
        Self(jobs)
    }

    fn start(&self) -> Rest {
        ((1 << self.0.len()) - 1, self.0.iter().map(|job| job.length).sum())
    }

    /// Each job that may come last: the state without it, and what its lateness costs.
    #[inline]
    fn last_jobs(&self, (left, end): Rest) -> impl Iterator<Item = (usize, Rest, u32)> {
        members(left.into()).filter(move |&j| self.0[j].before & left == 0).map(move |j| {
            let Job { length, due, weight, .. } = self.0[j];
            (j, (left ^ 1 << j, end - length), weight * end.saturating_sub(due))
        })
    }

    /// Some job must come last.
    #[inline]
    fn least_cost(&self, rest: Rest) -> u32 {
        self.last_jobs(rest).map(|(_, _, cost)| cost).min().unwrap_or(0)
    }
}
