//! The `regex` crate, on bytes.

use regex::bytes::Regex;
use std::{ptr, slice, str};

/// Compiles an expression with the crate's default limits, or returns null.
///
/// # Safety
/// `expression` must point to `len` readable bytes.
#[no_mangle]
pub unsafe extern "C" fn rust_regex_new(expression: *const u8, len: usize) -> *mut Regex {
    str::from_utf8(slice::from_raw_parts(expression, len))
        .ok()
        .and_then(|expression| Regex::new(expression).ok())
        .map_or(ptr::null_mut(), |regex| Box::into_raw(Box::new(regex)))
}

/// Counts the matches that do not overlap.
///
/// # Safety
/// `regex` must come from `rust_regex_new`, and `text` must point to `len` readable bytes.
#[no_mangle]
pub unsafe extern "C" fn rust_regex_count(
    regex: *const Regex,
    text: *const u8,
    len: usize,
) -> usize {
    (*regex).find_iter(slice::from_raw_parts(text, len)).count()
}

/// Frees a compiled expression.
///
/// # Safety
/// `regex` must come from `rust_regex_new` and must not be used again.
#[no_mangle]
pub unsafe extern "C" fn rust_regex_free(regex: *mut Regex) {
    drop(Box::from_raw(regex));
}
