//! The exercise screen.

mod feedback;
pub mod modes;
mod view;

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::app::{Move, Screen};
use super::common_actions;
use super::jobs::{Lane, Outcome};
use super::keys::{Action, Context};
use super::overlay::Overlay;
use super::playground::Playground;
use super::shared::Shared;
use super::widgets::answer::AnswerBox;
use super::widgets::editor::Editor;
use super::widgets::panes::Panes;
use super::widgets::viewer::Viewer;
use super::widgets::{Input, Pointer};
use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::document::Page;
use crate::lesson::built_in;
use crate::notation::style::Style;
use crate::progress::record::{Change, Record};
use crate::task::AnswerShape;
use crate::task::judgement::Judgement;
use crate::task::{Hint, Pane, PaneRequest};
use feedback::Feedback;
use modes::Mode;

pub struct Study {
    mode: Mode,
    course: Arc<Course>,
    index: usize,
    exercise: Arc<Exercise>,
    task: Viewer,
    answer: AnswerBox,
    feedback: Feedback,
    trial: Option<Trial>,
    panes: Panes<PaneRequest>,
    focus: Focus,
    zoomed: bool,
    areas: view::Areas,
}

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Answer,
    Word,
    Feedback,
    Task,
    Panes,
}

/// The line in which a word is being tried.
struct Trial {
    editor: Editor,
    word: Option<String>,
    result: Page,
    /// The answer and the word that a result was last asked for.
    asked: Option<(String, String)>,
}

impl Study {
    pub fn open(course: Arc<Course>, index: usize, shared: &mut Shared) -> Self {
        let exercise = course.exercises[index].clone();
        shared.store.refresh(&course);
        let record = shared.store.record(&course.id, &exercise.id);
        let placeholder = if exercise.task.shape() == AnswerShape::Line {
            "Type your answer here."
        } else {
            "Type your answer here; Enter starts a new line."
        };
        let mut answer = AnswerBox::open(
            (&course.id, &exercise.id),
            exercise.starter(),
            exercise.task.shape() == AnswerShape::Line,
            placeholder,
            shared,
        );
        answer.editor.gutter = if exercise.task.marks_lines() { 2 } else { 0 };
        let feedback = Feedback::new(
            exercise
                .authors_hints()
                .into_iter()
                .take(record.hints as usize)
                .collect(),
            exercise.is_sealed(),
        );
        let panes = Panes::new(exercise.panes(record.solved || record.saw_solution));
        Self {
            mode: Mode::Pack,
            course,
            index,
            exercise,
            task: Viewer::default(),
            answer,
            feedback,
            trial: None,
            panes,
            focus: Focus::Answer,
            zoomed: false,
            areas: view::Areas::default(),
        }
    }

