//! Where each key, click and finished job goes on the exercise screen.

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::modes::{Direction, list_levels};
use super::state::{Focus, Mode, Study};
use crate::course::Course;
use crate::task::Pane;
use crate::tui::jobs::Lanes;
use crate::tui::keys::{Action, Context};
use crate::tui::outcome::{Outcome, Slot};
use crate::tui::playground::Playground;
use crate::tui::screen::{Move, Screen};
use crate::tui::shared::Shared;
use crate::tui::widgets::border::inside;
use crate::tui::widgets::input::{Gesture, Input, Pointer};
use crate::tui::workspace::panes::{FIRST_FRAME, Pointed};
use crate::tui::{hand_in, lessons};

impl Screen for Study {
    fn contexts(&self) -> Vec<Context> {
        let mut contexts = match self.focus {
            Focus::Answer => self.answer.contexts(),
            Focus::Word => Vec::new(),
            Focus::Feedback | Focus::Task | Focus::Given | Focus::Panes => vec![Context::Reading],
        };
        let mode = match self.mode {
            Mode::Pack => Context::InPack,
            Mode::Practice(_) => Context::Practice,
            Mode::Exam(_) => Context::Exam,
        };
        contexts.extend([mode, Context::Exercise, Context::Workspace]);
        if self.exercise.takes_words() {
            contexts.push(Context::Words);
        }
        contexts
    }

    fn act(&mut self, action: Action, shared: &mut Shared) -> Move {
        match action {
            Action::Back => return self.go_back(shared),
            Action::NextExercise => return self.neighbour(Direction::Next, shared),
            Action::PreviousExercise => return self.neighbour(Direction::Previous, shared),
            Action::Playground => return self.take_to_playground(shared),
            Action::UseLevel(level) => return self.use_level(level, shared),
            Action::ListLevels => list_levels(shared),
            Action::AskToHandIn => self.ask_to_hand_in_exam(shared),
            Action::HandIn => self.hand_in_exam(shared),
            Action::ListQuestions => self.list_questions(shared),
            Action::GoToQuestion(index) => return self.go_to_exercise(index, shared),
            Action::Lesson => lessons::read_for(&self.exercise, self.course.notation, shared),
            Action::AskForName => hand_in::ask_for_name(&self.course, shared),
            Action::Submit(name) => hand_in::submit(&self.course, name, shared),
            Action::Hint | Action::AskForSolution if self.exercise.is_sealed() => shared.tell(
                "This work is marked later, so it has no hints or solution yet. \
                 Ctrl+L opens the lesson.",
            ),
            Action::Check => self.check(shared),
            Action::Hint => self.ask_for_hint(shared),
            Action::AskForSolution => self.offer_solution("", shared),
            Action::ShowSolution => self.show_solution(shared),
            Action::TryWord => self.try_word(shared),
            Action::Zoom => self.toggle_zoom(),
            Action::NextFocus => self.go_to(self.next_focus()),
            // In a narrow window the panes must first come into view.
            Action::NextPane if self.areas.panes.is_empty() => self.go_to(Focus::Panes),
            Action::NextPane => self.panes.act(&action),
            _ => self.pass_to_boxes(&action, shared),
        }
        Move::Stay
    }

    /// Typing always reaches an editor, wherever the focus was.
    fn input(&mut self, input: Input, shared: &mut Shared) {
        let is_enter = matches!(&input, Input::Key(key) if key.code.is_enter());
        if self.focus == Focus::Word
            && let Some(trial) = &mut self.trial
        {
            if is_enter {
                // The word stays in view with its result, and the next one replaces it.
                trial.editor.select_all();
            } else {
                trial.editor.input(&input);
            }
            return;
        }

        let only_returns_focus = is_enter && self.focus != Focus::Answer;
        self.go_to(Focus::Answer);
        if !only_returns_focus {
            self.answer.input(&input, shared);
            if is_enter && self.answer.awaits_guide() {
                self.request_guide(shared);
            }
        }
    }

    fn point(&mut self, pointer: Pointer, at: Position, shared: &mut Shared) -> Move {
        let pointed = self.pointed_at(at);
        if pointer == Pointer::Click && self.answer.click_in_diagram(pointed, shared) {
            // Zoomed in, the diagram is all that there is to work in.
            if !self.answer.area.is_empty() {
                self.go_to(Focus::Answer);
            }
            return Move::Stay;
        }
        let boxes = [
            (self.answer.area, Focus::Answer),
            (self.areas.feedback, Focus::Feedback),
            (self.areas.task, Focus::Task),
            (self.areas.given, Focus::Given),
            (self.areas.panes, Focus::Panes),
        ];
        let Some((area, under)) = boxes.into_iter().find(|(area, _)| area.contains(at)) else {
            return Move::Stay;
        };
        match under {
            Focus::Answer | Focus::Word => self.answer.point(pointer, at, shared.theme),
            Focus::Feedback => self.feedback.viewer.point(pointer),
            Focus::Task => self.task.point(pointer),
            Focus::Given => self.given.point(pointer, at),
            Focus::Panes => self.panes.point(pointer, at),
        }
        // A click on a border, such as on a tab, leaves the focus where it is.
        if pointer == Pointer::Click && inside(area).contains(at) {
            self.go_to(under);
        }
        Move::Stay
    }

