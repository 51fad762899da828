//! TOML that has been through a word processor or a chat: mended if it can be, or else explained.

use crate::diagnostic::Problem;

/// Undoes odd spaces, curled delimiters and a code fence.
///
/// Each is replaced by as many bytes as it had, so a place in the result is that in the source.
pub fn mended_toml(source: &str) -> String {
    let last = source.trim_end().lines().count().saturating_sub(1);
    let mut mended = String::new();
    for (number, line) in source.split_inclusive('\n').enumerate() {
        let is_fence = line.starts_with("```") && (number == 0 || number == last);
        if is_fence {
            mended += &line.replace(|sign: char| sign.is_ascii_graphic(), " ");
        } else {
            mended += &with_plain_spaces(&with_straight_quotes(line));
        }
    }
    mended
}

/// Curled marks within a text that has straight ones round it are the author's own.
fn with_straight_quotes(line: &str) -> String {
    let (_, value) = line.split_once('=').unwrap_or_default();
    let opens_curled = value.trim_start().trim_start_matches('[').starts_with('“');
    if opens_curled && !line.contains('"') {
        line.replace('“', "  \"").replace('”', "\"  ")
    } else {
        line.to_owned()
    }
}

/// Leaves alone what may be inside a text: all from the first quotation mark to the last sign,
/// and any line that looks like part of a text of several lines.
fn with_plain_spaces(line: &str) -> String {
    let start = line.find(['"', '\'']).unwrap_or(line.len());
    let is_entry = line[..start].contains('=')
        || line.trim().is_empty()
        || line.trim_start().starts_with(['[', '#']);
    if !is_entry {
        return line.to_owned();
    }
    let quoted = start..line.trim_end().len();
    let mut mended = String::new();
    for (offset, sign) in line.char_indices() {
        if sign.is_whitespace() && !sign.is_ascii() && !quoted.contains(&offset) {
            mended += &" ".repeat(sign.len_utf8());
        } else {
            mended.push(sign);
        }
    }
    mended
}

pub(super) fn fault(source: &str, error: &toml::de::Error) -> Problem {
    let span = error.span().unwrap_or(0..0);
    let line = line_around(source, span.start);
    let message = error.message();
    // The TOML crate tells its errors apart by their text alone.
    let remedy = if line.contains(['“', '”', '‘', '’']) {
        "A word processor has curled the quotation marks; use straight ones (\")."
    } else if line.contains(['\u{A0}', '\u{202F}']) {
        "The line holds a non-breaking space; type an ordinary one."
    } else if message.contains("escape") {
        "In double quotes a backslash must be doubled; single quotes keep it as it is."
    } else if message.contains("duplicate") {
        "Give each key once, and begin each exercise with [[exercise]]."
    } else {
        "Write key = \"text\"; text of several lines goes between \"\"\" marks."
    };
    let cause = format!("This is not valid TOML: {}", message.trim_end());
    Problem::at(span, cause, remedy)
}

fn line_around(source: &str, offset: usize) -> String {
    let (before, after) = source.split_at_checked(offset).unwrap_or_default();
    let front = before.rsplit('\n').next().unwrap_or_default();
    let back = after.lines().next().unwrap_or_default();
    format!("{front}{back}")
}