    fn record<'a>(&self, shared: &'a Shared) -> &'a Record {
        shared.store.record(&self.course.id, &self.exercise.id)
    }

    fn is_revealed(&self, shared: &Shared) -> bool {
        self.record(shared).solved || self.record(shared).saw_solution
    }

    fn style(&self, shared: &Shared) -> Style {
        self.exercise.styled(shared.style(self.course.notation))
    }

    /// On disk before it is on the screen.
    fn store(&self, change: Change, shared: &mut Shared) {
        shared
            .store
            .change(&self.course.id, &self.exercise.id, change);
        shared.save();
    }

    fn check(&mut self, shared: &mut Shared) {
        if self.answer.text().trim().is_empty() {
            return shared.tell("Type an answer first, or press Ctrl+T for a hint.");
        }
        let (exercise, answer, style) = (
            self.exercise.clone(),
            self.answer.text().to_owned(),
            self.style(shared),
        );
        shared.jobs.start(Lane::Verdict, move || Outcome::Verdict {
            judgement: exercise.judge(&answer, style),
            answer,
        });
        self.go_to(Focus::Answer);
    }

    fn take_verdict(&mut self, answer: String, judgement: Judgement, shared: &mut Shared) {
        let change = Change::Checked {
            answer: answer.clone(),
            correct: judgement.is_correct(),
            fingerprint: self.exercise.fingerprint.clone(),
        };
        // Checking the same text again is no new attempt.
        if !self.exercise.is_sealed()
            && (judgement.is_correct()
                || self.record(shared).last_checked.as_ref() != Some(&answer))
        {
            self.store(change, shared);
        }
        if judgement.is_correct() {
            self.reveal();
        } else if self.panes.current() == Pane::YOURS {
            self.panes.select(Pane::YOURS, usize::MAX);
        }
        self.feedback.take_verdict(answer.clone(), judgement);
        let (exercise, style) = (self.exercise.clone(), self.style(shared));
        shared.jobs.start(Lane::Review, move || Outcome::Review {
            judgement: exercise.assess(&answer, style),
            answer,
        });
    }

    fn ask_for_hint(&mut self, shared: &mut Shared) {
        if self.feedback.is_correct(self.answer.text()) {
            return shared
                .tell("This answer has passed, so there is nothing to hint at. Ctrl+N goes on.");
        }
        let (exercise, answer, style) = (
            self.exercise.clone(),
            self.answer.text().to_owned(),
            self.style(shared),
        );
        shared.jobs.start(Lane::Hints, move || Outcome::Hints {
            ladder: exercise.ladder(&answer, style),
            answer,
        });
        self.go_to(Focus::Answer);
    }

    fn take_ladder(&mut self, answer: String, ladder: Vec<Hint>, shared: &mut Shared) {
        let Some(hint) = self.feedback.next_hint(answer, ladder) else {
            return self.offer_solution("There are no more hints. ", shared);
        };
        if hint.steps > 0 {
            self.panes.select(Pane::STEPS, hint.steps - 1);
        } else if hint.lights.blames {
            self.panes.select(Pane::YOURS, usize::MAX);
        }
        self.store(Change::Hint { steps: hint.steps }, shared);
    }

    fn offer_solution(&mut self, opening: &str, shared: &mut Shared) {
        if self.is_revealed(shared) {
            shared.tell(format!("{opening}The solution is in the Model pane."));
            return self.reveal();
        }
        let question =
            format!("{opening}Show the solution? You can still solve the exercise afterwards.");
        shared.overlay = Some(Overlay::confirm(
            &question,
            "Yes, show the solution",
            Action::ShowSolution,
        ));
    }

    fn reveal(&mut self) {
        self.panes.set_tabs(self.exercise.panes(true));
        self.panes.select(Pane::MODEL, 0);
    }

    fn try_word(&mut self, shared: &mut Shared) {
        if !self.exercise.takes_words() {
            return shared.tell("Words cannot be tried in this exercise.");
        }
        if self.focus == Focus::Word {
            return self.go_to(Focus::Answer);
        }
        self.go_to(Focus::Word);
        self.trial = Some(Trial {
            editor: Editor::new("", true),
            word: None,
            result: Page::default(),
            asked: None,
        });
        let own = self
            .exercise
            .panes(false)
            .into_iter()
            .find(|&pane| pane != Pane::GIVEN)
            .unwrap_or(Pane::YOURS);
        self.panes.select(
            if self.panes.current() == Pane::GIVEN {
                Pane::GIVEN
            } else {
                own
            },
            usize::MAX,
        );
    }

    fn go_to(&mut self, focus: Focus) {
        if focus == Focus::Answer {
            self.trial = None;
        }
        self.zoomed &= focus == Focus::Panes;
        self.focus = focus;
    }

    fn request_work(&mut self, shared: &mut Shared) {
        let style = self.style(shared);
        let exercise = self.exercise.clone();
        self.answer
            .request(0, shared, move |text| exercise.preview(text, style));
        if let Some(trial) = &mut self.trial {
            let asked = (
                self.answer.text().to_owned(),
                trial.editor.text().to_owned(),
            );
            if trial.asked.replace(asked.clone()).as_ref() != Some(&asked) {
                let exercise = self.exercise.clone();
                shared.jobs.start(Lane::Word, move || {
                    match exercise.task.try_word(&asked.0, &asked.1, style) {
                        Ok((word, page)) => Outcome::Word {
                            word: Some(word),
                            page,
                        },
                        Err(problem) => Outcome::Word {
                            word: None,
                            page: Page::of(problem.sentences()),
                        },
                    }
                });
            }
        }
        let (text, record) = (self.answer.text(), self.record(shared));
        let lights = self.feedback.lights(text);
        let word = self.trial.as_ref().map_or_else(
            || {
                self.feedback
                    .counterexample(text)
                    .filter(|_| !lights.blames)
            },
            |trial| trial.word.clone(),
        );
        let request = PaneRequest {
            answer: self.answer.readable.clone(),
            checked: self.feedback.checked(),
            word,
            frame: 0,
            steps: record.steps,
            revealed: self.is_revealed(shared),
            lights,
            style,
        };
        let exercise = self.exercise.clone();
        self.panes.settle(
            self.areas.panes,
            request,
            shared,
            move |pane, frame, request| exercise.pane(pane, &PaneRequest { frame, ..request }),
        );
    }
}

