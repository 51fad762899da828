//! Expressions, automata, grammars and the constructions between them.
//!
//! Nothing here knows about notation, files, the clock or the terminal.

pub mod alphabet;
pub mod automaton;
pub mod budget;
pub mod convert;
pub mod decide;
pub mod description;
pub mod dice;
pub mod grammar;
pub mod laws;
pub mod pumping;
pub mod regex;
pub mod repair;
pub mod symbol;
pub mod word;
