//! The last verdict and the hints taken so far.

use crate::diagnostic::Span;
use crate::document::{Block, Page, Text, Tone};
use crate::explain::show::Lights;
use crate::progress::record::{Record, ShownHints};
use crate::task::Hint;
use crate::task::judgement::Judgement;
use crate::theory::word::Word;
use crate::tui::outcome::Judged;
use crate::tui::widgets::viewer::Viewer;

pub struct Feedback {
    pub viewer: Viewer,
    verdict: Option<Judged>,
    hints: Vec<TakenHint>,
    /// Unlike the computed ones, these hold for any answer.
    authors_hints: Vec<Hint>,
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
    fn page(&self, index: usize, answer: &str, authors: &[Hint]) -> Page {
        let number = match self.rung {
            Some(Rung { number, out_of }) => format!("{number}/{out_of}"),
            None => (index + 1).to_string(),
        };
        let label = if !authors.contains(&self.hint) && self.answer != answer {
            format!("Hint {number}, before your edit: ")
        } else {
            format!("Hint {number}: ")
        };
        let page = self.hint.page.clone();
        page.labelled(Text::toned(label, Tone::Warning))
    }
}

fn verdict_page(verdict: &Judged, answer: &str) -> Page {
    let page = verdict.judgement.page();
    if verdict.answer == answer {
        return page;
    }
    page.labelled(Text::toned("Before your edit: ", Tone::Warning))
}

/// The next step follows the last sentence, where a line of its own would cost a row.
fn ending_in(mut page: Page, next_step: &str) -> Page {
    if let Some(Block::Paragraph { text, hang: 0 }) = page.blocks.last_mut() {
        text.push(&format!(" {next_step}"), Tone::Faint);
    } else {
        page.say(Text::faint(next_step));
    }
    page
}

impl Feedback {
    pub fn new(authors_hints: Vec<Hint>, record: &Record, marked: Marked) -> Self {
        // An older record has only the number of hints taken, of which the author's came first.
        let taken_before = match record.shown_hints {
            Some(_) => &[],
            None => &authors_hints[..authors_hints.len().min(record.hints as usize)],
        };
        let restored = |hint| TakenHint {
            hint,
            answer: String::new(),
            rung: None,
        };
        Self {
            viewer: Viewer::default(),
            verdict: None,
            hints: taken_before.iter().cloned().map(restored).collect(),
            authors_hints,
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

    pub fn hint_count(&self) -> usize {
        self.hints.len()
    }

    /// What to store, just after a hint has been taken.
    pub fn shown_hints(&self) -> Option<ShownHints> {
        let rungs = self.hints.iter().filter_map(|taken| taken.rung.as_ref());
        Some(ShownHints {
            answer: self.hints.last()?.answer.clone(),
            rungs: rungs.map(|rung| rung.number - 1).collect(),
        })
    }

    pub fn restore_hints(&mut self, shown: &ShownHints, ladder: &[Hint]) {
        self.hints.clear();
        for &index in &shown.rungs {
            if let Some(hint) = ladder.get(index) {
                self.hints.push(TakenHint {
                    hint: hint.clone(),
                    answer: shown.answer.clone(),
                    rung: Some(Rung::at(index, ladder)),
                });
            }
        }
        self.has_new_hint = !self.hints.is_empty();
    }

    pub fn checked(&self) -> Option<String> {
        self.verdict.as_ref().map(|verdict| verdict.answer.clone())
    }

    pub fn is_correct(&self, text: &str) -> bool {
        self.judgement_of(text).is_some_and(Judgement::is_correct)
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
            return FeedbackPages::only(ending_in(judgement.page(), "Ctrl+N goes on."));
        }

        // A wrong verdict stays while the student mends the answer.
        let mut earlier = match &self.verdict {
            Some(verdict) if !verdict.judgement.is_correct() => verdict_page(verdict, text),
            _ => Page::of(self.invitation(record, check_key)),
        };
        let newest = match self.hints.split_last() {
            Some((last, before)) => {
                for (index, taken) in before.iter().enumerate() {
                    earlier.append(taken.page(index, text, &self.authors_hints));
                }
                last.page(before.len(), text, &self.authors_hints)
            }
            None if record.solved || self.marked == Marked::Later => Page::default(),
            None => {
                earlier = ending_in(earlier, "Stuck? Ctrl+T gives a hint.");
                Page::default()
            }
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
