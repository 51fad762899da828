//! Expressions, automata, grammars and the constructions between them.
//!
//! Nothing here knows about notation, files, the clock or the terminal.

pub mod alphabet;
pub mod arden;
pub mod automaton;
mod bits;
pub mod budget;
pub mod cfg;
pub mod closure;
pub mod comparison;
pub mod compile;
pub mod density;
pub mod derivatives;
pub mod description;
pub mod determinise;
pub mod dfa;
pub mod dice;
pub mod elimination;
pub mod epsilon;
pub mod equivalence;
pub mod grammar;
pub mod laws;
pub mod linear;
pub mod minimise;
pub mod partition;
pub mod pumping;
pub mod regex;
pub mod repair;
#[cfg(test)]
pub mod samples;
pub mod simplify;
pub mod splitting;
pub mod subsets;
pub mod substitution;
pub mod thompson;
pub mod tidy;
pub mod transducer;
pub mod words;
