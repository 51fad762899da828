//! A grammar against a language: a proof where there is one to be had, and otherwise a thorough
//! test.
//!
//! Equality of grammars is undecidable. It is proved here when the rules are the same, or when both
//! sides have an automaton. Otherwise all short words are compared, then the examples, then long
//! words drawn from each side. A word that shows a difference is always a proof.

pub mod beyond_dfa;
mod comparison;
pub mod draw;
pub mod draw_described;
pub mod long_words;
mod outcome;
mod sampling;
mod target;

pub use outcome::{Outcome, Search};
pub use target::{Definition, Target};
