//! One change to a net, and how it is made.

use super::net::{Arc, END, Net};
use crate::theory::automaton::State;
use crate::theory::symbol::Symbol;

#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub removed: Option<Arc>,
    pub added: Option<Arc>,
    /// The state that `added` leads to, if the edit creates it.
    pub new_state: Option<NewState>,
}

#[derive(Clone, Copy, Debug)]
pub struct NewState {
    /// It moves as this state does; as itself, it stays put on every symbol.
    pub like: Option<State>,
    pub accepting: bool,
}

impl Edit {
    pub(super) fn adding(arc: Arc) -> Self {
        Self {
            removed: None,
            added: Some(arc),
            new_state: None,
        }
    }

    pub(super) fn removing(arc: Arc) -> Self {
        Self {
            removed: Some(arc),
            added: None,
            new_state: None,
        }
    }

    pub(super) fn replacing(old: Arc, new: Arc) -> Self {
        Self {
            removed: Some(old),
            added: Some(new),
            new_state: None,
        }
    }
}

impl Net {
    /// Overwrites this net, so that one allocation serves for all the edits that are tried.
    pub(super) fn become_edited(&mut self, original: &Net, edit: &Edit, alphabet: &[Symbol]) {
        self.arcs.clone_from(&original.arcs);
        self.states = original.states;

        let index_of = |removed: Arc| self.arcs.iter().position(|arc| *arc == removed);
        match (edit.removed.and_then(index_of), edit.added) {
            (Some(index), Some(added)) => self.arcs[index] = added,
            (Some(index), None) => {
                self.arcs.remove(index);
            }
            (None, added) => self.arcs.extend(added),
        }
        if let Some(new_state) = edit.new_state {
            self.add_state(new_state, original, alphabet);
        }
    }

    fn add_state(&mut self, new_state: NewState, original: &Net, alphabet: &[Symbol]) {
        let new = self.states;
        self.states += 1;

        for arc in &original.arcs {
            if new_state.like == Some(arc.from) && arc.to != END {
                self.arcs.push(arc.leaving(new));
            }
        }
        if new_state.like == Some(new) {
            for &symbol in alphabet {
                self.arcs.extend(Arc::new(new, &[symbol], new));
            }
        }
        if new_state.accepting {
            self.arcs.push(Arc::empty(new, END));
        }
    }
}
