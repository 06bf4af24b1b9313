//! A C interface to the Rust peers of the benchmark.

mod memchr;
mod regex;
