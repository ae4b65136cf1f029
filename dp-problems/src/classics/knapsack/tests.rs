use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::testing::*;

fn knapsack(capacity: &str, weights: &str, values: &str) -> Result<Knapsack, InputError> {
    Knapsack::new(decimals(capacity)[0], &decimals(weights), &decimals(values))
}

#[test]
fn published_value() {
    let problem = knapsack("165", "23 31 29 44 53 38 63 85 89 82", "92 57 49 68 60 43 67 84 87 72");
    assert_value(&problem.unwrap(), &309.into());
}

#[test]
fn values_at_every_width() {
    for total in [(1i128 << 32) - 1, 1 << 32, (1 << 64) - 1, 1 << 64] {
        let values = [total - 3, 2, 1].map(Decimal::from);
        assert_value(&Knapsack::new(3.into(), &[1.into(); 3], &values).unwrap(), &total.into());
    }
}

#[test]
fn a_huge_capacity_needs_no_table() {
    let problem = knapsack("1e18", "6e17 4e17 400000000000000000 1e30", "5 4 4 9").unwrap();
    assert_eq!(problem.solve().unwrap().value, 9.into());
    assert_eq!(problem.count(&Solver::new()).unwrap(), 2u8.into());
    assert!(matches!(
        problem.solve_with(&Solver::new(), Method::Table),
        Err(Error::Solve(Memory { .. }))
    ));
    assert_value(&knapsack("1e38", "0.5 2", "1 2").unwrap(), &3.into());
    assert_value(&knapsack("1e-300", "0 2", "1 2").unwrap(), &1.into());
}

#[test]
fn methods_agree_on_more_items() {
    let [weights, values] = random_pair([60, 60], 100);
    let [w, v] =
        [&weights, &values].map(|numbers| numbers.iter().map(|&n| n.into()).collect::<Vec<_>>());
    let worth = |packing: &Packing| {
        assert!(sum_at(&weights, packing.items()) <= 900);
        (sum_at(&values, packing.items()) as u64).into()
    };
    assert_methods_agree(&Knapsack::new(900.into(), &w, &v).unwrap(), worth, None);
}

#[test]
fn auto_falls_back_on_stages_that_fit() {
    let (many, solver) = (vec![Decimal::from(1); 5000], Solver::new().max_memory(20_000));
    let answer =
        Knapsack::new(9.into(), &many, &many).unwrap().value_with(&solver, Method::Auto).unwrap();
    assert_eq!((answer.value, answer.method), (9.into(), Method::Rolling));
}

#[test]
fn bad_items_are_refused() {
    assert_eq!(knapsack("5", "1 -1", "1 1").unwrap_err().culprit(), Some(("weight", 1)));
    assert_eq!(knapsack("5", "1 1", "-1 1").unwrap_err().culprit(), Some(("value", 0)));
    assert!(matches!(knapsack("-1", "1", "1"), Err(InputError::OutOfRange { .. })));
    assert!(matches!(knapsack("5", "1 1", "1"), Err(InputError::WrongCount { .. })));
    assert!(matches!(knapsack("1e30", "1e29", "1"), Err(InputError::TooLarge { .. })));
}

#[test]
fn copies_by_the_trillion() {
    let pack = |weights, copies: &[_]| {
        Knapsack::with_copies(decimals("1e13")[0], &decimals(weights), &decimals("1 5"), copies)
    };
    let answer = pack("1 3", &[None, Some(10)]).unwrap().solve().unwrap();
    assert_eq!(answer.value, 10_000_000_000_020u64.into());
    assert_eq!(answer.solution.unwrap().copies(), [9_999_999_999_970, 10]);
    assert_eq!(pack("1 0", &[None, None]).unwrap_err().culprit(), Some(("weight", 1)));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn agrees_with_brute_force(items in vec((0..8i64, 0..5i64), 0..7), capacity in 0..200i64) {
        let (weights, values): (Vec<_>, Vec<_>) = items.iter().copied().unzip();
        let sum = |numbers: &[i64], set: &[usize]| pick(numbers, set).iter().sum::<i64>();
        let fitting = subsets(items.len()).filter(|set| 10 * sum(&weights, set) <= capacity);
        let all = fitting.map(|set| (tenths(sum(&values, &set)), set));
        let hundredths = Decimal::new(capacity.into(), 2);
        let problem = Knapsack::new(hundredths, &all_tenths(&weights), &all_tenths(&values))?;
        assert_matches(&problem, Best::Most, all, |packing| packing.items().to_vec());
    }

    #[test]
    fn copies_agree_with_brute_force(
        items in vec((0..5i64, 0..4i64, proptest::option::of(0..6u64)), 0..4),
        capacity in 0..11i64,
    ) {
        let items = Vec::from_iter(items.into_iter().filter(|item| item.0 > 0 || item.2.is_some()));
        let mut all = vec![(0, 0, Vec::new())];
        for (item, &(w, v, limit)) in items.iter().enumerate() {
            for (weight, value, taken) in all.clone() {
                for k in (1..=limit.unwrap_or(10) as i64).filter(|k| weight + k * w <= capacity) {
                    all.push((weight + k * w, value + k * v, [&taken[..], &[(item, k as u64)]].concat()));
                }
            }
        }
        let (weights, values): (Vec<_>, Vec<_>) = items.iter().map(|x| (tenths(x.0), tenths(x.1))).unzip();
        let copies = Vec::from_iter(items.iter().map(|item| item.2));
        let problem = Knapsack::with_copies(tenths(capacity), &weights, &values, &copies)?;
        let all = all.into_iter().map(|(_, value, taken)| (tenths(value), taken));
        assert_matches(&problem, Best::Most, all, |packing| {
            Vec::from_iter(packing.items().iter().copied().zip(packing.copies().iter().copied()))
        });
    }
}
