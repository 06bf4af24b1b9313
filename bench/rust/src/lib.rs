//! A C interface to the Rust peers of the benchmark.

mod aho_corasick;
mod memchr;
mod regex;

/// Returns the `Cargo.lock` of this build, which has the version of each crate, as a C string.
#[no_mangle]
pub extern "C" fn rust_lock_file() -> *const u8 {
    concat!(include_str!("../Cargo.lock"), "\0").as_ptr()
}
