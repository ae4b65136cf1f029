//! A one-off recurrence as a closure: the five most valuable ways to cut a rod. To tabulate a
//! closure, add `.with_shape(..)`.

fn main() -> Result<(), dp_core::Error> {
    let prices = [0, 1, 5, 8, 9, 10, 17, 17, 20, 24, 30];

    // Pieces never get longer, so that each set of pieces has one derivation and is listed once.
    let rod = dp_core::from_fn((9, 9), |(left, longest): (usize, usize), cx| {
        if left == 0 {
            return Ok(0);
        }
        cx.max(
            1..=left.min(longest),
            |cx, piece| Ok(prices[piece] + cx.get((left - piece, piece))?),
        )
    });

    for solution in dp_core::memo(&rod)?.ranked().take(5) {
        let solution = solution?;
        let pieces: Vec<_> = solution.steps().skip(1).map(|step| step.state().1).collect();
        println!("{} for {pieces:?}", solution.value());
    }
    Ok(())
}
