//! Tells from its content which notation a text is in, and hands it to that notation's parser.

use super::meaning::Family;
use crate::diagnostic::Parsed;
use crate::notation::grid::{self, Grid};
use crate::notation::reading::{Reading, check_length};
use crate::notation::written::Written;
use crate::notation::{edges, expression, grammar, jflap, lines, names, table, transducer};

/// The notation shows early, so a long text is not searched to its end.
const LINES_SAMPLED: usize = 200;

/// `expected` only chooses whose error to report for text that is not yet any notation.
pub fn read(text: &str, reading: &Reading, expected: Option<Family>) -> Parsed<Written> {
    check_length(text)?;
    if jflap::is_jflap(text) {
        return jflap::read(text, reading);
    }

    let sample = Sample {
        text,
        lines: lines::significant(text, reading)
            .take(LINES_SAMPLED)
            .collect(),
        reading,
        expected,
    };
    // The surest signs come first. Almost any text is an expression, so that comes last.
    if sample.is_marked_table() {
        read_table(text, reading)
    } else if sample.is_edge_list() {
        edges::parse(text, reading).map(Written::Automaton)
    } else if sample.is_grammar() {
        grammar::parse(text, reading).map(Written::Grammar)
    } else if sample.is_unmarked_table() || sample.has_later_start_arrow() {
        read_table(text, reading)
    } else {
        read_expression_or_expected(&sample)
    }
}

fn read_table(text: &str, reading: &Reading) -> Parsed<Written> {
    let grid = Grid::read(text, reading)?;
    if transducer::is_machine(&grid) {
        transducer::parse(grid, reading).map(Written::Transducer)
    } else {
        table::parse(grid, reading).map(Written::Automaton)
    }
}

fn read_expression_or_expected(sample: &Sample) -> Parsed<Written> {
    let Sample { text, reading, .. } = *sample;
    match (expression::parse(text, reading), sample.expected) {
        (Ok(expression), Some(Family::Automaton)) if !sample.may_be_unfinished_table() => {
            Ok(Written::Expression(expression))
        }
        (Err(problem), _) if problem.is_limit => Err(problem),
        (_, Some(Family::Automaton)) => read_table(text, reading),
        (Err(_), Some(Family::Grammar)) => grammar::parse(text, reading).map(Written::Grammar),
        (expression, _) => expression.map(Written::Expression),
    }
}

/// A text, and the first of its lines that say something.
struct Sample<'a> {
    text: &'a str,
    lines: Vec<&'a str>,
    reading: &'a Reading,
    expected: Option<Family>,
}

impl Sample<'_> {
    fn is_marked_table(&self) -> bool {
        if !self.lines.iter().any(|line| grid::is_marked_row(line)) {
            return false;
        }
        // A line of an expression may begin with a star too, so a mark alone is not enough.
        let first = self.lines[0];
        (self.lines.len() > 1 && self.has_header())
            || (!first.starts_with('*') && grid::is_marked_row(first))
            || self.expected == Some(Family::Automaton)
    }

    fn is_edge_list(&self) -> bool {
        // Over an alphabet with these letters, one line such as `start a` is an expression.
        if self.lines.len() <= 1 && self.reading.claims("start") {
            return false;
        }
        let is_edge = |line: &&str| edges::is_edge_line(line) && !grammar::is_rule_line(line);
        self.lines.iter().any(is_edge)
    }

    fn is_grammar(&self) -> bool {
        if self.lines.iter().any(|line| grammar::is_rule_line(line)) {
            return true;
        }
        self.expected == Some(Family::Grammar)
            && (self.lines.is_empty() || self.text.contains(['>', '→', '=']))
    }

    /// Such a table has no start, which its parser says better than an expression's would.
    fn is_unmarked_table(&self) -> bool {
        let [header, rows @ ..] = &self.lines[..] else {
            return false;
        };
        let has_cells = |row: &&str| names::list(&row.replace(['|', ';'], " ")).len() > 1;
        !rows.is_empty()
            && grid::looks_like_header(header, self.reading)
            && !self.lines.iter().any(|line| has_operator(line))
            && rows.iter().all(has_cells)
    }

    fn has_later_start_arrow(&self) -> bool {
        self.lines.iter().skip(1).any(|line| line.starts_with("->"))
    }

    /// `a b` is an expression, but also the first line of a table.
    fn may_be_unfinished_table(&self) -> bool {
        match self.lines[..] {
            [only] => self.has_header() && !has_operator(only),
            _ => true,
        }
    }

    fn has_header(&self) -> bool {
        let mut candidates = self.lines.iter().take(grid::MAX_TITLE_LINES + 1);
        candidates.any(|line| grid::looks_like_header(line, self.reading))
    }
}

/// The bar is left out, since it also parts a table's columns.
fn has_operator(line: &str) -> bool {
    line.contains(['*', '(', '+', '∪', '^', '∗'])
}
