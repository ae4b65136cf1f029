//! Races the twenty textbook recurrences, and prints the results as Markdown.
//!
//! Arguments are names of recurrences, `--avx2`, `--threads=N` and `--scale=N`.

mod heap;

use dp_benches::textbook::{EXTRAS, Outcome, TWENTY, Timing, Track};
use dp_core::{Simd, Solver};

fn main() -> Outcome {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let number = |flag| {
        arguments.iter().find_map(|argument| argument.strip_prefix(flag)).map_or(Ok(1), str::parse)
    };
    let mut solver = Solver::new().threads(number("--threads=")?);
    if arguments.iter().any(|argument| argument == "--avx2") {
        solver = solver
            .simd(Simd::available().find(|simd| simd.has_avx2()).ok_or("this CPU has no AVX2")?);
    }
    let scale = number("--scale=")?;
    let track = Track {
        solver,
        scale,
        rounds: if scale > 1 { 1 } else { 5 },
        heap_meter: |run| heap::peak(run).1,
    };
    let names: Vec<_> = arguments.iter().filter(|argument| !argument.starts_with("--")).collect();

    println!(
        "| recurrence | engine | by hand | dp-core | speed | heap by hand | heap of dp-core |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    let mut logarithms = Vec::new();
    for (place, case) in TWENTY.iter().chain(&EXTRAS).enumerate() {
        if !names.is_empty() && !names.iter().any(|name| case.name.starts_with(*name)) {
            continue;
        }
        let Timing { engine, seconds, bytes } = case.time(&track)?;
        let ([hand, ours], [hand_mb, our_mb]) =
            (seconds.map(|time| time * 1e3), bytes.map(|bytes| bytes as f64 / 1e6));
        let (name, speed) = (case.name, hand / ours);
        println!(
            "| {name} | {engine} | {hand:.1} ms | {ours:.1} ms | {speed:.2}× | {hand_mb:.2} MB | {our_mb:.2} MB |"
        );
        logarithms.extend((place < TWENTY.len()).then(|| speed.ln()));
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!("\nThe geometric mean of {} is {mean:.2}×.", logarithms.len());
    Ok(())
}
