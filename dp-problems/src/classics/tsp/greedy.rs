//! A fair tour, quickly.

use dp_core::Budget;

use super::Tsp;

/// The cities from 0, in an order that may be infeasible. It stops improving at a limit.
pub(super) fn tour(tsp: &Tsp, budget: &Budget) -> Vec<usize> {
    let n = tsp.cities;
    let mut order = Vec::from_iter(0..n);
    if let Some(windows) = &tsp.windows {
        order[1..].sort_by_key(|&city| windows.times[city][1]);
        return order;
    }
    for next in 1..n {
        let nearest = (next..n).min_by_key(|&place| tsp.distance(order[next - 1], order[place]));
        order.swap(next, nearest.unwrap_or(next));
    }
    // Reverses any stretch that is shorter so, counting its own roads, which may differ by direction.
    let road = |from: usize, to: usize| i128::from(tsp.distance(from, to));
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for first in (1..n).take_while(|_| budget.check().is_ok()) {
            let mut inner_gain = 0;
            for last in first + 1..n {
                let [before, start, inner, end] =
                    [first - 1, first, last - 1, last].map(|at| order[at]);
                let after = order[(last + 1) % n];
                inner_gain += road(inner, end) - road(end, inner);
                let outer_gain =
                    road(before, start) + road(end, after) - road(before, end) - road(start, after);
                if inner_gain + outer_gain > 0 {
                    order[first..=last].reverse();
                    (inner_gain, improved) = (-inner_gain, true);
                }
            }
        }
    }
    order
}
