//! The two ways of cutting a line into cells.

use crate::diagnostic::span_of;
use crate::notation::names::split_outside_brackets;
use crate::notation::symbols::{is_blank, trim};

#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    /// Any run of blanks or bars.
    Loose,
    /// Each one of these, so a cell may be empty.
    PartedBy(char),
}

pub fn is_bar(sign: char) -> bool {
    matches!(sign, '|' | '│')
}

/// A line that only draws part of the table, such as `---|---`.
pub fn is_rule(line: &str) -> bool {
    let draws = |sign| is_blank(sign) || "-=─━┼+|│:;,\"".contains(sign);
    // Standing singly, these may be the symbols of a header.
    let may_hold_symbols = || line.contains(['-', '=', '+', ':']);
    line.chars().all(draws) && (!may_hold_symbols() || line.contains("--") || line.contains("=="))
}

pub fn strict_cells(line: &str, separator: char) -> Vec<&str> {
    // A Markdown row opens with a bar, before which there is no cell.
    let line = match separator {
        '|' => line.strip_prefix('|').unwrap_or(line),
        _ => line,
    };
    split_outside_brackets(line, |sign| sign == separator)
        .into_iter()
        .map(unquoted)
        .collect()
}

fn unquoted(cell: &str) -> &str {
    let cell = trim(cell);
    let inside = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('`')).map_or(cell, trim)
}

/// What stands between blanks and bars.
pub fn pieces(line: &str) -> Vec<&str> {
    let mut pieces = split_outside_brackets(line, |sign| is_blank(sign) || is_bar(sign));
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// `p, q`, `p / 0` and `A = {p}` stay one cell each.
pub fn loose_cells(line: &str) -> Vec<&str> {
    let mut cells: Vec<&str> = Vec::new();
    for piece in pieces(line) {
        match cells.last_mut() {
            Some(cell) if continues(cell, piece) => {
                *cell = &line[span_of(line, cell).start..span_of(line, piece).end];
            }
            _ => cells.push(piece),
        }
    }
    cells
}

pub fn holds_several_cells(text: &str) -> bool {
    loose_cells(text).len() > 1
}

fn continues(cell: &str, piece: &str) -> bool {
    let is_unfinished = cell.ends_with(',') || cell.ends_with(" /") || cell.ends_with(" =");
    is_unfinished || matches!(piece, "/" | "=")
}
