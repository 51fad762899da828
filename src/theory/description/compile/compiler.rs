//! Builds a description's automaton from those of its parts.

use super::comparison::Comparison;
use super::estimates::Estimate;
use super::markers::MarkedAlphabet;
use super::no_automaton::{Compiled, NoAutomaton};
use super::pattern::{MarkedBlocks, erase_markers};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::convert::minimise::{minimal_dfa, minimise};
use crate::theory::convert::operations::Operation;
use crate::theory::description::syntax::{Block, Description};
use crate::theory::regex::Regex;

pub fn automaton(
    description: &Description,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Compiled<Automaton> {
    let compiler = Compiler {
        alphabet: MarkedAlphabet::without_markers(alphabet),
        estimate: None,
    };
    compiler.build(description, budget)
}

/// Each variable must stand in one block only.
pub fn estimate(
    description: &Description,
    alphabet: &Alphabet,
    estimate: Estimate,
    budget: &mut Budget,
) -> Compiled<Automaton> {
    let compiler = Compiler {
        alphabet: MarkedAlphabet::without_markers(alphabet),
        estimate: Some(estimate),
    };
    compiler.build(description, budget)
}

struct Compiler<'a> {
    alphabet: MarkedAlphabet<'a>,
    /// `None` if only an exact automaton will do.
    estimate: Option<Estimate>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Connective {
    And,
    Or,
}

impl Compiler<'_> {
    fn build(&self, description: &Description, budget: &mut Budget) -> Compiled<Automaton> {
        match description {
            Description::All(parts) => self.joined(parts, Connective::And, budget),
            Description::Any(parts) => self.joined(parts, Connective::Or, budget),
            Description::Not(inner) => self.negated(inner, budget),
            Description::Accepted(automaton) => {
                Ok(self.alphabet.ignoring_markers(automaton.clone()))
            }
            Description::Compare {
                left,
                relation,
                right,
            } => {
                let comparison = Comparison {
                    left,
                    relation: *relation,
                    right,
                };
                Ok(self.comparison(comparison, budget)?.to_automaton())
            }
            Description::Is { term, property } => {
                let estimate = self.estimate.ok_or(NoAutomaton::Arithmetic)?;
                let dfa = estimate.property_dfa(term, *property, &self.alphabet, budget)?;
                Ok(dfa.to_automaton())
            }
            Description::Pattern { blocks, condition } => {
                let automaton = self.pattern(blocks, condition, budget)?;
                Ok(self.alphabet.ignoring_markers(automaton))
            }
        }
    }

    fn joined(
        &self,
        parts: &[Description],
        connective: Connective,
        budget: &mut Budget,
    ) -> Compiled<Automaton> {
        if let [only] = parts {
            return self.build(only, budget);
        }

        let join = |left: bool, right: bool| match connective {
            Connective::And => left && right,
            Connective::Or => left || right,
        };
        // With no parts, "and" holds every word and "or" none.
        let accepts = |_: &()| connective == Connective::And;
        let mut so_far = Dfa::explore(&self.alphabet.all, (), |(), _| (), accepts, budget)?.dfa;
        for part in parts {
            let next = minimal_dfa(&self.build(part, budget)?, budget)?;
            let product = so_far.product(&next, join, budget)?.dfa;
            so_far = minimise(&product, budget)?;
        }
        Ok(so_far.to_automaton())
    }

    fn negated(&self, inner: &Description, budget: &mut Budget) -> Compiled<Automaton> {
        // The complement of an outer estimate is an inner one, and the other way round.
        let opposite = Compiler {
            alphabet: self.alphabet.clone(),
            estimate: self.estimate.map(Estimate::opposite),
        };
        let automaton = opposite.build(inner, budget)?;
        Ok(minimal_dfa(&automaton, budget)?.complement().to_automaton())
    }

    fn comparison(&self, comparison: Comparison, budget: &mut Budget) -> Compiled<Dfa> {
        let exact = comparison.exact_dfa(&self.alphabet, budget);
        if let Err(NoAutomaton::Comparison | NoAutomaton::Arithmetic) = exact
            && let Some(estimate) = self.estimate
        {
            return estimate.comparison_dfa(comparison, &self.alphabet, budget);
        }
        exact
    }

    fn pattern(
        &self,
        blocks: &[Block],
        condition: &Description,
        budget: &mut Budget,
    ) -> Compiled<Automaton> {
        let marked = MarkedBlocks::of(blocks, &self.alphabet)?;
        if !marked.counts_all_in(condition) {
            return Err(NoAutomaton::SharedVariable);
        }

        let inner = Compiler {
            alphabet: MarkedAlphabet::with_markers(self.alphabet.symbols, &marked.markers),
            estimate: self.estimate,
        };
        let of_blocks = compile(&Regex::concat(marked.factors), budget)?;
        let of_condition = inner.build(condition, budget)?;
        let both = Operation::Intersection.apply(&[of_blocks, of_condition], budget)?;
        Ok(erase_markers(both.result, &marked.markers, budget)?)
    }
}
