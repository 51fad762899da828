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

pub struct Derivatives {
    /// State n is the derivative `distinct[n]`.
    pub dfa: Dfa,
    pub distinct: Vec<Derivative>,
}

pub struct Derivative {
    /// The least word that gives this derivative.
    pub word: String,
    pub regex: Regex,
}

impl Derivatives {
    pub fn build(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Limited<Self> {
        let dfa = minimal_dfa(&compile(regex, budget)?.over(alphabet), budget)?;
        let mut distinct = vec![Derivative {
            word: String::new(),
            regex: regex.clone(),
        }];
        for state in dfa.states() {
            for (column, &symbol) in dfa.alphabet().iter().enumerate() {
                // The DFA is numbered breadth first, so a new derivative is the next number.
                if dfa.next(state, column) == distinct.len() {
                    let Derivative { word, regex } = &distinct[state];
                    budget.spend(200 + word.len())?;
                    let raw = derive(regex, symbol, budget)?;
                    let regex = if dfa.state_count() <= 40 {
                        tidy(&raw, budget)
                    } else {
                        raw
                    };
                    distinct.push(Derivative {
                        word: format!("{word}{symbol}"),
                        regex,
                    });
                }
            }
        }
        Ok(Self { dfa, distinct })
    }
}

/// What is left of the words that begin with `symbol`.
pub fn derive(regex: &Regex, symbol: char, budget: &mut Budget) -> Limited<Regex> {
    budget.spend(20)?;
    let result = match regex.shape() {
        Shape::Symbol(first) if *first == symbol => Regex::epsilon(),
        Shape::Empty | Shape::Epsilon | Shape::Symbol(_) | Shape::Repeat(_, _, Some(0)) => {
            Regex::empty()
        }
        Shape::Union(parts) => union(
            parts
                .iter()
                .map(|part| derive(part, symbol, budget))
                .collect::<Limited<Vec<_>>>()?,
        ),
        Shape::Star(body) => concat([derive(body, symbol, budget)?, regex.clone()]),
        Shape::Repeat(body, least, most) => {
            let rest = repeat(
                body.clone(),
                least.saturating_sub(1),
                most.map(|most| most - 1),
            );
            concat([derive(body, symbol, budget)?, rest])
        }
        Shape::Concat(parts) => {
            let mut alternatives = Vec::new();
            for (index, part) in parts.iter().enumerate() {
                budget.spend(8 * parts.len())?;
                alternatives.push(concat(
                    std::iter::once(derive(part, symbol, budget)?)
                        .chain(parts[index + 1..].iter().cloned()),
                ));
                if !part.nullable() {
                    break;
                }
            }
            union(alternatives)
        }
    };
    result.within(MAX_RESULT_SIZE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn each_derivative_holds_what_may_follow_its_word(regex in regexes()) {
            let derivatives = Derivatives::build(&regex, &ab(), &mut Budget::full()).unwrap();
            assert_eq!(accepted(&derivatives.dfa.to_automaton()), matched(&regex));
            let whole = nfa(&regex);
            for Derivative { word, regex } in derivatives.distinct.iter().take(5) {
                assert_eq!(matched(regex), words_where(|rest| whole.accepts(&format!("{word}{rest}"))));
            }
        }
    }

    #[test]
    fn the_worked_example_has_four_derivatives() {
        let derivatives = Derivatives::build(&re("aa*bb*"), &ab(), &mut Budget::full()).unwrap();
        let found: Vec<_> = derivatives
            .distinct
            .iter()
            .map(|derivative| (derivative.word.as_str(), derivative.regex.clone()))
            .collect();
        assert_eq!(
            found,
            [
                ("", re("aa*bb*")),
                ("a", re("a*bb*")),
                ("b", re("∅")),
                ("ab", re("b*"))
            ]
        );
    }
}
