//! The subset construction, computed one move at a time as it is asked for.
//!
//! Determinisation, the product constructions and word listing all explore this.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Automaton, State, StateSet};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limit, Limited, MAX_STATES};

/// Numbered in order of discovery; the start is 0.
pub type Subset = usize;

const UNEXPLORED: u32 = u32::MAX;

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
    members: Vec<u32>,
    records: Vec<Record>,
    index: HashTable<u32>,
    next: Vec<u32>,
    visited_at: Vec<u32>,
    visit: u32,
    pending: Vec<State>,
}

struct Record {
    start: u32,
    end: u32,
    /// One bit for each member's number modulo 64, to refute most inclusions at once.
    signature: u64,
    accepting: bool,
}

impl<'a> Subsets<'a> {
    pub fn new(
        automaton: &'a Automaton,
        alphabet: &'a Alphabet,
        kept: Members,
        budget: &mut Budget,
    ) -> Limited<Self> {
        budget.spend(20 + automaton.state_count() / 4)?;
        let mut subsets = Self {
            automaton,
            alphabet,
            kept,
            members: Vec::with_capacity(128),
            records: Vec::with_capacity(28),
            index: HashTable::with_capacity(28),
            next: Vec::with_capacity(96),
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
        let record = &self.records[subset];
        &self.members[record.start as usize..record.end as usize]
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

    /// Whether `small` is contained in `large`, and the steps it took to tell.
    #[inline]
    pub fn is_within(&self, small: Subset, large: Subset) -> (bool, usize) {
        if self.records[small].signature & !self.records[large].signature != 0 {
            return (false, 1);
        }
        if self.visited_at.len() <= 64 || small == large {
            return (true, 1);
        }
        let (small, large) = (self.members(small), self.members(large));
        if small.len() >= large.len() {
            return (false, 1);
        }
        let mut rest = large.iter();
        let within = small
            .iter()
            .all(|member| rest.find(|&other| other >= member) == Some(member));
        (within, 1 + (large.len() - rest.len()) / 4)
    }

    /// The subset reached on the symbol with this position in the alphabet.
    #[inline]
    pub fn step(&mut self, subset: Subset, column: usize, budget: &mut Budget) -> Limited<Subset> {
        let slot = subset * self.alphabet.len() + column;
        if self.next[slot] == UNEXPLORED {
            let Record { start, end, .. } = self.records[subset];
            let label = Some(self.alphabet[column]);
            for &state in &self.members[start as usize..end as usize] {
                self.pending
                    .extend(self.automaton.targets(state as State, label));
            }
            budget.spend((end - start) as usize)?;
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
        self.visit += 1;
        let start = self.members.len();
        let (mut steps, mut signature, mut accepting) = (8, 0, false);
        while let Some(state) = self.pending.pop() {
            steps += 1;
            if std::mem::replace(&mut self.visited_at[state], self.visit) == self.visit {
                continue;
            }
            let moves = self.automaton.moves_from(state);
            self.pending.extend(
                moves
                    .iter()
                    .take_while(|(label, _)| label.is_none())
                    .map(|&(_, to)| to),
            );
            let accepts = self.automaton.is_accepting(state);
            if self.kept == Members::All || accepts || matches!(moves.last(), Some((Some(_), _))) {
                self.members.push(state as u32);
                signature |= 1 << (state % 64);
                accepting |= accepts;
            }
        }
        budget.spend(steps)?;
        self.members[start..].sort_unstable();

        let (members, records) = (&self.members, &self.records);
        let slice = |&id: &u32| {
            &members[records[id as usize].start as usize..records[id as usize].end as usize]
        };
        let hash = FxBuildHasher.hash_one(&members[start..]);
        if let Some(&known) = self.index.find(hash, |id| slice(id) == &members[start..]) {
            self.members.truncate(start);
            return Ok(known as Subset);
        }
        let subset = records.len();
        if subset >= MAX_STATES {
            return Err(Limit::States(MAX_STATES));
        }
        budget.spend(40 + self.alphabet.len())?;
        self.index
            .insert_unique(hash, subset as u32, |id| FxBuildHasher.hash_one(slice(id)));
        self.records.push(Record {
            start: start as u32,
            end: self.members.len() as u32,
            signature,
            accepting,
        });
        self.next
            .resize(self.next.len() + self.alphabet.len(), UNEXPLORED);
        Ok(subset)
    }
}
