//! `arden`: the characteristic equations, then any true steps, until the goal has no variables.

use super::{GIVEN_AUTOMATON, Kind};
use crate::notation::problem::{Parsed, quoted};
use crate::notation::reading::{Reading, variable_number};
use crate::notation::style::Style;
use crate::notation::symbols::trim;
use crate::notation::variables::{self, linear_form};
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, Text, code};
use crate::theory::arden::{self, Convention, Linear, Reason};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::compile::compile;
use crate::theory::equivalence::word_only_in;
use crate::theory::regex::Regex;
use crate::theory::simplify;
use crate::theory::substitution::{least_solution, substitute};
use crate::tutor::worked::lines::{Sheet, against, expression_against};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::arden::{equation, from_automaton, meaning_of_variables, rule};
use crate::working::{Working, show};

const EQUATIONS: Key = Key::optional(
    "equations",
    Holds::Choice(&["outgoing", "incoming"]),
    "The convention: X = AX + B (the default) or X = B + XA.",
);

pub const KIND: Kind = Kind {
    name: "arden",
    keys: &[&[GIVEN_AUTOMATON, EQUATIONS]],
    prepare: |brief| {
        let automaton = brief.automaton("given")?;
        let convention = if brief.fields.text("equations") == Some("incoming") {
            Convention::Incoming
        } else {
            Convention::Outgoing
        };
        let names = variables::of_states(&automaton);
        Ok(Box::new(Worked(Arden {
            reading: variables::reading(&brief.reading, &names),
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

/// A language for each variable.
type Model = Vec<Automaton>;

struct Marker<'a> {
    task: &'a Arden,
    sheet: Sheet<'a>,
    style: Style,
    budget: Budget,
    characteristic: Vec<Linear>,
    truth: Model,
    /// What the variables would be if a wrong line were true.
    beliefs: Vec<Model>,
    /// For each variable: no word is in its language, so its terms may be left out.
    is_empty: Vec<bool>,
    has_equation: Vec<bool>,
    /// The first and the latest usable right side that the student gave each variable.
    first: Vec<Option<Linear>>,
    latest: Vec<Linear>,
    /// The right side on each variable's last line, usable or not.
    previous: Vec<Option<Linear>>,
    remarks: Vec<String>,
}

impl<'a> Marker<'a> {
    fn new(task: &'a Arden, sheet: Sheet<'a>, style: Style) -> Parsed<Self> {
        let (characteristic, count, mut budget) =
            (task.convention.equations(&task.automaton), task.names.len(), Budget::full());
        let truth = least_solution(&characteristic, task.convention, &mut budget)?;
        let is_empty = truth.iter().map(|language| language.accepting_states().is_empty()).collect();
        let unwritten = vec![None; count];
        Ok(Self {
            task,
            sheet,
            style,
            budget,
            latest: characteristic.clone(),
            characteristic,
            truth,
            beliefs: Vec::new(),
            is_empty,
            has_equation: vec![false; count],
            first: unwritten.clone(),
            previous: unwritten,
            remarks: Vec::new(),
        })
    }

    fn line(&mut self, line: &'a str) -> Parsed<Option<Finding>> {
        let (left, right) = line.split_once('=').ok_or_else(|| {
            self.sheet.problem(
                line,
                "This line is not an equation",
                format!("Write it as {} = expression.", self.task.names[0]),
            )
        })?;
        let variable = self.task.names.iter().position(|name| name == trim(left));
        if variable.is_none() && !["L", "answer"].contains(&trim(left)) {
            return Err(self.sheet.problem(
                trim(left),
                format!("{} is not a variable", quoted(trim(left))),
                format!("The variables are {}.", quoted(&self.task.names.join(", "))),
            ));
        }
        let mut finding = None;
        for claim in self.sheet.expressions(right, &self.task.reading)? {
            let next = match variable {
                Some(variable) => self.claim(variable, &claim)?,
                None => self.whole_language(&claim)?,
            };
            finding = finding.filter(|finding| !matches!(finding, Finding::Right(_))).or(Some(next));
        }
        Ok(finding)
    }

    fn whole_language(&mut self, claim: &Regex) -> Parsed<Finding> {
        let value = evaluate(claim, &self.truth, &mut self.budget)?;
        let Some(mistake) = against(&value, &self.task.automaton, "the accepted words", self.style, &mut self.budget)?
        else {
            return Ok(Finding::RIGHT);
        };
        let goals = Regex::union(self.task.convention.goals(&self.task.automaton).into_iter().map(variables::variable));
        Ok(if self.follows(&goals, claim)? { Finding::FollowOn } else { Finding::Wrong(mistake) })
    }

    fn claim(&mut self, variable: State, claim: &Regex) -> Parsed<Finding> {
        let (task, name) = (self.task, &self.task.names[variable]);
        let subject = format!(
            "the words {} {}",
            if task.convention == Convention::Outgoing { "accepted from" } else { "that lead to" },
            task.automaton.name(variable)
        );
        let value = evaluate(claim, &self.truth, &mut self.budget)?;
        let mistake = against(&value, &self.truth[variable], &subject, self.style, &mut self.budget)?;
        let linear = linear_form(claim, task.convention);
        let misuse = self.misuse(variable, claim, mistake.is_some())?;
        let finding = match mistake {
            None => {
                self.remarks
                    .extend(misuse.map(|misuse| format!("Note on {name}: {misuse} The line happens to be true.")));
                self.has_equation[variable] |=
                    self.same_formally(claim, &variables::right_side(&self.characteristic[variable], task.convention))?;
                Finding::RIGHT
            }
            Some(_) if misuse.is_none() && self.follows(&variables::variable(variable), claim)? => Finding::FollowOn,
            Some(mistake) if self.first[variable].is_none() && !self.has_equation[variable] && !is_closed(claim) => {
                let why = format!(
                    "this is not the equation of {}: with each variable's true meaning, {}",
                    code(name),
                    mistake.why
                );
                Finding::Wrong(Mistake { why, fix: Some(self.equation_step(variable)), ..mistake })
            }
            Some(mistake) => Finding::Wrong(Mistake {
                why: misuse.map_or(mistake.why.clone(), |misuse| format!("{misuse} As written, {}", mistake.why)),
                ..mistake
            }),
        };
        self.previous[variable].clone_from(&linear);
        if let Some(linear) = linear
            && self.is_usable(variable, &linear)?
        {
            let stays_closed =
                self.latest[variable].terms.is_empty() && self.first[variable].is_some() && !linear.terms.is_empty();
            self.first[variable].get_or_insert_with(|| linear.clone());
            if matches!(finding, Finding::Wrong(_)) && self.beliefs.len() < 12 {
                let written = self
                    .first
                    .iter()
                    .zip(&self.characteristic)
                    .map(|(first, own)| first.as_ref().unwrap_or(own).clone())
                    .collect();
                for mut system in [self.latest.clone(), written] {
                    system[variable] = linear.clone();
                    self.beliefs.push(least_solution(&system, task.convention, &mut self.budget)?);
                }
            }
            if !stays_closed {
                self.latest[variable] = linear;
            }
        }
        Ok(finding)
    }

    /// False for a line such as X = X, which is true but says less than the one it would replace.
    fn is_usable(&mut self, variable: State, right: &Linear) -> Parsed<bool> {
        if !right.terms.values().any(Regex::nullable) {
            return Ok(true);
        }
        let mut system = self.latest.clone();
        system[variable] = right.clone();
        let [before, after] =
            [&self.latest, &system].map(|system| least_solution(system, self.task.convention, &mut self.budget));
        Ok(word_only_in(&before?[variable], &after?[variable], &mut self.budget)?.is_none())
    }

    /// Names a wrong use of Arden's rule on the variable's last line.
    fn misuse(&mut self, variable: State, claim: &Regex, is_false: bool) -> Parsed<Option<String>> {
        let (convention, style) = (self.task.convention, self.style);
        let Some((mut rest, looping)) = self.previous[variable]
            .clone()
            .and_then(|previous| Some((previous.clone(), previous.terms.get(&variable)?.clone())))
        else {
            return Ok(None);
        };
        rest.terms.remove(&variable);
        let [before, after] = convention.attach(looping.clone().star(), variables::right_side(&rest, convention));
        let drops_itself = !claim.symbols().iter().any(|&symbol| variable_number(symbol) == Some(variable));
        let is_by_the_rule = self.same_formally(claim, &Regex::concat([before.clone(), after.clone()]))?;
        if looping.nullable() && drops_itself && (is_false || is_by_the_rule) {
            return Ok(Some(format!(
                "Arden's rule has the side condition that the loop must not hold the empty word, and {} does hold it. Such an equation has many solutions.",
                code(style.regex(&looping))
            )));
        }
        let is_turned_round =
            is_false && !is_by_the_rule && self.same_formally(claim, &Regex::concat([after, before]))?;
        Ok(is_turned_round
            .then(|| format!("the star is on the wrong side: in this convention, {}.", rule(convention, style))))
    }

    fn follows(&mut self, left: &Regex, right: &Regex) -> Parsed<bool> {
        for model in &self.beliefs {
            if against(
                &evaluate(left, model, &mut self.budget)?,
                &evaluate(right, model, &mut self.budget)?,
                "",
                self.style,
                &mut self.budget,
            )?
            .is_none()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Equal whatever the variables stand for, leaving aside those with no words.
    fn same_formally(&mut self, left: &Regex, right: &Regex) -> Parsed<bool> {
        let pruned = |regex: &Regex| {
            regex.substitute(&|symbol| {
                variable_number(symbol).filter(|&variable| self.is_empty[variable]).map(|_| Regex::empty())
            })
        };
        Ok(expression_against(&pruned(left), &pruned(right), "", self.style, &mut self.budget)?.is_none())
    }

    fn equation_step(&self, variable: State) -> Next {
        let (task, style) = (self.task, self.style);
        let todo = format!(
            "Write the equation of {}. {}",
            code(&task.names[variable]),
            meaning_of_variables(task.convention, style)
        );
        Next::new(todo, equation(variable, &self.characteristic[variable], &task.names, task.convention, style))
    }

    fn finish(mut self, marking: &mut Marking) -> Parsed<()> {
        let Arden { convention, names, automaton, .. } = self.task;
        let goals = convention.goals(automaton);
        let needed: Vec<State> = arden::needed(&self.characteristic, &goals)
            .into_iter()
            .filter(|&variable| !self.is_empty[variable] || goals.contains(&variable))
            .collect();
        let (all_steps, _) = arden::solve(self.characteristic.clone(), &goals, *convention, &mut self.budget)?;
        let (steps_left, _) = arden::solve(self.latest.clone(), &goals, *convention, &mut self.budget)?;
        let solving = steps_left.first().map(|step| {
            let name = code(&names[step.variable]);
            let todo = match step.reason {
                Reason::ArdensRule => format!(
                    "{name} stands on both sides of its own equation, so use Arden's rule: {}.",
                    rule(*convention, self.style)
                ),
                Reason::Substituted(other) => {
                    format!("Substitute {} into the equation of {name}, and collect the terms.", code(&names[other]))
                }
            };
            Next::new(todo, equation(step.variable, &step.right, names, *convention, self.style))
        });
        let unwritten =
            needed.iter().find(|&&variable| !self.has_equation[variable]).map(|&variable| self.equation_step(variable));
        let nothing_accepts = (goals.is_empty() && marking.findings.is_empty())
            .then(|| Next::new("No state accepts.", format!("answer = {}", self.style.empty())));
        marking.next = unwritten.or(solving).or(nothing_accepts);

        // Solving counts only as far as the equations that it solves were written.
        let share = |holds: &dyn Fn(State) -> bool| {
            needed.iter().filter(|&&variable| holds(variable)).count() as f64 / needed.len().max(1) as f64
        };
        let attempted = share(&|variable| {
            self.has_equation[variable] || self.first[variable].as_ref().is_some_and(|first| !first.terms.is_empty())
        });
        let slips = marking.findings.iter().filter(|(_, finding)| !finding.counts()).count() as f64
            - (attempted - share(&|variable| self.has_equation[variable])) * needed.len() as f64;
        let solved = (all_steps.len().saturating_sub(steps_left.len()) as f64 - slips.max(0.0)).max(0.0);
        (marking.done, marking.total) = (
            share(&|variable| self.has_equation[variable]) * needed.len() as f64 + solved * attempted,
            (needed.len() + all_steps.len()) as f64,
        );
        for variable in (0..names.len()).filter(|&variable| self.first[variable].is_some()) {
            marking.board.line(Text::formula(equation(
                variable,
                &self.latest[variable],
                names,
                *convention,
                self.style,
            )));
        }
        if !marking.board.is_empty() {
            marking.board.gap().say(Text::faint(format!(
                "Your latest equation for each variable. Arden's rule: {}.",
                rule(*convention, self.style)
            )));
        }
        self.remarks.truncate(3);
        marking.remarks = self.remarks;
        Ok(())
    }
}

fn is_closed(regex: &Regex) -> bool {
    regex.symbols().iter().all(|&symbol| variable_number(symbol).is_none())
}

fn evaluate(regex: &Regex, model: &Model, budget: &mut Budget) -> Parsed<Automaton> {
    Ok(substitute(&compile(&simplify::simplify(regex), budget)?, |symbol| model.get(variable_number(symbol)?), budget)?)
}

impl Method for Arden {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let goals: Vec<String> =
            self.convention.goals(&self.automaton).into_iter().map(|goal| code(&self.names[goal])).collect();
        let meaning =
            if self.convention == Convention::Outgoing { "accepted from its state" } else { "that lead to its state" };
        Page::of(format!(
            "Each variable is the words {meaning}. Write the equations, then solve for {}: {}.",
            show::and_list(&goals),
            rule(self.convention, style)
        ))
    }

    fn starter(&self) -> String {
        let example = if self.convention == Convention::Outgoing { "X = aX + bY + eps" } else { "X = eps + Xa + Yb" };
        format!(
            "# as in {example}\n{}\n# then one step on each line",
            self.names.iter().map(|name| format!("{name} = ?")).collect::<Vec<_>>().join("\n")
        )
    }

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking) = (Sheet { text, reading: &self.reading }, Marking::default());
        let mut marker = Marker::new(self, sheet, style)?;
        for line in sheet.lines() {
            marking.record(sheet.span(line), marker.line(line))?;
        }
        marker.finish(&mut marking)?;
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        let mut page = show::automaton(&self.automaton, style, &Default::default());
        if self.automaton.states().any(|state| self.automaton.name(state) != self.names[state]) {
            page.say(format!("The variables, in the table's order: {}.", code(self.names.join(", "))));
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
        let (system, goals) = (self.convention.equations(&self.automaton), self.convention.goals(&self.automaton));
        let (steps, _) = arden::solve(system.clone(), &goals, self.convention, &mut Budget::full())?;
        let lines = system.iter().enumerate().chain(steps.iter().map(|step| (step.variable, &step.right)));
        Ok(lines
            .map(|(variable, right)| equation(variable, right, &self.names, self.convention, style))
            .collect::<Vec<_>>()
            .join("\n"))
    }
}
