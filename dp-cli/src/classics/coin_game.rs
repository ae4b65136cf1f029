use dp_problems::coin_game::{CoinGame, Game};

use super::prelude::*;
use super::sums;

pub(super) fn plugin() -> Plugin {
    Plugin::new(
        "coin-game",
        "First player's total when two take coins from the ends of a row",
        pose,
    )
    .value("total")
    .recurrence(&[
        "G(n, i) = sum of the n coins from i                                 if n ≤ 1",
        "G(n, i) = sum of the n coins from i - min(G(n-1, i+1), G(n-1, i))   otherwise",
    ])
    .example("5 3 7 10")
    .random("N coins from 1 to 100")
}

fn pose(list: &ListArgs, task: Task) -> Outcome {
    let numbers = sums::read(list, &task)?;
    let problem = CoinGame::new(&numbers).map_err(|error| numbers.blame(&error))?;
    task.pose(&problem)
        .describe(|game, report| describe(&numbers, game, report))
        .label(|table| {
            table
                .titled("The coin game")
                .label_rows("coins left", unnamed)
                .label_columns("first of them", nth_of(&*numbers))
        })
        .run()
}

fn describe(numbers: &Items<Decimal>, game: &Game, report: &mut Report) {
    let moves = game.coins();
    report.data_list("moves", moves.iter().copied());
    for (player, label) in ["first player", "second player"].into_iter().enumerate() {
        sums::show(report, label, moves.iter().skip(player).step_by(2).map(|&coin| numbers[coin]));
    }
    sums::rows(report, None, numbers, moves);
}
