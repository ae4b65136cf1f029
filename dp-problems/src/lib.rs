//! The classic dynamic-programming problems.
