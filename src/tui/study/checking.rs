//! What the student can ask about an answer: a verdict, a hint, the solution, or a word's run.

use super::state::{Focus, Study, Trial};
use crate::diagnostic::line_at;
use crate::progress::record::Change;
use crate::task::judgement::Verdict;
use crate::task::{Disclosure, Hint, Pane};
use crate::tui::jobs::{Lane, Lanes};
use crate::tui::keys::Action;
use crate::tui::outcome::{Judged, Outcome};
use crate::tui::overlay::Overlay;
use crate::tui::shared::Shared;
use crate::tui::workspace::panes::{FIRST_FRAME, LAST_FRAME};

impl Study {
    pub(super) fn check(&mut self, shared: &mut Shared) {
        if self.answer.text().trim().is_empty() {
            shared.tell("Type an answer first, or press Ctrl+T for a hint.");
            return;
        }
        self.answer.stop_typing();
        let exercise = self.exercise.clone();
        let answer = self.answer.text().to_owned();
        let style = self.style(shared);
        shared.jobs.start(Lane::Verdict, move || {
            let judgement = exercise.judge(&answer, style);
            Outcome::Verdict(Judged { answer, judgement })
        });
        self.go_to(Focus::Answer);
    }

    pub(super) fn take_verdict(&mut self, judged: Judged, shared: &mut Shared) {
        let answer = judged.answer.clone();
        let correct = judged.judgement.is_correct();
        // Checking the same text again is no new attempt.
        let is_repeat = self.record(shared).last_checked.as_ref() == Some(&answer);
        if !self.exercise.is_sealed() && (correct || !is_repeat) {
            let change = Change::Checked {
                answer: answer.clone(),
                correct,
                fingerprint: self.exercise.fingerprint.clone(),
            };
            self.store(change, shared);
        }

        if correct {
            self.reveal();
        } else if self.panes.current() == Pane::YOURS {
            // The end of the counterexample's run shows where the answer goes wrong.
            self.panes.select(Pane::YOURS, LAST_FRAME);
        }
        if let Some(line) = faulty_line(&judged)
            && answer == self.answer.text()
        {
            self.answer.go_to_line(line);
        }
        self.feedback.take_verdict(judged);
        self.request_review(answer, shared);
    }

    /// The diagnosis and the score take longer, so they follow the verdict.
    fn request_review(&self, answer: String, shared: &mut Shared) {
        let exercise = self.exercise.clone();
        let style = self.style(shared);
        shared.jobs.start(Lane::Review, move || {
            let judgement = exercise.assess(&answer, style);
            Outcome::Review(Judged { answer, judgement })
        });
    }

    pub(super) fn ask_for_hint(&mut self, shared: &mut Shared) {
        if self.feedback.is_correct(self.answer.text()) {
            shared.tell("This answer has passed, so there is nothing to hint at. Ctrl+N goes on.");
            return;
        }
        let exercise = self.exercise.clone();
        let answer = self.answer.text().to_owned();
        let style = self.style(shared);
        shared.jobs.start(Lane::Hints, move || {
            let ladder = exercise.ladder(&answer, style);
            Outcome::Hints { answer, ladder }
        });
        self.go_to(Focus::Answer);
    }

    pub(super) fn take_ladder(&mut self, answer: String, ladder: &[Hint], shared: &mut Shared) {
        let Some(hint) = self.feedback.next_hint(answer, ladder) else {
            self.offer_solution("There are no more hints. ", shared);
            return;
        };
        if hint.steps > 0 {
            self.panes.select(Pane::STEPS, hint.steps - 1);
        } else if hint.lights.blames {
            self.panes.select(Pane::YOURS, LAST_FRAME);
        }
        shared.jobs.cancel(Lanes::Only(Lane::EarlierHints));
        if let Some(shown) = self.feedback.shown_hints() {
            let change = Change::ShowHints(shown);
            shared
                .store
                .change(&self.course.id, &self.exercise.id, change);
        }
        self.store(Change::Hint { steps: hint.steps }, shared);
    }

    pub(super) fn offer_solution(&mut self, opening: &str, shared: &mut Shared) {
        if self.is_revealed(shared) {
            shared.tell(format!("{opening}The solution is in the Model pane."));
            self.reveal();
            return;
        }
        let question =
            format!("{opening}Show the solution? You can still solve the exercise afterwards.");
        let yes = "Yes, show the solution";
        shared.overlay = Some(Overlay::confirm(&question, yes, Action::ShowSolution));
    }

    pub(super) fn show_solution(&mut self, shared: &mut Shared) {
        self.store(Change::SawSolution, shared);
        self.reveal();
    }

    /// Opens the line for a word, or closes it if the focus is there.
    pub(super) fn try_word(&mut self, shared: &mut Shared) {
        if !self.exercise.takes_words() {
            shared.tell("Words cannot be tried in this exercise.");
            return;
        }
        if self.focus == Focus::Word {
            self.go_to(Focus::Answer);
            return;
        }
        self.go_to(Focus::Word);
        self.trial = Some(Trial::new());
        self.panes.select(self.pane_for_run(), LAST_FRAME);
        self.given.select(Pane::GIVEN, LAST_FRAME);
    }

    /// The given automaton if that is in view, and otherwise the student's own.
    fn pane_for_run(&self) -> Pane {
        if self.panes.current() == Pane::GIVEN {
            return Pane::GIVEN;
        }
        let panes = self.exercise.panes(Disclosure::Hidden);
        let own = panes.into_iter().find(|&pane| pane != Pane::GIVEN);
        own.unwrap_or(Pane::YOURS)
    }

    fn reveal(&mut self) {
        self.tabs = self.exercise.panes(Disclosure::Revealed);
        self.panes.set_tabs(self.tabs.clone());
        self.panes.select(Pane::MODEL, FIRST_FRAME);
    }

    /// On disk before it is on the screen.
    fn store(&self, change: Change, shared: &mut Shared) {
        shared
            .store
            .change(&self.course.id, &self.exercise.id, change);
        shared.save();
    }
}

/// The line that a verdict is about, where the answer has several.
fn faulty_line(Judged { answer, judgement }: &Judged) -> Option<usize> {
    let is_unreadable = judgement.verdict == Verdict::Invalid && answer.contains('\n');
    let fault = judgement.blame.first().filter(|_| is_unreadable);
    judgement
        .line
        .or(fault.map(|span| line_at(answer, span.start)))
}
