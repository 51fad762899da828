//! Random objects over {a, b} and plain oracles for the property tests.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::grammar::{Grammar, Item, Rule};
use crate::theory::regex::{Regex, Shape};

/// Seeded property tests that give the same cases on every run.
macro_rules! properties {
    ($(fn $name:ident($($arguments:tt)*) $body:block)*) => {
        proptest::proptest! {
            #![proptest_config(proptest::test_runner::Config {
                cases: 96,
                failure_persistence: None,
                rng_seed: proptest::test_runner::RngSeed::Fixed(7),
                ..Default::default()
            })]
            $(#[test] fn $name($($arguments)*) $body)*
        }
    };
}
pub(crate) use properties;

/// The oracles compare languages on all words up to this length.
pub const LONGEST: usize = 6;

pub fn ab() -> Alphabet {
    "ab".chars().collect()
}

pub fn re(text: &str) -> Regex {
    crate::notation::expression::parse(text, &Default::default())
        .unwrap()
        .meaning(&ab())
}

pub fn rules_of(text: &str) -> Grammar {
    crate::notation::grammar::parse(text, &Default::default())
        .unwrap()
        .grammar
}

pub fn described(text: &str) -> crate::theory::description::Description {
    crate::notation::description::parse(text, &crate::notation::reading::Reading::declared(ab()))
        .unwrap()
}

pub fn symbols(word: &str) -> Vec<char> {
    word.chars().collect()
}

pub fn nfa(regex: &Regex) -> Automaton {
    crate::theory::convert::compile::compile(regex, &mut Budget::full())
        .unwrap()
        .over(&ab())
}

pub fn regexes() -> impl Strategy<Value = Regex> {
    let leaf = prop_oneof![6 => Just(Regex::symbol('a')), 6 => Just(Regex::symbol('b')), 2 => Just(Regex::epsilon()), 1 => Just(Regex::empty())];
    leaf.prop_recursive(4, 14, 3, |inner| {
        prop_oneof![
            4 => prop::collection::vec(inner.clone(), 2..4).prop_map(Regex::concat),
            3 => prop::collection::vec(inner.clone(), 2..4).prop_map(Regex::union),
            3 => inner.clone().prop_map(Regex::star),
            1 => (inner, 0..3usize, prop::option::of(0..2usize)).prop_map(|(body, least, more)| body.repeat(least, more.map(|more| least + more))),
        ]
    })
}

/// NFAs with ε-cycles, several starts, unreachable states and empty languages among them.
pub fn automata() -> impl Strategy<Value = Automaton> {
    (1..6usize).prop_flat_map(|count| {
        let label = prop_oneof![3 => Just(Some('a')), 3 => Just(Some('b')), 1 => Just(None)];
        let moves = prop::collection::vec((0..count, label, 0..count), 0..3 * count + 1);
        (
            prop::collection::vec(prop::bool::weighted(0.4), count),
            moves,
            prop::option::weighted(0.15, 0..count),
        )
            .prop_map(|(accepting, moves, start)| {
                let mut automaton = with_states(&accepting);
                start
                    .into_iter()
                    .for_each(|start| automaton.add_start(start));
                moves
                    .into_iter()
                    .for_each(|(from, label, to)| automaton.add_move(from, label, to));
                automaton
            })
    })
}

pub fn partial_dfas() -> impl Strategy<Value = Automaton> {
    (1..9usize).prop_flat_map(|count| {
        let targets = prop::collection::vec(prop::option::weighted(0.9, 0..count), 2 * count);
        (
            prop::collection::vec(prop::bool::weighted(0.4), count),
            targets,
        )
            .prop_map(|(accepting, targets)| {
                let mut automaton = with_states(&accepting);
                for (slot, to) in targets.into_iter().enumerate() {
                    to.into_iter().for_each(|to| {
                        automaton.add_move(slot / 2, Some(['a', 'b'][slot % 2]), to)
                    });
                }
                automaton
            })
    })
}

