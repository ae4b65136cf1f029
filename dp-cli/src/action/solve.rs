//! The plain action: solve a problem, and perhaps count or list its solutions.

use std::num::NonZeroU64;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use dp_core::{Natural, Stats};
use dp_problems::{Answer, Error, Method, Problem};
use serde_json::json;

use crate::action::Action;
use crate::adapter::{Adapter, Instance, Request, Solution};
use crate::cluster;
use crate::failure::Failure;
use crate::input::number;
use crate::output::{Report, Value, grouped};
use crate::session::Session;

const METHODS: [(Method, &str, &str); 6] = [
    (Method::Auto, "auto", "The quickest that fits in memory"),
    (Method::Naive, "naive", "Plain recursion, usually exponential"),
    (Method::Memo, "memo", "Top-down, remembering values"),
    (Method::Table, "table", "Bottom-up, keeping the whole table"),
    (Method::Rolling, "rolling", "Bottom-up, keeping only what is still needed"),
    (Method::Fast, "fast", "An algorithm made for this problem, where it has one"),
];
/// How many solutions `--all` shows on a terminal, unless `--limit` says.
const SCREENFUL: u64 = 50;

#[derive(clap::Args)]
pub(crate) struct Solve {
    /// How to solve it; all are exact
    #[arg(long, default_value = "auto", value_parser = method())]
    solver: Method,
    /// Skip the solution, which can save time and memory
    #[arg(long, conflicts_with_all = ["all", "best"])]
    value_only: bool,
    /// Count the distinct optimal solutions
    #[arg(long)]
    count: bool,
    /// List the distinct optimal solutions
    #[arg(long, conflicts_with = "best")]
    all: bool,
    /// With --all, list at most N
    #[arg(long, value_name = "N", value_parser = number::<u64>)]
    limit: Option<u64>,
    /// List the K best solutions, in order
    #[arg(long, value_name = "K", value_parser = number::<NonZeroU64>)]
    best: Option<NonZeroU64>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Solve across the ranks of an MPI job, as in: mpirun -n 4 dp ... --cluster
    #[arg(long, conflicts_with_all = ["count", "all", "best"])]
    cluster: bool,
}

/// An instance's answer, and what it took.
pub(crate) struct Found<A: Adapter> {
    pub(crate) instance: Instance<A>,
    pub(crate) answer: Answer<<A::Problem as Problem>::Value, Solution<A>>,
    pub(crate) time: Duration,
    /// Under `--cluster`.
    pub(crate) ranks: Option<usize>,
}

/// The value parser for a solver's name.
pub(crate) fn method() -> impl TypedValueParser<Value = Method> {
    let names = METHODS.map(|(_, name, help)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(names).map(|chosen| {
        METHODS.iter().find(|(_, name, _)| *name == chosen).map_or(Method::Auto, |found| found.0)
    })
}

impl Action for Solve {
    const PREFIX: &'static str = "dp";

    fn run<A: Adapter>(&self, request: &Request<A>, session: &Session) -> Result<(), Failure> {
        if self.limit.is_some() && !self.all {
            return Err(Failure::Usage("--limit shortens the list of --all; give both".into()));
        }
        if self.cluster {
            let found = cluster::solve(request, session, self.solver, !self.value_only)?;
            return found.map_or(Ok(()), |found| self.print(request, session, found, None));
        }
        let instance = request.instance(session)?;
        let (problem, solver) = (&instance.problem, &session.solver);
        let count = self.count.then(|| problem.count(solver)).transpose();
        let count = count.map_err(|error| of_flag("--count", error, &instance, session))?;
        if (self.all || self.best.is_some()) && !has_solutions::<A>() {
            // Where the value is all there is, the refusal should not wait for a long solve.
            self.list(&instance, session, &mut Report::new(self.json))?;
        }

        let started = Instant::now();
        let answer = match self.value_only {
            true => problem.value_with(solver, self.solver),
            false => problem.solve_with(solver, self.solver),
        };
        let (answer, time) =
            (answer.map_err(|error| instance.failure(error, session))?, started.elapsed());
        self.print(request, session, Found { instance, answer, time, ranks: None }, count)
    }

    fn ways_out<A: Adapter>(&self) -> Vec<&'static str> {
        let listing = self.count || self.all || self.best.is_some();
        let ways = [
            (
                matches!(self.solver, Method::Naive | Method::Memo | Method::Table),
                "--solver rolling",
            ),
            (self.solver != Method::Auto && !self.cluster, "--solver auto"),
            (has_solutions::<A>() && !self.value_only && !listing, "--value-only"),
            (self.all && self.limit.is_none(), "--limit N"),
            (self.best.is_some(), "a smaller --best"),
            (self.count, "it without --count"),
        ];
        ways.into_iter().filter_map(|(applies, way)| applies.then_some(way)).collect()
    }
}

