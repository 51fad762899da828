//! Kinds on context-free grammars.

pub mod cfg;
pub mod simplification;
pub mod word_derivation;
