//! Slow work, done off the drawing thread. In each lane only the latest job counts.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::widgets::panes::Drawn;
use crate::document::{Page, Text};
use crate::task::judgement::Judgement;
use crate::task::{Hint, Preview};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    Verdict,
    Hints,
    /// What follows a verdict: its diagnosis and score.
    Review,
    /// One for each editor on the screen.
    Preview(usize),
    Word,
    Pane,
    Reader,
}

pub enum Outcome {
    Verdict {
        answer: String,
        judgement: Judgement,
    },
    Review {
        answer: String,
        judgement: Judgement,
    },
    Hints {
        answer: String,
        ladder: Vec<Hint>,
    },
    Preview {
        editor: usize,
        text: String,
        preview: Preview,
    },
    Word {
        word: Option<String>,
        page: Page,
    },
    Pane(Drawn),
    Exam {
        marks: crate::practice::exam::Marks,
        results: Page,
    },
    Reader(Vec<Text>),
}

pub struct Job {
    pub ticket: Ticket,
    pub work: Box<dyn FnOnce() -> Outcome + Send>,
}

#[derive(Clone)]
pub struct Ticket {
    pub lane: Lane,
    pub cancelled: Arc<AtomicBool>,
}

#[derive(Default)]
pub struct Jobs {
    waiting: Vec<Job>,
    current: Vec<Ticket>,
}

impl Lane {
    /// The student asked for this and is waiting, so later keys should not overtake it.
    pub fn is_asked_for(self) -> bool {
        matches!(self, Self::Verdict | Self::Hints)
    }
}

impl Jobs {
    pub fn start(&mut self, lane: Lane, work: impl FnOnce() -> Outcome + Send + 'static) {
        self.cancel(|other| other == lane);
        let ticket = Ticket {
            lane,
            cancelled: Arc::default(),
        };
        self.current.push(ticket.clone());
        self.waiting.push(Job {
            ticket,
            work: Box::new(work),
        });
    }

    pub fn cancel(&mut self, which: impl Fn(Lane) -> bool) {
        self.current
            .extract_if(.., |ticket| which(ticket.lane))
            .for_each(|ticket| ticket.cancelled.store(true, Ordering::Relaxed));
        self.waiting.retain(|job| !which(job.ticket.lane));
    }

    pub fn is_busy(&self, which: impl Fn(Lane) -> bool) -> bool {
        self.current.iter().any(|ticket| which(ticket.lane))
    }

    /// Hands over the jobs that no thread has yet.
    pub fn take(&mut self, which: impl Fn(Lane) -> bool) -> Vec<Job> {
        self.waiting
            .extract_if(.., |job| which(job.ticket.lane))
            .collect()
    }

    /// Whether a finished job's outcome is still wanted.
    pub fn finish(&mut self, ticket: &Ticket) -> bool {
        self.current
            .retain(|other| !Arc::ptr_eq(&other.cancelled, &ticket.cancelled));
        !ticket.cancelled.load(Ordering::Relaxed)
    }
}
