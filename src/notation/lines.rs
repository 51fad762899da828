//! The lines of a text that say something: without comments, blank lines and code fences.

use super::reading::Reading;
use super::symbols::trim;
use crate::diagnostic::{Problem, Span};

/// Each is a trimmed slice of `text`, so `span_of` finds its place.
pub fn significant<'a>(
    text: &'a str,
    reading: &Reading,
) -> impl Iterator<Item = &'a str> + use<'a> {
    let has_comments = !reading.has_symbol('#');
    let lines = text.split(['\n', '\r']).map(move |line| {
        if has_comments {
            trim(before_comment(line))
        } else {
            trim(line)
        }
    });
    lines.filter(|line| !line.is_empty() && !line.starts_with("```"))
}

pub fn before_comment(line: &str) -> &str {
    let mut escaped = false;
    for (offset, byte) in line.bytes().enumerate() {
        if byte == b'#' && !escaped {
            return &line[..offset];
        }
        escaped = byte == b'\\' && !escaped;
    }
    line
}

pub const MAKE_IT_A_COMMENT: &str = "Put # before it to make it a comment.";

pub fn read_as_title(span: Span) -> Problem {
    Problem::at(span, "This line is read as a title", MAKE_IT_A_COMMENT)
}
