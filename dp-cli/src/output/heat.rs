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
        // Writing out a huge number takes longer than finding it, so it is done once.
        let mut agreed = None;
        let result = |Entry { name, outcome, .. }: &Entry<V>| match outcome {
            Ok(run) if comparison.agree => {
                result(name, agreed.get_or_insert_with(|| run.value.json()).clone(), run)
            }
            Ok(run) => result(name, run.value.json(), run),
            Err(limit) => json!({"solver": name, "skipped": limit.to_string()}),
        };
        let results = comparison.entries.iter().map(result).collect();
        let Comparison { agree, states_possible, threads, .. } = comparison;
        Self { text: comparison.to_string(), agree, states_possible, threads, results }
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

fn result<V>(solver: &str, value: Json, run: &Measured<V>) -> Json {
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
