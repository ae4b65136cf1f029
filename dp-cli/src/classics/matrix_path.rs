use dp_problems::matrix_path::MatrixPath;

use crate::adapter::prelude::*;
use crate::input::MatrixArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    matrix: MatrixArgs,
    /// Rise by exactly this much at every move [default: by any amount]
    #[arg(long, value_name = "RISE", value_parser = number::<Decimal>)]
    step: Option<Decimal>,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "matrix-path",
        summary: "Longest rising path through a matrix, by four neighbours",
        value: "cells",
        recurrence: &["L(cell) = 1 + max(0, L(before) for each neighbour that rises to the cell)"],
        example: "1,2,9 5,3,8 4,6,7",
        random: "an N × N matrix of numbers from 1 to 100",
    };
    const TITLE: &str = "Longest rising path in a matrix";
    const AXES: [&str; 2] = ["the matrix's rows, then the goal", ""];
    type Input = Items<Vec<Decimal>>;
    type Problem = MatrixPath;

    fn read(&self, reader: &Reader) -> input::Result<Self::Input> {
        self.matrix.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Self::Input, Failure> {
        let side = random.size;
        random.admit(side.saturating_mul(side), size_of::<Decimal>())?;
        random.items(side, |random, _| (0..side).map(|_| random.within(1..=100).into()).collect())
    }

    fn pose(&self, rows: &Self::Input) -> input::Result<MatrixPath> {
        let paths = self
            .step
            .map_or_else(|| MatrixPath::new(rows), |step| MatrixPath::with_step(rows, step));
        paths.map_err(|error| rows.blame(&error))
    }

    fn describe(rows: &Self::Input, path: &Solution<Self>, report: &mut Report) {
        let cells = || path.cells().iter();
        report.list("values", cells().map(|&(row, column)| rows[row][column]));
        report.data_list("cells", cells().map(|&(row, column)| [row, column]));
        report.joined("row, column", cells().map(|cell| format!("{cell:?}")), " → ");
    }
}
