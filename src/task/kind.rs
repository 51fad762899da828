//! A kind of exercise: all that the rest of the program knows of one.

use super::Task;
use super::entry::PackEntry;
use super::keys::{EXERCISE_KEYS, SETTINGS};
use crate::diagnostic::Parsed;
use crate::pack::keys::Key;

type Prepare = fn(&PackEntry) -> Parsed<Box<dyn Task>>;

pub struct Kind {
    pub name: &'static str,
    /// The keys that it takes besides those of every exercise.
    pub keys: &'static [&'static [Key]],
    pub traits: Traits,
    /// Must be quick, since it runs for every exercise at start-up.
    pub prepare: Prepare,
}

/// How handouts, model answers and `pack check` treat a kind.
pub struct Traits {
    pub handout: Handout,
    pub description: DescriptionRole,
    pub model: ModelShown,
}

/// How an exercise is copied for graded work.
#[derive(Clone, Copy)]
pub enum Handout {
    /// The copy holds no `solution`, so something that says nothing takes its place.
    With(StandIn),
    /// It cannot be done without giving the key away.
    Refused {
        cause: &'static str,
        remedy: &'static str,
    },
}

/// The `solution` with which a handout's exercise is prepared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StandIn {
    /// This text, unless the exercise has a `given`, which is then target enough.
    UnlessGiven(&'static str),
    /// This text, since the kind always needs a solution.
    Always(&'static str),
    /// The `given` itself, as a proof that goes nowhere.
    Given,
    /// The starter, which the handout then spells out. Not needed beside a `given`.
    Starter,
}

/// What the key `where` is to a kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DescriptionRole {
    /// A regular target. `pack check` proves it equal to the `solution` or the `given`.
    RegularTarget,
    /// Part of the question, so a handout keeps it.
    Question,
    /// The kind takes none, or checks it by itself.
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModelShown {
    AsText,
    /// Also as a diagram, where it reads as an automaton. Not every kind may ask for this:
    /// a derivation or a list of words can happen to read as a table too.
    WithDiagram,
}

impl Traits {
    pub const USUAL: Self = Self {
        handout: Handout::With(StandIn::UnlessGiven("∅")),
        description: DescriptionRole::Other,
        model: ModelShown::AsText,
    };

    /// For a kind that takes `TARGET_KEYS`, or otherwise a regular `where`.
    pub const REGULAR: Self = Self {
        description: DescriptionRole::RegularTarget,
        ..Self::USUAL
    };

    pub const fn with_diagram(self) -> Self {
        Self {
            model: ModelShown::WithDiagram,
            ..self
        }
    }

    pub const fn standing_in(self, stand_in: StandIn) -> Self {
        Self {
            handout: Handout::With(stand_in),
            ..self
        }
    }
}

impl Kind {
    pub fn all_keys(&self) -> Vec<&'static Key> {
        let own = self.keys.iter().copied().flatten();
        EXERCISE_KEYS.iter().chain(SETTINGS).chain(own).collect()
    }
}
