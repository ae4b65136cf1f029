use dp_problems::coin_game::CoinGame;

use super::sums;
use crate::adapter::prelude::*;
use crate::input::ListArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    list: ListArgs,
}

impl Adapter for Args {
    const ABOUT: About = About {
        name: "coin-game",
        summary: "First player's total when two take coins from the ends of a row",
        value: "total",
        recurrence: &[
            "G(n, i) = sum of the n coins from i                                 if n ≤ 1",
            "G(n, i) = sum of the n coins from i - min(G(n-1, i+1), G(n-1, i))   otherwise",
        ],
        example: "5 3 7 10",
        random: "N coins from 1 to 100",
    };
    const TITLE: &str = "The coin game";
    const AXES: [&str; 2] = ["coins left", "first of them"];
    type Input = Items<Decimal>;
    type Problem = CoinGame;

    fn read(&self, reader: &Reader) -> input::Result<Items<Decimal>> {
        self.list.read(reader)
    }

    fn random(&self, random: &mut Random) -> Result<Items<Decimal>, Failure> {
        random.numbers(1..=100)
    }

    fn pose(&self, numbers: &Items<Decimal>) -> input::Result<CoinGame> {
        CoinGame::new(numbers).map_err(|error| numbers.blame(&error))
    }

    fn describe(numbers: &Items<Decimal>, game: &Solution<Self>, report: &mut Report) {
        let moves = game.coins();
        report.data_list("moves", moves.iter().copied());
        for (player, label) in ["first player", "second player"].into_iter().enumerate() {
            sums::show(
                report,
                label,
                moves.iter().skip(player).step_by(2).map(|&coin| numbers[coin]),
            );
        }
    }

    fn labels(numbers: &Items<Decimal>) -> Labels {
        Labels { columns: numbers.iter().map(Value::text).collect(), ..Labels::default() }
    }
}
