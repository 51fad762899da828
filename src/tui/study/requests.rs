//! The jobs that keep the screen live: the preview, a tried word's result, and the pane in view.

use super::state::{Study, TrialRequest};
use crate::document::Page;
use crate::playground::InputBox;
use crate::task::{PaneRequest, TriedWord};
use crate::tui::jobs::Lane;
use crate::tui::outcome::Outcome;
use crate::tui::shared::Shared;

impl Study {
    /// Each job is started only if what it depends on has changed.
    pub(super) fn request_work(&mut self, shared: &mut Shared) {
        self.request_preview(shared);
        self.request_trial(shared);
        self.request_pane(shared);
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

    fn request_pane(&mut self, shared: &mut Shared) {
        let text = self.answer.text();
        let lights = self.feedback.lights(text);
        let word = match &self.trial {
            Some(trial) => trial.word.clone(),
            // The lights of a run would hide what the hint blames.
            None if lights.blames => None,
            None => self.feedback.counterexample(text),
        };
        let request = PaneRequest {
            answer: self.answer.readable.clone(),
            checked: self.feedback.checked(),
            word,
            // The panes know which frame is in view, and fill it in below.
            frame: 0,
            steps: self.record(shared).steps,
            revealed: self.is_revealed(shared),
            lights,
            style: self.style(shared),
        };
        let exercise = self.exercise.clone();
        let make =
            move |pane, frame, request| exercise.pane(pane, &PaneRequest { frame, ..request });
        self.panes.settle(self.areas.panes, request, shared, make);
    }
}
