//! "The word is in the language" as a condition on p alone, where the word's exponents are linear.
//!
//! The result is a description whose `length` stands for p. If it lies in the regular part, its
//! automaton settles every p at once.

use crate::theory::description::term::{Operator, Quantity, Sum, Term};
use crate::theory::description::{Block, Description, Relation};

/// Copies of one symbol. Their number is a sum over p that is never 0, and the next run has another symbol.
pub struct Run {
    pub symbol: char,
    pub copies: Sum,
}

/// `None` where the description asks more of a word than its runs' lengths tell.
pub fn condition(description: &Description, runs: &[Run]) -> Option<Description> {
    Translation {
        runs,
        variables: Vec::new(),
    }
    .description(description)
}

#[derive(Clone)]
struct Translation<'a> {
    runs: &'a [Run],
    variables: Vec<(char, Sum)>,
}

impl Translation<'_> {
    fn description(&self, description: &Description) -> Option<Description> {
        let each = |parts: &[Description]| {
            parts
                .iter()
                .map(|part| self.description(part))
                .collect::<Option<_>>()
        };
        let term =
            |term: &Term| term.replacing(&|quantity| Some(self.quantity(quantity)?.to_term()));
        Some(match description {
            Description::All(parts) => Description::All(each(parts)?),
            Description::Any(parts) => Description::Any(each(parts)?),
            Description::Not(inner) => Description::Not(Box::new(self.description(inner)?)),
            Description::Compare(left, relation, right) => {
                Description::Compare(term(left)?, *relation, term(right)?)
            }
            Description::Pattern(blocks, condition) => self.clone().pattern(blocks, condition)?,
            Description::Accepted(_) | Description::Is(..) => return None,
        })
    }

    fn quantity(&self, quantity: &Quantity) -> Option<Sum> {
        let total = |is_counted: &dyn Fn(char) -> bool| {
            let mut counted = self.runs.iter().filter(|run| is_counted(run.symbol));
            counted.try_fold(Sum::default(), |total, run| total.plus(run.copies.clone()))
        };
        match quantity {
            Quantity::Length => total(&|_| true),
            Quantity::Count(word) if word.len() == 1 => total(&|symbol| symbol == word[0]),
            Quantity::Variable(name) => self.value_of(*name).cloned(),
            Quantity::Count(_) | Quantity::Value(_) => None,
        }
    }

    fn value_of(&self, name: char) -> Option<&Sum> {
        self.variables
            .iter()
            .find(|(known, _)| *known == name)
            .map(|(_, value)| value)
    }

    fn pattern(mut self, blocks: &[Block], condition: &Description) -> Option<Description> {
        let mut powers: Vec<(char, &Term)> = Vec::new();
        for block in blocks {
            match block {
                Block::Power(unit, exponent) if unit.len() == 1 => powers.push((unit[0], exponent)),
                _ => return None,
            }
        }
        // With a symbol in two blocks, the word might be cut into the blocks in several ways.
        let repeats = |index: usize| {
            powers[..index]
                .iter()
                .any(|(symbol, _)| *symbol == powers[index].0)
        };
        if (0..powers.len()).any(repeats) {
            return None;
        }
        let mut runs = self.runs.iter().peekable();
        let mut conditions = Vec::new();
        for (symbol, exponent) in powers {
            let copies = runs
                .next_if(|run| run.symbol == symbol)
                .map_or_else(Sum::default, |run| run.copies.clone());
            conditions.push(self.solve(exponent, copies)?);
        }
        if runs.peek().is_some() {
            return Some(Description::Any(Vec::new()));
        }
        conditions.push(self.description(condition)?);
        Some(Description::All(conditions))
    }

    /// Gives a value to the exponent's one new variable, if it has one, and the condition that is left.
    fn solve(&mut self, exponent: &Term, copies: Sum) -> Option<Description> {
        let Sum { constant, parts } = exponent.as_sum()?;
        let mut rest = copies.plus(Sum {
            constant: -constant,
            parts: Vec::new(),
        })?;
        let mut unknown = None;
        for (factor, quantity) in parts {
            match (self.quantity(&quantity), quantity) {
                (Some(value), _) => rest = rest.plus(value.times(-factor)?)?,
                (None, Quantity::Variable(name)) if unknown.is_none() && factor > 0 => {
                    unknown = Some((name, factor))
                }
                _ => return None,
            }
        }
        let against_zero =
            |term: Term, relation| Description::Compare(term, relation, Term::Number(0));
        let Some((name, factor)) = unknown else {
            return Some(against_zero(rest.to_term(), Relation::Equal));
        };
        if rest.parts.iter().any(|(own, _)| own % factor != 0) {
            return None;
        }
        let parts = rest
            .parts
            .iter()
            .map(|(own, quantity)| (own / factor, quantity.clone()))
            .collect();
        self.variables.push((
            name,
            Sum {
                constant: rest.constant / factor,
                parts,
            },
        ));
        let remainder = Term::binary(Operator::Modulo, rest.to_term(), Term::Number(factor));
        Some(Description::All(vec![
            against_zero(remainder, Relation::Equal),
            against_zero(rest.to_term(), Relation::AtLeast),
        ]))
    }
}
