//! The regular part of descriptions, as exact automata.
//!
//! A comparison counts up to its bound, or modulo its modulus. In a pattern each variable gets a
//! marker symbol, read once for each unit that it counts; the condition counts markers, and the
//! markers are then erased.

mod caps;
mod comparison;
mod compiler;
mod counter;
mod estimates;
mod markers;
mod no_automaton;
mod pattern;

pub use compiler::{automaton, estimate};
pub use estimates::{Bound, Estimate};
pub use no_automaton::NoAutomaton;
