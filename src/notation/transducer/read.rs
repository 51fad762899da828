//! Reads the cells of a grid as the moves and outputs of a machine.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Parsed, Problem, is_unsafe, quoted};
use crate::notation::grid::{Grid, is_output_heading};
use crate::notation::names;
use crate::notation::reading::Reading;
use crate::notation::symbols::{self, trim};
use crate::notation::table::{RowIndex, alphabet_of, is_no_move};
use crate::notation::written::{WrittenAutomaton, WrittenTransducer};
use crate::theory::automaton::transducer::Outputs;
use crate::theory::automaton::{Label, State};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

const MAX_OUTPUT_BYTES: usize = 100;

pub fn is_machine(grid: &Grid) -> bool {
    if grid.header.iter().any(|cell| is_output_heading(cell)) {
        return true;
    }
    // Where a state's own name has a slash, a slash in a cell shows no output.
    let mut cells = grid.rows.iter().flat_map(|row| &row.cells);
    cells.any(|cell| cell.contains('/')) && !grid.rows.iter().any(|row| row.name.contains('/'))
}

pub fn parse(mut grid: Grid, reading: &Reading) -> Parsed<WrittenTransducer> {
    // This comes first, because taking a column out needs every row to be whole.
    let index = RowIndex::new(&grid)?;
    let outputs = match grid.header.iter().position(|cell| is_output_heading(cell)) {
        Some(column) => Outputs::Moore(take_outputs(&mut grid, column)?),
        None => Outputs::Mealy(FxHashMap::default()),
    };
    let columns = grid.labels(reading)?;

    let mut reader = Reader {
        grid: &grid,
        index,
        table: WrittenAutomaton::new(alphabet_of(&columns)),
        outputs,
    };
    reader.add_states()?;
    for (state, row) in grid.rows.iter().enumerate() {
        for (column, cell) in row.cells.iter().enumerate() {
            reader.add_cell(state, cell, grid.header[column], &columns[column])?;
        }
    }

    let mut written = WrittenTransducer {
        table: reader.table,
        outputs: reader.outputs,
    };
    written.table.warnings = grid.warnings;
    Ok(written)
}

/// Removes a Moore table's column of outputs, which leaves a table of moves.
fn take_outputs(grid: &mut Grid, column: usize) -> Parsed<Vec<Word>> {
    grid.header.remove(column);
    let mut cells = Vec::new();
    for row in &mut grid.rows {
        cells.push(row.cells.remove(column));
    }
    cells.iter().map(|cell| read_output(cell, grid)).collect()
}

struct Reader<'a> {
    grid: &'a Grid<'a>,
    index: RowIndex,
    table: WrittenAutomaton,
    outputs: Outputs,
}

struct CellParts<'a> {
    target: &'a str,
    output: &'a str,
}

impl Reader<'_> {
    fn add_states(&mut self) -> Parsed<()> {
        for row in &self.grid.rows {
            let span = self.grid.span(row.name);
            let state = self.table.add_state(names::tidy(row.name), span);
            let is_second_start = row.start && !self.table.automaton.starts().is_empty();
            if row.accepting || is_second_start {
                return Err(Problem::at(
                    self.grid.span(row.line),
                    "A machine with output has one start and no accepting states",
                    "Take the extra mark off.",
                ));
            }
            if row.start {
                self.table.automaton.add_start(state);
            }
        }
        Ok(())
    }

    fn add_cell(&mut self, from: State, cell: &str, heading: &str, labels: &[Label]) -> Parsed<()> {
        let grid = self.grid;
        let not_deterministic = |culprit| {
            Problem::at(
                grid.span(culprit),
                "A machine with output is deterministic",
                "Give each cell one state, and have no column for ε.",
            )
        };

        let parts = self.parts_of(cell)?;
        let targets = self.index.targets(trim(parts.target), grid)?;
        for &label in labels {
            let Some(symbol) = label else {
                return Err(not_deterministic(heading));
            };
            if targets.len() > 1 {
                return Err(not_deterministic(cell));
            }
            self.table
                .add_moves(from, label, &targets, grid.span(cell))?;
            if let Outputs::Mealy(outputs) = &mut self.outputs
                && !targets.is_empty()
            {
                outputs.insert((from, symbol), read_output(parts.output, grid)?);
            }
        }
        Ok(())
    }

    fn parts_of<'a>(&self, cell: &'a str) -> Parsed<CellParts<'a>> {
        match (cell.split_once('/'), &self.outputs) {
            (Some((target, output)), Outputs::Mealy(_)) => Ok(CellParts { target, output }),
            (Some(_), Outputs::Moore(_)) => Err(Problem::at(
                self.grid.span(cell),
                "A Moore machine's cells hold states only",
                "Put the output in the column out.",
            )),
            (None, Outputs::Mealy(_)) if !is_no_move(cell) => Err(Problem::at(
                self.grid.span(cell),
                format!("{} has no output", quoted(cell)),
                "Write state/output, and state/- to write nothing.",
            )),
            (None, _) => Ok(CellParts {
                target: cell,
                output: &cell[..0],
            }),
        }
    }
}

fn read_output(text: &str, grid: &Grid) -> Parsed<Word> {
    let text = trim(text);
    if text.contains(is_unsafe) || text.len() > MAX_OUTPUT_BYTES {
        return Err(Problem::at(
            grid.span(text),
            "This cannot be an output",
            format!("Write up to {MAX_OUTPUT_BYTES} symbols, or - for nothing."),
        ));
    }
    if is_no_move(text) || symbols::is_epsilon(text, &Reading::default()) {
        return Ok(Word::default());
    }

    let mut output = Word::default();
    let mut signs = text.chars();
    while let Some(sign) = signs.next() {
        let meant = if sign == '\\' {
            signs.next()
        } else {
            Some(sign)
        };
        output.extend(meant.map(Symbol::of));
    }
    Ok(output)
}
