mod scoring;

use dp_problems::InputError;
use dp_problems::align::{Align, Alignment, Gaps, Op};

use self::scoring::{Pairs, Scoring, ScoringArgs};
use super::pair;
use super::prelude::*;
use crate::input::{SequenceArgs, Sequences, quote};

#[derive(clap::Args)]
struct Args {
    #[command(flatten)]
    sequences: SequenceArgs,
    #[command(flatten)]
    scoring: ScoringArgs,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("align", "Alignment of DNA or proteins, with scores and affine gaps", pose)
        .on_clusters()
        .value("score")
        .recurrence(&[
            "M(i, j) = score(A[i], B[j]) + max(M, X, Y at (i-1, j-1), and 0 if local)",
            "X(i, j) = max(M(i-1, j) - open, X(i-1, j) - extend, Y(i-1, j) - open)",
            "Y(i, j) = max(M(i, j-1) - open, X(i, j-1) - open, Y(i, j-1) - extend)",
        ])
        .example("GATTACA GATCA")
        .random(pair::RANDOM)
}

fn pose(args: &Args, task: Task) -> Outcome {
    let pair = pair::read(&args.sequences, &task)?;
    let scoring = args.scoring.settle(&pair, task.reader())?;
    let (gaps, mode) = (Gaps::new(scoring.open, scoring.extend), scoring.mode.into());
    let problem = match &scoring.pairs {
        &Pairs::Equality(scores) => Align::by_equality(&pair.a, &pair.b, scores, gaps, mode),
        Pairs::Matrix { matrix, .. } => {
            let (a, b) = (single_letters(&pair, &pair.a)?, single_letters(&pair, &pair.b)?);
            Align::by_matrix(&a, &b, matrix, gaps, mode)
        }
    };
    let problem = problem.and_then(|problem| problem.banded(scoring.band.unwrap_or(usize::MAX)));
    let problem = problem.map_err(|error| refusal(error, &scoring))?;
    task.pose(&problem)
        .settings(|report| scoring.describe(report))
        .describe(|alignment, report| describe(&pair, &scoring, alignment, report))
        .label(|table| pair::label(table.titled("Alignment"), &pair))
        .run()
}

fn single_letters(pair: &Sequences, tokens: &[u32]) -> Result<String, Failure> {
    let letter = |&token| {
        let text = pair.text(token);
        text.parse::<char>().map_err(|_| {
            format!(
                "a matrix scores single letters, but {} is not one; leave out --by",
                quote(&text)
            )
        })
    };
    Ok(tokens.iter().map(letter).collect::<Result<_, _>>()?)
}

fn refusal(error: InputError, scoring: &Scoring) -> String {
    match (error, &scoring.pairs) {
        (InputError::UnknownLetter { letter, sequence, index, .. }, Pairs::Matrix { name, .. }) => {
            format!(
                "{}, at position {} of {sequence} (counting from 1), is not in the matrix {name}; \
                 give a --matrix that has it, or --match and --mismatch",
                quote(&letter.to_string()),
                index + 1,
            )
        }
        (error @ InputError::NarrowBand { .. }, _) => format!("--band: {error}"),
        (error, _) => error.to_string(),
    }
}

fn describe(pair: &Sequences, scoring: &Scoring, alignment: &Alignment, report: &mut Report) {
    let runs = |of: &'static [Op]| alignment.runs().iter().filter(|run| of.contains(&run.1));
    let count = |of| runs(of).map(|run| run.0).sum::<usize>();
    let (matches, gaps) = (count(&[Op::Match]), count(&[Op::Insert, Op::Delete]));
    let columns = matches + gaps + count(&[Op::Mismatch]);
    let ranges = [("a_range", alignment.a_range()), ("b_range", alignment.b_range())];
    report.field("cigar", alignment.cigar());
    if !report.is_text() {
        ranges.into_iter().for_each(|(key, range)| report.data(key, [range.start, range.end]));
        let counts = [("columns", columns), ("matches", matches), ("gaps", gaps)];
        return counts.into_iter().for_each(|(key, count)| report.data(key, count));
    } else if columns == 0 {
        return;
    }
    for ((_, range), (name, all)) in ranges.into_iter().zip([("A", &pair.a), ("B", &pair.b)]) {
        let part = match range.is_empty() {
            true => "none".into(),
            false => format!("{} to {}", range.start + 1, range.end),
        };
        report.remark(name, &format!("{part} of {}", all.len()));
    }
    let share = |part: usize| {
        // Rounded down, so that 100% means every column.
        let thousandths = part as u64 * 1000 / columns as u64;
        format!("{part} of {columns} ({}.{}%)", thousandths / 10, thousandths % 10)
    };
    let letter = |token| pair.text(token).parse::<char>().ok();
    let is_similar = |[i, j]: [usize; 2]| match &scoring.pairs {
        Pairs::Matrix { matrix, .. } => {
            let letters = letter(pair.a[i]).zip(letter(pair.b[j]));
            letters.and_then(|(a, b)| matrix.score(a, b)) > Some(Decimal::default())
        }
        Pairs::Equality(_) => false,
    };
    report.remark("identity", &share(matches));
    if let Pairs::Matrix { .. } = scoring.pairs {
        let similar = alignment.columns().filter(|&(op, at)| op == Op::Mismatch && is_similar(at));
        report.remark("similarity", &share(matches + similar.count()));
    }
    let opened = runs(&[Op::Insert, Op::Delete]).count();
    report.remark("gaps", &format!("{}, {opened} opened", share(gaps)));
    report.scored_alignment(pair, alignment, &is_similar);
}
