//! An automaton's equations, solved by substitution and Arden's rule.
//!
//! Outgoing: X is what is accepted from a state, and X = AX + B gives X = A*B. Incoming: X is what
//! leads to a state, and X = B + XA gives X = BA*. The rule needs ε ∉ A, so the automaton must have
//! no ε-moves. The result can be exponentially long.

use std::collections::BTreeMap;

use super::elimination::MAX_RESULT_SIZE;
use super::tidy::tidy;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::regex::Regex;
use crate::theory::regex::simplify::{concat, star, union};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    #[default]
    Outgoing,
    Incoming,
}

/// The right side of an equation: a coefficient for each variable, and a constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear {
    pub terms: BTreeMap<State, Regex>,
    pub constant: Regex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    ArdensRule,
    Substituted(State),
}

#[derive(Clone)]
pub struct Step {
    pub variable: State,
    pub right: Linear,
    pub reason: Reason,
}

impl Convention {
    /// A coefficient joined to what it multiplies, on this convention's side.
    pub fn attach(self, coefficient: Regex, to: Regex) -> [Regex; 2] {
        match self {
            Self::Outgoing => [coefficient, to],
            Self::Incoming => [to, coefficient],
        }
    }

    /// The variables whose union is the automaton's language.
    pub fn goals(self, automaton: &Automaton) -> Vec<State> {
        match self {
            Self::Outgoing => automaton.starts().to_vec(),
            Self::Incoming => automaton.accepting_states(),
        }
    }

    pub fn equations(self, automaton: &Automaton) -> Vec<Linear> {
        let constant = |state| match self {
            Self::Outgoing if automaton.is_accepting(state) => Regex::epsilon(),
            Self::Incoming if automaton.is_start(state) => Regex::epsilon(),
            _ => Regex::empty(),
        };
        let mut equations: Vec<Linear> = automaton
            .states()
            .map(|state| Linear {
                terms: BTreeMap::new(),
                constant: constant(state),
            })
            .collect();
        for ((from, to), labels) in automaton.edges() {
            let (owner, variable) = if self == Self::Outgoing {
                (from, to)
            } else {
                (to, from)
            };
            let symbols = labels
                .iter()
                .map(|label| label.map_or_else(Regex::epsilon, Regex::symbol));
            equations[owner]
                .terms
                .insert(variable, Regex::union(symbols));
        }
        equations
    }
}

impl Linear {
    /// The variable's own term removed by Arden's rule.
    pub fn solved_for(&self, variable: State, convention: Convention) -> Self {
        let mut rest = self.clone();
        let repeated = star(rest.terms.remove(&variable).unwrap_or_else(Regex::empty));
        rest.times(&repeated, convention)
    }

    pub fn substituting(&self, variable: State, value: &Linear, convention: Convention) -> Self {
        let mut result = self.clone();
        if let Some(coefficient) = result.terms.remove(&variable) {
            result.add(value.times(&coefficient, convention));
        }
        result
    }

    pub fn times(&self, coefficient: &Regex, convention: Convention) -> Self {
        self.map(|part| concat(convention.attach(coefficient.clone(), part.clone())))
    }

    pub fn add(&mut self, other: Linear) {
        for (variable, term) in other.terms {
            let old = self.terms.remove(&variable).unwrap_or_else(Regex::empty);
            self.terms.insert(variable, union([old, term]));
        }
        self.constant = union([self.constant.clone(), other.constant]);
    }

    pub fn size(&self) -> usize {
        self.terms
            .values()
            .map(|term| term.size() + 1)
            .fold(self.constant.size(), usize::saturating_add)
    }

    fn map(&self, mut change: impl FnMut(&Regex) -> Regex) -> Self {
        let terms = self
            .terms
            .iter()
            .map(|(&variable, term)| (variable, change(term)))
            .filter(|(_, term)| !term.is_empty_sign())
            .collect();
        Self {
            terms,
            constant: change(&self.constant),
        }
    }
}

