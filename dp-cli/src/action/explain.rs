//! The action that draws a problem's table or recursion tree, or writes a page that plays it.

use std::path::PathBuf;

use dp_core::explain::{Explanation, View};
use dp_problems::{Method, Problem};

use crate::action::Action;
use crate::action::solve::method;
use crate::adapter::{Adapter, Instance, Labels, Request};
use crate::failure::Failure;
use crate::input::quote;
use crate::output::{Output, save};
use crate::session::Session;

pub(crate) const EXAMPLES: [&str; 3] = [
    "dp explain lcs ABCBDAB BDCABA",
    "dp explain fib 5 --solver naive",
    "dp explain matrix-chain 30 35 15 5 10 20 25 --html chain.html",
];

/// The most rows on a terminal, and the most rows and columns of text in a pipe.
const SCREEN_ROWS: usize = 40;
const PIPE_ROOM: usize = 200;

#[derive(clap::Args)]
pub(crate) struct Explain {
    /// With naive, draw the recursion tree in place of the table
    #[arg(long, default_value = "table", value_parser = method(), hide_possible_values = true)]
    solver: Method,
    /// Centre on this state, as in 3,4, and list its choices
    #[arg(long, value_name = "STATE")]
    at: Option<String>,
    /// Write a page that plays memoization and tabulation side by side
    #[arg(long, value_name = "FILE", conflicts_with_all = ["solver", "at"])]
    html: Option<PathBuf>,
}

impl Action for Explain {
    const PREFIX: &'static str = "dp explain";

    fn run<A: Adapter>(&self, request: &Request<A>, session: &Session) -> Result<(), Failure> {
        if self.solver == Method::Fast {
            let why = "the fast solver does not run the recurrence; use one of: naive, memo, table";
            return Err(Failure::Usage(why.into()));
        }
        let instance = request.instance(session)?;
        let Instance { input, problem } = &instance;
        let explanation =
            problem.explain(&session.solver).map_err(|error| instance.failure(error, session))?;
        self.show(named(explanation, A::TITLE, A::AXES, &A::labels(input)), session)
    }
}

fn named(explanation: Explanation, title: &str, axes: [&str; 2], labels: &Labels) -> Explanation {
    let name = |names: &[String], index: usize| names.get(index).cloned().unwrap_or_default();
    explanation
        .titled(title)
        .label_rows(axes[0], |row| name(&labels.rows, row))
        .label_columns(axes[1], |column| name(&labels.columns, column))
}

impl Explain {
    fn show(&self, explanation: Explanation, session: &Session) -> Result<(), Failure> {
        if let Some(path) = &self.html {
            return save(path, &explanation.html().map_err(|error| session.failure(error.into()))?);
        }
        let (mut output, mut view) = (Output::stdout(), View::default());
        (view.width, view.height) =
            if output.is_terminal { (output.width, SCREEN_ROWS) } else { (PIPE_ROOM, PIPE_ROOM) };
        (view.color, view.focus) = (output.has_colour, self.at.clone());
        let choices = self.at.as_ref().map(|state| {
            let why = format!(
                "--at: there is no state {}; write it as the table does, as in 3,4",
                quote(state)
            );
            explanation.choices(&view).ok_or(Failure::Usage(why))
        });
        let choices = choices.transpose()?;
        output.put(match self.solver {
            Method::Naive => explanation.recursion_tree(&view),
            _ => explanation.table(&view),
        });
        choices.iter().for_each(|choices| output.put(format_args!("\n{choices}")));
        output.finish()
    }
}
