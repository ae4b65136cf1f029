//! The plain action: solve a problem, and perhaps count or list its solutions.

use std::num::NonZeroU64;
use std::ops::ControlFlow;
use std::time::Instant;

use dp_core::Natural;
use dp_problems::{Error, Method, Wanted};
use serde_json::json;

use super::effort::{Effort, effort};
use super::request::{Action, Request};
use super::solver::method;
use super::{cluster, unfinished};
use crate::failure::Failure;
use crate::input::number;
use crate::output::{Report, Value};
use crate::plugin::{About, Found, Instance, Solution, Stopped};
use crate::session::Session;
use crate::session::ending::Grace;

/// How many solutions `--all` shows on a terminal, unless `--limit` says.
const SCREENFUL: u64 = 50;

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Solve {
    /// How to solve it; all are exact
    #[arg(long, default_value = "auto", value_parser = method())]
    solver: Method,
    /// Skip the solution, which can save time and memory
    #[arg(long, conflicts_with_all = ["all", "best", "sample"])]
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
    /// Draw N optimal solutions, each distinct one as likely as any other
    #[arg(long, value_name = "N", value_parser = number::<u64>)]
    #[arg(conflicts_with_all = ["all", "best"])]
    sample: Option<u64>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Solve across the ranks of an MPI job, as in: mpirun -n 4 dp ... --cluster
    #[arg(long, conflicts_with_all = ["count", "all", "best", "sample"])]
    cluster: bool,
}

impl Action for Solve {
    const DRAWS: bool = true;

    fn examples(about: &About) -> Vec<String> {
        let solve = about.example.map(|example| format!("{} {example}", about.name));
        let json = solve.iter().map(|solve| format!("{solve} --solver memo --json"));
        solve.iter().cloned().chain(json).chain([format!("help {}", about.name)]).collect()
    }

    fn run(&self, request: &Request<'_>, session: &Session) -> Result<(), Failure> {
        if self.limit.is_some() && !self.all {
            return Err(Failure::usage("--limit shortens the list of --all; give both"));
        }
        if self.sample.is_none() && request.seeds_real_input() {
            return Err(Failure::usage("--seed does nothing here; give --sample N with it"));
        }
        let (about, seed) = (request.about(), request.seed);
        if self.cluster {
            session.suggest(Vec::from_iter((!self.value_only).then_some("--value-only")));
            let print = |instance: &Instance<'_>, found: Found<'_>, time, ranks| {
                let effort = effort(&found, time, Some(ranks));
                Solving { flags: self, about, instance, session, seed }.print(&found, None, effort)
            };
            return cluster::solve(request, session, self.solver, !self.value_only, &print);
        }
        request
            .pose(session, |instance| Solving { flags: self, about, instance, session, seed }.run())
    }
}

/// The action at work on one instance.
struct Solving<'a> {
    flags: &'a Solve,
    about: &'a About,
    instance: &'a Instance<'a>,
    session: &'a Session,
    seed: u64,
}

