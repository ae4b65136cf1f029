//! What every action is given, and what it must do.

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, FromArgMatches};

use crate::failure::Failure;
use crate::input::Reader;
use crate::plugin::{About, Instance, Plugin, Random, Task};
use crate::session::Session;

/// Something to do with any problem. Its fields are the flags that it adds to each.
pub(crate) trait Action: Args {
    /// Whether `--timeout` limits each solve, and not the whole command.
    const TIMES_EACH_SOLVE: bool = false;

    /// Whether it has a use of its own for `--seed`.
    const DRAWS: bool = false;

    /// Command lines for the help, from a problem's name onward.
    fn examples(about: &About) -> Vec<String>;

    fn run(&self, request: &Request<'_>, session: &Session) -> Result<(), Failure>;
}

/// A problem as the command line gives it.
pub(crate) struct Request<'a> {
    /// All the problems of this command.
    pub(super) plugins: &'a [Plugin],
    plugin: &'a Plugin,
    matches: &'a ArgMatches,
    pub(super) reader: Reader,
    /// The N of `--random N`.
    pub(super) random: Option<usize>,
    pub(super) seed: u64,
}

impl<'a> Request<'a> {
    pub(crate) fn new(
        plugins: &'a [Plugin],
        plugin: &'a Plugin,
        matches: &'a ArgMatches,
    ) -> Result<Self, Failure> {
        let random = plugin.about.random.and_then(|_| matches.get_one("random").copied());
        let seed = matches.try_get_one("seed").ok().flatten().copied().unwrap_or_default();
        let reader = Reader::from_arg_matches(matches)?;
        Ok(Self { plugins, plugin, matches, reader, random, seed })
    }

    /// Whether `--seed` was given although the input is the user's own.
    pub(super) fn seeds_real_input(&self) -> bool {
        let has_input = self.matches.try_contains_id("input").unwrap_or(false);
        self.matches.value_source("seed") == Some(ValueSource::CommandLine)
            && (has_input || self.about().random.is_none())
    }

    pub(super) fn about(&self) -> &'a About {
        &self.plugin.about
    }

    /// Reads the input, or makes it up if `--random` says so, and gives `act` the problem.
    pub(super) fn pose<T>(
        &self,
        session: &Session,
        act: impl FnOnce(&Instance<'_>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        self.pose_at(self.random, session, act)
    }

    /// Like [`pose`](Self::pose), with `size` in place of the N of `--random`.
    pub(super) fn pose_at<T>(
        &self,
        size: Option<usize>,
        session: &Session,
        act: impl FnOnce(&Instance<'_>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let random =
            size.map(|size| Random::new(size, self.seed, session.solver.budget().spare_bytes()));
        random.iter().try_for_each(|random| random.admit(random.size(), 0))?;
        let mut result = None;
        let act =
            Box::new(|instance: &Instance<'_>| act(instance).map(|value| result = Some(value)));
        (self.plugin.pose)(self.matches, Task { reader: &self.reader, random, act })?;
        result.ok_or_else(|| Failure::internal("the plug-in did not run its task"))
    }
}
