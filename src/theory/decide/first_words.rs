//! The first words in and out of a language, by length and then alphabetically.

use crate::theory::automaton::lazy_subsets::{Members, Subsets};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};

pub struct Listing {
    pub words: Vec<String>,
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
        let mut word: Vec<char> = Vec::new();
        let mut todo = vec![(0, 0, None)];
        while let Some((subset, depth, symbol)) = todo.pop() {
            let members = subsets.members(subset);
            budget.spend(4 + 2 * members.len())?;
            if !members.iter().any(|&state| {
                finishing[length - depth]
                    .binary_search(&(state as State))
                    .is_ok()
            }) {
                continue;
            }
            word.truncate(depth.saturating_sub(1));
            word.extend(symbol);
            if depth < length {
                for (column, &symbol) in alphabet.iter().enumerate().rev() {
                    todo.push((
                        subsets.step(subset, column, budget)?,
                        depth + 1,
                        Some(symbol),
                    ));
                }
            } else if words.len() == count {
                return Ok(Listing {
                    words,
                    complete: false,
                });
            } else {
                budget.spend(20 + length)?;
                words.push(word.iter().collect());
            }
        }
        let before = finishing[length]
            .iter()
            .flat_map(|&state| backwards.moves_from(state))
            .filter(|(label, _)| label.is_some());
        let before: Vec<State> = before.map(|&(_, to)| to).collect();
        finishing.push(backwards.closure(before.iter().copied()));
        budget.spend(20 + 2 * before.len() + 8 * finishing[length + 1].len())?;
    }
    Ok(Listing {
        words,
        complete: true,
    })
}

/// Up to `count` words over the automaton's alphabet that it rejects.
pub fn rejected(automaton: &Automaton, count: usize, budget: &mut Budget) -> Limited<Vec<String>> {
    let alphabet = automaton.alphabet();
    let mut subsets = Subsets::new(automaton, alphabet, Members::Essential, budget)?;
    let mut queue = std::collections::VecDeque::from([(0, String::new())]);
    let (mut visits, mut words) = (Vec::new(), Vec::new());
    while let Some((subset, word)) = queue.pop_front().filter(|_| words.len() < count) {
        visits.resize(subsets.count(), 0);
        // None of the first `count` words passes through a subset after `count` earlier words did.
        visits[subset] += 1;
        if visits[subset] > count {
            continue;
        }
        for (column, symbol) in alphabet.iter().enumerate() {
            budget.spend(30 + word.len())?;
            queue.push_back((
                subsets.step(subset, column, budget)?,
                format!("{word}{symbol}"),
            ));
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
    use crate::tests::support::samples::{self, *};

    properties! {
        fn lists_what_enumeration_finds_in_the_same_order(automaton in automata()) {
            let budget = &mut Budget::full();
            let listing = super::accepted(&automaton, usize::MAX, Some(LONGEST), budget).unwrap();
            assert_eq!(listing.words, samples::accepted(&automaton));
            let outside = words_where(|word| !plainly_accepts(&automaton, word));
            let listed = rejected(&automaton, 5, budget).unwrap();
            assert_eq!(listed.iter().filter(|word| word.len() <= LONGEST).collect::<Vec<_>>(), outside.iter().take(5).collect::<Vec<_>>());
        }
    }

    #[test]
    fn tells_a_finished_list_from_a_cut_one() {
        let list = |text, count| {
            super::accepted(&nfa(&re(text)), count, None, &mut Budget::small()).unwrap()
        };
        assert!(list("a|bb|∅a*", 2).complete);
        assert!(!list("a|bb", 1).complete);
        assert_eq!(list("(a|b)*a(a|b)^59", 1).words, ["a".repeat(60)]);
    }
}
