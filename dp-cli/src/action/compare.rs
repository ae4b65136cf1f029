//! The action that times the solvers against each other, at one size or over a range of them.

mod growth;
mod plot;
mod sweep;

use std::path::PathBuf;

use dp_problems::Method;

use self::sweep::{Format, Sweep};
use super::request::{Action, Request};
use super::solver::method;
use crate::failure::Failure;
use crate::output::{Heat, Output, Report};
use crate::plugin::About;
use crate::session::Session;

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Compare {
    /// Leave these solvers out
    #[arg(long, value_name = "SOLVERS", value_delimiter = ',', value_parser = method())]
    #[arg(hide_possible_values = true)]
    without: Vec<Method>,
    /// Run sizes that double up to the N of --random, and measure the growth
    #[arg(long)]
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
    const TIMES_EACH_SOLVE: bool = true;

    fn examples(About { name, example, random, .. }: &About) -> Vec<String> {
        let examples = [
            random.map(|_| format!("{name} --random 2000")),
            example.map(|example| format!("{name} {example} --json")),
            random.map(|_| format!("{name} --sweep --random 4096 --svg {name}.svg")),
        ];
        examples.into_iter().flatten().collect()
    }

    fn run(&self, request: &Request<'_>, session: &Session) -> Result<(), Failure> {
        let (about, left_out) = (request.about(), self.without.iter().map(Method::to_string));
        let heat = |size, left_out: &[String]| {
            request.pose_at(size, session, |instance| {
                let heat = instance.problem.compare(&session.solver, left_out);
                heat.map_err(|error| instance.failure(error, session))
            })
        };
        if !self.sweep {
            return self.print(about.name, heat(request.random, &Vec::from_iter(left_out))?);
        }
        let largest = request.random.ok_or_else(|| match about.random {
            Some(_) => "--sweep makes up its inputs; give --random N in place of yours".into(),
            None => format!("--sweep makes up its inputs, which {} cannot do", about.name),
        })?;
        let format = match (self.json, self.csv) {
            (true, _) => Format::Json,
            (_, true) => Format::Csv,
            _ => Format::Text,
        };
        let sweep = Sweep { about, largest, format, svg: self.svg.as_deref() };
        sweep.run(left_out.collect(), &|size, left_out| heat(Some(size), left_out))
    }
}

impl Compare {
    fn print(&self, problem: &str, heat: Heat) -> Result<(), Failure> {
        if self.json {
            let mut report = Report::new(true);
            report.data("problem", problem);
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
