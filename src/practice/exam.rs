//! A mock exam: a mixed set that says nothing until it is handed in.

use std::sync::Arc;

use super::{Series, course_of};
use crate::authoring::handout::handout;
use crate::course::Course;
use crate::diagnostic::Parsed;
use crate::document::Control;
use crate::document::{Page, Table, Text, Tone};
use crate::notation::style::Style;
use crate::pack::write::{heading, pack_text};
use crate::progress::Store;
use crate::progress::record::Change;
use crate::progress::submission::Submission;
use crate::task::judgement::Judgement;
use crate::task::topics::TOPICS;
use crate::theory::dice::Dice;

/// Progress in an exam is kept under this and its seed.
pub const PREFIX: &str = "exam-";
const POINTS_EACH: f64 = 10.0;

/// One question from each group of topics.
const GROUPS: [&[usize]; 10] = [
    &[1],
    &[0, 2],
    &[3],
    &[4, 7],
    &[5],
    &[6],
    &[8],
    &[9, 10],
    &[11],
    &[12, 13],
];

pub struct Exam {
    pub seed: u64,
    /// What the student sits.
    pub paper: Arc<Course>,
    /// The same exercises with their keys.
    pub key: Arc<Course>,
}

/// For each question, the answer and its judgement.
pub type Marks = Vec<Option<(String, Judgement)>>;

impl Exam {
    pub fn set(seed: u64) -> Parsed<Self> {
        let mut dice = Dice::new(PREFIX, 0, seed);
        let mut question = |topics: &[usize]| {
            Series::named(
                Some(TOPICS[dice.pick(topics)]),
                dice.pick(&[2, 2, 3]),
                dice.below(100_000) as u64,
            )?
            .item()
            .entry()
        };
        let entries = GROUPS
            .into_iter()
            .map(&mut question)
            .collect::<Parsed<_>>()?;
        let key = course_of(&pack_text(
            heading(&format!("{PREFIX}{seed}"), &format!("Mock exam {seed}")),
            entries,
        ))?;
        Ok(Self {
            seed,
            paper: Arc::new(course_of(&handout(&key, false)?)?),
            key: Arc::new(key),
        })
    }

    pub fn is_handed_in(&self, store: &Store) -> bool {
        self.key
            .exercises
            .iter()
            .any(|exercise| store.record(&self.key.id, &exercise.id).attempts > 0)
    }

    pub fn answers(&self, store: &Store) -> Vec<Option<String>> {
        let answers = Submission::of(&self.paper, store, "").answers;
        self.key
            .exercises
            .iter()
            .map(|exercise| {
                answers
                    .iter()
                    .find(|answer| answer.exercise == exercise.id)
                    .map(|answer| answer.text.clone())
            })
            .collect()
    }

    pub fn mark(&self, answers: Vec<Option<String>>, style: Style) -> Marks {
        self.key
            .exercises
            .iter()
            .zip(answers)
            .map(|(exercise, answer)| {
                answer.map(|answer| (answer.clone(), exercise.assess(&answer, style)))
            })
            .collect()
    }

    /// Each answer counts as a try, so that weak topics come back for review.
    pub fn record(&self, marks: &Marks, store: &mut Store) {
        for (exercise, (answer, judgement)) in self
            .key
            .exercises
            .iter()
            .zip(marks)
            .filter_map(|(exercise, mark)| Some((exercise, mark.as_ref()?)))
        {
            store.change(
                &self.key.id,
                &exercise.id,
                Change::Checked {
                    answer: answer.clone(),
                    correct: judgement.is_correct(),
                    fingerprint: exercise.fingerprint.clone(),
                },
            );
        }
        store.change_session(|session| session.exam = None);
    }

    pub fn results(&self, marks: &Marks, style: Style) -> Page {
        let points: Vec<f64> = marks
            .iter()
            .map(|mark| {
                mark.as_ref().map_or(0.0, |(_, judgement)| {
                    (judgement.score * POINTS_EACH).floor()
                })
            })
            .collect();
        let headline = format!(
            "{} of {} points.",
            points.iter().sum::<f64>(),
            POINTS_EACH * points.len() as f64
        );
        let mut page = Page::of(
            Text::toned(headline, Tone::Strong)
                .then(" The worked solutions follow. ")
                .then(Text::key(Control::Back))
                .then(" goes back to the questions, now with checks and hints."),
        );
        let row = |index: usize| {
            let verdict = marks[index]
                .as_ref()
                .map_or("no answer", |(_, judgement)| judgement.label());
            vec![
                (index + 1).to_string().into(),
                Text::literal(&self.key.exercises[index].title),
                verdict.into(),
                points[index].to_string().into(),
            ]
        };
        page.table(Table {
            header: ["", "question", "verdict", "points"]
                .map(Text::from)
                .to_vec(),
            rows: (0..marks.len()).map(row).collect(),
        });
        for ((number, exercise), mark) in (1..).zip(&self.key.exercises).zip(marks) {
            page.heading(format!("Question {number}: {}", exercise.title))
                .append(exercise.problem(style));
            if let Some((answer, judgement)) = mark {
                page.heading("Your answer")
                    .verbatim(answer)
                    .append(judgement.page());
            }
            page.gap().append(exercise.worked_solution(style));
        }
        page
    }
}
