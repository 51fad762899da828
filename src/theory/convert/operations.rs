//! The operations under which regular languages are closed, each by its textbook construction.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::determinise::{NamedDfa, completed, determinise};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::{Dfa, Explored, StatePair};
use crate::theory::automaton::{Automaton, Move, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// Each symbol of an image takes a new, named state.
const STEPS_PER_IMAGE_SYMBOL: usize = 100;

/// The word that replaces each symbol.
pub type Homomorphism = BTreeMap<Symbol, Word>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Concatenation,
    Star,
    Complement,
    Intersection,
    Difference,
    SymmetricDifference,
    Reversal,
    /// Symbols without an image stay as they are.
    Image(Homomorphism),
    InverseImage(Homomorphism),
}

pub struct Applied {
    /// The operands as the construction needed them: complete DFAs for a product or a complement.
    pub prepared: Vec<Automaton>,
    pub result: Automaton,
}

impl Operation {
    pub fn operand_count(&self) -> usize {
        match self {
            Self::Star
            | Self::Complement
            | Self::Reversal
            | Self::Image(_)
            | Self::InverseImage(_) => 1,
            _ => 2,
        }
    }

    /// Takes as many operands as `operand_count` says.
    pub fn apply(&self, operands: &[Automaton], budget: &mut Budget) -> Limited<Applied> {
        let mut alphabet = Alphabet::default();
        for operand in operands {
            alphabet = alphabet.union(operand.alphabet());
        }
        let operands: Vec<Automaton> = operands
            .iter()
            .map(|operand| operand.clone().over(&alphabet))
            .collect();

        let first = &operands[0];
        let result = match self {
            Self::Union => side_by_side(first, &operands[1]).with_one_start(),
            Self::Concatenation => concatenation(first, &operands[1]),
            Self::Star => star(first),
            Self::Reversal => first.reversed().with_one_start(),
            Self::Image(map) => image(first, map, budget)?,
            Self::Intersection => return product(&operands, |left, right| left && right, budget),
            Self::Difference => return product(&operands, |left, right| left && !right, budget),
            Self::SymmetricDifference => {
                return product(&operands, |left, right| left != right, budget);
            }
            Self::Complement => return complement(first, budget),
            Self::InverseImage(map) => return inverse_image(first, map, budget),
        };
        Ok(Applied {
            prepared: operands,
            result,
        })
    }
}

/// A complete DFA, with the automaton's own names if it is deterministic.
pub fn as_dfa(automaton: &Automaton, budget: &mut Budget) -> Limited<NamedDfa> {
    if automaton.is_deterministic() {
        return completed(automaton, budget);
    }
    let dfa = determinise(automaton, budget)?;
    let names = dfa.states().map(|state| format!("q{state}")).collect();
    Ok(NamedDfa { dfa, names })
}

/// Both automata in one, with all their start and accepting states. The second's states follow.
fn side_by_side(first: &Automaton, second: &Automaton) -> Automaton {
    let mut both = first.clone();
    let offset = first.state_count();
    for state in second.states() {
        both.add_named(second.name(state));
        if second.is_accepting(state) {
            both.make_accepting(offset + state);
        }
    }
    for Move { from, label, to } in second.moves() {
        both.add_move(offset + from, label, offset + to);
    }
    for &start in second.starts() {
        both.add_start(offset + start);
    }

    let names: FxHashSet<_> = first.states().map(|state| first.name(state)).collect();
    let share_a_name = second
        .states()
        .any(|state| names.contains(&second.name(state)));
    if share_a_name { both.numbered() } else { both }
}

fn concatenation(first: &Automaton, second: &Automaton) -> Automaton {
    let second = second.clone().with_one_start();
    let mut both = side_by_side(first, &second).starting_at(first.starts());
    let second_start = first.state_count() + second.starts()[0];
    for state in first.accepting_states() {
        both.make_rejecting(state);
        both.add_move(state, None, second_start);
    }
    both
}

fn star(automaton: &Automaton) -> Automaton {
    let mut result = automaton.clone();
    // A new state accepts ε. An old start would also accept every word that leads back to it.
    let hub = result.add_fresh("s");
    for &start in automaton.starts() {
        result.add_move(hub, None, start);
    }
    for state in automaton.accepting_states() {
        result.add_move(state, None, hub);
    }
    result.set_start(hub);
    result.make_accepting(hub);
    result
}

fn complement(automaton: &Automaton, budget: &mut Budget) -> Limited<Applied> {
    let mut named = as_dfa(automaton, budget)?;
    let prepared = vec![named.to_automaton()];
    named.dfa = named.dfa.complement();
    Ok(Applied {
        prepared,
        result: named.to_automaton(),
    })
}

fn product(
    operands: &[Automaton],
    accepts: fn(bool, bool) -> bool,
    budget: &mut Budget,
) -> Limited<Applied> {
    let left = as_dfa(&operands[0], budget)?;
    let right = as_dfa(&operands[1], budget)?;
    let Explored { dfa, values } = left.dfa.product(&right.dfa, accepts, budget)?;
    let name = |pair: StatePair| format!("({},{})", left.names[pair.left], right.names[pair.right]);
    Ok(Applied {
        prepared: vec![left.to_automaton(), right.to_automaton()],
        result: dfa.to_named(|state| name(values[state])),
    })
}

