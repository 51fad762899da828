//! The moves of the pumping lemma's game.

pub mod argument;
pub mod family;
mod in_terms_of_p;
pub mod regular;

use std::cmp::Reverse;

use super::automaton::dfa::Dfa;
use super::budget::{Budget, Limit, Limited};
use super::description::Description;
use super::symbol::Symbol;
use super::word::Word;

/// No longer word is spelt out, whether it is pumped or written in terms of p.
pub const LONGEST_WORD: usize = 200_000;
/// Copying a symbol is cheap, so spelling several counts as one step.
const SYMBOLS_PER_STEP: usize = 8;

// The values of i that are tried go a little past the word's length, but end within these bounds.
const I_PAST_LENGTH: usize = 2;
const LEAST_LAST_I: usize = 12;
const GREATEST_LAST_I: usize = 40;

const STEPS_PER_WORD_TRIED: usize = 10;

/// A word as xyz, by the lengths of x and y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub x: usize,
    pub y: usize,
}

/// What a split makes of one word.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub x: &'a [Symbol],
    pub y: &'a [Symbol],
    pub z: &'a [Symbol],
}

pub struct HardestSplit {
    pub split: Split,
    /// The values of i that were found to take the word out of the language.
    pub escapes: Vec<usize>,
}

/// Of two splits the greater is the harder to defeat. The fields are in order of weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Hardness {
    fewer_escapes: Reverse<usize>,
    least_escape: Option<usize>,
    has_several_in_y: bool,
    start_of_y: usize,
}

impl Split {
    /// Every split with |xy| ≤ p and |y| ≥ 1.
    pub fn all(p: usize, length: usize) -> impl Iterator<Item = Self> {
        (1..=p.min(length)).flat_map(|end| (0..end).map(move |x| Self { x, y: end - x }))
    }

    pub fn parts(self, word: &[Symbol]) -> Parts<'_> {
        let (x, rest) = word.split_at(self.x);
        let (y, z) = rest.split_at(self.y);
        Parts { x, y, z }
    }

    pub fn pumped(self, word: &[Symbol], times: usize) -> Limited<Word> {
        let Parts { x, y, z } = self.parts(word);
        let added = times.saturating_mul(y.len());
        if added.saturating_add(word.len()) > LONGEST_WORD {
            return Err(Limit::Word(LONGEST_WORD));
        }
        Ok(Word::concat(&[x, &y.repeat(times), z]))
    }

    /// The values of i up to a bound that take the word out of the language. Beyond it there may
    /// be more.
    pub fn escapes(
        self,
        word: &[Symbol],
        language: &Description,
        budget: &mut Budget,
    ) -> Limited<Vec<usize>> {
        let last = (word.len() + I_PAST_LENGTH).clamp(LEAST_LAST_I, GREATEST_LAST_I);
        let mut found = Vec::new();
        // With i = 1 the word is unchanged.
        for times in (0..=last).filter(|&times| times != 1) {
            let pumped = self.pumped(word, times)?;
            if !language.holds(&pumped, budget)? {
                found.push(times);
            }
        }
        Ok(found)
    }

    /// The least i that takes the word out of a regular language. This is exact: y^i soon repeats a
    /// state.
    pub fn escape_from(self, word: &[Symbol], dfa: &Dfa) -> Option<usize> {
        let Parts { x, y, z } = self.parts(word);
        let mut is_seen = vec![false; dfa.state_count()];
        let mut state = dfa.walk(0, x)?;
        let mut times = 0;
        while !is_seen[state] {
            is_seen[state] = true;
            let is_accepted = dfa.walk(state, z).is_some_and(|end| dfa.is_accepting(end));
            if !is_accepted {
                return Some(times);
            }
            state = dfa.walk(state, y)?;
            times += 1;
        }
        None
    }
}

impl HardestSplit {
    fn hardness(&self) -> Hardness {
        Hardness {
            fewer_escapes: Reverse(self.escapes.len()),
            least_escape: self.escapes.first().copied(),
            has_several_in_y: self.split.y > 1,
            start_of_y: self.split.x,
        }
    }
}

/// The split that leaves the prover fewest values of i, and of those the one whose least i is
/// greatest, since that is the least obvious.
pub fn hardest_split(
    word: &[Symbol],
    p: usize,
    language: &Description,
    budget: &mut Budget,
) -> Limited<Option<HardestSplit>> {
    let mut candidates = Vec::new();
    for split in Split::all(p, word.len()) {
        let escapes = split.escapes(word, language, budget)?;
        candidates.push(HardestSplit { split, escapes });
    }
    // Of equally hard splits this takes the first, where `max_by_key` would take the last.
    Ok(candidates
        .into_iter()
        .min_by_key(|candidate| Reverse(candidate.hardness())))
}

/// A word of the language, of length p or more, that no split pumps as far as `escapes` looks.
pub fn winning_word(
    p: usize,
    language: &Description,
    alphabet: &[Symbol],
    budget: &mut Budget,
) -> Limited<Word> {
    // Each digit is a place in the alphabet. Only a limit ends a search that finds no word.
    let mut digits = vec![0; p];
    loop {
        budget.spend(STEPS_PER_WORD_TRIED + digits.len())?;
        let word: Word = digits
            .iter()
            .filter_map(|&digit| alphabet.get(digit).copied())
            .collect();
        if language.holds(&word, budget)? {
            let hardest = hardest_split(&word, p, language, budget)?;
            if hardest.is_some_and(|hardest| !hardest.escapes.is_empty()) {
                return Ok(word);
            }
        }
        count_on(&mut digits, alphabet.len());
    }
}

/// To the next word of the same length, or after the last to the first that is one longer.
fn count_on(digits: &mut Vec<usize>, base: usize) {
    match digits.iter().rposition(|&digit| digit + 1 < base) {
        Some(place) => {
            digits[place] += 1;
            digits[place + 1..].fill(0);
        }
        None => {
            digits.fill(0);
            digits.push(0);
        }
    }
}
