//! Exercises without end, and what the student's history says to do next.

pub mod exam;
mod generated;
pub mod generators;
pub mod mastery;
mod series;
mod workshop;

#[cfg(test)]
mod tests;

pub use series::{Series, fresh_seed};
