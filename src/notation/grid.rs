//! A table's text cut into cells, however its columns are parted. What cells mean is not known here.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{one_of, satisfy};
use nom::combinator::{peek, recognize, value};
use nom::multi::many1_count;
use nom::sequence::terminated;
use nom::{IResult, Parser};

use super::lines;
use super::names::split_outside_brackets;
use super::reading::Reading;
use super::symbols::{self, is_blank, trim};
use crate::diagnostic::{Parsed, Problem, Span, quoted, span_of};
use crate::theory::automaton::Label;

/// Cells are slices of the text, so `span_of` finds their places.
pub struct Grid<'a> {
    pub text: &'a str,
    /// Without the corner cell.
    pub header: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
    pub warnings: Vec<Problem>,
}

pub struct Row<'a> {
    pub line: &'a str,
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Columns {
    /// Any run of blanks or bars.
    Loose,
    /// Each one of these, so a cell may be empty.
    PartedBy(char),
}

/// The most lines of title that may stand above the header.
const TITLE_LINES: usize = 4;

impl<'a> Grid<'a> {
    pub fn read(text: &'a str, reading: &Reading) -> Parsed<Self> {
        let lines: Vec<&str> = lines::significant(text, reading)
            .filter(|line| !is_rule(line))
            .collect();
        let first = *lines.first().ok_or_else(|| {
            Problem::at(
                0..0,
                "There is no table here",
                "Write the symbols on the first line, then one row for each state.",
            )
        })?;
        let first_marked = lines.iter().position(|line| is_marked_row(line));
        if first_marked == Some(0) {
            return Err(Problem::at(
                span_of(text, first),
                "The table has no header",
                "Add a line above this one with the symbols, one for each column.",
            ));
        }
        let is_header = |line: &&str| looks_like_header(line, reading);
        let fits = |line: &&str| {
            let (columns, cells) = header_cells(line, reading);
            let width =
                first_marked.map(|row| Row::read(lines[row], columns, cells.len()).cells.len());
            width.is_some_and(|width| without_corner(cells, Some(width)).len() == width)
        };
        let above = &lines[..first_marked.unwrap_or(1).min(TITLE_LINES + 1)];
        let titles = above
            .iter()
            .position(|line| is_header(line) && fits(line))
            .or_else(|| above.iter().position(is_header))
            .unwrap_or(0);
        let (columns, cells) = header_cells(lines[titles], reading);
        let body = &lines[titles + 1..];
        // Tabs may be doubled for alignment, so they do not tell how wide a row is.
        let counted = if columns == Columns::PartedBy('\t') {
            Columns::Loose
        } else {
            columns
        };
        let widest = body
            .iter()
            .take(50)
            .map(|line| Row::read(line, counted, cells.len()).cells.len())
            .max();
        let header = without_corner(cells, widest);
        let rows = body
            .iter()
            .map(|line| Row::read(line, columns, header.len()))
            .collect();
        let warnings = (titles > 0)
            .then(|| lines::read_as_title(span_of(text, first)))
            .into_iter()
            .collect();
        Ok(Self {
            text,
            header,
            rows,
            warnings,
        })
    }

    pub fn span(&self, part: &str) -> Span {
        span_of(self.text, part)
    }

    /// The labels of each column.
    pub fn labels(&self, reading: &Reading) -> Parsed<Vec<Vec<Label>>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut columns = Vec::new();
        for cell in &self.header {
            let not_a_symbol = || {
                Problem::at(
                    self.span(cell),
                    format!("{} is not one symbol", quoted(cell)),
                    "Head each column with one symbol, or with eps for ε-moves.",
                )
            };
            let labels =
                symbols::labels(cell, self.span(cell), reading).ok_or_else(not_a_symbol)??;
            if !labels.iter().all(|&label| seen.insert(label)) {
                return Err(Problem::at(
                    self.span(cell),
                    format!("There are two columns for {}", quoted(cell)),
                    "Merge them; several targets go in one cell, as in {p,q}.",
                ));
            }
            super::reading::check_symbol_count(seen.len())?;
            columns.push(labels);
        }
        Ok(columns)
    }

    pub fn check_row(&self, row: &Row) -> Parsed<()> {
        let name = quoted(row.name);
        if row.name.is_empty() {
            return Err(Problem::at(
                self.span(row.line),
                "This row has no state name",
                "Begin it with a name, such as q0.",
            ));
        }
        if let Some(extra) = row.cells.get(self.header.len()) {
            let cause = format!(
                "The row of {name} has more cells than the header has columns ({})",
                self.header.len()
            );
            return Err(Problem::at(
                self.span(extra),
                cause,
                "Put several targets in braces, as in {p,q}, or add the missing column.",
            ));
        }
        match self.header.get(row.cells.len()) {
            Some(column) => Err(Problem::at(
                self.span(&row.line[row.line.len()..]),
                format!("The row of {name} has no cell for {}", quoted(column)),
                "Give every column a cell; write - for no move.",
            )),
            None => Ok(()),
        }
    }
}

