//! Marks the equations one by one, and measures how far the sound ones take the solving.

use super::belief::{Belief, evaluate, mentioned};
use crate::checkers::stepwise::lines::{against, same_language};
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, code};
use crate::explain::arden::{equation, meaning_of_variables, rule};
use crate::notation::reading::variable_number;
use crate::notation::style::Style;
use crate::notation::variables::{self, linear_form};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, MAX_EXPRESSION_SIZE};
use crate::theory::convert::arden::{self, Convention, Linear, Reason};
use crate::theory::convert::substitution::least_solution;
use crate::theory::decide::equivalence::word_only_in;
use crate::theory::regex::Regex;

/// Two for each wrong line. After so many mistakes no more lines are excused as follow-ons.
const MOST_BELIEFS: usize = 12;
const MOST_REMARKS: usize = 3;

pub struct Marker<'a> {
    automaton: &'a Automaton,
    convention: Convention,
    names: &'a [String],
    style: Style,
    budget: Budget,
    goals: Vec<State>,
    characteristic: Vec<Linear>,
    /// The true language of each variable.
    truth: Vec<Automaton>,
    beliefs: Vec<Belief>,
    written: Vec<Written>,
    /// The latest usable right side of each variable; at first, its characteristic one.
    latest: Vec<Linear>,
    /// A line `answer = …` without variables has been written.
    has_answer: bool,
    solving: Solving,
    remarks: Vec<String>,
}

/// What the student has written for one variable.
#[derive(Clone, Default)]
struct Written {
    has_equation: bool,
    /// The first usable right side.
    first: Option<Linear>,
    /// The right side on its last line, usable or not.
    previous: Option<Linear>,
    /// The same as it was written, and whether it was true.
    last_side: Option<Regex>,
    is_last_false: bool,
}

/// In steps of the usual solution.
struct Solving {
    all: usize,
    left: usize,
    earned: usize,
    /// The right sides that were not true. Writing one again is no work.
    false_sides: Vec<Regex>,
}

impl<'a> Marker<'a> {
    pub fn new(
        automaton: &'a Automaton,
        convention: Convention,
        names: &'a [String],
        style: Style,
    ) -> Parsed<Self> {
        let mut budget = Budget::full();
        let characteristic = convention.equations(automaton);
        let goals = convention.goals(automaton);
        let steps = arden::steps_to_solve(&characteristic, &goals, &mut budget)?;
        Ok(Self {
            automaton,
            convention,
            names,
            style,
            goals,
            truth: least_solution(&characteristic, convention, &mut budget)?,
            budget,
            latest: characteristic.clone(),
            characteristic,
            beliefs: Vec::new(),
            written: vec![Written::default(); names.len()],
            has_answer: false,
            solving: Solving {
                all: steps,
                left: steps,
                earned: 0,
                false_sides: Vec::new(),
            },
            remarks: Vec::new(),
        })
    }

    /// A claim about the automaton's whole language.
    pub fn answer(&mut self, claim: &Regex) -> Parsed<Finding> {
        let value = evaluate(claim, &self.truth, &mut self.budget)?;
        let finding = match against(
            &value,
            self.automaton,
            "the accepted words",
            self.style,
            &mut self.budget,
        )? {
            None => Finding::RIGHT,
            Some(_) if self.answer_follows(claim)? => Finding::FollowOn,
            Some(mistake) => Finding::Wrong(mistake),
        };
        self.has_answer |= mentioned(claim).is_empty();
        self.advance(claim, &finding)?;
        Ok(finding)
    }

    pub fn equation(&mut self, variable: State, claim: &Regex) -> Parsed<Finding> {
        let finding = self.finding(variable, claim)?;
        let linear = linear_form(claim, self.convention);
        let written = &mut self.written[variable];
        written.previous.clone_from(&linear);
        written.last_side = Some(claim.clone());
        written.is_last_false = !finding.is_right();
        if let Some(linear) = linear
            && self.is_usable(variable, &linear)?
        {
            let is_solved =
                self.written[variable].first.is_some() && self.latest[variable].terms.is_empty();
            self.written[variable]
                .first
                .get_or_insert_with(|| linear.clone());
            if !finding.is_sound() {
                self.believe(variable, &linear)?;
            }
            if !is_solved || linear.terms.is_empty() {
                self.latest[variable] = linear;
            }
        }
        self.advance(claim, &finding)?;
        Ok(finding)
    }

