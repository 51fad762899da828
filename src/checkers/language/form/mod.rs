//! The form that an answer must have, apart from its language.

mod breach;
mod minimality;
mod rules;
mod starter;

pub use breach::Breach;
pub use minimality::redundancy;
pub use rules::{COMPLETE, EPSILON_MOVES, MAX_SIZE, MAX_STATES, Rules};
