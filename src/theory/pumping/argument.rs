//! A word and an i, tried against the splits: all of them for small p, and a selection far beyond.

use super::Split;
use super::family::{Family, LAST_P_TRIED};
use crate::theory::budget::{Budget, Limit, Limited};
use crate::theory::description::Description;
use crate::theory::description::term::{Quantity, Term};

/// Where the words grow too long to check, this many values of p will do.
const FEWEST_CHECKED: usize = 4;
/// At these p every length of y is tried. At the others, only the shortest and the longest.
const THOROUGH_AT: [usize; 2] = [48, 128];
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
    pub word: Vec<char>,
    pub split: Split,
    pub times: Times,
}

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
        let of = |quantity: &Quantity| match quantity {
            Quantity::Variable('p') => Some(p),
            Quantity::Variable('x') => Some(split.x),
            Quantity::Variable('y') => Some(split.y),
            Quantity::Variable('z') => Some(length - split.x - split.y),
            Quantity::Variable('w') | Quantity::Length => Some(length),
            _ => None,
        };
        match term.value(
            &|quantity| of(quantity).map(|number| number as i128),
            budget,
        ) {
            Err(Limit::DivisionByZero) => Ok(Self::DivisionByZero),
            Ok(..0) => Ok(Self::Negative),
            number => Ok(Self::Number(usize::try_from(number?).unwrap_or(usize::MAX))),
        }
    }
}

impl Argument<'_> {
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
            let lengths: Vec<usize> = if THOROUGH_AT.contains(&p) {
                (1..=p).collect()
            } else {
                vec![1, p]
            };
            let splits = lengths
                .into_iter()
                .flat_map(|y| [Split { x: 0, y }, Split { x: p - y, y }]);
            match self.survivor(p, splits, budget) {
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
                    budget.spend(pumped.len() / 8)?;
                    self.language.holds(&pumped, budget)?
                }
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