    fn finding(&mut self, variable: State, claim: &Regex) -> Parsed<Finding> {
        let name = &self.names[variable];
        let way = if self.convention == Convention::Outgoing {
            "accepted from"
        } else {
            "that lead to"
        };
        let subject = format!("the words {way} {}", self.automaton.name(variable));
        let value = evaluate(claim, &self.truth, &mut self.budget)?;
        let mistake = against(
            &value,
            &self.truth[variable],
            &subject,
            self.style,
            &mut self.budget,
        )?;
        let misuse = self.misuse(variable, claim, mistake.is_some())?;
        let Some(mistake) = mistake else {
            self.remarks
                .extend(misuse.map(|misuse| {
                    format!("Note on {name}: {misuse} The line happens to be true.")
                }));
            let own = variables::right_side(&self.characteristic[variable], self.convention);
            self.written[variable].has_equation |= self.same_formally(claim, &own)?;
            return Ok(Finding::RIGHT);
        };
        let is_first =
            self.written[variable].first.is_none() && !self.written[variable].has_equation;
        if misuse.is_none() && self.equation_follows(variable, claim)? {
            return Ok(Finding::FollowOn);
        }
        if is_first && !mentioned(claim).is_empty() {
            let why = format!(
                "this is not the equation of {}: with each variable's true meaning, {}",
                code(name),
                mistake.why
            );
            return Ok(Finding::Wrong(
                Mistake { why, ..mistake }.with_fix(self.equation_step(variable)),
            ));
        }
        let why = misuse.map_or(mistake.why.clone(), |misuse| {
            format!("{misuse} As written, {}", mistake.why)
        });
        Ok(Finding::Wrong(Mistake { why, ..mistake }))
    }

    /// The student may go on from their latest equations, or go back to their first.
    fn believe(&mut self, variable: State, right: &Linear) -> Parsed<()> {
        if self.beliefs.len() >= MOST_BELIEFS {
            return Ok(());
        }
        let firsts = self.written.iter().zip(&self.characteristic);
        let firsts = firsts
            .map(|(written, own)| written.first.as_ref().unwrap_or(own).clone())
            .collect();
        for mut system in [self.latest.clone(), firsts] {
            system[variable] = right.clone();
            self.beliefs
                .push(Belief::new(system, self.convention, &mut self.budget)?);
        }
        Ok(())
    }

    fn equation_follows(&mut self, variable: State, claim: &Regex) -> Parsed<bool> {
        // A variable's first equation is read off the automaton, so holding by accident does not excuse it.
        let is_step = self.written[variable].first.is_some();
        for belief in &self.beliefs {
            if belief.derives(variable, claim, &mut self.budget)?
                || (is_step
                    && belief.equates(&variables::variable(variable), claim, &mut self.budget)?)
            {
                return Ok(true);
            }
        }
        self.substitutes_a_false_side(variable, claim)
    }

