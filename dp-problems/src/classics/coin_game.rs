//! Two players take turns to take a coin from either end of a row, each for the greatest total.
//!
//! ```text
//! G(n, i) = total(n, i)                                          if n ≤ 1
//! G(n, i) = total(n, i) - min(G(n - 1, i + 1), G(n - 1, i))
//! ```
//!
//! for the player who moves first on the `n` coins from `i`, and gets what the other does not.
//! Stages, since a range reads only those one shorter: O(n²) time, O(n) space when rolling.

use dp_core::shape::Stages;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

use crate::numbers::scaled::Scaled;
use crate::numbers::whole::Signed;
use crate::{AnyModel, Decimal, Error, InputError, Listing, Model, Problem, Trace};

/// The first player's total when both play their best, and the moves of that game.
///
/// ```
/// use dp_problems::{Problem, coin_game::CoinGame};
///
/// let answer = CoinGame::new(&[5, 3, 7, 10].map(Into::into))?.solve()?;
/// assert_eq!(answer.value, 15.into());
/// assert_eq!(answer.solution.unwrap().coins(), [3, 2, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CoinGame {
    coins: Scaled,
}

impl CoinGame {
    /// A row of coins of any sign.
    pub fn new(coins: &[Decimal]) -> Result<Self, InputError> {
        Ok(Self { coins: Scaled::new("coins", coins)? })
    }

    fn model_in<V: Signed + 'static>(&self) -> AnyModel<'_, Decimal, Game> {
        let mut sums = vec![V::default()];
        for &coin in &self.coins.numbers {
            sums.push(sums[sums.len() - 1] + V::of(coin));
        }
        Model::shaped(Recurrence { sums })
            .values(|&total| self.coins.unit.times(total))
            .solutions(Recurrence::game)
            .into()
    }
}

/// A whole game.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Game {
    coins: Vec<usize>,
}

impl Game {
    /// The index of the coin taken at each move. The first player makes moves 0, 2, 4 and so on.
    pub fn coins(&self) -> &[usize] {
        &self.coins
    }
}

struct Recurrence<V> {
    /// Sums of the first 0, 1, 2, … coins.
    sums: Vec<V>,
}

impl<V: Signed> Subproblem for Recurrence<V> {
    type State = (usize, usize);
    type Value = V;

    fn goal(&self) -> Self::State {
        (self.sums.len() - 1, 0)
    }

    fn solve(&self, (n, i): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        // A stage also has ranges that run past the end, which nothing reads.
        let Some(&end) = self.sums.get(i + n) else { return Ok(V::default()) };
        let total = end - self.sums[i];
        if n <= 1 {
            return Ok(total);
        }
        Ok(total - cx.min([i + 1, i], |cx, rest| cx.get((n - 1, rest)))?)
    }
}

impl<V: Signed> Tabulate for Recurrence<V> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.sums.len())
    }
}

impl<V: Signed> Recurrence<V> {
    fn game(&self, trace: &Trace<Self>) -> Game {
        let moves = trace.steps().filter(|step| step.state().0 > 0).map(|step| {
            let &(n, i) = step.state();
            if step.choice() == Some(1) { i + n - 1 } else { i }
        });
        Game { coins: moves.collect() }
    }
}

impl Problem for CoinGame {
    type Value = Decimal;
    type Solution = Game;

    fn model(&self) -> AnyModel<'_, Decimal, Game> {
        if self.coins.is_narrow() { self.model_in::<i64>() } else { self.model_in::<i128>() }
    }

    fn list(&self, listing: Listing<'_, Decimal, Game>) -> Result<(), Error> {
        let why =
            "a game that is worse for one player is better for the other, so games have no order";
        self.model().list(listing.unranked(why)?)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    /// By minimax: the mover's lead over the other player, and every game in which both play best.
    fn play(coins: &[i64], row: std::ops::Range<usize>) -> (i64, Vec<Vec<usize>>) {
        if row.is_empty() {
            return (0, vec![Vec::new()]);
        }
        let moves = [(row.start, row.start + 1..row.end), (row.end - 1, row.start..row.end - 1)];
        let outcomes = moves.map(|(coin, rest)| {
            let (lead, games) = play(coins, rest);
            (coins[coin] - lead, games.into_iter().map(move |game| [vec![coin], game].concat()))
        });
        let best = outcomes[0].0.max(outcomes[1].0);
        (best, outcomes.into_iter().filter(|one| one.0 == best).flat_map(|one| one.1).collect())
    }

    #[test]
    fn published_total() {
        assert_value(&CoinGame::new(&decimals("8 15 3 7")).unwrap(), &22.into());
    }

    #[test]
    fn totals_around_64_bits() {
        for big in [i128::from(i64::MAX) - 2, i64::MAX.into(), 1 << 100] {
            assert_value(
                &CoinGame::new(&[big, 1, 1].map(Decimal::from)).unwrap(),
                &(big + 1).into(),
            );
        }
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_minimax(coins in vec(-2..5i64, 0..8)) {
            let total = |game: &[usize]| tenths(game.iter().step_by(2).map(|&k| coins[k]).sum());
            let all = play(&coins, 0..coins.len()).1.into_iter().map(|game| (total(&game), game));
            let problem = CoinGame::new(&all_tenths(&coins))?;
            assert_matches(&problem, Best::Unranked(tenths(0)), all, |game| game.coins().to_vec());
        }
    }
}
