//! Puts an answer to the task, and keeps back what the pack does not allow to be said.

use super::{Exercise, Feedback};
use crate::document::markdown;
use crate::notation::style::Style;
use crate::task::judgement::{Judgement, Verdict};
use crate::task::{Depth, Hint, Preview};

impl Exercise {
    pub fn preview(&self, answer: &str, style: Style) -> Preview {
        let style = self.styled(style);
        match self.feedback {
            Feedback::Verdict => self.task.unmarked_preview(answer, style),
            Feedback::Counterexample | Feedback::Full => self.task.preview(answer, style),
        }
    }

    /// The verdict alone, which is quick. Only `assess` gives the final score.
    pub fn judge(&self, answer: &str, style: Style) -> Judgement {
        self.as_allowed(self.judge_openly(answer, style))
    }

    /// The verdict with its score, and with all that the pack allows to be said.
    pub fn assess(&self, answer: &str, style: Style) -> Judgement {
        self.assess_to(Depth::Feedback, answer, style)
    }

    pub fn assess_to(&self, depth: Depth, answer: &str, style: Style) -> Judgement {
        let depth = match self.feedback {
            Feedback::Full => depth,
            Feedback::Verdict | Feedback::Counterexample => Depth::Score,
        };
        let mut judgement = self.judge_openly(answer, style);
        if depth == Depth::Feedback || self.gives_partial_credit {
            let style = self.styled(style);
            judgement = self.task.review(answer, judgement, depth, style);
        }

        if judgement.score > 0.0 && !judgement.is_correct() && self.is_starter(answer) {
            let basis = "the text that you were given, unchanged, earns nothing";
            judgement = judgement.scored(0.0, basis);
        }
        self.as_allowed(judgement)
    }

    pub fn authors_hints(&self) -> Vec<Hint> {
        let texts = self.fields.texts("hints");
        texts.map(|text| markdown::read(text).into()).collect()
    }

    /// The author's hints, then the computed ones. The solution is not among them.
    pub fn ladder(&self, answer: &str, style: Style) -> Vec<Hint> {
        let mut ladder = self.authors_hints();
        if self.feedback != Feedback::Full {
            return ladder;
        }
        let mut computed = self.task.hints(answer, self.styled(style)).into_iter();
        // An author's hints are about how to begin. Once working has begun, the first hint is
        // about the step at hand.
        let has_begun = self.task.marks_lines() && !self.preview(answer, style).marks.is_empty();
        if has_begun && let Some(next_step) = computed.next() {
            ladder.insert(0, next_step);
        }
        ladder.extend(computed);
        ladder
    }

    fn is_starter(&self, answer: &str) -> bool {
        let starter = self.starter();
        starter.split_whitespace().eq(answer.split_whitespace())
    }

    fn judge_openly(&self, answer: &str, style: Style) -> Judgement {
        let judged = self.task.judge(answer, self.styled(style));
        judged.unwrap_or_else(|problem| Judgement::refused(&problem, answer))
    }

    fn as_allowed(&self, mut judgement: Judgement) -> Judgement {
        if !self.gives_partial_credit && !judgement.is_correct() {
            judgement.score = 0.0;
            judgement.basis = None;
        }
        match (self.feedback, judgement.verdict) {
            (Feedback::Verdict, Verdict::Wrong) => Judgement {
                score: judgement.score,
                ..Judgement::wrong("This pack says no more than that.")
            },
            // What a score measures, such as one edit from a right answer, is a diagnosis too.
            (Feedback::Counterexample, _) => Judgement {
                basis: None,
                ..judgement
            },
            _ => judgement,
        }
    }
}
