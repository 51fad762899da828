//! Reads a text as a table to edit, and remembers where each part stands in it.

use super::content::{NO_MOVE, Row, Table};
use crate::diagnostic::{Parsed, Problem, Span, line_at, span_of};
use crate::notation::grid::{self, Grid, is_output_heading};
use crate::notation::object::{self, Object};
use crate::notation::reading::Reading;
use crate::notation::symbols::{self, is_blank};
use crate::notation::table::{self, is_no_move};
use crate::notation::{lines, names, transducer};
use crate::task::TableShape;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Label;

/// The whole table is printed and read again at every key.
const MOST_CELLS: usize = 1500;
const MOST_BYTES: usize = 50_000;

/// A text, and the table that it holds.
#[derive(Clone)]
pub struct Source {
    pub text: String,
    pub table: Table,
    /// What each column stands for. A column of outputs stands for nothing.
    pub labels: Vec<Vec<Label>>,
    /// From 1.
    pub header_line: usize,
    pub rows: Vec<RowSource>,
    /// From 1.
    pub conclusion_line: Option<usize>,
}

#[derive(Clone)]
pub struct RowSource {
    /// From 1.
    pub line: usize,
    pub name: Span,
    pub cells: Vec<Span>,
}

/// The text to begin with where the exercise has no table of its own.
pub fn blank_automaton(alphabet: &Alphabet) -> String {
    let usual = Alphabet::of_characters("ab");
    let alphabet = if alphabet.is_empty() {
        &usual
    } else {
        alphabet
    };
    let header: Vec<String> = alphabet.iter().copied().map(symbols::escaped).collect();
    table::starter(&header, NO_MOVE)
}

impl Source {
    /// `asked` is what the exercise asks for, but the text decides what kind of machine it is.
    pub fn read(text: &str, asked: TableShape, reading: &Reading) -> Parsed<Self> {
        if text.len() > MOST_BYTES {
            return Err(too_large());
        }
        let conclusion = conclusion_in(text, asked, reading);
        let grid_end = conclusion.map_or(text.len(), |line| span_of(text, line).start);
        let grid = Grid::read(&text[..grid_end], reading)?;
        check_whole(&grid)?;

        let mut table = Table {
            shape: shape_of(&grid, asked),
            headings: grid.header.iter().map(|&cell| cell.to_owned()).collect(),
            rows: grid.rows.iter().map(|row| read_row(row, text)).collect(),
            conclusion: conclusion.unwrap_or_default().to_owned(),
            comments_above: Vec::new(),
            comments_below: Vec::new(),
        };
        if !reading.has_symbol('#') {
            keep_comments(&mut table, &grid, text);
        }
        if !table.is_worked() {
            check_meaning(&table, text, reading)?;
        }
        Ok(Self {
            text: text.to_owned(),
            labels: labels(&grid, reading)?,
            header_line: line_at(text, grid.span(grid.header[0]).start),
            rows: grid.rows.iter().map(|row| row_source(row, text)).collect(),
            conclusion_line: conclusion.map(|line| line_at(text, span_of(text, line).start)),
            table,
        })
    }
}

fn too_large() -> Problem {
    Problem::anywhere("The table is too large for this view", "Edit it as text.")
}

/// The last line of a table of pairs, unless it begins with a pair.
fn conclusion_in<'a>(text: &'a str, asked: TableShape, reading: &Reading) -> Option<&'a str> {
    let after_header = lines::significant(text, reading).skip(1);
    let last = after_header.last().filter(|_| asked == TableShape::Pairs)?;
    let first_word = last.split(is_blank).next()?;
    (!first_word.contains(['(', ',']) && !grid::is_marked_row(last)).then_some(last)
}

fn check_whole(grid: &Grid) -> Parsed<()> {
    // A title has no place in the table, and would be lost at the first edit.
    if let Some(title) = grid.warnings.first() {
        return Err(title.clone());
    }
    if grid.rows.is_empty() || grid.header.is_empty() {
        let remedy = "Write the symbols on one line, and a row for each state under them.";
        return Err(Problem::anywhere("This is not a table", remedy));
    }
    if grid.rows.len() * grid.header.len() > MOST_CELLS {
        return Err(too_large());
    }
    for row in &grid.rows {
        grid.check_row(row)?;
    }
    Ok(())
}

