//! The last verdict and the hints taken so far.

use crate::diagnostic::Span;
use crate::document::{Page, Text, Tone};
use crate::explain::show::Lights;
use crate::progress::record::Record;
use crate::task::Hint;
use crate::task::judgement::Judgement;
use crate::tui::widgets::viewer::Viewer;

#[derive(Default)]
pub struct Feedback {
    pub viewer: Viewer,
    /// With the answer that was judged.
    verdict: Option<(String, Judgement)>,
    hints: Vec<Taken>,
    is_sealed: bool,
    /// The newest hint is still to be scrolled into view.
    pub has_new_hint: bool,
}

struct Taken {
    hint: Hint,
    /// The answer that it was computed for.
    answer: String,
    /// Its place in that answer's ladder, and the ladder's length.
    rung: Option<(usize, usize)>,
}

impl Feedback {
    pub fn new(taken_before: Vec<Hint>, is_sealed: bool) -> Self {
        Self {
            is_sealed,
            hints: taken_before
                .into_iter()
                .map(|hint| Taken {
                    hint,
                    answer: String::new(),
                    rung: None,
                })
                .collect(),
            ..Self::default()
        }
    }

    pub fn take_verdict(&mut self, answer: String, judgement: Judgement) {
        self.verdict = Some((answer, judgement));
        self.viewer.rewind();
    }

    pub fn take_review(&mut self, answer: &str, judgement: Judgement) {
        if let Some((_, verdict)) = self.verdict.as_mut().filter(|(judged, _)| judged == answer) {
            *verdict = judgement;
        }
    }

    /// Takes the first rung not yet shown. Hints about an earlier answer make way for it.
    pub fn next_hint(&mut self, answer: String, ladder: Vec<Hint>) -> Option<Hint> {
        self.hints
            .retain(|taken| ladder.iter().any(|hint| hint.page == taken.hint.page));
        for taken in &mut self.hints {
            taken.rung = ladder
                .iter()
                .position(|hint| hint.page == taken.hint.page)
                .map(|index| (index + 1, ladder.len()));
        }
        let (index, hint) = ladder
            .iter()
            .enumerate()
            .find(|(_, hint)| self.hints.iter().all(|taken| taken.hint.page != hint.page))?;
        self.hints.push(Taken {
            hint: hint.clone(),
            answer,
            rung: Some((index + 1, ladder.len())),
        });
        self.has_new_hint = true;
        Some(hint.clone())
    }

    pub fn checked(&self) -> Option<String> {
        self.verdict.as_ref().map(|(answer, _)| answer.clone())
    }

    pub fn is_correct(&self, text: &str) -> bool {
        self.current(text).is_some_and(Judgement::is_correct)
    }

    /// Whether a verdict is shown for an answer that has been edited since.
    pub fn is_stale(&self, text: &str) -> bool {
        self.verdict
            .as_ref()
            .is_some_and(|(answer, judgement)| answer != text && !judgement.is_correct())
    }

    pub fn counterexample(&self, text: &str) -> Option<String> {
        self.current(text)?.counterexample().map(str::to_owned)
    }

    pub fn blame(&self, text: &str) -> Vec<Span> {
        let of_verdict = self
            .current(text)
            .into_iter()
            .flat_map(|judgement| &judgement.blame);
        of_verdict
            .chain(self.hints_on(text).flat_map(|hint| &hint.blame))
            .cloned()
            .collect()
    }

    pub fn lights(&self, text: &str) -> Lights {
        self.hints_on(text)
            .map(|hint| &hint.lights)
            .find(|lights| lights.blames)
            .cloned()
            .unwrap_or_default()
    }

    /// Everything but the newest hint, and the newest hint.
    pub fn pages(&self, text: &str, record: &Record, check_key: &str) -> [Page; 2] {
        let mut page = match &self.verdict {
            Some((answer, judgement)) if judgement.is_correct() && answer == text => {
                return [
                    judgement
                        .page()
                        .say(Text::faint("Ctrl+N goes to the next exercise."))
                        .clone(),
                    Page::default(),
                ];
            }
            Some((_, judgement)) if !judgement.is_correct() => judgement.page(),
            _ if self.is_sealed => Page::of(Text::faint(format!(
                "{check_key} checks only that your answer can be marked."
            ))),
            _ if record.solved => Page::of(
                Text::toned("You have solved this. ", Tone::Good)
                    .then(Text::faint(format!("{check_key} checks another answer."))),
            ),
            _ if record.is_outdated() => Page::of(
                "This exercise has changed since you solved it, and your answer no longer fits.",
            ),
            _ => Page::of(Text::faint(format!("{check_key} checks your answer."))),
        };
        let labelled = |(number, taken): (usize, &Taken)| {
            let label = taken.rung.map_or_else(
                || format!("Hint {}: ", number + 1),
                |(rung, all)| format!("Hint {rung}/{all}: "),
            );
            taken
                .hint
                .page
                .clone()
                .labelled(Text::toned(label, Tone::Warning))
        };
        let mut hints: Vec<Page> = self.hints.iter().enumerate().map(labelled).collect();
        let newest = hints.pop().unwrap_or_else(|| {
            if record.solved || self.is_sealed {
                Page::default()
            } else {
                Page::of(Text::faint("Stuck? Ctrl+T gives a hint."))
            }
        });
        hints.into_iter().for_each(|hint| _ = page.append(hint));
        [page, newest]
    }

    fn current(&self, text: &str) -> Option<&Judgement> {
        self.verdict
            .as_ref()
            .filter(|(answer, _)| answer == text)
            .map(|(_, judgement)| judgement)
    }

    fn hints_on(&self, text: &str) -> impl Iterator<Item = &Hint> {
        self.hints
            .iter()
            .rev()
            .filter(move |taken| taken.answer == text)
            .map(|taken| &taken.hint)
    }
}
