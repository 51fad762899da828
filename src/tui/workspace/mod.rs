//! What an exercise and the playground both have: editors at the left, and panes at the right.

pub mod answer;
pub mod columns;
mod open_file;
pub mod panes;
