//! Repairs of automata and right-linear grammars, both seen as arcs that spell words.
//!
//! Some edit must change how the first failing sample is read, so only those edits are tried next.

mod candidates;
mod edit;
mod failure;
mod net;
mod search;

pub use edit::{Edit, NewState};
pub use net::{Arc, BEGIN, Discipline, END, MOST_STATES, Net};
pub use search::Repaired;