impl Solving<'_> {
    fn run(&self) -> Result<(), Failure> {
        let Self { flags, instance, session, .. } = *self;
        let (problem, solver) = (instance.problem, &session.solver);
        session.suggest(self.ways_out());
        let count = flags.count.then(|| problem.count(solver)).transpose();
        let count = count.map_err(|error| self.failure_of("--count", error))?;
        if self.lists() && !problem.has_solutions() {
            // Where the value is all there is, the refusal should not wait for a long solve.
            let refusal = problem.list(solver, self.wanted(), &mut |_, _| ControlFlow::Break(()));
            let refusal = refusal.err().unwrap_or(Error::meaningless("it prints no solutions"));
            return Err(self.failure_of(self.list_flag(), refusal));
        }

        let (started, with_solution) =
            (Instant::now(), problem.has_solutions() && !flags.value_only);
        let found = match problem.searches(flags.solver) {
            true => self.search(with_solution)?,
            false => problem
                .solve(solver, flags.solver, with_solution)
                .map_err(|error| instance.failure(error, session))?,
        };
        self.print(&found, count, effort(&found, started.elapsed(), None))
    }

    /// At a limit or Ctrl-C, it prints what was found before it fails.
    fn search(&self, with_solution: bool) -> Result<Found<'_>, Failure> {
        let Self { flags, about, instance, session, .. } = *self;
        let (started, grace) = (Instant::now(), Grace::begin());
        let solver = grace.cancelling(&session.solver);
        let Stopped { error, best, bound } = match instance.problem.search(&solver, with_solution) {
            Ok(found) => return Ok(found),
            Err(stopped) => *stopped,
        };
        if best.is_some() || bound.is_some() {
            let best = best.as_ref().map(|best| (best, effort(best, started.elapsed(), None)));
            unfinished::print(Report::new(flags.json), about, best, bound.as_deref())?;
        }
        Err(instance.failure(error, session))
    }

    fn lists(&self) -> bool {
        self.flags.all || self.wanted() != Wanted::Optima
    }

    fn list_flag(&self) -> &'static str {
        match self.wanted() {
            Wanted::Ranked => "--best",
            Wanted::Samples(_) => "--sample",
            _ => "--all",
        }
    }

    fn wanted(&self) -> Wanted {
        match self.flags {
            Solve { best: Some(_), .. } => Wanted::Ranked,
            Solve { sample: Some(_), .. } => Wanted::Samples(self.seed),
            _ => Wanted::Optima,
        }
    }

    /// Flags that could make this run quicker or smaller.
    fn ways_out(&self) -> Vec<&'static str> {
        let (Solve { solver, value_only, count, all, limit, best, sample, .. }, problem) =
            (self.flags, self.instance.problem);
        let could_roll = matches!(solver, Method::Naive | Method::Memo | Method::Table)
            && problem.methods().contains(&Method::Rolling);
        let could_skip_solution = problem.has_solutions() && !value_only && !count && !self.lists();
        let searches = problem.searches(*solver);
        let ways = [
            (could_roll, "--solver rolling"),
            (
                *solver != Method::Auto && !(searches && problem.searches(Method::Auto)),
                "--solver auto",
            ),
            (could_skip_solution && !searches, "--value-only"),
            (*all && limit.is_none(), "--limit N"),
            (best.is_some(), "a smaller --best"),
            (sample.is_some(), "it without --sample"),
            (*count, "it without --count"),
        ];
        ways.into_iter().filter_map(|(applies, way)| applies.then_some(way)).collect()
    }

    fn print(
        &self,
        found: &Found<'_>,
        count: Option<Natural>,
        effort: Effort,
    ) -> Result<(), Failure> {
        let Self { flags, about, instance, .. } = *self;
        let mut report = Report::new(flags.json);
        report.data("problem", about.name);
        report.data("solver", found.method.to_string());
        if flags.json || flags.value_only || !instance.presentation.stands_alone {
            let bare = flags.value_only && !flags.count;
            report.value(if bare { "" } else { about.value }, &*found.value);
            if let Some(settings) = &instance.presentation.settings
                && (flags.json || !flags.value_only)
            {
                settings(&mut report);
            }
        }
        if let Some(count) = count {
            report.field("count", count);
        }
        match &found.solution {
            Some(solution) if flags.json || !self.lists() => report.object("solution", solution),
            _ => report.data("solution", json!(null)),
        }
        if self.lists() {
            self.list(&mut report)?;
        }
        report.data("stats", effort.json);
        report.finish(&format!("solved {}", effort.text))
    }

    /// Writes each solution as it is found, so that a list of any length takes no memory here.
    fn list(&self, report: &mut Report) -> Result<(), Failure> {
        let Self { flags, about, instance, session, .. } = *self;
        let asked = flags.best.map(NonZeroU64::get).or(flags.sample).or(flags.limit);
        let most = asked.or(report.shortens().then_some(SCREENFUL)).unwrap_or(u64::MAX);
        let mut listed = 0;
        report.begin_list("solutions");
        let mut visit = |value: &dyn Value, solution: &Solution<'_>| {
            if listed == most {
                if asked.is_none() {
                    report.omission("more solutions: give --limit N, or pipe the output");
                }
                return ControlFlow::Break(());
            }
            listed += 1;
            report.entry(listed, |report| {
                if flags.json || flags.best.is_some() {
                    report.value(about.value, value);
                }
                report.object("solution", solution);
            });
            let done = Some(listed) == asked || report.is_closed();
            if done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let outcome = instance.problem.list(&session.solver, self.wanted(), &mut visit);
        outcome.map_err(|error| self.failure_of(self.list_flag(), error))?;
        report.end_list();
        Ok(())
    }

    /// What it means that the work for `flag` failed.
    fn failure_of(&self, flag: &str, error: Error) -> Failure {
        match error {
            Error::Meaningless { .. } | Error::Solve(dp_core::Error::Unranked { .. }) => {
                Failure::usage(format!("{flag} does not apply to {}: {error}", self.about.name))
            }
            error => self.instance.failure(error, self.session),
        }
    }
}
