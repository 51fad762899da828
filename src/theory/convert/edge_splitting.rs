//! The top-down construction of an NFA: start with one edge that carries the whole expression, and
//! split edges until each carries a symbol or ε. Linear. `compile` is the same idea without a
//! record.

use std::collections::VecDeque;

use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited, MAX_EXPRESSION_SIZE};
use crate::theory::regex::{Regex, Shape};

/// Lower than for `compile`, since every split is kept.
const LARGEST_EXPRESSION: usize = MAX_EXPRESSION_SIZE / 2;
const STEPS_PER_SIGN: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub from: State,
    pub label: Regex,
    pub to: State,
}

impl Edge {
    fn new(from: State, label: Regex, to: State) -> Self {
        Self { from, label, to }
    }
}

pub struct Splitting {
    pub automaton: Automaton,
    pub first: Edge,
    pub splits: Vec<Split>,
}

pub struct Split {
    pub old: Edge,
    pub new: Vec<Edge>,
}

impl Splitting {
    pub fn build(regex: &Regex, budget: &mut Budget) -> Limited<Self> {
        // The first check keeps a high power from being written out at all.
        let regex = regex.clone().within(MAX_EXPRESSION_SIZE)?;
        let regex = regex.without_shorthand().within(LARGEST_EXPRESSION)?;
        budget.spend(regex.size() * STEPS_PER_SIGN)?;

        let mut automaton = Automaton::new(regex.symbols());
        let start = automaton.add_named("q0");
        let end = automaton.add_named("f");
        automaton.set_start(start);
        automaton.make_accepting(end);

        let first = Edge::new(start, regex, end);
        let mut todo = VecDeque::from([first.clone()]);
        let mut splits = Vec::new();
        while let Some(edge) = todo.pop_front() {
            match edge.label.shape() {
                Shape::Symbol(symbol) => automaton.add_move(edge.from, Some(*symbol), edge.to),
                Shape::Epsilon => automaton.add_move(edge.from, None, edge.to),
                _ => {
                    let new = split(&edge, &mut automaton);
                    todo.extend(new.iter().cloned());
                    splits.push(Split { old: edge, new });
                }
            }
        }
        Ok(Self {
            automaton,
            first,
            splits,
        })
    }
}

/// The edges that take the place of one whose label is not a symbol or ε.
fn split(edge: &Edge, automaton: &mut Automaton) -> Vec<Edge> {
    let Edge { from, to, .. } = *edge;
    match edge.label.shape() {
        Shape::Concat(factors) => {
            let mut chain = Vec::with_capacity(factors.len());
            let mut at = from;
            for (index, factor) in factors.iter().enumerate() {
                let is_last = index + 1 == factors.len();
                let next = if is_last {
                    to
                } else {
                    add_next_state(automaton)
                };
                chain.push(Edge::new(at, factor.clone(), next));
                at = next;
            }
            chain
        }
        Shape::Star(body) => {
            let hub = add_next_state(automaton);
            vec![
                Edge::new(from, Regex::epsilon(), hub),
                Edge::new(hub, body.clone(), hub),
                Edge::new(hub, Regex::epsilon(), to),
            ]
        }
        // A union, or ∅, which leaves no edge at all.
        _ => {
            let parallel = |alternative: &Regex| Edge::new(from, alternative.clone(), to);
            edge.label.children().iter().map(parallel).collect()
        }
    }
}

/// Named q1, q2, …, since the accepting state f takes no number.
fn add_next_state(automaton: &mut Automaton) -> State {
    automaton.add_named(format!("q{}", automaton.state_count() - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, matched, regexes};

    #[test]
    fn keeps_the_language() {
        for_all(regexes(), |regex| {
            let splitting = Splitting::build(&regex, &mut Budget::full()).unwrap();
            assert_eq!(accepted(&splitting.automaton), matched(&regex));
        });
    }
}
