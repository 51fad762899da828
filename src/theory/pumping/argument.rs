//! A word and an i, tried against the splits: all of them for small p, and a selection far beyond.

use super::family::{Family, LAST_P_TRIED};
use super::{SYMBOLS_PER_STEP, Split};
use crate::theory::budget::{Budget, Limit, Limited};
use crate::theory::description::Description;
use crate::theory::description::term::{Quantity, Term};
use crate::theory::word::Word;

/// Where the words grow too long to check, this many values of p will do.
const FEWEST_CHECKED: usize = 4;
/// At these p every length of y is tried. At the others, only the shortest and the longest.
const THOROUGH_AT: [usize; 2] = [48, 128];
/// For the selection of splits, at all the greater values of p together.
const STEPS_BEYOND: u64 = 10_000_000;

/// The word must be in the language for each p.
pub struct Argument<'a> {
    pub language: &'a Description,
    pub word: &'a Family,
    pub times: &'a Term,
}

/// A split that the chosen i does not defeat.
pub struct Survivor {
    pub p: usize,
    pub word: Word,
    pub split: Split,
    pub times: Times,
}

/// What the term for i comes to at one split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Times {
    Number(usize),
    Negative,
    DivisionByZero,
}

pub enum Tested {
    /// Every split is defeated up to one p, and a selection up to the other.
    Stands {
        every_split_to: usize,
        some_splits_to: usize,
    },
    Falls(Survivor),
}

impl Times {
    /// The value of a term in p, |x|, |y|, |z| and |w|.
    pub fn of(
        term: &Term,
        p: usize,
        split: Split,
        length: usize,
        budget: &mut Budget,
    ) -> Limited<Self> {
        let number_for = |quantity: &Quantity| match quantity {
            Quantity::Variable('p') => Some(p),
            Quantity::Variable('x') => Some(split.x),
            Quantity::Variable('y') => Some(split.y),
            Quantity::Variable('z') => Some(length - split.x - split.y),
            Quantity::Variable('w') | Quantity::Length => Some(length),
            _ => None,
        };
        let value_of = |quantity: &Quantity| number_for(quantity).map(|number| number as i128);
        match term.value(&value_of, budget) {
            Err(Limit::DivisionByZero) => Ok(Self::DivisionByZero),
            Ok(..0) => Ok(Self::Negative),
            Ok(number) => Ok(Self::Number(usize::try_from(number).unwrap_or(usize::MAX))),
            Err(limit) => Err(limit),
        }
    }
}

impl Argument<'_> {
    /// Tries every split for each p from `least` to `most`, and then a selection beyond.
    pub fn test(&self, least: usize, most: usize) -> Limited<Tested> {
        let budget = &mut Budget::full();
        let mut every_split_to = least;
        for p in least..=most {
            match self.survivor(p, Split::all(p, p), budget) {
                Ok(Some(survivor)) => return Ok(Tested::Falls(survivor)),
                Ok(None) => every_split_to = p,
                Err(_) if p >= least + FEWEST_CHECKED => break,
                Err(limit) => return Err(limit),
            }
        }

        let budget = &mut Budget::new(STEPS_BEYOND);
        let mut some_splits_to = every_split_to;
        for p in every_split_to + 1..=LAST_P_TRIED {
            match self.survivor(p, selected_splits(p), budget) {
                Ok(Some(survivor)) => return Ok(Tested::Falls(survivor)),
                Ok(None) => some_splits_to = p,
                Err(_) => break,
            }
        }
        Ok(Tested::Stands {
            every_split_to,
            some_splits_to,
        })
    }

    fn survivor(
        &self,
        p: usize,
        splits: impl Iterator<Item = Split>,
        budget: &mut Budget,
    ) -> Limited<Option<Survivor>> {
        let word = self.word.spell(p, budget)?;
        for split in splits.filter(|split| split.x + split.y <= word.len()) {
            let times = Times::of(self.times, p, split, word.len(), budget)?;
            let survives = match times {
                Times::Number(times) => {
                    let pumped = split.pumped(&word, times)?;
                    budget.spend(pumped.len() / SYMBOLS_PER_STEP)?;
                    self.language.holds(&pumped, budget)?
                }
                // An i that is no count defeats nothing.
                Times::Negative | Times::DivisionByZero => true,
            };
            if survives {
                return Ok(Some(Survivor {
                    p,
                    word,
                    split,
                    times,
                }));
            }
        }
        Ok(None)
    }
}

/// For each length that is tried, y at the very front and y as far back as p allows.
fn selected_splits(p: usize) -> impl Iterator<Item = Split> {
    let lengths: Vec<usize> = if THOROUGH_AT.contains(&p) {
        (1..=p).collect()
    } else {
        vec![1, p]
    };
    lengths
        .into_iter()
        .flat_map(move |y| [Split { x: 0, y }, Split { x: p - y, y }])
}
