//! The working between regular grammars, automata and expressions.

use super::arden;
use super::show::{self, Lights};
use super::working::Working;
use crate::diagnostic::Parsed;
use crate::document::{and_list, code};
use crate::notation::grammar::print_rule;
use crate::notation::style::Style;
use crate::notation::variables;
use crate::theory::automaton::{Automaton, State};
use crate::theory::grammar::linear::{self, FromAutomaton};
use crate::theory::grammar::{Grammar, Rule, Side};
use crate::theory::regex::Regex;
use crate::theory::word::Word;

pub fn to_automaton(grammar: &Grammar, side: Side, working: &mut Working) -> Parsed<Automaton> {
    working.expect(grammar.variables.len())?;
    let automaton = linear::to_automaton(grammar, side);
    let style = working.style;
    // The state after the variables is the added one, wherever a rule needs it.
    let added = grammar.variables.len().min(automaton.state_count() - 1);

    working.step("One state for each variable", |page| {
        page.say(how_rules_become_paths(&automaton, added, side, style));
    })?;
    for (name, rules) in grammar.variables.iter().zip(grammar.rules_by_variable()) {
        if rules.is_empty() {
            continue;
        }
        working.step(format!("The rules of {name}"), |page| {
            for rule in rules {
                let written = code(print_rule(rule, grammar, style));
                let effect = code(effect_of(rule, &automaton, added, side, style));
                page.line(format!("{written}  gives  {effect}"));
            }
        })?;
    }
    Ok(automaton)
}

fn how_rules_become_paths(automaton: &Automaton, added: State, side: Side, style: Style) -> String {
    let start_variable = automaton.name(0);
    let added = automaton.name(added);
    let epsilon = style.epsilon();
    match side {
        Side::Right => format!(
            "The run starts in {start_variable}. A rule A → wB is a path from A to B that spells \
             w, A → {epsilon} makes A accept, and A → w is a path to an added accepting state."
        ),
        Side::Left => format!(
            "The run starts in an added state, {added}, and accepts in {start_variable}. A rule \
             A → Bw is a path from B to A that spells w, and A → w is a path from {added} to A."
        ),
    }
}

/// What the rule puts into the automaton, in which state n is variable n.
fn effect_of(rule: &Rule, automaton: &Automaton, added: State, side: Side, style: Style) -> String {
    let word = style.word(&rule.terminals().collect::<Word>());
    let own = automaton.name(rule.left);
    let other = automaton.name(rule.variables().next().unwrap_or(added));
    match side {
        Side::Right if rule.right.is_empty() => format!("{own} accepts"),
        Side::Right => format!("{own} ─{word}▶ {other}"),
        Side::Left => format!("{other} ─{word}▶ {own}"),
    }
}

pub fn from_automaton(automaton: &Automaton, side: Side, working: &mut Working) -> Parsed<Grammar> {
    let construction = linear::from_automaton(automaton, side, &mut working.budget)?;
    let plain = &construction.automaton;
    let grammar = &construction.grammar;
    let style = working.style;
    working.expect(construction.states.len())?;

    if plain.state_count() != automaton.state_count() || automaton.has_epsilon_moves() {
        working.step("Prepare the automaton", |page| {
            page.say(format!(
                "Take it with one start state, no {}-moves, and only the states that an accepted \
                 word passes through.",
                style.epsilon()
            ));
            page.table(show::table(plain, style, &Lights::default()));
        })?;
    }
    working.step("One variable for each state", |page| {
        page.say(how_moves_become_rules(side, style));
        let renamings = renamings(&construction);
        if !renamings.is_empty() {
            page.say(format!("Write {}.", and_list(&renamings)));
        }
    })?;

    for (variable, rules) in grammar.rules_by_variable().into_iter().enumerate() {
        if rules.is_empty() {
            continue;
        }
        let name = &grammar.variables[variable];
        working.step(format!("The rules of {name}"), |page| {
            for rule in rules {
                page.line(code(print_rule(rule, grammar, style)));
            }
        })?;
        working.board(|page| {
            let lights = Lights::on(construction.states[variable].as_slice());
            page.diagram(show::figure(plain, style, &lights));
        });
    }
    Ok(construction.grammar)
}

fn how_moves_become_rules(side: Side, style: Style) -> String {
    let epsilon = style.epsilon();
    match side {
        Side::Right => format!(
            "A variable derives the words accepted from its state. A move p ─a▶ q gives P → aQ, \
             and an accepting state gives P → {epsilon}."
        ),
        Side::Left => format!(
            "A variable derives the words that lead to its state. A move p ─a▶ q gives Q → Pa, \
             and the start state gives P → {epsilon}."
        ),
    }
}

/// "S for q0", for each variable that does not bear the name of its state.
fn renamings(construction: &FromAutomaton) -> Vec<String> {
    let variables = &construction.grammar.variables;
    let mut renamings = Vec::new();
    for (variable, state) in variables.iter().zip(&construction.states) {
        match state.map(|state| construction.automaton.name(state)) {
            Some(name) if name == variable.as_str() => {}
            Some(name) => renamings.push(format!("{variable} for {name}")),
            None => renamings.push(format!("{variable} for any accepting state")),
        }
    }
    renamings
}

/// `None` if a rule such as A → B would put the empty word in a loop, where Arden's rule fails.
pub fn by_equations(grammar: &Grammar, side: Side, working: &mut Working) -> Option<Parsed<Regex>> {
    let linear::Equations { system, convention } = linear::equations(grammar, side);
    let has_unit_rule = system
        .iter()
        .any(|right| right.terms.values().any(Regex::nullable));
    if has_unit_rule {
        return None;
    }

    let names = variables::usable(grammar.variables.clone(), &grammar.terminals());
    let start_variable = [0];
    Some(arden::solve(
        system,
        &start_variable,
        &names,
        convention,
        "Each variable equals the union of the right sides of its rules.",
        working,
    ))
}
