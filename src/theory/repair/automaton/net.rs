//! The form that an automaton and a right-linear grammar share: states, and arcs that spell words.

use crate::theory::automaton::{Automaton, Move, State};
use crate::theory::symbol::Symbol;

/// Arcs from here mark start states.
pub const BEGIN: State = usize::MAX - 1;
/// Arcs to here mark accepting states, or rules without a variable.
pub const END: State = usize::MAX;
/// No edit adds a state beyond this many.
pub const MOST_STATES: usize = 60;
/// An arc holds its word in place, so that copying a net for each edit allocates nothing.
const LONGEST_WORD: usize = 8;
/// Fills an arc's unused places, so that arcs with equal words are equal.
const PADDING: Symbol = Symbol::of('\0');

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arc {
    pub from: State,
    pub to: State,
    symbols: [Symbol; LONGEST_WORD],
    length: usize,
}

/// What the edits must keep the net to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Discipline {
    Deterministic,
    Nondeterministic { epsilon: bool },
    Grammar,
}

#[derive(Clone)]
pub struct Net {
    pub states: usize,
    pub arcs: Vec<Arc>,
    pub discipline: Discipline,
}

impl Arc {
    /// `None` if the word is too long to hold.
    pub fn new(from: State, word: &[Symbol], to: State) -> Option<Self> {
        let mut symbols = [PADDING; LONGEST_WORD];
        symbols.get_mut(..word.len())?.copy_from_slice(word);
        Some(Self {
            from,
            to,
            symbols,
            length: word.len(),
        })
    }

    pub(super) fn empty(from: State, to: State) -> Self {
        Self {
            from,
            to,
            symbols: [PADDING; LONGEST_WORD],
            length: 0,
        }
    }

    pub(super) fn leading_to(self, to: State) -> Self {
        Self { to, ..self }
    }

    pub(super) fn leaving(self, from: State) -> Self {
        Self { from, ..self }
    }

    pub fn word(&self) -> &[Symbol] {
        &self.symbols[..self.length]
    }

    /// Whether a DFA that has `other` cannot have this arc too.
    pub(super) fn competes_with(&self, other: &Self) -> bool {
        self.length == 1 && self.from == other.from && self.symbols == other.symbols
    }
}

impl Net {
    pub fn of(automaton: &Automaton, discipline: Discipline) -> Self {
        let mut arcs = Vec::new();
        for &start in automaton.starts().iter() {
            arcs.push(Arc::empty(BEGIN, start));
        }
        for Move { from, label, to } in automaton.moves() {
            arcs.extend(Arc::new(from, label.as_slice(), to));
        }
        for state in automaton.accepting_states() {
            arcs.push(Arc::empty(state, END));
        }
        Self {
            states: automaton.state_count(),
            arcs,
            discipline,
        }
    }

    /// A state's index in a table that has `BEGIN` and `END` after the states proper.
    pub(super) fn slot(&self, state: State) -> usize {
        if state >= BEGIN {
            self.states + (state - BEGIN)
        } else {
            state
        }
    }

    pub(super) fn slot_count(&self) -> usize {
        self.slot(END) + 1
    }

    pub(super) fn is_accepting(&self, state: State) -> bool {
        self.arcs
            .iter()
            .any(|arc| arc.from == state && arc.to == END)
    }

    pub(super) fn automaton(&self) -> Automaton {
        let mut automaton = Automaton::default();
        for _ in 0..self.slot_count() {
            automaton.add_state();
        }
        automaton.set_start(self.slot(BEGIN));
        automaton.make_accepting(self.slot(END));

        for arc in &self.arcs {
            let from = self.slot(arc.from);
            let to = self.slot(arc.to);
            automaton.add_path(from, arc.word(), to, Automaton::add_state);
        }
        automaton
    }
}
