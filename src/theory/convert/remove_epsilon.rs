//! Removal of ε-moves, on the same states: δ'(q, a) = E(δ(E(q), a)), where E is the ε-closure.
//!
//! A state accepts if its closure holds an accepting state. The result can have n² moves a symbol.

use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::{Budget, Limited};

// What the budget is charged.
const STEPS_PER_SYMBOL: usize = 10;
const STEPS_PER_MEMBER: usize = 8;
const STEPS_PER_MOVE: usize = 8;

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
        if nfa.any_accepting(&closure) {
            result.make_accepting(state);
        }
        for &symbol in nfa.alphabet().iter() {
            let targets = nfa.step(&closure, symbol);
            budget.spend(STEPS_PER_SYMBOL + STEPS_PER_MEMBER * (closure.len() + targets.len()))?;
            for to in targets {
                result.add_move(state, Some(symbol), to);
            }
        }
        closures.push(closure);
    }
    for &start in nfa.starts() {
        result.add_start(start);
    }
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
        if nfa.any_accepting(&closure) {
            result.make_accepting(state);
        }
        for &member in &closure {
            let moves = nfa.moves_from(member);
            budget.spend(STEPS_PER_MEMBER + STEPS_PER_MOVE * moves.len())?;
            for arrow in moves.iter().filter(|arrow| arrow.label.is_some()) {
                result.add_move(state, arrow.label, arrow.to);
            }
        }
    }
    result.set_start(nfa.starts()[0]);
    Ok(result.trimmed())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, automata};

    #[test]
    fn keeps_the_language_and_leaves_no_epsilon_move() {
        for_all(automata(), |nfa| {
            let budget = &mut Budget::full();
            let on_same_states = remove_epsilon(&nfa, budget).unwrap().result;
            let plain = plain_nfa(&nfa, budget).unwrap();
            for result in [on_same_states, plain] {
                assert!(!result.has_epsilon_moves());
                assert_eq!(accepted(&result), accepted(&nfa));
            }
        });
    }
}
