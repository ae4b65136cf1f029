//! The action that times the solvers against each other, at one size or over a range of them.

mod growth;
mod heap;
mod plot;
mod sweep;

use std::fmt::Debug;
use std::path::PathBuf;

use dp_core::compare::{Comparison, Contest, Entry, Measured};
use dp_problems::{Method, Problem};
use serde_json::{Value as Json, json};

use crate::action::Action;
use crate::action::solve::method;
use crate::adapter::{Adapter, Instance, Request};
use crate::failure::Failure;
use crate::output::{Output, Report, Value};
use crate::session::Session;

pub(crate) const EXAMPLES: [&str; 3] = [
    "dp compare lcs --random 2000",
    "dp compare matrix-chain 30 35 15 5 10 20 25 --json",
    "dp compare lcs --sweep --random 4096 --svg lcs.svg",
];

#[derive(clap::Args)]
pub(crate) struct Compare {
    /// Leave these solvers out
    #[arg(long, value_name = "SOLVERS", value_delimiter = ',', value_parser = method())]
    #[arg(hide_possible_values = true)]
    without: Vec<Method>,
    /// Run sizes that double up to the N of --random, and measure the growth
    #[arg(long, requires = "random")]
    sweep: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// With --sweep, print CSV
    #[arg(long, requires = "sweep", conflicts_with = "json")]
    csv: bool,
    /// With --sweep, also write a log-log plot
    #[arg(long, value_name = "FILE", requires = "sweep")]
    svg: Option<PathBuf>,
}

impl Action for Compare {
    const PREFIX: &'static str = "dp compare";
    const TIMES_EACH_SOLVE: bool = true;

    fn run<A: Adapter>(&self, request: &Request<A>, session: &Session) -> Result<(), Failure> {
        let left_out: Vec<_> = self.without.iter().map(Method::to_string).collect();
        let heat = |instance: Instance<A>, left_out: &[String]| {
            let comparison = instance.problem.compare(contest(session, left_out));
            Ok(Heat::of(comparison.map_err(|error| instance.failure(error, session))?))
        };
        match (self.sweep, request.random) {
            (true, Some(largest)) => {
                sweep::run(self, &A::ABOUT, largest, left_out, &|size, left_out| {
                    heat(request.random_instance(size, session)?, left_out)
                })
            }
            (true, None) => Err(Failure::Usage(
                "--sweep makes up its inputs; give --random N in place of yours".into(),
            )),
            _ => self.print(A::ABOUT.name, heat(request.instance(session)?, &left_out)?),
        }
    }
}

fn contest<'a, V>(session: &Session, left_out: &[String]) -> Contest<'a, V> {
    let contest = Contest::new(&session.solver).heap_meter(heap::peak_during);
    left_out.iter().fold(contest, |contest, name| contest.without(name))
}

impl Compare {
    fn print(&self, problem: &str, heat: Heat) -> Result<(), Failure> {
        if self.json {
            let mut report = Report::new(true);
            report.data("problem", json!(problem));
            heat.members().into_iter().for_each(|(key, value)| report.data(key, value));
            report.finish("")?;
        } else {
            let mut output = Output::stdout();
            output.put(&heat.text);
            output.finish()?;
        }
        heat.agreement()
    }
}

/// A comparison at one size, without the type of its values.
struct Heat {
    text: String,
    agree: bool,
    states_possible: Option<u128>,
    threads: usize,
    /// An object for each solver, as `--json` prints it.
    results: Vec<Json>,
}

impl Heat {
    fn of<V: Value + Debug>(comparison: Comparison<V>) -> Self {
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

    fn members(&self) -> [(&'static str, Json); 4] {
        [
            ("agree", json!(self.agree)),
            ("states_possible", self.states_possible.json()),
            ("threads", json!(self.threads)),
            ("results", json!(self.results)),
        ]
    }

    fn agreement(&self) -> Result<(), Failure> {
        let fault = "the solvers disagree, which is a fault in dp; please report this command";
        if self.agree { Ok(()) } else { Err(Failure::Internal(fault.into())) }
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
