//! The lessons that come with the program: one for each topic, and a sheet.

use include_dir::{Dir, include_dir};

use super::Lesson;
use crate::course::exercise::Exercise;

static LESSONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");

/// The one-page sheet of identities and of the textbooks' differing terms.
pub const SHEET: &str = "sheet";

/// For a topic, or for the sheet.
pub fn lesson(name: &str) -> Option<Lesson> {
    LESSONS
        .get_file(format!("{name}.md"))?
        .contents_utf8()
        .map(Lesson::new)
}

/// The author's own lesson, or else the one on the exercise's topic.
pub fn for_exercise(exercise: &Exercise) -> Option<Lesson> {
    match &exercise.lesson {
        Some(text) => Some(Lesson::new(text)),
        None => lesson(exercise.topic?),
    }
}

pub fn title(topic: &str) -> String {
    lesson(topic).map_or_else(|| topic.to_owned(), |lesson| lesson.title())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::topics::TOPICS;

    #[test]
    fn every_lesson_is_there_and_its_examples_hold() {
        for name in TOPICS.into_iter().chain([SHEET]) {
            let lesson = lesson(name).unwrap_or_else(|| panic!("no lesson on {name}"));
            let faults: Vec<String> = lesson
                .faults()
                .iter()
                .map(|fault| fault.report(name, &lesson.text))
                .collect();
            assert!(
                faults.is_empty() && lesson.text.contains("```"),
                "{name}\n{}",
                faults.join("\n")
            );
        }
    }
}
