//! Where each key and click goes on the home screen.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::faults;
use super::review::{self, Review};
use super::state::{Focus, Home};
use crate::lesson::built_in;
use crate::notation::style::Notation;
use crate::task::topics::TOPICS;
use crate::tui::keys::{Action, Context};
use crate::tui::overlay::Overlay;
use crate::tui::playground::Playground;
use crate::tui::screen::{Move, Screen};
use crate::tui::shared::Shared;
use crate::tui::study::Study;
use crate::tui::widgets::editor::{Edit, Editor};
use crate::tui::widgets::input::{Input, Pointer};
use crate::tui::widgets::row::padded;
use crate::tui::{hand_in, lessons};

/// A longer paste is ignored: each word of a search is looked for in every exercise.
const MOST_PASTED_BYTES: usize = 200;

impl Screen for Home {
    fn contexts(&self) -> Vec<Context> {
        if self.search.is_some() {
            vec![Context::Searching]
        } else if self.review.is_some() {
            vec![Context::Course, Context::Home, Context::Reading]
        } else {
            vec![Context::Home, Context::Reading]
        }
    }

    fn act(&mut self, action: Action, shared: &mut Shared) -> Move {
        match action {
            Action::Confirm if self.focus == Focus::Exercises => return self.open_selected(shared),
            Action::Confirm | Action::Right => self.focus = Focus::Exercises,
            Action::NextStep | Action::Exam | Action::Practise | Action::Mastery => {
                return self.act_on_review(&action, shared);
            }
            Action::AskForExam => review::ask_for_exam(shared),
            Action::Lesson => self.read_lesson(shared),
            Action::AskForName => {
                if let Some(selected) = self.selected() {
                    hand_in::ask_for_name(&selected.course, shared);
                }
            }
            Action::Submit(name) => {
                if let Some(selected) = self.selected() {
                    hand_in::submit(&selected.course, name, shared);
                }
            }
            Action::Left => self.focus = Focus::Packs,
            Action::NextFocus => self.focus = self.focus.other(),
            Action::Search => {
                self.search = Some(Editor::one_line(""));
                self.focus = Focus::Exercises;
            }
            Action::Back => self.go_back(shared),
            Action::Playground => {
                return Move::Enter(Box::new(Playground::open(&[], None, shared)));
            }
            Action::ShowFaults => {
                let page = faults::page(&self.catalogue.faults);
                shared.overlay = Some(Overlay::reader("Packs that did not load", page));
            }
            _ if self.focus == Focus::Packs => {
                self.packs.act(&action, self.pack_count());
                self.show_pack(shared);
            }
            _ => self.exercises.act(&action, self.row_count()),
        }
        Move::Stay
    }

    fn input(&mut self, input: Input, _: &mut Shared) {
        let Some(search) = &mut self.search else {
            return;
        };
        if matches!(&input, Input::Paste(text) if text.len() > MOST_PASTED_BYTES) {
            return;
        }
        let edit = search.input(&input);
        if edit == Edit::Changed {
            self.list_exercises();
            self.exercises.selected = 0;
        }
    }

    fn point(&mut self, pointer: Pointer, at: Position, shared: &mut Shared) -> Move {
        if self.areas.packs.contains(at) {
            self.packs.point(pointer, at, self.pack_count());
            self.search = None;
            self.focus = Focus::Packs;
            self.show_pack(shared);
        } else if self.areas.banner.contains(at) && pointer == Pointer::Click {
            let action = if self.is_on_summary(at) {
                Action::Mastery
            } else {
                Action::NextStep
            };
            return self.act_on_review(&action, shared);
        } else if self.areas.exercises.contains(at) {
            self.focus = Focus::Exercises;
            let is_clicked = self.exercises.point(pointer, at, self.row_count());
            if is_clicked {
                return self.open_selected(shared);
            }
        } else {
            self.detail.point(pointer);
        }
        Move::Stay
    }

    fn refresh(&mut self, shared: &mut Shared) {
        self.search = None;
        self.focus = Focus::Exercises;
        self.review = self
            .catalogue
            .is_whole
            .then(|| Review::new(&self.catalogue, shared));
        self.select_where_stopped(shared);
    }

    fn settle(&mut self, area: Rect, shared: &mut Shared) {
        self.lay_out(area, shared);
    }

    fn draw(&self, frame: &mut Frame, shared: &Shared) {
        self.paint(frame, shared);
    }
}

impl Home {
    /// Selects the exercise where the student stopped.
    fn select_where_stopped(&mut self, shared: &Shared) {
        let session = shared.store.session();
        let courses = &self.catalogue.courses;
        let pack = courses.iter().position(|course| course.id == session.pack);
        let stopped_at = pack.and_then(|pack| courses[pack].position(&session.exercise).ok());
        let row_before = self.exercises.selected;

        self.packs.selected = pack.unwrap_or(self.packs.selected);
        self.show_pack(shared);
        if let Some(index) = stopped_at {
            self.exercises.selected = index;
        } else if self.shown_review().is_some() {
            // Practice belongs to no listed pack, so the topic that led to it stays selected.
            self.exercises.selected = row_before;
        }
    }

    /// Whether a place in the banner is at its right end, where mastery stands.
    fn is_on_summary(&self, at: Position) -> bool {
        let banner = self.areas.banner;
        let from_right = usize::from(padded(banner).right().saturating_sub(at.x));
        let reaches = |review: &Review| review.summary(banner.width).width() >= from_right;
        self.review.as_ref().is_some_and(reaches)
    }

    fn open_selected(&self, shared: &mut Shared) -> Move {
        if let Some(review) = self.shown_review() {
            return review.open(self.exercises.selected, shared);
        }
        let Some(selected) = self.selected() else {
            return Move::Stay;
        };
        let study = Study::open(selected.course.clone(), selected.index, shared);
        Move::Enter(Box::new(study))
    }

    fn go_back(&mut self, shared: &mut Shared) {
        if self.search.is_some() {
            self.search = None;
            self.show_pack(shared);
        } else if self.focus == Focus::Exercises {
            self.focus = Focus::Packs;
        } else {
            shared.tell("Press q or Ctrl+C to quit. Your work is saved.");
        }
    }

    fn read_lesson(&self, shared: &mut Shared) {
        if let Some(selected) = self.selected() {
            lessons::read_for(selected.exercise(), selected.course.notation, shared);
        } else {
            let lesson = self.selected_topic().and_then(built_in::lesson);
            lessons::read(lesson, Notation::default(), shared);
        }
    }

    fn act_on_review(&mut self, action: &Action, shared: &mut Shared) -> Move {
        let Some(review) = &self.review else {
            return Move::Stay;
        };
        let selected_topic = self.selected_topic();
        let topic_row = TOPICS
            .iter()
            .position(|&topic| Some(topic) == selected_topic);
        match (action, topic_row) {
            (Action::NextStep, _) => review.take_next_step(&self.catalogue, shared),
            (Action::Exam, _) => review::open_exam(shared),
            (Action::Practise, Some(row)) => review.open(row, shared),
            // Mastery, or practice with no topic at hand: the student chooses from the list.
            _ => {
                self.packs.selected = self.review_row();
                self.exercises.selected = topic_row.unwrap_or(0);
                self.focus = Focus::Exercises;
                self.list_exercises();
                Move::Stay
            }
        }
    }
}
