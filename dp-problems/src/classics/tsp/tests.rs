use dp_core::Cancel;
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::testing::*;

fn orders(cities: usize) -> Vec<Vec<usize>> {
    (1..cities).fold(vec![vec![0]], |orders, city| {
        let insert = |order: &Vec<usize>, at: usize| [&order[..at], &[city], &order[at..]].concat();
        orders.iter().flat_map(|order| (1..=city).map(move |at| insert(order, at))).collect()
    })
}

/// Each feasible tour with its length. Roads are in tenths, and windows in hundredths.
fn brute_force(
    cities: usize,
    road: impl Fn(usize, usize) -> Option<i64>,
    windows: &[[i64; 2]],
) -> Vec<(Option<Decimal>, Vec<usize>)> {
    let length = |order: &[usize]| {
        let (mut length, mut time) = (0, 0);
        for (leg, &from) in order.iter().enumerate() {
            let to = order[(leg + 1) % cities];
            let road = if cities == 1 { 0 } else { road(from, to)? };
            let [opens, closes] = windows.get(to).copied().unwrap_or([0, i64::MAX]);
            (length, time) = (length + road, opens.max(time + 10 * road));
            (time <= closes).then_some(())?;
        }
        Some(tenths(length))
    };
    orders(cities).into_iter().filter_map(|order| Some((Some(length(&order)?), order))).collect()
}

fn assert_bounds_hold(tsp: &Tsp) {
    let bounds = Relaxation::new(tsp, &Solver::new().budget()).unwrap();
    dp_core::check_search(&HeldKarp { tsp, bounds: Some(&bounds) }).unwrap();
}

/// Cities round a ring in a shuffled order, whose best tour is the ring.
fn ring(cities: usize) -> Tsp {
    let place = |city: usize| city * 7 % cities;
    let apart = |a: usize, b: usize| place(a).abs_diff(place(b));
    Tsp::new(cities, |a, b| Some((apart(a, b).min(cities - apart(a, b)) as u64).into())).unwrap()
}

#[test]
fn more_cities_than_two_words_hold() {
    let cities = 131;
    let opens = |city: usize| Decimal::from((city * 7 % cities) as u64);
    let closes =
        |city| if city == 0 { 999.into() } else { opens(city).checked_add(3.into()).unwrap() };
    let windows = Vec::from_iter((0..cities).map(|city| [opens(city), closes(city)]));
    let answer = ring(cities).with_windows(&windows).unwrap().solve().unwrap();
    assert_eq!((answer.value, answer.method), (Some(131.into()), Method::Search));
    assert!(answer.solution.unwrap().cities().iter().map(|city| city * 7 % cities).eq(0..cities));
}

#[test]
fn a_stopped_search_has_a_tour_and_a_bound() {
    let roads = Vec::from_iter(random_numbers(1000).take(20 * 20));
    let tsp = Tsp::new(20, |a, b| Some(roads[a * 20 + b].into())).unwrap();
    let (no_time, cancel) = (Solver::new().timeout(std::time::Duration::ZERO), Cancel::new());
    let once_begun = Solver::new().cancel_on(&cancel).on_progress(move |_| cancel.cancel());
    for (solver, is_bounded) in [(no_time, false), (once_begun, true)] {
        let stopped = tsp.search(&solver).unwrap_err();
        assert!(matches!(&stopped.error, Error::Solve(error) if error.is_limit()));
        let Answer { value, solution, .. } = *stopped.best.unwrap();
        let mut cities = solution.unwrap().cities;
        let length =
            (0..20).map(|leg| roads[cities[leg] * 20 + cities[(leg + 1) % 20]]).sum::<u64>();
        cities.sort_unstable();
        assert_eq!((value, cities), (Some(length.into()), Vec::from_iter(0..20)));
        assert_eq!(stopped.bound.is_some_and(|bound| *bound <= value), is_bounded);
    }
}

#[test]
fn a_table_applies_only_without_windows() {
    let windowed = ring(3).with_windows(&[[0.into(), 9.into()]; 3]).unwrap();
    assert_eq!(windowed.methods(), [Method::Naive, Method::Memo, Method::Search]);
    let refusal = ring(50).solve_with(&Solver::new(), Method::Table).unwrap_err();
    assert!(matches!(refusal, Error::Solve(dp_core::Error::Memory { .. })));
}

#[test]
fn bad_input_is_refused() {
    let all = |cities, text: &str| Tsp::new(cities, |_, _| text.parse().ok());
    assert!(matches!(all(0, "1"), Err(InputError::TooFew { .. })));
    assert_eq!(all(2, "-1").unwrap_err().culprit(), Some(("distance", 1)));
    assert!(matches!(all(3, "2e18"), Err(InputError::TooLarge { .. })));
    assert_value(&all(3, "1e18").unwrap(), &"3e18".parse().ok());
    let windows = |text| all(2, "1").unwrap().with_windows(decimals(text).as_chunks().0);
    assert!(matches!(windows("0 9"), Err(InputError::WrongCount { .. })));
    assert_eq!(windows("0 9 -1 5").unwrap_err().culprit(), Some(("window", 1)));
    assert!(matches!(windows("0 9 0 1e19"), Err(InputError::TooLarge { .. })));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn agrees_with_brute_force(cities in 1..6usize, roads in vec(0..24i64, 36), mirrored: bool) {
        let place = |a: usize, b: usize| if mirrored { a.min(b) * 6 + a.max(b) } else { a * 6 + b };
        let road = |a, b| Some(roads[place(a, b)]).filter(|&road| road < 20);
        let tsp = Tsp::new(cities, |a, b| road(a, b).map(tenths))?;
        let all = brute_force(cities, road, &[]);
        assert_matches(&tsp, Best::LeastOr(None), all, |tour| tour.cities().to_vec());
        assert_bounds_hold(&tsp);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn windows_agree_with_brute_force(
        roads in vec(0..22i64, 49),
        mut windows in vec((0..400i64, 0..400i64).prop_map(|(opens, open)| [opens, opens + open]), 1..8),
    ) {
        windows[0][1] += 400;
        let (cities, road) = (windows.len(), |a: usize, b: usize| Some(roads[a * 7 + b]).filter(|&road| road < 20));
        let times = Vec::from_iter(windows.iter().map(|pair| pair.map(|time| Decimal::new(time.into(), 2))));
        let tsp = Tsp::new(cities, |a, b| road(a, b).map(tenths))?.with_windows(&times)?;
        let all = brute_force(cities, road, &windows);
        let optimum = all.iter().filter_map(|tour| tour.0).min();
        for method in tsp.methods() {
            let Answer { value, solution, .. } = tsp.solve_with(&Solver::new(), method)?;
            prop_assert_eq!(value, optimum);
            prop_assert_eq!(solution.is_some_and(|tour| all.contains(&(value, tour.cities))), value.is_some());
        }
        assert_bounds_hold(&tsp);
    }
}
