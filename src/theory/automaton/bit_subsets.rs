//! Subsets of a small NFA as the bits of one number. Nearly every answer is this small.

use super::{Arrow, Automaton, Move, State};
use crate::theory::alphabet::Alphabet;

/// Each state needs a bit.
const MOST_STATES: usize = u64::BITS as usize;
/// The whole table of moves is built at once, so it has to stay small.
const MOST_SYMBOLS: usize = 64;

// What building the table is charged, besides one step for each entry.
const STEPS_TO_SET_UP: usize = 20;
const STEPS_PER_STATE: usize = 4;

pub struct Bits {
    pub start: u64,
    accepting: u64,
    /// For each symbol and state, the ε-closed targets. As with `Members::Essential`, states that
    /// neither accept nor read a symbol are left out.
    moves: Vec<u64>,
    state_count: usize,
}

impl Bits {
    /// `alphabet` holds the automaton's own. `None` if either is too large.
    pub fn of(nfa: &Automaton, alphabet: &Alphabet) -> Option<Self> {
        let state_count = nfa.state_count();
        if state_count > MOST_STATES || alphabet.len() > MOST_SYMBOLS {
            return None;
        }

        let mut closures = [0; MOST_STATES];
        let mut accepting = 0;
        let mut with_symbol_move = 0;
        let mut with_epsilon_move = 0;
        for state in nfa.states() {
            closures[state] = bit(state);
            if nfa.is_accepting(state) {
                accepting |= bit(state);
            }
            for &Arrow { label, to } in nfa.moves_from(state) {
                if label.is_some() {
                    with_symbol_move |= bit(state);
                } else {
                    with_epsilon_move |= bit(state);
                    closures[state] |= bit(to);
                }
            }
        }
        close_transitively(&mut closures, with_epsilon_move);

        let essential = accepting | with_symbol_move;
        let mut moves = vec![0; state_count * alphabet.len()];
        for Move { from, label, to } in nfa.moves() {
            if let Some(column) = label.and_then(|symbol| alphabet.position(symbol)) {
                moves[column * state_count + from] |= closures[to] & essential;
            }
        }
        let mut start = 0;
        for &state in nfa.starts() {
            start |= closures[state] & essential;
        }
        Some(Self {
            start,
            accepting,
            moves,
            state_count,
        })
    }

    pub fn step(&self, set: u64, column: usize) -> u64 {
        let mut reached = 0;
        for state in members(set) {
            reached |= self.moves[column * self.state_count + state];
        }
        reached
    }

    pub fn accepts(&self, set: u64) -> bool {
        set & self.accepting != 0
    }

    /// The steps that making it took.
    pub fn cost(&self) -> usize {
        STEPS_TO_SET_UP + STEPS_PER_STATE * self.state_count + self.moves.len()
    }
}

/// Warshall's algorithm. Only a state with an ε-move can begin a path of them, or lie inside one.
fn close_transitively(closures: &mut [u64; MOST_STATES], with_epsilon_move: u64) {
    for through in members(with_epsilon_move) {
        for state in members(with_epsilon_move) {
            if closures[state] & bit(through) != 0 {
                closures[state] |= closures[through];
            }
        }
    }
}

fn bit(state: State) -> u64 {
    1 << state
}

fn members(mut set: u64) -> impl Iterator<Item = State> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros() as State;
        // Taking one away changes the lowest bit that is set, and none above it.
        set &= set - 1;
        Some(lowest)
    })
}
