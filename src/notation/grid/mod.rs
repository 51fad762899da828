//! A table's text cut into cells, however its columns are parted.
//! What the cells under the header mean is not known here.

mod cells;
mod header;
mod marks;
mod row;

use rustc_hash::FxHashSet;

use super::reading::{Reading, check_symbol_count};
use super::{lines, symbols};
use crate::diagnostic::{Parsed, Problem, Span, quoted, span_of};
use crate::theory::automaton::Label;
use cells::Columns;
pub use cells::is_rule;
use header::Header;
pub use header::{is_output_heading, looks_like_header};
pub use marks::is_marked_row;
pub use row::Row;

/// The most lines of title that may stand above the header.
pub const MAX_TITLE_LINES: usize = 4;

/// Enough rows to tell how wide a table is, without cutting a long one twice.
const ROWS_MEASURED: usize = 50;

/// Cells are slices of the text, so `span_of` finds their places.
pub struct Grid<'a> {
    pub text: &'a str,
    /// Without the corner cell.
    pub header: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
    pub warnings: Vec<Problem>,
}

impl<'a> Grid<'a> {
    pub fn read(text: &'a str, reading: &Reading) -> Parsed<Self> {
        let lines: Vec<&str> = lines::significant(text, reading)
            .filter(|line| !is_rule(line))
            .collect();
        let Some(&first) = lines.first() else {
            return Err(Problem::at(
                0..0,
                "There is no table here",
                "Write the symbols on the first line, then one row for each state.",
            ));
        };
        if is_marked_row(first) {
            return Err(Problem::at(
                span_of(text, first),
                "The table has no header",
                "Add a line above this one with the symbols, one for each column.",
            ));
        }

        let titles = count_title_lines(&lines, reading);
        let mut warnings = Vec::new();
        if titles > 0 {
            warnings.push(lines::read_as_title(span_of(text, first)));
        }

        let header = Header::read(lines[titles], reading);
        let body = &lines[titles + 1..];
        let columns = header.columns;
        let widest = widest_row(body, &header);
        let headings = header.into_headings(widest);
        let rows = body
            .iter()
            .map(|line| Row::read(line, columns, headings.len()))
            .collect();
        Ok(Self {
            text,
            header: headings,
            rows,
            warnings,
        })
    }

    pub fn span(&self, part: &str) -> Span {
        span_of(self.text, part)
    }

    /// The labels of each column.
    pub fn labels(&self, reading: &Reading) -> Parsed<Vec<Vec<Label>>> {
        let mut seen = FxHashSet::default();
        let mut columns = Vec::new();
        for heading in &self.header {
            let labels = self.labels_of(heading, reading)?;
            for &label in &labels {
                if !seen.insert(label) {
                    return Err(Problem::at(
                        self.span(heading),
                        format!("There are two columns for {}", quoted(heading)),
                        "Merge them; several targets go in one cell, as in {p,q}.",
                    ));
                }
            }
            check_symbol_count(seen.len())?;
            columns.push(labels);
        }
        Ok(columns)
    }

    fn labels_of(&self, heading: &str, reading: &Reading) -> Parsed<Vec<Label>> {
        symbols::labels(heading, self.span(heading), reading).unwrap_or_else(|| {
            Err(Problem::at(
                self.span(heading),
                format!("{} is not one symbol", quoted(heading)),
                "Head each column with one symbol, or with eps for ε-moves.",
            ))
        })
    }

    /// A row needs a name, and one cell for each column.
    pub fn check_row(&self, row: &Row) -> Parsed<()> {
        if row.name.is_empty() {
            return Err(Problem::at(
                self.span(row.line),
                "This row has no state name",
                "Begin it with a name, such as q0.",
            ));
        }

        let name = quoted(row.name);
        let width = self.header.len();
        if let Some(extra) = row.cells.get(width) {
            return Err(Problem::at(
                self.span(extra),
                format!("The row of {name} has more cells than the header has columns ({width})"),
                "Put several targets in braces, as in {p,q}, or add the missing column.",
            ));
        }
        if let Some(heading) = self.header.get(row.cells.len()) {
            return Err(Problem::at(
                self.span(row.end_of_line()),
                format!("The row of {name} has no cell for {}", quoted(heading)),
                "Give every column a cell; write - for no move.",
            ));
        }
        Ok(())
    }
}

/// A title such as `Table 1` looks like a header too, so a line that fits the rows is preferred.
fn count_title_lines(lines: &[&str], reading: &Reading) -> usize {
    let Some(first_marked) = lines.iter().position(|line| is_marked_row(line)) else {
        return 0;
    };
    let is_header = |line: &&str| looks_like_header(line, reading);
    let fits = |line: &&str| {
        let header = Header::read(line, reading);
        let row = Row::read(lines[first_marked], header.columns, header.cells.len());
        let width = row.cells.len();
        header.into_headings(Some(width)).len() == width
    };

    let above = &lines[..first_marked.min(MAX_TITLE_LINES + 1)];
    above
        .iter()
        .position(|line| is_header(line) && fits(line))
        .or_else(|| above.iter().position(is_header))
        .unwrap_or(0)
}

fn widest_row(body: &[&str], header: &Header) -> Option<usize> {
    let columns = match header.columns {
        // Tabs may be doubled for alignment, so they do not tell how wide a row is.
        Columns::PartedBy('\t') => Columns::Loose,
        other => other,
    };
    body.iter()
        .take(ROWS_MEASURED)
        .map(|line| Row::read(line, columns, header.cells.len()).cells.len())
        .max()
}
