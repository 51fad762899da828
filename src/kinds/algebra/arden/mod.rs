//! `arden`: the characteristic equations, then any true steps, until the goal has no variables.

mod belief;
mod marker;
mod progress;

use std::collections::BTreeSet;

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet};
use crate::checkers::stepwise::{Finding, Marking, Method, Worked, table_and_diagram};
use crate::diagnostic::{Parsed, quoted};
use crate::document::{Page, and_list, code};
use crate::explain::Working;
use crate::explain::arden::{equation, from_automaton, rule};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::trim;
use crate::notation::variables;
use crate::pack::keys::{Holds, Key};
use crate::task::keys::GIVEN_AUTOMATON;
use crate::task::kind::{Kind, Traits};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::arden::{self, Convention};
use crate::theory::regex::Regex;
use belief::mentioned;
use marker::Marker;

const EQUATIONS: Key = Key::optional(
    "equations",
    Holds::Choice(&["outgoing", "incoming"]),
    "The convention: X = AX + B (the default) or X = B + XA.",
);

pub const KIND: Kind = Kind {
    name: "arden",
    keys: &[&[GIVEN_AUTOMATON, EQUATIONS]],
    traits: Traits::USUAL,
    prepare: |entry| {
        let automaton = entry.automaton("given")?;
        let convention = if entry.fields.text("equations") == Some("incoming") {
            Convention::Incoming
        } else {
            Convention::Outgoing
        };
        let names = variables::of_states(&automaton);
        Ok(Box::new(Worked(Arden {
            reading: variables::reading(&entry.reading, &names),
            names,
            automaton,
            convention,
        })))
    },
};

struct Arden {
    automaton: Automaton,
    convention: Convention,
    names: Vec<String>,
    reading: Reading,
}

struct Line {
    /// `None` for `answer = …`.
    variable: Option<State>,
    /// Each side of its chain of equals signs.
    claims: Vec<Regex>,
}

impl Arden {
    fn read_line<'a>(&self, sheet: &Sheet<'a>, line: &'a str) -> Parsed<Option<Line>> {
        let Some((left, right)) = line.split_once('=') else {
            let remedy = format!("Write it as {} = expression.", self.names[0]);
            return Err(sheet.problem(line, "This line is not an equation", remedy));
        };
        let left = trim(left);
        if sheet.is_gap(left) {
            return Ok(None);
        }
        let variable = self.names.iter().position(|name| name == left);
        if variable.is_none() && left != "L" && !left.eq_ignore_ascii_case("answer") {
            let cause = match left {
                "" => "A variable is missing before this =".to_owned(),
                _ => format!("{} is not a variable", quoted(left)),
            };
            let remedy = format!("The variables are {}.", quoted(&self.names.join(", ")));
            return Err(sheet.problem(left, cause, remedy));
        }
        let claims = sheet.expressions(right, sheet.reading)?;
        Ok(claims.map(|claims| Line { variable, claims }))
    }
}

impl Method for Arden {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let goals = self.convention.goals(&self.automaton);
        let goals: Vec<String> = goals.iter().map(|&goal| code(&self.names[goal])).collect();
        let meaning = match self.convention {
            Convention::Outgoing => "accepted from its state",
            Convention::Incoming => "that lead to its state",
        };
        Page::of(format!(
            "Each variable is the words {meaning}. Write the equations, then solve for {}: {}.",
            and_list(&goals),
            rule(self.convention, style)
        ))
    }

    fn starter(&self) -> String {
        let example = match self.convention {
            Convention::Outgoing => "X = aX + bY + eps",
            Convention::Incoming => "X = eps + Xa + Yb",
        };
        let mut starter = format!("# as in {example}");
        for name in &self.names {
            starter += &format!("\n{name} = ?");
        }
        starter
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        sheet.read_each(|line| self.read_line(sheet, line))
    }

    /// A variable that nothing mentions needs no equation, and which to solve next is a choice.
    fn next_line(&self, lines: &[Placed<Line>], _: Style) -> Option<String> {
        let goals = self.convention.goals(&self.automaton);
        let mut called_for = BTreeSet::from_iter(goals.iter().copied());
        let mut written = BTreeSet::new();
        let mut solved = BTreeSet::new();
        let mut has_answer = false;
        for Line { variable, claims } in lines.iter().map(|line| &line.value) {
            called_for.extend(claims.iter().flat_map(mentioned));
            written.extend(*variable);
            if claims.iter().any(|claim| mentioned(claim).is_empty()) {
                solved.extend(*variable);
                has_answer |= variable.is_none();
            }
        }
        if let Some(&variable) = called_for.difference(&written).next() {
            return Some(format!("{} = ?", self.names[variable]));
        }
        if goals.is_empty() && !has_answer {
            return Some("answer = ?".to_owned());
        }
        let is_solved = has_answer || goals.iter().all(|goal| solved.contains(goal));
        (!is_solved).then(|| "? = ?".to_owned())
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let mut marking = Marking::default();
        let mut marker = Marker::new(&self.automaton, self.convention, &self.names, style)?;
        for Placed { span, value: line } in lines {
            let mut finding = Finding::RIGHT;
            for claim in &line.claims {
                finding = finding.then(match line.variable {
                    Some(variable) => marker.equation(variable, claim)?,
                    None => marker.answer(claim)?,
                });
            }
            marking.credit.claim(&line.claims, finding.truth());
            marking.record(span, finding);
        }
        marker.finish(&mut marking)?;
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        let mut page = table_and_diagram(&self.automaton, style);
        // A state such as {p,q} cannot be a variable, and gets another name.
        let is_renamed = |state| self.automaton.name(state) != self.names[state];
        if self.automaton.states().any(is_renamed) {
            let names = code(self.names.join(", "));
            page.say(format!("The variables, in the table's order: {names}."));
        }
        page
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        if self.automaton.has_epsilon_moves() {
            Ok(())
        } else {
            from_automaton(&self.automaton, self.convention, working).map(drop)
        }
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let system = self.convention.equations(&self.automaton);
        let goals = self.convention.goals(&self.automaton);
        let solution = arden::solve(system.clone(), &goals, self.convention, &mut Budget::full())?;
        let spelt =
            |variable, right| equation(variable, right, &self.names, self.convention, style);
        let mut lines = Vec::new();
        for (variable, right) in system.iter().enumerate() {
            lines.push(spelt(variable, right));
        }
        for step in &solution.steps {
            lines.push(spelt(step.variable, &step.right));
        }
        Ok(lines.join("\n"))
    }
}
