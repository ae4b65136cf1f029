//! Races search against rpid on the same models, and prints the tables of docs/search.md.
//!
//! `cargo bench -p dp-benches --bench search -- [--data FOLDER] [PART…]`. The parts are `tours`,
//! `knapsack`, `tardiness`, `threads`, `lines`, `anytime` and the names of instances. The folder holds the published
//! time-window instances named below; without it, tours are generated and `anytime` is left out.

#[path = "../suite/heap.rs"]
mod heap;
mod knapsack;
mod race;
mod tardiness;
mod tours;

use std::path::PathBuf;
use std::time::Duration;

use dp_benches::random::Random;
use knapsack::{Correlation, Knapsack};
use tardiness::Tardiness;
use tours::Tours;

const SOLVED: [&str; 8] = [
    "n20w200.001.txt",
    "n40w100.001.txt",
    "n40w140.001.txt",
    "n60w100.002.txt",
    "n80w80.003.txt",
    "n100w60.001.txt",
    "rbg035a.tw",
    "rbg067a.tw",
];
const HARD: [&str; 2] = ["rbg048a.tw", "n40w200.002.txt"];

fn tours(data: Option<&PathBuf>) -> Vec<(String, Tours)> {
    let generated = |&(cities, width)| {
        (format!("{cities} cities, width {width}"), Tours::random(cities, width, &mut Random(1)))
    };
    match data {
        Some(folder) => SOLVED.map(|name| (name.into(), Tours::read(&folder.join(name)))).into(),
        None => [(20, 700), (60, 400), (100, 400)].iter().map(generated).collect(),
    }
}

fn knapsacks() -> Vec<(String, Knapsack)> {
    let cases = [
        (Correlation::Uncorrelated, 10_000, 1),
        (Correlation::Uncorrelated, 10_000, 50),
        (Correlation::Weak, 10_000, 1),
        (Correlation::Weak, 10_000, 50),
        (Correlation::Strong, 1000, 1),
        (Correlation::Strong, 200, 50),
    ];
    let generated = |(class, len, percent)| {
        let name = format!("{class:?}, {len} items, {percent}%").to_lowercase();
        (name, Knapsack::random(class, len, percent, &mut Random(1)))
    };
    cases.map(generated).into()
}

fn schedules() -> Vec<(String, Tardiness)> {
    let generated = |(len, late)| {
        (format!("{len} jobs, lateness {late}"), Tardiness::random(len, late, &mut Random(1)))
    };
    [(30, 0.6), (35, 0.6), (40, 0.6), (45, 0.4)].map(generated).into()
}

/// The geometric means of pairs of ratios.
fn means(ratios: &[[f64; 2]]) -> [f64; 2] {
    [0, 1]
        .map(|k| (ratios.iter().map(|pair| pair[k].ln()).sum::<f64>() / ratios.len() as f64).exp())
}

/// Races the cases that are wanted, and returns their means if that is all of them.
fn family(
    title: &str,
    cases: &[(String, impl race::Model)],
    wants: &dyn Fn(&str) -> bool,
) -> Option<[f64; 2]> {
    let wanted = cases.iter().filter(|case| wants(title) || wants(&case.0));
    let ratios: Vec<_> = wanted.map(|case| race::to_the_optimum(&case.0, &case.1)).collect();
    let [speed, memory] = (ratios.len() == cases.len()).then(|| means(&ratios))?;
    println!("| **{title}** | | | | | | | **{speed:.1}×** | **{memory:.2}×** |");
    Some([speed, memory])
}

fn main() {
    let mut parts: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let data = parts.iter().position(|word| word == "--data");
    let data = data.and_then(|at| parts.drain(at..at + 2).next_back()).map(PathBuf::from);
    let wants = |part: &str| parts.is_empty() || parts.iter().any(|word| word == part);

    println!("{}", race::HEADING);
    let families = [
        family("tours", &tours(data.as_ref()), &wants),
        family("knapsack", &knapsacks(), &wants),
        family("tardiness", &schedules(), &wants),
    ];
    if let [Some(a), Some(b), Some(c)] = families {
        let [speed, memory] = means(&[a, b, c]);
        println!("| **all three** | | | | | | | **{speed:.1}×** | **{memory:.2}×** |");
    }
    if wants("threads") {
        println!("\n| instance | one thread | two | speed |\n| --- | ---: | ---: | ---: |");
        let ((tour, tours), (jobs, schedule)) = (&tours(data.as_ref())[2], &schedules()[2]);
        race::on_two_threads(tour, tours);
        race::on_two_threads(jobs, schedule);
    }
    if wants("lines") {
        println!("\n| model | dp-core | rpid |\n| --- | ---: | ---: |");
        let is_code = |line: &&str| !line.is_empty() && !line.starts_with("use ");
        let all = [tours::MODELS, knapsack::MODELS, tardiness::MODELS];
        for (name, models) in ["tours", "knapsack", "tardiness"].iter().zip(all) {
            let [ours, theirs] = models.map(|source| source.lines().filter(is_code).count());
            println!("| {name} | {ours} | {theirs} |");
        }
    }
    if let Some(folder) = data.filter(|_| wants("anytime")) {
        println!("\n| instance | rpid beam | `search` |\n| --- | --- | --- |");
        for name in HARD {
            race::against_the_clock(
                name,
                &Tours::read(&folder.join(name)),
                Duration::from_secs(10),
            );
        }
    }
}
