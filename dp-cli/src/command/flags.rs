//! The arguments of one problem under one action.

use std::any::TypeId;
use std::collections::HashSet;
use std::path::PathBuf;

use clap::{Arg, Args, Command};

use super::help;
use crate::action::Action;
use crate::failure::Failure;
use crate::input::{Reader, number};
use crate::plugin::Plugin;
use crate::session::Limits;

/// Gives `command`, which is typed as `typed`, the problem's own arguments and all the shared ones.
pub(super) fn add<X: Action>(
    command: Command,
    plugin: &Plugin,
    typed: &str,
) -> Result<Command, Failure> {
    let command = X::augment_args(with_input(command, plugin, X::DRAWS).next_help_heading(None));
    let command = Limits::augment_args(command);
    refuse_repeats(&command, plugin.about.name)?;
    let command = refine(command, plugin, X::TIMES_EACH_SOLVE);
    Ok(help::page(command, &plugin.about, typed))
}

fn with_input(command: Command, plugin: &Plugin, draws: bool) -> Command {
    let mut command = (plugin.arguments)(command.next_help_heading("Input"));
    let has = |id: &str| command.get_arguments().any(|argument| argument.get_id() == id);
    let is_path = |argument: &Arg| argument.get_value_parser().type_id() == TypeId::of::<PathBuf>();
    let reads_files = has("file") || has("files") || command.get_arguments().any(is_path);
    let reads_numbers = reads_files && !has("files");
    let has_input = has("input") || command.get_groups().any(|group| group.get_id() == "input");
    let input = has_input.then_some("input");
    if let Some(what) = plugin.about.random {
        let random =
            Arg::new("random").long("random").value_name("N").value_parser(number::<usize>);
        let help = format!("In place of the input, use {what}");
        command = command.arg(random.help(help).conflicts_with_all(input));
    }
    let seeded = match (plugin.about.random.is_some(), draws) {
        (true, true) => Some("random input, or which samples"),
        (true, false) => Some("random input"),
        (false, _) => draws.then_some("samples"),
    };
    if let Some(what) = seeded {
        let seed = Arg::new("seed").long("seed").value_name("S").value_parser(number::<u64>);
        let seed =
            seed.default_value("0").help(format!("Which {what}; the same on every platform"));
        command = command.arg(seed.conflicts_with_all(input.filter(|_| !draws)));
    }
    Reader::augment_args(command).mut_args(|flag| match flag.get_id().as_str() {
        "encoding" => flag.hide(!reads_files),
        "decimal" => flag.hide(!reads_numbers),
        _ => flag,
    })
}

/// The rules that hold for every problem's arguments, so that no plug-in repeats them.
fn refine(command: Command, plugin: &Plugin, times_each_solve: bool) -> Command {
    command.mut_args(|argument| {
        let takes_value = argument.get_action().takes_values();
        let argument = argument.allow_negative_numbers(takes_value);
        match argument.get_id().as_str() {
            "cluster" => argument.hide(!plugin.about.on_clusters),
            "timeout" if times_each_solve => argument
                .help("Cut a solver off when one solve takes this long, as in 10s [default: 1s]"),
            _ if argument.is_positional() => argument.help_heading(None),
            _ => argument,
        }
    })
}

/// In a release build, clap would give a flag's value to whichever of two came first.
fn refuse_repeats(command: &Command, problem: &str) -> Result<(), Failure> {
    let (mut ids, mut longs) = (HashSet::new(), HashSet::new());
    let repeat = command.get_arguments().find_map(|argument| {
        let id = Some(argument.get_id().as_str()).filter(|id| !ids.insert(*id));
        id.or(argument.get_long().filter(|long| !longs.insert(*long)))
    });
    repeat.map_or(Ok(()), |name| {
        let why =
            format!("{problem} has an argument named {name}, as every problem does; rename it");
        Err(Failure::internal(why))
    })
}
