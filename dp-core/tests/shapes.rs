//! Goals, unlike alternatives and float totals, and what is said of a wrong declaration.

use dp_core::shape::{Grid, Interval, Line, Order, Rows, Stages, Subsets, Tree};
use dp_core::{
    Context, Error, Goals, Shape, Simd, Solver, Stop, Subproblem, Tabulate, any_of, check,
    check_unshaped, from_fn, max_of, memo, min_of, rolling, table,
};

type Pair = (usize, usize);

#[test]
fn solutions_counts_and_rankings_cover_every_goal() {
    // Paths down and right from (0, 0), which end anywhere on the last row or column.
    let cost = [[0, 1, 2, 1], [1, 0, 1, 3], [2, 0, 1, 0]];
    let paths =
        from_fn((2, 3), |(i, j): Pair, cx| match (i, j) {
            (0, 0) => Ok(0),
            _ => Ok(cost[i][j]
                + min_of!(cx, i > 0 => cx.get((i - 1, j))?, j > 0 => cx.get((i, j - 1))?)?),
        });
    let paths = paths.with_goals(Goals::min((2, 0)..=(2, 3)).or((0, 3)..=(2, 3))).with_shape(Grid);
    let (mut pending, mut expected) = (vec![(0, vec![(0, 0)])], Vec::new());
    while let Some((total, path)) = pending.pop() {
        let (i, j) = path[0];
        for (a, b) in [(i + 1, j), (i, j + 1)].into_iter().filter(|&(a, b)| a <= 2 && b <= 3) {
            pending.push((total + cost[a][b], [vec![(a, b)], path.clone()].concat()));
        }
        expected.extend((i == 2 || j == 3).then_some((total, path)));
    }
    expected.sort();
    let optimal: Vec<_> = expected.iter().filter(|path| path.0 == expected[0].0).cloned().collect();

    let solver = Solver::new().fine_grained();
    for solved in [
        memo(&paths),
        solver.dense_memo(&paths),
        solver.table(&paths),
        solver.rolling_solution(&paths),
    ] {
        let solved = solved.unwrap();
        let plain = |one: Result<dp_core::Solution<Pair, i32>, Error>| {
            one.map(|one| (*one.value(), one.steps().map(|step| *step.state()).collect::<Vec<_>>()))
                .unwrap()
        };
        let (mut ranked, mut optima): (Vec<_>, Vec<_>) =
            (solved.ranked().map(plain).collect(), solved.optima().map(plain).collect());
        assert!(ranked.is_sorted_by_key(|path| path.0) && ranked[0] == plain(solved.solution()));
        ranked.sort();
        optima.sort();
        assert_eq!((&ranked, &optima), (&expected, &optimal));
        assert_eq!(solved.count().unwrap(), (optimal.len() as u64).into());
    }
}

#[test]
fn tied_goals_all_count_and_the_first_is_the_solution() {
    let flat = from_fn(5usize, |n, cx| cx.max([n % 2, n % 2], |_, worth| Ok(worth)));
    let flat = flat.with_goals(Goals::max(0..=5)).with_shape(Line::window(1));
    let solved = table(&flat).unwrap();
    let roots: Vec<_> = solved.optima().map(|one| *one.unwrap().root().state()).collect();
    assert_eq!((roots, solved.count().unwrap()), (vec![1, 1, 3, 3, 5, 5], 6u8.into()));
}

#[test]
fn alternatives_decide_as_a_list_of_them_does() {
    let by_list = from_fn(20, |n: u32, cx| {
        let moves = [
            (n > 0).then(|| n - 1),
            (n > 0 && n.is_multiple_of(2)).then_some(n / 2),
            (n > 4).then(|| n - 5),
        ];
        match n {
            0 => Ok(0),
            _ => Ok(cx
                .max(moves, |cx, to| to.map(|to| Ok(cx.get(to)? + to % 3)).transpose())?
                .unwrap()),
        }
    });
    let by_alternatives = from_fn(20, |n: u32, cx| match n {
        0 => Ok(0),
        _ => max_of!(
            cx,
            cx.get(n - 1)? + (n - 1) % 3,
            n.is_multiple_of(2) => cx.get(n / 2)? + n / 2 % 3,
            n > 4 => cx.get(n - 5)? + (n - 5) % 3,
        ),
    });
    let (expected, found) = (memo(&by_list).unwrap(), memo(&by_alternatives).unwrap());
    assert!(found.ranked().map(Result::unwrap).eq(expected.ranked().map(Result::unwrap)));

    // 7 is 3 + 4 or 4 + 3.
    let made = from_fn(7, |n: u32, cx| {
        if n == 0 {
            Ok(true)
        } else {
            any_of!(cx, n >= 3 => cx.get(n - 3)?, n >= 4 => cx.get(n - 4)?)
        }
    });
    assert_eq!(memo(&made).unwrap().count().unwrap(), 2u8.into());
    let second = from_fn(0, |n: u32, cx| any_of!(cx, n > 0 => true, true));
    assert_eq!(memo(&second).unwrap().solution().unwrap().root().choice(), Some(1));
    let stuck = from_fn(0, |n: u32, cx| min_of!(cx, n > 0 => 1u8));
    assert!(matches!(memo(&stuck), Err(Error::NoChoice { .. })));
}

/// State `(1, n)` adds up `n` floats of very different sizes, `n` as a range or as a list.
struct Totals(bool);

