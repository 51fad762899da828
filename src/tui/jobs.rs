//! Slow work, done off the drawing thread. In each lane only the latest job counts.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::outcome::{Outcome, Slot};
use crate::playground::InputBox;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    Verdict,
    Hints,
    /// The hints of an earlier visit, worked out again.
    EarlierHints,
    /// The next line of working.
    Guide,
    /// What follows a verdict: its diagnosis and score.
    Review,
    /// One for each editor on the screen. An exercise has only box A.
    Preview(InputBox),
    Word,
    Pane(Slot),
    Reader,
}

/// A choice among the lanes.
#[derive(Clone, Copy)]
pub enum Lanes {
    All,
    Only(Lane),
    /// The student asked for these and is waiting, so later keys should not overtake them.
    AskedFor,
}

pub struct Job {
    pub ticket: Ticket,
    pub work: Box<dyn FnOnce() -> Outcome + Send>,
}

#[derive(Clone)]
pub struct Ticket {
    pub lane: Lane,
    /// Its address also tells one ticket from another.
    pub cancelled: Arc<AtomicBool>,
}

#[derive(Default)]
pub struct Jobs {
    waiting: Vec<Job>,
    /// Of every job that is waiting or running, and still wanted.
    current: Vec<Ticket>,
}

impl Lanes {
    fn include(self, ticket: &Ticket) -> bool {
        match self {
            Self::All => true,
            Self::Only(lane) => ticket.lane == lane,
            Self::AskedFor => matches!(ticket.lane, Lane::Verdict | Lane::Hints | Lane::Guide),
        }
    }
}

impl Jobs {
    pub fn start(&mut self, lane: Lane, work: impl FnOnce() -> Outcome + Send + 'static) {
        self.cancel(Lanes::Only(lane));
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

    pub fn cancel(&mut self, lanes: Lanes) {
        for ticket in self.current.extract_if(.., |ticket| lanes.include(ticket)) {
            ticket.cancelled.store(true, Ordering::Relaxed);
        }
        self.waiting.retain(|job| !lanes.include(&job.ticket));
    }

    pub fn is_busy(&self, lanes: Lanes) -> bool {
        self.current.iter().any(|ticket| lanes.include(ticket))
    }

    /// Hands over the jobs that no thread has yet.
    pub fn take(&mut self, lanes: Lanes) -> Vec<Job> {
        self.waiting
            .extract_if(.., |job| lanes.include(&job.ticket))
            .collect()
    }

    /// Whether a finished job's outcome is still wanted.
    pub fn finish(&mut self, ticket: &Ticket) -> bool {
        self.current
            .retain(|other| !Arc::ptr_eq(&other.cancelled, &ticket.cancelled));
        !ticket.cancelled.load(Ordering::Relaxed)
    }
}
