use std::collections::HashSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::text::width;
use super::*;
use crate::shape::{Grid, Interval, Line, Order, Stages};
use crate::{Cost, from_fn};

type Cell = (usize, usize);

fn lcs(a: &str, b: &str) -> impl Tabulate<State = Cell, Value = u32> + Sync + use<> {
    let (a, b): (Vec<_>, Vec<_>) = (a.chars().collect(), b.chars().collect());
    from_fn((a.len(), b.len()), move |(i, j): Cell, cx| match (i, j) {
        (0, _) | (_, 0) => Ok(0),
        _ if a[i - 1] == b[j - 1] => Ok(cx.get((i - 1, j - 1))? + 1),
        _ => cx.max([(i - 1, j), (i, j - 1)], |cx, shorter| cx.get(shorter)),
    })
    .with_shape(Grid)
}

fn labelled_lcs(a: &str, b: &str) -> Explanation {
    let letter = |word: &str, i: usize| word.chars().take(i).last().map_or("".into(), String::from);
    let explanation = Solver::new().explain(&lcs(a, b)).unwrap();
    explanation.label_rows("a", |i| letter(a, i)).label_columns("b", |j| letter(b, j))
}

fn chain(dims: &[u64]) -> impl Tabulate<State = Cell, Value = u64> + Sync {
    from_fn((0, dims.len() - 1), |(i, j): Cell, cx| match j - i {
        0 | 1 => Ok(0),
        _ => cx.min(i + 1..j, |cx, k| {
            Ok(cx.get((i, k))? + cx.get((k, j))? + dims[i] * dims[k] * dims[j])
        }),
    })
    .with_shape(Interval)
}

fn fibonacci(n: usize) -> Explanation {
    let solve = from_fn(n, |n: usize, cx| {
        Ok(if n < 2 { n as f64 } else { cx.get(n - 1)? + cx.get(n - 2)? })
    });
    Solver::new().explain_as(&solve.with_shape(Line::window(2)), &f64::to_string).unwrap()
}

#[track_caller]
fn assert_shows(text: &str, lines: &[&str]) {
    assert!(text.contains(&lines.join("\n")), "\n{text}");
}

/// The example of Cormen et al., whose path spells BCBA.
#[test]
fn lcs_is_drawn_as_in_the_textbook() {
    let lines = [
        "       0    1    2    3    4    5    6",
        "            B    D    C    A    B    A",
        "    ┌──────────────────────────────────",
        "0   │  0·   0    0    0    0·   0·   0·",
        "1 A │ [0]  ↑0   ↑0   ↑0   ↖1   ←1·  ↖1·",
        "2 B │  0· [↖1] [←1]  ←1   ↑1   ↖2·  ←2·",
        "3 C │  0   ↑1   ↑1  [↖2] [←2]  ↑2·  ↑2·",
        "4 B │  0·  ↖1   ↑1   ↑2   ↑2  [↖3]  ←3·",
        "5 D │  0·  ↑1·  ↖2   ↑2   ↑2  [↑3]  ↑3·",
        "6 A │  0·  ↑1·  ↑2·  ↑2·  ↖3   ↑3· [↖4]",
        "7 B │  0·  ↖1·  ↑2·  ↑2·  ↑3·  ↖4  [↑4]",
    ];
    assert_shows(&labelled_lcs("ABCBDAB", "BDCABA").to_string(), &lines);
}

/// Their example too: the best order is ((A1(A2A3))((A4A5)A6)).
#[test]
fn a_matrix_chain_is_a_triangle_with_its_splits() {
    let explanation = Solver::new().explain(&chain(&[30, 35, 15, 5, 10, 20, 25])).unwrap();
    assert_shows(
        &explanation.to_string(),
        &[
            "0 │  0· [0]  15750 @1  [7875 @1]  9375 @3   11875 @3  [15125 @3]",
            "1 │      0·        [0] [2625 @2]  4375 @3    7125 @3   10500 @3",
            "2 │                 0·       [0]   750 @3    2500 @3    5375 @3",
            "3 │                           0·       [0]  [1000 @4]  [3500 @5]",
        ],
    );
}

