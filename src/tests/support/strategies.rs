//! Random objects over {a, b} for the property tests.

use proptest::strategy::{Just, Strategy};
use proptest::{collection, option, prop_oneof, sample};

use super::literals::{A, B, ab, symbols};
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::automaton::{Automaton, Move, State};
use crate::theory::grammar::{Grammar, Item, Rule};
use crate::theory::regex::Regex;
use crate::theory::symbol::Symbol;

/// The columns of a table. Its cells are drawn as one list, row after row.
const COLUMNS: [Symbol; 2] = [A, B];
const MOST_DFA_STATES: usize = 8;

pub fn regexes() -> impl Strategy<Value = Regex> {
    const DEPTH: u32 = 4;
    const USUAL_SIZE: u32 = 14;
    const USUAL_PARTS: u32 = 3;

    let leaf = prop_oneof![
        6 => Just(Regex::symbol(A)),
        6 => Just(Regex::symbol(B)),
        2 => Just(Regex::epsilon()),
        1 => Just(Regex::empty()),
    ];
    leaf.prop_recursive(DEPTH, USUAL_SIZE, USUAL_PARTS, |inner| {
        let parts = || collection::vec(inner.clone(), 2..4);
        prop_oneof![
            4 => parts().prop_map(Regex::concat),
            3 => parts().prop_map(Regex::union),
            3 => inner.clone().prop_map(Regex::star),
            1 => repetitions(inner.clone()),
        ]
    })
}

fn repetitions(bodies: impl Strategy<Value = Regex>) -> impl Strategy<Value = Regex> {
    (bodies, 0..3usize, option::of(0..2usize))
        .prop_map(|(body, least, more)| body.repeat(least, more.map(|more| least + more)))
}

/// NFAs with ε-cycles, several starts, unreachable states and empty languages among them.
pub fn automata() -> impl Strategy<Value = Automaton> {
    (1..6usize).prop_flat_map(|count| {
        let label = prop_oneof![3 => Just(Some(A)), 3 => Just(Some(B)), 1 => Just(None)];
        let moves = collection::vec((0..count, label, 0..count), 0..3 * count + 1);
        let second_start = option::weighted(0.15, 0..count);

        (acceptance(count), moves, second_start).prop_map(|(accepting, moves, second_start)| {
            let mut automaton = with_states(&accepting);
            if let Some(start) = second_start {
                automaton.add_start(start);
            }
            for (from, label, to) in moves {
                automaton.add_move(from, label, to);
            }
            automaton
        })
    })
}

pub fn partial_dfas() -> impl Strategy<Value = Automaton> {
    (1..MOST_DFA_STATES + 1).prop_flat_map(|count| {
        let cells = collection::vec(option::weighted(0.9, 0..count), COLUMNS.len() * count);
        (acceptance(count), cells).prop_map(|(accepting, cells)| partial_dfa(&accepting, &cells))
    })
}

fn partial_dfa(accepting: &[bool], cells: &[Option<State>]) -> Automaton {
    let mut automaton = with_states(accepting);
    for (from, row) in cells.chunks(COLUMNS.len()).enumerate() {
        for (symbol, &cell) in COLUMNS.into_iter().zip(row) {
            if let Some(to) = cell {
                automaton.add_move(from, Some(symbol), to);
            }
        }
    }
    automaton
}

/// Mealy and Moore machines with missing moves, empty outputs and long outputs among them.
pub fn transducers() -> impl Strategy<Value = Transducer> {
    let output = sample::select(vec!["", "", "0", "0", "0", "10"]);
    let texts = collection::vec(output, COLUMNS.len() * MOST_DFA_STATES);

    (partial_dfas(), texts, proptest::bool::ANY).prop_map(|(mut moves, texts, is_moore)| {
        for state in moves.states() {
            moves.make_rejecting(state);
        }
        let outputs = if is_moore {
            Outputs::Moore(moves.states().map(|state| symbols(texts[state])).collect())
        } else {
            mealy_outputs(&moves, &texts)
        };
        Transducer { moves, outputs }
    })
}

fn mealy_outputs(automaton: &Automaton, cells: &[&str]) -> Outputs {
    let outputs = automaton.moves().map(|Move { from, label, .. }| {
        let symbol = label.unwrap();
        let column = COLUMNS.iter().position(|&own| own == symbol).unwrap();
        let output = symbols(cells[COLUMNS.len() * from + column]);
        ((from, symbol), output)
    });
    Outputs::Mealy(outputs.collect())
}

/// Grammars with ε-rules, unit cycles, left recursion and useless variables among them.
pub fn grammars() -> impl Strategy<Value = Grammar> {
    const VARIABLES: [&str; 3] = ["S", "A", "B"];

    let item = prop_oneof![
        Just(Item::Terminal(A)),
        Just(Item::Terminal(B)),
        (0..VARIABLES.len()).prop_map(Item::Variable)
    ];
    let right_side = collection::vec(item, 0..4);
    let rule = (0..VARIABLES.len(), right_side).prop_map(|(left, right)| Rule { left, right });
    collection::vec(rule, 1..9).prop_map(|rules| Grammar {
        variables: VARIABLES.map(String::from).to_vec(),
        rules,
    })
}

/// For each of so many states, whether it accepts.
fn acceptance(count: usize) -> impl Strategy<Value = Vec<bool>> {
    collection::vec(proptest::bool::weighted(0.4), count)
}

fn with_states(accepting: &[bool]) -> Automaton {
    let mut automaton = Automaton::new(ab());
    for &accepts in accepting {
        let state = automaton.add_state();
        if accepts {
            automaton.make_accepting(state);
        }
    }
    automaton.set_start(0);
    automaton
}
