//! Reachable sums as a bitset.
