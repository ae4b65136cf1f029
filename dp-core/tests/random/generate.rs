//! Makes recurrences from a seed.

use std::marker::PhantomData;

use crate::kinds::Kind;
use crate::layouts::Layout;
use crate::recurrence::{Manner, Random, Term, Trap};

/// SplitMix64, which gives the same cases on every platform and with every dependency's version.
pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// What the terms of one recurrence may hold.
struct Style {
    /// The directions that its decisions take; both, for a game.
    maximizes: &'static [bool],
    largest: u64,
    fallible: bool,
    empty_decisions: bool,
}

impl Style {
    fn term(&self, dice: &mut Dice, readable: &[usize], depth: usize) -> Term {
        let terms = |dice: &mut Dice, count| {
            (0..count).map(|_| self.term(dice, readable, depth - 1)).collect()
        };
        match dice.below(if depth == 0 { 3 } else { 3 + 3 * depth }) {
            0 | 1 if !readable.is_empty() => Term::Read(dice.pick(readable)),
            0..3 if self.fallible && dice.one_in(6) => Term::Constant(None),
            0..3 if dice.one_in(10) => Term::Constant(Some(self.largest)),
            0..3 => Term::Constant(Some(self.largest.min(dice.below(3) as u64))),
            roll if roll % 2 == 0 => Term::Sum(terms(dice, 2)),
            _ => {
                let count = dice.pick(&[0, 1, 2, 2, 2, 2, 3, 3][(!self.empty_decisions).into()..]);
                let fallback = dice.one_in(5).then_some(self.largest.min(1));
                let max = dice.pick(self.maximizes);
                Term::Decide { max, choices: terms(dice, count), fallback }
            }
        }
    }
}

pub fn problem<L: Layout, V: Kind>(dice: &mut Dice, size: usize) -> Random<L, V> {
    let layout = L::roll(dice, size);
    let states = layout.states();
    let style = Style {
        maximizes: dice.pick(&[&[false][..], &[false], &[true], &[true], &[false, true]]),
        largest: V::LARGEST,
        fallible: V::FALLIBLE,
        empty_decisions: V::infeasible().is_some() || !V::RANKS,
    };
    let term = |(place, at)| {
        let readable: Vec<_> = (0..place).filter(|&k| layout.may_read(at, &states[k])).collect();
        let depth = dice.pick(&[1, 2, 2, 3]);
        style.term(dice, &readable, depth)
    };
    let terms = states.iter().enumerate().map(term).collect();
    let (goal, places) = (layout.goal(states.len()), states.iter().cloned().zip(0..).collect());
    Random { layout, states, places, goal, terms, trap: None, kind: PhantomData }
}

/// A trap at one of the reads in `terms`, if there is any.
pub fn trap(dice: &mut Dice, terms: &[Term]) -> Option<Trap> {
    let mut reads = Vec::new();
    for (at, term) in terms.iter().enumerate() {
        for part in term.parts() {
            if let Term::Read(read) = *part {
                reads.push((at, read));
            }
        }
    }
    let (at, read) = (!reads.is_empty()).then(|| dice.pick(&reads))?;
    let manner = dice.pick(&[Manner::PassesOn, Manner::PassesOnLate, Manner::Swallows]);
    Some(Trap { at, read, strays: dice.one_in(2), manner, sprung: false.into() })
}
