//! What comparing two languages finds.

use crate::theory::word::Word;

/// A shortest word in each direction in which two languages differ.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    pub only_left: Option<Word>,
    pub only_right: Option<Word>,
    /// One direction gave a word and the other ran out of steps, so its `None` proves nothing.
    pub one_side_unknown: bool,
}

/// One of the two automata that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Left,
    Right,
}

/// A word that only one of two automata accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Witness<'a> {
    pub word: &'a Word,
    pub only_in: Operand,
}

impl Witness<'_> {
    pub fn is_in_left(&self) -> bool {
        self.only_in == Operand::Left
    }
}

impl Difference {
    pub fn is_none(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }

    /// The lesser word, by length and then alphabetically.
    pub fn shortest(&self) -> Option<Witness<'_>> {
        let witness = |word, only_in| Witness { word, only_in };
        let right = self
            .only_right
            .as_ref()
            .map(|word| witness(word, Operand::Right));
        let left = self
            .only_left
            .as_ref()
            .map(|word| witness(word, Operand::Left));
        let found = right.into_iter().chain(left);
        found.min_by_key(|witness| (witness.word.len(), witness.word))
    }
}
