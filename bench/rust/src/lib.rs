//! A C interface to the Rust peers of the benchmark.

mod aho_corasick;
mod memchr;
mod regex;
