//! LCS in natural ways that differ from the plug-in's.

use dp_core::shape::Grid;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

macro_rules! lcs {
    ($(#[$doc:meta])* $name:ident, |$a:ident, $b:ident, $state:pat_param, $cx:ident| $body:expr) => {
        $(#[$doc])*
        pub struct $name(pub Vec<u8>, pub Vec<u8>);

        impl Subproblem for $name {
            type State = (usize, usize);
            type Value = u32;

            fn goal(&self) -> Self::State {
                (self.0.len(), self.1.len())
            }

            fn solve(&self, $state: Self::State, $cx: &mut impl Context<Self>) -> Result<u32, Stop> {
                let Self($a, $b) = self;
                $body
            }
        }

        impl Tabulate for $name {
            fn shape(&self) -> impl Shape<Self> {
                Grid
            }
        }
    };
}

lcs! {
    /// A `match` with guards, and the integer's own `max`.
    ByMatch, |a, b, state, cx| Ok(match state {
        (0, _) | (_, 0) => 0,
        (i, j) if a[i - 1] == b[j - 1] => 1 + cx.get((i - 1, j - 1))?,
        (i, j) => cx.get((i - 1, j))?.max(cx.get((i, j - 1))?),
    })
}

lcs! {
    /// One decision among three moves.
    ByMoves, |a, b, (i, j), cx| {
        if i.min(j) == 0 {
            return Ok(0);
        }
        let moves = [(1, 1, u32::from(a[i - 1] == b[j - 1])), (1, 0, 0), (0, 1, 0)];
        cx.max(moves, |cx, (di, dj, gain)| Ok(cx.get((i - di, j - dj))? + gain))
    }
}

lcs! {
    /// No branch, and the match counted as a number.
    ByFlags, |a, b, (i, j), cx| {
        let (Some(above), Some(before)) = (i.checked_sub(1), j.checked_sub(1)) else { return Ok(0) };
        let paired = cx.get((above, before))? + u32::from(a[above] == b[before]);
        Ok(paired.max(cx.get((above, j))?).max(cx.get((i, before))?))
    }
}

lcs! {
    /// The last items of two prefixes. This one is not vectorized: the compiler keeps a null test
    /// for each `Option<&u8>`.
    ByOptions, |a, b, (i, j), cx| match (a[..i].last(), b[..j].last()) {
        (Some(x), Some(y)) if x == y => Ok(cx.get((i - 1, j - 1))? + 1),
        (Some(_), Some(_)) => cx.max([(i, j - 1), (i - 1, j)], |cx, shorter| cx.get(shorter)),
        _ => Ok(0),
    }
}
