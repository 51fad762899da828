//! How one language's long words fare in another.

use std::collections::BTreeMap;

use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

const STEPS_FOR_MANY: u64 = 20_000_000;
/// One word that is hard to parse must not use up the steps of the rest.
const STEPS_FOR_ONE: u64 = STEPS_FOR_MANY / 5;

/// The long words of one language that were put to the other, through `holds`.
pub struct Trial<F> {
    /// Words up to this length are compared elsewhere, and are passed over.
    passed_over: usize,
    holds: F,
    /// Each word that was tried, and whether the other language holds it.
    results: BTreeMap<Word, bool>,
}

struct Turn<'a> {
    round: usize,
    place_in_round: usize,
    word: &'a Word,
}

impl<F: Fn(&[Symbol], &mut Budget) -> Limited<bool>> Trial<F> {
    pub fn beyond(passed_over: usize, holds: F) -> Self {
        Self {
            passed_over,
            holds,
            results: BTreeMap::new(),
        }
    }

    pub fn try_word(&mut self, word: &[Symbol], budget: &mut Budget) -> Limited<()> {
        if word.len() > self.passed_over && !self.results.contains_key(word) {
            let is_held = (self.holds)(word, budget)?;
            self.results.insert(Word::from(word), is_held);
        }
        Ok(())
    }

    /// The steps may run out, so each length gets one word tried before any gets two, and the
    /// lengths go from coarse to fine: the longest, the middle one, the quarters, and so on.
    pub fn try_many(&mut self, mut words: Vec<Word>) {
        words.sort_by_key(|word| word.len());
        let by_length = words.chunk_by(|left, right| left.len() == right.len());
        let mut turns = Vec::new();
        for (rank, of_one_length) in by_length.rev().enumerate() {
            // Sorting by reversed bits takes the ranks 0 to 7 as 0, 4, 2, 6, 1, 5, 3, 7.
            let place_in_round = rank.reverse_bits();
            for (round, word) in of_one_length.iter().enumerate() {
                turns.push(Turn {
                    round,
                    place_in_round,
                    word,
                });
            }
        }
        turns.sort_by_key(|turn| (turn.round, turn.place_in_round));

        let budget = &mut Budget::new(STEPS_FOR_MANY);
        for turn in turns {
            budget.attempt(STEPS_FOR_ONE, |share| self.try_word(turn.word, share));
        }
    }

    pub fn count(&self) -> usize {
        self.results.len()
    }

    pub fn longest(&self) -> usize {
        self.results
            .keys()
            .map(|word| word.len())
            .max()
            .unwrap_or(0)
    }

    pub fn shortest_refused(&self) -> Option<Word> {
        let refused = self
            .results
            .iter()
            .filter(|(_, is_held)| !**is_held)
            .map(|(word, _)| word);
        refused.min_by_key(|word| word.len()).cloned()
    }

    /// The share that is held, of the words in the longer half of the range. So listing many words
    /// earns nothing.
    pub fn agreement(&self) -> f64 {
        let least = self.longest() / 2;
        let longer = || self.results.iter().filter(|(word, _)| word.len() >= least);
        let tried = longer().count();
        let refused = longer().filter(|(_, is_held)| !**is_held).count();
        1.0 - refused as f64 / tried.max(1) as f64
    }
}
