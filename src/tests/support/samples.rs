//! One import for the tests of theory: objects written as text, random objects and their oracles.

pub use super::literals::{A, B, ab, described, nfa, re, rules_of, symbols};
pub use super::short_words::{
    LONGEST, accepted, derived, matched, plainly_accepts, short_words, words_where,
};
pub use super::strategies::{automata, grammars, partial_dfas, regexes, transducers};