impl<'a> Row<'a> {
    fn read(line: &'a str, columns: Columns, width: usize) -> Self {
        let parted = |separator: char| {
            let mut cells = strict_cells(line, separator);
            // The marks may have a column of their own.
            if cells.len() > width + 1 && marks(cells[0]).0.is_empty() {
                let (_, start, accepting) = marks(cells.remove(0));
                return Self {
                    start,
                    accepting,
                    ..Self::from_cells(line, cells)
                };
            }
            while cells.len() > width + 1 && cells.last().is_some_and(|cell| cell.is_empty()) {
                cells.pop();
            }
            Self::from_cells(line, cells)
        };
        let (rest, start, accepting) = marks(line.trim_start_matches(is_bar));
        let loose = || Self {
            start,
            accepting,
            ..Self::from_cells(line, loose_cells(rest))
        };
        match columns {
            Columns::PartedBy('\t') => {
                // Trimming took the tabs of empty cells at the end of the line.
                let (loose, mut strict) = (loose(), parted('\t'));
                if loose.cells.len() == width
                    || strict.cells.len() > width
                    || strict.cells.is_empty() && !loose.cells.is_empty()
                    || strict.cells.iter().any(|cell| loose_cells(cell).len() > 1)
                {
                    return loose;
                }
                strict.cells.resize(width, &line[line.len()..]);
                strict
            }
            Columns::PartedBy(separator) if strict_cells(line, separator).len() > 1 => {
                parted(separator)
            }
            _ => loose(),
        }
    }

    fn from_cells(line: &'a str, mut cells: Vec<&'a str>) -> Self {
        let first = if cells.is_empty() {
            &line[line.len()..]
        } else {
            cells.remove(0)
        };
        let (name, start, accepting) = marks(first);
        Self {
            line,
            start,
            accepting,
            name,
            cells,
        }
    }
}

/// A line that only draws part of the table, such as `---|---`.
pub fn is_rule(line: &str) -> bool {
    line.chars()
        .all(|sign| is_blank(sign) || "-=─━┼+|│:;,\"".contains(sign))
        && (!line.contains(['-', '=', '+', ':']) || line.contains("--") || line.contains("=="))
}

/// Whether a line begins with a start or accepting mark and goes on to a name.
pub fn is_marked_row(line: &str) -> bool {
    let (rest, start, accepting) =
        marks(line.trim_start_matches(|sign| is_bar(sign) || "\"'`".contains(sign)));
    (start || accepting)
        && rest
            .trim_start_matches([',', ';', '|', '"', ' '])
            .starts_with(|sign: char| sign.is_alphanumeric() || "{[(∅_".contains(sign))
}

pub fn looks_like_header(line: &str, reading: &Reading) -> bool {
    let lenient = Reading {
        declared: false,
        ..reading.clone()
    };
    let cells = header_cells(line, reading).1;
    let is_corner_alone = matches!(cells[..], ["δ" | "state"]);
    let cells = without_corner(cells, None);
    is_corner_alone
        || (!cells.is_empty()
            && cells.iter().all(|cell| {
                symbols::labels(cell, 0..0, &lenient).is_some() || is_output_heading(cell)
            }))
}

/// The heading of a Moore machine's output column.
pub fn is_output_heading(cell: &str) -> bool {
    ["out", "output"]
        .iter()
        .any(|heading| cell.eq_ignore_ascii_case(heading))
}

