//! What both the home screen and an exercise can do: open a lesson, and hand in a pack.

use super::keys::Action;
use super::overlay::{MenuItem, Overlay};
use super::shared::Shared;
use crate::course::Course;
use crate::files::write_atomically;
use crate::lesson::Lesson;
use crate::lesson::built_in::{self, SHEET};
use crate::notation::style::Notation;
use crate::progress::submission::Submission;
use crate::task::topics::TOPICS;

/// Without a lesson, offers them all.
pub fn read_lesson(lesson: Option<Lesson>, usual: Notation, shared: &mut Shared) {
    let item = |name| MenuItem::new(built_in::title(name), Action::ReadLesson(name));
    shared.overlay = Some(match lesson {
        Some(lesson) => Overlay::reader("Lesson", lesson.page(shared.style(usual))),
        None => Overlay::menu(
            "Lessons",
            "",
            TOPICS.into_iter().chain([SHEET]).map(item).collect(),
        ),
    });
}

pub fn ask_for_name(course: &Course, shared: &mut Shared) {
    let note = format!(
        "Your answers to {} will be written to one file. Type your name as your instructor knows it.",
        course.title
    );
    shared.overlay = Some(Overlay::prompt(
        "Hand in",
        &note,
        &shared.store.session().name,
        Action::Submit,
    ));
}

pub fn submit(course: &Course, name: String, shared: &mut Shared) {
    let submission = Submission::of(course, &shared.store, &name);
    shared.store.change_session(|session| session.name = name);
    let path = std::env::current_dir()
        .unwrap_or_default()
        .join(submission.file_name());
    shared.tell(
        match write_atomically(&path, submission.text().as_bytes()) {
            Ok(()) => submission.receipt(course, &path.display().to_string()),
            Err(error) => format!(
                "{} cannot be written: {error}. Run kleene submit in another folder.",
                path.display()
            ),
        },
    );
}
