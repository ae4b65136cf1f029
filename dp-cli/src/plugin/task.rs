//! How a plug-in hands its problem to the command.
//!
//! The command works inside the plug-in's call. So a recurrence, and whatever prints its solution,
//! can borrow the input.

use std::fmt::{self, Debug};

use dp_core::explain::Explanation;
use dp_problems::{Error, Problem};

use super::instance::{Described, Instance, Presentation};
use super::random::Random;
use crate::failure::Failure;
use crate::input::Reader;
use crate::output::{Report, Value};

/// How a plug-in's function ends: by [`Posed::run`], or with a refusal of its input.
pub type Outcome = Result<Done, Failure>;

/// Shows that [`Posed::run`] was called.
#[derive(Debug)]
pub struct Done(());

/// What the user asked for, waiting for a problem to do it to.
pub struct Task<'t> {
    pub(crate) reader: &'t Reader,
    pub(crate) random: Option<Random>,
    pub(crate) act: Act<'t>,
}

type Act<'t> = Box<dyn FnOnce(&Instance<'_>) -> Result<(), Failure> + 't>;

impl<'t> Task<'t> {
    /// The reader of files.
    pub fn reader(&self) -> &'t Reader {
        self.reader
    }

    /// What to make the input from, if the user gave [`--random`](crate::Plugin::random).
    pub fn random(&self) -> Option<Random> {
        self.random.clone()
    }

    /// Gives the task its problem: a [`Model`](crate::Model), or any other [`Problem`].
    pub fn pose<'a, P: Problem<Value: Value>>(self, problem: &'a P) -> Posed<'a, P>
    where
        't: 'a,
    {
        let problem = Described { problem, describe: None };
        Posed { act: self.act, problem, presentation: Presentation::default() }
    }
}

/// A [`Task`] with its problem. Say how to show it, and then [`run`](Self::run).
#[must_use = "nothing is solved until `run` is called"]
pub struct Posed<'a, P: Problem> {
    act: Act<'a>,
    problem: Described<'a, P>,
    presentation: Presentation<'a>,
}

impl<'a, P: Problem<Value: Value>> Posed<'a, P> {
    /// Writes a solution, for JSON and for people. Without this, the value is all that is printed.
    pub fn describe(mut self, describe: impl Fn(&P::Solution, &mut Report) + 'a) -> Self {
        self.problem.describe = Some(Box::new(describe));
        self
    }

    /// Writes what the answer depends on, such as defaults that were taken: once, after the value.
    /// People do not see it with `--value-only`.
    pub fn settings(mut self, settings: impl Fn(&mut Report) + 'a) -> Self {
        self.presentation.settings = Some(Box::new(settings));
        self
    }

    /// Names the rows and the columns of the table that `explain` draws.
    pub fn label(mut self, label: impl Fn(Explanation) -> Explanation + 'a) -> Self {
        self.presentation.label = Some(Box::new(label));
        self
    }

    /// Gives a better message for a solve that failed on bad input, where it can use the input's
    /// own names.
    pub fn reword(mut self, reword: impl Fn(&Error) -> Option<String> + 'a) -> Self {
        self.presentation.reword = Some(Box::new(reword));
        self
    }

    /// Says whether the solution is a document for another program, to be printed without the value.
    pub fn stands_alone(mut self, stands_alone: bool) -> Self {
        self.presentation.stands_alone = stands_alone;
        self
    }

    /// Does what the user asked for, and prints the result.
    pub fn run(self) -> Outcome {
        let Self { act, problem, presentation } = self;
        act(&Instance { problem: &problem, presentation: &presentation }).map(Done)
    }
}

impl Debug for Task<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Task").field("random", &self.random).finish_non_exhaustive()
    }
}

impl<P: Problem> Debug for Posed<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Posed").finish_non_exhaustive()
    }
}
