//! A* search: always the state whose bound promises most.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Search;
use super::moves::{Moves, is_sampled};
use super::space::{Pulse, Space, Standing, SumOf};
use super::stock::{NONE, Stock};
use super::value::Sum;
use crate::{Error, Held};

/// The work of a move, in comparisons of two nodes.
const MOVE: u64 = 8;

/// A search that makes no more moves than this for each depth is quicker than any beam.
const MOVES_PER_DEPTH: u64 = 8;

struct Node<S, N> {
    state: S,
    cost: N,
    parent: u32,
    /// The place of the parent's move that led here.
    place: u32,
    /// The next node of the same group.
    next: u32,
    depth: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Waiting,
    Expanded,
    Dominated,
}

/// A node in the queue. The greatest has the best promise, and then the lowest `turn`.
struct Ticket<N> {
    promise: N,
    turn: u64,
}

impl<N: Sum> Ticket<N> {
    /// The deepest goes first, as the nearest to a solution. With no bound the shallowest does, so
    /// that a state is seldom expanded before its best path is known.
    fn new(promise: N, depth: u32, node: u32) -> Self {
        let rank = if promise == -N::WORST { depth } else { !depth };
        Self { promise, turn: u64::from(rank) << 32 | u64::from(node) }
    }
}

impl<N: Sum> Ord for Ticket<N> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        other.promise.order(self.promise).then(other.turn.cmp(&self.turn))
    }
}

impl<N: Sum> PartialOrd for Ticket<N> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<N: Sum> PartialEq for Ticket<N> {
    fn eq(&self, other: &Self) -> bool {
        self.turn == other.turn
    }
}

impl<N: Sum> Eq for Ticket<N> {}

pub(super) struct BestFirst<'a, P: Search> {
    space: Space<'a, P>,
    nodes: Stock<'a, Node<P::State, SumOf<P>>>,
    statuses: Stock<'a, Status>,
    /// For each group, its hash and its newest node.
    groups: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    queue: BinaryHeap<Ticket<SumOf<P>>>,
    /// The memory of `groups` and `queue`.
    held: Held<'a>,
    /// In comparisons of two nodes.
    work: u64,
    deepest: u32,
    /// How many more nodes the bound has ruled out than dominance has.
    lead_of_bound: i64,
    /// Whether a state was met at two depths.
    pub(super) is_uneven: bool,
}

