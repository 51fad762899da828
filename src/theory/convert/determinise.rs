//! The subset construction (Rabin and Scott), over the reachable subsets only.
//! Exponential at worst.

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::bit_subsets::Bits;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::lazy_subsets::{Members, Subsets};
use crate::theory::automaton::{Automaton, State, StateSet};
use crate::theory::budget::{Budget, Limited};

/// For copying a subset out, to be shown.
const STEPS_PER_SET: usize = 100;
/// The length that is assumed for the name of a state that is only numbered.
const NUMBERED_NAME_LENGTH: usize = 4;

pub struct SubsetConstruction {
    pub dfa: Dfa,
    /// The ε-closed set behind each state, the empty set included if it is reached.
    pub sets: Vec<StateSet>,
}

impl SubsetConstruction {
    pub fn build(nfa: &Automaton, budget: &mut Budget) -> Limited<Self> {
        let mut subsets = Subsets::new(nfa, nfa.alphabet(), Members::All, budget)?;
        let dfa = explore(&mut subsets, nfa.alphabet(), budget)?;
        budget.spend(dfa.state_count() * STEPS_PER_SET)?;
        Ok(Self {
            sets: dfa.states().map(|state| subsets.states(state)).collect(),
            dfa,
        })
    }

    /// The DFA with each state named by its set.
    pub fn named(&self, nfa: &Automaton, budget: &mut Budget) -> Limited<Automaton> {
        let name_length =
            |state: State| nfa.given_name(state).map_or(NUMBERED_NAME_LENGTH, str::len);
        let members = self.sets.iter().flatten();
        let length_with_commas: usize = members.map(|&state| name_length(state) + 1).sum();
        // A table has a name at the head of each row, and one in the cell for each symbol.
        budget.spend(length_with_commas.saturating_mul(1 + nfa.alphabet().len()))?;
        Ok(self.dfa.to_named(|state| nfa.set_name(&self.sets[state])))
    }
}

/// A complete DFA with a name for each state.
pub struct NamedDfa {
    pub dfa: Dfa,
    pub names: Vec<String>,
}

impl NamedDfa {
    pub fn to_automaton(&self) -> Automaton {
        self.dfa.to_named(|state| self.names[state].clone())
    }
}

pub fn determinise(nfa: &Automaton, budget: &mut Budget) -> Limited<Dfa> {
    match Bits::of(nfa, nfa.alphabet()) {
        Some(bits) => by_bits(&bits, nfa.alphabet(), budget),
        None => by_lists(nfa, budget),
    }
}

fn by_bits(bits: &Bits, alphabet: &Alphabet, budget: &mut Budget) -> Limited<Dfa> {
    budget.spend(bits.cost())?;
    let step = |&set: &u64, column| bits.step(set, column);
    let accepts = |&set: &u64| bits.accepts(set);
    Ok(Dfa::explore(alphabet, bits.start, step, accepts, budget)?.dfa)
}

fn by_lists(nfa: &Automaton, budget: &mut Budget) -> Limited<Dfa> {
    let mut subsets = Subsets::new(nfa, nfa.alphabet(), Members::Essential, budget)?;
    explore(&mut subsets, nfa.alphabet(), budget)
}

/// The reachable part of a DFA with its own names, and a dead state if it leaves moves out.
pub fn completed(dfa: &Automaton, budget: &mut Budget) -> Limited<NamedDfa> {
    let construction = SubsetConstruction::build(dfa, budget)?;
    let mut with_dead = dfa.clone();
    let dead = with_dead.add_fresh("dead");
    // A DFA's sets have one member, but for the empty set, where its missing moves lead.
    let name = |set: &StateSet| {
        let state = set.first().copied().unwrap_or(dead);
        with_dead.name(state).into_owned()
    };
    Ok(NamedDfa {
        dfa: construction.dfa,
        names: construction.sets.iter().map(name).collect(),
    })
}

/// Takes every move of every subset. The DFA's states have the subsets' numbers.
fn explore(subsets: &mut Subsets, alphabet: &Alphabet, budget: &mut Budget) -> Limited<Dfa> {
    let mut next = Vec::new();
    let mut accepting = Vec::new();
    let mut current = 0;
    while current < subsets.count() {
        accepting.push(subsets.is_accepting(current));
        for column in 0..alphabet.len() {
            next.push(subsets.step(current, column, budget)? as u32);
        }
        current += 1;
    }
    Ok(Dfa::from_table(alphabet.clone(), next, accepting))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, automata, symbols};

    #[test]
    fn keeps_the_language_and_names_each_state_by_where_the_nfa_can_be() {
        for_all(automata(), |nfa| {
            let construction = SubsetConstruction::build(&nfa, &mut Budget::full()).unwrap();
            let named = construction.named(&nfa, &mut Budget::full()).unwrap();
            assert!(named.is_deterministic() && named.missing_move().is_none());
            assert_eq!(accepted(&named), accepted(&nfa));

            let unnamed = determinise(&nfa, &mut Budget::full()).unwrap();
            assert_eq!(accepted(&unnamed.to_automaton()), accepted(&nfa));

            for word in ["", "a", "ba", "abb"].map(symbols) {
                let state = construction.dfa.walk(0, &word).unwrap();
                assert_eq!(construction.sets[state], nfa.after(&word));
            }
        });
    }

    #[test]
    fn bits_and_lists_give_the_same_dfa() {
        for_all(automata(), |nfa| {
            let budget = &mut Budget::full();
            assert_eq!(
                determinise(&nfa, budget).unwrap(),
                by_lists(&nfa, budget).unwrap()
            );
        });
    }
}
