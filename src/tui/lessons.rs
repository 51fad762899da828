//! Opens a lesson over any screen.

use super::keys::Action;
use super::overlay::{MenuItem, Overlay};
use super::shared::Shared;
use crate::course::exercise::Exercise;
use crate::lesson::Lesson;
use crate::lesson::built_in::{self, SHEET};
use crate::notation::style::Notation;
use crate::task::topics::TOPICS;

/// Without a lesson, offers them all.
pub fn read(lesson: Option<Lesson>, usual: Notation, shared: &mut Shared) {
    let overlay = match lesson {
        Some(lesson) => Overlay::reader("Lesson", lesson.page(shared.style(usual))),
        None => menu(),
    };
    shared.overlay = Some(overlay);
}

pub fn read_for(exercise: &Exercise, usual: Notation, shared: &mut Shared) {
    read(built_in::for_exercise(exercise), usual, shared);
}

pub fn menu() -> Overlay {
    let item = |name| MenuItem::new(built_in::title(name), Action::ReadLesson(name));
    let items = TOPICS.into_iter().chain([SHEET]).map(item).collect();
    Overlay::menu("Lessons", "", items)
}
