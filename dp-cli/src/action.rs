//! Things to do with any problem, and the subcommand that joins one to an adapter.

pub(crate) mod compare;
pub(crate) mod explain;
pub(crate) mod solve;

use clap::{ArgMatches, Args, Command, FromArgMatches};

use crate::adapter::{About, Adapter, Request};
use crate::classics;
use crate::failure::Failure;
use crate::output::style::HEADING;
use crate::session::{Limits, Session};

/// Something to do with any problem. Its fields are the flags that it adds to each.
pub(crate) trait Action: Args {
    /// What stands before the problem's name on the command line.
    const PREFIX: &'static str;

    /// Whether `--timeout` limits each solve, and not the whole command.
    const TIMES_EACH_SOLVE: bool = false;

    fn run<A: Adapter>(&self, request: &Request<A>, session: &Session) -> Result<(), Failure>;

    /// Flags that could make this run quicker or smaller, to suggest when it reaches a limit.
    fn ways_out<A: Adapter>(&self) -> Vec<&'static str> {
        Vec::new()
    }
}

/// One problem under one action.
pub(crate) struct Entry {
    pub(crate) about: About,
    arguments: fn(Command) -> Command,
    run: fn(&ArgMatches) -> Result<(), Failure>,
}

impl Entry {
    pub(crate) fn of<A: Adapter, X: Action>() -> Self {
        Self { about: A::ABOUT, arguments: arguments::<A, X>, run: run::<A, X> }
    }

    /// Only the subcommand that is used gets its arguments built, which keeps start-up short.
    pub(crate) fn command(&self) -> Command {
        Command::new(self.about.name).about(self.about.summary).defer(self.arguments)
    }
}

/// Does `X` to the problem that is the subcommand of `parent`.
pub(crate) fn dispatch<X: Action>(parent: &ArgMatches) -> Result<(), Failure> {
    let mut entries = classics::all::<X>().into_iter().flat_map(|(_, group)| group);
    let chosen =
        entries.find_map(|entry| Some((entry.run, parent.subcommand_matches(entry.about.name)?)));
    let (run, matches) = chosen.ok_or(Failure::Usage("name a problem; see dp --help".into()))?;
    run(matches)
}

fn arguments<A: Adapter, X: Action>(command: Command) -> Command {
    let command = Request::<A>::augment_args(command.next_help_heading("Input"));
    let command = X::augment_args(command.next_help_heading(None)).mut_args(|flag| {
        if flag.get_id() == "cluster" { flag.hide(A::CLUSTER.is_none()) } else { flag }
    });
    let command = describe(refine(Limits::augment_args(command)), &A::ABOUT, X::PREFIX);
    let each = "Cut a solver off when one solve takes this long, as in 10s [default: 1s]";
    if X::TIMES_EACH_SOLVE { command.mut_arg("timeout", |flag| flag.help(each)) } else { command }
}

/// The rules that hold for every problem's arguments, so that no adapter repeats them.
fn refine(command: Command) -> Command {
    let has = |id: &str| command.get_arguments().any(|argument| argument.get_id() == id);
    let (has_file, has_files) = (has("file"), has("files"));
    command.mut_args(|argument| {
        let takes_value = argument.get_action().takes_values();
        let argument = argument.allow_negative_numbers(takes_value);
        match argument.get_id().as_str() {
            "encoding" => argument.hide(!has_file && !has_files),
            "decimal" => argument.hide(!has_file),
            _ if argument.is_positional() => argument.help_heading(None),
            _ => argument,
        }
    })
}

fn describe(command: Command, about: &About, prefix: &str) -> Command {
    let About { name, summary, recurrence, example, random, .. } = about;
    let recurrence = recurrence.join("\n  ");
    let help = format!(
        "{summary}\n\n{HEADING}Recurrence:{HEADING:#}\n  {recurrence}\n\n\
         {HEADING}Example:{HEADING:#}\n  {prefix} {name} {example}"
    );
    // The derived arguments leave their structs' doc comments here.
    let command = command.about(*summary).long_about(None).before_help(help);
    command
        .help_template("{before-help}{usage-heading} {usage}\n\n{all-args}")
        .mut_arg("random", |flag| flag.help(format!("In place of the input, use {random}")))
}

fn run<A: Adapter, X: Action>(matches: &ArgMatches) -> Result<(), Failure> {
    let action = X::from_arg_matches(matches)?;
    let mut limits = Limits::from_arg_matches(matches)?;
    let each_solve = limits.timeout.take_if(|_| X::TIMES_EACH_SOLVE);
    let mut session = Session::start(&limits, action.ways_out::<A>())?;
    if let Some(limit) = each_solve {
        session.solver = session.solver.timeout(limit);
    }
    action.run(&Request::<A>::from_arg_matches(matches)?, &session)
}
