//! Looks for one move or output whose change makes a machine right.
//!
//! Such a change must lie on the run of an input that the machine gets wrong, so only the places
//! on that run are tried, each with the output that the target writes there.

use crate::document::code;
use crate::explain::show::{Lights, LitMove};
use crate::notation::symbols;
use crate::notation::transducer::WrittenTransducer;
use crate::task::Hint;
use crate::theory::automaton::State;
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::budget::Budget;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// Each candidate is a copy of the machine, and there is one for each place and state.
const MOST_PLACES_TRIED: usize = 40;
const MOST_STATES_FOR_NEW_MOVES: usize = 40;

pub struct CellFix {
    pub state: State,
    part: Part,
    pub result: Transducer,
}

enum Part {
    /// Of a Moore machine's state.
    Output,
    MoveOn(Symbol),
}

pub fn one_change(machine: &Transducer, target: &Transducer) -> Option<CellFix> {
    let budget = &mut Budget::small();
    let input = machine.differing_input(target, budget).ok()??;
    candidates(machine, target, &input)
        .into_iter()
        .find(|change| change.result.differing_input(target, budget) == Ok(None))
}

fn candidates(machine: &Transducer, target: &Transducer, input: &[Symbol]) -> Vec<CellFix> {
    let visited = machine.run(input).states;
    let wanted = target.run(input).outputs;
    let wanted_after = |read: usize| wanted.get(read).cloned().unwrap_or_default();
    let tries_new_moves = machine.moves.state_count() <= MOST_STATES_FOR_NEW_MOVES;

    let mut changes = Vec::new();
    for (read, &state) in visited.iter().enumerate().take(MOST_PLACES_TRIED) {
        if machine.is_moore() {
            changes.push(CellFix::of_output(machine, state, wanted_after(read)));
        }
        if tries_new_moves && let Some(&symbol) = input.get(read) {
            let output = wanted_after(read + 1);
            for to in machine.moves.states() {
                changes.push(CellFix::of_move(machine, state, symbol, to, &output));
            }
        }
    }
    changes
}

impl CellFix {
    fn of_output(machine: &Transducer, state: State, output: Word) -> Self {
        let mut result = machine.clone();
        if let Outputs::Moore(outputs) = &mut result.outputs {
            outputs[state] = output;
        }
        Self {
            state,
            part: Part::Output,
            result,
        }
    }

    /// Only a Mealy machine's move takes the output.
    fn of_move(
        machine: &Transducer,
        state: State,
        symbol: Symbol,
        to: State,
        output: &[Symbol],
    ) -> Self {
        let mut result = machine.clone();
        result.moves.redirect(state, symbol, to);
        if let Outputs::Mealy(outputs) = &mut result.outputs {
            outputs.insert((state, symbol), output.into());
        }
        Self {
            state,
            part: Part::MoveOn(symbol),
            result,
        }
    }

    pub fn state_name(&self) -> String {
        code(self.result.moves.name(self.state))
    }

    /// Points at the place in the student's table, and does not say what belongs there.
    pub fn place_hint(&self, written: &WrittenTransducer) -> Hint {
        let name = self.state_name();
        let place = match self.part {
            Part::Output => format!("the output of state {name}"),
            Part::MoveOn(symbol) => {
                let symbol = code(symbols::visible(symbol));
                format!("what state {name} does on {symbol}")
            }
        };
        let span = match self.part {
            Part::Output => written.table.state_spans.get(self.state).cloned(),
            Part::MoveOn(symbol) => written.table.span_of_move(self.state, Some(symbol)),
        };
        Hint {
            blame: span.into_iter().collect(),
            lights: self.lights(),
            ..Hint::saying(format!("One change will do. Look at {place}."))
        }
    }

    fn lights(&self) -> Lights {
        let mut lights = Lights::on(&[self.state]);
        lights.blames = true;
        if let Part::MoveOn(symbol) = self.part {
            lights.moves.push(LitMove {
                from: self.state,
                label: Some(symbol),
            });
        }
        lights
    }
}
