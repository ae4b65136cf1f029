//! Hu and Shing's algorithm.
