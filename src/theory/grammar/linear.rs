//! Right- and left-linear grammars to and from automata. Linear, apart from removing ε-moves.
//!
//! A right-linear variable derives what is accepted from its state; a left-linear one derives what
//! leads to its state.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Grammar, Item, Rule, Side};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::arden::{Convention, Linear};
use crate::theory::convert::remove_epsilon::plain_nfa;
use crate::theory::regex::Regex;

pub struct FromAutomaton {
    /// What the rules were read off: the input without ε-moves and useless states.
    pub automaton: Automaton,
    pub grammar: Grammar,
    /// The state behind each variable; an added start variable has none.
    pub states: Vec<Option<State>>,
}

/// State n is variable n. Every rule must be linear on `side`.
pub fn to_automaton(grammar: &Grammar, side: Side) -> Automaton {
    let mut automaton = Automaton::new(grammar.terminals());
    for name in &grammar.variables {
        automaton.add_named(
            name.trim_matches(['<', '>'])
                .replace(|c: char| !c.is_alphanumeric() && c != '\'', "_"),
        );
    }
    let mut taken: FxHashSet<String> = automaton
        .states()
        .map(|state| automaton.name(state).into_owned())
        .collect();
    if taken.len() < automaton.state_count() {
        automaton = automaton.numbered();
        taken = automaton
            .states()
            .map(|state| automaton.name(state).into_owned())
            .collect();
    }
    // A rule with no variable ends a right-linear derivation, and begins a left-linear run.
    let needs_outer = |rule: &Rule| {
        rule.variables().next().is_none() && (side == Side::Left || !rule.right.is_empty())
    };
    let outer = match side {
        Side::Right if !grammar.rules.iter().any(needs_outer) => 0,
        Side::Right => automaton.add_fresh("end"),
        Side::Left => automaton.add_fresh("begin"),
    };
    let mut names = (1..)
        .map(|number| format!("t{number}"))
        .filter(|name| !taken.contains(name));
    for rule in &grammar.rules {
        let word: Vec<char> = rule.terminals().collect();
        let other = rule.variables().next().unwrap_or(outer);
        let fresh =
            |automaton: &mut Automaton| automaton.add_named(names.next().unwrap_or_default());
        match side {
            Side::Right if rule.right.is_empty() => automaton.set_accepting(rule.left, true),
            Side::Right => automaton.add_path(rule.left, &word, other, fresh),
            Side::Left => automaton.add_path(other, &word, rule.left, fresh),
        }
    }
    match side {
        Side::Right if outer == 0 => {}
        Side::Right => automaton.set_accepting(outer, true),
        Side::Left => automaton.set_accepting(0, true),
    }
    automaton.set_start(if side == Side::Right { 0 } else { outer });
    automaton
}

pub fn from_automaton(
    automaton: &Automaton,
    side: Side,
    budget: &mut Budget,
) -> Limited<FromAutomaton> {
    let automaton = plain_nfa(automaton, budget)?.trimmed();
    let oriented = if side == Side::Right {
        automaton.clone()
    } else {
        automaton.reversed()
    };
    let mut states: Vec<Option<State>> = match oriented.starts() {
        [start] => vec![Some(*start)],
        _ => vec![None],
    };
    let first = states[0];
    states.extend(oriented.states().map(Some).filter(|&state| state != first));
    let mut variable_of = vec![0; oriented.state_count()];
    states.iter().enumerate().for_each(|(variable, state)| {
        state
            .iter()
            .for_each(|&state| variable_of[state] = variable)
    });

    let mut rules = Vec::new();
    for (left, state) in states.iter().enumerate() {
        let Some(state) = *state else {
            rules.extend(oriented.starts().iter().map(|&start| Rule {
                left,
                right: vec![Item::Variable(variable_of[start])],
            }));
            continue;
        };
        for &(label, to) in oriented.moves_from(state) {
            let mut right: Vec<Item> = label
                .map(Item::Terminal)
                .into_iter()
                .chain([Item::Variable(variable_of[to])])
                .collect();
            if side == Side::Left {
                right.reverse();
            }
            rules.push(Rule { left, right });
        }
        if oriented.is_accepting(state) {
            rules.push(Rule {
                left,
                right: Vec::new(),
            });
        }
    }
    let variables = variable_names(&automaton, &states);
    Ok(FromAutomaton {
        automaton,
        grammar: Grammar { variables, rules },
        states,
    })
}

/// The grammar read as equations, one for each variable.
pub fn equations(grammar: &Grammar, side: Side) -> (Vec<Linear>, Convention) {
    let mut system = vec![
        Linear {
            terms: BTreeMap::new(),
            constant: Regex::empty()
        };
        grammar.variables.len()
    ];
    for rule in &grammar.rules {
        let Linear { terms, constant } = &mut system[rule.left];
        let slot = match rule.variables().next() {
            Some(variable) => terms.entry(variable).or_insert_with(Regex::empty),
            None => constant,
        };
        *slot = Regex::union(
            slot.alternatives()
                .iter()
                .cloned()
                .chain([Regex::concat(rule.terminals().map(Regex::symbol))]),
        );
    }
    (
        system,
        if side == Side::Right {
            Convention::Outgoing
        } else {
            Convention::Incoming
        },
    )
}

/// The states' own names where they can be variables; otherwise S, A, B, …
fn variable_names(automaton: &Automaton, states: &[Option<State>]) -> Vec<String> {
    let alphabet = automaton.alphabet();
    let is_free = |letter: char| !alphabet.holds(letter);
    let own = states.iter().map(|state| {
        let name = automaton.name((*state)?);
        let mut letters = name.chars();
        (letters
            .next()
            .is_some_and(|letter| letter.is_ascii_uppercase() && is_free(letter))
            && letters.next().is_none())
        .then(|| name.into_owned())
    });
    if let Some(names) = own.collect() {
        return names;
    }
    let letters: Vec<char> = "SABCDEFGHJKLMNPQRTVWXYZ"
        .chars()
        .filter(|&letter| is_free(letter))
        .collect();
    if states.len() <= letters.len() {
        return letters[..states.len()]
            .iter()
            .map(char::to_string)
            .collect();
    }
    // A digit after a numbered name would be read as part of it.
    (0..states.len())
        .map(|number| format!("<q{number}>"))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn both_sides_keep_the_language_there_and_back(automaton in automata()) {
            for side in [Side::Right, Side::Left] {
                let grammar = from_automaton(&automaton, side, &mut Budget::full()).unwrap().grammar;
                assert_eq!(grammar.first_rule_not(side), None);
                assert_eq!(derived(&grammar), accepted(&automaton));
                assert_eq!(accepted(&to_automaton(&grammar, side)), accepted(&automaton));
            }
        }

        fn rules_with_several_terminals_or_none_convert(grammar in grammars()) {
            for side in [Side::Right, Side::Left] {
                let mut grammar = grammar.clone();
                grammar.rules.retain(|rule| rule.is_linear(side));
                assert_eq!(accepted(&to_automaton(&grammar, side)), derived(&grammar));
            }
        }
    }
}
