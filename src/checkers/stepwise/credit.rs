//! The partial score of a worked answer, as docs/scoring.md sets it out.
//!
//! A kind says how many pieces of work its exercise needs, and reports each once. This guards
//! against the two ways to collect true pieces without working: copying them, and one guess for
//! everything.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

/// The most that an answer earns which shows no work.
const MOST_WITHOUT_WORK: f64 = 0.1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Worth {
    /// It cannot be had without using the method.
    Work,
    /// It could be copied or guessed, so it counts in full only beside some real work.
    Routine,
}

/// Whether a claim is true in itself. A follow-on is not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Truth {
    True,
    False,
}

pub struct Share {
    pub share: f64,
    /// Completes "Score 0.5: …".
    pub basis: &'static str,
}

#[derive(Default)]
pub struct Credit {
    needed: f64,
    earned: f64,
    shows_work: bool,
    /// For each part of the working.
    claims: BTreeMap<usize, Vec<u64>>,
    has_false_claim: bool,
}

impl Credit {
    pub fn need(&mut self, pieces: usize) {
        self.needed += pieces as f64;
    }

    pub fn earn(&mut self, pieces: f64, worth: Worth) {
        self.earned += pieces;
        self.shows_work |= worth == Worth::Work && pieces > 0.0;
    }

    /// For a near miss, which earns nothing itself but is no copy.
    pub fn show_work(&mut self) {
        self.shows_work = true;
    }

    /// Notes the value that a line or a cell gives.
    pub fn claim(&mut self, value: &impl Hash, truth: Truth) {
        self.claim_in(0, value, truth);
    }

    /// For working in several parts, each of which could be filled with a guess of its own.
    pub fn claim_in(&mut self, part: usize, value: &impl Hash, truth: Truth) {
        self.claims
            .entry(part)
            .or_default()
            .push(FxBuildHasher.hash_one(value));
        self.has_false_claim |= truth == Truth::False;
    }

    pub fn share(&self) -> Share {
        let share = self.earned / self.needed.max(1.0);
        let is_constant = |claims: &Vec<u64>| claims.iter().all(|claim| *claim == claims[0]);
        let repeats = self.claims.values().any(|claims| claims.len() > 1);
        let is_one_guess = self.has_false_claim && repeats && self.claims.values().all(is_constant);
        if share > MOST_WITHOUT_WORK && is_one_guess {
            Share {
                share: MOST_WITHOUT_WORK,
                basis: "the same value everywhere earns no more than that",
            }
        } else if share > MOST_WITHOUT_WORK && !self.shows_work {
            Share {
                share: MOST_WITHOUT_WORK,
                basis: "the right lines so far could be had without the method, \
                        and earn no more than that",
            }
        } else {
            Share {
                share,
                basis: "that share of the working is right so far",
            }
        }
    }
}
