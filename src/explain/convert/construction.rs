//! The constructions that a conversion can be asked to use, and where each applies.

use super::form::Form;
use crate::notation::object::Family;
use crate::theory::convert::arden::Convention;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construction {
    Thompson,
    Splitting,
    Derivatives,
    RemoveEpsilon,
    Subset,
    Rounds,
    Eliminate,
    Arden(Convention),
}

impl Construction {
    /// The first name of each method is the one shown.
    pub const NAMED: [(&str, Construction); 13] = [
        ("thompson", Self::Thompson),
        ("splitting", Self::Splitting),
        ("derivatives", Self::Derivatives),
        ("remove-epsilon", Self::RemoveEpsilon),
        ("subset", Self::Subset),
        ("rounds", Self::Rounds),
        ("eliminate", Self::Eliminate),
        ("arden", Self::Arden(Convention::Outgoing)),
        ("arden-incoming", Self::Arden(Convention::Incoming)),
        ("top-down", Self::Splitting),
        ("elimination", Self::Eliminate),
        ("arden-outgoing", Self::Arden(Convention::Outgoing)),
        ("partition", Self::Rounds),
    ];
    /// This many of `NAMED` name each method once. The rest are other names for them.
    pub const SHOWN: usize = 9;

    pub fn name(self) -> &'static str {
        Self::NAMED
            .iter()
            .find(|(_, method)| *method == self)
            .map_or("", |(name, _)| name)
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Thompson => "Thompson's construction",
            Self::Splitting => "splitting edges",
            Self::Derivatives => "derivatives",
            Self::RemoveEpsilon => "removing ε-moves",
            Self::Subset => "the subset construction",
            Self::Rounds => "rounds of partitions",
            Self::Eliminate => "state elimination",
            Self::Arden(Convention::Outgoing) => "Arden's rule (outgoing)",
            Self::Arden(Convention::Incoming) => "Arden's rule (incoming)",
        }
    }

    pub fn applies(self, from: Family, to: Form) -> bool {
        match self {
            Self::Thompson | Self::Splitting | Self::Derivatives => {
                from == Family::Expression && to != Form::Regex
            }
            Self::RemoveEpsilon => to != Form::Regex,
            Self::Subset => to != Form::Regex && to != Form::Nfa,
            Self::Rounds => to == Form::MinDfa,
            Self::Eliminate | Self::Arden(_) => to == Form::Regex,
        }
    }

    pub fn all_for(from: Family, to: Form) -> impl Iterator<Item = Construction> {
        Self::NAMED
            .into_iter()
            .take(Self::SHOWN)
            .map(|(_, method)| method)
            .filter(move |method| method.applies(from, to))
    }
}
