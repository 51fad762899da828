//! The forms that an object can be converted to.

use crate::notation::object::Family;
use crate::theory::grammar::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Regex,
    Nfa,
    Dfa,
    MinDfa,
    Linear(Side),
}

impl Form {
    pub const NAMED: [(&str, Form); 6] = [
        ("regex", Self::Regex),
        ("nfa", Self::Nfa),
        ("dfa", Self::Dfa),
        ("min-dfa", Self::MinDfa),
        ("right-linear", Self::Linear(Side::Right)),
        ("left-linear", Self::Linear(Side::Left)),
    ];

    pub fn family(self) -> Family {
        match self {
            Self::Regex => Family::Expression,
            Self::Nfa | Self::Dfa | Self::MinDfa => Family::Automaton,
            Self::Linear(_) => Family::Grammar,
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Regex => "a regular expression",
            Self::Nfa => "an NFA",
            Self::Dfa => "a DFA",
            Self::MinDfa => "a minimal DFA",
            Self::Linear(Side::Right) => "a right-linear grammar",
            Self::Linear(Side::Left) => "a left-linear grammar",
        }
    }
}
