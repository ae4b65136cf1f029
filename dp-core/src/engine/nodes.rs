//! Trees and subsets: nodes in a known order, each with a few values, in one array.

mod ranks;

use std::borrow::Borrow;
use std::ops::Range;

use self::ranks::Ranks;
use super::careful::{ByCoords, Recurrence};
use super::{BoxedStore, Job, Request, Store, trial};
use crate::context::Reader;
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::runtime::memory;
use crate::runtime::pacer::Pacer;
use crate::shape::{AtNode, Coordinates, Coords, Outline, Plan, Subsets, Tree};
use crate::{Budget, Error, Stop, Subproblem, Tabulate};

/// Few enough that what they read stays in the cache once it has been asked for.
const NODES_AT_ONCE: usize = 256;

struct Earlier<'a, S, V, const ISA: u8> {
    at: S,
    ranks: &'a Ranks,
    labels: usize,
    values: &'a [V],
}

impl<S: Coordinates, V: Clone, const ISA: u8> Reader<S, V> for Earlier<'_, S, V, ISA> {
    const SIGNED_LANES: bool = ISA == AVX2;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        match self
            .ranks
            .place(state.to_coords(), self.labels)
            .and_then(|place| self.values.get(place))
        {
            Some(value) => Ok(value.clone()),
            None => Err(Stop::outside(self.at, state, self.ranks.rule)),
        }
    }
}

#[inline(always)]
fn nodes_kernel<P: Subproblem<State: Coordinates>, const ISA: u8>(
    problem: &P,
    ranks: &Ranks,
    stretch: Range<usize>,
    values: &mut [P::Value],
) -> Result<(), Error> {
    let labels = if P::State::LEN == 1 { 1 } else { P::State::LABELS.unwrap_or(ranks.labels) };
    for rank in stretch {
        let node = ranks.convert::<0>(rank);
        for label in 0..labels {
            let (at, place) = (P::State::from_coords([node, label, 0]), rank * labels + label);
            let mut cx = Earlier::<_, _, ISA> { at, ranks, labels, values: &values[..place] };
            values[place] = problem.solve(at, &mut cx).map_err(|stop| stop.into_error(at))?;
        }
    }
    Ok(())
}

vectorized! {
    fn solve_nodes<P: Subproblem<State: Coordinates>>(
        ranks: &Ranks, stretch: Range<usize>, values: &mut [P::Value],
    ) -> Result<(), Error> = nodes_kernel;
}

struct Array<V> {
    ranks: Ranks,
    values: Vec<V>,
}

impl<V: Clone> Store<Coords, V> for Array<V> {
    fn value(&mut self, &state: &Coords, _: &Budget) -> Result<Option<V>, Error> {
        Ok(self.ranks.place(state, self.ranks.labels).map(|place| self.values[place].clone()))
    }
}

/// Is shown the ranks about to be solved, and the values so far.
type Prepare<'p, V> = &'p dyn Fn(Range<usize>, &[V]);

fn fill<P: Subproblem<State: Coordinates>>(
    problem: &P,
    outline: &Outline,
    job: Job<'_, P::Value>,
    ranks: &Ranks,
    prepare: Prepare<'_, P::Value>,
) -> Result<Vec<P::Value>, Error> {
    let fault = |reason| Err(Error::invalid_shape(&problem.goal(), reason));
    if outline.height.is_some() != (P::State::LEN == 2 && P::State::LABELS.is_none()) {
        return fault(
            "`.labels(count)` is expected for the state `(usize, usize)`, and for no other",
        );
    }
    let mut values = job.reserve(ranks.len())?;
    if ranks.place(problem.goal().to_coords(), ranks.labels).is_none() {
        return fault("the goal lies past the last node or label");
    }
    let first = [ranks.convert::<0>(0), 0, 0];
    let filler = (problem as &dyn Recurrence<P::Value>).base_case(first, ranks.rule)?;
    job.budget.begin(ranks.nodes.try_into().ok());
    let (mut pacer, mut start) = (Pacer::new(job.budget, Job::<P::Value>::HEAVY), 0);
    while start < ranks.nodes {
        let end = ranks.nodes.min(start + pacer.allowance().min(NODES_AT_ONCE));
        prepare(start..end, &values);
        values.resize(end * ranks.labels, filler.clone());
        solve_nodes(job.budget.simd(), problem, ranks, start..end, &mut values)?;
        job.recount(0, &values[start * ranks.labels..])?;
        pacer.spend(end - start)?;
        start = end;
    }
    Ok(values)
}