impl Screen for Study {
    fn contexts(&self) -> Vec<Context> {
        let own: &[Context] = match self.focus {
            Focus::Answer if self.exercise.task.shape() == AnswerShape::Line => {
                &[Context::OneLine, Context::Editing]
            }
            Focus::Answer => &[Context::Editing],
            Focus::Word => &[],
            Focus::Feedback | Focus::Task | Focus::Panes => &[Context::Reading],
        };
        let mode = match self.mode {
            Mode::Pack => Context::InPack,
            Mode::Practice(_) => Context::Practice,
            Mode::Exam(_) => Context::Exam,
        };
        [
            own,
            &[mode, Context::Exercise, Context::Workspace],
            self.exercise
                .takes_words()
                .then_some(Context::Words)
                .as_slice(),
        ]
        .concat()
    }

    fn act(&mut self, action: Action, shared: &mut Shared) -> Move {
        match (&action, self.focus) {
            (Action::Back, _) if shared.jobs.is_busy(Lane::is_asked_for) => shared.jobs.cancel(Lane::is_asked_for),
            (Action::Back, Focus::Answer) => return Move::Leave,
            (Action::Back, _) => self.go_to(Focus::Answer),
            (Action::NextExercise, _) => return self.neighbour(1, shared),
            (Action::PreviousExercise, _) => return self.neighbour(-1, shared),
            (Action::Playground, _) => {
                return Move::Enter(Box::new(Playground::open(
                    &[self.answer.text().to_owned()],
                    Some(self.exercise.reading.clone()),
                    shared,
                )));
            }
            (Action::UseLevel(level), _) => return self.use_level(*level, shared),
            (Action::ListLevels, _) => Self::list_levels(shared),
            (Action::AskToHandIn, _) => self.ask_to_hand_in(shared),
            (Action::HandIn, _) => self.hand_in(shared),
            (Action::Lesson, _) => common_actions::read_lesson(built_in::for_exercise(&self.exercise), self.course.notation, shared),
            (Action::AskForName, _) => common_actions::ask_for_name(&self.course, shared),
            (Action::Submit(name), _) => common_actions::submit(&self.course, name.clone(), shared),
            (Action::Hint | Action::AskForSolution, _) if self.exercise.is_sealed() => {
                shared.tell("This work is marked later, so it has no hints or solution yet. Ctrl+L opens the lesson.")
            }
            (Action::Check, _) => self.check(shared),
            (Action::Hint, _) => self.ask_for_hint(shared),
            (Action::AskForSolution, _) => self.offer_solution("", shared),
            (Action::ShowSolution, _) => {
                self.store(Change::SawSolution, shared);
                self.reveal();
            }
            (Action::TryWord, _) => self.try_word(shared),
            (Action::Zoom, _) if self.zoomed => self.go_to(Focus::Answer),
            (Action::Zoom, _) => (self.zoomed, self.focus) = (true, Focus::Panes),
            (Action::NextFocus, Focus::Answer | Focus::Word) => self.go_to(Focus::Feedback),
            (Action::NextFocus, Focus::Feedback) => self.go_to(Focus::Task),
            (Action::NextFocus, Focus::Task) => self.go_to(Focus::Panes),
            (Action::NextFocus, Focus::Panes) => self.go_to(Focus::Answer),
            (Action::NextPane, _) if self.areas.panes.is_empty() => self.go_to(Focus::Panes),
            (Action::NextPane, _) => self.panes.act(&action),
            (_, focus) => {
                self.answer.act(&action, &self.exercise.reading, shared);
                match focus {
                    Focus::Feedback => self.feedback.viewer.act(&action),
                    Focus::Task => self.task.act(&action),
                    _ => self.panes.act(&action),
                }
            }
        }
        Move::Stay
    }

