//! The subset construction, computed one move at a time as it is asked for.
//!
//! Determinisation, the product constructions and word listing all explore this.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Automaton, State, StateSet};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limit, Limited, MAX_STATES};

/// Numbered in order of discovery; the start is 0.
pub type Subset = usize;

const UNEXPLORED: u32 = u32::MAX;
const SIGNATURE_BITS: usize = u64::BITS as usize;

// Room set aside at the start, so that a small construction never has to grow its tables.
const EXPECTED_SUBSETS: usize = 28;
const EXPECTED_MEMBERS: usize = 128;
const EXPECTED_MOVES: usize = 96;

// What the budget is charged.
const STEPS_TO_SET_UP: usize = 20;
const STEPS_PER_CLOSURE: usize = 8;
const STEPS_PER_NEW_SUBSET: usize = 40;
/// Clearing or scanning an array is so quick that one step pays for several entries.
const ENTRIES_PER_STEP: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Members {
    /// As on paper.
    All,
    /// Without states that neither accept nor read a symbol, so that more subsets coincide.
    Essential,
}

pub struct Subsets<'a> {
    automaton: &'a Automaton,
    alphabet: &'a Alphabet,
    kept: Members,
    /// The sorted members of every subset, one subset after another.
    members: Vec<u32>,
    records: Vec<Record>,
    /// Finds a subset by its members, without holding a second copy of them.
    index: HashTable<u32>,
    /// One row for each subset, with one column for each symbol.
    next: Vec<u32>,
    /// For each state, the last `visit` that met it, so that nothing is cleared between closures.
    visited_at: Vec<u32>,
    visit: u32,
    /// The states whose closure is the next subset.
    pending: Vec<State>,
}

pub struct Inclusion {
    pub holds: bool,
    /// What it took to tell.
    pub steps: usize,
}

struct Record {
    /// The subset is `members[start..end]`.
    start: u32,
    end: u32,
    /// One bit for each member's number modulo 64, to refute most inclusions at once.
    signature: u64,
    accepting: bool,
}

