//! What a problem supplies in order to get the whole command.

mod instance;
mod random;
mod task;

use std::fmt::{self, Debug};

use clap::{ArgMatches, Args, Command};

pub(crate) use self::instance::{Found, Instance, Solution, Stopped};
pub use self::random::Random;
pub use self::task::{Done, Outcome, Posed, Task};

/// A problem on the command line: its name, its help, and the function that poses it.
///
/// [`run`](Self::run) it as a command of its own, or give several to [`run`](crate::run).
#[must_use]
pub struct Plugin {
    pub(crate) about: About,
    pub(crate) arguments: fn(Command) -> Command,
    pub(crate) pose: Pose,
}

type Pose = Box<dyn Fn(&ArgMatches, Task<'_>) -> Outcome>;

#[derive(Debug, Default)]
pub(crate) struct About {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) aliases: Vec<&'static str>,
    pub(crate) group: &'static str,
    pub(crate) value: &'static str,
    pub(crate) recurrence: &'static [&'static str],
    pub(crate) example: Option<&'static str>,
    pub(crate) random: Option<&'static str>,
    pub(crate) on_clusters: bool,
}

impl Plugin {
    /// `pose` is given the problem's own arguments `A`. It reads the input, and ends by posing a
    /// problem to the [`Task`]. It may be called several times, as by `compare --sweep`.
    pub fn new<A: Args>(
        name: &'static str,
        summary: &'static str,
        pose: impl Fn(&A, Task<'_>) -> Outcome + 'static,
    ) -> Self {
        Self {
            about: About { name, summary, group: "Problems", value: "value", ..About::default() },
            arguments: A::augment_args,
            pose: Box::new(move |matches, task| pose(&A::from_arg_matches(matches)?, task)),
        }
    }

    /// What people call the value, such as "price"; empty to print it bare.
    pub fn value(mut self, label: &'static str) -> Self {
        self.about.value = label;
        self
    }

    /// The recurrence, for the help.
    pub fn recurrence(mut self, lines: &'static [&'static str]) -> Self {
        self.about.recurrence = lines;
        self
    }

    /// Arguments that work, for the help.
    pub fn example(mut self, arguments: &'static str) -> Self {
        self.about.example = Some(arguments);
        self
    }

    /// Another name that is accepted.
    pub fn alias(mut self, name: &'static str) -> Self {
        self.about.aliases.push(name);
        self
    }

    /// The heading under which the help lists it.
    pub fn group(mut self, heading: &'static str) -> Self {
        self.about.group = heading;
        self
    }

    /// Adds `--random N` and `--seed`, which the function answers from [`Task::random`]. `what` says
    /// what it makes, such as "N prices". They conflict with the argument or group named `input`.
    pub fn random(mut self, what: &'static str) -> Self {
        self.about.random = Some(what);
        self
    }

    /// Adds `--cluster`, for a problem with [`Model::on_clusters`](crate::Model::on_clusters). The
    /// function runs on every rank; what it reads through [`Task::reader`] comes from rank 0.
    pub fn on_clusters(mut self) -> Self {
        self.about.on_clusters = true;
        self
    }
}

impl Debug for Plugin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plugin").field("name", &self.about.name).finish_non_exhaustive()
    }
}
