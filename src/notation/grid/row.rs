//! One line under the header, cut into its marks, name and cells.

use super::cells::{Columns, holds_several_cells, is_bar, loose_cells, strict_cells};
use super::marks::Marked;

pub struct Row<'a> {
    pub line: &'a str,
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

impl<'a> Row<'a> {
    /// `width` is how many cells the header asks for after the name.
    pub(super) fn read(line: &'a str, columns: Columns, width: usize) -> Self {
        match columns {
            Columns::PartedBy('\t') => Self::tabbed(line, width),
            Columns::PartedBy(separator) if strict_cells(line, separator).len() > 1 => {
                Self::strict(line, separator, width)
            }
            _ => Self::loose(line),
        }
    }

    /// Empty, but with a place that an error can point at.
    pub(super) fn end_of_line(&self) -> &'a str {
        &self.line[self.line.len()..]
    }

    fn loose(line: &'a str) -> Self {
        let marked = Marked::read(line.trim_start_matches(is_bar));
        Self::from_cells(line, loose_cells(marked.rest)).with_marks(&marked)
    }

    fn strict(line: &'a str, separator: char, width: usize) -> Self {
        let mut cells = strict_cells(line, separator);
        let width_with_name = width + 1;
        if cells.len() > width_with_name {
            // The marks may have a column of their own.
            let marked = Marked::read(cells[0]);
            if marked.rest.is_empty() {
                cells.remove(0);
                return Self::from_cells(line, cells).with_marks(&marked);
            }
        }
        while cells.len() > width_with_name && cells.last() == Some(&"") {
            cells.pop();
        }
        Self::from_cells(line, cells)
    }

    /// A spreadsheet puts one tab after each cell, but a typist uses tabs as blanks.
    fn tabbed(line: &'a str, width: usize) -> Self {
        let loose = Self::loose(line);
        let mut strict = Self::strict(line, '\t', width);
        let are_tabs_blanks = loose.cells.len() == width
            || strict.cells.len() > width
            || (strict.cells.is_empty() && !loose.cells.is_empty())
            || strict.cells.iter().any(|cell| holds_several_cells(cell));
        if are_tabs_blanks {
            return loose;
        }
        // Trimming took the tabs of empty cells at the end of the line.
        strict.cells.resize(width, strict.end_of_line());
        strict
    }

    fn from_cells(line: &'a str, mut cells: Vec<&'a str>) -> Self {
        let first = if cells.is_empty() {
            &line[line.len()..]
        } else {
            cells.remove(0)
        };
        let marked = Marked::read(first);
        Self {
            line,
            start: marked.start,
            accepting: marked.accepting,
            name: marked.rest,
            cells,
        }
    }

    fn with_marks(self, marked: &Marked) -> Self {
        Self {
            start: marked.start,
            accepting: marked.accepting,
            ..self
        }
    }
}
