//! How the class did on each exercise, with wrong answers grouped by their language.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::class::Class;
use super::outcome::{Outcome, OutcomeCounts};
use crate::course::exercise::Exercise;
use crate::document::count;
use crate::document::{Page, Text, Tone};
use crate::notation::style::Style;
use crate::task::judgement::Verdict;
use crate::theory::automaton::dfa::Dfa;

const GROUPS_SHOWN: usize = 6;

pub struct Summary {
    pub id: String,
    pub counts: OutcomeCounts,
    pub mean: f64,
    /// The largest first.
    pub groups: Vec<Group>,
    /// Wrong answers in no group shown.
    pub others: usize,
    /// Most of the readable answers have one language, and it is not the key's.
    pub doubts_key: bool,
}

pub struct Group {
    pub students: Vec<String>,
    /// Completes "9 students …".
    pub mistake: String,
}

/// What wrong answers must share to be one group.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Likeness {
    Language(Dfa),
    /// For answers that have no regular language.
    Message(String),
}

/// Wrong answers that are alike. The first stands for them all.
struct Alike<'a> {
    likeness: Likeness,
    students: Vec<&'a str>,
    first_answer: &'a str,
    first_message: &'a str,
}

pub fn summaries(class: &Class) -> Vec<Summary> {
    (0..class.course.exercises.len())
        .into_par_iter()
        .map(|index| Summary::of(class, index))
        .collect()
}

/// The largest group first.
fn wrong_answers<'a>(class: &'a Class, index: usize) -> Vec<Alike<'a>> {
    let task = &class.course.exercises[index].task;
    let mut groups: FxHashMap<Likeness, Alike> = FxHashMap::default();
    for student in &class.students {
        let Some(mark) = &student.marks[index] else {
            continue;
        };
        let (Verdict::Wrong, Ok(answer)) = (mark.judgement.verdict, &mark.handed.text) else {
            continue;
        };
        let message = &mark.judgement.messages[0];
        let likeness = match task.wrong_language(answer) {
            Some(language) => Likeness::Language(language),
            None => Likeness::Message(message.clone()),
        };
        let group = groups.entry(likeness).or_insert_with_key(|likeness| Alike {
            likeness: likeness.clone(),
            students: Vec::new(),
            first_answer: answer,
            first_message: message,
        });
        group.students.push(&student.name);
    }
    let mut groups: Vec<Alike> = groups.into_values().collect();
    groups.sort_by_key(|group| (Reverse(group.students.len()), group.students[0]));
    groups
}

impl Alike<'_> {
    fn is_a_language(&self) -> bool {
        matches!(self.likeness, Likeness::Language(_))
    }

    fn mistake(&self, exercise: &Exercise, style: Style) -> String {
        if self.is_a_language()
            && let Some(mistake) = exercise
                .task
                .mistake(self.first_answer, exercise.styled(style))
        {
            return mistake;
        }
        let verb = if self.students.len() == 1 {
            "was"
        } else {
            "were"
        };
        format!("{verb} told: {}", self.first_message.trim_end_matches('.'))
    }
}

impl Summary {
    fn of(class: &Class, index: usize) -> Self {
        let exercise = &class.course.exercises[index];
        let outcomes = class.students.iter().map(|student| student.outcome(index));
        let counts: OutcomeCounts = outcomes.collect();
        let wrong = wrong_answers(class, index);
        let doubts_key = wrong.first().is_some_and(|largest| {
            let size = largest.students.len();
            largest.is_a_language() && size > 1 && 2 * size > counts.decided()
        });
        let mut groups = Vec::new();
        let mut others = counts.wrong;
        for alike in wrong.iter().take(GROUPS_SHOWN) {
            others -= alike.students.len();
            groups.push(Group {
                students: alike.students.iter().map(|&name| name.to_owned()).collect(),
                mistake: alike.mistake(exercise, class.style),
            });
        }
        Self {
            id: exercise.id.clone(),
            counts,
            mean: class.mean(|student| student.score(index)),
            groups,
            others,
            doubts_key,
        }
    }

    pub fn tally(&self) -> String {
        let part = |outcome: Outcome| format!("{} {}", self.counts.of(outcome), outcome.name());
        let parts: Vec<String> = self.counts.occurring().map(part).collect();
        format!("{}; mean score {:.2}", parts.join(", "), self.mean)
    }

    pub fn warning(&self) -> Option<String> {
        if !self.doubts_key {
            return None;
        }
        Some(format!(
            "Check the key and the prompt of {}: {} of {} students agree with each other and not \
             with the key.",
            self.id,
            self.groups.first()?.students.len(),
            self.counts.decided()
        ))
    }

    pub fn rest(&self) -> Option<String> {
        (self.others > 0).then(|| format!("{} made other mistakes.", count(self.others, "student")))
    }
}

impl Group {
    pub fn sentence(&self) -> Text {
        let students = count(self.students.len(), "student");
        format!("{students} {}.", self.mistake).into()
    }
}

pub fn page(summaries: &[Summary]) -> Page {
    let mut page = Page::default();
    for summary in summaries {
        page.heading(format!("{}: {}", summary.id, summary.tally()));
        if let Some(warning) = summary.warning() {
            page.line(Text::toned(format!("  {warning}"), Tone::Bad));
        }
        for group in &summary.groups {
            page.line(Text::literal("  ").then(group.sentence()));
        }
        if let Some(rest) = summary.rest() {
            page.line(Text::literal("  ").then(rest));
        }
    }
    page
}
