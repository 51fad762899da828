//! Mealy and Moore machines from JFLAP.

use roxmltree::Node;

use super::automaton::States;
use super::{all, text_of};
use crate::diagnostic::{Parsed, Problem, printable, quoted};
use crate::notation::reading::{Reading, check_symbol_count};
use crate::notation::transducer::WrittenTransducer;
use crate::theory::automaton::transducer::Outputs;

pub fn read(root: Node, is_moore: bool, reading: &Reading) -> Parsed<WrittenTransducer> {
    let mut states = States::classic(root)?;
    let written = |node: Node, name| printable(text_of(node, name).unwrap_or_default());
    let mut in_states = vec![String::new(); states.written.automaton.state_count()];
    for node in all(root, "state") {
        let state = states
            .with_id(node.attribute("id").unwrap_or_default())
            .unwrap_or(0);
        in_states[state] = written(node, "output");
        states.written.automaton.set_accepting(state, false);
    }
    let mut on_moves = rustc_hash::FxHashMap::default();
    for node in all(root, "transition") {
        let ((from, to), label) = (
            states.ends(node, |end| text_of(node, end))?,
            text_of(node, "read").unwrap_or_default(),
        );
        for word in
            super::automaton::words(label, &node.range(), reading, &mut states.written.warnings)
        {
            let [symbol] = word.chars().collect::<Vec<_>>()[..] else {
                return Err(Problem::at(
                    node.range(),
                    format!(
                        "A move reads \"{}\", which is not one symbol",
                        quoted(label)
                    ),
                    "A machine with output reads one symbol on each move.",
                ));
            };
            if on_moves
                .insert(
                    (from, reading.check_symbol(symbol, node.range())?),
                    written(node, "transout"),
                )
                .is_some()
            {
                return Err(Problem::at(
                    node.range(),
                    format!(
                        "{} has two moves on {symbol}",
                        states.written.automaton.name(from)
                    ),
                    "A machine with output is deterministic; delete one.",
                ));
            }
            states.written.automaton.add_move(from, Some(symbol), to);
            check_symbol_count(states.written.automaton.alphabet().len())?;
        }
    }
    Ok(WrittenTransducer {
        table: states.written,
        outputs: if is_moore {
            Outputs::Moore(in_states)
        } else {
            Outputs::Mealy(on_moves)
        },
    })
}
