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
use crate::engine::{Cell, Job};
use crate::runtime::memory;
use crate::solution::SolutionOf;
use crate::solution::assemble::assemble;
use crate::solution::record::{Event, Keep, Tracer};
use crate::{Error, Held, Subproblem};

/// A state, its value, its winning choices and its reads.
type Record<V> = (Cell, V, Vec<usize>, Vec<Cell>);

/// Encoded records, one after another.
struct Trail<'b> {
    bytes: Vec<u8>,
    steps: usize,
    held: Held<'b>,
}

/// Does this rank's part. Rank 0 gets the solution.
pub(super) fn solution<P: Subproblem<State = Cell, Value: Sendable>>(
    job: Job<'_, '_, P>,
    link: &Link<'_>,
    layout: Layout,
    kept: Checkpoints<P::Value>,
) -> Result<Option<SolutionOf<P>>, Error> {
    let (rank, goal) = (link.rank(), layout.turn((layout.rows, layout.columns)));
    let (mut entries, mut steps_below) = (vec![goal], 0);
    if rank + 1 < layout.bands {
        let mut bytes = Vec::new();
        link.receive(rank + 1, &mut bytes)?;
        (entries, steps_below) = link.decode(&mut &bytes[..])?;
    }
    let mut trail = Trail { bytes: Vec::new(), steps: steps_below, held: job.budget.hold(0)? };
    let exits = follow(job, link, &kept, entries, &mut trail)?;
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
    join(job, link, goal, &trail).map(Some)
}

/// Records every step in this band that `entries` lead to, and gives those that it reads above.
fn follow<P: Subproblem<State = Cell, Value: Sendable>>(
    job: Job<'_, '_, P>,
    link: &Link<'_>,
    kept: &Checkpoints<P::Value>,
    entries: Vec<Cell>,
    trail: &mut Trail<'_>,
) -> Result<Vec<Cell>, Error> {
    // States by their block. None reads a later block than its own, and `None` comes first.
    let mut waiting = BTreeMap::<Option<Cell>, Vec<Cell>>::new();
    for state in entries {
        waiting.entry(kept.locate(state)).or_default().push(state);
    }
    while let Some((block, mut pending)) = waiting.pop_last() {
        let Some(block) = block else { return Ok(pending) };
        link.check()?;
        let end = pending.iter().fold((0, 0), |end, &(i, j)| (i.max(end.0), j.max(end.1)));
        let mut store = kept.reopen(job, block, end)?;
        let (mut tracer, mut seen) =
            (Tracer::new(job.problem, &mut store, job.budget), HashSet::new());
        while let Some(state) = pending.pop() {
            if !seen.insert(state) {
                continue;
            }
            let value = tracer.replay(&state, Keep::Winner)?;
            let (mut choices, mut reads) = (SmallVec::<[_; 4]>::new(), SmallVec::<[_; 4]>::new());
            for event in tracer.events.drain(..) {
                match event {
                    Event::Read(read) => reads.push(read),
                    Event::Choice(position) => choices.push(position),
                    Event::Open(..) | Event::Close => {}
                }
            }
            trail.bytes.extend(link.encode(&(state, value, &choices[..], &reads[..]))?);
            trail.steps += 1;
            trail.held.resize((trail.bytes.len() + seen.allocation_size()) as u128)?;
            for read in reads.into_iter().rev() {
                match kept.locate(read) {
                    other if other != Some(block) => waiting.entry(other).or_default().push(read),
                    _ => pending.push(read),
                }
            }
        }
        store.free(job);
    }
    Ok(Vec::new())
}

fn join<P: Subproblem<State = Cell, Value: Sendable>>(
    job: Job<'_, '_, P>,
    link: &Link<'_>,
    goal: Cell,
    trail: &Trail<'_>,
) -> Result<SolutionOf<P>, Error> {
    let _index = job.budget.hold(trail.steps as u128 * size_of::<(Cell, usize)>() as u128)?;
    let (mut index, mut unread) = (memory::allocate(trail.steps)?, &trail.bytes[..]);
    while !unread.is_empty() {
        let start = trail.bytes.len() - unread.len();
        index.push((link.decode::<Record<P::Value>>(&mut unread)?.0, start));
    }
    index.sort_unstable();
    assemble(job.problem, goal, job.budget, |state, parts| {
        job.budget.check()?;
        let place = index.binary_search_by_key(&state, |&(state, _)| state);
        let place = place.map_err(|_| link.error(format!("no rank traced state {state:?}")))?;
        let (_, value, choices, reads): Record<_> =
            link.decode(&mut &trail.bytes[index[place].1..])?;
        parts.choices.extend(choices);
        parts.reads.extend(reads);
        Ok((state, value))
    })
}
