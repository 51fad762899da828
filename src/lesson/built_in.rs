//! The lessons that come with the program: one for each topic, and a sheet.

use include_dir::{Dir, include_dir};

use super::Lesson;
use crate::course::exercise::Exercise;
use crate::task::topics::TOPICS;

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

/// The author's own lesson, or else the one on the exercise's topic. If that has no section for the
/// exercise and another has, then the other.
pub fn for_exercise(exercise: &Exercise) -> Option<Lesson> {
    if let Some(text) = &exercise.lesson {
        return Some(Lesson::new(text));
    }
    match exercise.topic.and_then(lesson) {
        Some(on_topic) if on_topic.section_for(exercise).is_some() => Some(on_topic),
        on_topic => closest_to(exercise).or(on_topic),
    }
}

/// `None` if two are equally close: the kind alone then does not say what is being practised.
fn closest_to(exercise: &Exercise) -> Option<Lesson> {
    let fit = |lesson: &Lesson| lesson.section_for(exercise).map(|section| section.fit);
    let mut lessons: Vec<Lesson> = TOPICS.into_iter().filter_map(lesson).collect();
    let best = lessons.iter().filter_map(fit).max()?;
    lessons.retain(|lesson| fit(lesson) == Some(best));
    lessons.pop().filter(|_| lessons.is_empty())
}

pub fn title(topic: &str) -> String {
    lesson(topic).map_or_else(|| topic.to_owned(), |lesson| lesson.title())
}

#[cfg(test)]
mod tests {
    use super::*;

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
