//! Sorts the files that were handed in by student and exercise. Whatever is not marked is listed.

mod file;
mod ids;
mod layout;
mod naming;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::diagnostic::{Parsed, printable, quoted};
use crate::files::archive::Entry;
use crate::notation::decode::unix_lines;
use crate::notation::style::Style;
use file::{Content, File, Version};
use ids::Ids;
use layout::{Layout, Owner};

pub struct Intake {
    /// Sorted by name.
    pub students: Vec<StudentWork>,
    pub notices: Vec<Notice>,
    /// About files whose encoding had to be guessed.
    pub warnings: Vec<String>,
}

pub struct StudentWork {
    pub name: String,
    /// One for each exercise of the pack; `None` is absent.
    pub answers: Vec<Option<Handed>>,
}

pub struct Handed {
    pub file: String,
    pub text: Parsed<Arc<str>>,
    version: Version,
}

pub struct Notice {
    pub student: Option<String>,
    pub file: String,
    pub reason: String,
    pub kind: NoticeKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NoticeKind {
    /// It answers no exercise of the pack, or cannot be read.
    Unmatched,
    /// It answers an exercise, but another file counts.
    Competing,
}

/// One answer that a file holds.
struct Found {
    exercise: usize,
    handed: Handed,
}

impl Notice {
    fn unmatched(student: Option<&str>, file: &str, reason: String) -> Self {
        Self {
            student: student.map(str::to_owned),
            file: file.to_owned(),
            reason,
            kind: NoticeKind::Unmatched,
        }
    }

    pub fn sentence(&self) -> String {
        printable(&format!("{} was not marked. {}", self.file, self.reason))
    }
}

impl Intake {
    /// `name` is that of the folder or zip. With `only`, every file is that one student's.
    pub fn sort(course: &Course, entries: Vec<Entry>, name: &str, only: Option<&str>) -> Self {
        let ids = Ids::new(course.exercises.iter().map(|exercise| exercise.id.as_str()));
        let mut warnings = Vec::new();
        let read = |entry| File::read(entry, &ids, course, &mut warnings);
        let files: Vec<File> = entries.into_iter().map(read).collect();
        let layout = Layout::of(&files, name);
        let only = only.map(Owner::named);
        let owner = |file| only.clone().or_else(|| layout.owner(file));
        let owners: Vec<Option<Owner>> = files.iter().map(owner).collect();
        let everyone: BTreeSet<&Owner> = owners.iter().flatten().chain(&only).collect();

        let mut found: BTreeMap<String, Vec<Found>> = BTreeMap::new();
        for owner in &everyone {
            found.insert(owner.shown_among(&everyone), Vec::new());
        }
        let mut notices = Vec::new();
        for (file, owner) in files.into_iter().zip(&owners) {
            let student = owner.as_ref().map(|owner| owner.shown_among(&everyone));
            let answers = answers_in(file, student.as_deref(), course, &mut notices);
            if let Some(student) = student {
                found.entry(student).or_default().extend(answers);
            }
        }
        let mut students = Vec::new();
        for (name, answers) in found {
            students.push(StudentWork::settled(name, answers, course, &mut notices));
        }
        Self {
            students,
            notices,
            warnings,
        }
    }
}

fn answers_in(
    file: File,
    student: Option<&str>,
    course: &Course,
    notices: &mut Vec<Notice>,
) -> Vec<Found> {
    let path = file.path.join("/");
    let found = |exercise, text, version| Found {
        exercise,
        handed: Handed {
            file: path.clone(),
            text,
            version,
        },
    };
    let mut answers = Vec::new();
    match file.content {
        Content::Unmatched(reason) | Content::Unusable(reason) => {
            notices.push(Notice::unmatched(student, &path, reason));
        }
        Content::Answer { named, text } => {
            let copy = file.version.copy.max(named.copy);
            answers.push(found(
                named.exercise,
                text,
                Version {
                    copy,
                    ..file.version
                },
            ));
        }
        Content::Submission(submission) => {
            for answer in submission.answers {
                let mut exercises = course.exercises.iter();
                let Some(exercise) = exercises.position(|own| own.id == answer.exercise) else {
                    let place = format!("{path}, answer {}", quoted(&answer.exercise));
                    let reason = "The pack has no such exercise.".to_owned();
                    notices.push(Notice::unmatched(student, &place, reason));
                    continue;
                };
                let text = Ok(unix_lines(&answer.text).into());
                answers.push(found(exercise, text, file.version));
            }
        }
    }
    answers
}

impl StudentWork {
    /// Keeps one answer to each exercise, and lists the others.
    fn settled(
        name: String,
        found: Vec<Found>,
        course: &Course,
        notices: &mut Vec<Notice>,
    ) -> Self {
        let mut rivals: Vec<Vec<Handed>> = course.exercises.iter().map(|_| Vec::new()).collect();
        for Found { exercise, handed } in found {
            rivals[exercise].push(handed);
        }
        let mut answers = Vec::with_capacity(rivals.len());
        for (rivals, exercise) in rivals.into_iter().zip(&course.exercises) {
            answers.push(choose(rivals, exercise, &name, notices));
        }
        Self { name, answers }
    }
}

/// The latest of those that can be read. Scores play no part, or sending many guesses would pay.
fn choose(
    mut rivals: Vec<Handed>,
    exercise: &Exercise,
    student: &str,
    notices: &mut Vec<Notice>,
) -> Option<Handed> {
    if rivals.len() > 1 {
        let parses = |text: &Arc<str>| exercise.preview(text, Style::default()).problem.is_none();
        rivals.sort_by_cached_key(|handed| (handed.text.as_ref().ok().map(parses), handed.version));
    }
    let chosen = rivals.pop()?;
    for rival in rivals {
        let mut reason = format!("For {}, {} counts instead.", exercise.id, chosen.file);
        if rival.folder() != chosen.folder() && rival.version == chosen.version {
            reason += " If these are two students, mark the folder that holds them by itself.";
        }
        notices.push(Notice {
            student: Some(student.to_owned()),
            file: rival.file,
            reason,
            kind: NoticeKind::Competing,
        });
    }
    if let Err(problem) = &chosen.text {
        notices.push(Notice::unmatched(
            Some(student),
            &chosen.file,
            problem.sentences(),
        ));
    }
    Some(chosen)
}

impl Handed {
    fn folder(&self) -> Option<&str> {
        self.file.rsplit_once('/').map(|(folder, _)| folder)
    }
}