#[test]
fn the_choices_of_a_state_are_listed() {
    let explanation = Solver::new().explain(&chain(&[30, 35, 15, 5, 10, 20, 25])).unwrap();
    let at =
        |name: &str| explanation.choices(&View { focus: Some(name.into()), ..View::default() });
    let lines = [
        "State (1, 5) is 7125",
        "  min of",
        "          13000  from f(1, 2) = 0 and f(2, 5) = 2500",
        "    wins   7125  from f(1, 3) = 2625 and f(3, 5) = 1000",
        "          11375  from f(1, 4) = 4375 and f(4, 5) = 0",
    ];
    assert_shows(&at("1,5").unwrap(), &lines);
    assert_eq!(at("5,1"), None);
}

#[test]
fn choices_follow_a_moved_decimal_point_and_nothing_else() {
    let problem = chain(&[5, 3, 100, 5]);
    let choices = |show: &dyn Fn(&u64) -> String| {
        Solver::new().explain_as(&problem, show).unwrap().choices(&View::default()).unwrap()
    };
    let thousands = choices(&|&cost| (cost as f64 / 1000.0).to_string());
    assert_shows(
        &thousands,
        &["wins  1.575  from f(0, 1) = 0 and f(1, 3) = 1.5", "              4  from"],
    );
    assert_shows(&choices(&|cost| (cost + 1).to_string()), &["wins    from f(0, 1) = 1 and"]);
}

#[test]
fn far_reads_and_infeasible_states_are_marked() {
    let coins = [2, 3];
    let exact = from_fn((2, 5), |(i, sum): Cell, cx| match i {
        0 => Ok((sum == 0).then_some(0)),
        _ => cx.min((0..=1).filter(|take| take * coins[i - 1] <= sum), |cx, take| {
            Ok(cx.get((i - 1, sum - take * coins[i - 1]))?.map(|used| used + take))
        }),
    });
    let text = Solver::new().explain(&exact.with_shape(Stages::width(6))).unwrap().to_string();
    assert_shows(
        &text,
        &[
            "0 │  [0]  –·   –    –   –·   –",
            "1 │  ↑0·  –· [⇖1]   –·  –·   –",
            "2 │  ↑0·  –·  ↑1·  ⇖1·  –· [⇖2]",
        ],
    );
}

#[test]
fn any_states_are_listed_with_or_without_a_shape() {
    let pieces = from_fn("abc", |text: &str, cx| match text {
        "" => Ok(Cost::<u32>::ZERO),
        _ => cx.min(
            ["ab", "c", "bc"].iter().filter_map(|word| text.strip_suffix(word)),
            |cx, rest| Ok(cx.get(rest)? + 1),
        ),
    });
    let unshaped = Solver::new().explain_unshaped(&pieces).unwrap().to_string();
    assert_shows(
        &unshaped,
        &[
            r#"   "" │    [0]"#,
            r#" "ab" │    [1] ← """#,
            r#"  "a" │     –"#,
            r#""abc" │    [2] ← "ab""#,
        ],
    );
    let ordered = pieces.with_shape(Order::new(["", "c", "a", "ab", "abc"]));
    assert_shows(
        &Solver::new().explain(&ordered).unwrap().to_string(),
        &["  \"c\" │     1· ← \"\""],
    );
}

#[test]
fn a_wrong_shape_is_reported_not_drawn() {
    let skips = from_fn(4, |n: usize, cx| if n < 2 { Ok(0) } else { cx.get(n - 2) });
    let outcome = Solver::new().explain(&skips.with_shape(Line::window(1)));
    assert!(matches!(outcome, Err(Error::OutsideShape { .. })));
}

#[test]
fn the_recursion_tree_marks_repeats_and_folds_them_to_fit() {
    let whole = [
        "f(4) = 3",
        "├─ f(3) = 2",
        "│  ├─ f(2) = 1",
        "│  │  ├─ f(1) = 1",
        "│  │  └─ f(0) = 0",
        "│  └─ f(1) = 1  ↺ again",
        "└─ f(2) = 1  ↺ again",
        "   ├─ f(1) = 1  ↺ again",
        "   └─ f(0) = 0  ↺ again",
    ];
    assert_shows(&fibonacci(4).recursion_tree(&View::default()), &whole);
    // F(n) takes 2·F(n + 1) - 1 calls.
    assert_shows(
        &fibonacci(20).recursion_tree(&View::default()),
        &["└─ f(18) = 2584  ↺ again: 8,361 calls"],
    );
    let deep = fibonacci(1_000).recursion_tree(&View::default());
    assert!(deep.lines().count() < 70 && deep.contains("too large to draw whole"), "{deep}");
    assert_shows(&deep, &["more than 10^38 calls"]);
}

