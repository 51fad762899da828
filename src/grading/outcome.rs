//! What came of one exercise for one student, and how often each came up in a class.

use crate::task::judgement::Verdict;

/// A verdict, or the lack of an answer to judge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Correct,
    Wrong,
    Invalid,
    Undecided,
    Absent,
}

impl Outcome {
    /// In the order in which reports list them.
    pub const ALL: [Self; 5] = [
        Self::Correct,
        Self::Wrong,
        Self::Invalid,
        Self::Undecided,
        Self::Absent,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => Verdict::Correct.name(),
            Self::Wrong => Verdict::Wrong.name(),
            Self::Invalid => Verdict::Invalid.name(),
            Self::Undecided => Verdict::Undecided.name(),
            Self::Absent => "absent",
        }
    }
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Correct => Self::Correct,
            Verdict::Wrong => Self::Wrong,
            Verdict::Invalid => Self::Invalid,
            Verdict::Undecided => Self::Undecided,
        }
    }
}

#[derive(Default)]
pub struct OutcomeCounts {
    pub correct: usize,
    pub wrong: usize,
    pub invalid: usize,
    pub undecided: usize,
    pub absent: usize,
}

impl OutcomeCounts {
    pub fn of(&self, outcome: Outcome) -> usize {
        match outcome {
            Outcome::Correct => self.correct,
            Outcome::Wrong => self.wrong,
            Outcome::Invalid => self.invalid,
            Outcome::Undecided => self.undecided,
            Outcome::Absent => self.absent,
        }
    }

    /// The answers that could be read and compared with the key.
    pub fn decided(&self) -> usize {
        self.correct + self.wrong
    }

    /// The outcomes that came up at all, in the order of `Outcome::ALL`.
    pub fn occurring(&self) -> impl Iterator<Item = Outcome> {
        Outcome::ALL
            .into_iter()
            .filter(|&outcome| self.of(outcome) > 0)
    }
}

impl FromIterator<Outcome> for OutcomeCounts {
    fn from_iter<I: IntoIterator<Item = Outcome>>(outcomes: I) -> Self {
        let mut counts = Self::default();
        for outcome in outcomes {
            match outcome {
                Outcome::Correct => counts.correct += 1,
                Outcome::Wrong => counts.wrong += 1,
                Outcome::Invalid => counts.invalid += 1,
                Outcome::Undecided => counts.undecided += 1,
                Outcome::Absent => counts.absent += 1,
            }
        }
        counts
    }
}