fn shape_of(grid: &Grid, asked: TableShape) -> TableShape {
    let mut cells = grid.rows.iter().flat_map(|row| &row.cells);
    match asked {
        TableShape::Sets | TableShape::Pairs => asked,
        _ if grid.header.iter().any(|cell| is_output_heading(cell)) => TableShape::Moore,
        _ if transducer::is_machine(grid) => TableShape::Mealy,
        // Without a move there is no output to tell it by.
        TableShape::Mealy if cells.all(|cell| is_no_move(cell)) => asked,
        TableShape::Dfa => asked,
        _ => TableShape::Nfa,
    }
}

fn read_row(row: &grid::Row, text: &str) -> Row {
    let row_end = span_of(text, row.line).end;
    let rest_of_line = text[row_end..].lines().next().unwrap_or_default();
    let comment = rest_of_line.trim().strip_prefix('#');
    Row {
        start: row.start,
        accepting: row.accepting,
        name: names::tidy(row.name),
        cells: row.cells.iter().map(|cell| without_blanks(cell)).collect(),
        note: comment.unwrap_or_default().trim().to_owned(),
    }
}

/// A spreadsheet's cell may be empty or hold blanks, which would not read back once blanks part
/// the columns.
fn without_blanks(cell: &str) -> String {
    if is_no_move(cell) {
        return NO_MOVE.to_owned();
    }
    if cell.contains(['/', '(']) {
        return cell.replace(is_blank, "");
    }
    match names::set_members(cell) {
        Some(_) => names::tidy(cell),
        None => names::list(cell).join(","),
    }
}

fn keep_comments(table: &mut Table, grid: &Grid, text: &str) {
    let first_row = span_of(text, grid.rows[0].line).start;
    let row_starts: Vec<usize> = grid
        .rows
        .iter()
        .map(|row| grid.span(row.line).start)
        .collect();
    for line in text.lines() {
        let span = span_of(text, line);
        let is_row = row_starts.iter().any(|start| span.contains(start));
        let Some(comment) = comment_in(line).filter(|_| !is_row) else {
            continue;
        };
        if span.start < first_row {
            table.comments_above.push(comment.to_owned());
        } else {
            table.comments_below.push(comment.to_owned());
        }
    }
}

fn comment_in(line: &str) -> Option<&str> {
    let comment = &line[lines::before_comment(line).len()..];
    (!comment.is_empty()).then(|| comment.trim_end())
}

/// The checkers must read the text as a machine, and the table's own text as the same one.
fn check_meaning(table: &Table, text: &str, reading: &Reading) -> Parsed<()> {
    let meaning = |text| object::read(text, reading, None)?.meaning(&reading.alphabet);
    let own_text = table.text();
    let written = meaning(text)?;
    let is_same = match (&written, &meaning(&own_text)) {
        (Object::Automaton(one), Ok(Object::Automaton(other))) => one == other,
        (Object::Transducer(one), Ok(Object::Transducer(other))) => one == other,
        _ => false,
    };
    if is_same {
        return Ok(());
    }
    Err(Problem::anywhere(
        "This cannot be shown as a table without changing it",
        "Edit it as text.",
    ))
}

fn labels(grid: &Grid, reading: &Reading) -> Parsed<Vec<Vec<Label>>> {
    let mut columns = Vec::new();
    for heading in &grid.header {
        let labels = symbols::labels(heading, grid.span(heading), reading).transpose()?;
        columns.push(labels.unwrap_or_default());
    }
    Ok(columns)
}

fn row_source(row: &grid::Row, text: &str) -> RowSource {
    RowSource {
        line: line_at(text, span_of(text, row.line).start),
        name: span_of(text, row.name),
        cells: row.cells.iter().map(|cell| span_of(text, cell)).collect(),
    }
}
