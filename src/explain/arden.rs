//! The working of Arden's rule, for an automaton's or a grammar's equations.

use super::working::Working;
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, code};
use crate::notation::style::Style;
use crate::notation::variables;
use crate::theory::automaton::Automaton;
use crate::theory::convert::arden::{self, Convention, Linear, Reason, Solution};
use crate::theory::regex::Regex;

pub fn equation(
    variable: usize,
    right: &Linear,
    names: &[String],
    convention: Convention,
    style: Style,
) -> String {
    let right_side = variables::right_side(right, convention);
    let printed = style.printer(names).print(&right_side);
    format!("{} = {printed}", names[variable])
}

pub fn rule(convention: Convention, style: Style) -> String {
    match convention {
        Convention::Outgoing => format!("X = AX {} B gives X = A*B", style.union()),
        Convention::Incoming => format!("X = B {} XA gives X = BA*", style.union()),
    }
}

pub fn meaning_of_variables(convention: Convention, style: Style) -> String {
    let epsilon = code(style.epsilon());
    match convention {
        Convention::Outgoing => format!(
            "Each variable stands for the words accepted from its state: one term for each move \
             out of it, and {epsilon} if it accepts."
        ),
        Convention::Incoming => format!(
            "Each variable stands for the words that lead to its state: one term for each move \
             into it, and {epsilon} for the start."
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

/// The union of the `goals`. No variable's own coefficient may hold the empty word.
pub fn solve(
    system: Vec<Linear>,
    goals: &[usize],
    names: &[String],
    convention: Convention,
    introduction: &str,
    working: &mut Working,
) -> Parsed<Regex> {
    working.expect(system.len())?;
    let Solution { steps, result } =
        arden::solve(system.clone(), goals, convention, &mut working.budget)?;
    if !working.is_recording() {
        return Ok(result);
    }

    let mut equations = Equations {
        system,
        names,
        convention,
        style: working.style,
    };
    working.step("The equations", |page| {
        page.say(introduction);
        equations.write_all(page);
    })?;
    for step in steps {
        working.step(equations.title(&step), |page| {
            equations.write_step(&step, page);
        })?;
        equations.system[step.variable] = step.right;
        working.board(|page| {
            page.say(Text::faint("The equations now:"));
            equations.write_all(page);
        });
    }
    working.aside("Read off the language", |page| {
        page.line(equations.language(goals, &result));
    })?;
    Ok(result)
}

/// The system as it stands between two steps.
struct Equations<'a> {
    system: Vec<Linear>,
    names: &'a [String],
    convention: Convention,
    style: Style,
}

impl Equations<'_> {
    fn equation(&self, variable: usize, right: &Linear) -> String {
        equation(variable, right, self.names, self.convention, self.style)
    }

    fn write_all(&self, page: &mut Page) {
        for (variable, right) in self.system.iter().enumerate() {
            page.line(Text::formula(self.equation(variable, right)));
        }
    }

    fn title(&self, step: &arden::Step) -> String {
        let name = &self.names[step.variable];
        match step.reason {
            Reason::ArdensRule => format!("Arden's rule on {name}"),
            Reason::Substituted(other) => format!("Substitute {} into {name}", self.names[other]),
        }
    }

    fn write_step(&self, step: &arden::Step, page: &mut Page) {
        page.say(self.justification(step));

        // The solver tidies as it goes, which would hide what the rule itself gave.
        let untidied = self.untidied(step);
        page.line(Text::formula(self.equation(step.variable, &untidied)));
        if untidied != step.right {
            let tidied = Text::formula(self.equation(step.variable, &step.right));
            page.line(Text::faint("more simply, ").then(tidied));
        }
    }

    fn justification(&self, step: &arden::Step) -> String {
        match step.reason {
            Reason::ArdensRule => {
                let rule = rule(self.convention, self.style);
                let looping = &self.system[step.variable].terms[&step.variable];
                let looping = code(self.style.regex(looping));
                format!(
                    "{rule}. Here A is {looping}, which does not hold the empty word, so the \
                     solution is unique."
                )
            }
            Reason::Substituted(other) => {
                let value = self.equation(other, &self.system[other]);
                format!("Put in {value} and collect the terms.")
            }
        }
    }

    fn untidied(&self, step: &arden::Step) -> Linear {
        let before = &self.system[step.variable];
        match step.reason {
            Reason::ArdensRule => before.solved_for(step.variable, self.convention),
            Reason::Substituted(other) => {
                before.substituting(other, &self.system[other], self.convention)
            }
        }
    }

    fn language(&self, goals: &[usize], result: &Regex) -> String {
        if goals.is_empty() {
            return format!("No state accepts, so it is {}.", code(self.style.empty()));
        }
        let names: Vec<&str> = goals
            .iter()
            .map(|&goal| self.names[goal].as_str())
            .collect();
        let sum = names.join(&format!(" {} ", self.style.union()));
        format!("{sum} = {}", code(self.style.regex(result)))
    }
}
