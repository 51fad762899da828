//! Following a word through an automaton, by the set of all states that it can be in.

use rustc_hash::FxHashSet;

use super::{Automaton, State, StateSet};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;

/// Reading a symbol costs a fixed part, and a part for each state that the automaton is in.
const STEPS_PER_SYMBOL: usize = 10;
const STEPS_PER_CURRENT_STATE: usize = 8;

impl Automaton {
    /// `states` and all that ε-moves reach from them.
    pub fn closure(&self, states: impl IntoIterator<Item = State>) -> StateSet {
        let mut seen = FxHashSet::default();
        let mut found = StateSet::new();
        for state in states {
            if seen.insert(state) {
                found.push(state);
            }
        }

        let mut next = 0;
        while let Some(&state) = found.get(next) {
            for to in self.targets(state, None) {
                if seen.insert(to) {
                    found.push(to);
                }
            }
            next += 1;
        }
        found.sort_unstable();
        found
    }

    pub fn initial(&self) -> StateSet {
        self.closure(self.starts.iter().copied())
    }

    /// Where one move on `symbol` leads, before any ε-move.
    pub fn moved(&self, states: &[State], symbol: Symbol) -> StateSet {
        let mut found = StateSet::new();
        for &state in states {
            found.extend(self.targets(state, Some(symbol)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    pub fn step(&self, states: &[State], symbol: Symbol) -> StateSet {
        self.closure(self.moved(states, symbol))
    }

    pub fn after(&self, word: &[Symbol]) -> StateSet {
        let mut states = self.initial();
        for &symbol in word {
            states = self.step(&states, symbol);
        }
        states
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.any_accepting(&self.after(word))
    }

    /// The states before the first symbol and after each one.
    pub fn run(&self, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<StateSet>> {
        let mut run = vec![self.initial()];
        for (index, &symbol) in word.iter().enumerate() {
            let current = &run[index];
            budget.spend(STEPS_PER_SYMBOL + STEPS_PER_CURRENT_STATE * current.len())?;
            run.push(self.step(current, symbol));
        }
        Ok(run)
    }
}
