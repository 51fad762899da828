//! Words of a description drawn at random, of about a wanted length.
//!
//! A description only says yes or no. So a shape is filled in with random numbers, and if the word
//! is refused one number is run through its range, which finds the narrow fit of `k = n + m`.

use super::draw::Drawer;
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limited};
use crate::theory::description::term::{Quantity, Term};
use crate::theory::description::{Block, Description};
use crate::theory::dice::Dice;
use crate::theory::grammar::Item;

const MOST_RUNS: usize = 5;
/// A number is below this one time in three, since special cases lie among the small ones.
const SMALL: usize = 4;

pub struct DescribedDrawer<'a> {
    description: &'a Description,
    alphabet: &'a Alphabet,
    shapes: Vec<Shape<'a>>,
}

/// What suggests the shape of a word.
enum Shape<'a> {
    Pattern(&'a [Block]),
    /// A part such as `ends with ab`.
    Regular(Drawer<'a>),
    /// A few runs of one symbol each.
    Runs,
}

/// A pattern with a number for each variable, and symbols for its words to begin with.
struct Filled {
    blocks: Vec<Block>,
    values: Vec<(char, usize)>,
    filler: Vec<char>,
}

impl<'a> DescribedDrawer<'a> {
    pub fn new(
        description: &'a Description,
        regular_parts: Vec<Drawer<'a>>,
        alphabet: &'a Alphabet,
    ) -> Self {
        let mut shapes: Vec<Shape> = regular_parts.into_iter().map(Shape::Regular).collect();
        for part in description.parts() {
            if let Description::Pattern(blocks, _) = part {
                shapes.push(Shape::Pattern(blocks));
            }
        }
        shapes.push(Shape::Runs);
        Self {
            description,
            alphabet,
            shapes,
        }
    }

    /// `None` if this try found no word.
    pub fn draw(
        &self,
        wanted: usize,
        dice: &mut Dice,
        budget: &mut Budget,
    ) -> Limited<Option<Vec<char>>> {
        if self.alphabet.is_empty() {
            return Ok(None);
        }
        let blocks = match &self.shapes[dice.below(self.shapes.len())] {
            Shape::Pattern(blocks) => blocks.to_vec(),
            Shape::Regular(drawer) => return self.sift(drawer, wanted, dice, budget),
            Shape::Runs => self.runs(dice),
        };
        let Some(word) = self.fit(self.fill(blocks, wanted, dice), wanted, dice, budget)? else {
            return Ok(None);
        };
        // A language that only counts symbols holds the same ones in any order.
        let mut mixed = word.clone();
        dice.shuffle(&mut mixed);
        Ok(Some(
            if dice.one_in(2) && self.description.holds(&mixed, budget)? {
                mixed
            } else {
                word
            },
        ))
    }

    fn runs(&self, dice: &mut Dice) -> Vec<Block> {
        let mut symbols = self.alphabet.to_vec();
        dice.shuffle(&mut symbols);
        let count = self.alphabet.len().min(MOST_RUNS) + dice.below(3);
        let runs = symbols.into_iter().cycle().zip('0'..).take(count);
        runs.map(|(symbol, name)| Block::Power(vec![symbol], Term::variable(name)))
            .collect()
    }

    fn fill(&self, blocks: Vec<Block>, wanted: usize, dice: &mut Dice) -> Filled {
        let mut names = Vec::new();
        for block in &blocks {
            match block {
                Block::Power(_, exponent) => names.extend(exponent.variables()),
                Block::Word { name, .. } => names.push(*name),
            }
        }
        let mean = wanted / names.len().max(1);
        names.sort_unstable();
        names.dedup();
        let value = |dice: &mut Dice| match dice.below(3) {
            0 => dice.below(SMALL),
            1 => mean,
            _ => dice.below(2 * mean + 1),
        };
        let values = names.into_iter().map(|name| (name, value(dice))).collect();
        Filled {
            blocks,
            values,
            filler: (0..=wanted).map(|_| dice.pick(self.alphabet)).collect(),
        }
    }

    fn fit(
        &self,
        mut filled: Filled,
        wanted: usize,
        dice: &mut Dice,
        budget: &mut Budget,
    ) -> Limited<Option<Vec<char>>> {
        let knob = dice.below(filled.values.len().max(1));
        for _ in 0..=wanted {
            if let Some(word) = filled.spell(2 * wanted, budget) {
                budget.spend(10 + word.len() / 4)?;
                if self.description.holds(&word, budget)? {
                    return Ok(Some(word));
                }
            }
            let Some((_, value)) = filled.values.get_mut(knob) else {
                break;
            };
            *value = (*value + 1) % (wanted + 1);
        }
        Ok(None)
    }

    /// Draws from one part until the whole description holds the word.
    fn sift(
        &self,
        drawer: &Drawer,
        wanted: usize,
        dice: &mut Dice,
        budget: &mut Budget,
    ) -> Limited<Option<Vec<char>>> {
        const TRIES: usize = 12;
        for _ in 0..TRIES {
            let Some(word) = drawer.draw(&[Item::Variable(0)], wanted, dice, budget)? else {
                break;
            };
            if self.description.holds(&word, budget)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

impl Filled {
    /// `None` if an exponent has no value, or the word is longer than `longest`.
    fn spell(&self, longest: usize, budget: &mut Budget) -> Option<Vec<char>> {
        let place = |name: char| self.values.iter().position(|(known, _)| *known == name);
        let value = |quantity: &Quantity| match quantity {
            Quantity::Variable(name) => Some(self.values[place(*name)?].1 as i128),
            _ => None,
        };
        let mut word = Vec::new();
        for block in &self.blocks {
            match block {
                Block::Power(unit, exponent) => {
                    let copies = usize::try_from(exponent.value(&value, budget).ok()?).ok()?;
                    if copies.saturating_mul(unit.len()) > longest {
                        return None;
                    }
                    word.extend(unit.repeat(copies));
                }
                Block::Word { name, reversed } => {
                    let place = place(*name)?;
                    let start = word.len();
                    word.extend(
                        self.filler
                            .iter()
                            .cycle()
                            .skip(place)
                            .take(self.values[place].1),
                    );
                    if *reversed {
                        word[start..].reverse();
                    }
                }
            }
        }
        (word.len() <= longest).then_some(word)
    }
}
