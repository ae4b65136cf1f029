use dp_problems::word_break::WordBreak;

use super::prelude::*;
use crate::input::{TextArgs, WordsArgs};

#[derive(clap::Args)]
#[command(mut_group("dictionary", |words| words.conflicts_with("random")))]
struct Args {
    #[command(flatten)]
    text: TextArgs,
    #[command(flatten)]
    words: WordsArgs,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("word-break", "Whether a text splits into the words of a dictionary", pose)
        .value("possible")
        .recurrence(&[
            "B(0) = true",
            "B(j) = any B(j - length of w) over the words w that end the first j characters",
        ])
        .alias("wordbreak")
        .example("applepenapple --words apple,pen")
        .random("a text of N words from a dictionary of 20")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let (text, words) = match task.random() {
        Some(mut random) => made_up(&mut random)?,
        None => (args.text.read(task.reader())?, args.words.read(task.reader())?),
    };
    task.pose(&WordBreak::new(&text, words))
        .describe(|split, report| report.list("words", split.words(&text)))
        .label(|table| {
            table.titled("Word break").label_columns("characters so far", last_of(text.chars()))
        })
        .run()
}

fn made_up(random: &mut Random) -> Result<(String, Vec<String>), Failure> {
    let mut word = |length| String::from_iter((0..length).map(|_| random.pick(&['a', 'b', 'c'])));
    let words = Vec::from_iter((0..20).map(|index| word(2 + index % 4)));
    let choices = Vec::from_iter(words.iter().map(String::as_str));
    Ok((random.items(random.size(), |random, _| random.pick(&choices))?.concat(), words))
}
