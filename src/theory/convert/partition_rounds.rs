//! Minimisation by rounds of partitions (Moore). Quadratic at worst; every round is kept.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::theory::automaton::StateSet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};

/// What each state is charged in each round, besides one step for each of its moves.
const STEPS_PER_STATE: usize = 20;

/// The block of each state. Blocks are numbered in the order of their first members, so that one
/// partition is always one list.
pub type Partition = Vec<usize>;

/// Round k separates the states that a word of length at most k separates. The last round is the
/// first that the next would not change.
pub fn rounds(dfa: &Dfa, budget: &mut Budget) -> Limited<Vec<Partition>> {
    let mut rounds = vec![by_acceptance(dfa)];
    loop {
        budget.spend(dfa.state_count() * (STEPS_PER_STATE + dfa.alphabet().len()))?;
        let last = &rounds[rounds.len() - 1];
        let next = refine(dfa, last);
        if next == *last {
            return Ok(rounds);
        }
        rounds.push(next);
    }
}

pub fn by_acceptance(dfa: &Dfa) -> Partition {
    group_by(dfa.states().map(|state| dfa.is_accepting(state)))
}

/// Splits each block by the blocks that its members move to.
pub fn refine(dfa: &Dfa, partition: &Partition) -> Partition {
    let targets = |state| {
        dfa.columns()
            .map(|column| partition[dfa.next(state, column)])
            .collect::<Vec<_>>()
    };
    group_by(dfa.states().map(|state| (partition[state], targets(state))))
}

pub fn group_by<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Partition {
    let mut numbers = FxHashMap::default();
    let (at_least, _) = keys.size_hint();
    let mut partition = Partition::with_capacity(at_least);
    for key in keys {
        let fresh = numbers.len();
        let block = *numbers.entry(key).or_insert(fresh);
        partition.push(block);
    }
    partition
}

pub fn blocks(partition: &Partition) -> Vec<StateSet> {
    let count = partition.iter().max().map_or(0, |last| last + 1);
    let mut blocks = vec![Vec::new(); count];
    for (state, &block) in partition.iter().enumerate() {
        blocks[block].push(state);
    }
    blocks
}
