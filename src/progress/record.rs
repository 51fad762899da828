//! One exercise's history, and the changes that can be made to it.

use serde::{Deserialize, Serialize};

const EARLIER_ANSWERS: usize = 30;
/// The earlier answers of one exercise, in bytes; the latest is kept whatever its size.
const EARLIER_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub draft: Option<String>,
    pub attempts: u32,
    pub hints: u32,
    /// How many steps of the working the hints have opened.
    pub steps: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shown_hints: Option<ShownHints>,
    pub saw_solution: bool,
    pub solved: bool,
    /// Kept even if a change to the exercise makes it wrong.
    pub correct_answer: Option<String>,
    pub last_checked: Option<String>,
    /// Of the exercise as it was when `solved` was settled.
    pub fingerprint: String,
    /// Checked answers and replaced drafts, oldest first.
    pub earlier: Vec<String>,
    /// Seconds since 1970.
    pub updated: u64,
    /// When it was first solved, or 0.
    pub solved_at: u64,
}

/// The hints on the screen. They are worked out again from the answer, in the signs then chosen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ShownHints {
    pub answer: String,
    /// Places in that answer's ladder, from 0, in the order in which they were taken.
    pub rungs: Vec<usize>,
}

#[derive(Clone, Debug)]
pub enum Change {
    /// `replaces` is the draft that this tutor last knew of; any other was typed elsewhere,
    /// and is kept.
    Draft {
        text: String,
        replaces: Option<String>,
    },
    /// Keeps a text that is about to be replaced as a whole.
    Keep(String),
    Checked {
        answer: String,
        correct: bool,
        fingerprint: String,
    },
    Hint {
        steps: usize,
    },
    ShowHints(ShownHints),
    SawSolution,
    /// The same exercise's record from another machine.
    Merge(Box<Record>),
    /// The exercise has changed, and the stored answers were judged against it again.
    Rechecked {
        /// The one that passes, if any does.
        correct: Option<String>,
        fingerprint: String,
    },
}

impl Record {
    pub const fn new() -> Self {
        Self {
            draft: None,
            attempts: 0,
            hints: 0,
            steps: 0,
            shown_hints: None,
            saw_solution: false,
            solved: false,
            correct_answer: None,
            last_checked: None,
            fingerprint: String::new(),
            earlier: Vec::new(),
            updated: 0,
            solved_at: 0,
        }
    }

    pub fn is_started(&self) -> bool {
        self.draft.is_some() || self.attempts > 0 || self.hints > 0
    }

    /// Solved once, before its author changed it.
    pub fn is_outdated(&self) -> bool {
        !self.solved && self.correct_answer.is_some()
    }

    pub fn apply(&mut self, change: &Change, at: u64) {
        match change {
            Change::Draft { text, replaces } => {
                if let Some(old) = self.draft.replace(text.clone())
                    && Some(&old) != replaces.as_ref()
                    && old != *text
                {
                    self.keep(&old);
                }
            }
            Change::Keep(text) => self.keep(text),
            Change::Checked {
                answer,
                correct,
                fingerprint,
            } => {
                self.note_attempt(answer, fingerprint);
                if *correct {
                    self.note_success(answer, fingerprint, at);
                }
            }
            Change::Hint { steps } => {
                self.hints = self.hints.saturating_add(1);
                self.steps = self.steps.max(*steps);
            }
            Change::ShowHints(shown) => self.shown_hints = Some(shown.clone()),
            Change::SawSolution => self.saw_solution = true,
            // These two are not the student's work, so `updated` does not move to the present.
            Change::Merge(other) => return self.merge(other),
            Change::Rechecked {
                correct,
                fingerprint,
            } => return self.note_recheck(correct.as_deref(), fingerprint),
        }
        self.updated = self.updated.max(at);
    }

    fn note_attempt(&mut self, answer: &str, fingerprint: &str) {
        // Tries after the first success are play, not struggle.
        if !self.solved {
            self.attempts = self.attempts.saturating_add(1);
            self.fingerprint = fingerprint.to_owned();
        }
        self.last_checked = Some(answer.to_owned());
        self.keep(answer);
    }

    fn note_success(&mut self, answer: &str, fingerprint: &str, at: u64) {
        if !self.solved {
            self.solved_at = at;
        }
        self.solved = true;
        self.correct_answer = Some(answer.to_owned());
        self.fingerprint = fingerprint.to_owned();
    }

    fn note_recheck(&mut self, correct: Option<&str>, fingerprint: &str) {
        self.solved = correct.is_some();
        if let Some(answer) = correct {
            self.correct_answer = Some(answer.to_owned());
        }
        // The steps and hints that were opened belong to the old exercise.
        self.steps = 0;
        self.shown_hints = None;
        self.fingerprint = fingerprint.to_owned();
    }

    /// Counts take the larger and not the sum, so that merging twice changes nothing more.
    fn merge(&mut self, other: &Self) {
        self.merge_texts(other);
        if !self.solved && (other.solved || self.fingerprint.is_empty()) {
            self.solved = other.solved;
            self.solved_at = other.solved_at;
            self.fingerprint.clone_from(&other.fingerprint);
            if other.correct_answer.is_some() {
                self.correct_answer.clone_from(&other.correct_answer);
            }
        }
        if self.last_checked.is_none() {
            self.last_checked.clone_from(&other.last_checked);
        }
        if other.hints > self.hints {
            self.shown_hints.clone_from(&other.shown_hints);
        }
        self.attempts = self.attempts.max(other.attempts);
        self.hints = self.hints.max(other.hints);
        self.steps = self.steps.max(other.steps);
        self.saw_solution |= other.saw_solution;
        self.updated = self.updated.max(other.updated);
    }

    /// The later draft stays in the editor, and the other joins the earlier answers.
    fn merge_texts(&mut self, other: &Self) {
        let mut passed_over = other.draft.clone();
        if self.draft.is_none() || (other.updated > self.updated && other.draft.is_some()) {
            std::mem::swap(&mut self.draft, &mut passed_over);
        }
        if passed_over == self.draft {
            passed_over = None;
        }
        for text in other.earlier.iter().chain(&passed_over) {
            if !self.earlier.contains(text) {
                self.keep(text);
            }
        }
    }

    fn keep(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.earlier.retain(|old| old != text);
            self.earlier.push(text.to_owned());
        }
        while self.keeps_too_much() {
            self.earlier.remove(0);
        }
    }

    fn keeps_too_much(&self) -> bool {
        let count = self.earlier.len();
        let bytes: usize = self.earlier.iter().map(String::len).sum();
        count > EARLIER_ANSWERS || (count > 1 && bytes > EARLIER_BYTES)
    }
}
