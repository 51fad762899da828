//! What a diagram shows: named states and labelled edges, at most one for each ordered pair.

use crate::notation::style::Style;
use crate::theory::automaton::Automaton;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Graph {
    /// Node n is state n.
    pub fn of(automaton: &Automaton, style: Style) -> Self {
        let node = |state| Node {
            name: automaton.name(state).into_owned(),
            start: automaton.is_start(state),
            accepting: automaton.is_accepting(state),
        };
        let edges = automaton
            .edges()
            .into_iter()
            .map(|((from, to), labels)| Edge {
                from,
                to,
                label: style.labels(&labels),
            });
        Self {
            nodes: automaton.states().map(node).collect(),
            edges: edges.collect(),
        }
    }

    pub fn edge(&self, from: usize, to: usize) -> Option<&Edge> {
        self.edges
            .iter()
            .find(|edge| (edge.from, edge.to) == (from, to))
    }

    pub fn with_text(&self, change: impl Fn(&str) -> String) -> Self {
        let nodes = self.nodes.iter().map(|node| Node {
            name: change(&node.name),
            ..node.clone()
        });
        Self {
            nodes: nodes.collect(),
            edges: self
                .edges
                .iter()
                .map(|edge| Edge {
                    label: change(&edge.label),
                    ..edge.clone()
                })
                .collect(),
        }
    }

    /// Each node's distance from a start; nodes that cannot be reached follow the rest.
    pub fn depths(&self) -> Vec<usize> {
        let mut targets = vec![Vec::new(); self.nodes.len()];
        self.edges
            .iter()
            .for_each(|edge| targets[edge.from].push(edge.to));
        let mut depths = vec![usize::MAX; self.nodes.len()];
        let mut queue: std::collections::VecDeque<_> = (0..self.nodes.len())
            .filter(|&node| self.nodes[node].start)
            .map(|node| (node, 0))
            .collect();
        let (mut deepest, mut unvisited) = (0, 0..self.nodes.len());
        while let Some((node, depth)) = queue.pop_front().or_else(|| {
            Some((
                unvisited.find(|&node| depths[node] == usize::MAX)?,
                deepest + 1,
            ))
        }) {
            if depths[node] == usize::MAX {
                (depths[node], deepest) = (depth, depth);
                queue.extend(targets[node].iter().map(|&to| (to, depth + 1)));
            }
        }
        depths
    }
}
