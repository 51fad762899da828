//! The grammar to simplify, and the language that each stage must keep.

use crate::diagnostic::Parsed;
use crate::notation::reading::Reading;
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::Budget;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::compare::{Definition, Outcome, Target};
use crate::theory::grammar::enumerate::affordable_length;
use crate::theory::grammar::simplify::{Stage, with_empty_word};

// Fewer short words are compared than for `cfg`, since each stage is compared at every keystroke.
const MOST_WORDS: u128 = 20_000;
const LONGEST_WORD: usize = 30;
const LONGEST_BINARY_WORD: usize = 12;

pub struct Question {
    pub grammar: Grammar,
    pub target: Target,
    /// In the order that is asked for, and none twice.
    pub stages: Vec<Stage>,
    pub reading: Reading,
}

pub fn target_of(grammar: &Grammar, alphabet: &Alphabet) -> Target {
    let longest = match alphabet.len() {
        2 => LONGEST_BINARY_WORD,
        _ => LONGEST_WORD,
    };
    let all_up_to = affordable_length(alphabet, MOST_WORDS).min(longest);
    let definition = Definition::Grammar(grammar.clone());
    Target::new(definition, alphabet.clone(), all_up_to)
}

impl Question {
    /// Compares the grammar after the stage at `index`. From the ε stage on, the empty word may go.
    pub fn compare(&self, own: &Grammar, index: usize, target: &Target) -> Parsed<Outcome> {
        let may_lose_epsilon = self.stages[..=index].contains(&Stage::NoEpsilon);
        if may_lose_epsilon && target.holds(&[], &mut Budget::small())? {
            return Ok(target.compare(&with_empty_word(own), &[])?);
        }
        Ok(target.compare(own, &[])?)
    }
}
