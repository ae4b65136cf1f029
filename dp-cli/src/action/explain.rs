//! The action that draws a problem's table or recursion tree, or writes a page that plays it.

use std::path::PathBuf;

use dp_core::explain::{Explanation, View};
use dp_problems::Method;

use super::request::{Action, Request};
use super::solver::method;
use crate::failure::Failure;
use crate::input::quote;
use crate::output::{Output, save};
use crate::plugin::About;
use crate::session::Session;

/// The most rows on a terminal, and the most rows and columns of text in a pipe.
const SCREEN_ROWS: usize = 40;
const PIPE_ROOM: usize = 200;

#[derive(clap::Args)]
#[group(skip)]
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
    fn examples(About { name, example, .. }: &About) -> Vec<String> {
        let Some(example) = example else { return Vec::new() };
        let flags = ["", " --solver naive", &format!(" --html {name}.html")];
        flags.map(|flags| format!("{name} {example}{flags}")).into()
    }

    fn run(&self, request: &Request<'_>, session: &Session) -> Result<(), Failure> {
        if let solver @ (Method::Fast | Method::Search) = self.solver {
            let why = format!("the {solver} solver fills no table; use one of: naive, memo, table");
            return Err(Failure::usage(why));
        }
        request.pose(session, |instance| {
            let explanation = instance.problem.explain(&session.solver);
            let explanation = explanation.map_err(|error| instance.failure(error, session))?;
            let explanation = explanation.titled(request.about().summary);
            match &instance.presentation.label {
                Some(label) => self.show(label(explanation), session),
                None => self.show(explanation, session),
            }
        })
    }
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
            explanation.choices(&view).ok_or(Failure::usage(why))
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
