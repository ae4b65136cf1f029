//! Patience sorting.
