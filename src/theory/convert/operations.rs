//! The operations under which regular languages are closed, each by its textbook construction.

use std::collections::BTreeMap;

use super::determinise::{completed, determinise};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};

/// The word that replaces each symbol.
pub type Homomorphism = BTreeMap<char, String>;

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

pub struct Closure {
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
    pub fn apply(&self, operands: &[Automaton], budget: &mut Budget) -> Limited<Closure> {
        let alphabet = operands.iter().fold(Alphabet::default(), |all, operand| {
            all.union(operand.alphabet())
        });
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
            Self::Complement => {
                let (dfa, names) = as_dfa(first, budget)?;
                let named = |dfa: &Dfa| dfa.to_named(|state| names[state].clone());
                return Ok(Closure {
                    prepared: vec![named(&dfa)],
                    result: named(&dfa.complement()),
                });
            }
            Self::InverseImage(map) => return inverse_image(first, map, budget),
        };
        Ok(Closure {
            prepared: operands,
            result,
        })
    }
}

/// A complete DFA, with the automaton's own names if it is deterministic.
pub fn as_dfa(automaton: &Automaton, budget: &mut Budget) -> Limited<(Dfa, Vec<String>)> {
    if automaton.is_deterministic() {
        return completed(automaton, budget);
    }
    let dfa = determinise(automaton, budget)?;
    let names = dfa.states().map(|state| format!("q{state}")).collect();
    Ok((dfa, names))
}

/// Both automata in one, with all their start and accepting states. The second's states follow.
fn side_by_side(first: &Automaton, second: &Automaton) -> Automaton {
    let names: rustc_hash::FxHashSet<_> = first.states().map(|state| first.name(state)).collect();
    let clash = second
        .states()
        .any(|state| names.contains(&second.name(state)));
    let (mut both, offset) = (first.clone(), first.state_count());
    for state in second.states() {
        both.add_named(second.name(state));
        both.set_accepting(offset + state, second.is_accepting(state));
    }
    second
        .moves()
        .for_each(|(from, label, to)| both.add_move(offset + from, label, offset + to));
    second
        .starts()
        .iter()
        .for_each(|&start| both.add_start(offset + start));
    if clash { both.numbered() } else { both }
}

fn concatenation(first: &Automaton, second: &Automaton) -> Automaton {
    let second = second.clone().with_one_start();
    let mut both = side_by_side(first, &second).starting_at(first.starts());
    for state in first.accepting_states() {
        both.set_accepting(state, false);
        both.add_move(state, None, first.state_count() + second.starts()[0]);
    }
    both
}

fn star(automaton: &Automaton) -> Automaton {
    let mut result = automaton.clone();
    let hub = result.add_fresh("s");
    automaton
        .starts()
        .iter()
        .for_each(|&start| result.add_move(hub, None, start));
    automaton
        .accepting_states()
        .into_iter()
        .for_each(|state| result.add_move(state, None, hub));
    result.set_start(hub);
    result.set_accepting(hub, true);
    result
}

fn product(
    operands: &[Automaton],
    accepts: fn(bool, bool) -> bool,
    budget: &mut Budget,
) -> Limited<Closure> {
    let (left, left_names) = as_dfa(&operands[0], budget)?;
    let (right, right_names) = as_dfa(&operands[1], budget)?;
    let (dfa, pairs) = left.product(&right, accepts, budget)?;
    Ok(Closure {
        prepared: vec![
            left.to_named(|state| left_names[state].clone()),
            right.to_named(|state| right_names[state].clone()),
        ],
        result: dfa.to_named(|state| {
            format!(
                "({},{})",
                left_names[pairs[state].0], right_names[pairs[state].1]
            )
        }),
    })
}

fn image(automaton: &Automaton, map: &Homomorphism, budget: &mut Budget) -> Limited<Automaton> {
    let word_for = |symbol: char| {
        map.get(&symbol)
            .map_or_else(|| vec![symbol], |word| word.chars().collect())
    };
    let mut result = Automaton::new(
        automaton
            .alphabet()
            .iter()
            .flat_map(|&symbol| word_for(symbol))
            .collect(),
    );
    for state in automaton.states() {
        result.add_named(automaton.name(state));
        result.set_accepting(state, automaton.is_accepting(state));
    }
    automaton
        .starts()
        .iter()
        .for_each(|&start| result.add_start(start));
    let taken: rustc_hash::FxHashSet<_> = automaton
        .states()
        .map(|state| automaton.name(state).into_owned())
        .collect();
    let mut names = (1..)
        .map(|number| format!("t{number}"))
        .filter(|name| !taken.contains(name));
    for (from, label, to) in automaton.moves() {
        let word = label.map(word_for).unwrap_or_default();
        budget.spend(100 * word.len())?;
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
) -> Limited<Closure> {
    let images: Alphabet = map.values().flat_map(|word| word.chars()).collect();
    let (dfa, names) = as_dfa(&automaton.clone().over(&images), budget)?;
    budget.spend(
        dfa.state_count()
            .saturating_mul(map.values().map(String::len).sum()),
    )?;
    let words: Vec<&String> = map.values().collect();
    let step = |&state: &State, column: usize| dfa.walk(state, words[column]).unwrap_or(state);
    let (result, states) = Dfa::explore(
        &map.keys().copied().collect(),
        0,
        step,
        |&state| dfa.is_accepting(state),
        budget,
    )?;
    Ok(Closure {
        prepared: vec![dfa.to_named(|state| names[state].clone())],
        result: result.to_named(|state| names[states[state]].clone()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    fn in_star(automaton: &Automaton, word: &str) -> bool {
        word.is_empty()
            || (1..=word.len())
                .any(|cut| automaton.accepts(&word[..cut]) && in_star(automaton, &word[cut..]))
    }

    properties! {
        fn each_operation_meets_its_definition(a in automata(), b in automata()) {
            let result = |operation: Operation| {
                let operands = [a.clone(), b.clone()];
                accepted(&operation.apply(&operands[..operation.operand_count()], &mut Budget::full()).unwrap().result)
            };
            assert_eq!(result(Operation::Union), words_where(|w| a.accepts(w) || b.accepts(w)));
            assert_eq!(result(Operation::Intersection), words_where(|w| a.accepts(w) && b.accepts(w)));
            assert_eq!(result(Operation::Difference), words_where(|w| a.accepts(w) && !b.accepts(w)));
            assert_eq!(result(Operation::SymmetricDifference), words_where(|w| a.accepts(w) != b.accepts(w)));
            assert_eq!(result(Operation::Complement), words_where(|w| !a.accepts(w)));
            assert_eq!(result(Operation::Reversal), words_where(|w| a.accepts(&w.chars().rev().collect::<String>())));
            assert_eq!(result(Operation::Concatenation), words_where(|w| (0..=w.len()).any(|cut| a.accepts(&w[..cut]) && b.accepts(&w[cut..]))));
            assert_eq!(result(Operation::Star), words_where(|w| in_star(&a, w)));

            let through = |map: &Homomorphism, word: &str| word.chars().map(|symbol| map[&symbol].as_str()).collect::<String>();
            let growing = Homomorphism::from([('a', "ba".into()), ('b', "b".into())]);
            let images: Vec<String> = accepted(&a).iter().map(|word| through(&growing, word)).collect();
            assert_eq!(result(Operation::Image(growing)), words_where(|w| images.iter().any(|image| image == w)));
            let erasing = Homomorphism::from([('a', "ab".into()), ('b', String::new())]);
            assert_eq!(result(Operation::InverseImage(erasing.clone())), words_where(|w| a.accepts(&through(&erasing, w))));
        }
    }
}
