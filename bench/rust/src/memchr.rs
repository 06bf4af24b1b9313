//! The substring search of the `memchr` crate.

use memchr::memmem::Finder;
use std::slice;

/// Compiles a copy of the needle.
///
/// # Safety
/// `needle` must point to `len` readable bytes.
#[no_mangle]
pub unsafe extern "C" fn rust_memchr_new(needle: *const u8, len: usize) -> *mut Finder<'static> {
    let finder = Finder::new(slice::from_raw_parts(needle, len)).into_owned();
    Box::into_raw(Box::new(finder))
}

/// Counts the matches that do not overlap.
///
/// # Safety
/// `finder` must come from `rust_memchr_new`, and `text` must point to `len` readable bytes.
#[no_mangle]
pub unsafe extern "C" fn rust_memchr_count(
    finder: *const Finder<'static>,
    text: *const u8,
    len: usize,
) -> usize {
    (*finder).find_iter(slice::from_raw_parts(text, len)).count()
}

/// Frees a finder.
///
/// # Safety
/// `finder` must come from `rust_memchr_new` and must not be used again.
#[no_mangle]
pub unsafe extern "C" fn rust_memchr_free(finder: *mut Finder<'static>) {
    drop(Box::from_raw(finder));
}
