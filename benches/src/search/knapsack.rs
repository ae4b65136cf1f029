//! The most valuable items that fit. A state is the next item and the room left.

mod ours;
mod rpid;

use dp_benches::random::Random;

pub const MODELS: [&str; 2] = [include_str!("knapsack/ours.rs"), include_str!("knapsack/rpid.rs")];

/// Pisinger's classes: how an item's value follows its weight.
#[derive(Clone, Copy, Debug)]
pub enum Correlation {
    Uncorrelated,
    Weak,
    Strong,
}

#[derive(Clone)]
pub struct Knapsack {
    /// Weights and values, by falling value per weight.
    items: Vec<(i32, i32)>,
    /// The sums of each prefix of the items.
    sums: Vec<(i32, i32)>,
    capacity: i32,
}

type Rest = (usize, i32);

impl Knapsack {
    /// Weights up to 1,000, and room for `percent` of them all.
    pub fn random(class: Correlation, len: usize, percent: i32, random: &mut Random) -> Self {
        let item = |_| {
            let weight = 1 + random.below(1000) as i32;
            match class {
                Correlation::Uncorrelated => (weight, 1 + random.below(1000) as i32),
                Correlation::Weak => (weight, (weight - 100 + random.below(201) as i32).max(1)),
                Correlation::Strong => (weight, weight + 100),
            }
        };
        let mut items: Vec<_> = (0..len).map(item).collect();
        items.sort_by(|a, b| (b.1 * a.0).cmp(&(a.1 * b.0)));
        let mut sums = vec![(0, 0)];
        for (i, (weight, value)) in items.iter().enumerate() {
            sums.push((sums[i].0 + weight, sums[i].1 + value));
        }
        Self { items, capacity: sums[len].0 / 100 * percent, sums }
    }

    /// Dantzig's bound: the best items while they fit, and a fraction of the next.
    #[inline]
    fn most_value(&self, &(next, room): &Rest) -> i32 {
        let reach = self.sums[next].0 + room;
        let end = self.sums.partition_point(|sum| sum.0 <= reach) - 1;
        let cut = |&(weight, value)| (reach - self.sums[end].0) * value / weight;
        self.sums[end].1 - self.sums[next].1 + self.items.get(end).map_or(0, cut)
    }
}
