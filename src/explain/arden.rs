//! The working of Arden's rule, for an automaton's or a grammar's equations.

use super::Working;
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, code};
use crate::notation::style::Style;
use crate::notation::variables;
use crate::theory::automaton::Automaton;
use crate::theory::convert::arden::{self, Convention, Linear, Reason};
use crate::theory::regex::Regex;

pub fn equation(
    variable: usize,
    right: &Linear,
    names: &[String],
    convention: Convention,
    style: Style,
) -> String {
    format!(
        "{} = {}",
        names[variable],
        style
            .printer(names)
            .print(&variables::right_side(right, convention))
    )
}

pub fn rule(convention: Convention, style: Style) -> String {
    match convention {
        Convention::Outgoing => format!("X = AX {} B gives X = A*B", style.union()),
        Convention::Incoming => format!("X = B {} XA gives X = BA*", style.union()),
    }
}

pub fn meaning_of_variables(convention: Convention, style: Style) -> String {
    match convention {
        Convention::Outgoing => format!(
            "Each variable stands for the words accepted from its state: one term for each move out of it, and {} if it accepts.",
            code(style.epsilon())
        ),
        Convention::Incoming => format!(
            "Each variable stands for the words that lead to its state: one term for each move into it, and {} for the start.",
            code(style.epsilon())
        ),
    }
}

/// `automaton` must have no ε-moves.
pub fn from_automaton(
    automaton: &Automaton,
    convention: Convention,
    working: &mut Working,
) -> Parsed<Regex> {
    let introduction = meaning_of_variables(convention, working.style);
    solve(
        convention.equations(automaton),
        &convention.goals(automaton),
        &variables::of_states(automaton),
        convention,
        &introduction,
        working,
    )
}

pub fn solve(
    mut system: Vec<Linear>,
    goals: &[usize],
    names: &[String],
    convention: Convention,
    introduction: &str,
    working: &mut Working,
) -> Parsed<Regex> {
    working.expect(system.len())?;
    let ((steps, result), style) = (
        arden::solve(system.clone(), goals, convention, &mut working.budget)?,
        working.style,
    );
    let write_all = |system: &[Linear], page: &mut Page| {
        system.iter().enumerate().for_each(|(variable, right)| {
            _ = page.line(Text::formula(equation(
                variable, right, names, convention, style,
            )))
        });
    };
    working.step("The equations", |page| {
        write_all(&system, page.say(introduction))
    })?;
    for step in steps
        .into_iter()
        .filter(|_| working.is_recording())
        .collect::<Vec<_>>()
    {
        let name = &names[step.variable];
        let (title, why) = match step.reason {
            Reason::ArdensRule => {
                let looping = code(style.regex(&system[step.variable].terms[&step.variable]));
                (
                    format!("Arden's rule on {name}"),
                    format!(
                        "{}. Here A is {looping}, which does not hold the empty word, so the solution is unique.",
                        rule(convention, style)
                    ),
                )
            }
            Reason::Substituted(other) => (
                format!("Substitute {} into {name}", names[other]),
                format!(
                    "Put in {} and collect the terms.",
                    equation(other, &system[other], names, convention, style)
                ),
            ),
        };
        let raw = match step.reason {
            Reason::ArdensRule => system[step.variable].solved_for(step.variable, convention),
            Reason::Substituted(other) => {
                system[step.variable].substituting(other, &system[other], convention)
            }
        };
        working.step(title, |page| {
            page.say(why).line(Text::formula(equation(
                step.variable,
                &raw,
                names,
                convention,
                style,
            )));
            if raw != step.right {
                page.line(Text::faint("more simply, ").then(Text::formula(equation(
                    step.variable,
                    &step.right,
                    names,
                    convention,
                    style,
                ))));
            }
        })?;
        system[step.variable] = step.right;
        working.board(|page| write_all(&system, page.say(Text::faint("The equations now:"))));
    }
    working.aside("Read off the language", |page| {
        let sum = goals
            .iter()
            .map(|&goal| names[goal].as_str())
            .collect::<Vec<_>>()
            .join(&format!(" {} ", style.union()));
        page.line(if goals.is_empty() {
            format!("No state accepts, so it is {}.", code(style.empty()))
        } else {
            format!("{sum} = {}", code(style.regex(&result)))
        });
    })?;
    Ok(result)
}
