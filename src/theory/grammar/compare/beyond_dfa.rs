//! A shortest word of any grammar that a DFA rejects. This is exact, at every length.
//!
//! It finds, shortest first, the pairs of states between which each part of the grammar can lead
//! (the product of Bar-Hillel, Perles and Shamir, searched as Knuth, 1977). Cubic in the number of
//! states.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::theory::automaton::State;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::binary::{Binary, Node};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

const STEPS_PER_NODE_AND_STATE: usize = 10;
const STEPS_PER_USER: usize = 20;
const STEPS_PER_CANDIDATE: usize = 40;
/// Even a shortest word can be exponentially long, so spelling it is charged too.
const STEPS_PER_PART_SPELT: usize = 20;

/// Some word of `node` leads from one state to the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Passage {
    node: usize,
    from: State,
    to: State,
}

/// A passage with the length of one of its words. The length comes first, to order the queue.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Found {
    length: usize,
    passage: Passage,
    /// The passages that the word is made of: none for a leaf, and two for a pair.
    first_part: Option<Passage>,
    second_part: Option<Passage>,
}

/// One end of a passage.
#[derive(PartialEq, Eq, Hash)]
struct End {
    node: usize,
    state: State,
}

/// The passages whose shortest words are known.
#[derive(Default)]
struct Settled {
    shortest: FxHashMap<Passage, Found>,
    leaving: FxHashMap<End, Vec<Found>>,
    entering: FxHashMap<End, Vec<Found>>,
}

/// The DFA's alphabet must hold the grammar's terminals.
pub fn shortest_rejected(
    grammar: &Grammar,
    dfa: &Dfa,
    budget: &mut Budget,
) -> Limited<Option<Word>> {
    let nodes = Binary::of(grammar).nodes;
    let users = users_of_each(&nodes);
    let mut queue = BinaryHeap::new();
    for (node, shape) in nodes.iter().enumerate() {
        budget.spend(STEPS_PER_NODE_AND_STATE * dfa.state_count())?;
        match shape {
            Node::Epsilon => queue.extend(leaves(node, &[], dfa)),
            Node::Terminal(symbol) => queue.extend(leaves(node, &[*symbol], dfa)),
            Node::Choice(_) | Node::Pair(..) => {}
        }
    }

    let mut settled = Settled::default();
    while let Some(Reverse(found)) = queue.pop() {
        if settled.has(found.passage) {
            continue;
        }
        settled.insert(found);

        // Node 0 is the start variable, and state 0 the DFA's start.
        let Passage { node, from, to } = found.passage;
        if node == 0 && from == 0 && !dfa.is_accepting(to) {
            return settled.spell(found.passage, &nodes, budget).map(Some);
        }

        for &user in &users[node] {
            let candidates = settled.built_on(&found, user, &nodes[user]);
            budget.spend(STEPS_PER_USER + STEPS_PER_CANDIDATE * candidates.len())?;
            for candidate in candidates {
                if !settled.has(candidate.passage) {
                    queue.push(Reverse(candidate));
                }
            }
        }
    }
    Ok(None)
}

impl Settled {
    fn has(&self, passage: Passage) -> bool {
        self.shortest.contains_key(&passage)
    }

    fn insert(&mut self, found: Found) {
        let Passage { node, from, to } = found.passage;
        let start = End { node, state: from };
        let finish = End { node, state: to };
        self.shortest.insert(found.passage, found);
        self.leaving.entry(start).or_default().push(found);
        self.entering.entry(finish).or_default().push(found);
    }

    /// The passages of the node `user`, whose shape is given, that have `found` as a part.
    fn built_on(&self, found: &Found, user: usize, shape: &Node) -> Vec<Found> {
        let Passage { node, from, to } = found.passage;
        let Node::Pair(left, right) = *shape else {
            return vec![Found {
                length: found.length,
                passage: Passage {
                    node: user,
                    from,
                    to,
                },
                first_part: Some(found.passage),
                second_part: None,
            }];
        };

        // The node may be both factors, as in `S -> SS`.
        let mut candidates = Vec::new();
        if left == node {
            let following = self.leaving.get(&End {
                node: right,
                state: to,
            });
            for after in following.into_iter().flatten() {
                candidates.push(joined(user, found, after));
            }
        }
        if right == node {
            let preceding = self.entering.get(&End {
                node: left,
                state: from,
            });
            for before in preceding.into_iter().flatten() {
                candidates.push(joined(user, before, found));
            }
        }
        candidates
    }

    fn spell(&self, whole: Passage, nodes: &[Node], budget: &mut Budget) -> Limited<Word> {
        let mut word = Word::default();
        let mut todo = vec![whole];
        while let Some(passage) = todo.pop() {
            budget.spend(STEPS_PER_PART_SPELT)?;
            if let Node::Terminal(symbol) = nodes[passage.node] {
                word.push(symbol);
            }
            let found = &self.shortest[&passage];
            todo.extend(found.second_part);
            todo.extend(found.first_part);
        }
        Ok(word)
    }
}

/// For each node, the nodes of which it is an alternative or a factor.
fn users_of_each(nodes: &[Node]) -> Vec<Vec<usize>> {
    let mut users = vec![Vec::new(); nodes.len()];
    for (node, shape) in nodes.iter().enumerate() {
        match shape {
            Node::Choice(alternatives) => {
                for alternative in alternatives {
                    users[alternative.right].push(node);
                }
            }
            Node::Pair(left, right) => {
                users[*left].push(node);
                users[*right].push(node);
            }
            Node::Epsilon | Node::Terminal(_) => {}
        }
    }
    users
}

/// The passage from each state of a node whose only word is `word`.
fn leaves(node: usize, word: &[Symbol], dfa: &Dfa) -> Vec<Reverse<Found>> {
    let mut leaves = Vec::new();
    for from in dfa.states() {
        if let Some(to) = dfa.walk(from, word) {
            leaves.push(Reverse(Found {
                length: word.len(),
                passage: Passage { node, from, to },
                first_part: None,
                second_part: None,
            }));
        }
    }
    leaves
}

fn joined(node: usize, left: &Found, right: &Found) -> Found {
    Found {
        length: left.length.saturating_add(right.length),
        passage: Passage {
            node,
            from: left.passage.from,
            to: right.passage.to,
        },
        first_part: Some(left.passage),
        second_part: Some(right.passage),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{
        LONGEST, derived, grammars, partial_dfas, plainly_accepts,
    };
    use crate::theory::convert::minimise::minimal_dfa;

    #[test]
    fn finds_a_word_as_short_as_any_that_is_derived_and_rejected() {
        for_all((grammars(), partial_dfas()), |(grammar, automaton)| {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            let mut wanted = derived(&grammar);
            wanted.retain(|word| !plainly_accepts(&automaton, word));

            match shortest_rejected(&grammar, &dfa, &mut Budget::full()).unwrap() {
                Some(word) if word.len() <= LONGEST => {
                    assert!(wanted.contains(&word));
                    assert_eq!(wanted[0].len(), word.len());
                }
                _ => assert!(wanted.is_empty()),
            }
        });
    }
}
