//! The tutor's screens: a thin caller of `tutor`.
//!
//! An event becomes an action through the one table in `keys`; `App::update` changes the state;
//! `App::settle` lays it out and asks for slow work; `App::draw` only paints.

mod app;
pub mod common_actions;
mod help;
mod home;
mod jobs;
mod keys;
mod overlay;
mod playground;
mod runtime;
mod shared;
mod study;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod watch;
mod widgets;

pub use runtime::run;

use crate::notation::style::Notation;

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
    Practice(crate::practice::Series),
    /// With this seed; or else the exam in progress, or a new one.
    Exam(Option<u64>),
}
