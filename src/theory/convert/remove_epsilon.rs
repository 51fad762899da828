//! Removal of ε-moves, on the same states: δ'(q, a) = E(δ(E(q), a)), where E is the ε-closure.
//!
//! A state accepts if its closure holds an accepting state. The result can have n² moves a symbol.

use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::{Budget, Limited};

pub struct EpsilonRemoval {
    pub closures: Vec<StateSet>,
    pub result: Automaton,
}

pub fn remove_epsilon(nfa: &Automaton, budget: &mut Budget) -> Limited<EpsilonRemoval> {
    let mut result = Automaton::new(nfa.alphabet().clone());
    let mut closures = Vec::new();
    for state in nfa.states() {
        let closure = nfa.closure([state]);
        result.add_named(nfa.name(state));
        result.set_accepting(state, nfa.any_accepting(&closure));
        for &symbol in nfa.alphabet().iter() {
            let targets = nfa.step(&closure, symbol);
            budget.spend(10 + 8 * (closure.len() + targets.len()))?;
            targets
                .into_iter()
                .for_each(|to| result.add_move(state, Some(symbol), to));
        }
        closures.push(closure);
    }
    nfa.starts()
        .iter()
        .for_each(|&start| result.add_start(start));
    Ok(EpsilonRemoval { closures, result })
}

/// One start state and no ε-moves, as equations and grammars need. Others are returned unchanged.
pub fn plain_nfa(nfa: &Automaton, budget: &mut Budget) -> Limited<Automaton> {
    let nfa = nfa.clone().with_one_start();
    if !nfa.has_epsilon_moves() {
        return Ok(nfa);
    }
    // Closing before each move is enough, and lets the states that only relay ε-moves drop out.
    let mut result = Automaton::new(nfa.alphabet().clone());
    for state in nfa.states() {
        let closure = nfa.closure([state]);
        result.add_named(nfa.name(state));
        result.set_accepting(state, nfa.any_accepting(&closure));
        for &member in &closure {
            budget.spend(8 + 8 * nfa.moves_from(member).len())?;
            let reading = nfa
                .moves_from(member)
                .iter()
                .filter(|(label, _)| label.is_some());
            reading.for_each(|&(label, to)| result.add_move(state, label, to));
        }
    }
    result.set_start(nfa.starts()[0]);
    Ok(result.trimmed())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn keeps_the_language_and_leaves_no_epsilon_move(nfa in automata()) {
            let budget = &mut Budget::full();
            for result in [remove_epsilon(&nfa, budget).unwrap().result, plain_nfa(&nfa, budget).unwrap()] {
                assert!(!result.has_epsilon_moves());
                assert_eq!(accepted(&result), accepted(&nfa));
            }
        }
    }
}
