//! The loops that a careful programmer writes by hand for the built-in problems.

/// One row, with the neighbours in registers.
pub fn lcs(a: &[u8], b: &[u8]) -> u32 {
    let mut row = vec![0; b.len()];
    for x in a {
        let (mut left, mut diagonal) = (0, 0);
        for (cell, y) in row.iter_mut().zip(b) {
            left = if x == y { diagonal + 1 } else { left.max(*cell) };
            diagonal = std::mem::replace(cell, left);
        }
    }
    row.last().copied().unwrap_or(0)
}

/// The same with no branch, which is quicker wherever the compiler would have left one.
pub fn lcs_without_branches(a: &[u8], b: &[u8]) -> u32 {
    let mut row = vec![0; b.len()];
    for x in a {
        let (mut left, mut diagonal) = (0u32, 0);
        for (cell, y) in row.iter_mut().zip(b) {
            left = left.max(u32::max(*cell, diagonal + u32::from(x == y)));
            diagonal = std::mem::replace(cell, left);
        }
    }
    row.last().copied().unwrap_or(0)
}

/// Recursion over an array, with no guard on the stack, no limits and no statistics.
pub fn lcs_memoized(a: &[u8], b: &[u8]) -> u32 {
    fn prefixes(a: &[u8], b: &[u8], (i, j): (usize, usize), known: &mut [u32]) -> u32 {
        let place = i * (b.len() + 1) + j;
        if known[place] == u32::MAX {
            known[place] = if i == 0 || j == 0 {
                0
            } else if a[i - 1] == b[j - 1] {
                prefixes(a, b, (i - 1, j - 1), known) + 1
            } else {
                prefixes(a, b, (i - 1, j), known).max(prefixes(a, b, (i, j - 1), known))
            };
        }
        known[place]
    }
    prefixes(a, b, (a.len(), b.len()), &mut vec![u32::MAX; (a.len() + 1) * (b.len() + 1)])
}

/// The textbook's loop over lengths.
pub fn matrix_chain(d: &[u64]) -> u64 {
    let n = d.len();
    let mut cost = vec![0; n * n];
    for len in 2..n {
        for (i, j) in (0..).zip(len..n) {
            let splits = (i + 1..j).map(|k| cost[i * n + k] + cost[k * n + j] + d[i] * d[j] * d[k]);
            cost[i * n + j] = splits.min().unwrap_or(0);
        }
    }
    cost[n - 1]
}

/// One row, updated in place from the right.
pub fn knapsack(items: &[(usize, u32)], capacity: usize) -> u32 {
    let mut best = vec![0; capacity + 1];
    for &(weight, value) in items {
        for room in (weight..=capacity).rev() {
            best[room] = best[room].max(best[room - weight] + value);
        }
    }
    best[capacity]
}

/// Two rows, written so that the compiler vectorizes it for the baseline CPU.
pub fn knapsack_in_two_rows(items: &[(usize, u32)], capacity: usize) -> u32 {
    let (mut best, mut next) = (vec![0; capacity + 1], vec![0; capacity + 1]);
    for &(weight, value) in items.iter().filter(|item| item.0 <= capacity) {
        next[..weight].copy_from_slice(&best[..weight]);
        for ((cell, &without), &with) in next[weight..].iter_mut().zip(&best[weight..]).zip(&best) {
            *cell = u32::max(without, with + value);
        }
        std::mem::swap(&mut best, &mut next);
    }
    best[capacity]
}

/// Knuth's method row by row, with the table of roots that the tree is read from.
pub fn optimal_bst(weights: &[u64]) -> u64 {
    let (n, side) = (weights.len(), weights.len() + 1);
    let (mut cost, mut root) = (vec![0; side * side], vec![0u32; side * side]);
    for i in (0..n).rev() {
        let mut weight = weights[i];
        (cost[i * side + i + 1], root[i * side + i + 1]) = (weight, i as u32);
        for j in i + 2..=n {
            weight += weights[j - 1];
            let (mut least, mut best_root) = (u64::MAX, 0);
            for r in root[i * side + j - 1] as usize..root[(i + 1) * side + j] as usize + 1 {
                let below = cost[i * side + r] + cost[(r + 1) * side + j];
                if below < least {
                    (least, best_root) = (below, r);
                }
            }
            (cost[i * side + j], root[i * side + j]) = (least + weight, best_root as u32);
        }
    }
    cost[n]
}

/// Two variables, and a subtraction in place of a division.
pub fn fibonacci(n: u64, modulus: u64) -> u64 {
    let (mut this, mut next) = (0, 1 % modulus);
    for _ in 0..n {
        let sum = this + next;
        (this, next) = (next, if sum >= modulus { sum - modulus } else { sum });
    }
    this
}
