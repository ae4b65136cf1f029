use dp_problems::word_break::WordBreak;

use crate::adapter::prelude::*;
use crate::input::{TextArgs, WordsArgs};

#[derive(clap::Args)]
#[command(mut_group("dictionary", |words| words.conflicts_with("random")))]
pub(crate) struct Args {
    #[command(flatten)]
    text: TextArgs,
    #[command(flatten)]
    words: WordsArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "word-break",
        summary: "Whether a text splits into the words of a dictionary",
        value: "possible",
        recurrence: &[
            "B(0) = true",
            "B(j) = any B(j - length of w) over the words w that end the first j characters",
        ],
        example: "applepenapple --words apple,pen",
        random: "a text of N words from a dictionary of 20",
    };
    const TITLE: &str = "Word break";
    const AXES: [&str; 2] = ["", "characters so far"];
    /// The text and the words.
    type Input = (String, Vec<String>);
    type Problem = WordBreak;

    fn read(&self, reader: &Reader) -> input::Result<Self::Input> {
        Ok((self.text.read(reader)?, self.words.read(reader)?))
    }

    fn random(&self, random: &mut Random) -> Result<Self::Input, Failure> {
        let mut word =
            |length| String::from_iter((0..length).map(|_| random.pick(&['a', 'b', 'c'])));
        let words = Vec::from_iter((0..20).map(|index| word(2 + index % 4)));
        let choices = Vec::from_iter(words.iter().map(String::as_str));
        Ok((random.items(random.size, |random, _| random.pick(&choices))?.concat(), words))
    }

    fn pose(&self, (text, words): &Self::Input) -> input::Result<WordBreak> {
        Ok(WordBreak::new(text, words))
    }

    fn describe((text, _): &Self::Input, split: &Solution<Self>, report: &mut Report) {
        report.list("words", split.words(text));
    }

    fn labels((text, _): &Self::Input) -> Labels {
        Labels::columns(text.chars())
    }
}