    fn gesture(&mut self, gesture: Gesture, at: Position, shared: &mut Shared) {
        let pointed = self.pointed_at(at);
        self.answer.gesture_in_diagram(gesture, pointed, shared);
    }

    fn finish(&mut self, outcome: Outcome, shared: &mut Shared) {
        match outcome {
            Outcome::Verdict(judged) => self.take_verdict(judged, shared),
            Outcome::Review(judged) => self.feedback.take_review(judged),
            Outcome::Hints { answer, ladder } => self.take_ladder(answer, &ladder, shared),
            Outcome::EarlierHints { shown, ladder } => self.feedback.restore_hints(&shown, &ladder),
            Outcome::Guide { answer, line } => {
                if let Some(line) = line {
                    self.answer.add_guide(&answer, &line, shared);
                }
            }
            Outcome::Preview { text, preview, .. } => self.answer.receive(text, preview),
            Outcome::Word { word, page } => {
                if let Some(trial) = &mut self.trial {
                    trial.word = word;
                    trial.result = page;
                }
            }
            Outcome::Pane(drawn) if drawn.slot == Slot::Given => self.given.receive(drawn),
            Outcome::Pane(drawn) => self.panes.receive(drawn),
            Outcome::Exam { marks, results } => self.take_marks(&marks, results, shared),
            Outcome::Reader(_) => {}
        }
    }

    fn refresh(&mut self, shared: &mut Shared) {
        self.task.set(self.exercise.statement(self.style(shared)));
        self.answer.forget_requests();
        self.panes.forget_requests();
        self.given.forget_requests();
        self.request_earlier_hints(shared);
        self.go_to(Focus::Answer);
        shared.store.change_session(|session| {
            session.pack.clone_from(&self.course.id);
            session.exercise.clone_from(&self.exercise.id);
        });
    }

    fn settle(&mut self, area: Rect, shared: &mut Shared) {
        self.lay_out(area, shared);
        self.request_work(shared);
    }

    fn draw(&self, frame: &mut Frame, shared: &Shared) {
        self.paint(frame, shared);
    }

    fn reopened(&self, course: &Arc<Course>, shared: &mut Shared) -> Move {
        match course.position(&self.exercise.id) {
            Ok(index) => Move::Swap(Box::new(Self::open(course.clone(), index, shared))),
            Err(_) => Move::Leave,
        }
    }

    fn draft(&self) -> Option<String> {
        Some(self.answer.text().to_owned())
    }
}

impl Study {
    /// One step at a time: out of a wait, back to the answer, out of the exercise.
    fn go_back(&mut self, shared: &mut Shared) -> Move {
        if shared.jobs.is_busy(Lanes::AskedFor) {
            shared.jobs.cancel(Lanes::AskedFor);
        } else if self.focus == Focus::Answer {
            return Move::Leave;
        } else {
            self.go_to(Focus::Answer);
        }
        Move::Stay
    }

    /// Only the student's own diagram can be edited.
    fn pointed_at(&self, at: Position) -> Pointed {
        if self.shows_own_answer() {
            self.panes.pointed_at(at)
        } else {
            Pointed::Outside
        }
    }

    fn take_to_playground(&self, shared: &mut Shared) -> Move {
        let texts = [self.answer.text().to_owned()];
        let reading = self.exercise.reading.clone();
        Move::Enter(Box::new(Playground::open(&texts, Some(reading), shared)))
    }

    fn toggle_zoom(&mut self) {
        if self.zoomed {
            self.go_to(Focus::Answer);
        } else {
            if self.focus == Focus::Given {
                self.panes.set_tabs(self.tabs.clone());
                self.panes.select(Pane::GIVEN, FIRST_FRAME);
            }
            self.zoomed = true;
            self.focus = Focus::Panes;
        }
    }

    /// The answer takes the actions that edit, and one other box takes those that scroll.
    fn pass_to_boxes(&mut self, action: &Action, shared: &mut Shared) {
        self.answer.act(action, shared);
        match self.focus {
            Focus::Feedback => self.feedback.viewer.act(action),
            Focus::Task => self.task.act(action),
            Focus::Given => self.given.act(action),
            Focus::Answer | Focus::Word | Focus::Panes => self.panes.act(action),
        }
    }
}