fn term(k: usize) -> f32 {
    (1.37f32 + k as f32).powi(if k.is_multiple_of(3) { 4 } else { -2 })
        * if k.is_multiple_of(2) { 1.0 } else { -1.0 }
}

impl Subproblem for Totals {
    type State = Pair;
    type Value = f32;

    fn goal(&self) -> Pair {
        (1, 40)
    }

    fn solve(&self, (stage, n): Pair, cx: &mut impl Context<Self>) -> Result<f32, Stop> {
        match (stage, self.0) {
            (0, _) => Ok(term(n)),
            (_, true) => cx.total(0..n, |cx, k| cx.get((0, k))),
            (_, false) => cx.total(Vec::from_iter(0..n), |cx, k| cx.get((0, k))),
        }
    }
}

impl Tabulate for Totals {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(41)
    }
}

#[test]
fn a_total_has_the_documented_bits_in_every_engine() {
    let expected = |n: usize| {
        let lane =
            |lane: usize| (lane..n / 8 * 8).step_by(8).map(term).fold(0.0, |sum, term| sum + term);
        let half = |k: usize| (lane(k) + lane(k + 4)) + (lane(k + 2) + lane(k + 6));
        (n / 8 * 8..n).map(term).fold(half(0) + half(1), |sum, term| sum + term).to_bits()
    };
    assert_ne!(expected(40), (0..40).map(term).sum::<f32>().to_bits(), "the order matters");
    for problem in [Totals(true), Totals(false)] {
        let tables = Simd::available().map(|simd| Solver::new().simd(simd).table(&problem));
        for solved in tables.chain([memo(&problem)]).map(Result::unwrap) {
            assert!(
                (0..=40).all(|n| solved.get((1, n)).unwrap().unwrap().to_bits() == expected(n))
            );
            assert_eq!(solved.solution().unwrap().value().to_bits(), expected(40));
        }
    }
}

#[test]
fn a_wrong_declaration_says_what_was_expected_and_found() {
    macro_rules! says {
        ($problem:expr, $shape:expr, $($part:literal),+) => {
            let message = rolling(&$problem.clone().with_shape($shape)).unwrap_err().to_string();
            assert!($(message.contains($part))&&+, "{message}");
        };
    }
    let diagonal = from_fn(
        (9, 9),
        |(i, j): Pair, cx| if i.min(j) < 3 { Ok(0u8) } else { cx.get((i - 3, j - 3)) },
    );
    says!(diagonal, Grid.reach(2), "state (3, 3) read (0, 0)", "found `Grid.reach(2)`");
    says!(diagonal, Grid.reach(3).band(1), "expected a base case", "found `Grid.reach(3).band(1)`");
    says!(diagonal, Grid.reach(3).columns(|i| 5 - i / 2..10), "may not move left");
    says!(diagonal, Grid.suffixes(12), "expected a pair in `suffixes`");
    says!(diagonal, Grid.suffixes((5, 12)), "the goal lies past the last state");
    says!(diagonal, Stages::plane(10, 10), "expects the state `(stage, y, x)`");
    says!(diagonal, Subsets::of(4), "`.labels(count)` is expected");
    says!(diagonal, Interval.labels(2), "`.labels(count)` is expected");
    says!(
        diagonal.clone().with_goals(Goals::min((0, 0)..=(9, 10))),
        Rows,
        "(9, 10): its value was asked for"
    );

    let chain = from_fn(
        0,
        |n: usize, cx| if n == 0 { Ok(0u8) } else { cx.min([n - 1], |cx, k| cx.get(k)) },
    );
    says!(chain, Tree::new(2, |node| [1 - node]), "a cycle of children");
    says!(chain, Tree::new(2, |_| [7]), "a child past the last node");
    says!(
        chain,
        Order::new(0..3).keyed(3, |&n| n / 2),
        "expected a number of its own below 3, found 0"
    );
    says!(
        chain.clone().with_goals(Goals::min(0..=0)),
        Line::unbounded().suffixes(2).monotone(),
        "state 2 read 1"
    );
    let listed = from_fn(
        3,
        |n: usize, cx| if n == 0 { Ok(0u8) } else { cx.min([n - 1], |cx, k| cx.get(k)) },
    );
    says!(listed, Line::unbounded().monotone(), "a range of `usize`");
}

#[test]
fn the_checker_finds_a_false_claim_of_monotone_stages() {
    let falling = from_fn((1, 5), |(k, j): Pair, cx| {
        if k == 0 { Ok(0) } else { cx.min(0..6, |cx, i| Ok(cx.get((0, i))? + (i + j).abs_diff(5))) }
    });
    let fault = check(&falling.with_shape(Stages::width(6).monotone())).unwrap_err();
    assert!(fault.to_string().contains("at state (1, 1): its best split"), "{fault}");
}

#[test]
fn the_checker_prints_a_declaration_for_a_problem_with_none() {
    let ahead =
        from_fn(
            0,
            |i: usize, cx| {
                if i >= 7 { Ok(0) } else { max_of!(cx, cx.get(i + 1)?, cx.get(i + 2)? + i) }
            },
        );
    let checked = check_unshaped(&ahead).unwrap();
    assert_eq!(checked.declaration.as_deref(), Some("Line::window(2).suffixes(8)"));
    assert!(checked.to_string().contains("`Line::window(2).suffixes(8)`"));
}
