//! The smallest repair of a student's own answer, put into words and places.
//!
//! `theory::repair` does the searching. There is a file here for each notation.

mod automaton;
mod expression;
mod found;
mod grammar;
mod search;

pub use found::Repair;

use super::case::Case;
use super::slips;
use crate::notation::object::{Object, Written};
use crate::theory::budget::Budget;

/// The steps of the search behind a score, which must be quick enough for a whole class.
pub const FOR_SCORE: u64 = 400_000;
/// The steps of the search behind a hint.
pub const FOR_HINT: u64 = 30_000_000;

impl Repair {
    pub fn find(case: &Case, steps: u64) -> Option<Self> {
        if !case.target.rules.allows(case.answer.object.family()) {
            return None;
        }
        let budget = &mut Budget::new(steps);
        match (&case.answer.written, &case.answer.object) {
            (Written::Automaton(written), Object::Automaton(own)) => {
                automaton::repair(case, written, own, budget)
            }
            (Written::Grammar(written), _) => grammar::repair(case, written, budget),
            (Written::Expression(written), Object::Expression(regex)) => {
                // A score asks for a repair only when it has found no slip.
                let slip = if steps > FOR_SCORE {
                    slips::find(case)
                } else {
                    None
                };
                expression::repair(case, written, regex, slip, budget)
            }
            _ => None,
        }
    }
}
