//! Marking a class: from the files that were handed in to marks, feedback and a report.

pub mod charts;
pub mod formats;
pub mod intake;
mod naming;
pub mod report;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::course::Course;
use crate::document::{Page, Text, Tone};
use crate::notation::style::Style;
use crate::task::Depth;
use crate::task::judgement::Judgement;
use intake::{Handed, Intake, Notice};

pub struct Class<'a> {
    pub course: &'a Course,
    pub students: Vec<Student>,
    pub notices: Vec<Notice>,
    pub style: Style,
}

pub struct Student {
    pub name: String,
    /// One for each exercise of the pack; `None` is absent.
    pub marks: Vec<Option<Mark>>,
}

pub struct Mark {
    pub handed: Handed,
    pub judgement: Arc<Judgement>,
}

impl<'a> Class<'a> {
    /// Each distinct answer is judged once. `tick` is told the number of them as each is done.
    pub fn mark(
        course: &'a Course,
        intake: Intake,
        depth: Depth,
        style: Style,
        tick: impl Fn(usize) + Sync,
    ) -> Self {
        let readable = intake
            .students
            .iter()
            .flat_map(|(_, answers)| answers.iter().enumerate())
            .filter_map(|(index, handed)| Some((index, handed.as_ref()?.text.clone().ok()?)));
        let mut distinct: Vec<(usize, Arc<str>)> = readable.collect();
        distinct.sort_unstable();
        distinct.dedup();
        let judge = |(index, text): &(usize, Arc<str>)| {
            let mut judgement = course.exercises[*index].assess_to(depth, text, style);
            if depth == Depth::Score {
                judgement.evidence = Page::default();
            }
            tick(distinct.len());
            ((*index, text.clone()), Arc::new(judgement))
        };
        let judged: FxHashMap<_, _> = distinct.par_iter().with_max_len(16).map(judge).collect();
        let mark = |index: usize, handed: Handed| {
            let judgement = match &handed.text {
                Ok(text) => judged[&(index, text.clone())].clone(),
                Err(problem) => Arc::new(Judgement::refused(problem, "")),
            };
            Mark { handed, judgement }
        };
        let student = |(name, answers): (String, Vec<Option<Handed>>)| Student {
            name,
            marks: answers
                .into_iter()
                .enumerate()
                .map(|(index, handed)| Some(mark(index, handed?)))
                .collect(),
        };
        Self {
            course,
            students: intake.students.into_iter().map(student).collect(),
            notices: intake.notices,
            style,
        }
    }

    pub fn points(&self, student: &Student, index: usize) -> f64 {
        rounded(student.score(index) * self.course.exercises[index].points)
    }

    pub fn total(&self, student: &Student) -> f64 {
        rounded(
            (0..student.marks.len())
                .map(|index| self.points(student, index))
                .sum(),
        )
    }

    pub fn most_points(&self) -> f64 {
        rounded(
            self.course
                .exercises
                .iter()
                .map(|exercise| exercise.points)
                .sum(),
        )
    }

    /// What the student is told about one answer.
    pub fn feedback_on(&self, student: &Student, index: usize) -> Page {
        const LONGEST_ECHO: usize = 4_000;
        let Some(mark) = &student.marks[index] else {
            return Page::of("No answer was found.");
        };
        let mut page = Page::of(Text::faint(format!("From {}:", mark.handed.file)));
        if let Ok(text) = &mark.handed.text {
            let reading = &self.course.exercises[index].reading;
            let shown = crate::notation::object::editable(text, reading)
                .map_or_else(|_| text.to_string(), |(shown, _)| shown);
            page.verbatim(
                &shown
                    .chars()
                    .take(LONGEST_ECHO)
                    .collect::<String>()
                    .lines()
                    .map(|line| format!("    {line}\n"))
                    .collect::<String>(),
            );
        }
        page.append(mark.judgement.page());
        page
    }

    pub fn feedback(&self, student: &Student) -> Page {
        let mut page = Page::of(Text::toned(
            format!(
                "{}: {}, {} of {} points",
                self.course.title,
                student.name,
                self.total(student),
                self.most_points()
            ),
            Tone::Strong,
        ));
        for (index, exercise) in self.course.exercises.iter().enumerate() {
            page.heading(format!(
                "{}: {} of {}",
                exercise.id,
                self.points(student, index),
                exercise.points
            ))
            .prose(&exercise.prompt)
            .append(self.feedback_on(student, index));
        }
        for notice in self
            .notices
            .iter()
            .filter(|notice| notice.student.as_ref() == Some(&student.name))
        {
            page.gap().say(Text::literal(notice.sentence()));
        }
        page
    }
}

impl Student {
    pub fn score(&self, index: usize) -> f64 {
        self.marks[index]
            .as_ref()
            .map_or(0.0, |mark| mark.judgement.score)
    }

    pub fn verdict(&self, index: usize) -> &'static str {
        self.marks[index]
            .as_ref()
            .map_or("absent", |mark| mark.judgement.verdict.name())
    }
}

/// To four places, and never minus zero.
pub fn rounded(points: f64) -> f64 {
    (points * 1e4).round() / 1e4 + 0.0
}