    /// Typing always reaches an editor, wherever the focus was.
    fn input(&mut self, input: Input, shared: &mut Shared) {
        let is_enter = matches!(&input, Input::Key(key) if key.code.is_enter());
        match (&mut self.trial, self.focus) {
            (Some(trial), Focus::Word) if is_enter => _ = trial.editor.replace(""),
            (Some(trial), Focus::Word) => _ = trial.editor.input(&input),
            (_, focus) => {
                self.go_to(Focus::Answer);
                if focus == Focus::Answer || !is_enter {
                    self.answer.input(&input, shared);
                }
            }
        }
    }

    fn point(&mut self, pointer: Pointer, at: Position, _: &mut Shared) -> Move {
        let boxes = [
            (self.answer.area, Focus::Answer),
            (self.areas.feedback, Focus::Feedback),
            (self.areas.task, Focus::Task),
            (self.areas.panes, Focus::Panes),
        ];
        let Some((area, under)) = boxes.into_iter().find(|(area, _)| area.contains(at)) else {
            return Move::Stay;
        };
        match under {
            Focus::Answer | Focus::Word => self.answer.editor.point(pointer, at),
            Focus::Feedback => self.feedback.viewer.point(pointer),
            Focus::Task => self.task.point(pointer),
            Focus::Panes => self.panes.point(pointer, at),
        }
        if pointer == Pointer::Click && super::widgets::inside(area).contains(at) {
            self.go_to(under);
        }
        Move::Stay
    }

    fn finish(&mut self, outcome: Outcome, shared: &mut Shared) {
        match outcome {
            Outcome::Verdict { answer, judgement } => self.take_verdict(answer, judgement, shared),
            Outcome::Review { answer, judgement } => self.feedback.take_review(&answer, judgement),
            Outcome::Hints { answer, ladder } => self.take_ladder(answer, ladder, shared),
            Outcome::Preview { text, preview, .. } => self.answer.receive(text, preview),
            Outcome::Word { word, page } => self
                .trial
                .iter_mut()
                .for_each(|trial| (trial.word, trial.result) = (word.clone(), page.clone())),
            Outcome::Pane(drawn) => self.panes.receive(drawn),
            Outcome::Exam { marks, results } => self.take_marks(&marks, results, shared),
            Outcome::Reader(_) => {}
        }
    }

    fn refresh(&mut self, shared: &mut Shared) {
        self.task.set(self.exercise.statement(self.style(shared)));
        self.answer.forget_requests();
        self.panes.forget_requests();
        self.go_to(Focus::Answer);
        shared.store.change_session(|session| {
            (session.pack, session.exercise) = (self.course.id.clone(), self.exercise.id.clone())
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
        course
            .position(&self.exercise.id)
            .map_or(Move::Leave, |index| {
                Move::Swap(Box::new(Self::open(course.clone(), index, shared)))
            })
    }

    fn draft(&self) -> Option<String> {
        Some(self.answer.text().to_owned())
    }
}
