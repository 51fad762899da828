//! The oracle for minimising a DFA in rounds.

use crate::tests::soundness::plain::{self, Set, reachable};
use crate::tests::soundness::reading::{lines, read_set, state_names};
use crate::tests::soundness::setting::Setting;
use crate::theory::automaton::Automaton;
use crate::theory::symbol::Symbol;

pub fn rounds(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let symbols = &setting.symbols;
    let mut names = state_names(&given);
    if has_missing_move(&given, symbols) {
        names.push("dead".to_owned());
    }

    let mut written: Vec<Vec<Set>> = Vec::new();
    for line in lines(answer) {
        let round = match (line, written.last()) {
            ("stable", None) => return Some(false),
            ("stable", Some(last)) => last.clone(),
            _ => read_round(line, &names)?,
        };
        written.push(round);
    }

    // The first round shows whether the working keeps the unreachable states.
    let mut states = reachable(symbols, given.starts()[0], |&state, symbol| {
        step(&given, state, symbol)
    });
    let mut named_first = written.first()?.iter().flatten();
    if named_first.any(|state| !states.contains(state)) {
        states = (0..names.len()).collect();
    }

    let truth = true_rounds(&given, &states, symbols);
    // The working must go one round further, to show that nothing changes.
    let mut is_right = written.len() > truth.len();
    for (number, blocks) in written.iter().enumerate() {
        let wanted = &truth[number.min(truth.len() - 1)];
        is_right &= grouping(blocks, &states).as_ref() == Some(wanted);
    }
    Some(is_right)
}

fn read_round(line: &str, names: &[String]) -> Option<Vec<Set>> {
    let mut blocks = Vec::new();
    for block in line.split(' ') {
        if !block.starts_with('{') {
            return None;
        }
        blocks.push(read_set(block, names)?);
    }
    Some(blocks)
}

/// Missing moves lead to a dead state, which is numbered after the DFA's own.
fn dead_state(dfa: &Automaton) -> usize {
    dfa.state_count()
}

fn step(dfa: &Automaton, state: usize, symbol: Symbol) -> usize {
    let dead = dead_state(dfa);
    if state == dead {
        return dead;
    }
    dfa.targets(state, Some(symbol)).next().unwrap_or(dead)
}

fn has_missing_move(dfa: &Automaton, symbols: &[Symbol]) -> bool {
    let is_missing = |state, symbol| step(dfa, state, symbol) == dead_state(dfa);
    dfa.states()
        .any(|state| symbols.iter().any(|&symbol| is_missing(state, symbol)))
}

/// Each round as a grouping of the places in `states`.
fn true_rounds(dfa: &Automaton, states: &[usize], symbols: &[Symbol]) -> Vec<Vec<usize>> {
    let place = |state: usize| states.iter().position(|&own| own == state).unwrap();
    let mut next = Vec::new();
    let mut accepting = Vec::new();
    for &state in states {
        let targets = symbols.iter().map(|&symbol| step(dfa, state, symbol));
        next.push(targets.map(place).collect());
        accepting.push(state != dead_state(dfa) && dfa.is_accepting(state));
    }
    plain::rounds(&next, &accepting)
}

/// `None` unless the blocks are a partition of the states.
fn grouping(blocks: &[Set], states: &[usize]) -> Option<Vec<usize>> {
    let member_count: usize = blocks.iter().map(Set::len).sum();
    if member_count != states.len() {
        return None;
    }
    let mut block_numbers = Vec::new();
    for state in states {
        block_numbers.push(blocks.iter().position(|block| block.contains(state))?);
    }
    Some(plain::grouped(block_numbers))
}
