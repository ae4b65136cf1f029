use dp_problems::boolean_parens::BooleanParens;

use super::prelude::*;
use crate::input::TextArgs;

#[derive(clap::Args)]
struct Args {
    #[command(flatten)]
    expression: TextArgs,
    /// Count the ways that give false
    #[arg(long = "false")]
    wants_false: bool,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new(
        "boolean-parens",
        "Parenthesizations that make an expression of T, F, &, | and ^ true",
        pose,
    )
    .value("ways")
    .recurrence(&[
        "N(i, i)[v] = 1 if operand i is v, else 0",
        "N(i, j)[v] = sum of N(i, k)[l] · N(k+1, j)[r] over i ≤ k < j and l op[k] r = v",
    ])
    .example("'T|T&F^T'")
    .random("an expression of N operands")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let expression = match task.random() {
        Some(mut random) => made_up(&mut random)?,
        None => args.expression.read(task.reader())?,
    };
    let problem = BooleanParens::new(&expression, !args.wants_false)
        .map_err(|error| args.expression.error(error))?;
    let operands = || nth_of(expression.matches(char::is_alphanumeric));
    task.pose(&problem)
        .label(|table| {
            table
                .titled("Ways to be true and to be false")
                .label_rows("first operand", operands())
                .label_columns("last operand", operands())
        })
        .run()
}

fn made_up(random: &mut Random) -> Result<String, Failure> {
    let symbols: [&[char]; 2] = [&['T', 'F'], &['&', '|', '^']];
    let length = random.size().saturating_mul(2).saturating_sub(1);
    Ok(random.items(length, |random, place| random.pick(symbols[place % 2]))?.iter().collect())
}
