//! What differs in practice and in an exam, and the ways from one exercise to another.

use std::sync::Arc;

use super::state::{Mode, Study};
use crate::diagnostic::Parsed;
use crate::document::Page;
use crate::practice::exam::{Exam, Marks};
use crate::practice::{Series, fresh_seed};
use crate::tui::jobs::{Lane, Lanes};
use crate::tui::keys::Action;
use crate::tui::outcome::Outcome;
use crate::tui::overlay::{MenuItem, Overlay};
use crate::tui::screen::{Move, Screen, screen_or_notice};
use crate::tui::shared::Shared;

/// From level 1 up.
const LEVEL_NAMES: [&str; 3] = ["Gentle", "Standard", "Exam-hard"];

#[derive(Clone, Copy)]
pub enum Direction {
    Previous,
    Next,
}

impl Study {
    pub fn practise(series: Series, shared: &mut Shared) -> Parsed<Self> {
        let course = Arc::new(series.current().course()?);
        let mut study = Self::open(course, 0, shared);
        study.mode = Mode::Practice(series);
        Ok(study)
    }

    /// Without a seed, the exam in progress or a new one.
    pub fn sit_exam(seed: Option<u64>, shared: &mut Shared) -> Parsed<Self> {
        let seed = seed
            .or(shared.store.session().exam)
            .unwrap_or_else(fresh_seed);
        let exam = Exam::generate(seed)?;
        if exam.is_handed_in(&shared.store) {
            shared.tell("You have handed in this exam, so checks and hints are on.");
            return Ok(Self::open(exam.key, 0, shared));
        }

        shared
            .store
            .change_session(|session| session.exam = Some(exam.seed));
        shared.tell(
            "Nothing is marked until you hand in (Ctrl+D). \
             Ctrl+T lists the questions.",
        );
        let stopped_at = exam.paper.position(&shared.store.session().exercise);
        let mut study = Self::open(exam.paper.clone(), stopped_at.unwrap_or(0), shared);
        study.mode = Mode::Exam(Arc::new(exam));
        Ok(study)
    }

    pub(super) fn neighbour(&self, direction: Direction, shared: &mut Shared) -> Move {
        let by = match direction {
            Direction::Previous => -1,
            Direction::Next => 1,
        };
        if let Mode::Practice(series) = &self.mode {
            return swap_for_practice(series.moved(by as i64), shared);
        }
        let Some(index) = self.index.checked_add_signed(by) else {
            shared.tell("This is the first exercise.");
            return Move::Stay;
        };
        if index >= self.course.exercises.len() {
            return self.go_past_last(shared);
        }
        self.go_to_exercise(index, shared)
    }

    pub(super) fn go_to_exercise(&self, index: usize, shared: &mut Shared) -> Move {
        let mut study = Self::open(self.course.clone(), index, shared);
        study.mode = self.mode.clone();
        Move::Swap(Box::new(study))
    }

    pub(super) fn list_questions(&self, shared: &mut Shared) {
        let Mode::Exam(exam) = &self.mode else {
            return;
        };
        let answers = exam.answers(&shared.store);
        let mut items = Vec::new();
        for (index, exercise) in self.course.exercises.iter().enumerate() {
            let label = format!("{:>2}. {}", index + 1, exercise.title);
            let state = answers[index].as_ref().map_or("blank", |_| "answered");
            items.push(MenuItem::new(label, Action::GoToQuestion(index)).with_key(state));
        }
        shared.overlay = Some(Overlay::menu("Questions", "", items).with_selected(self.index));
    }

    fn go_past_last(&self, shared: &mut Shared) -> Move {
        if matches!(self.mode, Mode::Exam(_)) {
            self.ask_to_hand_in_exam(shared);
            return Move::Stay;
        }
        shared.tell("That was the last exercise of this pack.");
        Move::Leave
    }

    pub(super) fn use_level(&self, level: usize, shared: &mut Shared) -> Move {
        let Mode::Practice(mut series) = self.mode.clone() else {
            return Move::Stay;
        };
        series.level = level;
        swap_for_practice(series, shared)
    }

    pub(super) fn ask_to_hand_in_exam(&self, shared: &mut Shared) {
        let Mode::Exam(exam) = &self.mode else {
            return;
        };
        let answers = exam.answers(&shared.store);
        let question = format!(
            "You have answered {} of {} questions. Hand in, and see your marks?",
            answers.iter().flatten().count(),
            answers.len()
        );
        shared.overlay = Some(Overlay::confirm(&question, "Yes, hand in", Action::HandIn));
    }

    pub(super) fn hand_in_exam(&self, shared: &mut Shared) {
        let Mode::Exam(exam) = self.mode.clone() else {
            return;
        };
        let answers = exam.answers(&shared.store);
        let style = shared.style(self.course.notation);
        shared.jobs.start(Lane::Verdict, move || {
            let marks = exam.mark(answers, style);
            let results = exam.results(&marks, style);
            Outcome::Exam { marks, results }
        });
    }

    /// The marked exam goes on as an ordinary pack, with checks and hints.
    pub(super) fn take_marks(&mut self, marks: &Marks, results: Page, shared: &mut Shared) {
        let Mode::Exam(exam) = self.mode.clone() else {
            return;
        };
        exam.record(marks, &mut shared.store);
        shared.save();

        shared.jobs.cancel(Lanes::All);
        *self = Self::open(exam.key.clone(), 0, shared);
        self.refresh(shared);
        shared.overlay = Some(Overlay::reader(&exam.key.title, results));
    }
}

pub fn list_levels(shared: &mut Shared) {
    let mut items = Vec::new();
    for (level, name) in (1..).zip(LEVEL_NAMES) {
        items.push(MenuItem::new(name, Action::UseLevel(level)).with_key(level.to_string()));
    }
    shared.overlay = Some(Overlay::menu("Level", "", items));
}

fn swap_for_practice(series: Series, shared: &mut Shared) -> Move {
    let opened = Study::practise(series, shared);
    screen_or_notice(opened, shared).map_or(Move::Stay, Move::Swap)
}
