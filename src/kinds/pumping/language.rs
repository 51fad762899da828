//! The language of a pumping exercise, and what is known of whether it is regular.

use crate::diagnostic::{Parsed, Problem, Span};
use crate::pack::keys::{Holds, Key};
use crate::task::entry::{PackEntry, description};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Limited, Remembered};
use crate::theory::description::Description;
use crate::theory::description::regularity::Regularity;

pub const LANGUAGE: Key = Key::required("where", Holds::Text, "The language, as a description.");

pub struct Language {
    pub description: Description,
    pub alphabet: Alphabet,
    /// Of the description, in the pack.
    pub span: Span,
    /// Worked out when first needed, since every exercise is prepared at start-up.
    regularity: Remembered<Regularity>,
}

impl Language {
    pub fn read(entry: &PackEntry) -> Parsed<Self> {
        let field = entry.field(LANGUAGE.name)?;
        Ok(Self {
            description: description(field, &entry.reading)?,
            alphabet: entry.reading.alphabet.clone(),
            span: field.span.clone(),
            regularity: Remembered::default(),
        })
    }

    pub fn regularity(&self) -> Limited<&Regularity> {
        self.regularity
            .get(|| Regularity::of(&self.description, &self.alphabet))
    }

    /// "finite" or "regular", if it is known to be.
    pub fn adjective(&self) -> Option<&'static str> {
        self.regularity().ok()?.adjective()
    }

    pub fn doubt_of_size(&self) -> Option<Problem> {
        match self.regularity() {
            Ok(Regularity::TooLarge) | Err(_) => Some(Problem::at(
                self.span.clone(),
                "This description counts too far to look for signs that its language is regular",
                "Make sure that it is not, or use smaller numbers.",
            )),
            Ok(_) => None,
        }
    }
}
