//! State elimination: an automaton's states are removed from a generalised NFA one by one.
//!
//! The result can be exponentially long, and its length depends on the order of removal.

mod gnfa;

use std::collections::BTreeSet;

pub use gnfa::{Gnfa, GnfaEdge, MAX_RESULT_SIZE, Relabelling, Removal};

use super::minimise::minimal_dfa;
use super::tidy::tidy;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::regex::Regex;

/// Up to this many states, each of them is tried as the first to be removed.
const MOST_STATES_TO_REORDER: usize = 6;

// The shares of the budget for tries that might give a shorter result, but are not needed.
const MOST_STEPS_FOR_OTHER_ORDER: u64 = 2_000_000;
const MOST_STEPS_TO_MINIMISE: u64 = 400_000;
const MOST_STEPS_FROM_MINIMAL: u64 = 6_000_000;

// What weighing a state again is charged.
const STEPS_PER_WEIGHING: usize = 10;
const STEPS_PER_WEIGHED_EDGE: usize = 25;

pub struct Elimination {
    pub first: Gnfa,
    pub removals: Vec<Removal>,
    pub result: Regex,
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
        remove_cheapest_first(&mut gnfa, &mut removals, budget)?;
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
        if automaton.state_count() > MOST_STATES_TO_REORDER {
            return Ok(best);
        }
        for state in automaton.states() {
            let beginning_there = |share: &mut Budget| Self::in_order(automaton, &[state], share);
            if let Some(other) = budget.attempt(MOST_STEPS_FOR_OTHER_ORDER, beginning_there)
                && other.result.size() < best.result.size()
            {
                best = other;
            }
        }
        Ok(best)
    }
}

/// A removal changes only its neighbours' weights, so the others keep their place in a queue.
fn remove_cheapest_first(
    gnfa: &mut Gnfa,
    removals: &mut Vec<Removal>,
    budget: &mut Budget,
) -> Limited<()> {
    let own_states = 0..gnfa.start();
    let mut weights: Vec<_> = own_states.map(|state| gnfa.weight(state)).collect();
    let remaining = gnfa.remaining().iter();
    let mut queue: BTreeSet<_> = remaining.map(|&state| (weights[state], state)).collect();
    while let Some((_, state)) = queue.pop_first() {
        let neighbours: BTreeSet<State> = gnfa.sources(state).chain(gnfa.targets(state)).collect();
        removals.push(gnfa.remove(state, budget)?);
        for other in neighbours {
            if !gnfa.remaining().contains(&other) {
                continue;
            }
            budget.spend(STEPS_PER_WEIGHING + STEPS_PER_WEIGHED_EDGE * gnfa.degree(other))?;
            queue.remove(&(weights[other], other));
            weights[other] = gnfa.weight(other);
            queue.insert((weights[other], other));
        }
    }
    Ok(())
}

/// The shortest expression that elimination gives, from the automaton itself or from the minimal
/// DFA of its language or of the reversed language.
pub fn short_expression(automaton: &Automaton, budget: &mut Budget) -> Limited<Regex> {
    // The direct way has no share of its own and may use up the budget, so it runs last.
    let forwards = through_minimal_dfa(automaton, budget);
    let backwards =
        through_minimal_dfa(&automaton.reversed(), budget).map(|regex| regex.reversed());
    let direct = expression_of(automaton, budget);

    let found = [direct.clone().ok(), forwards, backwards];
    match found.into_iter().flatten().min_by_key(Regex::size) {
        Some(shortest) => Ok(shortest),
        None => direct,
    }
}

fn through_minimal_dfa(automaton: &Automaton, budget: &mut Budget) -> Option<Regex> {
    let dfa = budget.attempt(MOST_STEPS_TO_MINIMISE, |share| {
        minimal_dfa(automaton, share)
    })?;
    budget.attempt(MOST_STEPS_FROM_MINIMAL, |share| {
        expression_of(&dfa.to_automaton(), share)
    })
}

fn expression_of(automaton: &Automaton, budget: &mut Budget) -> Limited<Regex> {
    Ok(Elimination::in_good_order(&automaton.trimmed(), budget)?.result)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, automata, matched, nfa, partial_dfas, re};

    #[test]
    fn every_order_keeps_the_language() {
        for_all((automata(), 0usize..5), |(automaton, turn)| {
            let mut order: Vec<State> = automaton.states().collect();
            order.rotate_left(turn % automaton.state_count());
            let budget = &mut Budget::full();
            let elimination = Elimination::in_order(&automaton, &order, budget).unwrap();
            assert_eq!(matched(&elimination.result), accepted(&automaton));
        });
    }

    #[test]
    fn the_short_expression_keeps_the_language() {
        for_all(partial_dfas(), |automaton| {
            let automaton = automaton.keeping(|state| state < 3);
            let regex = short_expression(&automaton, &mut Budget::full()).unwrap();
            assert_eq!(matched(&regex), accepted(&automaton));
        });
    }

    #[test]
    fn ends_in_ab_comes_out_as_a_person_writes_it() {
        let budget = &mut Budget::full();
        let dfa = minimal_dfa(&nfa(&re("(a|b)*ab")), budget).unwrap();
        let elimination = Elimination::in_good_order(&dfa.to_automaton(), budget).unwrap();
        assert_eq!(elimination.result, re("(a|b)*ab"));
    }
}
