//! State elimination through a generalised NFA, whose edges carry expressions.
//!
//! Removing r rewrites each edge p → q by Kleene's formula, R(p,q) ∪ R(p,r) R(r,r)* R(r,q).
//! The result can be exponentially long, and its length depends on the order of removal.

use std::collections::{BTreeMap, BTreeSet};

use super::minimise::minimal_dfa;
use super::tidy::tidy;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::regex::Regex;
use crate::theory::regex::simplify::{concat, star, union};

/// The longest expression that a construction may produce.
pub const MAX_RESULT_SIZE: usize = 200_000;
/// Up to this many states, labels are tidied and more orders are tried.
const FEW_STATES: usize = 12;

/// The automaton's states keep their numbers; the added start and accept states come after them.
#[derive(Clone)]
pub struct Gnfa {
    outgoing: Vec<BTreeMap<State, Regex>>,
    incoming: Vec<BTreeSet<State>>,
    remaining: BTreeSet<State>,
}

/// One use of Kleene's formula.
#[derive(Clone)]
pub struct Relabelling {
    pub from: State,
    pub to: State,
    pub direct: Regex,
    pub entering: Regex,
    pub looping: Regex,
    pub leaving: Regex,
    pub result: Regex,
}

pub struct Removal {
    pub state: State,
    pub changes: Vec<Relabelling>,
}

pub struct Elimination {
    pub first: Gnfa,
    pub removals: Vec<Removal>,
    pub result: Regex,
}

impl Gnfa {
    pub fn new(automaton: &Automaton) -> Self {
        let count = automaton.state_count() + 2;
        let mut gnfa = Self {
            outgoing: vec![BTreeMap::new(); count],
            incoming: vec![BTreeSet::new(); count],
            remaining: automaton.states().collect(),
        };
        for ((from, to), labels) in automaton.edges() {
            gnfa.set(
                from,
                to,
                Regex::union(
                    labels
                        .iter()
                        .map(|label| label.map_or_else(Regex::epsilon, Regex::symbol)),
                ),
            );
        }
        automaton
            .starts()
            .iter()
            .for_each(|&state| gnfa.set(gnfa.start(), state, Regex::epsilon()));
        automaton
            .accepting_states()
            .into_iter()
            .for_each(|state| gnfa.set(state, gnfa.accept(), Regex::epsilon()));
        gnfa
    }

    pub fn start(&self) -> State {
        self.outgoing.len() - 2
    }

    pub fn accept(&self) -> State {
        self.outgoing.len() - 1
    }

    /// The automaton's own states that are still there.
    pub fn remaining(&self) -> &BTreeSet<State> {
        &self.remaining
    }

    pub fn label(&self, from: State, to: State) -> Regex {
        self.outgoing[from]
            .get(&to)
            .cloned()
            .unwrap_or_else(Regex::empty)
    }

    /// The added start state's edges come first.
    pub fn edges(&self) -> impl Iterator<Item = (State, State, &Regex)> {
        let sources = std::iter::once(self.start()).chain(self.remaining.iter().copied());
        sources.flat_map(|from| {
            self.outgoing[from]
                .iter()
                .map(move |(&to, label)| (from, to, label))
        })
    }

    pub fn set(&mut self, from: State, to: State, label: Regex) {
        if label.is_empty_sign() {
            self.outgoing[from].remove(&to);
            self.incoming[to].remove(&from);
        } else {
            self.outgoing[from].insert(to, label);
            self.incoming[to].insert(from);
        }
    }

    pub fn remove(&mut self, state: State, budget: &mut Budget) -> Limited<Removal> {
        let looping = self.label(state, state);
        let repeated = star(looping.clone());
        let mut sources: Vec<State> = std::mem::take(&mut self.incoming[state])
            .into_iter()
            .filter(|&from| from != state)
            .collect();
        sources.sort_by_key(|&from| from != self.start());
        let mut targets = std::mem::take(&mut self.outgoing[state]);
        targets.remove(&state);
        for &to in targets.keys() {
            self.incoming[to].remove(&state);
        }
        let mut changes = Vec::new();
        for from in sources {
            let entering = self.outgoing[from]
                .remove(&state)
                .unwrap_or_else(Regex::empty);
            for (&to, leaving) in &targets {
                let direct = self.label(from, to);
                let through = concat([entering.clone(), repeated.clone(), leaving.clone()]);
                let mut result = union([direct.clone(), through]).within(MAX_RESULT_SIZE)?;
                // In a large automaton nearly every edge that is touched misses the cache.
                budget.spend(if self.start() > 200 { 900 } else { 300 } + 2 * result.size())?;
                if self.start() <= FEW_STATES {
                    result = budget
                        .attempt(150_000, |share| Ok(tidy(&result, share)))
                        .unwrap_or(result);
                }
                self.set(from, to, result.clone());
                changes.push(Relabelling {
                    from,
                    to,
                    direct,
                    entering: entering.clone(),
                    looping: looping.clone(),
                    leaving: leaving.clone(),
                    result,
                });
            }
        }
        self.remaining.remove(&state);
        Ok(Removal { state, changes })
    }

    /// Repeats a removal that was worked out before.
    pub fn replay(&mut self, removal: &Removal) {
        let state = removal.state;
        self.incoming[state]
            .clone()
            .into_iter()
            .for_each(|from| self.set(from, state, Regex::empty()));
        self.outgoing[state]
            .clone()
            .into_keys()
            .for_each(|to| self.set(state, to, Regex::empty()));
        removal
            .changes
            .iter()
            .for_each(|change| self.set(change.from, change.to, change.result.clone()));
        self.remaining.remove(&state);
    }

    /// The state whose removal adds least to the labels (the weight of Delgado and Morais).
    pub fn cheapest(&self) -> Option<State> {
        self.remaining
            .iter()
            .copied()
            .min_by_key(|&state| self.weight(state))
    }

