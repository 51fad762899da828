//! What a comparison found, and how far it looked.

use crate::theory::decide::equivalence::Difference;

pub struct Outcome {
    /// The grammar is on the left. Each word is the shortest that was met.
    pub difference: Difference,
    /// How far the search went; `None` if no search was needed.
    pub search: Option<Search>,
    /// From 0 to 1: how near the two come on the short words, or on the long ones if that is less.
    pub agreement: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub all_up_to: usize,
    pub longer_words: usize,
    pub longest: usize,
}

impl Outcome {
    pub(super) fn proved_equal() -> Self {
        Self {
            difference: Difference::default(),
            search: None,
            agreement: 1.0,
        }
    }
}
