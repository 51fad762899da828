//! The first words in and out of a language, by length and then alphabetically.

use std::collections::VecDeque;

use crate::theory::automaton::lazy_subsets::{Members, Subset, Subsets};
use crate::theory::automaton::{Automaton, State, StateSet};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

// What the budget is charged. A word that is copied also costs one step for each symbol.
const STEPS_PER_PREFIX: usize = 4;
const STEPS_PER_MEMBER: usize = 2;
const STEPS_PER_LISTED_WORD: usize = 20;
const STEPS_PER_QUEUED_WORD: usize = 30;
const STEPS_PER_LENGTH: usize = 20;
const STEPS_PER_MOVE_BACK: usize = 2;
const STEPS_PER_FINISHING_STATE: usize = 8;

pub struct Listing {
    pub words: Vec<Word>,
    /// The language has no further word (within the length asked for).
    pub complete: bool,
}

/// Never determinises ahead: a prefix is followed only if it can be finished in the symbols left.
pub fn accepted(
    automaton: &Automaton,
    count: usize,
    longest: Option<usize>,
    budget: &mut Budget,
) -> Limited<Listing> {
    // A loop among unreachable states would keep `finishing` from ever running empty.
    let reachable = automaton.reachable();
    let automaton = &automaton.keeping(|state| reachable[state]);
    let backwards = automaton.reversed();
    let alphabet = automaton.alphabet();
    let mut subsets = Subsets::new(automaton, alphabet, Members::Essential, budget)?;
    // Entry k holds the states from which some word of exactly k symbols is accepted.
    let mut finishing = vec![backwards.initial()];
    let mut words = Vec::new();
    for length in 0..=longest.unwrap_or(usize::MAX) {
        if finishing[length].is_empty() {
            break;
        }
        let mut word = Word::default();
        let mut todo = vec![Prefix::EMPTY];
        while let Some(prefix) = todo.pop() {
            let members = subsets.members(prefix.subset);
            budget.spend(STEPS_PER_PREFIX + STEPS_PER_MEMBER * members.len())?;
            if !any_among(members, &finishing[length - prefix.length]) {
                continue;
            }
            prefix.spell_into(&mut word);
            if prefix.length < length {
                // The least symbol goes on the stack last, so that it comes off first.
                for (column, &symbol) in alphabet.iter().enumerate().rev() {
                    todo.push(Prefix {
                        subset: subsets.step(prefix.subset, column, budget)?,
                        length: prefix.length + 1,
                        last: Some(symbol),
                    });
                }
            } else if words.len() == count {
                return Ok(Listing {
                    words,
                    complete: false,
                });
            } else {
                budget.spend(STEPS_PER_LISTED_WORD + length)?;
                words.push(word.clone());
            }
        }
        finishing.push(one_symbol_before(&finishing[length], &backwards, budget)?);
    }
    Ok(Listing {
        words,
        complete: true,
    })
}

/// The search is depth first, so all but a prefix's last symbol is in the word that it last spelt.
struct Prefix {
    subset: Subset,
    length: usize,
    last: Option<Symbol>,
}

impl Prefix {
    const EMPTY: Self = Self {
        subset: 0,
        length: 0,
        last: None,
    };

    fn spell_into(&self, word: &mut Word) {
        word.truncate(self.length.saturating_sub(1));
        word.extend(self.last);
    }
}

fn any_among(members: &[u32], states: &[State]) -> bool {
    members
        .iter()
        .any(|&member| states.binary_search(&(member as State)).is_ok())
}

/// The states from which some one symbol leads into `states`.
fn one_symbol_before(
    states: &[State],
    backwards: &Automaton,
    budget: &mut Budget,
) -> Limited<StateSet> {
    let mut sources = Vec::new();
    for &state in states {
        for arrow in backwards.moves_from(state) {
            if arrow.label.is_some() {
                sources.push(arrow.to);
            }
        }
    }
    let before = backwards.closure(sources.iter().copied());
    let for_moves = STEPS_PER_MOVE_BACK * sources.len();
    let for_states = STEPS_PER_FINISHING_STATE * before.len();
    budget.spend(STEPS_PER_LENGTH + for_moves + for_states)?;
    Ok(before)
}

/// Up to `count` words over the automaton's alphabet that it rejects.
pub fn rejected(automaton: &Automaton, count: usize, budget: &mut Budget) -> Limited<Vec<Word>> {
    let alphabet = automaton.alphabet();
    let mut subsets = Subsets::new(automaton, alphabet, Members::Essential, budget)?;
    let mut queue = VecDeque::from([(0, Word::default())]);
    let mut visits = Vec::new();
    let mut words = Vec::new();
    while words.len() < count
        && let Some((subset, word)) = queue.pop_front()
    {
        // None of the first `count` words passes through a subset after `count` earlier words did.
        visits.resize(subsets.count(), 0);
        visits[subset] += 1;
        if visits[subset] > count {
            continue;
        }
        for (column, &symbol) in alphabet.iter().enumerate() {
            budget.spend(STEPS_PER_QUEUED_WORD + word.len())?;
            let next = subsets.step(subset, column, budget)?;
            queue.push_back((next, word.followed_by(symbol)));
        }
        if !subsets.is_accepting(subset) {
            words.push(word);
        }
    }
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{
        self, A, LONGEST, automata, nfa, plainly_accepts, re, words_where,
    };

    #[test]
    fn lists_what_enumeration_finds_in_the_same_order() {
        for_all(automata(), |automaton| {
            let budget = &mut Budget::full();
            let listing = accepted(&automaton, usize::MAX, Some(LONGEST), budget).unwrap();
            assert_eq!(listing.words, samples::accepted(&automaton));

            let mut outside = words_where(|word| !plainly_accepts(&automaton, word));
            outside.truncate(5);
            let mut listed = rejected(&automaton, 5, budget).unwrap();
            listed.retain(|word| word.len() <= LONGEST);
            assert_eq!(listed, outside);
        });
    }

    #[test]
    fn tells_a_finished_list_from_a_cut_one() {
        let list =
            |text, count| accepted(&nfa(&re(text)), count, None, &mut Budget::small()).unwrap();
        assert!(list("a|bb|∅a*", 2).complete);
        assert!(!list("a|bb", 1).complete);
        assert_eq!(list("(a|b)*a(a|b)^59", 1).words, [Word::power(&[A], 60)]);
    }
}
