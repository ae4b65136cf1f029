//! What a top-down engine remembers: nothing, a hash table, or an array.

mod local_hash;

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;

use self::local_hash::Nearby;
use crate::runtime::memory;
use crate::{Budget, Error, Subproblem};

pub(crate) trait Memo<P: Subproblem> {
    /// The value, or else a hint that saves `remember` from finding the state's place again.
    fn recall(&self, state: &P::State) -> Result<P::Value, u64>;

    /// Stores the value of a state that `recall` did not have. The error is boxed to keep the frames
    /// of a deep recursion small.
    fn remember(
        &mut self,
        state: P::State,
        hint: u64,
        value: &P::Value,
        budget: &Budget,
    ) -> Result<(), Box<Error>>;
}

pub(crate) struct Forgetful;

impl<P: Subproblem> Memo<P> for Forgetful {
    fn recall(&self, _: &P::State) -> Result<P::Value, u64> {
        Err(0)
    }

    fn remember(
        &mut self,
        _: P::State,
        _: u64,
        _: &P::Value,
        _: &Budget,
    ) -> Result<(), Box<Error>> {
        Ok(())
    }
}

pub(crate) struct Hashed<S, V> {
    table: HashTable<(S, V)>,
    hasher: Nearby,
}

impl<S: Eq + Hash, V> Hashed<S, V> {
    pub(crate) fn new() -> Self {
        Self { table: HashTable::new(), hasher: Nearby::default() }
    }

    /// The value, or else the state's hash.
    #[inline(always)]
    pub(super) fn find(&self, state: &S) -> Result<&V, u64> {
        let hash = self.hasher.hash_one(state);
        self.table.find(hash, |entry| entry.0 == *state).map(|entry| &entry.1).ok_or(hash)
    }

    /// Counts the old and the new table while both exist.
    #[cold]
    fn grow(&mut self, budget: &Budget) -> Result<(), Error> {
        let old = self.table.allocation_size();
        budget.hold(2 * old as u128).and_then(|_doubled| {
            let grown = self.table.try_reserve(1, |entry| self.hasher.hash_one(&entry.0));
            grown.map_err(|_| Error::out_of_memory(2 * old as u128))
        })?;
        budget.exchange(old, self.table.allocation_size())
    }

    pub(super) fn len(&self) -> usize {
        self.table.len()
    }
}

impl<P: Subproblem> Memo<P> for Hashed<P::State, P::Value> {
    #[inline(always)]
    fn recall(&self, state: &P::State) -> Result<P::Value, u64> {
        self.find(state).cloned()
    }

    #[inline(always)]
    fn remember(
        &mut self,
        state: P::State,
        hash: u64,
        value: &P::Value,
        budget: &Budget,
    ) -> Result<(), Box<Error>> {
        budget.exchange(0, P::state_heap_bytes(&state) + P::value_heap_bytes(value))?;
        if self.table.len() == self.table.capacity() {
            self.grow(budget)?;
        }
        self.table
            .insert_unique(hash, (state, value.clone()), |entry| self.hasher.hash_one(&entry.0));
        Ok(())
    }
}

const NO_PLACE: u64 = u64::MAX;

/// An array, which is allocated only once enough of the shape has been visited, so that a sparse
/// search never pays for the whole table. Until then, and outside the shape, states are hashed.
pub(crate) struct Dense<P: Subproblem, I> {
    array: Vec<Option<P::Value>>,
    index: I,
    len: u128,
    hashed: Hashed<P::State, P::Value>,
    /// The size of `hashed` past which the array is tried.
    array_at: usize,
}

impl<P: Subproblem, I: Fn(&P::State) -> Option<usize>> Dense<P, I> {
    pub(crate) fn new(len: u128, index: I) -> Self {
        let array_at = (len / 1024).try_into().unwrap_or(usize::MAX);
        Self { array: Vec::new(), index, len, hashed: Hashed::new(), array_at }
    }

    #[inline(always)]
    fn place(&self, state: &P::State) -> Option<usize> {
        // An index may overflow for a shape that does not fit in memory.
        if self.array.is_empty() {
            return None;
        }
        (self.index)(state).filter(|&place| place < self.array.len())
    }

    #[cold]
    #[inline(never)]
    fn recall_hashed(&self, state: P::State) -> Option<P::Value> {
        self.hashed.find(&state).ok().cloned()
    }

    #[inline(never)]
    fn remember_hashed(
        &mut self,
        state: P::State,
        value: P::Value,
        budget: &Budget,
    ) -> Result<(), Box<Error>> {
        // The array may have come into being since the state was looked up.
        if let Some(place) = self.place(&state) {
            return self.remember(state, place as u64, &value, budget);
        }
        let hash = self.hashed.hasher.hash_one(&state);
        Memo::<P>::remember(&mut self.hashed, state, hash, &value, budget)?;
        if self.hashed.len() > self.array_at {
            self.try_array(budget)?;
        }
        Ok(())
    }

    #[cold]
    fn try_array(&mut self, budget: &Budget) -> Result<(), Error> {
        self.array_at = usize::MAX;
        let bytes = self.len.saturating_mul(size_of::<Option<P::Value>>().max(1) as u128);
        // The stack needs room too.
        if bytes > budget.spare_bytes() as u128 / 8 * 7 {
            return Ok(());
        }
        let Ok(mut array) = memory::allocate(self.len as usize) else { return Ok(()) };
        budget.charge(bytes)?;
        memory::fill(&mut array, self.len as usize, &None, budget)?;
        let (index, len) = (&self.index, array.len());
        let place = |state: &_| index(state).filter(|&place| place < len);
        for (state, value) in self.hashed.table.extract_if(|entry| place(&entry.0).is_some()) {
            if let Some(place) = place(&state) {
                array[place] = Some(value);
            }
        }
        self.array = array;
        Ok(())
    }
}

impl<P: Subproblem, I: Fn(&P::State) -> Option<usize>> Memo<P> for Dense<P, I> {
    #[inline(always)]
    fn recall(&self, state: &P::State) -> Result<P::Value, u64> {
        match self.place(state) {
            Some(place) => self.array[place].clone().ok_or(place as u64),
            // By value, so that the usual path can keep the state in registers.
            None => self.recall_hashed(state.clone()).ok_or(NO_PLACE),
        }
    }

    #[inline(always)]
    fn remember(
        &mut self,
        state: P::State,
        place: u64,
        value: &P::Value,
        budget: &Budget,
    ) -> Result<(), Box<Error>> {
        let Some(cell) = self.array.get_mut(place as usize) else {
            return self.remember_hashed(state, value.clone(), budget);
        };
        *cell = Some(value.clone());
        Ok(budget.exchange(0, P::value_heap_bytes(value))?)
    }
}
