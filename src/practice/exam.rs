//! A mock exam: a mixed set that says nothing until it is handed in.

use std::sync::Arc;

use super::generated::course_of;
use super::series::{SHORT_SEEDS, Series};
use crate::authoring::handout::{ExampleWords, handout};
use crate::course::Course;
use crate::diagnostic::Parsed;
use crate::document::{Control, Page, Table, Text, Tone};
use crate::notation::style::Style;
use crate::pack::write::{heading, pack_text};
use crate::progress::Store;
use crate::progress::record::Change;
use crate::progress::submission::Submission;
use crate::task::judgement::Judgement;
use crate::theory::dice::Dice;

/// Progress in an exam is kept under this and its seed.
pub const PREFIX: &str = "exam-";
const POINTS_EACH: f64 = 10.0;

/// One question from each group of topics.
const GROUPS: [&[&str]; 10] = [
    &["expressions"],
    &["languages", "identities"],
    &["automata"],
    &["to-automata", "derivatives"],
    &["determinise"],
    &["to-expressions"],
    &["equivalence"],
    &["grammars", "closure"],
    &["pumping"],
    &["output", "context-free"],
];
/// A question's level is one of these, so about a third of them are hard.
const QUESTION_LEVELS: [usize; 3] = [2, 2, 3];

pub struct Exam {
    pub seed: u64,
    /// What the student sits.
    pub paper: Arc<Course>,
    /// The same exercises with their keys.
    pub key: Arc<Course>,
}

pub struct MarkedAnswer {
    pub answer: String,
    pub judgement: Judgement,
}

/// One for each question; `None` where no answer was given.
pub type Marks = Vec<Option<MarkedAnswer>>;

impl Exam {
    pub fn generate(seed: u64) -> Parsed<Self> {
        let mut dice = Dice::new(PREFIX, 0, seed);
        let mut entries = Vec::new();
        for topics in GROUPS {
            let topic = dice.pick(topics);
            let level = dice.pick(&QUESTION_LEVELS);
            let question_seed = dice.below(SHORT_SEEDS) as u64;
            let series = Series::named(Some(topic), level, question_seed)?;
            entries.push(series.current().entry()?);
        }

        let id = format!("{PREFIX}{seed}");
        let title = format!("Mock exam {seed}");
        let key = course_of(&pack_text(heading(&id, &title), entries))?;
        let paper = course_of(&handout(&key, ExampleWords::Withheld)?)?;
        Ok(Self {
            seed,
            paper: Arc::new(paper),
            key: Arc::new(key),
        })
    }

    pub fn is_handed_in(&self, store: &Store) -> bool {
        self.key
            .exercises
            .iter()
            .any(|exercise| store.record(&self.key.id, &exercise.id).attempts > 0)
    }

    /// One for each question.
    pub fn answers(&self, store: &Store) -> Vec<Option<String>> {
        let submitted = Submission::of(&self.paper, store, "").answers;
        let mut answers = Vec::new();
        for exercise in &self.key.exercises {
            let answer = submitted
                .iter()
                .find(|answer| answer.exercise == exercise.id);
            answers.push(answer.map(|answer| answer.text.clone()));
        }
        answers
    }

    pub fn mark(&self, answers: Vec<Option<String>>, style: Style) -> Marks {
        let mut marks = Vec::new();
        for (exercise, answer) in self.key.exercises.iter().zip(answers) {
            marks.push(answer.map(|answer| MarkedAnswer {
                judgement: exercise.assess(&answer, style),
                answer,
            }));
        }
        marks
    }

    /// Each answer counts as a try, so that weak topics come back for review.
    pub fn record(&self, marks: &Marks, store: &mut Store) {
        for (exercise, mark) in self.key.exercises.iter().zip(marks) {
            let Some(MarkedAnswer { answer, judgement }) = mark else {
                continue;
            };
            let checked = Change::Checked {
                answer: answer.clone(),
                correct: judgement.is_correct(),
                fingerprint: exercise.fingerprint.clone(),
            };
            store.change(&self.key.id, &exercise.id, checked);
        }
        store.change_session(|session| session.exam = None);
    }

    pub fn results(&self, marks: &Marks, style: Style) -> Page {
        let earned: f64 = marks.iter().map(|mark| points(mark.as_ref())).sum();
        let possible = POINTS_EACH * marks.len() as f64;
        let opening = Text::toned(format!("{earned} of {possible} points."), Tone::Strong)
            .then(" The worked solutions follow. ")
            .then(Text::key(Control::Back))
            .then(" goes back to the questions, now with checks and hints.");
        let mut page = Page::of(opening);
        page.table(self.summary(marks));

        for (index, (exercise, mark)) in self.key.exercises.iter().zip(marks).enumerate() {
            page.heading(format!("Question {}: {}", index + 1, exercise.title));
            page.append(exercise.problem(style));
            if let Some(MarkedAnswer { answer, judgement }) = mark {
                page.heading("Your answer");
                page.verbatim(answer);
                page.append(judgement.page());
            }
            page.gap();
            page.append(exercise.worked_solution(style));
        }
        page
    }

    fn summary(&self, marks: &Marks) -> Table {
        let mut rows = Vec::new();
        for (index, (exercise, mark)) in self.key.exercises.iter().zip(marks).enumerate() {
            let verdict = match mark {
                Some(mark) => mark.judgement.label(),
                None => "no answer",
            };
            rows.push(vec![
                (index + 1).to_string().into(),
                Text::literal(&exercise.title),
                verdict.into(),
                points(mark.as_ref()).to_string().into(),
            ]);
        }
        let header = ["", "question", "verdict", "points"].map(Text::from);
        Table {
            header: header.to_vec(),
            rows,
        }
    }
}

fn points(mark: Option<&MarkedAnswer>) -> f64 {
    mark.map_or(0.0, |mark| (mark.judgement.score * POINTS_EACH).floor())
}
