//! Plain oracles for the property tests: the short words over {a, b} that an object holds.

use std::collections::BTreeSet;

use super::literals::{A, B};
use crate::theory::automaton::{Arrow, Automaton};
use crate::theory::grammar::{Grammar, Item};
use crate::theory::regex::{Regex, Shape};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The oracles compare languages on all words up to this length.
pub const LONGEST: usize = 6;

type Words = BTreeSet<Word>;

/// Shorter words first, and alphabetically within one length.
pub fn short_words() -> Vec<Word> {
    let mut words = vec![Word::default()];
    let mut next = 0;
    while words[next].len() < LONGEST {
        let longer = [A, B].map(|symbol| words[next].followed_by(symbol));
        words.extend(longer);
        next += 1;
    }
    words
}

pub fn words_where(holds: impl Fn(&[Symbol]) -> bool) -> Vec<Word> {
    let mut words = short_words();
    words.retain(|word| holds(word));
    words
}

pub fn accepted(automaton: &Automaton) -> Vec<Word> {
    words_where(|word| plainly_accepts(automaton, word))
}

/// Searches the configurations one by one, sharing no code with the subset construction.
pub fn plainly_accepts(automaton: &Automaton, word: &[Symbol]) -> bool {
    let mut todo: Vec<_> = automaton.starts().iter().map(|&start| (start, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, read)) = todo.pop() {
        if read == word.len() && automaton.is_accepting(state) {
            return true;
        }
        for &Arrow { label, to } in automaton.moves_from(state) {
            let next = match label {
                None => (to, read),
                Some(symbol) if word.get(read) == Some(&symbol) => (to, read + 1),
                Some(_) => continue,
            };
            if seen.insert(next) {
                todo.push(next);
            }
        }
    }
    false
}

/// The short words of an expression, straight from the definitions of its operators.
pub fn matched(regex: &Regex) -> Vec<Word> {
    let words = words_of(regex);
    words_where(|word| words.contains(word))
}

fn words_of(regex: &Regex) -> Words {
    match regex.shape() {
        Shape::Empty => Words::new(),
        Shape::Epsilon => only(&[]),
        Shape::Symbol(symbol) => only(&[*symbol]),
        Shape::Union(parts) => parts.iter().flat_map(words_of).collect(),
        Shape::Concat(parts) => parts
            .iter()
            .fold(only(&[]), |so_far, part| joined(&so_far, &words_of(part))),
        // A short word has at most `LONGEST` pieces that are not empty.
        Shape::Star(body) => powers(&words_of(body), 0, LONGEST),
        Shape::Repeat { body, least, most } => {
            powers(&words_of(body), *least, most.unwrap_or(least + LONGEST))
        }
    }
}

fn powers(base: &Words, least: usize, most: usize) -> Words {
    std::iter::successors(Some(only(&[])), |power| Some(joined(power, base)))
        .take(most + 1)
        .skip(least)
        .flatten()
        .collect()
}

/// The short words of a grammar, by applying its rules until nothing new is derived.
pub fn derived(grammar: &Grammar) -> Vec<Word> {
    let mut words = vec![Words::new(); grammar.variables.len()];
    loop {
        let before = words.clone();
        for rule in &grammar.rules {
            let mut so_far = only(&[]);
            for &item in &rule.right {
                so_far = match item {
                    Item::Terminal(symbol) => joined(&so_far, &only(&[symbol])),
                    Item::Variable(variable) => joined(&so_far, &words[variable]),
                };
            }
            words[rule.left].extend(so_far);
        }
        if words == before {
            return words_where(|word| words[0].contains(word));
        }
    }
}

fn only(word: &[Symbol]) -> Words {
    Words::from([Word::from(word)])
}

/// The short words of the concatenation.
fn joined(heads: &Words, tails: &Words) -> Words {
    let mut words = Words::new();
    for head in heads {
        for tail in tails {
            if head.len() + tail.len() <= LONGEST {
                words.insert(Word::concat(&[head, tail]));
            }
        }
    }
    words
}
