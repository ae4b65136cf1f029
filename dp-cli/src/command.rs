//! The command line as a whole: its subcommands, and which of them runs.

mod flags;
mod help;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::ContextValue;
use clap::{Arg, ArgMatches, Command, FromArgMatches, value_parser};
use clap_complete::Shell;

use crate::action::{Action, Compare, Explain, Request, Solve};
use crate::failure::Failure;
use crate::input::{shield_negative_lists, shown_as_typed};
use crate::launcher;
use crate::output::Output;
use crate::plugin::Plugin;
use crate::session::{Limits, Session};

/// Runs a command with a subcommand for each of `plugins`, as in `dp lcs A B` and
/// `dp compare lcs A B`. `command` gives its name, version and description.
///
/// It is a whole `main`: it reads the arguments, catches Ctrl-C, and may end the process.
pub fn run(command: Command, plugins: impl IntoIterator<Item = Plugin>) -> ExitCode {
    Program::new(command, plugins.into_iter().collect(), true).run()
}

impl Plugin {
    /// Runs this problem as the whole command, as in `rod 1 5 8` and `rod compare 1 5 8`. It is a
    /// whole `main`, like [`run`].
    pub fn run(self) -> ExitCode {
        Program::new(Command::new(self.about.name), vec![self], false).run()
    }
}

struct Program {
    root: Command,
    plugins: Vec<Plugin>,
    /// Whether the command line names the problem. If not, there is only one.
    names_problem: bool,
    arguments: Vec<OsString>,
}

impl Program {
    fn new(root: Command, plugins: Vec<Plugin>, names_problem: bool) -> Self {
        let arguments = shield_negative_lists(std::env::args_os()).collect();
        Self { root, plugins, names_problem, arguments }
    }

    fn run(&self) -> ExitCode {
        self.dispatch().map_or_else(|failure| failure.report().into(), |()| ExitCode::SUCCESS)
    }

    fn dispatch(&self) -> Result<(), Failure> {
        let matches =
            self.command()?.try_get_matches_from(&self.arguments).unwrap_or_else(|error| {
                if launcher::defer_to_rank_0() {
                    std::process::exit(error.exit_code());
                }
                safe(error).exit()
            });
        match matches.subcommand() {
            Some(("completions", matches)) => self.completions(matches.get_one("SHELL").copied()),
            Some(("compare", matches)) => self.act::<Compare>(matches),
            Some(("explain", matches)) => self.act::<Explain>(matches),
            _ => self.act::<Solve>(&matches),
        }
    }

    fn command(&self) -> Result<Command, Failure> {
        let compare =
            self.tool::<Compare>("compare", "Time the solvers on a problem: memoize or tabulate?");
        let explain = self.tool::<Explain>(
            "explain",
            "Draw a problem's table or recursion tree, or write a page that plays it",
        );
        let completions = Command::new("completions")
            .about("Print a completion script for a shell")
            .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(Shell)));
        let root = self.root.clone().subcommands([compare?, explain?, completions]);
        let root = self.with_problems::<Solve>(root, self.root.get_name())?;
        let is_alone = !self.names_problem;
        Ok(root.args_conflicts_with_subcommands(is_alone).subcommand_negates_reqs(is_alone))
    }

    fn tool<X: Action>(&self, name: &'static str, about: &'static str) -> Result<Command, Failure> {
        let mut tool = Command::new(name);
        if self.may_need(name) {
            tool = self.with_problems::<X>(tool, &format!("{} {name}", self.root.get_name()))?;
        }
        Ok(tool.about(about))
    }

    /// Lets `X` act on each problem under `parent`, which is typed as `prefix`.
    fn with_problems<X: Action>(&self, parent: Command, prefix: &str) -> Result<Command, Failure> {
        if !self.names_problem {
            return flags::add::<X>(parent, &self.plugins[0], prefix);
        }
        let examples = self.plugins.first().map(|first| X::examples(&first.about));
        let mut parent = help::index(parent, &self.plugins, prefix, &examples.unwrap_or_default());
        for plugin in &self.plugins {
            let (name, aliases) = (plugin.about.name, &plugin.about.aliases);
            if let Some(taken) =
                aliases.iter().chain([&name]).find(|name| parent.find_subcommand(name).is_some())
            {
                return Err(Failure::internal(format!(
                    "two commands are named {taken}; rename one"
                )));
            }
            let mut command = Command::new(name).about(plugin.about.summary).aliases(aliases);
            if aliases.iter().chain([&name]).any(|name| self.may_need(name)) {
                command = flags::add::<X>(command, plugin, &format!("{prefix} {name}"))?;
            }
            parent = parent.subcommand(command);
        }
        Ok(parent
            .subcommand_value_name("PROBLEM")
            .subcommand_required(true)
            .arg_required_else_help(true))
    }

    /// Only the subcommands that may be used get their arguments built, which keeps start-up short.
    fn may_need(&self, name: &str) -> bool {
        self.arguments.iter().any(|argument| argument == name || argument == "completions")
    }

    fn act<X: Action>(&self, parent: &ArgMatches) -> Result<(), Failure> {
        let chosen = self.plugins.iter().find_map(|plugin| match self.names_problem {
            true => Some((plugin, parent.subcommand_matches(plugin.about.name)?)),
            false => Some((plugin, parent)),
        });
        let (plugin, matches) = chosen.ok_or("name a problem; see --help")?;
        let action = X::from_arg_matches(matches)?;
        let mut limits = Limits::from_arg_matches(matches)?;
        let each_solve = limits.timeout.take_if(|_| X::TIMES_EACH_SOLVE);
        let mut session = Session::start(&limits);
        if let Some(limit) = each_solve {
            session.solver = session.solver.timeout(limit);
        }
        action.run(&Request::new(&self.plugins, plugin, matches)?, &session)
    }

    fn completions(&self, shell: Option<Shell>) -> Result<(), Failure> {
        let mut output = Output::stdout();
        if let Some(shell) = shell {
            clap_complete::generate(shell, &mut self.command()?, self.root.get_name(), &mut output);
        }
        output.finish()
    }
}

/// Escapes the arguments that clap's message quotes.
fn safe(mut error: clap::Error) -> clap::Error {
    let context: Vec<_> = error.context().map(|(kind, value)| (kind, value.clone())).collect();
    let is_unsafe = |value: &ContextValue| matches!(value, ContextValue::String(text) if shown_as_typed(text) != *text);
    if context.iter().any(|(_, value)| is_unsafe(value)) {
        // Tips repeat the argument inside styled text.
        error.remove(clap::error::ContextKind::Suggested);
    }
    for (kind, value) in context {
        if let ContextValue::String(text) = value {
            error.insert(kind, ContextValue::String(shown_as_typed(&text)));
        }
    }
    error
}
