//! The subset construction (Rabin and Scott), over the reachable subsets only. Exponential at worst.

use crate::theory::automaton::bit_subsets::Bits;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::lazy_subsets::{Members, Subsets};
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::{Budget, Limited};

pub struct SubsetConstruction {
    pub dfa: Dfa,
    /// The ε-closed set behind each state, the empty set included if it is reached.
    pub sets: Vec<StateSet>,
}

impl SubsetConstruction {
    pub fn build(nfa: &Automaton, budget: &mut Budget) -> Limited<Self> {
        let (dfa, subsets) = explore(nfa, Members::All, budget)?;
        budget.spend(dfa.state_count() * 100)?;
        Ok(Self {
            sets: dfa.states().map(|state| subsets.states(state)).collect(),
            dfa,
        })
    }

    /// The DFA with each state named by its set.
    pub fn named(&self, nfa: &Automaton, budget: &mut Budget) -> Limited<Automaton> {
        let name_length = |&state: &usize| nfa.given_name(state).map_or(4, str::len) + 1;
        budget.spend(
            self.sets
                .iter()
                .flatten()
                .map(name_length)
                .sum::<usize>()
                .saturating_mul(1 + nfa.alphabet().len()),
        )?;
        Ok(self.dfa.to_named(|state| nfa.set_name(&self.sets[state])))
    }
}

pub fn determinise(nfa: &Automaton, budget: &mut Budget) -> Limited<Dfa> {
    let Some(bits) = Bits::of(nfa, nfa.alphabet()) else {
        return Ok(explore(nfa, Members::Essential, budget)?.0);
    };
    budget.spend(bits.cost())?;
    Ok(Dfa::explore(
        nfa.alphabet(),
        bits.start,
        |&set, column| bits.step(set, column),
        |&set| bits.accepts(set),
        budget,
    )?
    .0)
}

/// The reachable part of a DFA with its own names, and a dead state if it leaves moves out.
pub fn completed(dfa: &Automaton, budget: &mut Budget) -> Limited<(Dfa, Vec<String>)> {
    let construction = SubsetConstruction::build(dfa, budget)?;
    let mut with_dead = dfa.clone();
    let dead = with_dead.add_fresh("dead");
    let name = |set: &StateSet| {
        with_dead
            .name(set.first().copied().unwrap_or(dead))
            .into_owned()
    };
    Ok((
        construction.dfa,
        construction.sets.iter().map(name).collect(),
    ))
}

fn explore<'a>(
    nfa: &'a Automaton,
    members: Members,
    budget: &mut Budget,
) -> Limited<(Dfa, Subsets<'a>)> {
    let mut subsets = Subsets::new(nfa, nfa.alphabet(), members, budget)?;
    let (mut next, mut accepting) = (Vec::new(), Vec::new());
    while accepting.len() < subsets.count() {
        let current = accepting.len();
        accepting.push(subsets.is_accepting(current));
        for column in 0..nfa.alphabet().len() {
            next.push(subsets.step(current, column, budget)? as u32);
        }
    }
    Ok((
        Dfa::from_table(nfa.alphabet().clone(), next, accepting),
        subsets,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn keeps_the_language_and_names_each_state_by_where_the_nfa_can_be(nfa in automata()) {
            let construction = SubsetConstruction::build(&nfa, &mut Budget::full()).unwrap();
            let dfa = construction.named(&nfa, &mut Budget::full()).unwrap();
            assert!(dfa.is_deterministic() && dfa.missing_move().is_none());
            assert_eq!(accepted(&dfa), accepted(&nfa));
            assert_eq!(accepted(&determinise(&nfa, &mut Budget::full()).unwrap().to_automaton()), accepted(&nfa));
            for word in ["", "a", "ba", "abb"] {
                assert_eq!(construction.sets[construction.dfa.walk(0, word).unwrap()], nfa.after(word));
            }
        }
    }

    properties! {
    fn bits_and_lists_give_the_same_dfa(nfa in automata()) {
    let budget = &mut Budget::full();
    assert_eq!(determinise(&nfa, budget).unwrap(), explore(&nfa, Members::Essential, budget).unwrap().0);
    }
    }
}
