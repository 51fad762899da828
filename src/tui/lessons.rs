//! Opens a lesson over any screen.

use super::keys::Action;
use super::overlay::{MenuItem, Overlay};
use super::shared::Shared;
use crate::course::exercise::Exercise;
use crate::lesson::built_in::{self, SHEET};
use crate::lesson::{Lesson, UNTITLED};
use crate::notation::style::Notation;
use crate::task::topics::TOPICS;

/// Without a lesson, offers them all.
pub fn read(lesson: Option<Lesson>, usual: Notation, shared: &mut Shared) {
    let overlay = match lesson {
        Some(lesson) => Overlay::reader(&box_title(&lesson), lesson.page(shared.style(usual))),
        None => menu(),
    };
    shared.overlay = Some(overlay);
}

/// Opens at the section that teaches exercises like this one.
pub fn read_for(exercise: &Exercise, usual: Notation, shared: &mut Shared) {
    let overlay = match built_in::for_exercise(exercise) {
        Some(lesson) => {
            let opened = lesson.opened_for(exercise, shared.style(usual));
            Overlay::reader_at(&box_title(&lesson), opened.page, opened.heading)
        }
        None => menu(),
    };
    shared.overlay = Some(overlay);
}

pub fn menu() -> Overlay {
    let item =
        |name| MenuItem::new(built_in::title(name), Action::ReadLesson(name)).with_alias(name);
    let items = TOPICS.into_iter().chain([SHEET]).map(item).collect();
    Overlay::menu("Lessons", "", items)
}

/// The lesson's own title may be scrolled out of view.
fn box_title(lesson: &Lesson) -> String {
    match lesson.title() {
        title if title == UNTITLED => title,
        title => format!("Lesson · {title}"),
    }
}
