//! What a problem supplies in order to get every flag and action.

use clap::Args;
use dp_problems::Problem;

use crate::cluster::Spread;
use crate::failure::Failure;
use crate::input::{self, Reader, number};
use crate::output::{Report, Value};
use crate::random::Random;
use crate::session::Session;

/// A problem's name and help.
pub(crate) struct About {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    /// What people call the value; empty to print it bare.
    pub(crate) value: &'static str,
    pub(crate) recurrence: &'static [&'static str],
    /// Arguments that work. A test runs them.
    pub(crate) example: &'static str,
    /// What `--random N` makes.
    pub(crate) random: &'static str,
}

/// A problem's arguments. Those that `--random` replaces have the clap id or group `input`.
pub(crate) trait Adapter: Args + Sized {
    const ABOUT: About;

    /// The heading of its table.
    const TITLE: &'static str = Self::ABOUT.summary;

    /// What the rows and the columns of the table count. A line has columns alone.
    const AXES: [&'static str; 2] = ["", ""];

    /// How it runs under `--cluster`, if it can.
    const CLUSTER: Option<Spread<Self>> = None;

    /// The input, with the names that the output needs.
    type Input;
    type Problem: Problem<Value: Value>;

    fn read(&self, reader: &Reader) -> input::Result<Self::Input>;

    fn random(&self, random: &mut Random) -> Result<Self::Input, Failure>;

    fn pose(&self, input: &Self::Input) -> input::Result<Self::Problem>;

    /// Writes a solution, for JSON and for people.
    fn describe(_input: &Self::Input, _solution: &Solution<Self>, _report: &mut Report) {}

    /// Names for the rows and columns of the table.
    fn labels(_input: &Self::Input) -> Labels {
        Labels::default()
    }

    /// A better message for a failed solve, where it can use the input's names.
    fn reword(_input: &Self::Input, _error: &dp_problems::Error) -> Option<String> {
        None
    }

    /// Whether the solution is a document for another program, to be printed without the value.
    fn stands_alone(&self) -> bool {
        false
    }
}

pub(crate) type Solution<A> = <<A as Adapter>::Problem as Problem>::Solution;

/// Names for the table's rows and columns, indexed by a state's first and second coordinate. A
/// line has columns alone. Where a name is missing the index serves. They are not yet escaped.
#[derive(Debug, Default)]
pub(crate) struct Labels {
    pub(crate) rows: Vec<String>,
    pub(crate) columns: Vec<String>,
}

impl Labels {
    /// For an axis whose index `i` stands for the first `i` items: each gets its last item's name.
    pub(crate) fn prefixes(names: impl IntoIterator<Item: ToString>) -> Vec<String> {
        [String::new()].into_iter().chain(names.into_iter().map(|name| name.to_string())).collect()
    }

    /// For a row, or stage, that takes in one more item each.
    pub(crate) fn rows(names: impl IntoIterator<Item: ToString>) -> Self {
        Self { rows: Self::prefixes(names), columns: Vec::new() }
    }

    /// For a line whose states take in one more item each.
    pub(crate) fn columns(names: impl IntoIterator<Item: ToString>) -> Self {
        Self { rows: Vec::new(), columns: Self::prefixes(names) }
    }

    /// For states `(i, j)` that stand for the items `i..j`: the first item and the last.
    pub(crate) fn ranges(names: impl IntoIterator<Item: ToString>) -> Self {
        let columns = Self::prefixes(names);
        Self { rows: columns[1..].iter().cloned().chain([String::new()]).collect(), columns }
    }
}

/// A problem as the command line gives it.
#[derive(Args)]
pub(crate) struct Request<A: Args> {
    #[command(flatten)]
    pub(crate) adapter: A,
    #[arg(long, value_name = "N", value_parser = number::<usize>, conflicts_with = "input")]
    pub(crate) random: Option<usize>,
    /// Which random input; it is the same on every platform
    #[arg(long, value_name = "S", value_parser = number::<u64>, default_value_t = 0)]
    #[arg(conflicts_with = "input")]
    seed: u64,
    #[command(flatten)]
    reader: Reader,
}

/// A problem that is ready to solve, and the input that it came from.
pub(crate) struct Instance<A: Adapter> {
    pub(crate) input: A::Input,
    pub(crate) problem: A::Problem,
}

impl<A: Adapter> Instance<A> {
    /// What a failed solve of this instance means to the user.
    pub(crate) fn failure(&self, error: dp_problems::Error, session: &Session) -> Failure {
        A::reword(&self.input, &error).map_or_else(|| session.failure(error), Failure::Usage)
    }
}

impl<A: Adapter> Request<A> {
    /// Reads the input, or makes it up if `--random` says so.
    pub(crate) fn instance(&self, session: &Session) -> Result<Instance<A>, Failure> {
        match self.random {
            Some(size) => self.random_instance(size, session),
            None => self.pose(self.adapter.read(&self.reader)?),
        }
    }

    /// What `--random size` gives, with this request's seed and options.
    pub(crate) fn random_instance(
        &self,
        size: usize,
        session: &Session,
    ) -> Result<Instance<A>, Failure> {
        let mut random = Random::new(size, self.seed, session.max_memory);
        random.admit(size, 0)?;
        self.pose(self.adapter.random(&mut random)?)
    }

    fn pose(&self, input: A::Input) -> Result<Instance<A>, Failure> {
        Ok(Instance { problem: self.adapter.pose(&input)?, input })
    }
}

/// What nearly every adapter names.
pub(crate) mod prelude {
    pub(crate) use dp_problems::Decimal;

    pub(crate) use super::{About, Adapter, Labels, Solution};
    pub(crate) use crate::failure::Failure;
    pub(crate) use crate::input::{self, Items, Reader, number};
    pub(crate) use crate::output::{Report, Value};
    pub(crate) use crate::random::Random;
}
