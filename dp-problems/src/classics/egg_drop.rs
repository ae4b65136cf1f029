//! The fewest drops that are sure to find the lowest floor from which an egg breaks, if any does.
//!
//! ```text
//! D(e, f) = f                                                       if e = 1 or f = 0
//! D(e, f) = 1 + min over 1 ≤ x ≤ f of max(D(e - 1, x - 1), D(e, f - x))
//! ```
//!
//! Eggs beyond those that a binary search can break are set aside. A listed order: O(e·f²) time,
//! O(e·f) space. The tuned algorithm asks instead how many floors so many drops can cover, in
//! O(e log f) time for the value and O(e) for each drop of the plan.

mod reach;

use dp_core::shape::Order;
use dp_core::{Context, Shape, Solver, Stop, Subproblem, Tabulate};

use crate::numbers::whole::state;
use crate::{Answer, AnyModel, Error, InputError, Listing, Model, Problem, Trace};

/// The number of drops in the worst case, and where to drop the first egg.
///
/// ```
/// use dp_problems::{Problem, egg_drop::EggDrop};
///
/// let answer = EggDrop::new(2, 100)?.solve()?;
/// assert_eq!(answer.value, 14);
/// assert_eq!(answer.solution.unwrap().floors()[..4], [14, 27, 39, 50]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct EggDrop {
    eggs: usize,
    floors: u64,
}

impl EggDrop {
    /// At least one egg, and a building of so many floors.
    pub fn new(eggs: u64, floors: u64) -> Result<Self, InputError> {
        if eggs == 0 {
            return Err(InputError::OutOfRange { what: "number of eggs", rule: "1 or more" });
        }
        let enough = (u64::BITS - floors.leading_zeros()).max(2);
        Ok(Self { eggs: eggs.min(enough.into()) as usize, floors })
    }
}

/// Where to drop the first egg. Once it breaks, the floors since its last safe drop are the same
/// problem with one egg fewer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Plan {
    floors: Vec<u64>,
}

impl Plan {
    /// The floors to try in turn while the egg survives, counted from 1. It is empty for a single
    /// egg, which leaves no choice: try every floor from the bottom up.
    pub fn floors(&self) -> &[u64] {
        &self.floors
    }
}

struct Recurrence {
    eggs: usize,
    floors: usize,
}

impl Subproblem for Recurrence {
    type State = (usize, usize);
    type Value = u64;

    fn goal(&self) -> Self::State {
        (self.eggs, self.floors)
    }

    fn solve(&self, (e, f): Self::State, cx: &mut impl Context<Self>) -> Result<u64, Stop> {
        if e == 1 || f == 0 {
            return Ok(f as u64);
        }
        // By the floors left above, so that a tie goes to the higher drop.
        Ok(1 + cx
            .min(0..f, |cx, above| Ok(cx.get((e - 1, f - 1 - above))?.max(cx.get((e, above))?)))?)
    }
}

impl Tabulate for Recurrence {
    fn shape(&self) -> impl Shape<Self> {
        let (eggs, width) = (self.eggs, self.floors.saturating_add(1));
        let states = (1..=eggs).flat_map(move |e| (0..width).map(move |f| (e, f)));
        Order::new(states).indexed(eggs.saturating_mul(width), move |&(e, f)| (e - 1) * width + f)
    }
}

impl Recurrence {
    fn plan(&self, trace: &Trace<Self>) -> Plan {
        let survivals = std::iter::successors(Some(trace.root()), |step| step.reads().next_back());
        Plan {
            floors: survivals.skip(1).map(|step| (self.floors - step.state().1) as u64).collect(),
        }
    }
}

impl Problem for EggDrop {
    type Value = u64;
    type Solution = Plan;

    fn model(&self) -> AnyModel<'_, u64, Plan> {
        let recurrence = Recurrence { eggs: self.eggs, floors: state(self.floors) };
        Model::shaped(recurrence).solutions(Recurrence::plan).into()
    }

    fn list(&self, _: Listing<'_, u64, Plan>) -> Result<(), Error> {
        let why = "only a plan's worst case counts, so plans that differ in drops that never matter \
                   would be counted and listed as different";
        Err(Error::meaningless(why))
    }

    fn has_fast(&self) -> bool {
        true
    }

    fn fast(&self, solver: &Solver, with_solution: bool) -> Result<Answer<u64, Plan>, Error> {
        Answer::tuned(solver, |budget| {
            let drops = reach::fewest_drops(self.eggs, self.floors);
            let plan = with_solution.then(|| reach::plan(self.eggs, self.floors, drops, budget));
            Ok((drops, plan.transpose()?.map(|floors| Plan { floors })))
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    /// Whether some strategy needs no more than `drops`.
    fn suffices(drops: u64, eggs: u64, floors: u64) -> bool {
        let works =
            |x| suffices(drops - 1, eggs - 1, x - 1) && suffices(drops - 1, eggs, floors - x);
        floors == 0 || drops > 0 && eggs > 0 && (1..=floors).any(works)
    }

    fn fewest(eggs: u64, floors: u64) -> u64 {
        (0..=floors).find(|&drops| suffices(drops, eggs, floors)).unwrap()
    }

    /// The worst case of a plan, where the other eggs need `rest(floors)` drops.
    fn worst_case(plan: &Plan, floors: u64, rest: impl Fn(u64) -> u64) -> u64 {
        assert_eq!(plan.floors().last().unwrap_or(&0), &floors);
        let safe = [0].into_iter().chain(plan.floors().iter().copied());
        let breaks =
            safe.zip(plan.floors()).zip(1..).map(|((safe, floor), k)| k + rest(floor - safe - 1));
        breaks.max().unwrap_or(0)
    }

    #[test]
    fn two_eggs_and_a_hundred_floors() {
        assert_methods_agree(
            &EggDrop::new(2, 100).unwrap(),
            |plan| worst_case(plan, 100, |f| f),
            Some(14),
        );
    }

    #[test]
    fn huge_buildings_and_many_eggs() {
        let answer = |eggs, floors| EggDrop::new(eggs, floors).unwrap().solve().unwrap();
        // The least d with d(d + 1) / 2 ≥ 10^9.
        let tall = answer(2, 1_000_000_000);
        assert_eq!(
            (tall.value, worst_case(&tall.solution.unwrap(), 1_000_000_000, |f| f)),
            (44721, 44721)
        );
        assert_eq!(answer(1_000_000, 1_000_000_000).value, 30);
        assert_eq!(answer(u64::MAX, u64::MAX).value, 64);
        assert_eq!(answer(1, u64::MAX).value, u64::MAX);
    }

    #[test]
    fn what_has_no_meaning_is_refused() {
        assert!(EggDrop::new(0, 5).is_err());
        assert!(matches!(
            EggDrop::new(2, 5).unwrap().count(&Solver::new()),
            Err(Error::Meaningless { .. })
        ));
    }

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn agrees_with_brute_force(eggs in 1..6u64, floors in 0..11u64) {
            let (problem, drops) = (EggDrop::new(eggs, floors)?, fewest(eggs, floors));
            assert_value(&problem, &drops);
            if eggs > 1 {
                let worth = |plan: &Plan| worst_case(plan, floors, |rest| fewest(eggs - 1, rest));
                assert_methods_agree(&problem, worth, Some(drops));
            }
        }
    }
}
