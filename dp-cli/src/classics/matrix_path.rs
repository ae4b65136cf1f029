use dp_problems::matrix_path::{MatrixPath, Path};

use super::prelude::*;
use crate::input::MatrixArgs;

#[derive(clap::Args)]
struct Args {
    #[command(flatten)]
    matrix: MatrixArgs,
    /// Rise by exactly this much at every move [default: by any amount]
    #[arg(long, value_name = "RISE", value_parser = number::<Decimal>)]
    step: Option<Decimal>,
}

pub(super) fn plugin() -> Plugin {
    Plugin::new("matrix-path", "Longest rising path through a matrix, by four neighbours", pose)
        .value("cells")
        .recurrence(&["L(cell) = 1 + max(0, L(before) for each neighbour that rises to the cell)"])
        .example("1,2,9 5,3,8 4,6,7")
        .random("an N × N matrix of numbers from 1 to 100")
}

fn pose(args: &Args, task: Task) -> Outcome {
    let rows = match task.random() {
        Some(mut random) => made_up(&mut random)?,
        None => args.matrix.read(task.reader())?,
    };
    let problem =
        args.step.map_or_else(|| MatrixPath::new(&rows), |step| MatrixPath::with_step(&rows, step));
    task.pose(&problem.map_err(|error| rows.blame(&error))?)
        .describe(|path, report| describe(&rows, path, report))
        .label(|table| {
            table
                .titled("Longest rising path in a matrix")
                .label_rows("the matrix's rows, then the goal", unnamed)
        })
        .run()
}

fn made_up(random: &mut Random) -> Result<Items<Vec<Decimal>>, Failure> {
    let side = random.size();
    random.admit(side.saturating_mul(side), size_of::<Decimal>())?;
    random.items(side, |random, _| (0..side).map(|_| random.within(1..=100).into()).collect())
}

fn describe(rows: &[Vec<Decimal>], path: &Path, report: &mut Report) {
    let cells = || path.cells().iter();
    report.list("values", cells().map(|&(row, column)| rows[row][column]));
    report.data_list("cells", cells().map(|&(row, column)| [row, column]));
    report.joined("row, column", cells().map(|cell| format!("{cell:?}")), " → ");
}
