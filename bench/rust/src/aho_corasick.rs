//! The `aho-corasick` crate, as a leftmost-first DFA behind its prefilter.

use aho_corasick::{AhoCorasick, AhoCorasickBuilder, MatchKind};
use std::{ptr, slice};

/// States of 32 bits make the table half the size of the crate's default one.
type Set = AhoCorasick<u32>;

/// Compiles patterns that lie end to end, or returns null.
///
/// # Safety
/// `lengths` must point to `count` lengths, and `joined` to as many readable bytes as they add up to.
#[no_mangle]
pub unsafe extern "C" fn rust_set_new(
    mut joined: *const u8,
    lengths: *const usize,
    count: usize,
    fold_ascii: bool,
) -> *mut Set {
    let patterns = slice::from_raw_parts(lengths, count).iter().map(|&len| {
        let pattern = slice::from_raw_parts(joined, len);
        joined = joined.add(len);
        pattern
    });
    AhoCorasickBuilder::new()
        .match_kind(MatchKind::LeftmostFirst)
        .ascii_case_insensitive(fold_ascii)
        .dfa(true)
        .prefilter(true)
        .build_with_size(patterns)
        .map_or(ptr::null_mut(), |set| Box::into_raw(Box::new(set)))
}

/// Counts the matches that do not overlap.
///
/// # Safety
/// `set` must come from `rust_set_new`, and `text` must point to `len` readable bytes.
#[no_mangle]
pub unsafe extern "C" fn rust_set_count(set: *const Set, text: *const u8, len: usize) -> usize {
    (*set).find_iter(slice::from_raw_parts(text, len)).count()
}

/// Returns the bytes that a set holds on the heap.
///
/// # Safety
/// `set` must come from `rust_set_new`.
#[no_mangle]
pub unsafe extern "C" fn rust_set_memory(set: *const Set) -> usize {
    (*set).heap_bytes()
}

/// Frees a set.
///
/// # Safety
/// `set` must come from `rust_set_new` and must not be used again.
#[no_mangle]
pub unsafe extern "C" fn rust_set_free(set: *mut Set) {
    drop(Box::from_raw(set));
}
