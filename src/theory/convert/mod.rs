//! The constructions between expressions and automata.

pub mod arden;
pub mod brzozowski;
pub mod compile;
pub mod determinise;
pub mod edge_splitting;
pub mod elimination;
pub mod minimise;
pub mod operations;
pub mod partition_rounds;
pub mod remove_epsilon;
pub mod substitution;
pub mod thompson;
pub mod tidy;
