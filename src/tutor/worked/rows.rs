//! A table inside a worked answer, whose rows are marked one by one.

use super::lines::Sheet;
use super::{Finding, Marking};
use crate::notation::grid::{Grid, Row};
use crate::notation::problem::{Parsed, Problem, Span};
use crate::notation::symbols::escaped;
use crate::notation::table;
use crate::theory::alphabet::Alphabet;

/// The answer with every line that is not the table's turned to blanks, so that offsets still hold.
pub struct TableText(String);

/// A row that can be read, with one cell for each symbol, in the alphabet's order.
pub struct WorkedRow<'a> {
    pub span: Span,
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

impl TableText {
    pub fn new(sheet: Sheet, is_other: impl Fn(&str) -> bool) -> Self {
        let mut text = sheet.text.as_bytes().to_vec();
        sheet.lines().filter(|line| is_other(line)).for_each(|line| text[sheet.span(line)].fill(b' '));
        Self(String::from_utf8(text).unwrap_or_default())
    }

    /// Records the faults of form. Rows that still hold a starter's question mark are left out.
    /// Names and cells are slices of the sheet's own text. `None` if there is no header yet.
    pub fn rows<'a>(
        &self,
        sheet: Sheet<'a>,
        alphabet: &Alphabet,
        marking: &mut Marking,
    ) -> Parsed<Option<Vec<WorkedRow<'a>>>> {
        let Some(first) = (Sheet { text: &self.0, ..sheet }).lines().next() else { return Ok(None) };
        let header = crate::notation::problem::span_of(&self.0, first);
        let read =
            Grid::read(&self.0, sheet.reading).and_then(|grid| Ok((columns(&grid, sheet, alphabet, &header)?, grid)));
        let (columns, grid) = match read {
            Ok(read) => read,
            Err(problem) => return marking.record(problem.span.clone().unwrap_or(header), Err(problem)).map(|()| None),
        };
        let own = |part: &str| &sheet.text[grid.span(part)];
        let is_unfinished = |row: &Row| {
            std::iter::once(&row.name).chain(&row.cells).any(|cell| !cell.is_empty() && sheet.is_blank(cell))
        };
        let mut rows = Vec::new();
        for row in grid.rows.iter().filter(|row| !is_unfinished(row)) {
            match grid.check_row(row) {
                Ok(()) if rows.len() < super::MAX_LINES => {
                    let cells = columns.iter().map(|&column| own(row.cells[column])).collect();
                    rows.push(WorkedRow {
                        span: grid.span(row.line),
                        start: row.start,
                        accepting: row.accepting,
                        name: own(row.name),
                        cells,
                    });
                }
                Ok(()) => {
                    return Err(Problem::at(
                        grid.span(row.line),
                        "The table has too many rows",
                        "Write only the rows that are reached.",
                    )
                    .into_limit());
                }
                Err(problem) => marking.record(grid.span(row.line), Err::<Option<Finding>, _>(problem))?,
            }
        }
        Ok(Some(rows))
    }
}

/// The column of each symbol.
fn columns(grid: &Grid, sheet: Sheet, alphabet: &Alphabet, header: &Span) -> Parsed<Vec<usize>> {
    let labels = grid.labels(sheet.reading)?;
    if let Some(column) =
        labels.iter().position(|labels| labels.iter().any(|label| label.is_none_or(|symbol| !alphabet.holds(symbol))))
    {
        return Err(Problem::at(
            grid.span(grid.header[column]),
            "This table has no such column",
            "Give it one column for each symbol, and none for ε.",
        ));
    }
    let column_of = |&symbol: &char| {
        labels
            .iter()
            .position(|labels| labels.contains(&Some(symbol)))
            .ok_or_else(|| Problem::at(header.clone(), format!("There is no column for {symbol}"), "Add one."))
    };
    alphabet.iter().map(column_of).collect()
}

/// Rows as aligned text under the header of symbols. Each is (start, accepting, name and cells).
pub fn print(alphabet: &Alphabet, rows: Vec<(bool, bool, Vec<String>)>) -> String {
    let header: Vec<String> = alphabet.iter().copied().map(escaped).collect();
    table::print_rows(
        &header,
        rows.into_iter()
            .map(|(start, accepting, cells)| (start, accepting, cells.into_iter().map(Into::into).collect()))
            .collect(),
    )
}

/// One row, under a header if the answer has none yet.
pub fn print_one(alphabet: &Alphabet, row: (bool, bool, Vec<String>), has_header: bool) -> String {
    print(alphabet, vec![row]).lines().skip(usize::from(has_header)).collect::<Vec<_>>().join("\n")
}

/// A header and one row of question marks.
pub fn starter(alphabet: &Alphabet, start: bool, blank: &str) -> String {
    print(alphabet, vec![(start, false, vec![blank.to_owned(); alphabet.len() + 1])]).trim_end().to_owned()
}