/// Grammars with ε-rules, unit cycles, left recursion and useless variables among them.
pub fn grammars() -> impl Strategy<Value = Grammar> {
    let item = prop_oneof![
        Just(Item::Terminal('a')),
        Just(Item::Terminal('b')),
        (0..3usize).prop_map(Item::Variable)
    ];
    let rule = (0..3usize, prop::collection::vec(item, 0..4))
        .prop_map(|(left, right)| Rule { left, right });
    prop::collection::vec(rule, 1..9).prop_map(|rules| Grammar {
        variables: ["S", "A", "B"].map(String::from).to_vec(),
        rules,
    })
}

fn with_states(accepting: &[bool]) -> Automaton {
    let mut automaton = Automaton::new(ab());
    for &accepts in accepting {
        let state = automaton.add_state();
        automaton.set_accepting(state, accepts);
    }
    automaton.set_start(0);
    automaton
}

pub fn short_words() -> Vec<String> {
    let spell = |length: usize, bits: usize| {
        (0..length)
            .rev()
            .map(|place| ['a', 'b'][bits >> place & 1])
            .collect()
    };
    (0..=LONGEST)
        .flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits)))
        .collect()
}

pub fn words_where(holds: impl Fn(&str) -> bool) -> Vec<String> {
    short_words()
        .into_iter()
        .filter(|word| holds(word))
        .collect()
}

pub fn accepted(automaton: &Automaton) -> Vec<String> {
    words_where(|word| plainly_accepts(automaton, word))
}

/// Searches the configurations one by one, sharing no code with the subset construction.
pub fn plainly_accepts(automaton: &Automaton, word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    let mut todo: Vec<_> = automaton.starts().iter().map(|&start| (start, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, read)) = todo.pop() {
        if read == word.len() && automaton.is_accepting(state) {
            return true;
        }
        for &(label, to) in automaton.moves_from(state) {
            let next = (to, read + usize::from(label.is_some()));
            if label.is_none_or(|symbol| word.get(read) == Some(&symbol)) && seen.insert(next) {
                todo.push(next);
            }
        }
    }
    false
}

type Words = BTreeSet<String>;

fn joined(left: &Words, right: &Words) -> Words {
    let pairs = left.iter().flat_map(|x| {
        right
            .iter()
            .filter(|y| x.len() + y.len() <= LONGEST)
            .map(move |y| format!("{x}{y}"))
    });
    pairs.collect()
}

/// The short words of an expression, straight from the definitions of its operators.
pub fn matched(regex: &Regex) -> Vec<String> {
    fn words(regex: &Regex) -> Words {
        let epsilon = || Words::from([String::new()]);
        let powers = |body: &Regex, least: usize, most: usize| {
            let body = words(body);
            std::iter::successors(Some(epsilon()), |power| Some(joined(power, &body)))
                .take(most + 1)
                .skip(least)
                .flatten()
                .collect()
        };
        match regex.shape() {
            Shape::Empty => Words::new(),
            Shape::Epsilon => epsilon(),
            Shape::Symbol(symbol) => Words::from([symbol.to_string()]),
            Shape::Union(parts) => parts.iter().flat_map(words).collect(),
            Shape::Concat(parts) => parts
                .iter()
                .fold(epsilon(), |so_far, part| joined(&so_far, &words(part))),
            Shape::Star(body) => powers(body, 0, LONGEST),
            Shape::Repeat(body, least, most) => {
                powers(body, *least, most.unwrap_or(least + LONGEST))
            }
        }
    }
    let words = words(regex);
    words_where(|word| words.contains(word))
}

/// The short words of a grammar, by applying its rules until nothing new is derived.
pub fn derived(grammar: &Grammar) -> Vec<String> {
    let mut words = vec![Words::new(); grammar.variables.len()];
    loop {
        let before = words.clone();
        for rule in &grammar.rules {
            let new =
                rule.right
                    .iter()
                    .fold(Words::from([String::new()]), |so_far, item| match item {
                        Item::Terminal(symbol) => {
                            joined(&so_far, &Words::from([symbol.to_string()]))
                        }
                        Item::Variable(variable) => joined(&so_far, &words[*variable]),
                    });
            words[rule.left].extend(new);
        }
        if words == before {
            return words_where(|word| words[0].contains(word));
        }
    }
}