impl Solve {
    fn print<A: Adapter>(
        &self,
        request: &Request<A>,
        session: &Session,
        Found { instance, answer, time, ranks }: Found<A>,
        count: Option<Natural>,
    ) -> Result<(), Failure> {
        let mut report = Report::new(self.json);
        report.data("problem", json!(A::ABOUT.name));
        report.data("solver", json!(answer.method.to_string()));
        if self.json || self.value_only || !request.adapter.stands_alone() {
            let bare = self.value_only && !self.count;
            report.value(if bare { "" } else { A::ABOUT.value }, &answer.value);
        }
        if let Some(count) = count {
            report.field("count", count);
        }
        let listing = self.all || self.best.is_some();
        match &answer.solution {
            Some(solution) if self.json || !listing => {
                report.object("solution", |report| A::describe(&instance.input, solution, report));
            }
            _ => report.data("solution", json!(null)),
        }
        if listing {
            self.list(&instance, session, &mut report)?;
        }
        let Effort { json, text } = effort(&answer, time, ranks);
        report.data("stats", json);
        report.finish(&text)
    }

    /// Writes each solution as it is found, so that a list of any length takes no memory here.
    fn list<A: Adapter>(
        &self,
        instance: &Instance<A>,
        session: &Session,
        report: &mut Report,
    ) -> Result<(), Failure> {
        let Instance { input, problem } = instance;
        let asked = self.best.map(NonZeroU64::get).or(self.limit);
        let most = asked.or(report.shortens().then_some(SCREENFUL)).unwrap_or(u64::MAX);
        let mut listed = 0;
        report.begin_list("solutions");
        let visit = |value: <A::Problem as Problem>::Value, solution: Solution<A>| {
            if listed == most {
                if asked.is_none() {
                    report.omission("more solutions: give --limit N, or pipe the output");
                }
                return ControlFlow::Break(());
            }
            listed += 1;
            report.entry(listed, |report| {
                if self.json || self.best.is_some() {
                    report.value(A::ABOUT.value, &value);
                }
                report.object("solution", |report| A::describe(input, &solution, report));
            });
            let done = Some(listed) == asked || report.is_closed();
            if done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let (flag, outcome) = match self.best {
            Some(_) => ("--best", problem.ranked(&session.solver, visit)),
            None => ("--all", problem.optima(&session.solver, visit)),
        };
        outcome.map_err(|error| of_flag(flag, error, instance, session))?;
        report.end_list();
        Ok(())
    }
}

/// Where the value is all there is, a problem's type of solution is `()`.
fn has_solutions<A: Adapter>() -> bool {
    size_of::<Solution<A>>() > 0
}

/// What it means that the work for `flag` failed.
fn of_flag<A: Adapter>(
    flag: &str,
    error: Error,
    instance: &Instance<A>,
    session: &Session,
) -> Failure {
    match error {
        Error::Meaningless { .. } | Error::Solve(dp_core::Error::Unranked { .. }) => {
            Failure::Usage(format!("{flag} does not apply to {}: {error}", A::ABOUT.name))
        }
        error => instance.failure(error, session),
    }
}

/// What a solve took.
struct Effort {
    json: serde_json::Value,
    text: String,
}

fn effort<V, S>(answer: &Answer<V, S>, time: Duration, ranks: Option<usize>) -> Effort {
    let Answer { method, stats, peak_bytes, threads, .. } = *answer;
    let mut json =
        json!({"seconds": time.as_secs_f64(), "peak_bytes": peak_bytes, "threads": threads});
    let mut text = format!("solved by {method} in {time:.1?}");
    if let Some(Stats { states, lookups, hits, .. }) = stats {
        for (key, count) in [("states", Some(states)), ("lookups", lookups), ("hits", hits)] {
            if let Some(count) = count {
                json[key] = count.json();
            }
        }
        text += &format!(", {} states", grouped(states));
    }
    if let Some(ranks) = ranks {
        json["ranks"] = ranks.into();
    }
    if peak_bytes > 0 {
        text += &format!(", {}", bytesize::ByteSize(peak_bytes as u64));
    }
    Effort { json, text }
}
