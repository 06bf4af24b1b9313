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

/// Searches each page of the text by itself, and returns the number of matches that do not overlap.
/// It writes the offsets of the first `room` of them to `starts`.
///
/// # Safety
/// As for `rust_memchr_count`, and `starts` must point to `room` writable elements.
#[no_mangle]
pub unsafe extern "C" fn rust_memchr_list(
    finder: *const Finder<'static>,
    text: *const u8,
    len: usize,
    page_size: usize,
    starts: *mut i32,
    room: usize,
) -> usize {
    let mut found = 0;
    let pages = slice::from_raw_parts(text, len).chunks(page_size);
    for (number, page) in pages.enumerate() {
        for at in (*finder).find_iter(page) {
            if found < room {
                *starts.add(found) = (number * page_size + at) as i32;
            }
            found += 1;
        }
    }
    found
}

/// Frees a finder.
///
/// # Safety
/// `finder` must come from `rust_memchr_new` and must not be used again.
#[no_mangle]
pub unsafe extern "C" fn rust_memchr_free(finder: *mut Finder<'static>) {
    drop(Box::from_raw(finder));
}
