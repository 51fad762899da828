//! What every stage of a conversion starts from.

use super::construction::Construction;
use crate::diagnostic::Parsed;
use crate::notation::object::Object;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;

#[derive(Clone, Copy)]
pub struct Route<'a> {
    pub source: &'a Object,
    pub alphabet: &'a Alphabet,
    /// The construction that was asked for. The other stages use their usual ones.
    pub method: Option<Construction>,
}

impl Route<'_> {
    /// An automaton for the source, with no working.
    pub fn automaton(self, budget: &mut Budget) -> Parsed<Automaton> {
        self.source.automaton(self.alphabet, budget)
    }
}
