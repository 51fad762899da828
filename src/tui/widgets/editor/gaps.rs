//! The question marks and dashes that a starter leaves for the student to type over.

use super::placement::Cursor;
use crate::task::AnswerShape;

/// A table's first row has at most a comment and the header above it.
const LINES_TO_FIRST_ROW: usize = 3;

/// In any other shape `?` and `-` are the student's own signs, as in `ab?` or `S  -> a`.
pub fn has_gaps(shape: AnswerShape) -> bool {
    match shape {
        AnswerShape::Table(_) | AnswerShape::Steps => true,
        AnswerShape::Line | AnswerShape::Rules | AnswerShape::Free => false,
    }
}

pub fn is_gap(line: &[char], at: usize) -> bool {
    let Some((before, [sign, after @ ..])) = line.split_at_checked(at) else {
        return false;
    };
    if !is_edge(after.first()) {
        return false;
    }
    match sign {
        // After a closing bracket it makes an expression optional.
        '?' => is_edge(before.last()) && !before.ends_with(&[')']),
        '-' => {
            let is_output = before.ends_with(&['/']);
            // At the start of a line it is the beginning of an arrow.
            let is_cell = before.ends_with(&[' ', ' ']) && before.iter().any(|sign| *sign != ' ');
            is_output || is_cell
        }
        _ => false,
    }
}

pub fn is_question_gap(line: &[char], at: usize) -> bool {
    line[at] == '?' && is_gap(line, at)
}

fn is_edge(sign: Option<&char>) -> bool {
    sign.is_none_or(|sign| " {}(),".contains(*sign))
}

/// Just after the next gap that must be filled. A dash may stay, so it is not one.
pub fn after_next_question_mark(lines: &[String], from: Cursor) -> Option<Cursor> {
    for (line, text) in lines.iter().enumerate().skip(from.line) {
        if is_comment(text) || !text.contains('?') {
            continue;
        }
        let signs: Vec<char> = text.chars().collect();
        let first = if line == from.line { from.column } else { 0 };
        let found = (first..signs.len()).find(|&at| is_question_gap(&signs, at));
        if let Some(at) = found {
            return Some(Cursor {
                line,
                column: at + 1,
            });
        }
    }
    None
}

/// Where typing is likely to begin: in a blank start row, or else at the first question mark.
pub fn after_first_gap(lines: &[String]) -> Option<Cursor> {
    let opening = &lines[..lines.len().min(LINES_TO_FIRST_ROW)];
    first_blank_cell(opening).or_else(|| after_next_question_mark(lines, Cursor::default()))
}

fn first_blank_cell(lines: &[String]) -> Option<Cursor> {
    for (line, text) in lines.iter().enumerate() {
        if let Some(offset) = end_of_blank_cell(text) {
            let column = text[..offset].chars().count();
            return Some(Cursor { line, column });
        }
    }
    None
}

/// In a start row: the first empty output, or the first cell if all are empty.
fn end_of_blank_cell(text: &str) -> Option<usize> {
    let end_of = |gap: &str| text.find(gap).map(|at| at + gap.len());
    if text.starts_with("->") && text.contains("/-") {
        return end_of("/-");
    }
    let is_start_row = text.trim_start().starts_with("->");
    let is_blank = text.split_whitespace().skip(1).all(|cell| cell == "-");
    if is_start_row && is_blank {
        end_of("  -")
    } else {
        None
    }
}

fn is_comment(text: &str) -> bool {
    text.starts_with('#')
}
