//! Reads the cells of a grid as the moves of an automaton.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Parsed, Problem, is_unsafe, quoted, suggestion};
use crate::notation::grid::Grid;
use crate::notation::reading::Reading;
use crate::notation::written::WrittenAutomaton;
use crate::notation::{names, symbols};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::{Label, State};

/// If so many rows at the top are named by sets, all are taken to be.
const ROWS_SAMPLED: usize = 3;
/// Each name costs an edit distance.
const MOST_NAMES_COMPARED: usize = 200;
/// In bytes. A shorter name, such as `q7`, is close to every other.
const SHORTEST_NAME_CORRECTED: usize = 3;

pub fn parse(grid: Grid, reading: &Reading) -> Parsed<WrittenAutomaton> {
    let columns = grid.labels(reading)?;
    let index = RowIndex::new(&grid)?;

    let mut written = WrittenAutomaton::new(alphabet_of(&columns));
    for row in &grid.rows {
        let state = written.add_state(names::tidy(row.name), grid.span(row.name));
        if row.accepting {
            written.automaton.make_accepting(state);
        }
        if row.start {
            written.automaton.add_start(state);
        }
    }

    for (state, row) in grid.rows.iter().enumerate() {
        for (labels, cell) in columns.iter().zip(&row.cells) {
            let targets = index.targets(cell, &grid)?;
            for &label in labels {
                written.add_moves(state, label, &targets, grid.span(cell))?;
            }
        }
    }
    written.warnings = grid.warnings;
    Ok(written)
}

pub fn alphabet_of(columns: &[Vec<Label>]) -> Alphabet {
    let labels = columns.iter().flatten();
    labels.filter_map(|&label| label).collect()
}

/// Dashes of any kind, or nothing at all.
pub fn is_no_move(cell: &str) -> bool {
    cell.chars().all(|sign| "-–—−".contains(sign))
}

/// Finds the rows that a cell names.
pub struct RowIndex {
    by_key: FxHashMap<String, State>,
}

impl RowIndex {
    /// Also checks that every row is whole and named once, and that one is the start.
    pub fn new(grid: &Grid) -> Parsed<Self> {
        let mut by_key = FxHashMap::default();
        for (state, row) in grid.rows.iter().enumerate() {
            grid.check_row(row)?;
            if is_no_move(row.name) || row.name.contains(is_unsafe) {
                return Err(Problem::at(
                    grid.span(row.name),
                    format!("{} cannot name a state", quoted(row.name)),
                    "Use letters and digits, as in q0.",
                ));
            }
            if by_key.insert(names::key(row.name), state).is_some() {
                return Err(Problem::at(
                    grid.span(row.name),
                    format!("There are two rows for {}", quoted(row.name)),
                    "Merge them, or rename one; several targets go in one cell, as in {p,q}.",
                ));
            }
        }
        check_start(grid)?;
        Ok(Self { by_key })
    }

    pub fn targets(&self, cell: &str, grid: &Grid) -> Parsed<Vec<State>> {
        // A row's name comes first: after the subset construction, `{p,q}` and `∅` are states.
        if let Some(&state) = self.by_key.get(&names::key(cell)) {
            return Ok(vec![state]);
        }
        if is_no_move(cell) || symbols::is_empty_set(cell, &Reading::default()) {
            return Ok(Vec::new());
        }
        let members = names::set_members(cell).unwrap_or_else(|| names::list(cell));
        if let Some(&state) = self.by_key.get(&names::set_key(members.clone())) {
            return Ok(vec![state]);
        }

        let mut targets = Vec::new();
        for member in members {
            match self.by_key.get(&names::key(member)) {
                Some(&state) => targets.push(state),
                None => return Err(missing_row(member, cell, grid)),
            }
        }
        Ok(targets)
    }
}

fn check_start(grid: &Grid) -> Parsed<()> {
    let Some(first) = grid.rows.first() else {
        let end = grid.text.trim_end().len();
        return Err(Problem::at(
            end..end,
            "The table has no rows",
            "Under the symbols, add one row for each state, as in: ->q0  q1  q0",
        ));
    };
    if !grid.rows.iter().any(|row| row.start) {
        return Err(Problem::at(
            grid.span(first.name),
            "No state is marked as the start",
            "Put -> before the start state's name.",
        ));
    }
    Ok(())
}

fn missing_row(member: &str, cell: &str, grid: &Grid) -> Problem {
    let row_names = || grid.rows.iter().map(|row| row.name);
    let are_rows_sets = row_names()
        .take(ROWS_SAMPLED)
        .all(|name| names::set_members(name).is_some());
    let missing = if are_rows_sets { cell } else { member };

    let correction = if are_rows_sets || missing.len() < SHORTEST_NAME_CORRECTED {
        None
    } else {
        suggestion(missing, row_names().take(MOST_NAMES_COMPARED))
    };
    Problem::at(
        grid.span(missing),
        format!("{} has no row", quoted(missing)),
        correction.unwrap_or_else(|| "Add a row for it, or write - for no move.".to_owned()),
    )
}
