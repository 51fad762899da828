//! Objects over {a, b}, written as text.

use crate::notation::reading::Reading;
use crate::notation::{description, expression, grammar};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::description::Description;
use crate::theory::grammar::Grammar;
use crate::theory::regex::Regex;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

pub const A: Symbol = Symbol::of('a');
pub const B: Symbol = Symbol::of('b');

pub fn ab() -> Alphabet {
    Alphabet::from_iter([A, B])
}

pub fn re(text: &str) -> Regex {
    let written = expression::parse(text, &Reading::default()).unwrap();
    written.meaning(&ab())
}

pub fn rules_of(text: &str) -> Grammar {
    grammar::parse(text, &Reading::default()).unwrap().grammar
}

pub fn described(text: &str) -> Description {
    description::parse(text, &Reading::declared(ab())).unwrap()
}

pub fn symbols(text: &str) -> Word {
    Word::of_characters(text)
}

pub fn nfa(regex: &Regex) -> Automaton {
    compile(regex, &mut Budget::full()).unwrap().over(&ab())
}
