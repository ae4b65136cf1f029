//! The results of timing the solvers.

use std::fmt::Debug;

use dp_core::compare::{Comparison, Entry, Measured};
use serde_json::{Value as Json, json};

use super::value::Value;
use crate::failure::Failure;

/// A comparison at one size, without the type of its values.
pub(crate) struct Heat {
    pub(crate) text: String,
    agree: bool,
    states_possible: Option<u128>,
    threads: usize,
    /// An object for each solver, as `--json` prints it.
    pub(crate) results: Vec<Json>,
}

impl Heat {
    pub(crate) fn of<V: Value + Debug>(comparison: Comparison<V>) -> Self {
        let Comparison { agree, states_possible, threads, .. } = comparison;
        let text = comparison.to_string();
        let mut heat = Self { text, agree, states_possible, threads, results: Vec::new() };
        for Entry { name, outcome, .. } in &comparison.entries {
            heat.add(name, outcome.as_ref().map(Run::of));
        }
        heat
    }

    fn add(&mut self, solver: &str, outcome: Result<Run<'_>, &dp_core::Error>) {
        // Writing out a huge number takes longer than finding it, so it is done once.
        let agreed =
            self.results.iter().find_map(|result| result.get("value")).filter(|_| self.agree);
        let result = match outcome {
            Ok(run) => result(solver, agreed.cloned().unwrap_or_else(|| run.value.json()), &run),
            Err(limit) => json!({"solver": solver, "skipped": limit.to_string()}),
        };
        self.results.push(result);
    }

    pub(crate) fn members(&self) -> [(&'static str, Json); 4] {
        [
            ("agree", json!(self.agree)),
            ("states_possible", self.states_possible.json()),
            ("threads", json!(self.threads)),
            ("results", json!(self.results)),
        ]
    }

    pub(crate) fn agreement(&self) -> Result<(), Failure> {
        let fault =
            "the solvers disagree, which is a fault in this program; please report this command";
        if self.agree { Ok(()) } else { Err(Failure::internal(fault)) }
    }
}

/// A [`Measured`] without the type of its value.
struct Run<'a> {
    value: &'a dyn Value,
    seconds: f64,
    quartiles: (f64, f64),
    runs: usize,
    stats: Option<dp_core::Stats>,
    peak_bytes: Option<usize>,
}

impl<'a> Run<'a> {
    fn of<V: Value>(measured: &'a Measured<V>) -> Self {
        let Measured { ref value, seconds, quartiles, runs, stats, peak_bytes, .. } = *measured;
        Self { value, seconds, quartiles, runs, stats, peak_bytes }
    }
}

fn result(solver: &str, value: Json, run: &Run<'_>) -> Json {
    json!({
        "solver": solver,
        "value": value,
        "seconds": run.seconds,
        "lower_quartile": run.quartiles.0,
        "upper_quartile": run.quartiles.1,
        "runs": run.runs,
        "states": run.stats.map(|stats| stats.states),
        "lookups": run.stats.and_then(|stats| stats.lookups),
        "hits": run.stats.and_then(|stats| stats.hits),
        "peak_bytes": run.peak_bytes,
        "threads": run.stats.map(|stats| stats.threads),
    })
}
