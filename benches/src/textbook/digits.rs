//! How many numbers up to a limit have a given digit sum and no two equal adjacent digits.

use std::collections::HashMap;

use dp_core::{Context, Stop, Subproblem};

use super::race::{Outcome, Timing, Track, note};
use super::rng::Rng;

struct Digits {
    limit: Vec<u8>,
    sum: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Prefix {
    len: usize,
    sum_left: u8,
    /// `None` while there are only leading zeros.
    last: Option<u8>,
    /// Whether it equals the limit so far.
    tight: bool,
}

impl Digits {
    fn new(limit: u64, sum: u8) -> Self {
        Self { limit: digits_of(limit), sum }
    }

    fn empty(&self) -> Prefix {
        Prefix { len: 0, sum_left: self.sum, last: None, tight: true }
    }

    fn extensions(&self, prefix: Prefix) -> impl Iterator<Item = Prefix> {
        let top = if prefix.tight { self.limit[prefix.len] } else { 9 };
        (0..=top.min(prefix.sum_left)).filter(move |&digit| Some(digit) != prefix.last).map(
            move |digit| Prefix {
                len: prefix.len + 1,
                sum_left: prefix.sum_left - digit,
                last: (digit > 0 || prefix.last.is_some()).then_some(digit),
                tight: prefix.tight && digit == top,
            },
        )
    }
}

// On dp-core

impl Subproblem for Digits {
    type State = Prefix;
    type Value = u64;

    fn goal(&self) -> Prefix {
        self.empty()
    }

    fn solve(&self, prefix: Prefix, cx: &mut impl Context<Self>) -> Result<u64, Stop> {
        if prefix.len == self.limit.len() {
            return Ok(u64::from(prefix.sum_left == 0));
        }
        cx.sum(self.extensions(prefix), |cx, longer| cx.get(longer))
    }
}

// By hand

fn by_hand(p: &Digits) -> u64 {
    fn count(p: &Digits, prefix: Prefix, known: &mut HashMap<Prefix, u64>) -> u64 {
        if prefix.len == p.limit.len() {
            return u64::from(prefix.sum_left == 0);
        }
        if let Some(&total) = known.get(&prefix) {
            return total;
        }
        let total = p.extensions(prefix).map(|longer| count(p, longer, known)).sum();
        known.insert(prefix, total);
        total
    }
    count(p, p.empty(), &mut HashMap::new())
}

// Instances

fn digits_of(number: u64) -> Vec<u8> {
    number.to_string().bytes().map(|digit| digit - b'0').collect()
}

pub(super) fn time(rng: &mut Rng, track: &Track) -> Outcome<Timing> {
    let queries: Vec<_> = (0..track.scaled(40))
        .map(|_| Digits::new(10u64.pow(18), rng.within(40..=120) as u8))
        .collect();
    track.race(
        "memo",
        &queries,
        |queries| queries.iter().map(by_hand).collect::<Vec<_>>(),
        |solver, queries| queries.iter().map(|p| Ok(solver.memo(p)?.into_value())).collect(),
    )
}

pub(super) fn check(rng: &mut Rng) -> Outcome {
    let (limit, sum) = (rng.below(5000) as u64, rng.below(25) as u8);
    let p = Digits::new(limit, sum);
    let counts = |digits: &Vec<u8>| {
        digits.iter().sum::<u8>() == sum && digits.windows(2).all(|two| two[0] != two[1])
    };
    assert_eq!(by_hand(&p), (0..=limit).map(digits_of).filter(counts).count() as u64);
    note(dp_core::check_unshaped(&p)?);
    assert_eq!(*dp_core::memo(&p)?.value(), by_hand(&p));
    Ok(())
}