impl<F: Fn(usize) -> I, I: IntoIterator<Item: Borrow<usize>>> Tree<F> {
    fn ranks<S: Coordinates>(&self) -> Ranks {
        let rule = "a node reads only the nodes below it, and its own earlier labels";
        Ranks::new::<S>(&self.outline, self.outline.width, true, rule)
    }

    /// In a large tree each child's value is a cache miss, and asked for together they overlap.
    fn fill<P: Subproblem<State: Coordinates>>(
        &self,
        problem: &P,
        job: Job<'_, P::Value>,
        ranks: &Ranks,
    ) -> Result<Vec<P::Value>, Error> {
        fill(problem, &self.outline, job, ranks, &|stretch, values| {
            for rank in stretch.filter(|_| size_of_val(values) > 1 << 20) {
                for child in (self.children)(ranks.convert::<0>(rank)) {
                    let place = ranks.place([*child.borrow(), 0, 0], ranks.labels);
                    memory::prefetch(values.as_ptr().wrapping_add(place.unwrap_or(0)));
                }
            }
        })
    }

    fn list(&self, ranks: &mut Ranks) -> Result<(), (usize, &'static str)> {
        ranks.list(&|node, visit| {
            (self.children)(node).into_iter().for_each(|child| visit(*child.borrow()))
        })
    }
}

impl<P, F, I> Plan<P> for Tree<F>
where
    P: Subproblem<State: AtNode>,
    F: Fn(usize) -> I,
    I: IntoIterator<Item: Borrow<usize>>,
{
    fn outline(&self) -> Outline {
        self.outline
    }

    fn state_count(&self, _: &P) -> Option<u128> {
        Some(self.ranks::<P::State>().len())
    }

    fn into_states(self, _: &P) -> impl Iterator<Item = P::State> {
        let mut ranks = self.ranks::<P::State>();
        // What is not a tree is reported when it is tabulated.
        let _ = self.list(&mut ranks);
        ranks.states()
    }

    fn into_index(self, _: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
        self.ranks::<P::State>().index()
    }

    fn tabulate<'p>(
        self,
        problem: &'p P,
        Request { job, .. }: Request<'_, P::Value>,
    ) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
        P: Tabulate,
    {
        let mut ranks = self.ranks::<P::State>();
        let values = match trial::attempt(job.budget, &mut || self.fill(problem, job, &ranks))? {
            Some(values) => values,
            None => {
                job.budget.charge(2 * ranks.nodes as u128 * size_of::<usize>() as u128)?;
                self.list(&mut ranks)
                    .map_err(|(node, reason)| Error::invalid_shape(&node, reason))?;
                self.fill(problem, job, &ranks)?
            }
        };
        Ok(Box::new(ByCoords(Box::new(Array { ranks, values }))))
    }
}

impl<const GROWING: bool> Subsets<GROWING> {
    fn ranks<S: Coordinates>(&self) -> Ranks {
        let rule = match GROWING {
            true => "a set reads only its supersets, and its own earlier labels",
            false => {
                "a set reads only its subsets, and its own earlier labels; for supersets add `.growing()`"
            }
        };
        let sets = if self.outline.width < usize::BITS as usize {
            1 << self.outline.width
        } else {
            usize::MAX
        };
        Ranks::new::<S>(&self.outline, sets, GROWING, rule)
    }
}

impl<P: Subproblem<State: AtNode>, const GROWING: bool> Plan<P> for Subsets<GROWING> {
    fn outline(&self) -> Outline {
        self.outline
    }

    fn state_count(&self, _: &P) -> Option<u128> {
        Some(self.ranks::<P::State>().len())
    }

    fn into_states(self, _: &P) -> impl Iterator<Item = P::State> {
        self.ranks::<P::State>().states()
    }

    fn into_index(self, _: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
        self.ranks::<P::State>().index()
    }

    fn tabulate<'p>(
        self,
        problem: &'p P,
        Request { job, .. }: Request<'_, P::Value>,
    ) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
        P: Tabulate,
    {
        let ranks = self.ranks::<P::State>();
        let values = fill(problem, &self.outline, job, &ranks, &|_, _| {})?;
        Ok(Box::new(ByCoords(Box::new(Array { ranks, values }))))
    }
}
