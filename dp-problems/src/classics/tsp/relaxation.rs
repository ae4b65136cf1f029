//! A bound on the rest of a tour: a road out, a spanning tree of the cities left, and a road home.
//!
//! A path leaves and enters each city once, so a penalty on either moves every path's length by the
//! same amount. It does change which tree is shortest. Subgradient steps look for the penalties
//! under which the tree of all cities is nearest to a tour (Held and Karp), and every state uses those.

use dp_core::{Budget, Error};

use super::recurrence::Visit;
use super::{NO_ROAD, Tsp};

/// With more cities left, a tree takes too long, and each counts only its shortest road in.
const LARGEST_TREE: usize = 128;

pub(super) struct Relaxation {
    cities: usize,
    /// Row by row, with penalties; infinite where no tour can go.
    roads: Vec<f64>,
    /// The shorter of the two roads between each pair.
    links: Vec<f64>,
    /// For leaving each city, and for entering it.
    penalties: Vec<[f64; 2]>,
    shortest_in: Vec<f64>,
    /// More than rounding can add to a bound.
    margin: f64,
    /// Empty without windows.
    deadlines: Vec<i64>,
}

impl Relaxation {
    pub(super) fn new(tsp: &Tsp, budget: &Budget) -> Result<Self, Error> {
        let n = tsp.cities;
        let _held = budget.hold(5 * size_of_val(&tsp.distances[..]) as u128)?;
        let deadlines = tsp.windows.as_ref().map(|windows| windows.deadlines(tsp, budget));
        let deadlines = deadlines.transpose()?.unwrap_or_default();
        let mut plain = Vec::with_capacity(n * n);
        for from in 0..n {
            budget.check()?;
            plain.extend((0..n).map(|to| {
                let is_open = tsp.windows.iter().all(|open| open.allows(tsp, &deadlines, from, to));
                let distance = Some(tsp.distance(from, to)).filter(|&d| is_open && d != NO_ROAD);
                distance.map_or(f64::INFINITY, |distance| distance as f64)
            }));
        }
        let (roads, links, penalties) = (plain.clone(), plain.clone(), vec![[0.0; 2]; n]);
        let turned = Vec::from_iter((0..n * n).map(|at| plain[at % n * n + at / n]));
        let plain = [plain, turned];
        let mut bounds = Self {
            cities: n,
            roads,
            links,
            penalties,
            shortest_in: Vec::new(),
            margin: 0.0,
            deadlines,
        };
        bounds.penalties = bounds.tune(&plain, budget);
        bounds.penalize(&plain);
        let into =
            |to: usize| bounds.roads[to..].iter().step_by(n).copied().fold(f64::INFINITY, f64::min);
        bounds.shortest_in = (0..n).map(into).collect();
        let size = bounds.penalties.iter().flatten().map(|penalty| penalty.abs()).sum::<f64>();
        bounds.margin = size * 1e-12;
        Ok(bounds)
    }

    pub(super) fn bytes(&self) -> usize {
        2 * size_of_val(&self.roads[..]) + size_of_val(&self.deadlines[..])
    }

    /// Takes the roads with no penalties, and their transpose.
    fn penalize(&mut self, plain: &[Vec<f64>; 2]) {
        let n = self.cities;
        for (from, [leaving, entering]) in self.penalties.iter().enumerate() {
            let row = from * n..(from + 1) * n;
            let both = self.roads[row.clone()].iter_mut().zip(&mut self.links[row.clone()]);
            let ways = plain[0][row.clone()].iter().zip(&plain[1][row]).zip(&self.penalties);
            for ((road, link), ((there, back), other)) in both.zip(ways) {
                *road = there + leaving + other[1];
                *link = road.min(back + other[0] + entering);
            }
        }
    }

