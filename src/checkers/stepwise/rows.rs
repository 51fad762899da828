//! A table inside a worked answer, whose rows are marked one by one.

use super::lines::{Lines, MAX_LINES, Sheet};
use crate::diagnostic::{Parsed, Problem, Span, line_at};
use crate::notation::grid::{Grid, Row, is_rule};
use crate::notation::symbols::escaped;
use crate::notation::table;
use crate::theory::alphabet::Alphabet;

/// The cells are this share of a row's credit, and its arrow and star the rest.
pub const CELLS_SHARE: f64 = 0.75;

/// A row with one cell for each symbol, in the alphabet's order. Its parts are slices of the sheet.
pub struct WorkedRow<'a> {
    pub span: Span,
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

impl WorkedRow<'_> {
    fn reads_as(&self, other: &Self) -> bool {
        self.name == other.name
            && self.cells == other.cells
            && self.start == other.start
            && self.accepting == other.accepting
    }
}

pub struct WorkedTable<'a> {
    pub header: Span,
    pub rows: Vec<WorkedRow<'a>>,
}

/// Reads the lines for which `is_other` is false. Those that are faulty or unfinished are added to `lines`.
/// `None` if there is no header yet.
pub fn read<'a, T>(
    sheet: &Sheet<'a>,
    is_other: impl Fn(&str) -> bool,
    alphabet: &Alphabet,
    lines: &mut Lines<T>,
) -> Parsed<Option<WorkedTable<'a>>> {
    let Some(first) = sheet.lines().find(|line| !is_other(line)) else {
        return Ok(None);
    };
    // The other lines become blanks, so that offsets still hold.
    let mut bytes = sheet.text.as_bytes().to_vec();
    for line in sheet.lines().filter(|line| is_other(line)) {
        bytes[sheet.span(line)].fill(b' ');
    }
    let text = String::from_utf8(bytes).unwrap_or_default();
    let read = Grid::read(&text, sheet.reading);
    let (columns, grid) = match read
        .and_then(|grid| Ok((columns(&grid, sheet, alphabet, &sheet.span(first))?, grid)))
    {
        Ok(read) => read,
        Err(problem) => {
            lines.add(
                problem.span.clone().unwrap_or(sheet.span(first)),
                Err(problem),
            )?;
            return Ok(None);
        }
    };
    let header = grid
        .header
        .first()
        .map_or(sheet.span(first), |cell| grid.span(cell));
    let above = sheet
        .lines()
        .take_while(|line| sheet.span(line).end < header.start);
    for line in above.filter(|line| !is_other(line) && !is_rule(line)) {
        if let Err(problem) = sheet.title(line) {
            lines.add(sheet.span(line), Err(problem))?;
        }
    }
    let own = |part: &str| &sheet.text[grid.span(part)];
    let is_unfinished = |row: &Row| {
        row.cells
            .iter()
            .chain([&row.name])
            .any(|cell| sheet.is_gap(cell))
    };
    let mut rows: Vec<WorkedRow> = Vec::new();
    let mut repeats = 0;
    for row in &grid.rows {
        let span = grid.span(row.line);
        match grid.check_row(row) {
            _ if is_unfinished(row) => lines.add(span, Ok(None))?,
            Err(problem) => lines.add(span, Err(problem))?,
            Ok(()) if rows.len() == MAX_LINES => {
                let remedy = "Write only the rows that are reached.";
                return Err(Problem::at(span, "The table has too many rows", remedy).into_limit());
            }
            Ok(()) => {
                let cells = columns
                    .iter()
                    .map(|&column| own(row.cells[column]))
                    .collect();
                let row = WorkedRow {
                    span,
                    start: row.start,
                    accepting: row.accepting,
                    name: own(row.name),
                    cells,
                };
                match rows.iter().find(|earlier| earlier.reads_as(&row)) {
                    Some(earlier) if repeats < MAX_LINES => {
                        repeats += 1;
                        let cause = format!(
                            "This row repeats line {}",
                            line_at(sheet.text, earlier.span.start)
                        );
                        sheet.warn(Problem::at(row.span, cause, "It is marked there."));
                    }
                    _ => rows.push(row),
                }
            }
        }
    }
    Ok(Some(WorkedTable { header, rows }))
}

/// The column of each symbol.
fn columns(grid: &Grid, sheet: &Sheet, alphabet: &Alphabet, header: &Span) -> Parsed<Vec<usize>> {
    let labels = grid.labels(sheet.reading)?;
    if let Some(column) = labels.iter().position(|labels| {
        labels
            .iter()
            .any(|label| label.is_none_or(|symbol| !alphabet.holds(symbol)))
    }) {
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
            .ok_or_else(|| {
                Problem::at(
                    header.clone(),
                    format!("There is no column for {symbol}"),
                    "Add one.",
                )
            })
    };
    alphabet.iter().map(column_of).collect()
}

/// Rows as aligned text under the header of symbols. Each is (start, accepting, name and cells).
pub fn print(alphabet: &Alphabet, rows: Vec<(bool, bool, Vec<String>)>) -> String {
    let header: Vec<String> = alphabet.iter().copied().map(escaped).collect();
    table::print_rows(
        &header,
        rows.into_iter()
            .map(|(start, accepting, cells)| {
                (
                    start,
                    accepting,
                    cells.into_iter().map(Into::into).collect(),
                )
            })
            .collect(),
    )
}

/// One row, under a header if the answer has none yet.
pub fn print_one(alphabet: &Alphabet, row: (bool, bool, Vec<String>), has_header: bool) -> String {
    print(alphabet, vec![row])
        .lines()
        .skip(usize::from(has_header))
        .collect::<Vec<_>>()
        .join("\n")
}

/// A header and one row of question marks.
pub fn starter(alphabet: &Alphabet, start: bool, blank: &str) -> String {
    print(
        alphabet,
        vec![(start, false, vec![blank.to_owned(); alphabet.len() + 1])],
    )
    .trim_end()
    .to_owned()
}
