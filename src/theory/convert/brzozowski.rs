//! Derivatives of an expression (Brzozowski), until no new one appears.
//!
//! Textbooks spot a repeated derivative by simplifying. We compare languages instead, so the
//! process always stops, and with the fewest derivatives: they are the minimal DFA's states.

use super::compile::compile;
use super::elimination::MAX_RESULT_SIZE;
use super::minimise::minimal_dfa;
use super::tidy::tidy;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::regex::simplify::{concat, repeat, union};
use crate::theory::regex::{Regex, Shape};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// Up to this many derivatives, each one is tidied.
const FEW_DERIVATIVES: usize = 40;

// What the budget is charged.
const STEPS_PER_DERIVATIVE: usize = 200;
const STEPS_PER_SUBEXPRESSION: usize = 20;
const STEPS_PER_COPIED_FACTOR: usize = 8;

pub struct Derivatives {
    /// State n is the derivative `distinct[n]`.
    pub dfa: Dfa,
    pub distinct: Vec<Derivative>,
}

pub struct Derivative {
    /// The least word that gives this derivative.
    pub word: Word,
    pub regex: Regex,
}

impl Derivatives {
    pub fn build(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Limited<Self> {
        let dfa = minimal_dfa(&compile(regex, budget)?.over(alphabet), budget)?;
        let mut distinct = vec![Derivative {
            word: Word::default(),
            regex: regex.clone(),
        }];
        for state in dfa.states() {
            for (column, &symbol) in dfa.alphabet().iter().enumerate() {
                // The DFA is numbered breadth first, so a new derivative is the next number.
                if dfa.next(state, column) != distinct.len() {
                    continue;
                }
                let parent = &distinct[state];
                budget.spend(STEPS_PER_DERIVATIVE + parent.word.len())?;
                let word = parent.word.followed_by(symbol);
                let mut regex = derive(&parent.regex, symbol, budget)?;
                if dfa.state_count() <= FEW_DERIVATIVES {
                    regex = tidy(&regex, budget);
                }
                distinct.push(Derivative { word, regex });
            }
        }
        Ok(Self { dfa, distinct })
    }
}

/// What is left of the words that begin with `symbol`.
pub fn derive(regex: &Regex, symbol: Symbol, budget: &mut Budget) -> Limited<Regex> {
    budget.spend(STEPS_PER_SUBEXPRESSION)?;
    let result = match regex.shape() {
        Shape::Symbol(first) if *first == symbol => Regex::epsilon(),
        Shape::Empty | Shape::Epsilon | Shape::Symbol(_) | Shape::Repeat { most: Some(0), .. } => {
            Regex::empty()
        }
        Shape::Union(parts) => {
            let mut derivatives = Vec::with_capacity(parts.len());
            for part in parts {
                derivatives.push(derive(part, symbol, budget)?);
            }
            union(derivatives)
        }
        Shape::Concat(factors) => derive_product(factors, symbol, budget)?,
        Shape::Star(body) => concat([derive(body, symbol, budget)?, regex.clone()]),
        Shape::Repeat { body, least, most } => {
            let least = least.saturating_sub(1);
            let most = most.map(|most| most - 1);
            let other_copies = repeat(body.clone(), least, most);
            concat([derive(body, symbol, budget)?, other_copies])
        }
    };
    result.within(MAX_RESULT_SIZE)
}

/// The symbol may come from any factor, as long as all before it can be empty.
fn derive_product(factors: &[Regex], symbol: Symbol, budget: &mut Budget) -> Limited<Regex> {
    let mut alternatives = Vec::new();
    for (index, factor) in factors.iter().enumerate() {
        budget.spend(STEPS_PER_COPIED_FACTOR * factors.len())?;
        let derivative = derive(factor, symbol, budget)?;
        let after = factors[index + 1..].iter().cloned();
        alternatives.push(concat(std::iter::once(derivative).chain(after)));
        if !factor.nullable() {
            break;
        }
    }
    Ok(union(alternatives))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{
        ab, accepted, matched, nfa, re, regexes, symbols, words_where,
    };

    #[test]
    fn each_derivative_holds_what_may_follow_its_word() {
        for_all(regexes(), |regex| {
            let derivatives = Derivatives::build(&regex, &ab(), &mut Budget::full()).unwrap();
            assert_eq!(accepted(&derivatives.dfa.to_automaton()), matched(&regex));

            let whole = nfa(&regex);
            for Derivative { word, regex } in derivatives.distinct.iter().take(5) {
                let may_follow = words_where(|rest| whole.accepts(&Word::concat(&[word, rest])));
                assert_eq!(matched(regex), may_follow);
            }
        });
    }

    #[test]
    fn the_worked_example_has_four_derivatives() {
        let derivatives = Derivatives::build(&re("aa*bb*"), &ab(), &mut Budget::full()).unwrap();
        let found: Vec<_> = derivatives
            .distinct
            .iter()
            .map(|derivative| (derivative.word.clone(), derivative.regex.clone()))
            .collect();
        assert_eq!(
            found,
            [
                (symbols(""), re("aa*bb*")),
                (symbols("a"), re("a*bb*")),
                (symbols("b"), re("∅")),
                (symbols("ab"), re("b*"))
            ]
        );
    }
}
