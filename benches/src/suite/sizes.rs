//! Memoization against tabulation, on each problem at sizes ten times apart.

use std::fmt::Debug;
use std::num::NonZeroU64;

use dp_problems::fibonacci::Fibonacci;
use dp_problems::lcs::Lcs;
use dp_problems::matrix_chain::MatrixChain;
use dp_problems::obst::OptimalBst;
use dp_problems::{Method, Problem};

use crate::instances::{decimals, dims, dna, value, word_counts};
use crate::race::{Races, one_thread};

fn engines(races: &mut Races, case: String, problem: impl Problem<Value: PartialEq + Debug>) {
    let run = |method| value(&problem, one_thread(), method);
    races.run(
        &case,
        &[
            ("memo", &|| run(Method::Memo)),
            ("table", &|| run(Method::Table)),
            ("rolling", &|| run(Method::Rolling)),
        ],
    );
}

pub fn engines_by_size(races: &mut Races) {
    races.begin_table("Memo, table and rolling by size");
    for n in [50, 500, 5000] {
        let [a, b] = dna(n, n);
        engines(races, format!("LCS {n} × {n}"), Lcs::new(&a, &b).unwrap());
    }
    for n in [10_000, 100_000, 1_000_000] {
        let fibonacci = Fibonacci::modulo(n, NonZeroU64::new(1_000_000_007).unwrap());
        engines(races, format!("F({n}) modulo a prime"), fibonacci);
    }
    for n in [6, 60, 600] {
        engines(races, format!("matrix chain {n}"), MatrixChain::new(&dims(n)).unwrap());
    }
    for n in [6, 60, 600] {
        engines(
            races,
            format!("optimal BST {n}"),
            OptimalBst::new(&decimals(&word_counts(n))).unwrap(),
        );
    }
}
