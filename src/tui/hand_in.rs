//! Writes a pack's answers to a file, from the home screen or from an exercise.

use super::keys::Action;
use super::overlay::Overlay;
use super::shared::Shared;
use crate::course::Course;
use crate::files::write_atomically;
use crate::progress::submission::Submission;

pub fn ask_for_name(course: &Course, shared: &mut Shared) {
    let note = format!(
        "Your answers to {} will be written to one file. \
         Type your name as your instructor knows it.",
        course.title
    );
    let last_name_used = &shared.store.session().name;
    shared.overlay = Some(Overlay::prompt(
        "Hand in",
        &note,
        last_name_used,
        Action::Submit,
    ));
}

pub fn submit(course: &Course, name: String, shared: &mut Shared) {
    let submission = Submission::of(course, &shared.store, &name);
    shared.store.change_session(|session| session.name = name);

    let folder = std::env::current_dir().unwrap_or_default();
    let path = folder.join(submission.file_name());
    let notice = match write_atomically(&path, submission.text().as_bytes()) {
        Ok(()) => submission.receipt(course, &path.display().to_string()),
        Err(error) => format!(
            "{} cannot be written: {error}. Run kleene submit in another folder.",
            path.display()
        ),
    };
    shared.tell(notice);
}
