//! Questions about regular languages, each answered with its evidence.

pub mod density;
pub mod equivalence;
pub mod first_words;
pub mod pair_table;