/// What follows the marks, and whether they say start and accepting.
fn marks(text: &str) -> (&str, bool, bool) {
    fn mark(input: &str) -> IResult<&str, bool> {
        let arrow = alt((
            recognize((many1_count(one_of("-–—−=")), tag(">"))),
            recognize(one_of("→⟶⇒➔▶>")),
        ));
        // Markdown escapes the star; a header's escaped star is followed by a blank instead.
        let escaped = terminated(tag("\\*"), peek(satisfy(|sign| !is_blank(sign))));
        let star = alt((escaped, recognize(one_of("*∗⋆＊"))));
        terminated(
            alt((value(true, arrow), value(false, star))),
            take_while(is_blank),
        )
        .parse(input)
    }
    let (mut rest, mut start, mut accepting) = (text.trim_start_matches(is_blank), false, false);
    // A spreadsheet needs an apostrophe before a cell that begins like a formula.
    rest = rest
        .strip_prefix('\'')
        .filter(|after| mark(after).is_ok())
        .unwrap_or(rest);
    while let Ok((after, is_arrow)) = mark(rest) {
        (rest, start, accepting) = (after, start || is_arrow, accepting || !is_arrow);
    }
    (rest, start, accepting)
}

fn is_bar(sign: char) -> bool {
    matches!(sign, '|' | '│')
}

fn header_cells<'a>(line: &'a str, reading: &Reading) -> (Columns, Vec<&'a str>) {
    for separator in ['|', ';', ',', '\t']
        .into_iter()
        .filter(|&separator| !reading.alphabet.holds(separator))
    {
        let mut cells = strict_cells(line, separator);
        let is_parted = split_outside_brackets(line, |sign| sign == separator).len() > 1;
        if is_parted
            && cells
                .iter()
                .skip(1)
                .all(|cell| loose_cells(cell).len() <= 1)
            && (cells.len() > 1 || loose_cells(cells[0]).len() <= 1)
        {
            cells.retain(|cell| !cell.is_empty());
            return (Columns::PartedBy(separator), cells);
        }
    }
    let cells = split_outside_brackets(line, |sign| is_blank(sign) || is_bar(sign));
    (
        Columns::Loose,
        cells.into_iter().filter(|cell| !cell.is_empty()).collect(),
    )
}

fn without_corner(mut cells: Vec<&str>, row_width: Option<usize>) -> Vec<&str> {
    let is_corner = match cells.first() {
        Some(&("δ" | "Δ" | "𝛿")) => true,
        Some(&("Q" | "q" | "S" | "d" | "/" | "-" | "?")) => row_width == Some(cells.len() - 1),
        // A word in front is a corner unless the rows are wide enough to need it as a column.
        Some(first) => {
            symbols::labels(first, 0..0, &Reading::default()).is_none()
                && row_width.is_none_or(|width| width < cells.len() || first.len() > 3)
        }
        None => false,
    };
    if is_corner {
        cells.remove(0);
    }
    cells
}

fn strict_cells(line: &str, separator: char) -> Vec<&str> {
    let line = if separator == '|' {
        line.strip_prefix('|').unwrap_or(line)
    } else {
        line
    };
    let unquote = |cell| {
        ['"', '`']
            .into_iter()
            .find_map(|quote| trim(cell).strip_prefix(quote)?.strip_suffix(quote))
            .map_or(trim(cell), trim)
    };
    split_outside_brackets(line, |sign| sign == separator)
        .into_iter()
        .map(unquote)
        .collect()
}

/// `p, q`, `p / 0` and `A = {p}` stay one cell each.
fn loose_cells(line: &str) -> Vec<&str> {
    let mut cells: Vec<&str> = Vec::new();
    for piece in split_outside_brackets(line, |sign| is_blank(sign) || is_bar(sign))
        .into_iter()
        .filter(|piece| !piece.is_empty())
    {
        match cells.last_mut() {
            Some(last)
                if last.ends_with(',')
                    || [" /", " ="]
                        .iter()
                        .any(|joint| last.ends_with(joint) || piece == &joint[1..]) =>
            {
                *last = &line[span_of(line, last).start..span_of(line, piece).end]
            }
            _ => cells.push(piece),
        }
    }
    cells
}
