//! The chains of constructions that end in an expression.

use super::construction::Construction;
use super::route::Route;
use super::to_automaton;
use crate::diagnostic::{Parsed, Problem, quoted, suggestion};
use crate::document::code;
use crate::explain::show::{self, Lights};
use crate::explain::working::Working;
use crate::explain::{arden, elimination, grammar};
use crate::notation::object::{Object, regular_side};
use crate::theory::automaton::{Automaton, State};
use crate::theory::convert::arden::Convention;
use crate::theory::convert::elimination::short_expression;
use crate::theory::convert::remove_epsilon::plain_nfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::regex::Regex;

/// The remedy for an unknown state looks at and lists no more names than this.
const MOST_NAMES_OFFERED: usize = 30;

/// `order` names the states to eliminate first.
pub fn expression(route: Route, order: &[String], working: &mut Working) -> Parsed<Regex> {
    if route.method.is_some() || !order.is_empty() {
        return by_method(route, order, working);
    }
    match route.source {
        Object::Expression(regex) => simplified(regex, working),
        _ => shortest(route, working),
    }
}

fn simplified(regex: &Regex, working: &mut Working) -> Parsed<Regex> {
    let tidied = tidy(regex, &mut working.budget);
    let style = working.style;
    working.step("Simplify", |page| {
        let result = code(style.regex(&tidied));
        page.line(format!("{} = {result}", style.regex(regex)));
    })?;
    Ok(tidied)
}

/// The shortest expression found. The steps follow the usual method, which may end in another.
fn shortest(route: Route, working: &mut Working) -> Parsed<Regex> {
    let automaton = route.automaton(&mut working.budget)?;
    let shortest = short_expression(&automaton, &mut working.budget)?;
    if !working.is_recording() {
        return Ok(shortest);
    }

    let worked = by_method(route, &[], working)?;
    if worked == shortest {
        return Ok(worked);
    }
    let style = working.style;
    working.aside("Another form", |page| {
        page.say(
            "Working from the minimal DFA of the language, or of its reversal, gives the same \
             language as:",
        );
        page.line(code(style.regex(&shortest)));
    })?;
    Ok(shortest)
}

fn by_method(route: Route, order: &[String], working: &mut Working) -> Parsed<Regex> {
    // A grammar's rules are equations already, so it needs no automaton.
    let allows_equations = matches!(
        route.method,
        None | Some(Construction::Arden(Convention::Outgoing))
    );
    if let Object::Grammar(rules) = route.source
        && allows_equations
        && order.is_empty()
        && let Some(result) = grammar::by_equations(rules, regular_side(rules)?, working)
    {
        return result;
    }

    let automaton = to_automaton::nfa(route, Construction::Splitting, working)?;
    if let Some(Construction::Arden(convention)) = route.method {
        return by_ardens_rule(&automaton, convention, working);
    }
    let states = states_named(order, &automaton)?;
    elimination::eliminate(&automaton, &states, working)
}

fn by_ardens_rule(
    automaton: &Automaton,
    convention: Convention,
    working: &mut Working,
) -> Parsed<Regex> {
    let plain = plain_nfa(automaton, &mut working.budget)?;
    let style = working.style;
    if plain != *automaton {
        working.step("Prepare the automaton", |page| {
            page.say(format!(
                "Arden's rule needs loops without the empty word, so take it with one start and \
                 no {}-moves.",
                style.epsilon()
            ));
            page.table(show::table(&plain, style, &Lights::default()));
        })?;
    }
    arden::from_automaton(&plain, convention, working)
}

fn states_named(order: &[String], automaton: &Automaton) -> Parsed<Vec<State>> {
    let mut states = Vec::new();
    for name in order {
        let Some(state) = automaton.state_named(name) else {
            return Err(not_a_state(name, automaton));
        };
        if states.contains(&state) {
            return Err(Problem::anywhere(
                format!("The order names {} twice", quoted(name)),
                "Name each state once.",
            ));
        }
        states.push(state);
    }
    Ok(states)
}

fn not_a_state(name: &str, automaton: &Automaton) -> Problem {
    let names: Vec<_> = automaton
        .states()
        .take(MOST_NAMES_OFFERED)
        .map(|state| automaton.name(state))
        .collect();
    let remedy = suggestion(name, names.iter().map(AsRef::as_ref))
        .unwrap_or_else(|| format!("The states are {}.", names.join(", ")));
    Problem::anywhere(
        format!("The order names {}, which is not a state", quoted(name)),
        remedy,
    )
}
