//! Lines up a table's marks, names and cells in columns.

use std::iter::once;

use unicode_width::UnicodeWidthStr;

const COLUMN_GAP: usize = 2;
/// One huge cell must not pad every row of a long table.
const WIDEST_PADDED: usize = 40;
/// Padding is cut from here, so this is `WIDEST_PADDED + COLUMN_GAP` long.
const BLANKS: &str = "                                          ";

#[derive(Clone, Debug)]
pub struct PrintedRow {
    pub start: bool,
    pub accepting: bool,
    pub name: String,
    pub cells: Vec<String>,
}

/// A row whose text is made as it is needed, so that a long table is not held twice.
pub struct LazyRow<Cells> {
    pub start: bool,
    pub accepting: bool,
    pub name_and_cells: Cells,
}

impl<Cells> LazyRow<Cells> {
    fn marks(&self) -> &'static str {
        match (self.start, self.accepting) {
            (true, true) => "->*",
            (true, false) => "->",
            (false, true) => "*",
            (false, false) => "",
        }
    }
}

pub fn print_rows(header: &[String], rows: &[PrintedRow]) -> String {
    let rows = rows.iter().map(|row| LazyRow {
        start: row.start,
        accepting: row.accepting,
        name_and_cells: once(&row.name).chain(&row.cells),
    });
    aligned(header, rows)
}

/// A table for a student to begin with: the start state alone, with `cell` in every column.
pub fn starter(header: &[String], cell: &str) -> String {
    let start = PrintedRow {
        start: true,
        accepting: false,
        name: "q0".to_owned(),
        cells: vec![cell.to_owned(); header.len()],
    };
    print_rows(header, &[start]).trim_end().to_owned()
}

pub fn aligned<Cells: Iterator<Item: AsRef<str>>>(
    header: &[String],
    rows: impl Iterator<Item = LazyRow<Cells>> + Clone,
) -> String {
    // An empty line would not read back as a header.
    let corner = if header.is_empty() { "state" } else { "" };
    let headings = once(corner).chain(header.iter().map(String::as_str));

    let mut widths: Vec<usize> = headings.clone().map(width).collect();
    let mut indent = "->".len();
    for row in rows.clone() {
        indent = indent.max(row.marks().len());
        for (widest, cell) in widths.iter_mut().zip(row.name_and_cells) {
            *widest = width(cell.as_ref()).max(*widest);
        }
    }

    let mut text = BLANKS[..indent].to_owned();
    push_line(&mut text, headings, &widths);
    for row in rows {
        let marks = row.marks();
        text.push_str(&BLANKS[..indent - marks.len()]);
        text.push_str(marks);
        push_line(&mut text, row.name_and_cells, &widths);
    }
    text
}

fn push_line(text: &mut String, cells: impl Iterator<Item: AsRef<str>>, widths: &[usize]) {
    // A cell is padded only when the next one comes, so that no line ends in blanks.
    let mut padding = 0;
    for (column, cell) in cells.enumerate() {
        let cell = cell.as_ref();
        text.push_str(&BLANKS[..padding]);
        text.push_str(cell);
        let column_width = widths[column].min(WIDEST_PADDED);
        padding = column_width.saturating_sub(width(cell)) + COLUMN_GAP;
    }
    text.push('\n');
}

fn width(cell: &str) -> usize {
    if cell.is_ascii() {
        cell.len()
    } else {
        cell.width()
    }
}
