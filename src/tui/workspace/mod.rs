//! What an exercise and the playground both have: answer boxes and panes.

pub mod answer;
pub mod columns;
pub mod panes;
