//! A complete DFA as a dense table, for computing with languages. The start state is 0.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Automaton, State};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limit, Limited, MAX_STATES};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    alphabet: Alphabet,
    next: Vec<u32>,
    accepting: Vec<bool>,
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

    /// The DFA of all values that `step` reaches from `start`, and the value behind each state.
    pub fn explore<S: Clone + Eq + Hash>(
        alphabet: &Alphabet,
        start: S,
        mut step: impl FnMut(&S, usize) -> S,
        accepts: impl Fn(&S) -> bool,
        budget: &mut Budget,
    ) -> Limited<(Self, Vec<S>)> {
        let mut state_of = FxHashMap::from_iter([(start.clone(), 0)]);
        let (mut values, mut next, mut current) = (vec![start], Vec::new(), 0);
        while current < values.len() {
            budget.spend(20 + 20 * alphabet.len())?;
            if values.len() > MAX_STATES {
                return Err(Limit::States(MAX_STATES));
            }
            for column in 0..alphabet.len() {
                next.push(
                    *state_of
                        .entry(step(&values[current], column))
                        .or_insert_with_key(|value| {
                            values.push(value.clone());
                            values.len() as u32 - 1
                        }),
                );
            }
            current += 1;
        }
        Ok((
            Self::from_table(alphabet.clone(), next, values.iter().map(accepts).collect()),
            values,
        ))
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
    pub fn walk(&self, from: State, word: &str) -> Option<State> {
        word.chars().try_fold(from, |state, symbol| {
            Some(self.next(state, self.alphabet.position(symbol)?))
        })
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
        let mut entering = vec![0usize; useful.state_count()];
        for (_, _, to) in useful.moves() {
            entering[to] += 1;
        }
        let mut free: Vec<State> = useful
            .states()
            .filter(|&state| entering[state] == 0)
            .collect();
        while let Some(state) = free.pop() {
            for &(_, to) in useful.moves_from(state) {
                entering[to] -= 1;
                if entering[to] == 0 {
                    free.push(to);
                }
            }
        }
        entering.iter().all(|&count| count == 0)
    }

    pub fn complement(mut self) -> Self {
        self.accepting
            .iter_mut()
            .for_each(|accepting| *accepting = !*accepting);
        self
    }

    /// The product with a DFA over the same alphabet, and the pair behind each state.
    pub fn product(
        &self,
        other: &Dfa,
        accepts: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<(Self, Vec<(State, State)>)> {
        debug_assert_eq!(self.alphabet, other.alphabet);
        let step = |&(left, right): &(State, State), column| {
            (self.next(left, column), other.next(right, column))
        };
        let accepts =
            |&(left, right): &(State, State)| accepts(self.accepting[left], other.accepting[right]);
        Self::explore(&self.alphabet, (0, 0), step, accepts, budget)
    }

    /// A shortest word that exactly one of two states accepts.
    pub fn separating_word(
        &self,
        first: State,
        second: State,
        budget: &mut Budget,
    ) -> Limited<Option<String>> {
        let step = |&(p, q): &(State, State), column| (self.next(p, column), self.next(q, column));
        let differ = |&(p, q): &(State, State)| self.accepting[p] != self.accepting[q];
        Ok(
            Self::explore(&self.alphabet, (first, second), step, differ, budget)?
                .0
                .shortest_word(),
        )
    }

    pub fn shortest_word(&self) -> Option<String> {
        self.shortest_word_to(|state| self.accepting[state])
    }

    /// The least word, by length and then alphabetically, that leads to a wanted state.
    pub fn shortest_word_to(&self, wanted: impl Fn(State) -> bool) -> Option<String> {
        let mut parent: Vec<Option<(State, usize)>> = vec![None; self.state_count()];
        let mut queue = std::collections::VecDeque::from([0]);
        while let Some(state) = queue.pop_front() {
            if wanted(state) {
                let steps = std::iter::successors(parent[state], |&(before, _)| parent[before]);
                let backwards: Vec<char> = steps.map(|(_, column)| self.alphabet[column]).collect();
                return Some(backwards.into_iter().rev().collect());
            }
            for column in self.columns() {
                let next = self.next(state, column);
                if next != 0 && parent[next].is_none() {
                    parent[next] = Some((state, column));
                    queue.push_back(next);
                }
            }
        }
        None
    }

    pub fn to_automaton(&self) -> Automaton {
        self.to_named(|_| String::new())
    }

    pub fn to_named(&self, name: impl Fn(State) -> String) -> Automaton {
        let mut automaton = Automaton::new(self.alphabet.clone());
        for state in self.states() {
            automaton.add_complete(
                name(state),
                self.accepting[state],
                self.columns().map(|column| self.next(state, column)),
            );
        }
        automaton.set_start(0);
        automaton
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::convert::minimise::minimal_dfa;

    properties! {
        // A DFA of n states has infinitely many words just when it has one of length n to 2n.
        fn finite_means_that_no_word_is_as_long_as_the_dfa_is_large(automaton in automata()) {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            let mut states = std::collections::BTreeSet::from([0]);
            let mut has_long_word = false;
            for length in 0..=2 * dfa.state_count() {
                has_long_word |= length >= dfa.state_count() && states.iter().any(|&state| dfa.is_accepting(state));
                states = states.iter().flat_map(|&state| [dfa.next(state, 0), dfa.next(state, 1)]).collect();
            }
            assert_eq!(dfa.is_finite(), !has_long_word);
        }
    }
}
