//! The tuned algorithms against Rust crates that specialize in the same problems.

use dp_benches::peers::rpid::{self, Strategy};
use dp_benches::random::Random;
use dp_core::Natural;
use dp_problems::Method::{Fast, Rolling};
use dp_problems::Problem;
use dp_problems::edit_distance::EditDistance;
use dp_problems::lcs::Lcs;
use dp_problems::lis::Lis;
use dp_problems::matrix_chain::MatrixChain;
use rapidfuzz::distance::{lcs_seq, levenshtein};

use crate::instances::{Items, dims, dna, solved, value};
use crate::race::{Races, one_thread, two_threads};

fn sequences<P: Problem<Value = usize>>(
    races: &mut Races,
    case: &str,
    peer: impl Fn() -> usize,
    problem: impl Fn() -> P,
) {
    races.run(
        case,
        &[
            ("`rapidfuzz`", &peer),
            ("fast", &|| value(&problem(), one_thread(), Fast)),
            ("fast, 2 threads", &|| value(&problem(), two_threads(), Fast)),
            ("fast, with the solution", &|| solved(&problem(), one_thread(), Fast)),
        ],
    );
}

pub fn against_specialists(races: &mut Races) {
    races.begin_table("Tuned algorithms against Rust crates");

    for (len, size) in [(200_000, "200k × 200k"), (60, "60 × 60")] {
        let [a, b] = &dna(len, len);
        let (x, y) = (|| a.iter().copied(), || b.iter().copied());
        let (lcs, edits) = (|| Lcs::new(a, b).unwrap(), || EditDistance::new(a, b).unwrap());
        sequences(races, &format!("LCS {size}"), || lcs_seq::similarity(x(), y()), lcs);
        sequences(
            races,
            &format!("edit distance {size}"),
            || levenshtein::distance(x(), y()),
            edits,
        );
    }

    for class in 1..=3 {
        let items = Items::of_class(class);
        let peer =
            |strategy| rpid::knapsack(&items.weights, &items.values, Items::CAPACITY, strategy);
        let knapsack = items.problem();
        races.run(
            &format!("knapsack, Pisinger's class {class}"),
            &[
                ("`rpid`, A*", &|| peer(Strategy::AStar).into()),
                ("`rpid`, beam", &|| peer(Strategy::Cabs).into()),
                ("fast, with the items", &|| solved(&knapsack, one_thread(), Fast)),
                ("rolling (the generic engine)", &|| value(&knapsack, one_thread(), Rolling)),
            ],
        );
    }

    // No peer reaches this size, so the answer is checked against what its own order costs.
    let dims = dims(1_000_000);
    let chain = MatrixChain::new(&dims).unwrap();
    races.run(
        "matrix chain, a million",
        &[("fast, with the order", &|| {
            let answer = chain.solve().unwrap();
            let steps = answer.solution.unwrap().multiplications().into_iter();
            let cost: u64 =
                steps.map(|step| dims[step.start] * dims[step.split] * dims[step.end]).sum();
            assert_eq!(answer.value, Natural::from(cost));
            cost
        })],
    );

    let numbers = Random(7).numbers(1_000_000, 1 << 40);
    let by_hand = || {
        let mut tails = Vec::new();
        for &number in &numbers {
            match tails.binary_search(&number) {
                Err(end) if end == tails.len() => tails.push(number),
                Ok(place) | Err(place) => tails[place] = number,
            }
        }
        tails.len()
    };
    let lis = Lis::new(numbers.iter().copied());
    races.run(
        "LIS, a million",
        &[
            ("by hand, the length alone", &by_hand),
            ("fast, with the subsequence", &|| solved(&lis, one_thread(), Fast)),
        ],
    );
}
