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

#[derive(Clone, Debug)]
pub enum Change {
    /// `replaces` is the draft that this tutor last knew of; any other was typed elsewhere, and is kept.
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
    SawSolution,
    /// The same exercise's record from another machine.
    Merge(Box<Record>),
    Rechecked {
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
                if let Some(other) = self
                    .draft
                    .replace(text.clone())
                    .filter(|old| Some(old) != replaces.as_ref() && old != text)
                {
                    self.keep(&other);
                }
            }
            Change::Keep(text) => self.keep(text),
            Change::Checked {
                answer,
                correct,
                fingerprint,
            } => {
                // Tries after the first success are play, not struggle.
                self.attempts = self.attempts.saturating_add(u32::from(!self.solved));
                if *correct || !self.solved {
                    self.fingerprint.clone_from(fingerprint);
                }
                if *correct {
                    self.solved_at = if self.solved { self.solved_at } else { at };
                    (self.solved, self.correct_answer) = (true, Some(answer.clone()));
                }
                self.last_checked = Some(answer.clone());
                self.keep(answer);
            }
            Change::Hint { steps } => {
                (self.hints, self.steps) = (self.hints.saturating_add(1), self.steps.max(*steps))
            }
            Change::Merge(other) => return self.merge(other),
            Change::SawSolution => self.saw_solution = true,
            Change::Rechecked {
                correct,
                fingerprint,
            } => {
                (self.solved, self.steps, self.fingerprint) =
                    (correct.is_some(), 0, fingerprint.clone());
                self.correct_answer = correct.clone().or(self.correct_answer.take());
                return;
            }
        }
        self.updated = self.updated.max(at);
    }

    /// The later draft stays in the editor, and the other joins the earlier answers.
    fn merge(&mut self, other: &Self) {
        let mut passed_over = other.draft.clone();
        if self.draft.is_none() || (other.updated > self.updated && other.draft.is_some()) {
            std::mem::swap(&mut self.draft, &mut passed_over);
        }
        for text in other.earlier.iter().chain(
            passed_over
                .as_ref()
                .filter(|text| self.draft.as_ref() != Some(text)),
        ) {
            if !self.earlier.contains(text) {
                self.keep(text);
            }
        }
        if !self.solved && (other.solved || self.fingerprint.is_empty()) {
            (self.solved, self.solved_at, self.fingerprint) =
                (other.solved, other.solved_at, other.fingerprint.clone());
            self.correct_answer = other.correct_answer.clone().or(self.correct_answer.take());
        }
        self.last_checked = self.last_checked.take().or(other.last_checked.clone());
        (self.attempts, self.hints, self.steps) = (
            self.attempts.max(other.attempts),
            self.hints.max(other.hints),
            self.steps.max(other.steps),
        );
        (self.saw_solution, self.updated) = (
            self.saw_solution || other.saw_solution,
            self.updated.max(other.updated),
        );
    }

    fn keep(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.earlier.retain(|old| old != text);
            self.earlier.push(text.to_owned());
        }
        while self.earlier.len() > EARLIER_ANSWERS
            || (self.earlier.len() > 1
                && self.earlier.iter().map(String::len).sum::<usize>() > EARLIER_BYTES)
        {
            self.earlier.remove(0);
        }
    }
}
