//! A shortest word of any grammar that a DFA rejects. This is exact, at every length.
//!
//! It finds, shortest first, the pairs of states between which each part of the grammar can lead (the
//! product of Bar-Hillel, Perles and Shamir, searched as Knuth, 1977). Cubic in the number of states.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::theory::automaton::State;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::binary::{Binary, Node};

/// Some word of `node` leads from one state to the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Passage {
    node: usize,
    from: State,
    to: State,
}

/// A passage with its shortest word's length, and the passages that the word is made of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Found {
    length: usize,
    passage: Passage,
    parts: [Option<Passage>; 2],
}

/// The DFA's alphabet must hold the grammar's terminals.
pub fn shortest_rejected(
    grammar: &Grammar,
    dfa: &Dfa,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    let nodes = Binary::of(grammar).nodes;
    let mut users = vec![Vec::new(); nodes.len()];
    let mut queue = BinaryHeap::new();
    for (node, shape) in nodes.iter().enumerate() {
        budget.spend(10 * dfa.state_count())?;
        match shape {
            Node::Choice(rules) => rules.iter().for_each(|&(_, right)| users[right].push(node)),
            Node::Pair(left, right) => [*left, *right]
                .into_iter()
                .for_each(|part| users[part].push(node)),
            Node::Epsilon => queue.extend(leaves(node, "", dfa)),
            Node::Terminal(symbol) => queue.extend(leaves(node, &symbol.to_string(), dfa)),
        }
    }
    let mut known: FxHashMap<Passage, Found> = FxHashMap::default();
    let mut leaving: FxHashMap<(usize, State), Vec<Found>> = FxHashMap::default();
    let mut entering: FxHashMap<(usize, State), Vec<Found>> = FxHashMap::default();
    while let Some(Reverse(found)) = queue.pop() {
        let Passage { node, from, to } = found.passage;
        if known.contains_key(&found.passage) {
            continue;
        }
        known.insert(found.passage, found);
        if node == 0 && from == 0 && !dfa.is_accepting(to) {
            return spell(found.passage, &known, &nodes, budget).map(Some);
        }
        leaving.entry((node, from)).or_default().push(found);
        entering.entry((node, to)).or_default().push(found);
        for &user in &users[node] {
            let mut next = Vec::new();
            if let Node::Pair(left, right) = nodes[user] {
                let after = leaving.get(&(right, to)).filter(|_| left == node);
                let before = entering.get(&(left, from)).filter(|_| right == node);
                next.extend(
                    after
                        .into_iter()
                        .flatten()
                        .map(|after| joined(user, &found, after)),
                );
                next.extend(
                    before
                        .into_iter()
                        .flatten()
                        .map(|before| joined(user, before, &found)),
                );
            } else {
                let passage = Passage {
                    node: user,
                    from,
                    to,
                };
                next.push(Found {
                    length: found.length,
                    passage,
                    parts: [Some(found.passage), None],
                });
            }
            budget.spend(20 + 40 * next.len())?;
            queue.extend(
                next.into_iter()
                    .filter(|next| !known.contains_key(&next.passage))
                    .map(Reverse),
            );
        }
    }
    Ok(None)
}

fn leaves(node: usize, word: &str, dfa: &Dfa) -> Vec<Reverse<Found>> {
    let length = word.chars().count();
    let passages = dfa.states().filter_map(|from| {
        Some(Passage {
            node,
            from,
            to: dfa.walk(from, word)?,
        })
    });
    passages
        .map(|passage| {
            Reverse(Found {
                length,
                passage,
                parts: [None, None],
            })
        })
        .collect()
}

fn joined(node: usize, left: &Found, right: &Found) -> Found {
    Found {
        length: left.length.saturating_add(right.length),
        passage: Passage {
            node,
            from: left.passage.from,
            to: right.passage.to,
        },
        parts: [Some(left.passage), Some(right.passage)],
    }
}

fn spell(
    whole: Passage,
    known: &FxHashMap<Passage, Found>,
    nodes: &[Node],
    budget: &mut Budget,
) -> Limited<String> {
    let mut word = String::new();
    let mut todo = vec![whole];
    while let Some(passage) = todo.pop() {
        budget.spend(20)?;
        if let Node::Terminal(symbol) = nodes[passage.node] {
            word.push(symbol);
        }
        todo.extend(known[&passage].parts.iter().rev().flatten());
    }
    Ok(word)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::convert::minimise::minimal_dfa;

    properties! {
        fn finds_a_word_as_short_as_any_that_is_derived_and_rejected(grammar in grammars(), automaton in partial_dfas()) {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            let mut wanted = derived(&grammar);
            wanted.retain(|word| !plainly_accepts(&automaton, word));
            match shortest_rejected(&grammar, &dfa, &mut Budget::full()).unwrap() {
                Some(word) if word.len() <= LONGEST => assert!(wanted.contains(&word) && wanted[0].len() == word.len()),
                _ => assert!(wanted.is_empty()),
            }
        }
    }
}
