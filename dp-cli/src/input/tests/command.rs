//! A command with one subcommand for each reader, which prints what it read.

use std::ffi::OsString;

use clap::Parser;
use dp_problems::Decimal;

use crate::input::*;

#[derive(Parser)]
#[command(no_binary_name = true)]
enum Command {
    List(With<ListArgs>),
    Names(With<ListArgs>),
    Counts(With<ListArgs>),
    Chain(With<ChainArgs>),
    Boxes(With<BoxesArgs>),
    Matrix(With<MatrixArgs>),
    Keys(With<KeysArgs>),
    Knapsack(With<KnapsackArgs>),
    Graph(With<GraphArgs>),
    Tree(With<TreeArgs>),
    Text(With<TextArgs>),
    Words(With<WordsArgs>),
    Pair(With<SequenceArgs>),
    Raw(With<SequenceArgs>),
}

#[derive(clap::Args)]
struct With<A: clap::Args> {
    #[command(flatten)]
    input: A,
    #[command(flatten)]
    reader: Reader,
}

pub(super) fn run(
    arguments: impl Iterator<Item = OsString>,
) -> std::result::Result<String, String> {
    let command = Command::try_parse_from(shield_negative_lists(arguments));
    describe(command.map_err(|error| error.to_string())?).map_err(|error| error.to_string())
}

fn describe(command: Command) -> Result<String> {
    fn show<T: std::fmt::Debug>(items: Items<T>) -> String {
        format!("{:?}", &*items)
    }
    let names =
        |names: Option<Vec<String>>| names.map_or(String::new(), |names| names.join("|") + " ");
    Ok(match command {
        Command::List(With { input, reader }) => show(input.read::<Decimal>(&reader)?),
        Command::Names(With { input, reader }) => {
            input.read::<Decimal>(&reader)?.names().unwrap_or_default().join("|")
        }
        Command::Counts(With { input, reader }) => show(input.read::<u64>(&reader)?),
        Command::Chain(With { input, reader }) => show(input.read::<u64>(&reader)?),
        Command::Boxes(With { input, reader }) => show(input.read::<u64>(&reader)?),
        Command::Matrix(With { input, reader }) => show(input.read::<i64>(&reader)?),
        Command::Keys(With { input, reader }) => {
            let Keys { names: keys, weights, gaps } = input.read(&reader)?;
            if let Some(index) = weights.iter().position(|weight| weight.is_negative()) {
                return Err(weights.error_at(index, "negative"));
            }
            names(keys) + &show(weights) + &gaps.map(show).unwrap_or_default()
        }
        Command::Knapsack(With { input, reader }) => {
            let Knapsack { capacity, weights, values, names: items, copies } =
                input.read(&reader)?;
            let copies = copies.map_or(String::new(), |copies| format!(" {copies:?}"));
            format!("{}{capacity} {} {}{copies}", names(items), show(weights), show(values))
        }
        Command::Graph(With { input, reader }) => {
            let Graph { names, edges, from, to } = input.read::<Decimal>(&reader)?;
            let edge = |edge: &Edge<_>| {
                let arrow = if edge.both_ways { '-' } else { '>' };
                format!(" {}{arrow}{}:{}", names[edge.from], names[edge.to], edge.weight)
            };
            format!(
                "{} to {}{}",
                names[from],
                names[to],
                edges.iter().map(edge).collect::<String>()
            )
        }
        Command::Tree(With { input, reader }) => {
            let Tree { weights, edges } = input.read::<i64>(&reader)?;
            show(weights) + &show(edges)
        }
        Command::Text(With { input, reader }) => input.read(&reader)?,
        Command::Words(With { input, reader }) => input.read(&reader)?.join("|"),
        Command::Pair(With { input, reader }) => {
            let pair = input.read(&reader)?;
            let side = |tokens: &[u32]| {
                tokens.iter().map(|&token| pair.text(token)).collect::<Vec<_>>().join("|")
            };
            format!("{} / {}", side(&pair.a), side(&pair.b))
        }
        Command::Raw(With { input, reader }) => {
            let (_, lines) = input.read_raw_lines(&reader)?;
            format!("{:?} {:?}", lines.a, lines.b)
        }
    })
}
