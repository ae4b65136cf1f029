//! A recurrence as data: a term for each state. Terms name states by their place in a list.

use std::collections::HashMap;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

use crate::kinds::Kind;
use crate::layouts::Layout;

/// A value of any kind, as a number. `None` is infeasible.
pub type Worth = Option<u64>;

#[derive(Debug)]
pub enum Term {
    Constant(Worth),
    Read(usize),
    Sum(Vec<Term>),
    /// It is worth `fallback` if no choice is feasible.
    Decide {
        max: bool,
        choices: Vec<Term>,
        fallback: Worth,
    },
}

impl Term {
    /// This term and all those inside it.
    pub fn parts(&self) -> Vec<&Term> {
        let inner = match self {
            Term::Sum(terms) | Term::Decide { choices: terms, .. } => &terms[..],
            _ => &[],
        };
        [self].into_iter().chain(inner.iter().flat_map(Term::parts)).collect()
    }
}

/// A `Stop` in place of one read, and a way of mishandling it.
#[derive(Debug)]
pub struct Trap {
    pub at: usize,
    pub read: usize,
    /// Whether the state reads itself, so that the engine stops, or else makes a stop of its own.
    pub strays: bool,
    pub manner: Manner,
    pub sprung: AtomicBool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Manner {
    PassesOn,
    /// Works out every term of a sum before the first `?`.
    PassesOnLate,
    /// Takes a failed read for zero, and then makes another stop and drops it.
    Swallows,
}

pub const TRAP_MESSAGE: &str = "the trap was sprung";

#[derive(Debug)]
pub struct Random<L: Layout, V> {
    pub layout: L,
    pub states: Vec<L::State>,
    pub places: HashMap<L::State, usize>,
    pub goal: usize,
    pub terms: Vec<Term>,
    pub trap: Option<Trap>,
    pub kind: PhantomData<V>,
}

impl<L: Layout, V: Kind> Random<L, V> {
    /// Whether any state decides by `max`, or else by `min`.
    pub fn decides(&self, by_max: bool) -> bool {
        let mut parts = self.terms.iter().flat_map(Term::parts);
        parts.any(|part| matches!(*part, Term::Decide { max, .. } if max == by_max))
    }

    fn evaluate(&self, at: usize, term: &Term, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        let manner = self.trap.as_ref().map_or(Manner::PassesOn, |trap| trap.manner);
        match *term {
            Term::Constant(worth) => Ok(V::of(worth)),
            Term::Read(mut read) => {
                if let Some(trap) = self.trap.as_ref().filter(|t| (t.at, t.read) == (at, read)) {
                    trap.sprung.store(true, Relaxed);
                    read = if trap.strays { at } else { return Err(Stop::new(TRAP_MESSAGE)) };
                }
                match cx.get(self.states[read].clone()) {
                    Err(_) if manner == Manner::Swallows => {
                        let _ = Stop::new("a second stop");
                        Ok(V::of(Some(0)))
                    }
                    outcome => outcome,
                }
            }
            Term::Sum(ref terms) => {
                let mut values = terms.iter().map(|term| self.evaluate(at, term, cx));
                let add = |sum: V, value: Result<V, Stop>| Ok(sum.plus(value?));
                if manner == Manner::PassesOnLate {
                    return Vec::from_iter(values).into_iter().try_fold(V::of(Some(0)), add);
                }
                values.try_fold(V::of(Some(0)), add)
            }
            Term::Decide { max, ref choices, fallback } => {
                let best = V::decide(cx, max, choices, |cx, term| self.evaluate(at, term, cx))?;
                Ok(if best.worth().is_none() && fallback.is_some() {
                    V::of(fallback)
                } else {
                    best
                })
            }
        }
    }
}

impl<L: Layout, V: Kind> Subproblem for Random<L, V> {
    type State = L::State;
    type Value = V;

    fn goal(&self) -> L::State {
        self.states[self.goal].clone()
    }

    fn solve(&self, state: L::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        let at = self.places[&state];
        self.evaluate(at, &self.terms[at], cx)
    }
}

impl<L: Layout, V: Kind> Tabulate for Random<L, V> {
    fn shape(&self) -> impl Shape<Self> {
        self.layout.shape()
    }
}
