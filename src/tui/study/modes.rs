//! What differs when the exercise screen serves practice or an exam, and the ways from one exercise to another.

use std::sync::Arc;

use super::Study;
use crate::diagnostic::Parsed;
use crate::practice::exam::{Exam, Marks};
use crate::practice::{Series, fresh_seed};
use crate::tui::app::{Move, Screen};
use crate::tui::jobs::{Lane, Outcome};
use crate::tui::keys::Action;
use crate::tui::overlay::{MenuItem, Overlay};
use crate::tui::shared::Shared;

#[derive(Clone)]
pub enum Mode {
    Pack,
    Practice(Series),
    Exam(Arc<Exam>),
}

/// The screen, or else a notice that says why there is none.
pub fn or_tell(opened: Parsed<Study>, shared: &mut Shared) -> Option<Box<dyn Screen>> {
    opened
        .map_err(|problem| shared.tell(problem.sentences()))
        .ok()
        .map(|study| Box::new(study) as _)
}

impl Study {
    pub fn practise(series: Series, shared: &mut Shared) -> Parsed<Self> {
        Ok(Self {
            mode: Mode::Practice(series.clone()),
            ..Self::open(Arc::new(series.item().course()?), 0, shared)
        })
    }

    /// Without a seed, the exam in progress or a new one.
    pub fn sit(seed: Option<u64>, shared: &mut Shared) -> Parsed<Self> {
        let exam = Exam::set(
            seed.or(shared.store.session().exam)
                .unwrap_or_else(fresh_seed),
        )?;
        if exam.is_handed_in(&shared.store) {
            shared.tell("You have handed in this exam, so checks and hints are on.");
            return Ok(Self::open(exam.key, 0, shared));
        }
        shared
            .store
            .change_session(|session| session.exam = Some(exam.seed));
        shared.tell("Nothing is marked until you hand in (Ctrl+D). Ctrl+N and Ctrl+P move between the questions.");
        let index = exam
            .paper
            .position(&shared.store.session().exercise)
            .unwrap_or(0);
        let paper = Self::open(exam.paper.clone(), index, shared);
        Ok(Self {
            mode: Mode::Exam(Arc::new(exam)),
            ..paper
        })
    }

    pub(super) fn neighbour(&self, by: isize, shared: &mut Shared) -> Move {
        match (
            &self.mode,
            self.index
                .checked_add_signed(by)
                .filter(|&index| index < self.course.exercises.len()),
        ) {
            (Mode::Practice(series), _) => {
                return or_tell(Self::practise(series.moved(by as i64), shared), shared)
                    .map_or(Move::Stay, Move::Swap);
            }
            (mode, Some(index)) => {
                return Move::Swap(Box::new(Self {
                    mode: mode.clone(),
                    ..Self::open(self.course.clone(), index, shared)
                }));
            }
            (_, None) if by < 0 => shared.tell("This is the first exercise."),
            (Mode::Exam(_), None) => self.ask_to_hand_in(shared),
            (Mode::Pack, None) => {
                shared.tell("That was the last exercise of this pack.");
                return Move::Leave;
            }
        }
        Move::Stay
    }

    pub(super) fn list_levels(shared: &mut Shared) {
        let items = (1..)
            .zip(["Gentle", "Standard", "Exam-hard"])
            .map(|(level, name)| MenuItem {
                key: level.to_string(),
                ..MenuItem::new(name, Action::UseLevel(level))
            });
        shared.overlay = Some(Overlay::menu("Level", "", items.collect()));
    }

    pub(super) fn use_level(&self, level: usize, shared: &mut Shared) -> Move {
        let Mode::Practice(mut series) = self.mode.clone() else {
            return Move::Stay;
        };
        series.level = level;
        or_tell(Self::practise(series, shared), shared).map_or(Move::Stay, Move::Swap)
    }

    pub(super) fn ask_to_hand_in(&self, shared: &mut Shared) {
        if let Mode::Exam(exam) = &self.mode {
            let answers = exam.answers(&shared.store);
            let question = format!(
                "You have answered {} of {} questions. Hand in, and see your marks?",
                answers.iter().flatten().count(),
                answers.len()
            );
            shared.overlay = Some(Overlay::confirm(&question, "Yes, hand in", Action::HandIn));
        }
    }

    pub(super) fn hand_in(&self, shared: &mut Shared) {
        if let Mode::Exam(exam) = self.mode.clone() {
            let (answers, style) = (
                exam.answers(&shared.store),
                shared.style(self.course.notation),
            );
            shared.jobs.start(Lane::Verdict, move || {
                let marks = exam.mark(answers, style);
                Outcome::Exam {
                    results: exam.results(&marks, style),
                    marks,
                }
            });
        }
    }

    pub(super) fn take_marks(
        &mut self,
        marks: &Marks,
        results: crate::document::Page,
        shared: &mut Shared,
    ) {
        if let Mode::Exam(exam) = self.mode.clone() {
            exam.record(marks, &mut shared.store);
            shared.save();
            shared.jobs.cancel(|_| true);
            *self = Self::open(exam.key.clone(), 0, shared);
            self.refresh(shared);
            shared.overlay = Some(Overlay::reader(&exam.key.title, results));
        }
    }
}
