//! Right- and left-linear grammars to and from automata. Linear, apart from removing ε-moves.
//!
//! A right-linear variable derives what is accepted from its state; a left-linear one derives what
//! leads to its state.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Grammar, Item, Rule, Side, Variable};
use crate::theory::automaton::{Arrow, Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::arden::{Convention, Linear};
use crate::theory::convert::remove_epsilon::plain_nfa;
use crate::theory::regex::Regex;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The names of new variables, the start first.
const VARIABLE_LETTERS: &str = "SABCDEFGHJKLMNPQRTVWXYZ";

pub struct FromAutomaton {
    /// What the rules were read off: the input without ε-moves and useless states.
    pub automaton: Automaton,
    pub grammar: Grammar,
    /// The state behind each variable; an added start variable has none.
    pub states: Vec<Option<State>>,
}

/// A grammar read as equations, one for each variable.
pub struct Equations {
    pub system: Vec<Linear>,
    pub convention: Convention,
}

/// State n is variable n. Every rule must be linear on `side`.
pub fn to_automaton(grammar: &Grammar, side: Side) -> Automaton {
    let mut automaton = state_for_each_variable(grammar);
    let taken = state_names(&automaton);
    let mut free_names = (1..)
        .map(|number| format!("t{number}"))
        .filter(|name| !taken.contains(name));
    let fresh =
        |automaton: &mut Automaton| automaton.add_named(free_names.next().unwrap_or_default());
    match side {
        Side::Right => add_right_linear_rules(&mut automaton, grammar, fresh),
        Side::Left => add_left_linear_rules(&mut automaton, grammar, fresh),
    }
    automaton
}

fn state_for_each_variable(grammar: &Grammar) -> Automaton {
    let is_unfit = |character: char| !character.is_alphanumeric() && character != '\'';
    let mut automaton = Automaton::new(grammar.terminals());
    for name in &grammar.variables {
        automaton.add_named(name.trim_matches(['<', '>']).replace(is_unfit, "_"));
    }
    // Two variables can come to one name, as `A` and `<A>` do.
    if state_names(&automaton).len() < automaton.state_count() {
        return automaton.numbered();
    }
    automaton
}

fn state_names(automaton: &Automaton) -> FxHashSet<String> {
    automaton
        .states()
        .map(|state| automaton.name(state).into_owned())
        .collect()
}

fn add_right_linear_rules(
    automaton: &mut Automaton,
    grammar: &Grammar,
    mut fresh: impl FnMut(&mut Automaton) -> State,
) {
    // A rule of terminals alone ends the derivation, so it needs an accepting state to lead to.
    let needs_end = |rule: &Rule| !rule.right.is_empty() && rule.variables().next().is_none();
    let mut end = None;
    if grammar.rules.iter().any(needs_end) {
        let state = automaton.add_fresh("end");
        automaton.make_accepting(state);
        end = Some(state);
    }

    for rule in &grammar.rules {
        if rule.right.is_empty() {
            automaton.make_accepting(rule.left);
        } else if let Some(to) = rule.variables().next().or(end) {
            let word: Word = rule.terminals().collect();
            automaton.add_path(rule.left, &word, to, &mut fresh);
        }
    }
    automaton.set_start(0);
}

fn add_left_linear_rules(
    automaton: &mut Automaton,
    grammar: &Grammar,
    mut fresh: impl FnMut(&mut Automaton) -> State,
) {
    // A rule with no variable derives the front of the word, so it begins the run.
    let begin = automaton.add_fresh("begin");
    for rule in &grammar.rules {
        let from = rule.variables().next().unwrap_or(begin);
        let word: Word = rule.terminals().collect();
        automaton.add_path(from, &word, rule.left, &mut fresh);
    }
    automaton.make_accepting(0);
    automaton.set_start(begin);
}

pub fn from_automaton(
    automaton: &Automaton,
    side: Side,
    budget: &mut Budget,
) -> Limited<FromAutomaton> {
    let automaton = plain_nfa(automaton, budget)?.trimmed();
    // Left-linear rules are the right-linear ones of the reversed automaton, written backwards.
    let oriented = match side {
        Side::Right => automaton.clone(),
        Side::Left => automaton.reversed(),
    };
    let states = states_of_variables(&oriented);
    let mut rules = right_linear_rules(&oriented, &states);
    if side == Side::Left {
        for rule in &mut rules {
            rule.right.reverse();
        }
    }

    let variables = variable_names(&automaton, &states);
    Ok(FromAutomaton {
        automaton,
        grammar: Grammar { variables, rules },
        states,
    })
}

/// The start comes first. Unless there is just one start state, a variable is added for it.
fn states_of_variables(automaton: &Automaton) -> Vec<Option<State>> {
    let start = match automaton.starts() {
        [only] => Some(*only),
        _ => None,
    };
    let mut states = vec![start];
    states.extend(automaton.states().map(Some).filter(|&state| state != start));
    states
}

fn right_linear_rules(automaton: &Automaton, states: &[Option<State>]) -> Vec<Rule> {
    let mut variable_of: Vec<Variable> = vec![0; automaton.state_count()];
    for (variable, state) in states.iter().enumerate() {
        if let Some(state) = *state {
            variable_of[state] = variable;
        }
    }

    let mut rules = Vec::new();
    for (left, state) in states.iter().enumerate() {
        let Some(state) = *state else {
            for &start in automaton.starts() {
                let right = vec![Item::Variable(variable_of[start])];
                rules.push(Rule { left, right });
            }
            continue;
        };
        for &Arrow { label, to } in automaton.moves_from(state) {
            let next = Item::Variable(variable_of[to]);
            let right = match label {
                Some(symbol) => vec![Item::Terminal(symbol), next],
                None => vec![next],
            };
            rules.push(Rule { left, right });
        }
        if automaton.is_accepting(state) {
            rules.push(Rule {
                left,
                right: Vec::new(),
            });
        }
    }
    rules
}

pub fn equations(grammar: &Grammar, side: Side) -> Equations {
    let no_words = Linear {
        terms: BTreeMap::new(),
        constant: Regex::empty(),
    };
    let mut system = vec![no_words; grammar.variables.len()];
    for rule in &grammar.rules {
        let Linear { terms, constant } = &mut system[rule.left];
        let coefficient = match rule.variables().next() {
            Some(variable) => terms.entry(variable).or_insert_with(Regex::empty),
            None => constant,
        };
        let word = Regex::concat(rule.terminals().map(Regex::symbol));
        let earlier = coefficient.alternatives().iter().cloned();
        *coefficient = Regex::union(earlier.chain([word]));
    }

    let convention = match side {
        Side::Right => Convention::Outgoing,
        Side::Left => Convention::Incoming,
    };
    Equations { system, convention }
}

/// The states' own names where they can be variables; otherwise S, A, B, …
fn variable_names(automaton: &Automaton, states: &[Option<State>]) -> Vec<String> {
    let own_names = states.iter().map(|&state| own_name(automaton, state?));
    if let Some(names) = own_names.collect() {
        return names;
    }

    let letters: Vec<char> = VARIABLE_LETTERS
        .chars()
        .filter(|&letter| !is_terminal(automaton, letter))
        .collect();
    if let Some(enough) = letters.get(..states.len()) {
        return enough.iter().map(char::to_string).collect();
    }

    // A digit after a numbered name would be read as part of it.
    (0..states.len())
        .map(|number| format!("<q{number}>"))
        .collect()
}

/// The state's name, if it is one capital that is not a terminal.
fn own_name(automaton: &Automaton, state: State) -> Option<String> {
    let name = automaton.name(state);
    let letter: char = name.parse().ok()?;
    let can_be_variable = letter.is_ascii_uppercase() && !is_terminal(automaton, letter);
    can_be_variable.then(|| name.into_owned())
}

fn is_terminal(automaton: &Automaton, letter: char) -> bool {
    automaton.alphabet().holds(Symbol::of(letter))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, automata, derived, grammars};

    #[test]
    fn both_sides_keep_the_language_there_and_back() {
        for_all(automata(), |automaton| {
            let words = accepted(&automaton);
            for side in [Side::Right, Side::Left] {
                let converted = from_automaton(&automaton, side, &mut Budget::full()).unwrap();
                let grammar = converted.grammar;
                assert_eq!(grammar.first_rule_not(side), None);
                assert_eq!(derived(&grammar), words);
                assert_eq!(accepted(&to_automaton(&grammar, side)), words);
            }
        });
    }

    #[test]
    fn rules_with_several_terminals_or_none_convert() {
        for_all(grammars(), |grammar| {
            for side in [Side::Right, Side::Left] {
                let mut grammar = grammar.clone();
                grammar.rules.retain(|rule| rule.is_linear(side));
                assert_eq!(accepted(&to_automaton(&grammar, side)), derived(&grammar));
            }
        });
    }
}
