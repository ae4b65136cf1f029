//! The shortest round trip that keeps a time window at each city.

mod ours;
mod rpid;

use std::path::Path;

use dp_benches::random::Random;

pub const MODELS: [&str; 2] = [include_str!("tours/ours.rs"), include_str!("tours/rpid.rs")];

#[derive(Clone)]
pub struct Tours {
    travel: Vec<Vec<u32>>,
    windows: Vec<(u32, u32)>,
    /// The last time at which one can leave a city and, by any route, reach another in time.
    latest: Vec<Vec<i32>>,
    /// Each city's shortest way in and out.
    cheapest: Vec<(u32, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Visit {
    left: u128,
    at: usize,
    time: u32,
}

/// The members of a set, ascending.
pub fn members(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(member)
    })
}

impl Tours {
    fn new(travel: Vec<Vec<u32>>, windows: Vec<(u32, u32)>) -> Self {
        let (n, mut quickest) = (travel.len(), travel.clone());
        assert!(n < 128);
        for (via, from, to) in (n..n * n).flat_map(|k| (0..n).map(move |to| (k / n, k % n, to))) {
            quickest[from][to] = quickest[from][to].min(quickest[from][via] + quickest[via][to]);
        }
        let leave_by = |row: &Vec<u32>| {
            row.iter().zip(&windows).map(|(&time, window)| window.1 as i32 - time as i32).collect()
        };
        let cheapest = |city| {
            let others = (0..n).filter(|&other| other != city);
            let ways = others.map(|other| (travel[other][city], travel[city][other]));
            ways.fold((u32::MAX, u32::MAX), |a, b| (a.0.min(b.0), a.1.min(b.1)))
        };
        let (latest, cheapest) =
            (quickest.iter().map(leave_by).collect(), (0..n).map(cheapest).collect());
        Self { travel, windows, latest, cheapest }
    }

    /// Cities in a 50 × 50 square, with windows of up to `width` around a random tour's times.
    pub fn random(cities: usize, width: u64, random: &mut Random) -> Self {
        let points: Vec<_> = (0..cities).map(|_| [0; 2].map(|_| random.below(50) as f64)).collect();
        let from = |a: &[f64; 2]| -> Vec<_> {
            points.iter().map(|b| (a[0] - b[0]).hypot(a[1] - b[1]).ceil() as u32).collect()
        };
        let (travel, mut time): (Vec<_>, u32) = (points.iter().map(from).collect(), 0);
        let mut windows = vec![(0, 1 << 30)];
        for city in 1..cities {
            time += travel[city - 1][city];
            let [before, after] = [0; 2].map(|_| random.below(width / 2) as u32);
            windows.push((time.saturating_sub(before), time + after));
        }
        Self::new(travel, windows)
    }

    /// A file of `n`, an n × n matrix, and n rows of `opens closes`.
    pub fn read(path: &Path) -> Self {
        let text = std::fs::read_to_string(path).unwrap_or_else(|why| panic!("{path:?}: {why}"));
        let words =
            text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
        let numbers: Vec<u32> = words.map(|word| word.parse().expect("a whole number")).collect();
        let n = numbers[0] as usize;
        let (travel, windows) = numbers[1..].split_at(n * n);
        let windows = windows.chunks(2).map(|pair| (pair[0], pair[1])).collect();
        Self::new(travel.chunks(n).map(<[u32]>::to_vec).collect(), windows)
    }

    fn start(&self) -> Visit {
        Visit { left: (1 << self.travel.len()) - 2, at: 0, time: 0 }
    }

    /// The state after going on to `next`, and the distance, if its window is still open.
    #[inline]
    fn go(&self, from: &Visit, next: usize) -> Option<(Visit, u32)> {
        let (step, (opens, closes)) = (self.travel[from.at][next], self.windows[next]);
        let (left, time) = (from.left & !(1 << next), opens.max(from.time + step));
        (time <= closes).then_some((Visit { left, at: next, time }, step))
    }

    /// Every city left must be entered and left. `None` if one can no longer be reached in time.
    #[inline]
    fn least_length(&self, visit: &Visit) -> Option<u32> {
        let (mut entering, mut leaving) = (self.cheapest[0].0, self.cheapest[visit.at].1);
        let latest = &self.latest[visit.at];
        for city in members(visit.left) {
            if visit.time as i32 > latest[city] {
                return None;
            }
            entering += self.cheapest[city].0;
            leaving += self.cheapest[city].1;
        }
        Some(entering.max(leaving))
    }
}