    /// How many edges the remaining removals would change, cheapest first, without working out their labels.
    pub fn edges_still_to_change(&self) -> usize {
        let (mut shape, mut count) = (self.clone(), 0);
        while let Some(state) = shape.cheapest() {
            let targets: Vec<State> = shape.outgoing[state]
                .keys()
                .copied()
                .filter(|&to| to != state)
                .collect();
            for from in shape.incoming[state]
                .clone()
                .into_iter()
                .filter(|&from| from != state)
            {
                targets
                    .iter()
                    .for_each(|&to| shape.set(from, to, Regex::epsilon()));
                count += targets.len();
            }
            shape.replay(&Removal {
                state,
                changes: Vec::new(),
            });
        }
        count
    }

    fn weight(&self, state: State) -> (usize, usize) {
        let tally = |(count, size): (usize, usize), label: &Regex| (count + 1, size + label.size());
        let sources = self.incoming[state].iter().filter(|&&from| from != state);
        let (ins, entering) = sources
            .map(|&from| &self.outgoing[from][&state])
            .fold((0, 0), tally);
        let (outs, leaving) = self.outgoing[state]
            .iter()
            .filter(|&(&to, _)| to != state)
            .map(|(_, label)| label)
            .fold((0, 0), tally);
        let looping = self.outgoing[state].get(&state).map_or(0, Regex::size);
        let added = entering * outs + leaving * ins + looping * ins * outs;
        // Short labels first among equals, so that a long chain is joined in halves.
        (
            added.saturating_sub(entering + leaving + looping),
            entering + leaving + looping,
        )
    }
}

impl Elimination {
    /// Removes the states of `order` first, and the rest cheapest first.
    pub fn in_order(automaton: &Automaton, order: &[State], budget: &mut Budget) -> Limited<Self> {
        let first = Gnfa::new(automaton);
        let mut gnfa = first.clone();
        let mut removals = Vec::new();
        for &state in order {
            removals.push(gnfa.remove(state, budget)?);
        }
        let mut weights: Vec<_> = automaton.states().map(|state| gnfa.weight(state)).collect();
        let mut queue: BTreeSet<_> = gnfa
            .remaining
            .iter()
            .map(|&state| (weights[state], state))
            .collect();
        while let Some((_, state)) = queue.pop_first() {
            let neighbours: BTreeSet<State> = gnfa.incoming[state]
                .iter()
                .chain(gnfa.outgoing[state].keys())
                .copied()
                .collect();
            removals.push(gnfa.remove(state, budget)?);
            for other in neighbours
                .into_iter()
                .filter(|other| gnfa.remaining.contains(other))
            {
                budget
                    .spend(10 + 25 * (gnfa.incoming[other].len() + gnfa.outgoing[other].len()))?;
                queue.remove(&(weights[other], other));
                weights[other] = gnfa.weight(other);
                queue.insert((weights[other], other));
            }
        }
        let result = tidy(&gnfa.label(gnfa.start(), gnfa.accept()), budget);
        Ok(Self {
            first,
            removals,
            result,
        })
    }

    /// The cheapest-first order, unless beginning with another state ends shorter.
    pub fn in_good_order(automaton: &Automaton, budget: &mut Budget) -> Limited<Self> {
        let mut best = Self::in_order(automaton, &[], budget)?;
        if automaton.state_count() <= FEW_STATES / 2 {
            for state in automaton.states() {
                let other = budget.attempt(2_000_000, |share| {
                    Self::in_order(automaton, &[state], share)
                });
                best = other
                    .filter(|other| other.result.size() < best.result.size())
                    .unwrap_or(best);
            }
        }
        Ok(best)
    }
}

/// The shortest expression that elimination gives, from the automaton itself or from the minimal
/// DFA of its language or of the reversed language.
pub fn short_expression(automaton: &Automaton, budget: &mut Budget) -> Limited<Regex> {
    let through_minimal = |automaton: &Automaton, budget: &mut Budget| {
        let dfa = budget.attempt(400_000, |share| minimal_dfa(automaton, share))?;
        budget.attempt(6_000_000, |share| {
            Ok(Elimination::in_good_order(&dfa.to_automaton().trimmed(), share)?.result)
        })
    };
    let forwards = through_minimal(automaton, budget);
    let backwards = through_minimal(&automaton.reversed(), budget).map(|regex| regex.reversed());
    let direct = Elimination::in_good_order(&automaton.trimmed(), budget)
        .map(|elimination| elimination.result);
    [direct.clone().ok(), forwards, backwards]
        .into_iter()
        .flatten()
        .min_by_key(Regex::size)
        .map_or(direct, Ok)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn every_order_keeps_the_language(automaton in automata(), turn in 0usize..5) {
            let mut order: Vec<State> = automaton.states().collect();
            order.rotate_left(turn % automaton.state_count());
            let elimination = Elimination::in_order(&automaton, &order, &mut Budget::full()).unwrap();
            assert_eq!(matched(&elimination.result), accepted(&automaton));
        }

        fn the_short_expression_keeps_the_language(automaton in partial_dfas()) {
            let automaton = automaton.keeping(|state| state < 3);
            assert_eq!(matched(&short_expression(&automaton, &mut Budget::full()).unwrap()), accepted(&automaton));
        }
    }

    #[test]
    fn ends_in_ab_comes_out_as_a_person_writes_it() {
        let budget = &mut Budget::full();
        let dfa = minimal_dfa(&nfa(&re("(a|b)*ab")), budget)
            .unwrap()
            .to_automaton();
        assert_eq!(
            Elimination::in_good_order(&dfa, budget).unwrap().result,
            re("(a|b)*ab")
        );
    }
}