fn image(automaton: &Automaton, map: &Homomorphism, budget: &mut Budget) -> Limited<Automaton> {
    let word_for = |symbol: Symbol| match map.get(&symbol) {
        Some(word) => word.to_vec(),
        None => vec![symbol],
    };
    let symbols = automaton.alphabet().iter().copied().flat_map(word_for);
    let mut result = Automaton::new(symbols.collect());
    for state in automaton.states() {
        result.add_named(automaton.name(state));
        if automaton.is_accepting(state) {
            result.make_accepting(state);
        }
    }
    for &start in automaton.starts() {
        result.add_start(start);
    }

    let taken: FxHashSet<_> = automaton
        .states()
        .map(|state| automaton.name(state))
        .collect();
    let mut names = (1..)
        .map(|number| format!("t{number}"))
        .filter(|name| !taken.contains(name.as_str()));
    for Move { from, label, to } in automaton.moves() {
        let word = label.map(word_for).unwrap_or_default();
        budget.spend(STEPS_PER_IMAGE_SYMBOL * word.len())?;
        result.add_path(from, &word, to, |result| {
            result.add_named(names.next().unwrap_or_default())
        });
    }
    Ok(result)
}

fn inverse_image(
    automaton: &Automaton,
    map: &Homomorphism,
    budget: &mut Budget,
) -> Limited<Applied> {
    let images: Alphabet = map.values().flatten().copied().collect();
    let named = as_dfa(&automaton.clone().over(&images), budget)?;
    let dfa = &named.dfa;
    let images_length = map.values().map(|word| word.len()).sum();
    budget.spend(dfa.state_count().saturating_mul(images_length))?;

    // The map and the new alphabet are in the same order, so a column finds its symbol's image.
    let alphabet: Alphabet = map.keys().copied().collect();
    let words: Vec<&Word> = map.values().collect();
    let step = |&state: &State, column: usize| dfa.walk(state, words[column]).unwrap_or(state);
    let accepts = |&state: &State| dfa.is_accepting(state);
    let explored = Dfa::explore(&alphabet, 0, step, accepts, budget)?;

    let name = |state: State| named.names[explored.values[state]].clone();
    Ok(Applied {
        prepared: vec![named.to_automaton()],
        result: explored.dfa.to_named(name),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{A, B, accepted, automata, symbols, words_where};

    /// Checks the result on the short words. An operation of one operand takes the first.
    #[track_caller]
    fn check(operation: Operation, operands: &[Automaton], holds: impl Fn(&[Symbol]) -> bool) {
        let operands = &operands[..operation.operand_count()];
        let applied = operation.apply(operands, &mut Budget::full()).unwrap();
        assert_eq!(accepted(&applied.result), words_where(holds));
    }

    fn in_concatenation(first: &Automaton, second: &Automaton, word: &[Symbol]) -> bool {
        (0..=word.len()).any(|cut| first.accepts(&word[..cut]) && second.accepts(&word[cut..]))
    }

    fn in_star(automaton: &Automaton, word: &[Symbol]) -> bool {
        let splits_at = |cut| automaton.accepts(&word[..cut]) && in_star(automaton, &word[cut..]);
        word.is_empty() || (1..=word.len()).any(splits_at)
    }

    fn image_of(word: &[Symbol], map: &Homomorphism) -> Word {
        word.iter()
            .flat_map(|symbol| &map[symbol])
            .copied()
            .collect()
    }

    #[test]
    fn each_operation_meets_its_definition() {
        use Operation::{
            Complement, Concatenation, Difference, Image, Intersection, InverseImage, Reversal,
            Star, SymmetricDifference, Union,
        };

        for_all((automata(), automata()), |(first, second)| {
            let both = &[first.clone(), second.clone()];
            let in_first = |word: &[Symbol]| first.accepts(word);
            let in_second = |word: &[Symbol]| second.accepts(word);
            check(Union, both, |word| in_first(word) || in_second(word));
            check(Intersection, both, |word| in_first(word) && in_second(word));
            check(Difference, both, |word| in_first(word) && !in_second(word));
            check(SymmetricDifference, both, |word| {
                in_first(word) != in_second(word)
            });
            check(Complement, both, |word| !in_first(word));
            check(Reversal, both, |word| {
                in_first(&Word::from(word).reversed())
            });
            check(Concatenation, both, |word| {
                in_concatenation(&first, &second, word)
            });
            check(Star, both, |word| in_star(&first, word));

            // No image is shorter than its word, so the short words give all the short images.
            let growing = Homomorphism::from([(A, symbols("ba")), (B, symbols("b"))]);
            let images: Vec<Word> = accepted(&first)
                .iter()
                .map(|word| image_of(word, &growing))
                .collect();
            check(Image(growing), both, |word| images.contains(&word.into()));

            let erasing = Homomorphism::from([(A, symbols("ab")), (B, Word::default())]);
            let has_image_in_first = |word: &[Symbol]| in_first(&image_of(word, &erasing));
            check(InverseImage(erasing.clone()), both, has_image_in_first);
        });
    }
}