#[test]
fn wide_characters_keep_columns_straight() {
    let text = labelled_lcs("日a本", "本🦀a").to_string();
    let rows: Vec<_> = text.lines().filter_map(|line| line.split_once('│')).collect();
    assert!(rows.len() == 4 && rows.iter().all(|(margin, _)| width(margin) == 5), "{text}");
    let labels = text.lines().find(|line| line.contains('🦀')).unwrap();
    assert_eq!(width(labels), width(text.lines().nth(2).unwrap()), "{text}");
}

#[test]
fn labels_stay_text() {
    let hostile = "</script>\x1b[2J\n";
    let explanation =
        labelled_lcs("a", "b").titled(hostile).label_rows(hostile, |_| hostile.into());
    assert!(!explanation.to_string().contains('\x1b'));
    assert_eq!(explanation.html().unwrap().matches("</script").count(), 2);
}

#[test]
fn what_is_too_large_is_refused() {
    let refused = |outcome: Result<Explanation, Error>| outcome.unwrap_err().to_string();
    let long = "x".repeat(1_000);
    assert_shows(
        &refused(Solver::new().explain(&lcs(&long, &long))),
        &["more than 100,000 states"],
    );
    let bushy = from_fn(1u32, |n, cx| Ok(n > 60_000 || cx.get(2 * n)? & cx.get(2 * n + 1)?));
    assert_shows(&refused(Solver::new().explain_unshaped(&bushy)), &["more than 100,000 states"]);
    assert_shows(&refused(Solver::new().explain(&chain(&[2; 150]))), &["reads and choices"]);
    assert!(matches!(fibonacci(2_500).html(), Err(Error::TooLargeToExplain { .. })));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_walk_is_what_the_engines_do(a in "[abc]{0,6}", b in "[abc]{0,6}") {
        let problem = lcs(&a, &b);
        let Explanation { nodes, walk, goal, .. } = Solver::new().explain(&problem).unwrap();
        let memo = crate::memo(&problem).unwrap();
        let asked = walk.visits.iter().map(|visit| visit.asked as u64).sum();
        prop_assert_eq!((walk.finished.len() as u64, Some(asked)), (memo.stats().states, memo.stats().lookups));
        prop_assert_eq!(walk.visits[goal].calls, crate::naive(&problem).unwrap().stats().states.into());
        let marked = nodes.iter().zip(&walk.visits).filter(|(_, visit)| visit.in_solution);
        let marked: HashSet<_> = marked.map(|(node, _)| node.name.clone()).collect();
        let solution = memo.solution().unwrap();
        prop_assert_eq!(marked, solution.steps().map(|step| format!("{:?}", step.state())).collect());
    }

    #[test]
    fn every_drawing_keeps_within_its_view(
        a in "[ab日]{0,20}", b in "[ab日]{0,20}", room in (1..90usize, 0..30usize), focus in (0..20, 0..20),
    ) {
        let view = View { width: room.0, height: room.1, focus: Some(format!("{focus:?}")), color: false };
        let (grid, line) = (labelled_lcs(&a, &b), fibonacci(a.len()));
        for text in [grid.table(&view), grid.recursion_tree(&view), line.table(&view)] {
            prop_assert!(text.lines().all(|line| width(line) <= view.width), "{}", text);
            prop_assert!(text.lines().filter(|line| line.contains('│')).count() <= view.height + 2);
        }
    }
}

#[test]
fn each_label_has_a_row_within_a_row() {
    let steps = from_fn((1, 1, true), |(i, j, own): (usize, usize, bool), cx| match (i * j, own) {
        (0, _) => Ok(0),
        (_, false) => Ok(cx.get((i - 1, j - 1, true))? + 1),
        (_, true) => Ok(cx.get((i, j, false))? + 1),
    });
    let table = Solver::new().explain(&steps.with_shape(Grid)).unwrap().to_string();
    let row = |start| table.lines().find(|line| line.starts_with(start)).unwrap_or_default();
    assert!(row("1 false").ends_with("[↖1]") && row("1 true").ends_with("[2]"), "{table}");
}
