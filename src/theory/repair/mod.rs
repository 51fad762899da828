//! The fewest edits that make an answer equivalent to a target.
//!
//! Candidates are tried in order of their number of edits. Each is first run on sample words, many
//! at once in the bits of one integer; only a survivor gets a proof, and a failed proof adds its
//! counterexample to the samples. Only the target's language is used, never its text.

pub mod automaton;
pub mod expression;
mod samples;

pub use samples::Samples;
