//! Kinds on context-free grammars.

pub mod cfg;
mod given;
mod search;
pub mod simplification;
pub mod word_derivation;

#[cfg(test)]
mod tests;
