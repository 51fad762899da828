//! The oracle for state elimination. It takes each label from the paths that it stands for.

use std::collections::BTreeSet;

use crate::explain::elimination::node_names;
use crate::tests::soundness::plain::{Language, Nfa, Set};
use crate::tests::soundness::reading::{lines, read_state};
use crate::tests::soundness::setting::Setting;
use crate::theory::automaton::Automaton;
use crate::theory::symbol::Symbol;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    from: usize,
    to: usize,
}

/// The given automaton with a new start and a new end, numbered after its own states.
struct Graph<'a> {
    nfa: Nfa,
    symbols: &'a [Symbol],
}

pub fn eliminate(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let graph = Graph::new(&given, &setting.symbols);
    let names = node_names(&given);

    let mut is_right = true;
    let mut removed = Set::new();
    // The edges that the last removal changed, and whose new labels are not yet written.
    let mut owed = BTreeSet::new();
    for line in lines(answer) {
        if let Some(name) = line.strip_prefix("remove ") {
            let state = read_state(name, &names)?;
            let before = removed.clone();
            if owed.is_empty() && state < given.state_count() {
                is_right &= removed.insert(state);
            } else {
                is_right = false;
            }
            owed = graph.changed_edges(&before, &removed);
        } else {
            let (ends, claim) = line.split_once(" : ")?;
            let edge = read_edge(ends, &names)?;
            let claim = setting.read_language(claim)?;
            let is_left = !removed.contains(&edge.from) && !removed.contains(&edge.to);
            is_right &= is_left && claim == graph.label(edge, &removed);
            owed.remove(&edge);
        }
    }
    Some(is_right && owed.is_empty() && removed.len() == given.state_count())
}

fn read_edge(text: &str, names: &[String]) -> Option<Edge> {
    let (from, to) = text.split_once(" -> ")?;
    Some(Edge {
        from: read_state(from, names)?,
        to: read_state(to, names)?,
    })
}

impl<'a> Graph<'a> {
    fn new(given: &Automaton, symbols: &'a [Symbol]) -> Self {
        let mut nfa = Nfa::of_automaton(given);
        let start = nfa.add_state();
        let accept = nfa.add_state();
        for &state in given.starts() {
            nfa.add_move(start, None, state);
        }
        for state in nfa.ends.clone() {
            nfa.add_move(state, None, accept);
        }
        Self { nfa, symbols }
    }

    /// The words of the paths whose inner states are all removed.
    fn label(&self, edge: Edge, removed: &Set) -> Language {
        // Each end gets a new state, so that no path passes through one, even on a loop.
        let start = self.nfa.size;
        let end = start + 1;
        let mut paths = Nfa::without_moves(end + 1, start, end);
        for own in &self.nfa.moves {
            let from = match own.from {
                state if state == edge.from => start,
                state if removed.contains(&state) => state,
                _ => continue,
            };
            let to = match own.to {
                state if state == edge.to => end,
                state if removed.contains(&state) => state,
                _ => continue,
            };
            paths.add_move(from, own.label, to);
        }
        paths.language(self.symbols)
    }

    fn changed_edges(&self, removed_before: &Set, removed: &Set) -> BTreeSet<Edge> {
        let remaining = || (0..self.nfa.size).filter(|state| !removed.contains(state));
        remaining()
            .flat_map(|from| remaining().map(move |to| Edge { from, to }))
            .filter(|&edge| self.label(edge, removed_before) != self.label(edge, removed))
            .collect()
    }
}
