//! Languages stated as a prompt states them: by counts, places, patterns and logic.
//!
//! Every description decides membership. `compile` turns the regular part into an exact automaton.

mod caps;
pub mod compile;
mod range;
pub mod regularity;
pub mod term;

use super::automaton::Automaton;
use super::budget::{Budget, Limit, Limited};
use range::Ranges;
use term::{Growth, Quantity, Term, is_prime};

#[derive(Clone, Debug, PartialEq)]
pub enum Description {
    /// With no parts, every word.
    All(Vec<Description>),
    Any(Vec<Description>),
    Not(Box<Description>),
    /// Starts, ends, contains, the k-th symbol, matches: anything that an expression says.
    Accepted(Automaton),
    Compare(Term, Relation, Term),
    Is(Term, Property),
    /// Some choice of the variables spells the word and meets the condition.
    Pattern(Vec<Block>, Box<Description>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Prime,
    Square,
    PowerOf(i128),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    /// A word that is not empty, so many times.
    Power(Vec<char>, Term),
    /// A variable that stands for any word, perhaps reversed.
    Word { name: char, reversed: bool },
}

/// The variables that a match has fixed: each a number, or a word and its length.
type Bindings<'a> = Vec<(char, i128, Option<(&'a [char], bool)>)>;

impl Relation {
    pub fn holds(self, left: i128, right: i128) -> bool {
        match self {
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Equal => left == right,
            Self::Unequal => left != right,
            Self::AtLeast => left >= right,
            Self::Greater => left > right,
        }
    }
}

impl Property {
    pub fn holds(self, number: i128, budget: &mut Budget) -> Limited<bool> {
        Ok(match self {
            Self::Prime => is_prime(number, budget)?,
            Self::Square => number >= 0 && number.isqrt().pow(2) == number,
            Self::PowerOf(base) => {
                std::iter::successors(Some(1i128), |power| power.checked_mul(base))
                    .take(128)
                    .any(|power| power == number)
            }
        })
    }
}

impl Block {
    pub fn exponent(&self) -> Option<&Term> {
        match self {
            Self::Power(_, exponent) => Some(exponent),
            Self::Word { .. } => None,
        }
    }
}

impl Description {
    /// The description itself and every one inside it.
    pub fn parts(&self) -> Vec<&Description> {
        let mut parts = vec![self];
        match self {
            Self::All(inner) | Self::Any(inner) => parts.extend(inner.iter().flat_map(Self::parts)),
            Self::Not(inner) | Self::Pattern(_, inner) => parts.extend(inner.parts()),
            Self::Accepted(_) | Self::Compare(..) | Self::Is(..) => {}
        }
        parts
    }

    /// Every exponent, and every side of a comparison.
    pub fn terms(&self) -> Vec<&Term> {
        let mut terms = Vec::new();
        for part in self.parts() {
            match part {
                Self::Compare(left, _, right) => terms.extend([left, right]),
                Self::Is(term, _) => terms.push(term),
                Self::Pattern(blocks, _) => terms.extend(blocks.iter().filter_map(Block::exponent)),
                Self::All(_) | Self::Any(_) | Self::Not(_) | Self::Accepted(_) => {}
            }
        }
        terms
    }

    pub fn largest_constant(&self) -> i128 {
        self.terms()
            .into_iter()
            .flat_map(Term::constants)
            .max()
            .unwrap_or(0)
    }

    /// For each pattern, the variables that are searched up to a bound that is not known to be enough.
    pub fn unbounded_variables(&self) -> Vec<char> {
        let mut names = Vec::new();
        for part in self.parts() {
            if let Self::Pattern(blocks, condition) = part {
                names.extend(range::unsure_variables(
                    &exponents(blocks),
                    &condition.terms(),
                ));
            }
        }
        names
    }

    pub fn holds(&self, word: &[char], budget: &mut Budget) -> Limited<bool> {
        self.holds_with(word, &Vec::new(), budget)
    }

