//! An NFA as a list of moves, and the textbook's ways to build one.

use std::collections::BTreeSet;

use super::language::Language;
use crate::theory::automaton::{Automaton, Move};
use crate::theory::grammar::{Grammar, Item};
use crate::theory::regex::{Regex, Shape};
use crate::theory::symbol::Symbol;

pub type Set = BTreeSet<usize>;

/// Gives the language for which a symbol stands, if it stands for one.
type Substitution<'a> = &'a dyn Fn(Symbol) -> Option<Nfa>;

#[derive(Clone, Default)]
pub struct Nfa {
    pub size: usize,
    pub moves: Vec<Move>,
    pub starts: Set,
    pub ends: Set,
}

impl Nfa {
    /// So many states, with one start, one end and no moves.
    pub fn without_moves(size: usize, start: usize, end: usize) -> Self {
        Self {
            size,
            moves: Vec::new(),
            starts: Set::from([start]),
            ends: Set::from([end]),
        }
    }

    pub fn of_automaton(automaton: &Automaton) -> Self {
        let ends = automaton
            .states()
            .filter(|&state| automaton.is_accepting(state));
        Self {
            size: automaton.state_count(),
            moves: automaton.moves().collect(),
            starts: automaton.starts().iter().copied().collect(),
            ends: ends.collect(),
        }
    }

    /// The language's own DFA, begun at `start`.
    pub fn of_residual(language: &Language, start: usize) -> Self {
        let mut nfa = Self {
            size: language.size(),
            starts: Set::from([start]),
            ..Self::default()
        };
        for state in 0..language.size() {
            for &symbol in language.symbols() {
                nfa.add_move(state, Some(symbol), language.step(state, symbol));
            }
            if language.accepts_at(state) {
                nfa.ends.insert(state);
            }
        }
        nfa
    }

    pub fn of_regex(regex: &Regex) -> Self {
        Self::of_regex_with(regex, &|_| None)
    }

    pub fn of_regex_with(regex: &Regex, substitution: Substitution) -> Self {
        let mut nfa = Self::without_moves(2, 0, 1);
        nfa.add_regex(0, regex, 1, substitution);
        nfa
    }

    /// `None` unless every rule has its variable on the same side.
    pub fn of_grammar(grammar: &Grammar) -> Option<Self> {
        if let Some(nfa) = Self::of_right_linear(grammar) {
            return Some(nfa);
        }
        let mut mirrored = grammar.clone();
        for rule in &mut mirrored.rules {
            rule.right.reverse();
        }
        Some(Self::of_right_linear(&mirrored)?.reversed())
    }

    /// Each variable is a state, and one more state is the end.
    fn of_right_linear(grammar: &Grammar) -> Option<Self> {
        let end = grammar.variables.len();
        let mut nfa = Self::without_moves(end + 1, 0, end);
        for rule in &grammar.rules {
            let (items, to) = match &rule.right[..] {
                [items @ .., Item::Variable(last)] => (items, *last),
                items => (items, end),
            };
            let word: Option<Vec<Symbol>> = items.iter().map(|item| item.terminal()).collect();
            nfa.add_word(rule.left, &word?, to);
        }
        Some(nfa)
    }

    pub fn add_state(&mut self) -> usize {
        self.size += 1;
        self.size - 1
    }

    pub fn add_move(&mut self, from: usize, label: Option<Symbol>, to: usize) {
        self.moves.push(Move { from, label, to });
    }

    pub fn add_word(&mut self, mut from: usize, word: &[Symbol], to: usize) {
        for &symbol in word {
            let next = self.add_state();
            self.add_move(from, Some(symbol), next);
            from = next;
        }
        self.add_move(from, None, to);
    }

    fn add_regex(&mut self, from: usize, regex: &Regex, to: usize, substitution: Substitution) {
        match regex.shape() {
            Shape::Empty => {}
            Shape::Epsilon => self.add_move(from, None, to),
            Shape::Symbol(symbol) => match substitution(*symbol) {
                None => self.add_move(from, Some(*symbol), to),
                Some(inner) => self.add_copy(from, &inner, to),
            },
            Shape::Union(parts) => {
                for part in parts {
                    self.add_regex(from, part, to, substitution);
                }
            }
            Shape::Concat(parts) => {
                let mut at = from;
                for part in parts {
                    let next = self.add_state();
                    self.add_regex(at, part, next, substitution);
                    at = next;
                }
                self.add_move(at, None, to);
            }
            Shape::Star(body) => {
                // The loop needs a state of its own, as other parts share `from` and `to`.
                let hub = self.add_state();
                self.add_move(from, None, hub);
                self.add_move(hub, None, to);
                self.add_regex(hub, body, hub, substitution);
            }
            Shape::Repeat { body, least, most } => {
                self.add_regex(from, &written_out(body, *least, *most), to, substitution);
            }
        }
    }

    fn add_copy(&mut self, from: usize, inner: &Nfa, to: usize) {
        let offset = self.size;
        self.size += inner.size;
        for own in &inner.moves {
            self.add_move(offset + own.from, own.label, offset + own.to);
        }
        for start in &inner.starts {
            self.add_move(from, None, offset + start);
        }
        for end in &inner.ends {
            self.add_move(offset + end, None, to);
        }
    }

    pub fn reversed(&self) -> Self {
        let mut reversed = self.between(self.ends.clone(), self.starts.clone());
        for Move { from, to, .. } in &mut reversed.moves {
            std::mem::swap(from, to);
        }
        reversed
    }

    pub fn between(&self, starts: Set, ends: Set) -> Self {
        Self {
            starts,
            ends,
            ..self.clone()
        }
    }

    pub fn moved(&self, set: &Set, label: Option<Symbol>) -> Set {
        self.moves
            .iter()
            .filter(|own| own.label == label && set.contains(&own.from))
            .map(|own| own.to)
            .collect()
    }

    pub fn closed(&self, mut set: Set) -> Set {
        loop {
            let more = self.moved(&set, None);
            if more.is_subset(&set) {
                return set;
            }
            set.extend(more);
        }
    }

    pub fn start_set(&self) -> Set {
        self.closed(self.starts.clone())
    }

    pub fn step(&self, set: &Set, symbol: Symbol) -> Set {
        self.closed(self.moved(set, Some(symbol)))
    }

    pub fn is_final(&self, set: &Set) -> bool {
        !set.is_disjoint(&self.ends)
    }

    pub fn language(&self, symbols: &[Symbol]) -> Language {
        Language::of(
            symbols,
            self.start_set(),
            |set, symbol| self.step(set, symbol),
            |set| self.is_final(set),
        )
    }
}

/// A repetition as a concatenation: `R{2,3}` is `RR(R|ε)`, and `R{2,}` is `RRR*`.
fn written_out(body: &Regex, least: usize, most: Option<usize>) -> Regex {
    let mut parts = vec![body.clone(); least];
    match most {
        None => parts.push(body.clone().star()),
        Some(most) => parts.resize(most, Regex::union([body.clone(), Regex::epsilon()])),
    }
    Regex::concat(parts)
}
