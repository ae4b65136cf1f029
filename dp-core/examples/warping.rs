//! Dynamic time warping: the program that docs/writing-a-problem.md builds.

use dp_core::{Context, Cost, Stop, Subproblem};
use dp_core::{Shape, Solver, Tabulate, shape::Grid};

/// Pairs up two signals in order, so that the differences add up to the least.
struct Warping<'a> {
    x: &'a [i32],
    y: &'a [i32],
}

impl Subproblem for Warping<'_> {
    type State = (usize, usize); // the first i of x, and the first j of y
    type Value = Cost<u32>;

    fn goal(&self) -> Self::State {
        (self.x.len(), self.y.len())
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<Cost<u32>, Stop> {
        if i == 0 || j == 0 {
            return Ok(if i == j { Cost::ZERO } else { Cost::INFEASIBLE });
        }
        let before = cx.min([(i - 1, j - 1), (i - 1, j), (i, j - 1)], |cx, state| cx.get(state))?;
        Ok(before + self.x[i - 1].abs_diff(self.y[j - 1]))
    }
}

impl Tabulate for Warping<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let small = Warping { x: &[1, 3, 4, 9], y: &[1, 1, 3, 8, 9] };
    println!("distance: {}", dp_core::memo(&small)?.value());

    let solved = dp_core::table(&small)?;
    assert_eq!(solved.get((2, 3))?, Some(Cost::ZERO));

    for step in solved.solution()?.steps().rev().skip(1) {
        let (i, j) = *step.state();
        println!("{} with {}, {} so far", small.x[i - 1], small.y[j - 1], step.value());
    }
    println!("optimal pairings: {}", solved.count()?);
    for solution in solved.ranked().take(3) {
        println!("among the best: {}", solution?.value());
    }

    let wave = |period| (0..1000).map(|t| t % period).collect::<Vec<_>>();
    println!("{}", Solver::new().compare(&Warping { x: &wave(50), y: &wave(60) })?);
    Ok(())
}

#[test]
fn engines_agree() {
    let small = Warping { x: &[1, 3, 4, 9], y: &[1, 1, 3, 8, 9] };
    dp_core::check(&small).unwrap();
    assert_eq!(*dp_core::memo(&small).unwrap().value(), Cost::new(2));
}