    fn holds_with<'a>(
        &self,
        word: &'a [char],
        bindings: &Bindings<'a>,
        budget: &mut Budget,
    ) -> Limited<bool> {
        Ok(match self {
            Self::All(parts) | Self::Any(parts) => {
                let decisive = matches!(self, Self::Any(_));
                for part in parts {
                    if part.holds_with(word, bindings, budget)? == decisive {
                        return Ok(decisive);
                    }
                }
                !decisive
            }
            Self::Not(inner) => !inner.holds_with(word, bindings, budget)?,
            Self::Accepted(automaton) => automaton.any_accepting(
                &automaton.run(&word.iter().collect::<String>(), budget)?[word.len()],
            ),
            Self::Compare(left, relation, right) => relation.holds(
                measure(left, word, bindings, budget)?,
                measure(right, word, bindings, budget)?,
            ),
            Self::Is(term, property) => {
                property.holds(measure(term, word, bindings, budget)?, budget)?
            }
            // The search for the variables of such exponents is wide, so it is spared where it must fail.
            Self::Pattern(blocks, _)
                if !blocks
                    .iter()
                    .filter_map(Block::exponent)
                    .all(Term::only_grows)
                    && !has_shape(word, blocks, budget)? =>
            {
                false
            }
            Self::Pattern(blocks, condition) => Matcher {
                word,
                blocks,
                condition,
                bindings: bindings.clone(),
                ranges: None,
            }
            .rest(blocks, word, budget)?,
        })
    }
}

/// Whether the word would match if every exponent were free.
fn has_shape(word: &[char], blocks: &[Block], budget: &mut Budget) -> Limited<bool> {
    let mut is_cut = vec![false; word.len() + 1];
    is_cut[0] = true;
    for block in blocks {
        budget.spend(1 + word.len())?;
        for place in 0..word.len() {
            match block {
                _ if !is_cut[place] => {}
                Block::Word { .. } => is_cut[place + 1] = true,
                Block::Power(unit, _) if word[place..].starts_with(unit) => {
                    is_cut[place + unit.len()] = true
                }
                Block::Power(..) => {}
            }
        }
    }
    Ok(is_cut[word.len()])
}

fn exponents(blocks: &[Block]) -> Vec<&Term> {
    blocks.iter().filter_map(Block::exponent).collect()
}

fn measure(term: &Term, word: &[char], bindings: &Bindings, budget: &mut Budget) -> Limited<i128> {
    // A long numeral is too large to hold, but its remainder is not.
    if let Some((base, modulus)) = term.as_value_modulo() {
        budget.spend(word.len())?;
        return Ok(word.iter().fold(0, |value, digit| {
            (value * i128::from(base) + i128::from(digit.to_digit(base).unwrap_or(0))) % modulus
        }));
    }
    budget.spend(4 + word.len() / 8)?;
    let value = |quantity: &Quantity| match quantity {
        Quantity::Length => Some(word.len() as i128),
        Quantity::Count(part) => Some(
            word.windows(part.len())
                .filter(|window| window.iter().eq(part))
                .count() as i128,
        ),
        Quantity::Value(base) => word.iter().try_fold(0i128, |value, digit| {
            value
                .checked_mul(i128::from(*base))?
                .checked_add(i128::from(digit.to_digit(*base)?))
        }),
        Quantity::Variable(name) => bindings
            .iter()
            .rev()
            .find(|binding| binding.0 == *name)
            .map(|binding| binding.1),
    };
    term.value(&value, budget)
}

struct Matcher<'a, 'd> {
    word: &'a [char],
    blocks: &'d [Block],
    condition: &'d Description,
    bindings: Bindings<'a>,
    /// Worked out when first needed, since most patterns do without.
    ranges: Option<Ranges>,
}

