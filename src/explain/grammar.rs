//! The working between regular grammars, automata and expressions.

use super::Working;
use super::show::{self, Lights};
use crate::diagnostic::Parsed;
use crate::document::code;
use crate::notation::grammar::print_rule;
use crate::notation::variables;
use crate::theory::automaton::Automaton;
use crate::theory::grammar::linear;
use crate::theory::grammar::{Grammar, Rule, Side};
use crate::theory::regex::Regex;

pub fn to_automaton(grammar: &Grammar, side: Side, working: &mut Working) -> Parsed<Automaton> {
    working.expect(grammar.variables.len())?;
    let (automaton, style) = (linear::to_automaton(grammar, side), working.style);
    let epsilon = style.epsilon();
    // The state after the variables is the added one, wherever a rule needs it.
    let outer = automaton.name(grammar.variables.len().min(automaton.state_count() - 1));
    working.step("One state for each variable", |page| {
        page.say(match side {
            Side::Right => format!("The run starts in {}. A rule A → wB is a path from A to B that spells w, A → {epsilon} makes A accept, and A → w is a path to an added accepting state.", automaton.name(0)),
            Side::Left => format!("The run starts in an added state, {outer}, and accepts in {}. A rule A → Bw is a path from B to A that spells w, and A → w is a path from {outer} to A.", automaton.name(0)),
        });
    })?;
    for (variable, rules) in grammar
        .rules_by_variable()
        .into_iter()
        .enumerate()
        .filter(|(_, rules)| !rules.is_empty())
    {
        let effect = |rule: &Rule| {
            let (word, own) = (
                style.word(&rule.terminals().collect::<String>()),
                automaton.name(variable),
            );
            let other = rule
                .variables()
                .next()
                .map_or(outer.clone(), |other| automaton.name(other));
            match side {
                Side::Right if rule.right.is_empty() => format!("{own} accepts"),
                Side::Right => format!("{own} ─{word}▶ {other}"),
                Side::Left => format!("{other} ─{word}▶ {own}"),
            }
        };
        working.step(
            format!("The rules of {}", grammar.variables[variable]),
            |page| {
                rules.iter().for_each(|rule| {
                    _ = page.line(format!(
                        "{}  gives  {}",
                        code(print_rule(rule, grammar, style)),
                        code(effect(rule))
                    ))
                });
            },
        )?;
    }
    Ok(automaton)
}

pub fn from_automaton(automaton: &Automaton, side: Side, working: &mut Working) -> Parsed<Grammar> {
    let (
        linear::FromAutomaton {
            automaton: plain,
            grammar,
            states,
        },
        style,
    ) = (
        linear::from_automaton(automaton, side, &mut working.budget)?,
        working.style,
    );
    working.expect(states.len())?;
    if plain.state_count() != automaton.state_count() || automaton.has_epsilon_moves() {
        working.step("Prepare the automaton", |page| {
            page.say(format!(
                "Take it with one start state, no {}-moves, and only the states that an accepted word passes through.",
                style.epsilon()
            ))
            .table(show::table(&plain, style, &Lights::default()));
        })?;
    }
    working.step("One variable for each state", |page| {
        page.say(match side {
            Side::Right => format!("A variable derives the words accepted from its state. A move p ─a▶ q gives P → aQ, and an accepting state gives P → {}.", style.epsilon()),
            Side::Left => format!("A variable derives the words that lead to its state. A move p ─a▶ q gives Q → Pa, and the start state gives P → {}.", style.epsilon()),
        });
        let stands_for = |(name, state): (&String, &Option<usize>)| format!("{name} for {}", state.map_or("any accepting state".into(), |state| plain.name(state)));
        let is_renamed = |(name, state): &(&String, &Option<usize>)| state.is_none_or(|state| plain.name(state) != name.as_str());
        let renamed: Vec<String> = grammar.variables.iter().zip(&states).filter(is_renamed).map(stands_for).collect();
        if !renamed.is_empty() {
            page.say(format!("Write {}.", show::and_list(&renamed)));
        }
    })?;
    for (variable, rules) in grammar
        .rules_by_variable()
        .into_iter()
        .enumerate()
        .filter(|(_, rules)| !rules.is_empty())
    {
        working.step(
            format!("The rules of {}", grammar.variables[variable]),
            |page| {
                rules
                    .iter()
                    .for_each(|rule| _ = page.line(code(print_rule(rule, &grammar, style))))
            },
        )?;
        working.board(|page| {
            _ = page.diagram(show::figure(
                &plain,
                style,
                &Lights::on(states[variable].as_slice()),
            ))
        });
    }
    Ok(grammar)
}

/// `None` if a rule such as A → B would put the empty word in a loop, where Arden's rule fails.
pub fn by_equations(grammar: &Grammar, side: Side, working: &mut Working) -> Option<Parsed<Regex>> {
    let (system, convention) = linear::equations(grammar, side);
    let names = variables::usable(grammar.variables.clone(), &grammar.terminals());
    let has_unit_rule = system
        .iter()
        .any(|right| right.terms.values().any(Regex::nullable));
    (!has_unit_rule).then(|| {
        super::arden::solve(
            system,
            &[0],
            &names,
            convention,
            "Each variable equals the union of the right sides of its rules.",
            working,
        )
    })
}
