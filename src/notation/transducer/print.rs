//! Prints a machine with output as a table that reads back.

use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols;
use crate::notation::table::{self, PrintedRow};
use crate::theory::automaton::State;
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

pub fn print(machine: &Transducer, style: Style) -> String {
    let inputs = machine.moves.alphabet().iter();
    let mut header: Vec<String> = inputs.copied().map(symbols::escaped).collect();
    if machine.is_moore() {
        header.push("out".to_owned());
    }

    let row = |state| PrintedRow {
        start: machine.moves.is_start(state),
        accepting: false,
        name: machine.moves.name(state).into_owned(),
        cells: cells(machine, state, style),
    };
    let rows: Vec<PrintedRow> = machine.moves.states().map(row).collect();
    table::print_rows(&header, &rows)
}

/// A state's cells, with a Moore machine's output last.
pub fn cells(machine: &Transducer, state: State, style: Style) -> Vec<String> {
    let mut cells = Vec::new();
    for &symbol in machine.moves.alphabet().iter() {
        cells.push(cell(machine, state, symbol, style));
    }
    if let Outputs::Moore(outputs) = &machine.outputs {
        cells.push(spelt(&outputs[state], style));
    }
    cells
}

fn cell(machine: &Transducer, state: State, symbol: Symbol, style: Style) -> String {
    let Some(step) = machine.step(state, symbol) else {
        return "-".to_owned();
    };
    let target = machine.moves.name(step.to);
    if machine.is_moore() {
        target.into_owned()
    } else {
        format!("{target}/{}", spelt(step.output, style))
    }
}

fn spelt(output: &[Symbol], style: Style) -> String {
    if output.is_empty() {
        return style.epsilon().to_owned();
    }
    // The symbols e, p and s need no escape singly, but together they would read back as ε.
    let bare = Word::from(output).to_string();
    if symbols::is_epsilon(&bare, &Reading::default()) {
        return output.iter().map(|symbol| format!("\\{symbol}")).collect();
    }
    output.iter().copied().map(symbols::escaped).collect()
}
