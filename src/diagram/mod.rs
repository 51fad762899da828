//! State diagrams: states are placed on a grid, then drawn in terminal cells or as vector graphics.

pub mod cells;
pub mod dot;
pub mod graph;
pub mod placement;
mod scene;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tikz;
pub mod tree;
