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
use crate::theory::word::Word;

/// A shape of runs has one for each symbol, up to this many, and then some extra ones.
const MOST_RUNS: usize = 5;
const MOST_EXTRA_RUNS: usize = 2;
/// How many words of a regular part are put to the whole description.
const SIFTING_TRIES: usize = 12;
const STEPS_PER_WORD_SPELT: usize = 10;
const SYMBOLS_PER_STEP: usize = 4;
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
    values: Vec<Value>,
    filler: Word,
}

/// The number of a variable: itself in an exponent, and the length of a word such as `w`.
struct Value {
    name: char,
    number: usize,
}

impl<'a> DescribedDrawer<'a> {
    pub fn new(
        description: &'a Description,
        regular_parts: Vec<Drawer<'a>>,
        alphabet: &'a Alphabet,
    ) -> Self {
        let mut shapes: Vec<Shape> = regular_parts.into_iter().map(Shape::Regular).collect();
        for part in description.parts() {
            if let Description::Pattern { blocks, .. } = part {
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
    ) -> Limited<Option<Word>> {
        if self.alphabet.is_empty() {
            return Ok(None);
        }
        let blocks = match &self.shapes[dice.below(self.shapes.len())] {
            Shape::Pattern(blocks) => blocks.to_vec(),
            Shape::Regular(drawer) => return self.sift(drawer, wanted, dice, budget),
            Shape::Runs => self.runs(dice),
        };
        let filled = self.fill(blocks, wanted, dice);
        let Some(word) = self.fit(filled, wanted, dice, budget)? else {
            return Ok(None);
        };

        // A language that only counts symbols holds the same ones in any order.
        let mut mixed = word.to_vec();
        dice.shuffle(&mut mixed);
        if dice.one_in(2) && self.description.holds(&mixed, budget)? {
            return Ok(Some(Word::from(mixed)));
        }
        Ok(Some(word))
    }

    fn runs(&self, dice: &mut Dice) -> Vec<Block> {
        let mut symbols = self.alphabet.to_vec();
        dice.shuffle(&mut symbols);
        let count = self.alphabet.len().min(MOST_RUNS) + dice.below(MOST_EXTRA_RUNS + 1);

        let mut blocks = Vec::with_capacity(count);
        // Nobody sees the names of the exponents. They only have to differ.
        for (symbol, name) in symbols.into_iter().cycle().zip('0'..).take(count) {
            blocks.push(Block::Power {
                unit: Word::from(vec![symbol]),
                exponent: Term::variable(name),
            });
        }
        blocks
    }

    fn fill(&self, blocks: Vec<Block>, wanted: usize, dice: &mut Dice) -> Filled {
        let mut names = Vec::new();
        for block in &blocks {
            match block {
                Block::Power { exponent, .. } => names.extend(exponent.variables()),
                Block::Word { name, .. } => names.push(*name),
            }
        }
        // Each use of a name adds to the length, so the mean is taken before repeats are dropped.
        let mean = wanted / names.len().max(1);
        names.sort_unstable();
        names.dedup();

        let mut values = Vec::with_capacity(names.len());
        for name in names {
            let number = random_number(mean, dice);
            values.push(Value { name, number });
        }
        let mut filler = Vec::with_capacity(wanted + 1);
        for _ in 0..=wanted {
            filler.push(dice.pick(self.alphabet));
        }
        Filled {
            blocks,
            values,
            filler: Word::from(filler),
        }
    }

    /// Runs one of the numbers through its range until the description holds the word.
    fn fit(
        &self,
        mut filled: Filled,
        wanted: usize,
        dice: &mut Dice,
        budget: &mut Budget,
    ) -> Limited<Option<Word>> {
        let varied = dice.below(filled.values.len().max(1));
        let longest = 2 * wanted;
        for _ in 0..=wanted {
            if let Some(word) = filled.spell(longest, budget) {
                budget.spend(STEPS_PER_WORD_SPELT + word.len() / SYMBOLS_PER_STEP)?;
                if self.description.holds(&word, budget)? {
                    return Ok(Some(word));
                }
            }
            // A pattern with no variables has only the one word.
            let Some(value) = filled.values.get_mut(varied) else {
                break;
            };
            value.number = (value.number + 1) % (wanted + 1);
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
    ) -> Limited<Option<Word>> {
        for _ in 0..SIFTING_TRIES {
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

fn random_number(mean: usize, dice: &mut Dice) -> usize {
    match dice.below(3) {
        0 => dice.below(SMALL),
        1 => mean,
        _ => dice.below(2 * mean + 1),
    }
}

impl Filled {
    /// `None` if an exponent has no value, or the word is longer than `longest`.
    fn spell(&self, longest: usize, budget: &mut Budget) -> Option<Word> {
        let place = |name: char| self.values.iter().position(|value| value.name == name);
        let value = |quantity: &Quantity| match quantity {
            Quantity::Variable(name) => Some(self.values[place(*name)?].number as i128),
            _ => None,
        };

        let mut word = Vec::new();
        for block in &self.blocks {
            match block {
                Block::Power { unit, exponent } => {
                    let copies = exponent.value(&value, budget).ok()?;
                    let copies = usize::try_from(copies).ok()?;
                    if copies.saturating_mul(unit.len()) > longest {
                        return None;
                    }
                    word.extend(unit.repeat(copies));
                }
                Block::Word { name, reversed } => {
                    let place = place(*name)?;
                    let start = word.len();
                    // Each name starts at its own place in the filler, so two words can differ.
                    let symbols = self.filler.iter().cycle().skip(place);
                    word.extend(symbols.take(self.values[place].number));
                    if *reversed {
                        word[start..].reverse();
                    }
                }
            }
        }
        (word.len() <= longest).then_some(Word::from(word))
    }
}
