//! The cheapest order in which to multiply a chain of matrices.

pub mod hu_shing;
