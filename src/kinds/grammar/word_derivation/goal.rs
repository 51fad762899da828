//! What an exercise on derivations asks for.

use crate::theory::word::Word;

#[derive(PartialEq)]
pub enum Goal {
    Derive(Word),
    /// Of a word that the student chooses.
    TwoDerivations,
}

impl Goal {
    pub fn derivations_needed(&self) -> usize {
        match self {
            Self::Derive(_) => 1,
            Self::TwoDerivations => 2,
        }
    }
}
