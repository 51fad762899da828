//! How one language's long words fare in another.

use std::collections::BTreeMap;

use crate::theory::budget::{Budget, Limited};

const STEPS_FOR_MANY: u64 = 20_000_000;
/// One word that is hard to parse must not use up the steps of the rest.
const STEPS_FOR_ONE: u64 = STEPS_FOR_MANY / 5;

pub struct Trial<F> {
    /// Words up to this length are compared elsewhere, and are passed over.
    passed_over: usize,
    holds: F,
    /// Each word that was tried, and whether the other language holds it.
    results: BTreeMap<Vec<char>, bool>,
}

impl<F: Fn(&[char], &mut Budget) -> Limited<bool>> Trial<F> {
    pub fn beyond(passed_over: usize, holds: F) -> Self {
        Self {
            passed_over,
            holds,
            results: BTreeMap::new(),
        }
    }

    pub fn try_word(&mut self, word: &[char], budget: &mut Budget) -> Limited<()> {
        if word.len() > self.passed_over && !self.results.contains_key(word) {
            self.results
                .insert(word.to_vec(), (self.holds)(word, budget)?);
        }
        Ok(())
    }

    /// The steps may run out, so each length gets one word tried before any gets two, and the lengths go
    /// from coarse to fine: the longest, the middle one, the quarters, and so on.
    pub fn try_many(&mut self, mut words: Vec<Vec<char>>) {
        words.sort_by_key(Vec::len);
        let mut turns = Vec::new();
        for (rank, of_one_length) in words
            .chunk_by(|left, right| left.len() == right.len())
            .rev()
            .enumerate()
        {
            turns.extend(
                of_one_length
                    .iter()
                    .enumerate()
                    .map(|(turn, word)| ((turn, rank.reverse_bits()), word)),
            );
        }
        turns.sort_by_key(|(turn, _)| *turn);
        let budget = &mut Budget::new(STEPS_FOR_MANY);
        for (_, word) in turns {
            budget.attempt(STEPS_FOR_ONE, |share| self.try_word(word, share));
        }
    }

    pub fn count(&self) -> usize {
        self.results.len()
    }

    pub fn longest(&self) -> usize {
        self.results.keys().map(Vec::len).max().unwrap_or(0)
    }

    pub fn shortest_refused(&self) -> Option<String> {
        let refused = self
            .results
            .iter()
            .filter(|(_, is_held)| !**is_held)
            .map(|(word, _)| word);
        refused.min_by_key(|word| word.len()).map(String::from_iter)
    }

    /// The share that is held, of the words in the longer half of the range. So listing many words earns nothing.
    pub fn agreement(&self) -> f64 {
        let least = self.longest() / 2;
        let longer = || self.results.iter().filter(|(word, _)| word.len() >= least);
        1.0 - longer().filter(|(_, is_held)| !**is_held).count() as f64
            / longer().count().max(1) as f64
    }
}
