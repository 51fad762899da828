//! The topics of the syllabus, and the lessons that come with the program.

use include_dir::{Dir, include_dir};

use super::lesson::Lesson;

static LESSONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");

/// In the order of the course.
pub const TOPICS: [&str; 14] = [
    "languages",
    "expressions",
    "identities",
    "automata",
    "to-automata",
    "determinise",
    "to-expressions",
    "derivatives",
    "equivalence",
    "grammars",
    "closure",
    "pumping",
    "output",
    "context-free",
];

/// The one-page sheet of identities and of the textbooks' differing terms.
pub const SHEET: &str = "sheet";

/// For a topic, or for the sheet.
pub fn lesson(name: &str) -> Option<Lesson> {
    LESSONS.get_file(format!("{name}.md"))?.contents_utf8().map(Lesson::new)
}

pub fn title(topic: &str) -> String {
    lesson(topic).map_or_else(|| topic.to_owned(), |lesson| lesson.title().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_lesson_is_there_and_its_examples_hold() {
        for name in TOPICS.into_iter().chain([SHEET]) {
            let lesson = lesson(name).unwrap_or_else(|| panic!("no lesson on {name}"));
            let faults: Vec<String> = lesson.faults().iter().map(|fault| fault.report(name, &lesson.text)).collect();
            assert!(faults.is_empty() && lesson.text.contains("```"), "{name}\n{}", faults.join("\n"));
        }
    }
}
