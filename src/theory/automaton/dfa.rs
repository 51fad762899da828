//! A complete DFA as a dense table, for computing with languages. The start state is 0.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Arrow, Automaton, Move, State};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limit, Limited, MAX_STATES};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// What exploring is charged for a state, and for each of its moves, which looks a value up.
const STEPS_PER_STATE: usize = 20;
const STEPS_PER_MOVE: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    alphabet: Alphabet,
    next: Vec<u32>,
    accepting: Vec<bool>,
}

/// A DFA whose states stand for values.
pub struct Explored<S> {
    pub dfa: Dfa,
    /// The value behind each state.
    pub values: Vec<S>,
}

/// A state of a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatePair {
    pub left: State,
    pub right: State,
}

/// The move by which a search first came to a state.
#[derive(Clone, Copy)]
struct Arrival {
    from: State,
    column: usize,
}

impl Dfa {
    /// `next` holds one row for each state, with one column for each symbol.
    pub fn from_table(alphabet: Alphabet, next: Vec<u32>, accepting: Vec<bool>) -> Self {
        debug_assert_eq!(next.len(), accepting.len() * alphabet.len());
        Self {
            alphabet,
            next,
            accepting,
        }
    }

    /// The DFA of all values that `step` reaches from `start`, numbered breadth first.
    pub fn explore<S: Clone + Eq + Hash>(
        alphabet: &Alphabet,
        start: S,
        mut step: impl FnMut(&S, usize) -> S,
        accepts: impl Fn(&S) -> bool,
        budget: &mut Budget,
    ) -> Limited<Explored<S>> {
        let mut state_of = FxHashMap::from_iter([(start.clone(), 0)]);
        let mut values = vec![start];
        let mut next = Vec::new();
        let mut current = 0;
        while current < values.len() {
            budget.spend(STEPS_PER_STATE + STEPS_PER_MOVE * alphabet.len())?;
            if values.len() > MAX_STATES {
                return Err(Limit::States(MAX_STATES));
            }
            for column in 0..alphabet.len() {
                let reached = step(&values[current], column);
                let target = match state_of.entry(reached) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        let state = values.len() as u32;
                        values.push(new.key().clone());
                        *new.insert(state)
                    }
                };
                next.push(target);
            }
            current += 1;
        }

        let accepting = values.iter().map(accepts).collect();
        let dfa = Self::from_table(alphabet.clone(), next, accepting);
        Ok(Explored { dfa, values })
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> std::ops::Range<State> {
        0..self.state_count()
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.alphabet.len()
    }

    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state]
    }

    #[inline]
    pub fn next(&self, state: State, column: usize) -> State {
        self.next[state * self.alphabet.len() + column] as State
    }

    /// `None` if the word has a symbol outside the alphabet.
    pub fn walk(&self, from: State, word: &[Symbol]) -> Option<State> {
        let mut state = from;
        for &symbol in word {
            state = self.next(state, self.alphabet.position(symbol)?);
        }
        Some(state)
    }

    /// A state that rejects and is never left. In a minimal DFA, the only one with no future.
    pub fn is_trap(&self, state: State) -> bool {
        !self.accepting[state]
            && self
                .columns()
                .all(|column| self.next(state, column) == state)
    }

    /// Whether it accepts only finitely many words: no loop lies on a way to an accepting state.
    pub fn is_finite(&self) -> bool {
        let automaton = self.to_automaton();
        let is_reached = automaton.reachable();
        let is_alive = automaton.alive();
        let useful = automaton.keeping(|state| is_reached[state] && is_alive[state]);

        // Kahn's algorithm: take away states that no move enters. Only a loop can stop that.
        let mut entering = vec![0usize; useful.state_count()];
        for Move { to, .. } in useful.moves() {
            entering[to] += 1;
        }
        let mut free: Vec<State> = useful
            .states()
            .filter(|&state| entering[state] == 0)
            .collect();
        while let Some(state) = free.pop() {
            for &Arrow { to, .. } in useful.moves_from(state) {
                entering[to] -= 1;
                if entering[to] == 0 {
                    free.push(to);
                }
            }
        }
        entering.iter().all(|&count| count == 0)
    }

    pub fn complement(mut self) -> Self {
        for accepting in &mut self.accepting {
            *accepting = !*accepting;
        }
        self
    }

    /// The product with a DFA over the same alphabet.
    pub fn product(
        &self,
        other: &Dfa,
        accepts: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<Explored<StatePair>> {
        debug_assert_eq!(self.alphabet, other.alphabet);
        let start = StatePair { left: 0, right: 0 };
        self.product_from(start, other, accepts, budget)
    }

    fn product_from(
        &self,
        start: StatePair,
        other: &Dfa,
        accepts: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<Explored<StatePair>> {
        let step = |pair: &StatePair, column| StatePair {
            left: self.next(pair.left, column),
            right: other.next(pair.right, column),
        };
        let accepts =
            |pair: &StatePair| accepts(self.accepting[pair.left], other.accepting[pair.right]);
        Self::explore(&self.alphabet, start, step, accepts, budget)
    }

    /// A shortest word that exactly one of two states accepts.
    pub fn separating_word(
        &self,
        first: State,
        second: State,
        budget: &mut Budget,
    ) -> Limited<Option<Word>> {
        let start = StatePair {
            left: first,
            right: second,
        };
        let differing = self.product_from(start, self, |left, right| left != right, budget)?;
        Ok(differing.dfa.shortest_word())
    }

    pub fn shortest_word(&self) -> Option<Word> {
        self.shortest_word_to(|state| self.accepting[state])
    }

    /// The least word, by length and then alphabetically, that leads to a wanted state.
    pub fn shortest_word_to(&self, wanted: impl Fn(State) -> bool) -> Option<Word> {
        let mut arrivals: Vec<Option<Arrival>> = vec![None; self.state_count()];
        let mut queue = VecDeque::from([0]);
        while let Some(state) = queue.pop_front() {
            if wanted(state) {
                return Some(self.word_to(state, &arrivals));
            }
            for column in self.columns() {
                let next = self.next(state, column);
                // The start never gets an arrival, since that is where the way back ends.
                if next != 0 && arrivals[next].is_none() {
                    arrivals[next] = Some(Arrival {
                        from: state,
                        column,
                    });
                    queue.push_back(next);
                }
            }
        }
        None
    }

    fn word_to(&self, mut state: State, arrivals: &[Option<Arrival>]) -> Word {
        let mut backwards = Word::default();
        while let Some(Arrival { from, column }) = arrivals[state] {
            backwards.push(self.alphabet[column]);
            state = from;
        }
        backwards.reversed()
    }

    pub fn to_automaton(&self) -> Automaton {
        self.to_named(|_| String::new())
    }

    pub fn to_named(&self, name: impl Fn(State) -> String) -> Automaton {
        let mut automaton = Automaton::new(self.alphabet.clone());
        for state in self.states() {
            let targets = self.columns().map(|column| self.next(state, column));
            automaton.add_complete(name(state), targets);
            if self.accepting[state] {
                automaton.make_accepting(state);
            }
        }
        automaton.set_start(0);
        automaton
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::automata;
    use crate::theory::convert::minimise::minimal_dfa;

    // A DFA of n states has infinitely many words just when it has one of length n to 2n.
    #[test]
    fn finite_means_that_no_word_is_as_long_as_the_dfa_is_large() {
        for_all(automata(), |automaton| {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            let successors = |&state: &State| [dfa.next(state, 0), dfa.next(state, 1)];
            let mut states = BTreeSet::from([0]);
            let mut has_long_word = false;
            for length in 0..=2 * dfa.state_count() {
                let has_word = states.iter().any(|&state| dfa.is_accepting(state));
                has_long_word |= has_word && length >= dfa.state_count();
                states = states.iter().flat_map(successors).collect();
            }
            assert_eq!(dfa.is_finite(), !has_long_word);
        });
    }
}
