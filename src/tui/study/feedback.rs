//! The last verdict and the hints taken so far.

use crate::diagnostic::Span;
use crate::document::{Page, Text, Tone};
use crate::explain::show::Lights;
use crate::progress::record::Record;
use crate::task::Hint;
use crate::task::judgement::Judgement;
use crate::theory::word::Word;
use crate::tui::outcome::Judged;
use crate::tui::widgets::viewer::Viewer;

pub struct Feedback {
    pub viewer: Viewer,
    verdict: Option<Judged>,
    hints: Vec<TakenHint>,
    marked: Marked,
    /// The newest hint is still to be scrolled into view.
    pub has_new_hint: bool,
}

/// When an answer is marked.
#[derive(Clone, Copy, PartialEq)]
pub enum Marked {
    AtOnce,
    /// In a handout or an exam.
    Later,
}

/// What the feedback box says, in two parts so that it can scroll to the second.
pub struct FeedbackPages {
    pub earlier: Page,
    pub newest: Page,
}

struct TakenHint {
    hint: Hint,
    /// The answer that it was computed for.
    answer: String,
    /// `None` for a hint taken on an earlier visit, until a ladder is computed.
    rung: Option<Rung>,
}

/// A hint's place in the latest ladder.
struct Rung {
    /// From 1.
    number: usize,
    out_of: usize,
}

impl FeedbackPages {
    pub fn only(page: Page) -> Self {
        Self {
            earlier: page,
            newest: Page::default(),
        }
    }
}

impl Rung {
    fn at(index: usize, ladder: &[Hint]) -> Self {
        Self {
            number: index + 1,
            out_of: ladder.len(),
        }
    }
}

impl TakenHint {
    /// `index` is its place among the hints taken.
    fn page(&self, index: usize) -> Page {
        let label = match self.rung {
            Some(Rung { number, out_of }) => format!("Hint {number}/{out_of}: "),
            None => format!("Hint {}: ", index + 1),
        };
        self.hint
            .page
            .clone()
            .labelled(Text::toned(label, Tone::Warning))
    }
}

impl Feedback {
    pub fn new(taken_before: Vec<Hint>, marked: Marked) -> Self {
        let restored = |hint| TakenHint {
            hint,
            answer: String::new(),
            rung: None,
        };
        Self {
            viewer: Viewer::default(),
            verdict: None,
            hints: taken_before.into_iter().map(restored).collect(),
            marked,
            has_new_hint: false,
        }
    }

    pub fn take_verdict(&mut self, judged: Judged) {
        self.verdict = Some(judged);
        self.viewer.rewind();
    }

    /// A review is dropped if another answer has been checked since.
    pub fn take_review(&mut self, review: Judged) {
        if let Some(verdict) = &mut self.verdict
            && verdict.answer == review.answer
        {
            *verdict = review;
        }
    }

    /// Takes the first rung not yet shown. Hints about an earlier answer make way for it.
    pub fn next_hint(&mut self, answer: String, ladder: &[Hint]) -> Option<Hint> {
        for taken in &mut self.hints {
            let index = ladder.iter().position(|hint| hint.page == taken.hint.page);
            taken.rung = index.map(|index| Rung::at(index, ladder));
        }
        self.hints.retain(|taken| taken.rung.is_some());

        let is_new = |hint: &Hint| self.hints.iter().all(|taken| taken.hint.page != hint.page);
        let index = ladder.iter().position(is_new)?;
        let hint = ladder[index].clone();
        self.hints.push(TakenHint {
            hint: hint.clone(),
            answer,
            rung: Some(Rung::at(index, ladder)),
        });
        self.has_new_hint = true;
        Some(hint)
    }

    pub fn checked(&self) -> Option<String> {
        self.verdict.as_ref().map(|verdict| verdict.answer.clone())
    }

    pub fn is_correct(&self, text: &str) -> bool {
        self.judgement_of(text).is_some_and(Judgement::is_correct)
    }

    /// Whether a verdict is shown for an answer that has been edited since.
    pub fn is_stale(&self, text: &str) -> bool {
        let is_stale = |verdict: &Judged| verdict.answer != text && !verdict.judgement.is_correct();
        self.verdict.as_ref().is_some_and(is_stale)
    }

    pub fn counterexample(&self, text: &str) -> Option<Word> {
        self.judgement_of(text)?.counterexample().cloned()
    }

    pub fn blame(&self, text: &str) -> Vec<Span> {
        let mut spans = Vec::new();
        if let Some(judgement) = self.judgement_of(text) {
            spans.extend_from_slice(&judgement.blame);
        }
        for hint in self.hints_on(text) {
            spans.extend_from_slice(&hint.blame);
        }
        spans
    }

    pub fn lights(&self, text: &str) -> Lights {
        let blaming = self.hints_on(text).find(|hint| hint.lights.blames);
        blaming.map(|hint| hint.lights.clone()).unwrap_or_default()
    }

    /// The verdict and the hints, with the newest hint apart.
    pub fn pages(&self, text: &str, record: &Record, check_key: &str) -> FeedbackPages {
        if let Some(judgement) = self.judgement_of(text)
            && judgement.is_correct()
        {
            let mut page = judgement.page();
            page.say(Text::faint("Ctrl+N goes to the next exercise."));
            return FeedbackPages::only(page);
        }

        // A wrong verdict stays while the student mends the answer.
        let mut earlier = match &self.verdict {
            Some(Judged { judgement, .. }) if !judgement.is_correct() => judgement.page(),
            _ => Page::of(self.invitation(record, check_key)),
        };
        let newest = match self.hints.split_last() {
            Some((last, before)) => {
                for (index, taken) in before.iter().enumerate() {
                    earlier.append(taken.page(index));
                }
                last.page(before.len())
            }
            None if record.solved || self.marked == Marked::Later => Page::default(),
            None => Page::of(Text::faint("Stuck? Ctrl+T gives a hint.")),
        };
        FeedbackPages { earlier, newest }
    }

    /// What stands in the place of a verdict.
    fn invitation(&self, record: &Record, check_key: &str) -> Text {
        if self.marked == Marked::Later {
            Text::faint(format!(
                "{check_key} checks only that your answer can be marked."
            ))
        } else if record.solved {
            Text::toned("You have solved this. ", Tone::Good)
                .then(Text::faint(format!("{check_key} checks another answer.")))
        } else if record.is_outdated() {
            "This exercise has changed since you solved it, and your answer no longer fits.".into()
        } else {
            Text::faint(format!("{check_key} checks your answer."))
        }
    }

    fn judgement_of(&self, text: &str) -> Option<&Judgement> {
        let verdict = self.verdict.as_ref()?;
        (verdict.answer == text).then_some(&verdict.judgement)
    }

    /// Newest first.
    fn hints_on(&self, text: &str) -> impl Iterator<Item = &Hint> {
        self.hints
            .iter()
            .rev()
            .filter(move |taken| taken.answer == text)
            .map(|taken| &taken.hint)
    }
}
