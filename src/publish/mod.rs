//! What an instructor makes from a pack, or starts one from.

pub mod autograder;
pub mod schema;
pub mod sheet;
pub mod starter;
