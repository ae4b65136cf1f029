//! A race: several ways to one answer, timed by criterion and checked against each other.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use dp_core::Solver;

use crate::heap;

pub fn one_thread() -> Solver {
    Solver::new().threads(1)
}

pub fn two_threads() -> Solver {
    Solver::new().threads(2)
}

/// A name, and a function that gives the answer.
pub type Contender<'a, T> = (&'a str, &'a dyn Fn() -> T);

pub struct Races {
    criterion: Criterion,
    /// Each table's title and rows.
    tables: Vec<(&'static str, Vec<String>)>,
}

impl Races {
    pub fn from_args() -> Self {
        let criterion = Criterion::default()
            .sample_size(10)
            .warm_up_time(Duration::from_millis(50))
            .measurement_time(Duration::from_millis(400));
        Self { criterion: criterion.configure_from_args(), tables: Vec::new() }
    }

    pub fn begin_table(&mut self, title: &'static str) {
        self.tables.push((title, Vec::new()));
    }

    /// Times each contender, and requires every answer to be the same. The first contender is the
    /// peer that the others' speed is a multiple of.
    pub fn run<T: PartialEq + Debug>(&mut self, case: &str, contenders: &[Contender<'_, T>]) {
        let Some((title, rows)) = self.tables.last_mut() else { panic!("begin a table first") };
        let mut group = self.criterion.benchmark_group(format!("{title}/{case}"));
        group.sampling_mode(SamplingMode::Flat);
        let (mut expected, mut peer, mut label) = (None, None, case);
        for (place, &(name, solve)) in contenders.iter().enumerate() {
            let (mut peak, mut fastest) = (None, Duration::MAX);
            group.bench_function(name, |bencher| {
                if peak.is_none() {
                    let (answer, bytes) = heap::peak(solve);
                    peak = Some(bytes);
                    expected
                        .get_or_insert_with(|| if place == 0 { answer } else { contenders[0].1() });
                }
                bencher.iter_custom(|count| {
                    let start = Instant::now();
                    for _ in 0..count {
                        assert_eq!(Some(black_box(solve)()), expected, "{case}: {name}");
                    }
                    let elapsed = start.elapsed();
                    fastest = fastest.min(elapsed.div_f64(count as f64));
                    elapsed
                });
            });
            // A filter on the command line may have left this one out.
            let Some(peak) = peak else { continue };
            peer = peer.or((place == 0).then_some(fastest));
            let speed = peer.filter(|_| place > 0).map(|peer| peer.div_duration_f64(fastest));
            let speed = speed.map_or(String::new(), |speed| format!("{}×", three_digits(speed)));
            let time = with_unit(fastest.as_secs_f64() * 1e9, &["ns", "µs", "ms", "s"]);
            let peak = with_unit(peak as f64, &["B", "kB", "MB", "GB"]);
            rows.push(format!("| {label} | {name} | {time} | {speed} | {peak} |"));
            label = "";
        }
    }

    pub fn print(self) {
        for (title, rows) in self.tables.iter().filter(|(_, rows)| !rows.is_empty()) {
            println!("\n### {title}\n\n| case | solver | time | speed | peak heap |");
            println!("| --- | --- | ---: | ---: | ---: |\n{}", rows.join("\n"));
        }
    }
}

fn three_digits(x: f64) -> String {
    let decimals = if x > 0.0 { (2.0 - x.log10().floor()).max(0.0) } else { 0.0 };
    format!("{x:.*}", decimals as usize)
}

fn with_unit(amount: f64, units: &[&str]) -> String {
    let power = ((amount.max(1.0).log10() / 3.0) as usize).min(units.len() - 1);
    format!("{} {}", three_digits(amount / 1000f64.powi(power as i32)), units[power])
}
