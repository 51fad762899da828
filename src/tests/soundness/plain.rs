//! Regular languages and grammars straight from their definitions. It borrows the data types, and no algorithm.

use std::collections::{BTreeMap, BTreeSet};

use crate::theory::automaton::Automaton;
use crate::theory::grammar::{Grammar, Item};
use crate::theory::regex::{Regex, Shape};

pub type Set = BTreeSet<usize>;

#[derive(Clone, Default)]
pub struct Nfa {
    pub size: usize,
    pub moves: Vec<(usize, Option<char>, usize)>,
    pub starts: Set,
    pub ends: Set,
}

/// A minimal DFA numbered breadth first, so equal languages are equal values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Language {
    symbols: Vec<char>,
    next: Vec<Vec<usize>>,
    accepting: Vec<bool>,
}

impl Nfa {
    pub fn of_automaton(automaton: &Automaton) -> Self {
        Self {
            size: automaton.state_count(),
            moves: automaton.moves().collect(),
            starts: automaton.starts().iter().copied().collect(),
            ends: automaton
                .states()
                .filter(|&state| automaton.is_accepting(state))
                .collect(),
        }
    }

    pub fn of_regex(regex: &Regex) -> Self {
        Self::of_regex_with(regex, &|_| None)
    }

    /// `image` gives the language for which a symbol stands, if it stands for one.
    pub fn of_regex_with(regex: &Regex, image: &dyn Fn(char) -> Option<Nfa>) -> Self {
        let mut nfa = Self {
            size: 2,
            starts: Set::from([0]),
            ends: Set::from([1]),
            ..Self::default()
        };
        nfa.add_regex(regex, 0, 1, image);
        nfa
    }

    /// `None` unless every rule has its variable on the same side.
    pub fn of_grammar(grammar: &Grammar) -> Option<Self> {
        let right_linear = |rights: Vec<(usize, Vec<Item>)>| {
            let end = grammar.variables.len();
            let mut nfa = Self {
                size: end + 1,
                starts: Set::from([0]),
                ends: Set::from([end]),
                ..Self::default()
            };
            for (left, mut right) in rights {
                let to = right
                    .pop_if(|item| item.variable().is_some())
                    .and_then(Item::variable)
                    .unwrap_or(end);
                nfa.add_word(
                    left,
                    &right
                        .iter()
                        .map(|item| item.terminal())
                        .collect::<Option<String>>()?,
                    to,
                );
            }
            Some(nfa)
        };
        let rules = || grammar.rules.iter();
        right_linear(
            rules()
                .map(|rule| (rule.left, rule.right.clone()))
                .collect(),
        )
        .or_else(|| {
            let mirrored =
                rules().map(|rule| (rule.left, rule.right.iter().rev().copied().collect()));
            Some(right_linear(mirrored.collect())?.reversed())
        })
    }

    pub fn fresh(&mut self) -> usize {
        self.size += 1;
        self.size - 1
    }

    pub fn add_word(&mut self, mut from: usize, word: &str, to: usize) {
        for symbol in word.chars() {
            let next = self.fresh();
            self.moves.push((from, Some(symbol), next));
            from = next;
        }
        self.moves.push((from, None, to));
    }

    fn add_regex(
        &mut self,
        regex: &Regex,
        from: usize,
        to: usize,
        image: &dyn Fn(char) -> Option<Nfa>,
    ) {
        match regex.shape() {
            Shape::Empty => {}
            Shape::Epsilon => self.moves.push((from, None, to)),
            Shape::Symbol(symbol) => match image(*symbol) {
                None => self.moves.push((from, Some(*symbol), to)),
                Some(inner) => {
                    let base = self.size;
                    self.size += inner.size;
                    self.moves.extend(
                        inner
                            .moves
                            .iter()
                            .map(|&(p, label, q)| (base + p, label, base + q)),
                    );
                    self.moves
                        .extend(inner.starts.iter().map(|start| (from, None, base + start)));
                    self.moves
                        .extend(inner.ends.iter().map(|end| (base + end, None, to)));
                }
            },
            Shape::Union(parts) => parts
                .iter()
                .for_each(|part| self.add_regex(part, from, to, image)),
            Shape::Concat(parts) => {
                let mut at = from;
                for part in parts {
                    let next = self.fresh();
                    self.add_regex(part, at, next, image);
                    at = next;
                }
                self.moves.push((at, None, to));
            }
            Shape::Star(body) => {
                let hub = self.fresh();
                self.moves.extend([(from, None, hub), (hub, None, to)]);
                self.add_regex(body, hub, hub, image);
            }
            Shape::Repeat(body, least, most) => {
                let mut parts = vec![body.clone(); *least];
                match most {
                    None => parts.push(body.clone().star()),
                    Some(most) => {
                        parts.resize(*most, Regex::union([body.clone(), Regex::epsilon()]))
                    }
                }
                self.add_regex(&Regex::concat(parts), from, to, image);
            }
        }
    }

    pub fn reversed(&self) -> Self {
        let moves = self
            .moves
            .iter()
            .map(|&(from, label, to)| (to, label, from))
            .collect();
        Self {
            size: self.size,
            moves,
            starts: self.ends.clone(),
            ends: self.starts.clone(),
        }
    }

    pub fn between(&self, starts: Set, ends: Set) -> Self {
        Self {
            starts,
            ends,
            ..self.clone()
        }
    }

