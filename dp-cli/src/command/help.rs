//! The layout of the help.

use std::fmt::Write;

use clap::Command;

use crate::plugin::{About, Plugin};
use crate::terminal::style::{HEADING, STRONG};

/// The help of one problem, whose arguments follow `typed`.
pub(super) fn page(command: Command, about: &About, typed: &str) -> Command {
    let mut help = about.summary.to_owned();
    if !about.recurrence.is_empty() {
        let recurrence = about.recurrence.join("\n  ");
        let _ = write!(help, "\n\n{HEADING}Recurrence:{HEADING:#}\n  {recurrence}");
    }
    if let Some(example) = about.example {
        let _ = write!(help, "\n\n{HEADING}Example:{HEADING:#}\n  {typed} {example}");
    }
    // The derived arguments leave their structs' doc comments here.
    let command = command.about(about.summary).long_about(None).before_help(help);
    command.help_template("{before-help}{usage-heading} {usage}\n\n{all-args}")
}

/// The help of `parent`, which is typed as `typed`: the problems in their groups, and then the
/// subcommands that it has already.
pub(super) fn index(
    parent: Command,
    plugins: &[Plugin],
    typed: &str,
    examples: &[String],
) -> Command {
    let problems = plugins.iter().map(|plugin| {
        let About { group, name, summary, .. } = plugin.about;
        (group, name, summary.to_owned())
    });
    let tools = parent.get_subcommands().map(|tool| {
        let summary = tool.get_about().map(ToString::to_string).unwrap_or_default();
        ("Other commands", tool.get_name(), summary)
    });
    let mut rows = Vec::from_iter(problems.chain(tools));
    let mut template = String::from("{about-with-newline}\n{usage-heading} {usage}\n\n");
    while let Some(&(heading, ..)) = rows.first() {
        let _ = writeln!(template, "{HEADING}{heading}:{HEADING:#}");
        for (_, name, summary) in rows.extract_if(.., |row| row.0 == heading) {
            let _ = writeln!(template, "  {STRONG}{name:15}{STRONG:#} {summary}");
        }
        template.push('\n');
    }
    let _ = write!(template, "{HEADING}Options:{HEADING:#}\n{{options}}");
    if !examples.is_empty() {
        let _ = write!(template, "\n\n{HEADING}Examples:{HEADING:#}");
    }
    for example in examples {
        let _ = write!(template, "\n  {typed} {example}");
    }
    parent.help_template(template)
}
