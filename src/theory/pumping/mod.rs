//! The moves of the pumping lemma's game.

pub mod argument;
pub mod family;
mod in_terms_of_p;
pub mod regular;

use super::automaton::dfa::Dfa;
use super::budget::{Budget, Limit, Limited};
use super::description::Description;

pub const LONGEST_WORD: usize = 200_000;

/// A word as xyz, by the lengths of x and y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub x: usize,
    pub y: usize,
}

impl Split {
    /// Every split with |xy| ≤ p and |y| ≥ 1.
    pub fn all(p: usize, length: usize) -> impl Iterator<Item = Self> {
        (1..=p.min(length)).flat_map(|end| (0..end).map(move |x| Self { x, y: end - x }))
    }

    pub fn parts(self, word: &[char]) -> [&[char]; 3] {
        [
            &word[..self.x],
            &word[self.x..self.x + self.y],
            &word[self.x + self.y..],
        ]
    }

    pub fn pumped(self, word: &[char], times: usize) -> Limited<Vec<char>> {
        let [x, y, z] = self.parts(word);
        if times.saturating_mul(y.len()).saturating_add(word.len()) > LONGEST_WORD {
            return Err(Limit::Word(LONGEST_WORD));
        }
        Ok([x, &y.repeat(times), z].concat())
    }

    /// The values of i up to a bound that take the word out of the language. Beyond it there may be more.
    pub fn escapes(
        self,
        word: &[char],
        language: &Description,
        budget: &mut Budget,
    ) -> Limited<Vec<usize>> {
        let mut found = Vec::new();
        for times in (0..=(word.len() + 2).clamp(12, 40)).filter(|&times| times != 1) {
            found.extend((!language.holds(&self.pumped(word, times)?, budget)?).then_some(times));
        }
        Ok(found)
    }

    /// The least i that takes the word out of a regular language. This is exact: y^i soon repeats a state.
    pub fn escape_from(self, word: &[char], dfa: &Dfa) -> Option<usize> {
        let [x, y, z] = self.parts(word).map(String::from_iter);
        let mut is_seen = vec![false; dfa.state_count()];
        let after_each = std::iter::successors(dfa.walk(0, &x), |&state| dfa.walk(state, &y));
        after_each
            .take_while(|&state| !std::mem::replace(&mut is_seen[state], true))
            .position(|state| !dfa.walk(state, &z).is_some_and(|end| dfa.is_accepting(end)))
    }
}

/// The split that leaves the prover fewest values of i, and the largest of them least obvious.
pub fn hardest_split(
    word: &[char],
    p: usize,
    language: &Description,
    budget: &mut Budget,
) -> Limited<Option<(Split, Vec<usize>)>> {
    let splits = Split::all(p, word.len())
        .map(|split| Ok((split, split.escapes(word, language, budget)?)))
        .collect::<Limited<Vec<_>>>()?;
    Ok(splits.into_iter().min_by_key(|(split, escapes)| {
        (
            escapes.len(),
            std::cmp::Reverse((escapes.first().copied(), split.y.min(2), split.x)),
        )
    }))
}

/// A word of the language, of length p or more, that no split pumps as far as `escapes` looks.
pub fn winning_word(
    p: usize,
    language: &Description,
    alphabet: &[char],
    budget: &mut Budget,
) -> Limited<Vec<char>> {
    let mut digits = vec![0; p];
    loop {
        budget.spend(10 + digits.len())?;
        let word: Vec<char> = digits
            .iter()
            .filter_map(|&digit| alphabet.get(digit).copied())
            .collect();
        if language.holds(&word, budget)?
            && hardest_split(&word, p, language, budget)?
                .is_some_and(|(_, escapes)| !escapes.is_empty())
        {
            return Ok(word);
        }
        let carried = digits.iter().rposition(|&digit| digit + 1 < alphabet.len());
        digits[carried.map_or(0, |place| place + 1)..].fill(0);
        match carried {
            Some(place) => digits[place] += 1,
            None => digits.push(0),
        }
    }
}