    pub fn moved(&self, set: &Set, label: Option<char>) -> Set {
        self.moves
            .iter()
            .filter(|(from, own, _)| *own == label && set.contains(from))
            .map(|edge| edge.2)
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

    pub fn first(&self) -> Set {
        self.closed(self.starts.clone())
    }

    pub fn step(&self, set: &Set, symbol: char) -> Set {
        self.closed(self.moved(set, Some(symbol)))
    }

    pub fn is_final(&self, set: &Set) -> bool {
        !set.is_disjoint(&self.ends)
    }

    pub fn language(&self, symbols: &[char]) -> Language {
        Language::of(
            symbols,
            self.first(),
            |set, symbol| self.step(set, symbol),
            |set| self.is_final(set),
        )
    }
}

/// Every value that `step` reaches, breadth first, with the row of each.
pub fn explore<S: Clone + Ord>(
    symbols: &[char],
    start: S,
    step: impl Fn(&S, char) -> S,
) -> (Vec<S>, Vec<Vec<usize>>) {
    let mut numbers = BTreeMap::from([(start.clone(), 0)]);
    let (mut values, mut rows) = (vec![start], Vec::new());
    while let Some(value) = values.get(rows.len()).cloned() {
        let mut row = Vec::new();
        for &symbol in symbols {
            let next = step(&value, symbol);
            row.push(*numbers.entry(next.clone()).or_insert_with(|| {
                values.push(next);
                values.len() - 1
            }));
        }
        rows.push(row);
    }
    (values, rows)
}

/// The same grouping, with each group named by its first member.
pub fn grouped<K: Ord>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut firsts = BTreeMap::new();
    keys.enumerate()
        .map(|(index, key)| *firsts.entry(key).or_insert(index))
        .collect()
}

/// Moore's rounds, up to the first that the next would not change.
pub fn rounds(next: &[Vec<usize>], accepting: &[bool]) -> Vec<Vec<usize>> {
    let mut rounds = vec![grouped(accepting.iter())];
    loop {
        let last = rounds.last().unwrap();
        let keys = next
            .iter()
            .zip(last)
            .map(|(row, own)| (own, row.iter().map(|&to| last[to]).collect::<Vec<_>>()));
        let refined = grouped(keys);
        if refined == *last {
            return rounds;
        }
        rounds.push(refined);
    }
}

impl Language {
    pub fn of<S: Clone + Ord>(
        symbols: &[char],
        start: S,
        step: impl Fn(&S, char) -> S,
        accepts: impl Fn(&S) -> bool,
    ) -> Self {
        let (values, rows) = explore(symbols, start, step);
        let accepting: Vec<bool> = values.iter().map(accepts).collect();
        let class = rounds(&rows, &accepting).pop().unwrap();
        let column = |symbol| symbols.iter().position(|&own| own == symbol).unwrap();
        let (kept, next) = explore(symbols, 0, |&state, symbol| {
            class[rows[state][column(symbol)]]
        });
        Self {
            symbols: symbols.to_vec(),
            next,
            accepting: kept.iter().map(|&state| accepting[state]).collect(),
        }
    }

    pub fn walk(&self, from: usize, word: &str) -> Option<usize> {
        word.chars().try_fold(from, |state, symbol| {
            Some(self.next[state][self.symbols.iter().position(|&own| own == symbol)?])
        })
    }

    pub fn accepts_at(&self, state: usize) -> bool {
        self.accepting[state]
    }

    pub fn holds(&self, word: &str) -> bool {
        self.walk(0, word)
            .is_some_and(|state| self.accepting[state])
    }

    pub fn is_dead(&self, state: usize) -> bool {
        !self.accepting[state] && self.next[state].iter().all(|&to| to == state)
    }

    pub fn size(&self) -> usize {
        self.next.len()
    }

    pub fn live_states(&self) -> Vec<usize> {
        (0..self.size())
            .filter(|&state| !self.is_dead(state))
            .collect()
    }

    pub fn combined(&self, other: &Self, keeps: impl Fn(bool, bool) -> bool) -> Self {
        let step = |&(p, q): &(usize, usize), symbol: char| {
            (
                self.walk(p, &symbol.to_string()).unwrap(),
                other.walk(q, &symbol.to_string()).unwrap(),
            )
        };
        Self::of(&self.symbols, (0, 0), step, |&(p, q)| {
            keeps(self.accepting[p], other.accepting[q])
        })
    }

    pub fn nfa_from(&self, start: usize) -> Nfa {
        let rows = self.next.iter().enumerate();
        Nfa {
            size: self.size(),
            moves: rows
                .flat_map(|(from, row)| {
                    self.symbols
                        .iter()
                        .zip(row)
                        .map(move |(&symbol, &to)| (from, Some(symbol), to))
                })
                .collect(),
            starts: Set::from([start]),
            ends: (0..self.size())
                .filter(|&state| self.accepting[state])
                .collect(),
        }
    }
}

pub fn words_up_to(symbols: &[char], longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    for index in 0.. {
        let Some(word) = words
            .get(index)
            .filter(|word| word.chars().count() < longest)
            .cloned()
        else {
            break;
        };
        words.extend(symbols.iter().map(|symbol| format!("{word}{symbol}")));
    }
    words
}

/// By applying the rules until nothing new is derived.
pub fn derived_up_to(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    let mut words = vec![BTreeSet::<String>::new(); grammar.variables.len()];
    loop {
        let before = words.clone();
        for rule in &grammar.rules {
            let mut so_far = BTreeSet::from([String::new()]);
            for item in &rule.right {
                let own = item.terminal().map_or_else(
                    || words[item.variable().unwrap()].clone(),
                    |symbol| [symbol.to_string()].into(),
                );
                let pairs = so_far
                    .iter()
                    .flat_map(|head| own.iter().map(move |tail| (head, tail)));
                so_far = pairs
                    .filter(|(head, tail)| head.len() + tail.len() <= longest)
                    .map(|(head, tail)| format!("{head}{tail}"))
                    .collect();
            }
            words[rule.left].extend(so_far);
        }
        if words == before {
            return words.swap_remove(0);
        }
    }
}
