//! What a student is told about their marked work.

use super::class::{Class, Student};
use crate::document::{Page, Text, Tone, markdown};
use crate::notation::object;

/// In characters. The student has their own file, and needs only to recognise it.
const LONGEST_ECHO: usize = 4_000;

impl Class<'_> {
    pub fn feedback(&self, student: &Student) -> Page {
        let headline = format!(
            "{}: {}, {} of {} points",
            self.course.title,
            student.name,
            self.total(student),
            self.most_points()
        );
        let mut page = Page::of(Text::toned(headline, Tone::Strong));
        for (index, exercise) in self.course.exercises.iter().enumerate() {
            let points = self.points(student, index);
            page.heading(format!("{}: {points} of {}", exercise.id, exercise.points));
            page.append(markdown::read(&exercise.prompt));
            page.append(self.feedback_on(student, index));
        }
        for notice in &self.notices {
            if notice.student.as_ref() == Some(&student.name) {
                page.gap().say(Text::literal(notice.sentence()));
            }
        }
        page
    }

    /// On one answer.
    pub fn feedback_on(&self, student: &Student, index: usize) -> Page {
        let Some(mark) = &student.marks[index] else {
            return Page::of("No answer was found.");
        };
        let mut page = Page::of(Text::faint(format!("From {}:", mark.handed.file)));
        if let Ok(text) = &mark.handed.text {
            // A JFLAP file is shown as a table, not as its XML.
            let editable = object::editable(text, &self.course.exercises[index].reading);
            let shown = editable.map_or_else(|_| text.to_string(), |editable| editable.text);
            let echo: String = shown.chars().take(LONGEST_ECHO).collect();
            let indented: String = echo.lines().map(|line| format!("    {line}\n")).collect();
            page.verbatim(&indented);
        }
        page.append(mark.judgement.page());
        page
    }
}
