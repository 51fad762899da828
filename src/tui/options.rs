//! What the command line says about how the tutor looks and where it opens.

use crate::notation::style::Notation;
use crate::practice::Series;

#[derive(Clone, Copy)]
pub struct Options {
    pub ascii: bool,
    pub colour: bool,
    /// Overrides both the pack's and the student's stored choice.
    pub notation: Option<Notation>,
}

pub enum Opening {
    /// The home screen, at the exercise where the student stopped.
    Resume,
    /// This exercise of the first pack.
    Exercise(usize),
    /// With these texts in its editors, in place of the stored ones.
    Playground(Vec<String>),
    Practice(Series),
    /// With this seed; or else the exam in progress, or a new one.
    Exam(Option<u64>),
}
