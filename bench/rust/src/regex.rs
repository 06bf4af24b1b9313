//! The `regex` crate, on bytes.

use regex::bytes::{CaptureLocations, Regex};
use std::{iter, ptr, slice, str};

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

/// What is counted. The package `cases` describes each, and `rustModels` in Go has these numbers.
#[repr(C)]
#[allow(dead_code)] // Only Go makes one.
pub enum Model {
    Count = 0,
    CountSpans = 1,
    CountCaptures = 2,
    Grep = 3,
    GrepCaptures = 4,
}

/// Searches a whole text, and returns what the model counts.
///
/// # Safety
/// `regex` must come from `rust_regex_new`, and `text` must point to `len` readable bytes.
#[no_mangle]
pub unsafe extern "C" fn rust_regex_count(
    regex: *const Regex,
    model: Model,
    text: *const u8,
    len: usize,
) -> usize {
    let (regex, text) = (&*regex, slice::from_raw_parts(text, len));
    match model {
        Model::Count => regex.find_iter(text).count(),
        Model::CountSpans => regex.find_iter(text).map(|m| m.end() - m.start()).sum(),
        Model::CountCaptures => count_groups(regex, &mut regex.capture_locations(), text),
        Model::Grep => lines(text).filter(|line| regex.is_match(line)).count(),
        Model::GrepCaptures => {
            let mut groups = regex.capture_locations();
            lines(text)
                .map(|line| count_groups(regex, &mut groups, line))
                .sum()
        }
    }
}

/// Counts the groups that take part in each match. It reuses `groups`, where `captures_iter` would allocate.
fn count_groups(regex: &Regex, groups: &mut CaptureLocations, text: &[u8]) -> usize {
    let (mut count, mut at, mut last_end) = (0, 0, None);
    while at <= text.len() {
        let Some(found) = regex.captures_read_at(groups, text, at) else {
            break;
        };
        // As in Go, an empty match straight after another match does not count.
        if last_end != Some(found.end()) {
            count += (0..groups.len()).filter_map(|i| groups.get(i)).count();
        }
        last_end = Some(found.end());
        at = found.end() + usize::from(found.start() == found.end());
    }
    count
}

/// Yields each line without its LF or CRLF.
fn lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let end = memchr::memchr(b'\n', text).unwrap_or(text.len());
        let line = &text[..end];
        text = text.get(end + 1..).unwrap_or_default();
        Some(line.strip_suffix(b"\r").unwrap_or(line))
    })
}

/// Frees a compiled expression.
///
/// # Safety
/// `regex` must come from `rust_regex_new` and must not be used again.
#[no_mangle]
pub unsafe extern "C" fn rust_regex_free(regex: *mut Regex) {
    drop(Box::from_raw(regex));
}
