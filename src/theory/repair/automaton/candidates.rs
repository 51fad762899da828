//! The single edits that a net's discipline allows.

use std::ops::Range;

use super::edit::{Edit, NewState};
use super::net::{Arc, BEGIN, Discipline, END, MOST_STATES, Net};
use crate::theory::automaton::State;
use crate::theory::symbol::Symbol;

const EMPTY_WORD: &[Symbol] = &[];

/// Whether another edit may follow the one that is being chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    Last,
    NotLast,
}

pub struct Candidates<'a, MayAdd, MayRemove> {
    pub net: &'a Net,
    pub alphabet: &'a [Symbol],
    pub turn: Turn,
    pub may_add: MayAdd,
    pub may_remove: MayRemove,
}

impl<MayAdd, MayRemove> Candidates<'_, MayAdd, MayRemove>
where
    MayAdd: Fn(&Arc) -> bool,
    MayRemove: Fn(&Arc) -> bool,
{
    /// Small changes come first, so that they are the ones reported.
    pub fn list(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        self.change_acceptance(&mut edits);
        self.redirect_arcs(&mut edits);
        self.remove_arcs(&mut edits);
        self.respell_arcs(&mut edits);

        let openings = self.openings();
        self.add_arcs(&openings, &mut edits);
        if !self.is_grammar() && self.net.states < MOST_STATES {
            self.add_states(&openings, &mut edits);
        }
        edits
    }

    fn change_acceptance(&self, edits: &mut Vec<Edit>) {
        for state in 0..self.net.states {
            let arc = Arc::empty(state, END);
            if self.is_free(&arc) && (self.may_add)(&arc) {
                edits.push(Edit::adding(arc));
            }
        }
        for arc in self.removable() {
            if arc.to == END {
                edits.push(Edit::removing(arc));
            }
        }
    }

    fn redirect_arcs(&self, edits: &mut Vec<Edit>) {
        for old in self.removable() {
            // A grammar keeps its start variable, and an accepting mark has no target to change.
            let is_fixed = if self.is_grammar() {
                old.from == BEGIN
            } else {
                old.to == END
            };
            // Whether an arc is taken is the same for every state it might lead to, so 0 will do.
            if is_fixed || !(self.may_add)(&old.leading_to(0)) {
                continue;
            }
            for to in self.targets().filter(|&to| to != old.to) {
                edits.push(Edit::replacing(old, old.leading_to(to)));
            }
        }
    }

    fn remove_arcs(&self, edits: &mut Vec<Edit>) {
        let start_count = || self.net.arcs.iter().filter(|arc| arc.from == BEGIN).count();
        for arc in self.removable() {
            let is_only_start = arc.from == BEGIN && start_count() == 1;
            // Arcs to the end were offered with the changes of acceptance.
            if arc.to != END && !is_only_start {
                edits.push(Edit::removing(arc));
            }
        }
    }

    /// Inserts, replaces or deletes one symbol of an arc's word.
    fn respell_arcs(&self, edits: &mut Vec<Edit>) {
        for old in self.removable() {
            if old.from == BEGIN || self.is_accepting_mark(&old) {
                continue;
            }
            let length = old.word().len();
            for at in 0..=length {
                self.respell_span(old, at..at, edits);
                if at < length {
                    self.respell_span(old, at..at + 1, edits);
                }
            }
        }
    }

    fn respell_span(&self, old: Arc, span: Range<usize>, edits: &mut Vec<Edit>) {
        let before = &old.word()[..span.start];
        let after = &old.word()[span.end..];
        for middle in self.single_symbols().chain([EMPTY_WORD]) {
            let word = [before, middle, after].concat();
            let Some(new) = Arc::new(old.from, &word, old.to) else {
                continue;
            };
            if self.may_spell(&word) && (self.may_add)(&new) && self.is_free(&new) {
                edits.push(Edit::replacing(old, new));
            }
        }
    }

    /// The arcs that may be added, each leading to a state that is not there yet.
    fn openings(&self) -> Vec<Arc> {
        let epsilon = self.allows_epsilon().then_some(EMPTY_WORD);
        let mut openings = Vec::new();
        for from in 0..self.net.states {
            for word in self.single_symbols().chain(epsilon) {
                if let Some(arc) = Arc::new(from, word, self.new_state())
                    && (self.may_add)(&arc)
                    && self.is_free(&arc)
                {
                    openings.push(arc);
                }
            }
        }
        openings
    }

    fn add_arcs(&self, openings: &[Arc], edits: &mut Vec<Edit>) {
        for opening in openings {
            for to in self.targets() {
                let arc = opening.leading_to(to);
                let is_empty_loop = arc.word().is_empty() && arc.to == arc.from;
                if self.is_free(&arc) && !is_empty_loop {
                    edits.push(Edit::adding(arc));
                }
            }
        }
    }

    /// A new state is entered by an old arc that is turned to it, or by a new arc.
    fn add_states(&self, openings: &[Arc], edits: &mut Vec<Edit>) {
        for old in self.removable() {
            let is_redirectable = old.from == BEGIN || !self.is_accepting_mark(&old);
            if is_redirectable && (self.may_add)(&old) {
                let entry = Edit::replacing(old, old.leading_to(self.new_state()));
                self.add_states_entered_by(entry, edits);
            }
        }
        for &opening in openings {
            self.add_states_entered_by(Edit::adding(opening), edits);
        }
    }

    fn add_states_entered_by(&self, entry: Edit, edits: &mut Vec<Edit>) {
        let old_target = entry.removed.map(|old| old.to);
        let old_states = (0..self.net.states).map(Some);
        for like in [None, Some(self.new_state())].into_iter().chain(old_states) {
            for accepting in [true, false] {
                let new_state = NewState { like, accepting };
                // An exact copy changes nothing by itself, so it only prepares a further edit.
                let prepares = self.turn == Turn::NotLast && like == old_target;
                if !self.is_exact_copy(new_state) || prepares {
                    edits.push(Edit {
                        new_state: Some(new_state),
                        ..entry
                    });
                }
            }
        }
    }

    fn is_exact_copy(&self, new_state: NewState) -> bool {
        new_state.like.is_some_and(|like| {
            like != self.new_state() && self.net.is_accepting(like) == new_state.accepting
        })
    }

    fn new_state(&self) -> State {
        self.net.states
    }

    fn removable(&self) -> impl Iterator<Item = Arc> {
        self.net.arcs.iter().copied().filter(&self.may_remove)
    }

    /// Only a grammar's arcs may spell a word on their way to the end.
    fn targets(&self) -> impl Iterator<Item = State> {
        (0..self.net.states).chain(self.is_grammar().then_some(END))
    }

    fn single_symbols(&self) -> impl Iterator<Item = &[Symbol]> {
        self.alphabet.iter().map(std::slice::from_ref)
    }

    /// Whether the arc is new, and would leave a DFA deterministic.
    fn is_free(&self, arc: &Arc) -> bool {
        let is_dfa = self.net.discipline == Discipline::Deterministic;
        let clashes = |old: &Arc| old == arc || (is_dfa && arc.competes_with(old));
        !self.net.arcs.iter().any(clashes)
    }

    fn may_spell(&self, word: &[Symbol]) -> bool {
        match word.len() {
            0 => self.allows_epsilon(),
            1 => true,
            _ => self.is_grammar(),
        }
    }

    /// In a grammar, an arc to the end is a rule like any other.
    fn is_accepting_mark(&self, arc: &Arc) -> bool {
        arc.to == END && !self.is_grammar()
    }

    fn allows_epsilon(&self) -> bool {
        match self.net.discipline {
            Discipline::Deterministic => false,
            Discipline::Nondeterministic { epsilon } => epsilon,
            Discipline::Grammar => true,
        }
    }

    fn is_grammar(&self) -> bool {
        self.net.discipline == Discipline::Grammar
    }
}