/// The steps from any true system whose loops do not hold ε, until each goal has no variables.
pub fn solve(
    mut system: Vec<Linear>,
    goals: &[State],
    convention: Convention,
    budget: &mut Budget,
) -> Limited<(Vec<Step>, Regex)> {
    let mut steps = Vec::new();
    let mut open = needed(&system, goals);
    let mut record =
        |system: &mut Vec<Linear>, variable: State, right: Linear, reason, budget: &mut Budget| {
            budget.spend(300 + 4 * right.size())?;
            for part in right.terms.values().chain([&right.constant]) {
                part.clone().within(MAX_RESULT_SIZE)?;
            }
            let few = system.len() <= 12;
            system[variable] = if few {
                right.map(|part| {
                    budget
                        .attempt(150_000, |share| Ok(tidy(part, share)))
                        .unwrap_or_else(|| part.clone())
                })
            } else {
                right
            };
            steps.push(Step {
                variable,
                right: system[variable].clone(),
                reason,
            });
            Ok(())
        };
    let mut is_goal = vec![false; system.len()];
    goals.iter().for_each(|&goal| is_goal[goal] = true);
    let mut solved_goals: Vec<State> = Vec::new();
    while !open.is_empty() {
        budget.spend(2 * open.len())?;
        let cost = |&index: &usize| {
            (
                is_goal[open[index]],
                system[open[index]]
                    .terms
                    .keys()
                    .filter(|&&other| other != open[index])
                    .count(),
            )
        };
        let variable = open.remove((0..open.len()).rev().min_by_key(cost).unwrap_or(0));
        if system[variable].terms.contains_key(&variable) {
            let right = system[variable].solved_for(variable, convention);
            record(&mut system, variable, right, Reason::ArdensRule, budget)?;
        }
        for &other in &open {
            if system[other].terms.contains_key(&variable) {
                let right = system[other].substituting(variable, &system[variable], convention);
                record(
                    &mut system,
                    other,
                    right,
                    Reason::Substituted(variable),
                    budget,
                )?;
            }
        }
        if is_goal[variable] {
            solved_goals.push(variable);
        }
    }
    // Each goal now mentions only goals solved after it.
    for &goal in solved_goals.iter().rev() {
        while let Some(&variable) = system[goal].terms.keys().next() {
            let right = system[goal].substituting(variable, &system[variable], convention);
            record(
                &mut system,
                goal,
                right,
                Reason::Substituted(variable),
                budget,
            )?;
        }
    }
    let result =
        union(goals.iter().map(|&goal| system[goal].constant.clone())).within(MAX_RESULT_SIZE)?;
    Ok((steps, tidy(&result, budget)))
}

/// How many steps `solve` takes. That depends only on which variables each equation mentions.
pub fn steps_to_solve(system: &[Linear], goals: &[State], budget: &mut Budget) -> Limited<usize> {
    let bare = |right: &Linear| Linear {
        terms: right
            .terms
            .keys()
            .map(|&variable| (variable, Regex::epsilon()))
            .collect(),
        constant: Regex::empty(),
    };
    Ok(solve(
        system.iter().map(bare).collect(),
        goals,
        Convention::default(),
        budget,
    )?
    .0
    .len())
}

/// The variables that the goals depend on, in order.
pub fn needed(system: &[Linear], goals: &[State]) -> Vec<State> {
    let mut seen = vec![false; system.len()];
    let mut todo = goals.to_vec();
    while let Some(variable) = todo.pop() {
        if !std::mem::replace(&mut seen[variable], true) {
            todo.extend(system[variable].terms.keys());
        }
    }
    (0..system.len())
        .filter(|&variable| seen[variable])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::convert::remove_epsilon::plain_nfa;

    properties! {
        fn both_conventions_keep_the_language(automaton in automata()) {
            for convention in [Convention::Outgoing, Convention::Incoming] {
                let budget = &mut Budget::full();
                let plain = plain_nfa(&automaton, budget).unwrap();
                let (_, result) = solve(convention.equations(&plain), &convention.goals(&plain), convention, budget).unwrap();
                assert_eq!(matched(&result), accepted(&automaton));
            }
        }
    }
}
