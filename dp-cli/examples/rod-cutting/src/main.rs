//! Rod cutting as a command: `rod-cutting prices.csv --length 7`.

use dp_cli::{Model, Outcome, Plugin, Task, clap};
use dp_core::{Context, Cost, Shape, Stop, Subproblem, Tabulate, shape::Line};

struct Rod<'a> {
    lengths: &'a [usize],
    prices: &'a [u64],
    length: usize,
}

impl Subproblem for Rod<'_> {
    type State = usize;
    type Value = Cost;

    fn goal(&self) -> usize {
        self.length
    }

    fn solve(&self, left: usize, cx: &mut impl Context<Self>) -> Result<Cost, Stop> {
        if left == 0 {
            return Ok(Cost::ZERO);
        }
        let pieces = self.lengths.iter().zip(self.prices).filter(|&(&piece, _)| piece <= left);
        cx.max(pieces, |cx, (piece, &price)| Ok(cx.get(left - piece)? + price))
    }
}

impl Tabulate for Rod<'_> {
    fn shape(&self) -> impl Shape<Self> {
        Line::window(self.lengths.iter().copied().max().unwrap_or(0))
    }
}

#[derive(clap::Args)]
struct Args {
    /// A table with the columns length and price
    file: std::path::PathBuf,
    /// The length of the rod
    #[arg(long)]
    length: usize,
}

fn pose(args: &Args, task: Task) -> Outcome {
    let [lengths, prices] = task.reader().columns(&args.file, ["length", "price"])?;
    let (lengths, prices) = (lengths.numbers()?, prices.numbers()?);
    if let Some(row) = lengths.iter().position(|&length| length == 0) {
        return Err(lengths.error_at(row, "a piece must have a length").into());
    }
    let rod = Rod { lengths: &lengths, prices: &prices, length: args.length };
    let rod = Model::shaped(rod).solutions(|_, trace| {
        let cuts = trace.steps().filter_map(|step| Some((step, step.reads().next()?)));
        Vec::from_iter(cuts.map(|(rod, rest)| rod.state() - rest.state()))
    });
    task.pose(&rod).describe(|pieces, report| report.list("pieces", pieces)).run()
}

fn main() -> std::process::ExitCode {
    Plugin::new("rod-cutting", "Best price for a rod cut into pieces", pose).value("price").run()
}
