//! The chains of constructions that end in an automaton.

use super::construction::Construction;
use super::route::Route;
use crate::diagnostic::Parsed;
use crate::document::{Table, Text};
use crate::explain::show::{self, Lights};
use crate::explain::working::Working;
use crate::explain::{brzozowski, determinise, grammar, inductive, minimise};
use crate::notation::object::{Family, Object, regular_side};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::determinise::completed;
use crate::theory::convert::minimise::minimal_dfa;

/// A grammar is read off the derivatives if there are at most this many. Beyond that an NFA is
/// used, which cannot grow exponentially.
const SMALL_DFA: usize = 12;

/// What the states are called after a subset construction.
#[derive(Clone, Copy)]
enum StateNames {
    Sets,
    Numbers,
}

/// `usual` turns an expression into an NFA unless another method was asked for.
pub fn nfa(route: Route, usual: Construction, working: &mut Working) -> Parsed<Automaton> {
    let automaton = match route.source {
        Object::Expression(regex) => match route.method.unwrap_or(usual) {
            Construction::Thompson => inductive::thompson(regex, working)?,
            Construction::Derivatives => brzozowski::derivatives(regex, route.alphabet, working)?,
            _ => inductive::splitting(regex, working)?,
        },
        Object::Grammar(rules) => grammar::to_automaton(rules, regular_side(rules)?, working)?,
        Object::Automaton(_) | Object::Transducer(_) => route.automaton(&mut working.budget)?,
    };

    let automaton = automaton.over(route.alphabet);
    if route.method == Some(Construction::RemoveEpsilon) {
        determinise::remove_epsilon(&automaton, working)
    } else {
        Ok(automaton)
    }
}

/// A complete DFA.
pub fn dfa(route: Route, working: &mut Working) -> Parsed<Automaton> {
    // An expression has no states, so its reader would not know the members of the sets.
    let names = if route.source.family() == Family::Expression {
        StateNames::Numbers
    } else {
        StateNames::Sets
    };
    complete_dfa(route, names, working)
}

fn complete_dfa(route: Route, names: StateNames, working: &mut Working) -> Parsed<Automaton> {
    let automaton = nfa(route, Construction::Splitting, working)?;
    if !automaton.is_deterministic() {
        return subsets(&automaton, names, working);
    }
    if automaton.missing_move().is_none() {
        return Ok(automaton);
    }

    let complete = completed(&automaton, &mut working.budget)?;
    working.step("Complete the table", |page| {
        page.say(
            "The automaton is deterministic already. Every missing move now leads to a dead state.",
        );
    })?;
    Ok(complete.to_automaton())
}

pub fn min_dfa(route: Route, working: &mut Working) -> Parsed<Automaton> {
    // A DFA that was given keeps its names, which show the states that merged.
    if matches!(route.source, Object::Automaton(given) if given.is_deterministic()) {
        return minimised(route, StateNames::Sets, working);
    }
    if working.is_recording() {
        let minimal = minimised(route, StateNames::Numbers, working)?;
        return renamed(minimal, working);
    }

    // With numbered states the minimal DFA is the same by every route, so take the direct one.
    let automaton = route.automaton(&mut working.budget)?;
    Ok(minimal_dfa(&automaton, &mut working.budget)?.to_automaton())
}

fn minimised(route: Route, names: StateNames, working: &mut Working) -> Parsed<Automaton> {
    let mut automaton = nfa(route, Construction::Splitting, working)?;
    // Missing moves are left as they are: minimisation completes the table itself.
    if !automaton.is_deterministic() {
        automaton = subsets(&automaton, names, working)?;
    }
    minimise::minimise(&automaton, working)
}

/// The automaton that a linear grammar is read off.
pub fn for_grammar(route: Route, working: &mut Working) -> Parsed<Automaton> {
    if route.method == Some(Construction::Subset) {
        return complete_dfa(route, StateNames::Numbers, working);
    }
    let usual = if has_small_dfa(route) {
        Construction::Derivatives
    } else {
        Construction::Splitting
    };
    nfa(route, usual, working)
}

fn has_small_dfa(route: Route) -> bool {
    let budget = &mut Budget::small();
    let Ok(automaton) = route.automaton(budget) else {
        return false;
    };
    minimal_dfa(&automaton, budget).is_ok_and(|dfa| dfa.state_count() <= SMALL_DFA)
}

fn subsets(nfa: &Automaton, names: StateNames, working: &mut Working) -> Parsed<Automaton> {
    let dfa = determinise::subsets(nfa, working)?;
    match names {
        StateNames::Sets => Ok(dfa),
        StateNames::Numbers => renamed(dfa, working),
    }
}

fn renamed(automaton: Automaton, working: &mut Working) -> Parsed<Automaton> {
    let numbered = automaton.clone().numbered();
    let keeps_its_name = |state| automaton.name(state) == numbered.name(state);
    if automaton.states().all(keeps_its_name) {
        return Ok(numbered);
    }

    working.aside("Rename the states", |page| {
        let row = |state| {
            vec![
                Text::literal(numbered.name(state)),
                Text::literal(automaton.name(state)),
            ]
        };
        page.table(Table {
            header: vec!["new".into(), "old".into()],
            rows: automaton.states().map(row).collect(),
        });
    })?;
    let style = working.style;
    working.board(|page| {
        page.append(show::automaton(&numbered, style, &Lights::default()));
    });
    Ok(numbered)
}
