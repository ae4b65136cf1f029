//! The generic engines on plain recurrences, against hand-written loops and other frameworks.

use std::num::NonZeroU64;

use dp_benches::outside::{affine, coins, exact_fill, held_karp, jobs, lcs, viterbi, warping};
use dp_benches::peers::{cached, rpid, rpid::Strategy};
use dp_benches::{by_hand, random::Random};
use dp_core::Tabulate;
use dp_problems::Method::{Rolling, Table};
use dp_problems::fibonacci::Fibonacci;
use dp_problems::lcs::Recurrence;
use dp_problems::matrix_chain::MatrixChain;
use dp_problems::obst::OptimalBst;

use crate::instances::{Items, decimals, dims, dna, solved, value, word_counts};
use crate::race::{Races, one_thread, two_threads};

fn rolled<P: Tabulate<Value: Send + Sync> + Sync>(problem: &P) -> P::Value {
    one_thread().rolling(problem).unwrap().into_value()
}

fn lcs_in_u32([a, b]: &[Vec<u8>; 2]) -> Recurrence<'_, u8, u32> {
    Recurrence::new(a, b).unwrap()
}

pub fn against_loops(races: &mut Races) {
    races.begin_table("Engines against hand-written loops");

    let pair @ [a, b] = &dna(20_000, 20_000);
    let (wide, narrow) = (lcs_in_u32(pair), Recurrence::<_, u16>::new(a, b).unwrap());
    let outside = (lcs::ByMatch(a.clone(), b.clone()), lcs::ByMoves(a.clone(), b.clone()));
    let (table, by_options) = (|| one_thread().table(&wide), lcs::ByOptions(a.clone(), b.clone()));
    let by_flags = lcs::ByFlags(a.clone(), b.clone());
    races.run(
        "LCS 20k × 20k",
        &[
            ("by hand", &|| by_hand::lcs(a, b)),
            ("by hand, with no branch", &|| by_hand::lcs_without_branches(a, b)),
            ("rolling, u32", &|| rolled(&wide)),
            ("rolling, u16", &|| rolled(&narrow).into()),
            ("rolling, u32, with the solution", &|| {
                *one_thread().rolling_solution(&wide).unwrap().solution().unwrap().value()
            }),
            ("table, u32, with the solution", &|| *table().unwrap().solution().unwrap().value()),
            ("rolling, written as a `match`", &|| rolled(&outside.0)),
            ("rolling, written as three moves", &|| rolled(&outside.1)),
            ("rolling, written with no branch", &|| rolled(&by_flags)),
            ("rolling, written with `.last()`", &|| rolled(&by_options)),
        ],
    );
    let pair @ [a, b] = &dna(40_000, 40_000);
    races.run(
        "LCS 40k × 40k",
        &[
            ("by hand", &|| by_hand::lcs(a, b)),
            ("by hand, with no branch", &|| by_hand::lcs_without_branches(a, b)),
            ("rolling, u32", &|| rolled(&lcs_in_u32(pair))),
            ("rolling, u32, 2 threads", &|| {
                two_threads().rolling(&lcs_in_u32(pair)).unwrap().into_value()
            }),
        ],
    );
    let (wide, tall) = (dna(100, 10_000_000), &mut dna(100, 10_000_000));
    tall.reverse();
    races.run(
        "LCS 100 × 10 million",
        &[
            ("by hand, along the short side", &|| by_hand::lcs(&wide[1], &wide[0])),
            ("rolling", &|| rolled(&lcs_in_u32(&wide))),
            ("rolling, the other way round", &|| rolled(&lcs_in_u32(tall))),
        ],
    );
    let pair @ [a, b] = &dna(10, 10);
    races.run(
        "LCS 10 × 10",
        &[
            ("by hand", &|| by_hand::lcs(a, b)),
            ("rolling", &|| dp_core::rolling(&lcs_in_u32(pair)).unwrap().into_value()),
            ("table", &|| dp_core::table(&lcs_in_u32(pair)).unwrap().into_value()),
        ],
    );

    let items = Items::of_class(1);
    let pairs: Vec<_> =
        items.weights.iter().zip(&items.values).map(|(&w, &v)| (w as usize, v as u32)).collect();
    let (knapsack, capacity) = (items.problem(), Items::CAPACITY as usize);
    races.run(
        "knapsack 10,000 × 50,000",
        &[
            ("by hand, one row", &|| by_hand::knapsack(&pairs, capacity).into()),
            ("by hand, two rows, vectorized", &|| {
                by_hand::knapsack_in_two_rows(&pairs, capacity).into()
            }),
            ("rolling", &|| value(&knapsack, one_thread(), Rolling)),
            ("rolling, 2 threads", &|| value(&knapsack, two_threads(), Rolling)),
            ("rolling, with the solution", &|| solved(&knapsack, one_thread(), Rolling)),
        ],
    );

    let dims = dims(2000);
    let chain = MatrixChain::new(&dims).unwrap();
    races.run(
        "matrix chain 2,000",
        &[
            ("by hand", &|| by_hand::matrix_chain(&dims).into()),
            ("table, u64", &|| value(&chain, one_thread(), Table)),
            ("table, u64, 2 threads", &|| value(&chain, two_threads(), Table)),
        ],
    );

    let counts = word_counts(10_000);
    let tree = OptimalBst::new(&decimals(&counts)).unwrap();
    races.run(
        "optimal BST 10,000",
        &[
            ("by hand, Knuth's", &|| by_hand::optimal_bst(&counts).into()),
            ("table, with the tree", &|| solved(&tree, one_thread(), Table)),
            ("table, with the tree, 2 threads", &|| solved(&tree, two_threads(), Table)),
        ],
    );

    let (n, modulus) = (10_000_000, NonZeroU64::new(1_000_000_007).unwrap());
    races.run(
        "F(10 million) modulo a prime",
        &[
            ("by hand", &|| by_hand::fibonacci(n, std::hint::black_box(modulus.get())).into()),
            ("rolling", &|| value(&Fibonacci::modulo(n, modulus), one_thread(), Rolling)),
        ],
    );
}

