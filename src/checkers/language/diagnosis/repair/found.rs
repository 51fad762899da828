//! A repair that has been found, and the two hints that it gives.

use crate::diagnostic::Span;
use crate::document::{Page, count};
use crate::explain::show::Lights;
use crate::task::Hint;

pub struct Repair {
    /// A correct answer.
    pub(super) text: String,
    pub cost: usize,
    /// The first place to change. It completes "Look at …".
    pub(super) place: String,
    pub(super) spans: Vec<Span>,
    pub(super) lights: Lights,
    /// One for each edit.
    pub(super) instructions: Vec<String>,
}

impl Repair {
    /// Says where to change the answer, but not how.
    pub fn place(&self) -> Hint {
        let distance = match self.instructions.len() {
            1 => "One change will do".to_owned(),
            changes => format!("{} will do; begin with one", count(changes, "change")),
        };
        Hint {
            blame: self.spans.clone(),
            lights: self.lights.clone(),
            ..Hint::saying(format!("{distance}. Look at {}.", self.place))
        }
    }

    pub fn hint(&self) -> Hint {
        Hint {
            page: Page::of(self.instructions.join(" ")),
            repair: Some(self.text.clone()),
            ..self.place()
        }
    }
}
