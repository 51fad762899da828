//! The kinds of exercise. A new kind is one module here and one line in `ALL`.

mod arden;
mod cfg;
mod closure;
mod derivatives;
mod derive;
mod eliminate;
mod epsilon;
mod equal;
mod forms;
mod inductive;
mod machine;
mod mend;
mod pairs;
mod pumping;
mod rewrite;
mod rounds;
mod stages;
mod subset;
#[cfg(test)]
mod tests;
mod words;

use super::brief::Brief;
use super::exercise;
use super::task::Task;
use crate::notation::problem::Parsed;
use crate::pack::keys::{Holds, Key};

pub const ALL: &[Kind] = &[
    forms::REGEX,
    forms::DFA,
    forms::NFA,
    forms::MIN_DFA,
    forms::RIGHT_LINEAR,
    forms::LEFT_LINEAR,
    subset::KIND,
    eliminate::KIND,
    arden::KIND,
    derivatives::KIND,
    epsilon::CLOSURES,
    epsilon::REMOVAL,
    inductive::KIND,
    rounds::KIND,
    pairs::KIND,
    rewrite::KIND,
    words::MEMBERS,
    words::LIST,
    words::SETS,
    equal::KIND,
    mend::KIND,
    closure::SIMPLIFY,
    closure::CLOSURE,
    pumping::game::KIND,
    pumping::proof::KIND,
    machine::MEALY,
    machine::MOORE,
    cfg::KIND,
    derive::LEFTMOST,
    derive::RIGHTMOST,
    derive::AMBIGUITY,
    stages::KIND,
];

const GIVEN_AUTOMATON: Key = Key::required("given", Holds::Text, "The automaton to work on.");
const GIVEN_EXPRESSION: Key = Key::required("given", Holds::Text, "The expression to work on.");

pub struct Kind {
    pub name: &'static str,
    /// The keys that it takes besides those of every exercise.
    pub keys: &'static [&'static [Key]],
    /// Must be quick, since it runs for every exercise at start-up.
    pub prepare: fn(&Brief) -> Parsed<Box<dyn Task>>,
}

impl Kind {
    pub fn all_keys(&self) -> Vec<&'static Key> {
        exercise::KEYS.iter().chain(exercise::SETTINGS).chain(self.keys.iter().copied().flatten()).collect()
    }
}

pub fn named(name: &str) -> Option<&'static Kind> {
    ALL.iter().find(|kind| kind.name == name)
}

/// What an exercise of no known kind may hold without a second complaint.
pub fn every_key() -> Vec<&'static Key> {
    let optional = ALL.iter().flat_map(|kind| kind.keys.iter().copied().flatten()).filter(|key| !key.required);
    exercise::KEYS.iter().chain(exercise::SETTINGS).chain(optional).collect()
}
