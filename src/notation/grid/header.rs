//! A table's header, which also shows how the columns are parted.

use super::cells::{Columns, holds_several_cells, pieces, strict_cells};
use crate::notation::names::split_outside_brackets;
use crate::notation::reading::Reading;
use crate::notation::symbols;

/// In bytes. A longer first cell, such as `state`, is a corner however wide the rows are.
const LONGEST_MISTYPED_HEADING: usize = 3;

pub struct Header<'a> {
    pub columns: Columns,
    /// The first may be the corner, which stands above the names.
    pub cells: Vec<&'a str>,
}

impl<'a> Header<'a> {
    pub fn read(line: &'a str, reading: &Reading) -> Self {
        for separator in ['|', ';', ',', '\t'] {
            if !reading.has_symbol(separator)
                && let Some(header) = Self::parted_by(line, separator)
            {
                return header;
            }
        }
        Self {
            columns: Columns::Loose,
            cells: pieces(line),
        }
    }

    /// `None` unless the separator stands between all the headings, as it does not in `δ | a b`.
    fn parted_by(line: &'a str, separator: char) -> Option<Self> {
        if split_outside_brackets(line, |sign| sign == separator).len() <= 1 {
            return None;
        }
        let mut cells = strict_cells(line, separator);
        // A corner may have several words.
        let headings = match &cells[..] {
            [_corner, headings @ ..] if !headings.is_empty() => headings,
            all => all,
        };
        if headings.iter().any(|cell| holds_several_cells(cell)) {
            return None;
        }
        cells.retain(|cell| !cell.is_empty());
        Some(Self {
            columns: Columns::PartedBy(separator),
            cells,
        })
    }

    /// The cells without the corner. `row_width` counts a row's cells after its name.
    pub fn into_headings(mut self, row_width: Option<usize>) -> Vec<&'a str> {
        if self.has_corner(row_width) {
            self.cells.remove(0);
        }
        self.cells
    }

    fn has_corner(&self, row_width: Option<usize>) -> bool {
        let Some(&first) = self.cells.first() else {
            return false;
        };
        match first {
            "δ" | "Δ" | "𝛿" => true,
            // These may be symbols too, so only the rows can tell.
            "Q" | "q" | "S" | "d" | "/" | "-" | "?" => row_width == Some(self.cells.len() - 1),
            _ if symbols::labels(first, 0..0, &Reading::default()).is_some() => false,
            _ if first.len() > LONGEST_MISTYPED_HEADING => true,
            // A short word is a corner unless the rows are wide enough to need it as a column.
            _ => row_width.is_none_or(|width| width < self.cells.len()),
        }
    }
}

pub fn looks_like_header(line: &str, reading: &Reading) -> bool {
    let header = Header::read(line, reading);
    // The table of an automaton without symbols has only its corner.
    if matches!(header.cells[..], ["δ" | "state"]) {
        return true;
    }

    let lenient = Reading {
        declared: false,
        ..reading.clone()
    };
    let is_heading =
        |cell: &&str| symbols::labels(cell, 0..0, &lenient).is_some() || is_output_heading(cell);
    let headings = header.into_headings(None);
    !headings.is_empty() && headings.iter().all(is_heading)
}

/// The heading of a Moore machine's output column.
pub fn is_output_heading(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("out") || cell.eq_ignore_ascii_case("output")
}