pub fn outside_recurrences(races: &mut Races) {
    races.begin_table("Recurrences written outside the project");
    let mut random = Random(6);

    let [a, b] = dna(8000, 8000);
    let affine = affine::Affine(&a, &b);
    races.run(
        "affine gaps 8k × 8k",
        &[("by hand", &|| affine.by_hand()), ("rolling", &|| rolled(&affine).best)],
    );

    let warping = warping::Warping { x: random.floats(8000), y: random.floats(8000) };
    races.run(
        "time warping 8k × 8k",
        &[("by hand", &|| warping.by_hand()), ("rolling", &|| rolled(&warping))],
    );

    for states in [3, 8, 64] {
        let mut logs = |len| random.floats(len).into_iter().map(|p| (p + 0.01).ln()).collect();
        let into = (0..states).map(|_| logs(states)).collect();
        let emit = (0..states).map(|_| logs(8)).collect();
        let seen = (0..10_000).map(|_| random.below(8) as usize).collect();
        let model = viterbi::Viterbi { into, emit, seen };
        races.run(
            &format!("Viterbi, {states} states × 10,000"),
            &[
                ("by hand, comparing", &|| {
                    model.by_hand(|best, next| if next > best { next } else { best })
                }),
                ("by hand, `f32::max`", &|| model.by_hand(f32::max)),
                ("rolling", &|| rolled(&model)),
            ],
        );
    }

    let coins =
        coins::Coins { coins: vec![1, 2, 5, 10, 20, 50, 100, 200, 499, 1013], amount: 5_000_000 };
    races.run(
        "coin change, 10 coins × 5 million",
        &[("by hand", &|| coins.by_hand()), ("rolling", &|| rolled(&coins).get().unwrap())],
    );

    let row = |_| random.numbers(19, 1000).into_iter().map(|distance| distance as u32).collect();
    let tour = held_karp::HeldKarp((0..19).map(row).collect());
    races.run(
        "Held-Karp, 19 cities",
        &[
            ("by hand", &|| tour.by_hand()),
            ("table", &|| dp_core::table(&tour).unwrap().into_value()),
        ],
    );

    let item = |_| (1 + random.below(100) as usize, random.below(200) as i32 - 50);
    let fill = exact_fill::ExactFill((0..2000).map(item).collect(), 20_000);
    races.run(
        "exact fill 2,000 × 20,000, in `Option<i32>`",
        &[("by hand", &|| fill.by_hand()), ("rolling", &|| rolled(&fill))],
    );

    let before = (0..2_000_000usize).map(|job| job.saturating_sub(random.below(50) as usize));
    let jobs = jobs::Jobs { before: before.collect(), pay: random.numbers(2_000_000, 1000) };
    let table = || one_thread().table(&jobs).unwrap();
    races.run(
        "scheduling 2 million jobs",
        &[
            ("by hand, with the jobs", &|| jobs.by_hand().iter().map(|&job| jobs.pay[job]).sum()),
            ("table", &|| table().into_value()),
            ("table, with the solution", &|| *table().solution().unwrap().value()),
        ],
    );
}

pub fn against_crates(races: &mut Races) {
    races.begin_table("Engines against other crates");

    let pair @ [a, b] = &dna(2000, 2000);
    let lcs = lcs_in_u32(pair);
    races.run(
        "LCS 2k × 2k",
        &[
            ("`cached`", &|| cached::lcs(a, b)),
            ("`rpid`, A*", &|| rpid::lcs(a, b, Strategy::AStar) as u32),
            ("by hand, recursion over an array", &|| by_hand::lcs_memoized(a, b)),
            ("memo, hashed", &|| dp_core::memo(&lcs).unwrap().into_value()),
            ("memo, dense", &|| dp_core::dense_memo(&lcs).unwrap().into_value()),
            ("rolling", &|| rolled(&lcs)),
        ],
    );
}
