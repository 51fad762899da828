//! What the exercise screen holds.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::feedback::{Feedback, Marked};
use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::document::Page;
use crate::explain::show::Lights;
use crate::notation::style::Style;
use crate::practice::Series;
use crate::practice::exam::Exam;
use crate::progress::record::Record;
use crate::task::{AnswerShape, Disclosure, Pane, PaneRequest};
use crate::theory::word::Word;
use crate::tui::outcome::Slot;
use crate::tui::shared::Shared;
use crate::tui::widgets::editor::{Editor, Lines};
use crate::tui::widgets::viewer::Viewer;
use crate::tui::workspace::answer::{AnswerBox, Expected, RecordKey};
use crate::tui::workspace::panes::Panes;

pub struct Study {
    pub(super) mode: Mode,
    pub(super) course: Arc<Course>,
    pub(super) index: usize,
    pub(super) exercise: Arc<Exercise>,
    pub(super) task: Viewer,
    pub(super) answer: AnswerBox,
    pub(super) feedback: Feedback,
    pub(super) trial: Option<Trial>,
    /// All the panes that may be shown, Given among them.
    pub(super) tabs: Vec<Pane>,
    pub(super) panes: Panes<PaneRequest>,
    /// Drawn only where there is room for it beside the other panes.
    pub(super) given: Panes<PaneRequest>,
    /// What the cursor lit when a pane was last asked for.
    pub(super) cursor_lights: Option<Lights>,
    pub(super) focus: Focus,
    pub(super) zoomed: bool,
    pub(super) areas: Areas,
}

/// Where the exercise comes from.
#[derive(Clone)]
pub enum Mode {
    Pack,
    Practice(Series),
    Exam(Arc<Exam>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Answer,
    Word,
    Feedback,
    Task,
    Given,
    Panes,
}

/// The line in which a word is being tried.
pub struct Trial {
    pub editor: Editor,
    pub word: Option<Word>,
    pub result: Page,
    /// What a result was last asked for.
    pub asked: Option<TrialRequest>,
}

#[derive(Clone, PartialEq)]
pub struct TrialRequest {
    pub answer: String,
    pub typed_word: String,
}

#[derive(Default)]
pub struct Areas {
    pub header: Rect,
    pub task: Rect,
    pub word: Rect,
    pub feedback: Rect,
    pub given: Rect,
    pub panes: Rect,
}

impl Focus {
    fn next(self) -> Self {
        match self {
            Self::Answer | Self::Word => Self::Feedback,
            Self::Feedback => Self::Task,
            Self::Task => Self::Given,
            Self::Given => Self::Panes,
            Self::Panes => Self::Answer,
        }
    }
}

impl Trial {
    pub fn new() -> Self {
        Self {
            editor: Editor::one_line(""),
            word: None,
            result: Page::default(),
            asked: None,
        }
    }
}

impl Study {
    pub fn open(course: Arc<Course>, index: usize, shared: &mut Shared) -> Self {
        let exercise = course.exercises[index].clone();
        shared.store.refresh(&course);
        let record = shared.store.record(&course.id, &exercise.id);

        let marked = if exercise.is_sealed() {
            Marked::Later
        } else {
            Marked::AtOnce
        };
        let tabs = exercise.panes(disclosure_in(record));

        Self {
            mode: Mode::Pack,
            task: Viewer::default(),
            answer: open_answer(&course, &exercise, shared),
            feedback: Feedback::new(exercise.authors_hints(), record, marked),
            trial: None,
            panes: Panes::new(Slot::Tabs, tabs.clone()),
            tabs,
            given: Panes::new(Slot::Given, vec![Pane::GIVEN]),
            cursor_lights: None,
            focus: Focus::Answer,
            zoomed: false,
            areas: Areas::default(),
            course,
            index,
            exercise,
        }
    }

    pub(super) fn record<'a>(&self, shared: &'a Shared) -> &'a Record {
        shared.store.record(&self.course.id, &self.exercise.id)
    }

    pub(super) fn is_revealed(&self, shared: &Shared) -> bool {
        disclosure_in(self.record(shared)) == Disclosure::Revealed
    }

    /// Passes over what is all in view, since the focus is there only to scroll.
    pub(super) fn next_focus(&self) -> Focus {
        let mut focus = self.focus.next();
        loop {
            let is_worth_it = match focus {
                Focus::Feedback => self.feedback.viewer.is_cut(),
                Focus::Task => self.task.is_cut(),
                Focus::Given => !self.areas.given.is_empty(),
                Focus::Answer | Focus::Word | Focus::Panes => true,
            };
            if is_worth_it {
                return focus;
            }
            focus = focus.next();
        }
    }

    pub(super) fn shows_own_answer(&self) -> bool {
        self.panes.current() == Pane::YOURS
    }

    pub(super) fn style(&self, shared: &Shared) -> Style {
        self.exercise.styled(shared.style(self.course.notation))
    }

    pub(super) fn go_to(&mut self, focus: Focus) {
        // A tried word stays while its run is read in the other boxes.
        if focus == Focus::Answer {
            self.trial = None;
        }
        self.zoomed &= focus == Focus::Panes;
        self.focus = focus;
    }
}

fn open_answer(course: &Course, exercise: &Exercise, shared: &Shared) -> AnswerBox {
    let key = RecordKey {
        pack: course.id.clone(),
        exercise: exercise.id.clone(),
    };
    let shape = exercise.task.shape();
    let placeholder = match shape {
        AnswerShape::Line => "Type your answer here.",
        _ => "Type your answer here; Enter starts a new line.",
    };
    let lines = if exercise.task.marks_lines() {
        Lines::Marked
    } else {
        Lines::Numbered
    };
    let expected = Expected {
        shape,
        lines,
        starter: exercise.starter(),
        reading: exercise.reading.clone(),
    };
    AnswerBox::open(key, expected, placeholder, shared)
}

fn disclosure_in(record: &Record) -> Disclosure {
    if record.solved || record.saw_solution {
        Disclosure::Revealed
    } else {
        Disclosure::Hidden
    }
}
