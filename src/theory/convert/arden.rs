//! An automaton's equations, solved by substitution and Arden's rule.
//!
//! Outgoing: X is what is accepted from a state, and X = AX + B gives X = A*B. Incoming: X is what
//! leads to a state, and X = B + XA gives X = BA*. The rule needs ε ∉ A, so the automaton must have
//! no ε-moves. The result can be exponentially long.

use std::collections::BTreeMap;

use super::elimination::MAX_RESULT_SIZE;
use super::tidy::{tidy, tidy_briefly};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::regex::Regex;
use crate::theory::regex::simplify::{concat, star, union};

/// Up to this many equations, each new right side is tidied.
const FEW_EQUATIONS: usize = 12;

// What the budget is charged.
const STEPS_PER_NEW_EQUATION: usize = 300;
const STEPS_PER_SIGN: usize = 4;
const STEPS_PER_OPEN_VARIABLE: usize = 2;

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

pub struct Solution {
    pub steps: Vec<Step>,
    /// The union of the goals.
    pub result: Regex,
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
            let symbols = labels
                .iter()
                .map(|label| label.map_or_else(Regex::epsilon, Regex::symbol));
            let coefficient = Regex::union(symbols);
            match self {
                Self::Outgoing => equations[from].terms.insert(to, coefficient),
                Self::Incoming => equations[to].terms.insert(from, coefficient),
            };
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
        let mut terms = BTreeMap::new();
        for (&variable, term) in &self.terms {
            let changed = change(term);
            if !changed.is_empty_sign() {
                terms.insert(variable, changed);
            }
        }
        Self {
            terms,
            constant: change(&self.constant),
        }
    }
}

/// The steps from any true system whose loops do not hold ε, until each goal has no variables.
pub fn solve(
    system: Vec<Linear>,
    goals: &[State],
    convention: Convention,
    budget: &mut Budget,
) -> Limited<Solution> {
    let mut open = needed(&system, goals);
    let mut is_goal = vec![false; system.len()];
    for &goal in goals {
        is_goal[goal] = true;
    }
    let mut solver = Solver {
        system,
        convention,
        steps: Vec::new(),
    };

    let mut solved_goals = Vec::new();
    while let Some(place) = solver.easiest(&open, &is_goal) {
        budget.spend(STEPS_PER_OPEN_VARIABLE * open.len())?;
        let variable = open.remove(place);
        solver.eliminate(variable, &open, budget)?;
        if is_goal[variable] {
            solved_goals.push(variable);
        }
    }
    // Each goal mentions only goals that were solved after it.
    for &goal in solved_goals.iter().rev() {
        while let Some(&variable) = solver.system[goal].terms.keys().next() {
            solver.substitute(variable, goal, budget)?;
        }
    }

    let Solver { system, steps, .. } = solver;
    let languages = goals.iter().map(|&goal| system[goal].constant.clone());
    let result = tidy(&union(languages).within(MAX_RESULT_SIZE)?, budget);
    Ok(Solution { steps, result })
}

struct Solver {
    system: Vec<Linear>,
    convention: Convention,
    steps: Vec<Step>,
}

impl Solver {
    /// The place in `open` of the variable that mentions the fewest others, and of equals the last.
    /// Goals wait until the end, so that nothing else has to be substituted back into them.
    fn easiest(&self, open: &[State], is_goal: &[bool]) -> Option<usize> {
        (0..open.len()).rev().min_by_key(|&place| {
            let variable = open[place];
            let mentioned = self.system[variable].terms.keys();
            let others = mentioned.filter(|&&other| other != variable).count();
            (is_goal[variable], others)
        })
    }

    /// Takes the variable out of its own equation and out of those that are still open.
    fn eliminate(&mut self, variable: State, open: &[State], budget: &mut Budget) -> Limited<()> {
        if self.system[variable].terms.contains_key(&variable) {
            let right = self.system[variable].solved_for(variable, self.convention);
            self.record(variable, right, Reason::ArdensRule, budget)?;
        }
        for &other in open {
            if self.system[other].terms.contains_key(&variable) {
                self.substitute(variable, other, budget)?;
            }
        }
        Ok(())
    }

    fn substitute(&mut self, variable: State, into: State, budget: &mut Budget) -> Limited<()> {
        let value = &self.system[variable];
        let right = self.system[into].substituting(variable, value, self.convention);
        self.record(into, right, Reason::Substituted(variable), budget)
    }

    fn record(
        &mut self,
        variable: State,
        mut right: Linear,
        reason: Reason,
        budget: &mut Budget,
    ) -> Limited<()> {
        budget.spend(STEPS_PER_NEW_EQUATION + STEPS_PER_SIGN * right.size())?;
        for part in right.terms.values().chain([&right.constant]) {
            part.clone().within(MAX_RESULT_SIZE)?;
        }
        if self.system.len() <= FEW_EQUATIONS {
            right = right.map(|part| tidy_briefly(part, budget));
        }
        self.system[variable] = right.clone();
        self.steps.push(Step {
            variable,
            right,
            reason,
        });
        Ok(())
    }
}

/// How many steps `solve` takes. That depends only on which variables each equation mentions.
pub fn steps_to_solve(system: &[Linear], goals: &[State], budget: &mut Budget) -> Limited<usize> {
    let bare = system.iter().map(only_variables).collect();
    let solution = solve(bare, goals, Convention::default(), budget)?;
    Ok(solution.steps.len())
}

fn only_variables(right: &Linear) -> Linear {
    let variables = right.terms.keys();
    Linear {
        terms: variables
            .map(|&variable| (variable, Regex::epsilon()))
            .collect(),
        constant: Regex::empty(),
    }
}

/// The variables that the goals depend on, in order.
pub fn needed(system: &[Linear], goals: &[State]) -> Vec<State> {
    let mut seen = vec![false; system.len()];
    let mut todo = goals.to_vec();
    while let Some(variable) = todo.pop() {
        if !seen[variable] {
            seen[variable] = true;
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
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, automata, matched};
    use crate::theory::convert::remove_epsilon::plain_nfa;

    #[test]
    fn both_conventions_keep_the_language() {
        for_all(automata(), |automaton| {
            for convention in [Convention::Outgoing, Convention::Incoming] {
                let budget = &mut Budget::full();
                let plain = plain_nfa(&automaton, budget).unwrap();
                let system = convention.equations(&plain);
                let goals = convention.goals(&plain);
                let solution = solve(system, &goals, convention, budget).unwrap();
                assert_eq!(matched(&solution.result), accepted(&automaton));
            }
        });
    }
}
