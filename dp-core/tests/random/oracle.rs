//! What terms are worth and every way to derive them, with no use of dp-core.

use std::sync::Arc;

use crate::recurrence::{Term, Worth};

/// Enumeration gives up past this many derivations of a term, or steps in one of them.
const TOO_MANY: usize = 150;

/// One way to a feasible value, as a tree.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Derivation {
    pub worth: u64,
    pub place: usize,
    pub choices: Vec<usize>,
    pub reads: Vec<Arc<Derivation>>,
}

impl Derivation {
    pub fn steps(&self) -> usize {
        1 + self.reads.iter().map(|read| read.steps()).sum::<usize>()
    }
}

/// A derivation, and whether it makes a best choice at every decision.
pub type Way = (Derivation, bool);

/// The choices and the reads of one state in the solution.
pub type Step = (Vec<usize>, Vec<usize>);

pub struct Oracle {
    pub worths: Vec<Worth>,
    pub steps: Vec<Step>,
    ways: Vec<Option<Vec<Way>>>,
    overflow: u64,
}

impl Oracle {
    /// Each of `terms` reads only those before it.
    pub fn new(terms: &[Term], overflow: u64) -> Self {
        let mut oracle = Self { worths: vec![], steps: vec![], ways: vec![], overflow };
        for (place, term) in terms.iter().enumerate() {
            let (mut step, mut ways) = (Step::default(), oracle.enumerate(term));
            ways.iter_mut().flatten().for_each(|way| way.0.place = place);
            oracle.follow(term, &mut step);
            oracle.worths.push(oracle.worth(term));
            oracle.steps.push(step);
            oracle.ways.push(ways);
        }
        oracle
    }

    /// Every derivation of a state, unless there are too many.
    pub fn derivations(&self, place: usize) -> Option<Vec<Way>> {
        self.ways[place].clone()
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min(self.overflow)
    }

    /// The first of the best feasible choices, and its worth.
    fn winner(&self, max: bool, choices: &[Term]) -> Option<(usize, u64)> {
        let feasible = choices.iter().enumerate().filter_map(|(k, c)| Some((k, self.worth(c)?)));
        feasible.min_by_key(|&(_, worth)| if max { !worth } else { worth })
    }

    fn worth(&self, term: &Term) -> Worth {
        match *term {
            Term::Constant(worth) => worth,
            Term::Read(place) => self.worths[place],
            Term::Sum(ref terms) => {
                terms.iter().try_fold(0, |sum, term| Some(self.add(sum, self.worth(term)?)))
            }
            Term::Decide { max, ref choices, fallback } => {
                self.winner(max, choices).map(|(_, worth)| worth).or(fallback)
            }
        }
    }

    fn follow(&self, term: &Term, step: &mut Step) {
        match *term {
            Term::Constant(_) => {}
            Term::Read(place) => step.1.push(place),
            Term::Sum(ref terms) => terms.iter().for_each(|term| self.follow(term, step)),
            Term::Decide { max, ref choices, .. } => {
                if let Some((position, _)) = self.winner(max, choices) {
                    step.0.push(position);
                    self.follow(&choices[position], step);
                }
            }
        }
    }

    fn enumerate(&self, term: &Term) -> Option<Vec<Way>> {
        let leaf = |worth| (Derivation { worth, ..Derivation::default() }, true);
        let ways: Vec<Way> = match *term {
            Term::Constant(worth) => worth.map(leaf).into_iter().collect(),
            Term::Read(place) => {
                let read = |(read, best): Way| {
                    let (worth, reads) = (read.worth, vec![Arc::new(read)]);
                    (Derivation { worth, reads, ..Derivation::default() }, best)
                };
                self.derivations(place)?.into_iter().map(read).collect()
            }
            Term::Sum(ref terms) => terms.iter().try_fold(vec![leaf(0)], |left, term| {
                let right = self.enumerate(term)?;
                let pairs = left.iter().flat_map(|a| right.iter().map(|b| self.join(a, b)));
                (left.len() * right.len() <= TOO_MANY).then(|| pairs.collect())
            })?,
            Term::Decide { ref choices, fallback, .. } => {
                let mut ways = Vec::new();
                for (position, choice) in choices.iter().enumerate() {
                    let chosen = Derivation { choices: vec![position], ..Derivation::default() };
                    let chosen = (chosen, self.worth(choice) == self.worth(term));
                    ways.extend(self.enumerate(choice)?.iter().map(|way| self.join(&chosen, way)));
                }
                if ways.is_empty() { fallback.map(leaf).into_iter().collect() } else { ways }
            }
        };
        (ways.len() <= TOO_MANY && ways.iter().all(|way| way.0.steps() <= TOO_MANY)).then_some(ways)
    }

    fn join(&self, (a, a_is_best): &Way, (b, b_is_best): &Way) -> Way {
        let choices = [&a.choices[..], &b.choices].concat();
        let reads = [&a.reads[..], &b.reads].concat();
        let worth = self.add(a.worth, b.worth);
        (Derivation { worth, place: 0, choices, reads }, a_is_best & b_is_best)
    }
}