    /// The best penalties that a few hundred steps find, or as many as there is time for.
    fn tune(&mut self, plain: &[Vec<f64>; 2], budget: &Budget) -> Vec<[f64; 2]> {
        let (n, is_symmetric) = (self.cities, plain[0] == plain[1]);
        let steps = (50 * n).min(300_000_000 / (n * n)).min(2000);
        let (mut best, mut drift) =
            ((f64::NEG_INFINITY, self.penalties.clone()), vec![[0.0; 2]; n]);
        let (mut stride, shrink) = (None, 1e-3f64.powf(1.0 / steps as f64));
        for _ in (0..steps).take_while(|_| budget.check().is_ok()) {
            self.penalize(plain);
            let mut excess = vec![[-1.0; 2]; n];
            let mut left = Vec::from_iter((1..n).map(|city| (city, f64::INFINITY, 0)));
            let length = self.tree(0, &mut left, |from, to| {
                excess[from][0] += 1.0;
                excess[to][1] += 1.0;
            });
            if length > best.0 {
                best = (length, self.penalties.clone());
            }
            if is_symmetric {
                excess.iter_mut().for_each(|both| *both = [(both[0] + both[1]) / 2.0; 2]);
            }
            if !length.is_finite() || excess.iter().all(|both| *both == [0.0; 2]) {
                break;
            }
            let stride = stride.get_or_insert((length / n as f64 / 4.0).max(1.0));
            let all = self.penalties.iter_mut().flatten().zip(drift.iter_mut().flatten());
            for ((penalty, drift), excess) in all.zip(excess.iter().flatten()) {
                *drift = 0.6 * excess + 0.4 * *drift;
                *penalty += *stride * *drift;
            }
            *stride *= shrink;
        }
        best.1
    }

    /// The bound for one who stands `at` a city, by Prim's algorithm. Each city `left` comes with
    /// room for its distance from the tree and its neighbour there. `take` is told each road.
    #[inline(always)]
    fn tree(
        &self,
        at: usize,
        left: &mut [(usize, f64, usize)],
        mut take: impl FnMut(usize, usize),
    ) -> f64 {
        let (n, mut length) = (self.cities, -self.penalties[at][0] - self.penalties[0][1]);
        if left.is_empty() {
            take(at, 0);
            return length + self.roads[at * n];
        }
        // The two shortest roads out and home, since a path starts and ends in different cities.
        let [mut out, mut home] = [[(f64::INFINITY, 0); 2]; 2];
        for &(city, ..) in &*left {
            length -= self.penalties[city][0] + self.penalties[city][1];
            for (two, road) in
                [(&mut out, self.roads[at * n + city]), (&mut home, self.roads[city * n])]
            {
                if road < two[1].0 {
                    *two = if road < two[0].0 {
                        [(road, city), two[0]]
                    } else {
                        [two[0], (road, city)]
                    };
                }
            }
        }
        let (out, home) = match out[0].1 == home[0].1 && left.len() > 1 {
            false => (out[0], home[0]),
            true if out[0].0 + home[1].0 < out[1].0 + home[0].0 => (out[0], home[1]),
            true => (out[1], home[0]),
        };
        take(at, out.1);
        take(home.1, 0);
        length += out.0 + home.0;
        for outside in (1..left.len()).rev() {
            let newest = left[outside].0;
            let (links, mut nearest) = (&self.links[newest * n..][..n], (f64::INFINITY, 0));
            for (place, (city, distance, neighbour)) in left[..outside].iter_mut().enumerate() {
                let link = links[*city];
                *neighbour = if link < *distance { newest } else { *neighbour };
                *distance = if link < *distance { link } else { *distance };
                nearest = if *distance < nearest.0 { (*distance, place) } else { nearest };
            }
            left.swap(nearest.1, outside - 1);
            let (city, link, neighbour) = left[outside - 1];
            length += link;
            if self.roads[city * n + neighbour] == link {
                take(city, neighbour)
            } else {
                take(neighbour, city)
            }
        }
        length
    }

    /// `None` if the tour cannot be finished.
    pub(super) fn least_length(&self, visit: &Visit) -> Option<u64> {
        let (n, at) = (self.cities, visit.at);
        if let Some(deadlines) = self.deadlines.get(at * n..(at + 1) * n)
            && visit.left.iter().chain([0]).any(|city| visit.time as i64 > deadlines[city])
        {
            return None;
        }
        let mut left = Vec::from_iter(visit.left.iter().map(|city| (city, f64::INFINITY, 0)));
        let length = if left.len() <= LARGEST_TREE || at == 0 {
            self.tree(at, &mut left, |_, _| {})
        } else {
            let net = |city: usize| self.shortest_in[city] - self.penalties[city][1];
            let visits = left.iter().map(|&(city, ..)| net(city) - self.penalties[city][0]);
            visits.sum::<f64>() + net(0) - self.penalties[at][0]
        };
        length.is_finite().then(|| (length * (1.0 - 1e-12) - self.margin).ceil() as u64)
    }
}
