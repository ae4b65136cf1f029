//! The solution, traced from the last rank to the first and put together on rank 0.
//!
//! A state may read several others, so what passes up from a band is a set of states, and each
//! state's step is recorded once. Rank 0 then orders the steps as one machine would have.

use std::collections::BTreeMap;

use hashbrown::HashSet;
use smallvec::SmallVec;

use super::Sendable;
use super::checkpoints::Checkpoints;
use super::layout::Layout;
use super::link::Link;
use crate::engine::careful::ByCoords;
use crate::engine::grid::Lattice;
use crate::engine::{Cell, Job};
use crate::erased::Erased;
use crate::runtime::memory;
use crate::shape::{Coordinates, Coords};
use crate::solution::assemble::assemble;
use crate::solution::record::Tracer;
use crate::{Error, Held, Solution};

/// A state, its value, its winning choices and its reads.
type Record<V> = (Coords, V, Vec<usize>, Vec<Coords>);

/// Encoded records, one after another.
struct Trail<'b> {
    bytes: Vec<u8>,
    steps: usize,
    held: Held<'b>,
}

/// What a rank traces with.
pub(super) struct Tracing<'a, S, V> {
    pub(super) problem: &'a dyn Erased<S, V>,
    pub(super) job: Job<'a, V>,
    pub(super) lattice: &'a Lattice<'a, V>,
    pub(super) link: &'a Link<'a>,
}

/// Does this rank's part. Rank 0 gets the solution.
pub(super) fn solution<S: Coordinates, V: Clone + Sendable>(
    tracing: &Tracing<'_, S, V>,
    layout: Layout,
    kept: Checkpoints<V>,
    goal: Coords,
) -> Result<Option<Solution<S, V>>, Error> {
    let &Tracing { job, link, .. } = tracing;
    let rank = link.rank();
    let (mut entries, mut steps_below) = (vec![goal], 0);
    if rank + 1 < layout.bands {
        let mut bytes = Vec::new();
        link.receive(rank + 1, &mut bytes)?;
        (entries, steps_below) = link.decode(&mut &bytes[..])?;
    }
    let mut trail = Trail { bytes: Vec::new(), steps: steps_below, held: job.budget.hold(0)? };
    let exits = follow(tracing, &kept, entries, &mut trail)?;
    kept.free(job);
    if rank > 0 {
        link.send(rank - 1, &link.encode(&(exits, trail.steps))?)?;
        link.send(0, &trail.bytes)?;
        return Ok(None);
    }
    for from in 1..layout.bands {
        link.receive(from, &mut trail.bytes)?;
        trail.held.resize(trail.bytes.len() as u128)?;
    }
    join(tracing, goal, &trail).map(Some)
}

/// Records every step in this band that `entries` lead to, and gives those that it reads above.
fn follow<S: Coordinates, V: Clone + Sendable>(
    &Tracing { problem, job, lattice, link }: &Tracing<'_, S, V>,
    kept: &Checkpoints<V>,
    entries: Vec<Coords>,
    trail: &mut Trail<'_>,
) -> Result<Vec<Coords>, Error> {
    let cell = |state| {
        let [i, j, _] = lattice.frame.wrapping_offset(state);
        (i, j)
    };
    // States by their block. None reads a later block than its own, and `None` comes first.
    let mut waiting = BTreeMap::<Option<Cell>, Vec<Coords>>::new();
    for state in entries {
        waiting.entry(kept.locate(cell(state))).or_default().push(state);
    }
    while let Some((block, mut pending)) = waiting.pop_last() {
        let Some(block) = block else { return Ok(pending) };
        link.check()?;
        let last = pending
            .iter()
            .map(|&state| cell(state))
            .fold((0, 0), |last, (i, j)| (i.max(last.0), j.max(last.1)));
        let mut store = kept.reopen(job, lattice, block, last)?;
        let (mut by_state, mut seen) = (ByCoords(&mut store), HashSet::new());
        let mut tracer = Tracer::new(problem, &mut by_state, job.budget);
        while let Some(state) = pending.pop() {
            if !seen.insert(state) {
                continue;
            }
            let (mut choices, mut reads) = (Vec::new(), SmallVec::<[_; 4]>::new());
            let value = tracer
                .step(&S::from_coords(state), &mut choices, |read| reads.push(read.to_coords()))?;
            trail.bytes.extend(link.encode(&(state, value, &choices[..], &reads[..]))?);
            trail.steps += 1;
            trail.held.resize((trail.bytes.len() + seen.allocation_size()) as u128)?;
            for read in reads.into_iter().rev() {
                match kept.locate(cell(read)) {
                    other if other != Some(block) => waiting.entry(other).or_default().push(read),
                    _ => pending.push(read),
                }
            }
        }
        store.free(job);
    }
    Ok(Vec::new())
}

fn join<S: Coordinates, V: Sendable>(
    &Tracing { problem, job, link, .. }: &Tracing<'_, S, V>,
    goal: Coords,
    trail: &Trail<'_>,
) -> Result<Solution<S, V>, Error> {
    let _index = job.budget.hold(trail.steps as u128 * size_of::<(Coords, usize)>() as u128)?;
    let (mut index, mut unread) = (memory::allocate(trail.steps)?, &trail.bytes[..]);
    while !unread.is_empty() {
        let start = trail.bytes.len() - unread.len();
        index.push((link.decode::<Record<V>>(&mut unread)?.0, start));
    }
    index.sort_unstable();
    assemble(problem, goal, job.budget, |state, parts| {
        job.budget.check()?;
        let place = index.binary_search_by_key(&state, |&(state, _)| state);
        let place = place.map_err(|_| link.error(format!("no rank traced state {state:?}")))?;
        let (_, value, choices, reads): Record<_> =
            link.decode(&mut &trail.bytes[index[place].1..])?;
        parts.choices.extend(choices);
        parts.reads.extend(reads);
        Ok((S::from_coords(state), value))
    })
}
