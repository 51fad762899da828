//! The jobs that keep the screen live: the preview, a tried word's result, and the pane in view.

use super::state::{Study, TrialRequest};
use crate::document::Page;
use crate::explain::show::Lights;
use crate::playground::InputBox;
use crate::task::{PaneRequest, TriedWord};
use crate::tui::jobs::Lane;
use crate::tui::outcome::Outcome;
use crate::tui::shared::Shared;
use crate::tui::workspace::panes::without_tables;

impl Study {
    /// Each job is started only if what it depends on has changed.
    pub(super) fn request_work(&mut self, shared: &mut Shared) {
        self.request_preview(shared);
        self.request_trial(shared);
        self.request_panes(shared);
    }

    pub(super) fn request_guide(&self, shared: &mut Shared) {
        let exercise = self.exercise.clone();
        let answer = self.answer.text().to_owned();
        let style = self.style(shared);
        shared.jobs.start(Lane::Guide, move || {
            let line = exercise.task.next_line(&answer, style);
            Outcome::Guide { answer, line }
        });
    }

    pub(super) fn request_earlier_hints(&self, shared: &mut Shared) {
        let Some(shown) = self.record(shared).shown_hints.clone() else {
            return;
        };
        let exercise = self.exercise.clone();
        let style = self.style(shared);
        shared.jobs.start(Lane::EarlierHints, move || {
            let ladder = exercise.ladder(&shown.answer, style);
            Outcome::EarlierHints { shown, ladder }
        });
    }

    fn request_preview(&mut self, shared: &mut Shared) {
        let exercise = self.exercise.clone();
        let style = self.style(shared);
        let preview = move |text: &str| exercise.preview(text, style);
        self.answer.request(InputBox::A, shared, preview);
    }

    fn request_trial(&mut self, shared: &mut Shared) {
        let style = self.style(shared);
        let Some(trial) = &mut self.trial else {
            return;
        };
        let request = TrialRequest {
            answer: self.answer.text().to_owned(),
            typed_word: trial.editor.text().to_owned(),
        };
        if trial.asked.as_ref() == Some(&request) {
            return;
        }
        trial.asked = Some(request.clone());

        let exercise = self.exercise.clone();
        shared.jobs.start(Lane::Word, move || {
            match exercise
                .task
                .try_word(&request.answer, &request.typed_word, style)
            {
                Ok(TriedWord { word, page }) => Outcome::Word {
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

    fn request_panes(&mut self, shared: &mut Shared) {
        let request = self.pane_request(shared);
        let exercise = self.exercise.clone();
        let make =
            move |pane, frame, request| exercise.pane(pane, &PaneRequest { frame, ..request });
        let unlit = PaneRequest {
            lights: Lights::default(),
            ..request.clone()
        };
        self.given
            .settle(self.areas.given, unlit, shared, make.clone());

        let request = self.with_own_answer(request);
        if self.shows_own_answer() && self.cursor_lights.is_some() && !self.zoomed {
            let diagram = move |pane, frame, request| without_tables(make(pane, frame, request));
            self.panes
                .settle(self.areas.panes, request, shared, diagram);
        } else {
            self.panes.settle(self.areas.panes, request, shared, make);
        }
    }

    fn pane_request(&self, shared: &Shared) -> PaneRequest {
        let text = self.answer.text();
        // They number the states of the text that the pane shows.
        let lights = self.feedback.lights(self.answer.readable());
        let word = match &self.trial {
            Some(trial) => trial.word.clone(),
            // The lights of a run would hide what the hint blames.
            None if lights.blames => None,
            None => self.feedback.counterexample(text),
        };
        PaneRequest {
            answer: self.answer.readable().to_owned(),
            checked: self.feedback.checked(),
            word,
            // The panes know which frame is in view, and fill it in.
            frame: 0,
            steps: self.record(shared).steps,
            revealed: self.is_revealed(shared),
            lights,
            style: self.style(shared),
        }
    }

    /// What differs for the pane that shows the student's own answer.
    fn with_own_answer(&mut self, mut request: PaneRequest) -> PaneRequest {
        let cursor_lights = self.answer.lights();
        let has_cursor_moved = cursor_lights != self.cursor_lights;
        self.cursor_lights.clone_from(&cursor_lights);
        if !self.shows_own_answer() {
            return request;
        }
        // A run through an earlier text would pass for a run through this one.
        if self.answer.is_unreadable() {
            request.word = None;
        }
        if let Some(lights) = cursor_lights.filter(|_| !request.lights.blames) {
            request.lights = lights;
            if has_cursor_moved {
                self.panes.follow_light();
            }
        }
        request
    }
}
