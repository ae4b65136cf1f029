use dp_problems::boolean_parens::BooleanParens;

use crate::adapter::prelude::*;
use crate::input::TextArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    expression: TextArgs,
    /// Count the ways that give false
    #[arg(long = "false")]
    wants_false: bool,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "boolean-parens",
        summary: "Parenthesizations that make an expression of T, F, &, | and ^ true",
        value: "ways",
        recurrence: &[
            "N(i, i)[v] = 1 if operand i is v, else 0",
            "N(i, j)[v] = sum of N(i, k)[l] · N(k+1, j)[r] over i ≤ k < j and l op[k] r = v",
        ],
        example: "'T|T&F^T'",
        random: "an expression of N operands",
    };
    const TITLE: &str = "Ways to be true and to be false";
    const AXES: [&str; 2] = ["first operand", "last operand"];
    type Input = String;
    type Problem = BooleanParens;

    fn read(&self, reader: &Reader) -> input::Result<String> {
        self.expression.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<String, Failure> {
        let symbols: [&[char]; 2] = [&['T', 'F'], &['&', '|', '^']];
        let length = random.size.saturating_mul(2).saturating_sub(1);
        Ok(random.items(length, |random, place| random.pick(symbols[place % 2]))?.iter().collect())
    }

    fn pose(&self, expression: &String) -> input::Result<BooleanParens> {
        BooleanParens::new(expression, !self.wants_false)
            .map_err(|error| self.expression.error(error))
    }

    fn labels(expression: &String) -> Labels {
        let operands = Vec::from_iter(expression.matches(char::is_alphanumeric).map(str::to_owned));
        Labels { rows: operands.clone(), columns: operands }
    }
}
