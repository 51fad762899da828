//! The short words of an alphabet, and of a grammar.

use std::collections::BTreeSet;

use crate::theory::grammar::{Grammar, Item};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

type Words = BTreeSet<Word>;

/// Shorter words first.
pub fn words_up_to(symbols: &[Symbol], longest: usize) -> Vec<Word> {
    let mut words = vec![Word::default()];
    let mut next = 0;
    while next < words.len() && words[next].len() < longest {
        for &symbol in symbols {
            words.push(words[next].followed_by(symbol));
        }
        next += 1;
    }
    words
}

/// By applying the rules until nothing new is derived.
pub fn derived_up_to(grammar: &Grammar, longest: usize) -> Words {
    let mut words = vec![Words::new(); grammar.variables.len()];
    loop {
        let before = words.clone();
        for rule in &grammar.rules {
            let mut so_far = only(&[]);
            for &item in &rule.right {
                so_far = match item {
                    Item::Terminal(symbol) => joined(&so_far, &only(&[symbol]), longest),
                    Item::Variable(variable) => joined(&so_far, &words[variable], longest),
                };
            }
            words[rule.left].extend(so_far);
        }
        if words == before {
            return words.swap_remove(0);
        }
    }
}

fn only(word: &[Symbol]) -> Words {
    Words::from([Word::from(word)])
}

fn joined(heads: &Words, tails: &Words, longest: usize) -> Words {
    let mut words = Words::new();
    for head in heads {
        for tail in tails {
            if head.len() + tail.len() <= longest {
                words.insert(Word::concat(&[head, tail]));
            }
        }
    }
    words
}
