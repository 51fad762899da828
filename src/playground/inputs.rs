//! What the student has typed and chosen, and what it is read as.

use super::recipe::{self, Offer, Recipe};
use crate::checkers::language::answer::Answer;
use crate::diagnostic::Parsed;
use crate::explain::show::Lights;
use crate::notation::object::{self, Family};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::task::Preview;

/// One of the two boxes that the student types in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputBox {
    A,
    B,
}

impl InputBox {
    pub const BOTH: [Self; 2] = [Self::A, Self::B];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::A => "A",
            Self::B => "B",
        }
    }
}

/// Everything that the panes depend on.
#[derive(Clone, PartialEq)]
pub struct Inputs {
    pub text_a: String,
    pub text_b: String,
    /// The word whose run is being stepped through, as typed.
    pub word: Option<String>,
    /// For the pane that shows one object.
    pub lights: Lights,
    pub recipe: Recipe,
    pub reading: Reading,
    pub style: Style,
}

impl Inputs {
    /// How `text` would be read if it stood in this box.
    pub fn preview(&self, input: InputBox, text: &str) -> Preview {
        let mut changed = self.clone();
        match input {
            InputBox::A => changed.text_a = text.to_owned(),
            InputBox::B => changed.text_b = text.to_owned(),
        }
        match changed.answer(input) {
            Ok(answer) => answer.preview(self.style),
            Err(problem) => Preview::unreadable(problem),
        }
    }

    /// Everything that can be done with A.
    pub fn recipes(&self) -> Vec<Offer> {
        let family = self
            .answer(InputBox::A)
            .map_or(Family::Expression, |answer| answer.object.family());
        recipe::offers(family, self.style)
    }

    fn text(&self, input: InputBox) -> &str {
        match input {
            InputBox::A => &self.text_a,
            InputBox::B => &self.text_b,
        }
    }

    pub(super) fn is_blank(&self, input: InputBox) -> bool {
        self.text(input).trim().is_empty()
    }

    /// Over the symbols of both texts. One that cannot be read adds none, and so does not keep
    /// the other from being shown.
    pub(super) fn joint_reading(&self) -> Reading {
        let mut joint = self.reading.clone();
        for input in InputBox::BOTH {
            if let Ok(written) = object::read(self.text(input), &self.reading, None) {
                joint.alphabet = joint.alphabet.union(&written.symbols());
            }
        }
        joint
    }

    pub(super) fn answer(&self, input: InputBox) -> Parsed<Answer> {
        let written = object::read(self.text(input), &self.reading, None)?;
        let alphabet = self.joint_reading().alphabet;
        Ok(Answer {
            object: written.meaning(&alphabet)?,
            written,
            alphabet,
        })
    }
}
