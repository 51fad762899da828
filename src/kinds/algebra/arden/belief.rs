//! What the student's equations would mean if a wrong line were true, and whether a later line
//! follows from that.

use crate::diagnostic::Parsed;
use crate::notation::reading::variable_number;
use crate::notation::variables;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, MAX_EXPRESSION_SIZE};
use crate::theory::convert::arden::{Convention, Linear};
use crate::theory::convert::compile::compile;
use crate::theory::convert::substitution::{least_solution, substitute};
use crate::theory::decide::equivalence::equivalent;
use crate::theory::regex::Regex;
use crate::theory::regex::simplify::simplify;

pub struct Belief {
    system: Vec<Linear>,
    convention: Convention,
    /// A language for each variable.
    solution: Vec<Automaton>,
}

impl Belief {
    pub fn new(system: Vec<Linear>, convention: Convention, budget: &mut Budget) -> Parsed<Self> {
        Ok(Self {
            solution: least_solution(&system, convention, budget)?,
            system,
            convention,
        })
    }

    /// Whether substitution and Arden's rule give the claim, with the variables that it mentions
    /// left standing.
    pub fn derives(&self, variable: State, claim: &Regex, budget: &mut Budget) -> Parsed<bool> {
        if self.unfolds_to(variable, claim, budget)? {
            return Ok(true);
        }
        // Moved into the constant, a variable is one more symbol, which solving leaves alone.
        let standing = mentioned(claim);
        let mut system = self.system.clone();
        for right in &mut system {
            for &kept in &standing {
                if let Some(coefficient) = right.terms.remove(&kept) {
                    let term = self
                        .convention
                        .attach(coefficient, variables::variable(kept));
                    right.constant = Regex::union([right.constant.clone(), Regex::concat(term)]);
                }
            }
        }
        let solution = least_solution(&system, self.convention, budget)?;
        let claimed = compile(claim, budget)?;
        Ok(equivalent(&solution[variable], &claimed, budget)?)
    }

    /// Whether the claim is the variable's right side with others folded back in, as Y is for
    /// X = aZ and Y = aZ.
    fn unfolds_to(&self, variable: State, claim: &Regex, budget: &mut Budget) -> Parsed<bool> {
        let right_side = |own: State| variables::right_side(&self.system[own], self.convention);
        let unfolded = claim.substitute(&|symbol| variable_number(symbol).map(right_side));
        let claimed = compile(&unfolded.within(MAX_EXPRESSION_SIZE)?, budget)?;
        let believed = compile(&right_side(variable), budget)?;
        Ok(equivalent(&claimed, &believed, budget)?)
    }

    /// Whether both sides have one language.
    pub fn equates(&self, left: &Regex, claim: &Regex, budget: &mut Budget) -> Parsed<bool> {
        // A variable with no words proves nothing: it fits any coefficient.
        let has_no_words = |variable: State| self.solution[variable].accepting_states().is_empty();
        if mentioned(claim).into_iter().any(has_no_words) {
            return Ok(false);
        }
        let left = evaluate(left, &self.solution, budget)?;
        let right = evaluate(claim, &self.solution, budget)?;
        Ok(equivalent(&left, &right, budget)?)
    }
}

pub fn mentioned(regex: &Regex) -> Vec<State> {
    regex
        .symbols()
        .iter()
        .filter_map(|&symbol| variable_number(symbol))
        .collect()
}

/// The language of an expression in which each variable stands for its entry in `languages`.
pub fn evaluate(regex: &Regex, languages: &[Automaton], budget: &mut Budget) -> Parsed<Automaton> {
    let outer = compile(&simplify(regex), budget)?;
    let language_of = |symbol| languages.get(variable_number(symbol)?);
    Ok(substitute(&outer, language_of, budget)?)
}
