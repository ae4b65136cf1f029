//! The command line as a whole: its subcommands, its help, and which of them runs.

use std::fmt::Write;

use clap::error::ContextValue;
use clap::{Arg, Command, value_parser};
use clap_complete::Shell;

use crate::action::compare::{self, Compare};
use crate::action::explain::{self, Explain};
use crate::action::solve::Solve;
use crate::action::{self, Action};
use crate::classics;
use crate::failure::Failure;
use crate::input::{shield_negative_lists, shown_as_typed};
use crate::output::Output;
use crate::output::style::{HEADING, STRONG};

const EXAMPLES: [&str; 3] =
    ["dp lcs ABCBDAB BDCABA", "dp matrix-chain 5x3 3x100 100x5 --best 2", "dp help knapsack"];

/// The subcommands that are not problems.
fn tools() -> Vec<Command> {
    vec![
        Command::new("compare")
            .about("Time the solvers on a problem: memoize or tabulate?")
            .defer(|compare| with_problems::<Compare>(compare, &compare::EXAMPLES)),
        Command::new("explain")
            .about("Draw a problem's table or recursion tree, or write a page that plays it")
            .defer(|explain| with_problems::<Explain>(explain, &explain::EXAMPLES)),
        Command::new("completions")
            .about("Print a completion script for a shell")
            .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(Shell))),
    ]
}

pub(crate) fn run() -> Result<(), Failure> {
    let arguments = shield_negative_lists(std::env::args_os());
    let matches = dp().try_get_matches_from(arguments).unwrap_or_else(|error| {
        if crate::cluster::defer_to_rank_0() {
            std::process::exit(error.exit_code());
        }
        safe(error).exit()
    });
    match matches.subcommand() {
        Some(("completions", matches)) => completions(matches.get_one("SHELL").copied()),
        Some(("compare", matches)) => action::dispatch::<Compare>(matches),
        Some(("explain", matches)) => action::dispatch::<Explain>(matches),
        _ => action::dispatch::<Solve>(&matches),
    }
}

fn dp() -> Command {
    let dp = Command::new("dp")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Solve, compare and explain classic dynamic-programming problems");
    with_problems::<Solve>(dp.subcommands(tools()), &EXAMPLES)
}

/// Gives `parent` a subcommand for each problem, on which `X` acts, and help that groups them.
fn with_problems<X: Action>(parent: Command, examples: &[&str]) -> Command {
    let entries = classics::all::<X>();
    let mut list = String::new();
    let mut section = |title: &str, rows: Vec<(&str, String)>| {
        let _ = writeln!(list, "{HEADING}{title}:{HEADING:#}");
        for (name, summary) in rows {
            let _ = writeln!(list, "  {STRONG}{name:16}{STRONG:#}{summary}");
        }
        list.push('\n');
    };
    for (title, group) in &entries {
        let rows = group.iter().map(|entry| (entry.about.name, entry.about.summary.to_owned()));
        section(title, rows.collect());
    }
    let summary = |tool: &Command| tool.get_about().map(ToString::to_string).unwrap_or_default();
    if parent.has_subcommands() {
        let rows = parent.get_subcommands().map(|tool| (tool.get_name(), summary(tool)));
        section("Other commands", rows.collect());
    }
    let examples = examples.join("\n  ");
    let template = format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{list}\
         {HEADING}Options:{HEADING:#}\n{{options}}\n\n{HEADING}Examples:{HEADING:#}\n  {examples}"
    );
    parent
        .subcommands(entries.iter().flat_map(|(_, group)| group).map(action::Entry::command))
        .subcommand_value_name("PROBLEM")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .help_template(template)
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

fn completions(shell: Option<Shell>) -> Result<(), Failure> {
    let mut output = Output::stdout();
    if let Some(shell) = shell {
        clap_complete::generate(shell, &mut dp(), "dp", &mut output);
    }
    output.finish()
}