    /// This also covers a false line that is not linear, such as one with its star on the wrong side.
    fn substitutes_a_false_side(&mut self, variable: State, claim: &Regex) -> Parsed<bool> {
        let Some(last) = &self.written[variable].last_side else {
            return Ok(false);
        };
        for other in mentioned(last)
            .into_iter()
            .filter(|&other| self.written[other].is_last_false)
        {
            let image = |symbol| {
                self.written[other]
                    .last_side
                    .clone()
                    .filter(|_| variable_number(symbol) == Some(other))
            };
            if same_language(
                claim,
                &last.substitute(&image).within(MAX_EXPRESSION_SIZE)?,
                &mut self.budget,
            )? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn answer_follows(&mut self, claim: &Regex) -> Parsed<bool> {
        let goals = Regex::union(self.goals.iter().copied().map(variables::variable));
        for belief in &self.beliefs {
            if belief.equates(&goals, claim, &mut self.budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A true line earns the steps that it saves. A follow-on earns one, unless it only passes a wrong value on.
    fn advance(&mut self, claim: &Regex, finding: &Finding) -> Parsed<()> {
        let left = if self.has_answer {
            0
        } else {
            arden::steps_to_solve(&self.latest, &self.goals, &mut self.budget)?
        };
        let saved = self.solving.left.saturating_sub(left);
        self.solving.left -= saved;
        if finding.is_right() {
            self.solving.earned += saved;
            return Ok(());
        }
        let mut is_work = finding.is_sound() && saved > 0;
        for old in self.solving.false_sides.iter().chain([&Regex::empty()]) {
            is_work = is_work && !same_language(claim, old, &mut self.budget)?;
        }
        self.solving.earned += usize::from(is_work);
        self.solving.false_sides.push(claim.clone());
        Ok(())
    }

    /// False for a line such as X = X, which is true but says less than the one it would replace.
    fn is_usable(&mut self, variable: State, right: &Linear) -> Parsed<bool> {
        if !right.terms.values().any(Regex::nullable) {
            return Ok(true);
        }
        let mut system = self.latest.clone();
        system[variable] = right.clone();
        let before = least_solution(&self.latest, self.convention, &mut self.budget)?;
        let after = least_solution(&system, self.convention, &mut self.budget)?;
        Ok(word_only_in(&before[variable], &after[variable], &mut self.budget)?.is_none())
    }

    /// Names a wrong use of Arden's rule on the variable's last line.
    fn misuse(&mut self, variable: State, claim: &Regex, is_false: bool) -> Parsed<Option<String>> {
        let Some(mut rest) = self.written[variable].previous.clone() else {
            return Ok(None);
        };
        let Some(looping) = rest.terms.remove(&variable) else {
            return Ok(None);
        };
        let rest = variables::right_side(&rest, self.convention);
        let [before, after] = self.convention.attach(looping.clone().star(), rest);
        let drops_itself = !mentioned(claim).contains(&variable);
        let is_by_the_rule =
            self.same_formally(claim, &Regex::concat([before.clone(), after.clone()]))?;
        if looping.nullable() && drops_itself && (is_false || is_by_the_rule) {
            return Ok(Some(format!(
                "Arden's rule has the side condition that the loop must not hold the empty word, and {} does hold it. Such an equation has many solutions.",
                code(self.style.regex(&looping))
            )));
        }
        let is_turned_round = is_false
            && !is_by_the_rule
            && self.same_formally(claim, &Regex::concat([after, before]))?;
        let rule = rule(self.convention, self.style);
        Ok(is_turned_round
            .then(|| format!("the star is on the wrong side: in this convention, {rule}.")))
    }

    fn has_no_words(&self, variable: State) -> bool {
        self.truth[variable].accepting_states().is_empty()
    }

    /// Equal whatever the variables stand for, leaving aside those with no words.
    fn same_formally(&mut self, left: &Regex, right: &Regex) -> Parsed<bool> {
        let image = |symbol| {
            variable_number(symbol)
                .filter(|&own| self.has_no_words(own))
                .map(|_| Regex::empty())
        };
        let left = left.substitute(&image);
        let right = right.substitute(&image);
        same_language(&left, &right, &mut self.budget)
    }

    fn equation_step(&self, variable: State) -> Next {
        let meaning = meaning_of_variables(self.convention, self.style);
        let todo = format!(
            "Write the equation of {}. {meaning}",
            code(&self.names[variable])
        );
        Next::new(todo, self.spelt(variable, &self.characteristic[variable]))
    }

    fn spelt(&self, variable: State, right: &Linear) -> String {
        equation(variable, right, self.names, self.convention, self.style)
    }

    fn solving_step(&mut self) -> Parsed<Option<Next>> {
        if self.has_answer {
            return Ok(None);
        }
        if self.goals.is_empty() && !self.written.iter().all(|written| written.has_equation) {
            return Ok(Some(Next::new(
                "No state accepts.",
                format!("answer = {}", self.style.empty()),
            )));
        }
        let (steps, _) = arden::solve(
            self.latest.clone(),
            &self.goals,
            self.convention,
            &mut self.budget,
        )?;
        let Some(step) = steps.first() else {
            return Ok(None);
        };
        let name = code(&self.names[step.variable]);
        let todo = match step.reason {
            Reason::ArdensRule => format!(
                "{name} stands on both sides of its own equation, so use Arden's rule: {}.",
                rule(self.convention, self.style)
            ),
            Reason::Substituted(other) => {
                format!(
                    "Substitute {} into the equation of {name}, and collect the terms.",
                    code(&self.names[other])
                )
            }
        };
        Ok(Some(Next::new(
            todo,
            self.spelt(step.variable, &step.right),
        )))
    }

    pub fn finish(mut self, marking: &mut Marking) -> Parsed<()> {
        let mut needed = arden::needed(&self.characteristic, &self.goals);
        needed.retain(|&variable| !self.has_no_words(variable) || self.goals.contains(&variable));
        marking.next = match needed
            .iter()
            .find(|&&variable| !self.written[variable].has_equation)
        {
            Some(&unwritten) => Some(self.equation_step(unwritten)),
            None => self.solving_step()?,
        };
        self.give_credit(&needed, marking);
        marking.board = self.board();
        self.remarks.truncate(MOST_REMARKS);
        marking.remarks = self.remarks;
        Ok(())
    }

    /// Solving is at least half of the work, and counts only as far as the equations that it solves were written.
    fn give_credit(&self, needed: &[State], marking: &mut Marking) {
        let written = || needed.iter().map(|&variable| &self.written[variable]);
        let right = written().filter(|written| written.has_equation).count();
        let has_terms = |written: &Written| {
            written
                .first
                .as_ref()
                .is_some_and(|first| !first.terms.is_empty())
        };
        let attempted = written()
            .filter(|written| written.has_equation || has_terms(written))
            .count();
        let footing = attempted.min(2 * right) as f64 / needed.len().max(1) as f64;
        let Solving { all, earned, .. } = self.solving;
        let of_solving = if all == 0 { 0 } else { all.max(needed.len()) };
        marking.credit.need(needed.len() + of_solving);
        marking.credit.earn(
            right as f64 + footing * (of_solving * earned) as f64 / all.max(1) as f64,
            Worth::Work,
        );
    }

    fn board(&self) -> Page {
        let mut board = Page::default();
        for variable in
            (0..self.names.len()).filter(|&variable| self.written[variable].first.is_some())
        {
            board.line(Text::formula(self.spelt(variable, &self.latest[variable])));
        }
        if !board.is_empty() {
            let rule = rule(self.convention, self.style);
            board.gap().say(Text::faint(format!(
                "Your latest equation for each variable. Arden's rule: {rule}."
            )));
        }
        board
    }
}
