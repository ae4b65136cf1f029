//! Comparisons over a range of sizes, as text, CSV or JSON.

use std::path::Path;
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::growth::Series;
use super::plot;
use crate::failure::Failure;
use crate::output::{Heat, Output, Report, grouped, save};
use crate::plugin::About;

const MOST_SIZES: usize = 12;
const SMALLEST: usize = 4;
const FIGURES: [&str; 3] = ["seconds", "states", "peak_bytes"];

/// Compares at one size, leaving out the solvers named.
type RunHeat<'a> = &'a dyn Fn(usize, &[String]) -> Result<Heat, Failure>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Text,
    Json,
    Csv,
}

pub(super) struct Sweep<'a> {
    pub(super) about: &'a About,
    pub(super) largest: usize,
    pub(super) format: Format,
    pub(super) svg: Option<&'a Path>,
}

impl Sweep<'_> {
    pub(super) fn run(self, mut left_out: Vec<String>, run_heat: RunHeat) -> Result<(), Failure> {
        let Self { about, largest, format, svg } = self;
        if svg.is_some_and(|path| path.as_os_str() == "-") {
            return Err(Failure::usage("--svg needs a file: the figures go to standard output"));
        }
        let (is_text, mut output) = (format == Format::Text, Output::stdout());
        let (mut heats, mut solvers) = (Vec::new(), Vec::new());
        for size in sizes(largest) {
            let heat = run_heat(size, &left_out)?;
            if heats.is_empty() {
                solvers.extend(heat.results.iter().map(|result| solver(result).to_owned()));
                if is_text {
                    output.put(row("N", solvers.iter().cloned()));
                }
            }
            if is_text {
                output.put(row(&grouped(size), solvers.iter().map(|name| time(&heat, name))));
                output.send();
            }
            // What is cut off at one size is not tried at the next.
            let cut_off = heat.results.iter().filter(|result| result.get("skipped").is_some());
            left_out.extend(cut_off.map(|result| solver(result).to_owned()));
            heats.push((size, heat));
            if output.is_closed() || solvers.iter().all(|name| left_out.contains(name)) {
                break;
            }
        }

        let series: Vec<_> = solvers.iter().filter_map(|solver| series(solver, &heats)).collect();
        if format == Format::Json {
            print_json(about.name, &heats, &series)?;
        } else if format == Format::Csv {
            print_csv(&heats, &mut output).map_err(|error| Failure::output(error.into()))?;
        } else {
            print_growth(&series, &mut output);
        }
        output.finish()?;
        if let Some(path) = svg {
            let svg = plot::draw(about, &series);
            save(path, &svg.map_err(|error| Failure::internal(format!("cannot plot: {error}")))?)?;
        }
        heats.iter().try_for_each(|(_, heat)| heat.agreement())
    }
}

/// Halves of halves of `largest`, ascending.
fn sizes(largest: usize) -> Vec<usize> {
    let half = |size: &usize| Some(size.div_ceil(2)).filter(|&half| half >= SMALLEST);
    let mut sizes: Vec<_> = std::iter::successors(Some(largest), half).take(MOST_SIZES).collect();
    sizes.reverse();
    sizes
}

fn solver(result: &Json) -> &str {
    result["solver"].as_str().unwrap_or_default()
}

fn result_of<'h>(heat: &'h Heat, name: &str) -> Option<&'h Json> {
    heat.results.iter().find(|result| solver(result) == name)
}

fn series<'a>(solver: &'a str, heats: &'a [(usize, Heat)]) -> Option<Series<'a>> {
    let results = heats.iter().filter_map(|(size, heat)| Some((*size, result_of(heat, solver)?)));
    let results: Vec<_> = results.filter(|(_, result)| result.get("seconds").is_some()).collect();
    (!results.is_empty()).then_some(Series { solver, results })
}

fn row(first: &str, cells: impl Iterator<Item = String>) -> String {
    let line = cells.fold(format!("{first:>10}"), |line, cell| format!("{line}{cell:>11}"));
    line.trim_end().to_owned() + "\n"
}

fn time(heat: &Heat, name: &str) -> String {
    match result_of(heat, name).map(|result| result["seconds"].as_f64()) {
        Some(Some(seconds)) => format!("{:.1?}", Duration::from_secs_f64(seconds)),
        Some(None) => "cut off".into(),
        None => String::new(),
    }
}

fn print_growth(all: &[Series], output: &mut Output) {
    output.put(format_args!("\n{}", row("growth", all.iter().map(|series| series.solver.into()))));
    for (name, key) in ["time", "states", "memory"].into_iter().zip(FIGURES) {
        let power =
            |series: &Series| series.exponent(key).map_or("–".into(), |k| format!("N^{k:.2}"));
        output.put(row(name, all.iter().map(power)));
    }
    output.put(row("from N", all.iter().map(|series| grouped(series.span().0))));
    output.put(row("to N", all.iter().map(|series| grouped(series.span().1))));
}

fn print_json(problem: &str, heats: &[(usize, Heat)], all: &[Series]) -> Result<(), Failure> {
    let heat = |(size, heat): &(usize, Heat)| {
        Json::from_iter([("size", json!(size))].into_iter().chain(heat.members()))
    };
    let growth = |series: &Series| {
        let (from, to) = series.span();
        let fit = [("solver", json!(series.solver)), ("from", json!(from)), ("to", json!(to))];
        Json::from_iter(
            fit.into_iter().chain(FIGURES.map(|key| (key, json!(series.exponent(key))))),
        )
    };
    let mut report = Report::new(true);
    report.data("problem", json!(problem));
    report.data_list("sweep", heats.iter().map(heat));
    report.data_list("growth", all.iter().map(growth));
    report.finish("")
}

fn print_csv(heats: &[(usize, Heat)], output: &mut Output) -> csv::Result<()> {
    const COLUMNS: [&str; 11] = [
        "solver",
        "seconds",
        "lower_quartile",
        "upper_quartile",
        "runs",
        "states",
        "lookups",
        "hits",
        "peak_bytes",
        "threads",
        "skipped",
    ];
    let mut csv = csv::Writer::from_writer(output);
    csv.write_record(["size"].iter().chain(&COLUMNS))?;
    for (size, heat) in heats {
        for result in &heat.results {
            let cells = COLUMNS.map(|key| match &result[key] {
                Json::Null => String::new(),
                Json::String(text) => text.clone(),
                number => number.to_string(),
            });
            csv.write_record([size.to_string()].iter().chain(&cells))?;
        }
    }
    Ok(csv.flush()?)
}