impl<'a> Matcher<'a, '_> {
    fn rest(&mut self, blocks: &[Block], rest: &'a [char], budget: &mut Budget) -> Limited<bool> {
        budget.spend(2)?;
        let Some((block, later)) = blocks.split_first() else {
            return Ok(rest.is_empty()
                && self
                    .condition
                    .holds_with(self.word, &self.bindings, budget)?);
        };
        match block {
            Block::Power(unit, exponent) => {
                let available = rest
                    .iter()
                    .zip(unit.iter().cycle())
                    .take_while(|(own, wanted)| own == wanted)
                    .count()
                    / unit.len();
                budget.spend(available * unit.len() / 8)?;
                self.power(exponent, (unit.len(), available), later, rest, budget)
            }
            Block::Word { name, reversed } => {
                if let Some((known, was_reversed)) = self
                    .bindings
                    .iter()
                    .find(|binding| binding.0 == *name)
                    .and_then(|binding| binding.2)
                {
                    let Some((head, tail)) = rest
                        .split_at_checked(known.len())
                        .filter(|(_, tail)| !later.is_empty() || tail.is_empty())
                    else {
                        return Ok(false);
                    };
                    budget.spend(head.len() / 8)?;
                    let is_same = if *reversed == was_reversed {
                        head == known
                    } else {
                        head.iter().eq(known.iter().rev())
                    };
                    return Ok(is_same && self.rest(later, tail, budget)?);
                }
                for (head, tail) in (0..=rest.len()).map(|length| rest.split_at(length)) {
                    if self.with(
                        (*name, head.len() as i128, Some((head, *reversed))),
                        |matcher| matcher.rest(later, tail, budget),
                    )? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }

    /// Tries each value of the exponent's free variables.
    fn power(
        &mut self,
        exponent: &Term,
        (unit, available): (usize, usize),
        later: &[Block],
        rest: &'a [char],
        budget: &mut Budget,
    ) -> Limited<bool> {
        let mut free = exponent.variables();
        free.retain(|name| self.bindings.iter().all(|binding| binding.0 != *name));
        // The variable that is hardest to bound goes last, where the exponent itself can end its search.
        let first = free
            .iter()
            .copied()
            .min_by_key(|&name| !self.is_within_length(name));
        let Some(name) = first else {
            let copies = usize::try_from(self.copies(exponent, budget)?)
                .ok()
                .filter(|&copies| copies <= available);
            return copies.map_or(Ok(false), |copies| {
                self.rest(later, &rest[copies * unit..], budget)
            });
        };
        let growth = if free.len() == 1 {
            exponent.growth(name)
        } else {
            Growth::Erratic
        };
        for value in 0..=self.last_value(name, growth) {
            let mut is_past = false;
            let found = self.with((name, value, None), |matcher| {
                if growth == Growth::Erratic {
                    budget.spend(10 * free.len())?;
                    is_past = exponent.only_grows()
                        && matcher.fewest_copies(exponent, budget) > available as i128;
                    if is_past {
                        return Ok(false);
                    }
                    return matcher.power(exponent, (unit, available), later, rest, budget);
                }
                // An exponent that divides by zero does so for every value of this variable.
                is_past = true;
                let copies = matcher.copies(exponent, budget)?;
                is_past = copies > available as i128;
                match usize::try_from(copies) {
                    Ok(copies) if !is_past => matcher.rest(later, &rest[copies * unit..], budget),
                    _ => Ok(false),
                }
            })?;
            if found || is_past {
                return Ok(found);
            }
        }
        Ok(false)
    }

    fn copies(&self, exponent: &Term, budget: &mut Budget) -> Limited<i128> {
        let word = if exponent.measures_the_word() {
            self.word
        } else {
            &[]
        };
        match measure(exponent, word, &self.bindings, budget) {
            // No word is as long as a number that overflows.
            Err(Limit::Arithmetic) => Ok(i128::MAX),
            copies => copies,
        }
    }

    /// With 0 for all that is not fixed yet.
    fn fewest_copies(&self, exponent: &Term, budget: &mut Budget) -> i128 {
        let bound = |quantity: &Quantity| {
            self.bindings
                .iter()
                .rev()
                .find(|own| Quantity::Variable(own.0) == *quantity)
        };
        exponent
            .value(
                &|quantity| Some(bound(quantity).map_or(0, |binding| binding.1)),
                budget,
            )
            .unwrap_or(0)
    }

    fn is_within_length(&self, name: char) -> bool {
        self.blocks
            .iter()
            .filter_map(Block::exponent)
            .any(|exponent| exponent.is_at_least(name))
    }

    fn last_value(&mut self, name: char, growth: Growth) -> i128 {
        if self.is_within_length(name) {
            return self.word.len() as i128;
        }
        if growth == Growth::Unbounded {
            return i128::MAX;
        }
        let ranges = self
            .ranges
            .get_or_insert_with(|| Ranges::of(&exponents(self.blocks), &self.condition.terms()));
        ranges.last_value(self.word.len())
    }

    /// A choice of values that divides by zero spells no word.
    fn with(
        &mut self,
        binding: (char, i128, Option<(&'a [char], bool)>),
        go_on: impl FnOnce(&mut Self) -> Limited<bool>,
    ) -> Limited<bool> {
        self.bindings.push(binding);
        let found = go_on(self);
        self.bindings.pop();
        if found == Err(Limit::DivisionByZero) {
            Ok(false)
        } else {
            found
        }
    }
}
