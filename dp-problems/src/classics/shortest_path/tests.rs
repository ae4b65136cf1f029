use dp_core::compare::Contest;
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::testing::*;

type Edges = [(usize, usize, i64)];

fn problem(edges: &Edges, from: usize, to: usize, max_edges: Option<usize>) -> ShortestPath {
    let edges: Vec<_> = edges.iter().map(|&(u, v, weight)| (u, v, tenths(weight))).collect();
    ShortestPath::build(&edges, [from, to], max_edges).unwrap()
}

/// The weight of a walk over the lightest of parallel edges, if it has them all.
fn weight(edges: &Edges, walk: &[usize]) -> Option<i64> {
    let lightest = |ends: &[usize]| edges.iter().filter(|e| ends == [e.0, e.1]).map(|e| e.2).min();
    walk.windows(2).map(lightest).sum()
}

/// Every walk from `from` among five vertices with at most `most` edges.
fn walks(edges: &Edges, from: usize, most: usize) -> Vec<Vec<usize>> {
    let (mut all, mut grown) = (vec![vec![from]], 0);
    while let Some(walk) = all.get(grown).filter(|walk| walk.len() <= most).cloned() {
        let longer = (0..5).map(|v| [&walk[..], &[v]].concat());
        all.extend(longer.filter(|walk| weight(edges, &walk[walk.len() - 2..]).is_some()));
        grown += 1;
    }
    all
}

fn reaches(edges: &Edges, from: usize, to: usize) -> bool {
    walks(edges, from, 4).iter().any(|walk| walk.ends_with(&[to]))
}

/// The vertices of a route, whose edges must be the lightest between them.
fn vertices(edges: &Edges, route: &Route) -> Vec<usize> {
    let taken = route.edges().iter().map(|&index| edges[index]);
    assert!(taken.eq(route.vertices().windows(2).map(|e| (e[0], e[1], weight(edges, e).unwrap()))));
    route.vertices().to_vec()
}

fn assert_matches_brute_force(edges: &Edges, from: usize, to: usize, max_edges: Option<usize>) {
    let problem = problem(edges, from, to, max_edges);
    let on_the_way = |v| reaches(edges, from, v) && reaches(edges, v, to);
    let is_negative = |walk: &Vec<_>| walk.first() == walk.last() && weight(edges, walk) < Some(0);
    let unbounded = (0..5).any(|v| on_the_way(v) && walks(edges, v, 5).iter().any(is_negative));
    let arriving = walks(edges, from, max_edges.unwrap_or(4)).into_iter();
    let arriving = arriving.filter(|walk| walk.ends_with(&[to]));
    let distance = |walk: &[usize]| weight(edges, walk).map(tenths);

    if !unbounded {
        let simple = arriving.filter(|walk| (1..walk.len()).all(|k| !walk[..k].contains(&walk[k])));
        let all = simple.map(|walk| (distance(&walk), walk));
        assert_matches(&problem, Best::LeastOr(None), all, |route| vertices(edges, route));
    } else if let Some(most) = max_edges {
        let worth = |route: &Route| {
            assert!(route.edges().len() <= most);
            distance(&vertices(edges, route))
        };
        assert_methods_agree(&problem, worth, Some(arriving.filter_map(|w| distance(&w)).min()));
        assert!(matches!(listed(&problem, false), Err(Error::Meaningless { .. })));
    } else {
        for method in problem.methods().into_iter().chain([Method::Auto]) {
            let Err(Error::NegativeCycle { mut vertices, weight }) =
                problem.solve_with(&Solver::new(), method)
            else {
                panic!("{method} missed the cycle");
            };
            vertices.push(vertices[0]);
            assert!(on_the_way(vertices[0]) && weight.is_negative());
            assert_eq!(distance(&vertices), Some(weight));
        }
    }
}

#[test]
fn a_negative_cycle_is_refused_everywhere() {
    let (solver, problem) =
        (Solver::new(), problem(&[(7, 8, 10), (8, 7, -30), (8, 9, 1)], 7, 9, None));
    let errors = [
        problem.solve().err(),
        problem.count(&solver).err(),
        problem.explain(&solver).err(),
        problem.compare(Contest::new(&solver)).err(),
    ];
    for error in errors {
        let expected = "a negative cycle lies on the way to the target: 7 -> 8 -> 7 (weight -2)";
        assert_eq!(error.unwrap().to_string(), expected);
    }
}

#[test]
fn a_negative_cycle_off_the_way_does_no_harm() {
    assert_matches_brute_force(
        &[(0, 1, 5), (0, 2, 1), (2, 2, -1), (3, 3, -1), (3, 1, 0)],
        0,
        1,
        None,
    );
}

#[test]
fn distances_around_64_bits() {
    for heavy in [i128::from(i64::MAX) / 3, i64::MAX.into(), -(1 << 100)] {
        let edges = [(0, 1, heavy.into()), (1, usize::MAX, heavy.into())];
        assert_value(&ShortestPath::new(&edges, 0, usize::MAX).unwrap(), &Some((2 * heavy).into()));
    }
    assert!(ShortestPath::new(&[(0, 1, i128::MAX.into())], 0, 1).is_err());
}

#[test]
fn counts_routes_past_64_bits() {
    let diamonds = (0..70).map(|k| 3 * k).flat_map(|v| {
        [(v, v + 1, 1), (v, v + 2, -1), (v + 1, v + 3, 1), (v + 2, v + 3, 3), (v + 3, v, 9)]
    });
    let edges: Vec<_> = diamonds.collect();
    for max_edges in [None, Some(150)] {
        let count = problem(&edges, 0, 210, max_edges).count(&Solver::new()).unwrap();
        assert_eq!(count, (1u128 << 70).into());
    }
}

#[test]
fn methods_agree_on_a_larger_graph() {
    let numbers: Vec<_> = random_numbers(100).take(1500).collect();
    // Heights make edges negative, but no cycle.
    let edge = |&[u, v, w]: &[u64; 3]| (u as usize, v as usize, (w + 3 * u) as i64 - 3 * v as i64);
    let edges: Vec<_> = numbers.as_chunks().0.iter().map(edge).collect();
    for max_edges in [None, Some(3)] {
        let worth = |route: &Route| weight(&edges, &vertices(&edges, route)).map(tenths);
        assert_methods_agree(&problem(&edges, 1, 100, max_edges), worth, None);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn agrees_with_brute_force(
        edges in (-2..=0i64).prop_flat_map(|least| vec((0..5usize, 0..5usize, least..4), 0..16)),
        to in 0..5usize,
        max_edges in proptest::option::of(0..6usize),
    ) {
        assert_matches_brute_force(&edges, 1, to, max_edges);
    }
}
