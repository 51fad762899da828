//! What the app asks of every screen.

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::keys::{Action, Context};
use super::outcome::Outcome;
use super::shared::Shared;
use super::widgets::input::{Gesture, Input, Pointer};
use crate::course::Course;
use crate::diagnostic::Parsed;

pub trait Screen {
    /// Most specific first.
    fn contexts(&self) -> Vec<Context>;

    fn act(&mut self, action: Action, shared: &mut Shared) -> Move;

    /// A key or a paste that no binding claimed.
    fn input(&mut self, input: Input, shared: &mut Shared);

    fn point(&mut self, pointer: Pointer, at: Position, shared: &mut Shared) -> Move;

    fn gesture(&mut self, _gesture: Gesture, _at: Position, _shared: &mut Shared) {}

    fn finish(&mut self, _outcome: Outcome, _shared: &mut Shared) {}

    /// It comes into view, or the notation changed: the jobs that it had asked for are gone.
    fn refresh(&mut self, shared: &mut Shared);

    /// Fits the screen to its area, and asks for the work that its state now needs.
    fn settle(&mut self, area: Rect, shared: &mut Shared);

    fn draw(&self, frame: &mut Frame, shared: &Shared);

    /// The screen to show in its place now that the author has changed the pack.
    fn reopened(&self, _course: &Arc<Course>, _shared: &mut Shared) -> Move {
        Move::Stay
    }

    /// Text that would be lost if saving has failed.
    fn draft(&self) -> Option<String> {
        None
    }
}

/// A change to the stack of screens.
pub enum Move {
    Stay,
    Leave,
    Enter(Box<dyn Screen>),
    Swap(Box<dyn Screen>),
}

/// The screen, or else a notice that says why there is none.
pub fn screen_or_notice(
    opened: Parsed<impl Screen + 'static>,
    shared: &mut Shared,
) -> Option<Box<dyn Screen>> {
    match opened {
        Ok(screen) => Some(Box::new(screen)),
        Err(problem) => {
            shared.tell(problem.sentences());
            None
        }
    }
}
