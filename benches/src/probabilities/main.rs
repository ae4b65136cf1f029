//! Races the probabilities of a Viterbi recurrence against hand-written forward and backward passes,
//! and prints the table of docs/probabilities.md.
//!
//! `cargo bench -p dp-benches --bench probabilities -- [STEPS [FILE]]`. The file gets the model and
//! our answers, for `hmm_peer.py`.

mod by_hand;
mod ctc;
mod hmm;
mod warping;

use std::hint::black_box;
use std::time::Instant;

use dp_core::{Simd, Solver, Temperature};

use by_hand::{Logarithms, Rescaled, forward, posteriors};
use ctc::Ctc;
use hmm::{Hmm, SYMBOLS};
use warping::Warping;

const STATES: usize = 64;
const ROUNDS: usize = 3;
const AS_GIVEN: Temperature<true> = Temperature::scores(1.0);

type Contender<'a> = (String, Box<dyn Fn() -> Vec<f64> + 'a>);

/// Prints each contender's best time, and its speed beside the first. Gives the last one's answer,
/// from which no other may be further than `tolerance`.
fn race(task: &str, tolerance: f64, contenders: &[Contender<'_>]) -> Vec<f64> {
    let mut results = vec![(f64::INFINITY, Vec::new()); contenders.len()];
    for _ in 0..ROUNDS {
        for ((_, solve), (best, answer)) in contenders.iter().zip(&mut results) {
            let start = Instant::now();
            *answer = black_box(solve)();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    let (peer, ours) = (results[0].0, results[results.len() - 1].1.clone());
    for ((name, _), (time, answer)) in contenders.iter().zip(&results) {
        assert_eq!(answer.len(), ours.len());
        let gaps = answer.iter().zip(&ours).map(|(a, b)| (a - b).abs());
        let gap = gaps.max_by(f64::total_cmp).expect("there are answers");
        assert!(gap <= tolerance, "{task}: {name} is off by {gap}");
        println!("| {task} | {name} | {time:.3} s | {:.2}× | {gap:.0e} |", peer / time);
    }
    ours
}

/// The `loops`, and then `ours` on each instruction set.
fn contenders<'a>(
    loops: &[&'a dyn Fn() -> Vec<f64>],
    ours: &'a dyn Fn(Solver) -> Vec<f64>,
) -> Vec<Contender<'a>> {
    let loops = ["log-space loop", "rescaling loop"].into_iter().zip(loops);
    let mut all = Vec::from_iter(loops.map(|(name, &solve)| (name.into(), Box::new(solve) as _)));
    for simd in Simd::available() {
        let solve = move || ours(Solver::new().threads(1).simd(simd));
        all.push((format!("dp-core, {simd}"), Box::new(solve) as _));
    }
    all
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let steps = arguments.next().map_or(Ok(10_000), |steps| steps.parse())?;
    let hmm = &Hmm::random(STATES, steps);
    println!(
        "| task | solver | time | speed | furthest from ours |\n| --- | --- | ---: | ---: | ---: |"
    );

    let ours = |solver: Solver| vec![solver.log_total(hmm, AS_GIVEN).unwrap()];
    let in_logarithms = || vec![forward::<Logarithms>(hmm, |_| {})];
    let rescaled = || vec![forward::<Rescaled>(hmm, |_| {})];
    let likelihood = race("log-likelihood", 1e-6, &contenders(&[&in_logarithms, &rescaled], &ours));

    let ours = |solver: Solver| {
        let odds = solver.probabilities(hmm, AS_GIVEN).unwrap();
        (0..steps * STATES).map(|k| odds.state((k / STATES, k % STATES))).collect()
    };
    let (in_logarithms, rescaled) =
        (|| posteriors::<Logarithms>(hmm), || posteriors::<Rescaled>(hmm));
    let all = race("posteriors", 1e-6, &contenders(&[&in_logarithms, &rescaled], &ours));

    let warping = &Warping::random(steps.isqrt() * 6);
    let ours = |solver: Solver| vec![solver.log_total(warping, Temperature::costs(1.0)).unwrap()];
    race("soft time warping", 1e-6, &contenders(&[&|| vec![-warping.by_hand()]], &ours));

    let ctc = &Ctc::random(steps / 4);
    let (whole, by_hand) = (&ctc.in_whole_rows(), || vec![ctc.by_hand()]);
    let ours = |solver: Solver| vec![solver.log_total(ctc, AS_GIVEN).unwrap()];
    race("CTC", 1e-6, &contenders(&[&by_hand], &ours));
    let ours = |solver: Solver| vec![solver.log_total(whole, AS_GIVEN).unwrap()];
    race("CTC, rows of 256", 1e-6, &contenders(&[&by_hand], &ours));

    if let Some(path) = arguments.next() {
        let sizes = [STATES, SYMBOLS, steps].map(|size| size as f64).to_vec();
        let seen = hmm.seen.iter().map(|&symbol| symbol as f64).collect();
        let parts =
            [sizes, hmm.start.clone(), hmm.into.concat(), hmm.emit.concat(), seen, likelihood, all];
        std::fs::write(path, Vec::from_iter(parts.iter().flatten().flat_map(|x| x.to_le_bytes())))?;
    }
    Ok(())
}
