//! Time windows, and the roads that they rule out.

use dp_core::{Budget, Error};

use super::{LIMIT, Tsp};
use crate::numbers::scaled::{Scaled, Unit, none_negative};
use crate::{Decimal, InputError};

#[derive(Clone, Debug)]
pub(super) struct Windows {
    /// When each city opens and closes.
    pub(super) times: Vec<[u64; 2]>,
    /// The units of time in a unit of distance.
    pace: u64,
}

impl Windows {
    pub(super) fn new(windows: &[[Decimal; 2]], distance: Unit) -> Result<Self, InputError> {
        none_negative(
            "window",
            &Vec::from_iter(windows.iter().map(|times| times[0].min(times[1]))),
        )?;
        let times = Vec::from_iter(windows.iter().flatten().copied().chain([distance.times(1)]));
        let Scaled { numbers, .. } = Scaled::new("times", &times)?;
        if numbers.iter().any(|&time| time >= LIMIT.into()) {
            return Err(InputError::TooLarge { what: "times" });
        }
        let times = numbers.chunks_exact(2).map(|pair| [pair[0] as u64, pair[1] as u64]).collect();
        Ok(Self { times, pace: numbers[numbers.len() - 1] as u64 })
    }

    #[inline(always)]
    fn duration(&self, distance: u64) -> u64 {
        distance.saturating_mul(self.pace).min(LIMIT)
    }

    /// When a visit to `city` begins, for one who sets out at `time`, unless it is closed by then.
    #[inline(always)]
    pub(super) fn arrive(&self, time: u64, distance: u64, city: usize) -> Option<u64> {
        let [opens, closes] = self.times[city];
        Some(opens.max(time + self.duration(distance))).filter(|&time| time <= closes)
    }

    /// Row by row: the last time at which one can leave a city and reach another before it closes,
    /// by any route, since a detour may be quicker than the road.
    pub(super) fn deadlines(&self, tsp: &Tsp, budget: &Budget) -> Result<Vec<i64>, Error> {
        let n = tsp.cities;
        let mut quickest = Vec::from_iter(tsp.distances.iter().map(|&road| self.duration(road)));
        for via in 1..n {
            budget.check()?;
            let onward = quickest[via * n..][..n].to_vec();
            for row in quickest.chunks_mut(n) {
                let first = row[via];
                row.iter_mut()
                    .zip(&onward)
                    .for_each(|(time, then)| *time = (first + then).min(*time));
            }
        }
        let closing = self.times.iter().cycle().map(|times| times[1] as i64);
        Ok(quickest.into_iter().zip(closing).map(|(time, closes)| closes - time as i64).collect())
    }

    /// Whether a tour could take this road: every other city must fit before it or after it.
    pub(super) fn allows(&self, tsp: &Tsp, deadlines: &[i64], from: usize, to: usize) -> bool {
        let n = tsp.cities;
        let earliest = if from == 0 { 0 } else { self.times[from][0] };
        let Some((distance, arrival)) = tsp.go(from, earliest, to) else { return false };
        // How long before `from` closes one must leave it, to be at `to` in time.
        let hurry =
            (self.times[from][1] + self.duration(distance)).saturating_sub(self.times[to][1]);
        (1..n).filter(|&other| other != from && other != to).all(|other| {
            let fits_before = (self.times[other][0] + hurry) as i64 <= deadlines[other * n + from];
            from != 0 && fits_before || to != 0 && arrival as i64 <= deadlines[to * n + other]
        })
    }
}