/// hashbrown takes the bucket from the low bits of a hash, and a tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<'a, P: Search> BestFirst<'a, P> {
    pub(super) fn new(space: Space<'a, P>) -> Result<Self, Error> {
        let mut search = Self {
            space,
            nodes: Stock::new(space.budget)?,
            statuses: Stock::new(space.budget)?,
            groups: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            queue: BinaryHeap::new(),
            held: space.budget.hold(0)?,
            work: 0,
            deepest: 0,
            lead_of_bound: 0,
            is_uneven: false,
        };
        let (state, cost) = (space.problem.goal(), Sum::ZERO);
        let goal = Node { state, cost, parent: NONE, place: 0, next: NONE, depth: 0 };
        search.offer(goal, Sum::WORST)?;
        Ok(search)
    }

    /// Goes on for about this many `moves`, and more while it gets deeper. Returns whether the best solution is proven.
    pub(super) fn run(
        &mut self,
        standing: &mut Standing<SumOf<P>>,
        moves: u64,
    ) -> Result<bool, Error> {
        let (until, mut last_move) = (self.work.saturating_add(moves.saturating_mul(MOVE)), None);
        let outcome = self.expand(standing, until, &mut last_move);
        if let Some((node, place)) = last_move {
            standing.path = self.path_to(node);
            standing.path.push(place);
        }
        if !outcome? {
            return Ok(false);
        }
        self.prove(standing).map(|()| true)
    }

    fn expand(
        &mut self,
        standing: &mut Standing<SumOf<P>>,
        until: u64,
        last_move: &mut Option<(u32, u32)>,
    ) -> Result<bool, Error> {
        let (space, mut moves, mut pulse) = (self.space, Moves::new(self.space), Pulse::new());
        while self.work < until.saturating_add(u64::from(self.deepest) * MOVES_PER_DEPTH * MOVE) {
            let Some(ticket) = self.queue.pop().filter(|next| next.promise < standing.best) else {
                return Ok(true);
            };
            standing.bound = standing.bound.greater(ticket.promise);
            let parent = ticket.turn as u32;
            let status = &mut self.statuses[parent as usize];
            if *status == Status::Dominated {
                continue;
            }
            *status = Status::Expanded;
            let Node { ref state, cost: so_far, depth, .. } = self.nodes[parent as usize];
            if standing.suspects(depth as usize) {
                space.refuse_cycle(&mut self.path_to(parent).into_iter())?;
            }
            moves.list(state, None)?;
            if is_sampled(standing.expanded) {
                moves.sample(state, parent as usize)?;
            }
            // The bound so far is all that there is to prove yet.
            let is_bounded = standing.bound >= space.scale.least;
            moves.prove(state, if is_bounded { standing.bound - so_far } else { Sum::WORST })?;
            self.deepest = self.deepest.max(depth);
            standing.expanded += 1;
            for (place, step, read) in moves.drain() {
                pulse.beat(space, standing)?;
                let cost = so_far + step;
                if let Some(state) = read {
                    let node = Node { state, cost, parent, place, next: NONE, depth: depth + 1 };
                    self.offer(node, standing.best)?;
                } else if cost < standing.best {
                    (standing.best, *last_move) = (cost, Some((parent, place)));
                }
            }
        }
        Ok(false)
    }

    /// Queues `node` unless another dominates it or it cannot beat `best`.
    #[inline(always)]
    fn offer(&mut self, mut node: Node<P::State, SumOf<P>>, best: SumOf<P>) -> Result<(), Error> {
        let Self { space, nodes, statuses, .. } = self;
        self.work += MOVE;
        // Whichever test has ruled out more goes first.
        let early = (self.lead_of_bound > 0).then(|| space.promise(&node.state, node.cost));
        if early.is_some_and(|promise| promise >= best) {
            self.lead_of_bound += 1;
            return Ok(());
        }
        let hash = self.hasher.hash_one(space.problem.group(&node.state)) as u32;
        let mut newest = self.groups.find_mut(spread(hash), |&(other, first)| {
            other == hash && space.are_grouped(&nodes[first as usize].state, &node.state)
        });
        // At equal costs, a node gives way only to one as deep. Otherwise a state could dominate
        // the very one through which its best path goes.
        let beats = |a: &Node<_, SumOf<P>>, b: &Node<_, SumOf<P>>| {
            (a.cost < b.cost || a.cost == b.cost && a.depth >= b.depth)
                && space.covers(&a.state, &b.state)
        };
        node.next = newest.as_ref().map_or(NONE, |group| group.1);
        let (mut at, mut beats_any) = (node.next, false);
        while let Some(other) = nodes.get(at as usize) {
            self.work += 1;
            self.is_uneven |= other.depth != node.depth && other.state == node.state;
            if beats(other, &node) {
                self.lead_of_bound -= 1;
                return Ok(());
            }
            beats_any |= beats(&node, other);
            at = other.next;
        }
        let promise = early.unwrap_or_else(|| space.promise(&node.state, node.cost));
        if promise >= best {
            self.lead_of_bound += 1;
            return Ok(());
        }
        let (index, ticket) = (nodes.len(), Ticket::new(promise, node.depth, nodes.len() as u32));
        nodes.own(P::state_heap_bytes(&node.state))?;
        nodes.push(node)?;
        statuses.push(Status::Waiting)?;
        let mut before = index;
        while let Some(other) = nodes.get(nodes[before].next as usize).filter(|_| beats_any) {
            let at = nodes[before].next as usize;
            if beats(&nodes[index], other) {
                (nodes[before].next, statuses[at]) = (other.next, Status::Dominated);
            } else {
                before = at;
            }
        }
        let is_new = newest.as_mut().map(|group| group.1 = index as u32).is_none();
        if self.queue.len() == self.queue.capacity() || self.groups.len() == self.groups.capacity()
        {
            self.grow()?;
        }
        if is_new {
            self.groups.insert_unique(spread(hash), (hash, index as u32), |group| spread(group.0));
        }
        self.queue.push(ticket);
        Ok(())
    }

    /// Makes room for a group and a ticket, counting the old and the new table while both exist.
    #[cold]
    #[inline(never)]
    fn grow(&mut self) -> Result<(), Error> {
        let (queued, table) = (self.queue.len(), self.groups.allocation_size());
        let tickets = self.queue.capacity().max(queued + queued / 4 + 16);
        let queue_bytes = tickets * size_of::<Ticket<SumOf<P>>>();
        let tables = if self.groups.len() == self.groups.capacity() { 3 } else { 1 };
        let bytes = queue_bytes as u128 + tables * table as u128;
        self.held.resize(bytes)?;
        let queue = self.queue.try_reserve_exact(tickets - queued);
        if queue.is_err() || self.groups.try_reserve(1, |group| spread(group.0)).is_err() {
            return Err(Error::out_of_memory(bytes));
        }
        self.held.resize((queue_bytes + self.groups.allocation_size()) as u128)
    }

    /// Tests every expanded state at the value that the proof rests on, which is only now known.
    fn prove(&self, standing: &Standing<SumOf<P>>) -> Result<(), Error> {
        let (space, mut moves, mut pulse) = (self.space, Moves::new(self.space), Pulse::new());
        for (node, &status) in self.nodes.iter().zip(&*self.statuses) {
            if status == Status::Expanded && standing.best != Sum::WORST {
                pulse.beat(space, standing)?;
                moves.list(&node.state, None)?;
                moves.prove_at(&node.state, standing.best - node.cost)?;
            }
        }
        Ok(())
    }

    fn path_to(&self, node: u32) -> Vec<u32> {
        let mut node = &self.nodes[node as usize];
        let mut path = vec![0; node.depth as usize];
        for place in path.iter_mut().rev() {
            (*place, node) = (node.place, &self.nodes[node.parent as usize]);
        }
        path
    }
}
