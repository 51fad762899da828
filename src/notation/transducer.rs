//! Machines with output as tables: a Mealy cell is `state/output`, and a Moore table has a column `out`.

use std::borrow::Cow;

use super::grid::{Grid, is_output_heading};
use super::names;
use super::object::WrittenAutomaton;
use super::reading::Reading;
use super::style::Style;
use super::symbols::{self, trim};
use super::table::{self, RowIndex, is_no_move};
use crate::diagnostic::{Parsed, Problem, is_unsafe, quoted};
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::automaton::{Automaton, State};

#[derive(Clone, Debug)]
pub struct WrittenTransducer {
    pub table: WrittenAutomaton,
    pub outputs: Outputs,
}

impl WrittenTransducer {
    pub fn machine(&self) -> Transducer {
        Transducer {
            moves: self.table.automaton.clone(),
            outputs: self.outputs.clone(),
        }
    }
}

pub fn is_machine(grid: &Grid) -> bool {
    grid.header.iter().any(|cell| is_output_heading(cell))
        || (grid
            .rows
            .iter()
            .flat_map(|row| &row.cells)
            .any(|cell| cell.contains('/'))
            && grid.rows.iter().all(|row| !row.name.contains('/')))
}

pub fn parse(mut grid: Grid, reading: &Reading) -> Parsed<WrittenTransducer> {
    let index = RowIndex::new(&grid)?;
    let out = grid.header.iter().position(|cell| is_output_heading(cell));
    let mut outputs = Outputs::Mealy(Default::default());
    if let Some(column) = out {
        grid.header.remove(column);
        let cells: Vec<&str> = grid
            .rows
            .iter_mut()
            .map(|row| row.cells.remove(column))
            .collect();
        outputs = Outputs::Moore(
            cells
                .into_iter()
                .map(|cell| output(cell, &grid))
                .collect::<Parsed<_>>()?,
        );
    }
    let columns = grid.labels(reading)?;
    let mut written = WrittenAutomaton {
        automaton: Automaton::new(columns.iter().flatten().flatten().copied().collect()),
        ..Default::default()
    };
    for row in &grid.rows {
        let state = written.add_state(names::tidy(row.name), grid.span(row.name));
        if row.accepting || (row.start && !written.automaton.starts().is_empty()) {
            return Err(Problem::at(
                grid.span(row.line),
                "A machine with output has one start and no accepting states",
                "Take the extra mark off.",
            ));
        }
        row.start.then(|| written.automaton.add_start(state));
    }
    for (state, row) in grid.rows.iter().enumerate() {
        for ((labels, heading), &cell) in columns.iter().zip(&grid.header).zip(&row.cells) {
            let (target, written_output) = match (cell.split_once('/'), out) {
                (Some(_), Some(_)) => {
                    return Err(Problem::at(
                        grid.span(cell),
                        "A Moore machine's cells hold states only",
                        "Put the output in the column out.",
                    ));
                }
                (None, None) if !is_no_move(cell) => {
                    return Err(Problem::at(
                        grid.span(cell),
                        format!("{} has no output", quoted(cell)),
                        "Write state/output, and state/- to write nothing.",
                    ));
                }
                (parts, _) => parts.unwrap_or((cell, &cell[..0])),
            };
            let targets = index.targets(trim(target), &grid)?;
            for &label in labels {
                let symbol = label.filter(|_| targets.len() <= 1).ok_or_else(|| {
                    Problem::at(
                        grid.span(if label.is_none() { heading } else { cell }),
                        "A machine with output is deterministic",
                        "Give each cell one state, and have no column for ε.",
                    )
                })?;
                written.add_moves(state, label, &targets, grid.span(cell))?;
                if let (Outputs::Mealy(outputs), [_]) = (&mut outputs, &targets[..]) {
                    outputs.insert((state, symbol), output(written_output, &grid)?);
                }
            }
        }
    }
    written.warnings = grid.warnings;
    Ok(WrittenTransducer {
        table: written,
        outputs,
    })
}

fn output(text: &str, grid: &Grid) -> Parsed<String> {
    let text = trim(text);
    if text.contains(is_unsafe) || text.len() > 100 {
        return Err(Problem::at(
            grid.span(text),
            "This cannot be an output",
            "Write up to 100 symbols, or - for nothing.",
        ));
    }
    let mut escaped = false;
    let unescaped = text.chars().filter(|&sign| {
        escaped = sign == '\\' && !escaped;
        !escaped
    });
    Ok(
        if is_no_move(text) || symbols::is_epsilon(text, &Reading::default()) {
            String::new()
        } else {
            unescaped.collect()
        },
    )
}

/// A state's cells, with a Moore machine's output last.
pub fn cells(machine: &Transducer, state: State, style: Style) -> Vec<String> {
    let spelt = |output: &str| {
        if output.is_empty() {
            style.epsilon().to_owned()
        } else if symbols::is_epsilon(output, &Reading::default()) {
            output.chars().flat_map(|sign| ['\\', sign]).collect()
        } else {
            output.chars().map(symbols::escaped).collect()
        }
    };
    let cell = |&symbol: &char| match machine.step(state, symbol) {
        Some((next, _)) if machine.is_moore() => machine.moves.name(next).into_owned(),
        Some((next, output)) => format!("{}/{}", machine.moves.name(next), spelt(output)),
        None => "-".to_owned(),
    };
    let own = if let Outputs::Moore(outputs) = &machine.outputs {
        Some(spelt(&outputs[state]))
    } else {
        None
    };
    machine
        .moves
        .alphabet()
        .iter()
        .map(cell)
        .chain(own)
        .collect()
}

pub fn print(machine: &Transducer, style: Style) -> String {
    let header: Vec<String> = machine
        .moves
        .alphabet()
        .iter()
        .copied()
        .map(symbols::escaped)
        .chain(machine.is_moore().then(|| "out".to_owned()))
        .collect();
    let row = |state| {
        (
            machine.moves.is_start(state),
            false,
            std::iter::once(machine.moves.name(state))
                .chain(cells(machine, state, style).into_iter().map(Cow::from))
                .collect(),
        )
    };
    table::print_rows(&header, machine.moves.states().map(row).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::jflap;
    use crate::notation::object::{Object, read};
    use crate::tests::support::samples::*;
    use crate::theory::automaton::transducer::tests::machines;

    fn machine(text: &str) -> Transducer {
        let Object::Transducer(machine) = read(text, &Reading::default(), None)
            .unwrap()
            .meaning(&ab())
            .unwrap()
        else {
            panic!("not a machine:\n{text}")
        };
        Transducer {
            moves: machine.moves.numbered(),
            ..machine
        }
    }

    properties! {
        fn tables_and_jflap_files_read_back(original in machines()) {
            if original.moves.moves().next().is_some() {
                assert_eq!(machine(&print(&original, Style::default())), original);
                assert_eq!(machine(&jflap::write::machine(&original, &vec![(0.0, 0.0); original.moves.state_count()])), original);
            }
        }
    }

    #[test]
    fn a_move_may_write_nothing_in_several_spellings() {
        assert_eq!(
            machine(" a b\n->p p / 01 p/-"),
            machine(",a,b\n->p,p/01,p/eps")
        );
        assert!(
            read(" a b\n->p p/0 p", &Reading::default(), None)
                .unwrap_err()
                .cause
                .contains("no output")
        );
    }
}
