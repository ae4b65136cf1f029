//! Small random recurrences, on which every engine and query must agree with brute force.
//!
//! A new shape is a [`Layout`] and a line below; a new kind of value is a [`Kind`] and a line; a new
//! query is a function in [`properties`]. Each pair of layout and kind compiles every engine again,
//! so the plain layouts run with two kinds, and the other kinds with one layout.

mod chance;
mod generate;
mod kinds;
mod layouts;
mod oracle;
mod properties;
mod recurrence;
mod search;

use dp_core::{Cost, Natural};

use generate::Dice;
use kinds::Kind;
use layouts::Layout;
use oracle::Oracle;
use recurrence::Random;

const CASES: u64 = 200;

/// Cases grow with their number, so the first to fail is a small one.
fn hold_to_brute_force<L: Layout, V: Kind>() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let (mut with_rivals, mut stopped) = (0, 0);
    for case in 0..CASES {
        let mut dice = Dice::new(case);
        let mut problem: Random<L, V> =
            generate::problem(&mut dice, 2 + (case * 7 / CASES) as usize);
        let oracle = Oracle::new(&problem.terms, V::OVERFLOW);
        let all = oracle.derivations(problem.goal);
        with_rivals += u64::from(all.as_ref().is_some_and(|all| all.len() > 1));
        let passed = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            pool.install(|| {
                properties::engines_agree(&problem, &oracle, all.as_deref());
                problem.trap = generate::trap(&mut dice, &problem.terms);
                properties::a_stop_ends_the_solve(&problem, &oracle)
            })
        }));
        stopped += u64::from(passed.unwrap_or_else(|_| panic!("case {case}: {problem:?}")));
    }
    assert!(with_rivals.min(stopped) >= CASES / 8, "too tame: {with_rivals} and {stopped}");
}

macro_rules! suites {
    ($($name:ident: $layout:ident, $kind:ty;)*) => {$(
        #[test]
        fn $name() {
            hold_to_brute_force::<layouts::$layout, $kind>();
        }
    )*};
}

suites! {
    lines: OnLine, Cost<u8>;
    grids: OnGrid, Cost<u8>;
    rows: OnRows, Cost<u8>;
    stages: OnStages, Cost<u8>;
    intervals: OnInterval, Cost<u8>;
    orders: InOrder, Cost<u8>;
    labelled_grids: OnLabelledGrid, Cost<u8>;
    planes: OnPlanes, Cost<u8>;
    subsets: OnSubsets, Cost<u8>;

    lines_of_heap_values: OnLine, Option<Natural>;
    grids_of_heap_values: OnGrid, Option<Natural>;
    rows_of_heap_values: OnRows, Option<Natural>;
    stages_of_heap_values: OnStages, Option<Natural>;
    intervals_of_heap_values: OnInterval, Option<Natural>;
    orders_of_heap_values: InOrder, Option<Natural>;

    integers: OnLine, u64;
    floats: OnLine, f64;
    floats_with_nan: OnLine, Option<f64>;
    tuples: OnLine, (u64, Option<()>);
    truths: OnLine, bool;
}

macro_rules! chances {
    ($($name:ident: $layout:ident;)*) => {$(
        #[test]
        fn $name() {
            chance::hold_to_brute_force::<layouts::$layout>();
        }
    )*};
}

chances! {
    chances_on_lines: OnLine;
    chances_on_grids: OnGrid;
    chances_on_rows: OnRows;
    chances_on_stages: OnStages;
    chances_on_intervals: OnInterval;
    chances_in_order: InOrder;
}

#[test]
fn searches() {
    search::hold_to_brute_force::<Cost<u8>>();
    search::hold_to_brute_force::<u64>();
    search::hold_to_brute_force::<Option<i16>>();
    search::hold_to_brute_force::<f32>();
}