impl Record {
    fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<'a> Subsets<'a> {
    pub fn new(
        automaton: &'a Automaton,
        alphabet: &'a Alphabet,
        kept: Members,
        budget: &mut Budget,
    ) -> Limited<Self> {
        budget.spend(STEPS_TO_SET_UP + automaton.state_count() / ENTRIES_PER_STEP)?;
        let mut subsets = Self {
            automaton,
            alphabet,
            kept,
            members: Vec::with_capacity(EXPECTED_MEMBERS),
            records: Vec::with_capacity(EXPECTED_SUBSETS),
            index: HashTable::with_capacity(EXPECTED_SUBSETS),
            next: Vec::with_capacity(EXPECTED_MOVES),
            visited_at: vec![0; automaton.state_count()],
            visit: 0,
            pending: automaton.starts().to_vec(),
        };
        subsets.close_pending(budget)?;
        Ok(subsets)
    }

    pub fn count(&self) -> usize {
        self.records.len()
    }

    pub fn members(&self, subset: Subset) -> &[u32] {
        &self.members[self.records[subset].range()]
    }

    pub fn states(&self, subset: Subset) -> StateSet {
        self.members(subset)
            .iter()
            .map(|&state| state as State)
            .collect()
    }

    pub fn is_accepting(&self, subset: Subset) -> bool {
        self.records[subset].accepting
    }

    /// Whether `small` is contained in `large`.
    #[inline]
    pub fn inclusion(&self, small: Subset, large: Subset) -> Inclusion {
        let at_once = |holds| Inclusion { holds, steps: 1 };
        if self.records[small].signature & !self.records[large].signature != 0 {
            return at_once(false);
        }
        // While each state has a bit to itself, the signature is the whole subset.
        let is_signature_exact = self.visited_at.len() <= SIGNATURE_BITS;
        if is_signature_exact || small == large {
            return at_once(true);
        }

        let small = self.members(small);
        let large = self.members(large);
        // No two subsets are equal, so one that is contained in another is smaller.
        if small.len() >= large.len() {
            return at_once(false);
        }
        // Both are sorted, so one pass over `large` serves all members of `small`.
        let mut rest = large.iter();
        let holds = small
            .iter()
            .all(|member| rest.find(|&other| other >= member) == Some(member));
        let scanned = large.len() - rest.len();
        Inclusion {
            holds,
            steps: 1 + scanned / ENTRIES_PER_STEP,
        }
    }

    /// The subset reached on the symbol with this position in the alphabet.
    #[inline]
    pub fn step(&mut self, subset: Subset, column: usize, budget: &mut Budget) -> Limited<Subset> {
        let slot = subset * self.alphabet.len() + column;
        if self.next[slot] == UNEXPLORED {
            let members = &self.members[self.records[subset].range()];
            let label = Some(self.alphabet[column]);
            for &state in members {
                self.pending
                    .extend(self.automaton.targets(state as State, label));
            }
            budget.spend(members.len())?;
            self.next[slot] = self.close_pending(budget)? as u32;
        }
        Ok(self.next[slot] as Subset)
    }

    /// The subset that ε-moves reach from `state`.
    pub fn closure_of(&mut self, state: State, budget: &mut Budget) -> Limited<Subset> {
        self.pending.push(state);
        self.close_pending(budget)
    }

    fn close_pending(&mut self, budget: &mut Budget) -> Limited<Subset> {
        let closure = self.append_closure(budget)?;
        self.find_or_add(closure, budget)
    }

    /// Builds the closure of the pending states at the end of `members`, where it stays if new.
    #[inline]
    fn append_closure(&mut self, budget: &mut Budget) -> Limited<Record> {
        self.visit += 1;
        let start = self.members.len();
        let mut steps = STEPS_PER_CLOSURE;
        let mut signature = 0;
        let mut accepting = false;
        while let Some(state) = self.pending.pop() {
            steps += 1;
            if self.visited_at[state] == self.visit {
                continue;
            }
            self.visited_at[state] = self.visit;

            // ε-moves sort first, so the last move tells whether the state reads any symbol.
            let moves = self.automaton.moves_from(state);
            let epsilon_moves = moves.iter().take_while(|arrow| arrow.label.is_none());
            self.pending.extend(epsilon_moves.map(|arrow| arrow.to));
            let accepts = self.automaton.is_accepting(state);
            let reads = moves.last().is_some_and(|arrow| arrow.label.is_some());
            if self.kept == Members::All || accepts || reads {
                self.members.push(state as u32);
                signature |= 1 << (state % SIGNATURE_BITS);
                accepting |= accepts;
            }
        }
        budget.spend(steps)?;

        self.members[start..].sort_unstable();
        Ok(Record {
            start: start as u32,
            end: self.members.len() as u32,
            signature,
            accepting,
        })
    }

    /// Numbers the closure that was just appended, or takes it back if it has a number already.
    #[inline]
    fn find_or_add(&mut self, closure: Record, budget: &mut Budget) -> Limited<Subset> {
        let members_of = |&subset: &u32| &self.members[self.records[subset as usize].range()];
        let members = &self.members[closure.range()];
        let hash = FxBuildHasher.hash_one(members);
        if let Some(&known) = self.index.find(hash, |other| members_of(other) == members) {
            self.members.truncate(closure.start as usize);
            return Ok(known as Subset);
        }

        let subset = self.records.len();
        if subset >= MAX_STATES {
            return Err(Limit::States(MAX_STATES));
        }
        budget.spend(STEPS_PER_NEW_SUBSET + self.alphabet.len())?;
        let rehash = |other: &u32| FxBuildHasher.hash_one(members_of(other));
        self.index.insert_unique(hash, subset as u32, rehash);
        self.records.push(closure);
        self.next
            .resize(self.next.len() + self.alphabet.len(), UNEXPLORED);
        Ok(subset)
    }
}
