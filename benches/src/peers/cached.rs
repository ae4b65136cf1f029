//! LCS memoized with the `cached` crate's macro.

use cached::Cached;
use cached::macros::cached;

#[cached(key = "(usize, usize)", convert = "{ (a.len(), b.len()) }")]
fn prefixes(a: &[u8], b: &[u8]) -> u32 {
    match (a, b) {
        ([a @ .., x], [b @ .., y]) if x == y => prefixes(a, b) + 1,
        ([shorter_a @ .., _], [shorter_b @ .., _]) => {
            prefixes(shorter_a, b).max(prefixes(a, shorter_b))
        }
        _ => 0,
    }
}

/// The length of a longest common subsequence. It frees its cache, as the engines do.
pub fn lcs(a: &[u8], b: &[u8]) -> u32 {
    let length = prefixes(a, b);
    PREFIXES.write().cache_reset();
    length
}
