//! Problems for the other tests to share.

use std::hash::Hash;

use dp_core::{Context, Cost, Search, Solution, Stop, Subproblem};

/// Seeded numbers below `bound`.
pub fn numbers(seed: u64, bound: u32) -> impl Iterator<Item = u32> {
    (1u64..).map(move |k| {
        let mixed = (k + (seed << 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32 % bound
    })
}

/// A round trip from city 0 in which each city has a time window.
pub struct Tour {
    pub travel: Vec<Vec<u32>>,
    pub windows: Vec<(u32, u32)>,
}

/// The cities left, the city reached, and the time.
pub type Visit = (u64, usize, u32);

impl Tour {
    pub fn random(cities: usize, slack: u32, seed: u64) -> Self {
        let mut numbers = numbers(seed, 20);
        let travel = (0..cities).map(|_| numbers.by_ref().take(cities).collect()).collect();
        let opening = numbers.take(cities - 1).map(|opens| (3 * opens, 3 * opens + slack));
        Self { travel, windows: [(0, u32::MAX)].into_iter().chain(opening).collect() }
    }

    /// The length of a trip through `order` and back, if it keeps the windows.
    pub fn length(&self, order: &[usize]) -> Option<u32> {
        let (mut at, mut time, mut length) = (0, 0, 0);
        for &next in order.iter().chain(&[0]) {
            let (step, (opens, closes)) = (self.travel[at][next], self.windows[next]);
            (at, time, length) = (next, opens.max(time + step), length + step);
            if time > closes {
                return None;
            }
        }
        Some(length)
    }

    pub fn brute_force(&self, order: &mut Vec<usize>) -> Option<u32> {
        let left: Vec<_> = (1..self.travel.len()).filter(|city| !order.contains(city)).collect();
        if left.is_empty() {
            return self.length(order);
        }
        let lengths = left.into_iter().filter_map(|next| {
            order.push(next);
            let length = self.brute_force(order);
            order.pop();
            length
        });
        lengths.min()
    }

    /// The length of the trip that `solution` stands for, which must visit every city.
    pub fn verify(&self, solution: &Solution<Visit, Cost<u32>>) -> u32 {
        let order: Vec<_> = solution.steps().skip(1).map(|step| step.state().1).collect();
        assert!((1..self.travel.len()).all(|city| order.contains(&city)));
        let length = self.length(&order).unwrap();
        assert_eq!(*solution.value(), Cost::new(length));
        length
    }
}

impl Subproblem for Tour {
    type State = Visit;
    type Value = Cost<u32>;

    fn goal(&self) -> Visit {
        ((1 << self.travel.len()) - 2, 0, 0)
    }

    fn solve(&self, visit: Visit, cx: &mut impl Context<Self>) -> Result<Cost<u32>, Stop> {
        let (left, at, time) = visit;
        if left == 0 {
            return Ok(Cost::new(self.travel[at][0]));
        }
        cx.min((1..self.travel.len()).filter(|next| left >> next & 1 == 1), |cx, next| {
            let (step, (opens, closes)) = (self.travel[at][next], self.windows[next]);
            if time + step > closes {
                return Ok(Cost::INFEASIBLE);
            }
            Ok(cx.get((left ^ 1 << next, next, opens.max(time + step)))? + step)
        })
    }
}

impl Search for Tour {
    fn bound(&self, &(left, ..): &Visit) -> Option<Cost<u32>> {
        let cities = (0..self.travel.len()).filter(|city| left >> city & 1 == 1);
        Some(Cost::new(cities.filter_map(|city| self.travel[city].iter().min()).sum()))
    }

    fn group(&self, &(left, at, _): &Visit) -> impl Eq + Hash {
        (left, at)
    }

    fn dominates(&self, a: &Visit, b: &Visit) -> bool {
        a.2 <= b.2
    }
}

/// Items of two weights and a value, and a capacity for each weight.
pub struct Packing {
    pub items: Vec<([u32; 2], i64)>,
    pub capacity: [u32; 2],
}

pub type Rest = (usize, [u32; 2]);

impl Packing {
    pub fn random(items: usize, seed: u64) -> Self {
        let mut numbers = numbers(seed, 12);
        let mut next = || numbers.next().unwrap();
        let capacity = [2 * items as u32; 2];
        Self {
            items: (0..items).map(|_| ([next(), next()], i64::from(next()) - 2)).collect(),
            capacity,
        }
    }

    pub fn worth(&self, taken: impl Iterator<Item = usize> + Clone) -> Option<i64> {
        let items = taken.map(|i| self.items[i]);
        let fits = |k: usize| items.clone().map(|item| item.0[k]).sum::<u32>() <= self.capacity[k];
        (fits(0) && fits(1)).then(|| items.map(|item| item.1).sum())
    }
}

impl Subproblem for Packing {
    type State = Rest;
    type Value = i64;

    fn goal(&self) -> Rest {
        (self.items.len(), self.capacity)
    }

    fn solve(&self, (i, room): Rest, cx: &mut impl Context<Self>) -> Result<i64, Stop> {
        let Some(&(weights, value)) = self.items[..i].last() else { return Ok(0) };
        if weights[0] > room[0] || weights[1] > room[1] {
            return cx.get((i - 1, room));
        }
        let less = [room[0] - weights[0], room[1] - weights[1]];
        cx.max([(room, 0), (less, value)], |cx, (room, gain)| Ok(cx.get((i - 1, room))? + gain))
    }
}

impl Search for Packing {
    fn bound(&self, &(i, _): &Rest) -> Option<i64> {
        Some(self.items[..i].iter().map(|item| item.1.max(0)).sum())
    }

    // One group, so that a state dominates the one that it reads when it skips an item.
    fn group(&self, _: &Rest) -> impl Eq + Hash {}

    fn dominates(&self, a: &Rest, b: &Rest) -> bool {
        a.0 >= b.0 && a.1[0] >= b.1[0] && a.1[1] >= b.1[1]
    }
}
