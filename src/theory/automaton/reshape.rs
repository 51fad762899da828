//! Simple changes to a whole automaton: renaming, reversing, completing and trimming it.

use super::{Arrow, Automaton, Move, Row, State};
use crate::theory::alphabet::Alphabet;

impl Automaton {
    /// The same automaton with more symbols in its alphabet.
    pub fn over(mut self, alphabet: &Alphabet) -> Self {
        if self.alphabet != *alphabet {
            self.alphabet = self.alphabet.union(alphabet);
        }
        self
    }

    /// The same automaton with states called q0, q1, …
    pub fn numbered(mut self) -> Self {
        for row in &mut self.rows {
            row.name.clear();
        }
        self
    }

    /// The same moves from other start states.
    pub fn starting_at(&self, starts: &[State]) -> Self {
        Self {
            starts: starts.to_vec(),
            ..self.clone()
        }
    }

    /// Every arrow turned round, and start and accepting states exchanged.
    pub fn reversed(&self) -> Self {
        let mut rows = Vec::with_capacity(self.state_count());
        for (state, row) in self.rows.iter().enumerate() {
            rows.push(Row {
                name: row.name.clone(),
                accepting: self.is_start(state),
                moves: Vec::new(),
            });
        }
        for Move { from, label, to } in self.moves() {
            rows[to].moves.push(Arrow { label, to: from });
        }
        for row in &mut rows {
            row.moves.sort_unstable();
        }
        Self {
            alphabet: self.alphabet.clone(),
            starts: self.accepting_states(),
            rows,
        }
    }

    /// Sends every missing move to a new dead state.
    pub fn complete(&mut self) {
        if self.missing_move().is_none() {
            return;
        }
        // The dead state is among the states below, which gives it its loops.
        let dead = self.add_fresh("dead");
        for state in self.states() {
            for column in 0..self.alphabet.len() {
                let label = Some(self.alphabet[column]);
                if !self.has_move(state, label) {
                    self.add_move(state, label, dead);
                }
            }
        }
    }

    /// Adds a start state with ε-moves unless there is exactly one already.
    pub fn with_one_start(mut self) -> Self {
        if self.starts.len() != 1 {
            let start = self.add_fresh("s");
            let old_starts = std::mem::replace(&mut self.starts, vec![start]);
            for old in old_starts {
                self.add_move(start, None, old);
            }
        }
        self
    }

    /// Which states a start state can reach.
    pub fn reachable(&self) -> Vec<bool> {
        let mut seen = vec![false; self.state_count()];
        let mut todo = self.starts.clone();
        while let Some(state) = todo.pop() {
            if !seen[state] {
                seen[state] = true;
                todo.extend(self.moves_from(state).iter().map(|arrow| arrow.to));
            }
        }
        seen
    }

    /// Which states can reach an accepting state.
    pub fn alive(&self) -> Vec<bool> {
        self.reversed().reachable()
    }

    /// Only the start states and those that some accepted word passes through.
    pub fn trimmed(&self) -> Self {
        let reachable = self.reachable();
        let alive = self.alive();
        self.keeping(|state| self.is_start(state) || (reachable[state] && alive[state]))
    }

    /// The states that `keep` chooses and the moves between them. Each keeps its name, even one
    /// that was only its number.
    pub fn keeping(&self, keep: impl Fn(State) -> bool) -> Self {
        let mut kept = Self::new(self.alphabet.clone());
        let mut renumbered: Vec<Option<State>> = vec![None; self.state_count()];
        for old in self.states().filter(|&old| keep(old)) {
            renumbered[old] = Some(kept.add_named(self.name(old)));
        }

        // States keep their order, so the moves and the starts are still sorted.
        for old in self.states() {
            let Some(new) = renumbered[old] else {
                continue;
            };
            let row = &mut kept.rows[new];
            row.accepting = self.is_accepting(old);
            for &Arrow { label, to } in self.moves_from(old) {
                if let Some(to) = renumbered[to] {
                    row.moves.push(Arrow { label, to });
                }
            }
        }
        kept.starts = self
            .starts
            .iter()
            .filter_map(|&start| renumbered[start])
            .collect();
        kept
    }
}
