//! A regular language as its minimal DFA, and the search and refinement that build it.

use std::collections::BTreeMap;

use crate::theory::symbol::Symbol;

/// A minimal DFA numbered breadth first, so equal languages are equal values. State 0 is the start.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Language {
    symbols: Vec<Symbol>,
    next: Vec<Vec<usize>>,
    accepting: Vec<bool>,
}

impl Language {
    /// The language of a DFA whose states are values of any type.
    pub fn of<S: Clone + Ord>(
        symbols: &[Symbol],
        start: S,
        step: impl Fn(&S, Symbol) -> S,
        accepts: impl Fn(&S) -> bool,
    ) -> Self {
        let dfa = explore(symbols, start, step);
        let accepting: Vec<bool> = dfa.states.iter().map(accepts).collect();
        let representative = rounds(&dfa.next, &accepting).pop().unwrap();

        let minimal = explore(symbols, 0, |&state, symbol| {
            let column = column(symbols, symbol).unwrap();
            representative[dfa.next[state][column]]
        });
        let accepting = minimal.states.iter().map(|&state| accepting[state]);
        Self {
            symbols: symbols.to_vec(),
            next: minimal.next,
            accepting: accepting.collect(),
        }
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub fn size(&self) -> usize {
        self.next.len()
    }

    pub fn step(&self, state: usize, symbol: Symbol) -> usize {
        self.next[state][column(&self.symbols, symbol).unwrap()]
    }

    /// `None` if the word has a symbol from outside the alphabet.
    pub fn state_after(&self, word: &[Symbol]) -> Option<usize> {
        let mut state = 0;
        for &symbol in word {
            state = self.next[state][column(&self.symbols, symbol)?];
        }
        Some(state)
    }

    pub fn accepts_at(&self, state: usize) -> bool {
        self.accepting[state]
    }

    pub fn holds(&self, word: &[Symbol]) -> bool {
        self.state_after(word)
            .is_some_and(|state| self.accepting[state])
    }

    /// A minimal DFA has at most one dead state, so all its moves are loops.
    fn is_dead(&self, state: usize) -> bool {
        !self.accepting[state] && self.next[state].iter().all(|&to| to == state)
    }

    pub fn live_states(&self) -> Vec<usize> {
        (0..self.size())
            .filter(|&state| !self.is_dead(state))
            .collect()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        let difference = self.combined(other, |in_self, in_other| in_self && !in_other);
        difference.is_dead(0)
    }

    /// The product. `keeps` is told whether a word is in this language, and in the other.
    pub fn combined(&self, other: &Self, keeps: impl Fn(bool, bool) -> bool) -> Self {
        Self::of(
            &self.symbols,
            (0, 0),
            |&(p, q), symbol| (self.step(p, symbol), other.step(q, symbol)),
            |&(p, q)| keeps(self.accepting[p], other.accepting[q]),
        )
    }
}

fn column(symbols: &[Symbol], symbol: Symbol) -> Option<usize> {
    symbols.iter().position(|&own| own == symbol)
}

struct Explored<S> {
    /// In breadth-first order.
    states: Vec<S>,
    /// For each state and symbol, a place in `states`.
    next: Vec<Vec<usize>>,
}

fn explore<S: Clone + Ord>(
    symbols: &[Symbol],
    start: S,
    step: impl Fn(&S, Symbol) -> S,
) -> Explored<S> {
    let mut numbers = BTreeMap::from([(start.clone(), 0)]);
    let mut states = vec![start];
    let mut next = Vec::new();
    while let Some(state) = states.get(next.len()).cloned() {
        let mut row = Vec::new();
        for &symbol in symbols {
            let target = step(&state, symbol);
            let number = *numbers.entry(target.clone()).or_insert(states.len());
            if number == states.len() {
                states.push(target);
            }
            row.push(number);
        }
        next.push(row);
    }
    Explored { states, next }
}

/// Every value that `step` reaches, breadth first.
pub fn reachable<S: Clone + Ord>(
    symbols: &[Symbol],
    start: S,
    step: impl Fn(&S, Symbol) -> S,
) -> Vec<S> {
    explore(symbols, start, step).states
}

/// The same grouping, with each group named by its first member.
pub fn grouped<K: Ord>(keys: impl IntoIterator<Item = K>) -> Vec<usize> {
    let mut firsts = BTreeMap::new();
    let mut groups = Vec::new();
    for (index, key) in keys.into_iter().enumerate() {
        groups.push(*firsts.entry(key).or_insert(index));
    }
    groups
}

/// Moore's rounds, up to the first that the next would not change.
pub fn rounds(next: &[Vec<usize>], accepting: &[bool]) -> Vec<Vec<usize>> {
    let mut rounds = vec![grouped(accepting)];
    loop {
        let last = rounds.last().unwrap();
        let signature = |state: usize| {
            let target_groups: Vec<usize> = next[state].iter().map(|&to| last[to]).collect();
            (last[state], target_groups)
        };
        let refined = grouped((0..next.len()).map(signature));
        if refined == *last {
            return rounds;
        }
        rounds.push(refined);
    }
}
