//! Fast doubling.
