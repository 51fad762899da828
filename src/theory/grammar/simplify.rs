//! The four stages of simplifying a grammar. Variables keep their numbers; only rules come and go.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Grammar, Item, Rule, Variable};
use crate::theory::budget::{Budget, Limited};

/// For copying a rule, besides one step for each of its items.
const STEPS_PER_RULE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Drops the variables that derive no word.
    Generating,
    Reachable,
    /// Drops the ε-rules, and with them the empty word.
    NoEpsilon,
    NoUnit,
}

impl Stage {
    pub fn apply(self, grammar: &Grammar, budget: &mut Budget) -> Limited<Grammar> {
        let rules = match self {
            Self::Generating | Self::Reachable => return Ok(self.without_faulty(grammar)),
            Self::NoEpsilon => rules_without_epsilon(grammar, budget)?,
            Self::NoUnit => rules_without_units(grammar, budget)?,
        };
        Ok(with_new_rules(grammar, rules))
    }

    /// For each rule, the variable because of which this stage would not leave it.
    pub fn faults(self, grammar: &Grammar) -> Vec<Option<usize>> {
        let endings = ending_rules(grammar);
        let reachable = reachable(grammar);
        let mut used_variables = grammar.rules.iter().flat_map(Rule::variables);
        let is_start_used = used_variables.any(|variable| variable == 0);

        let fault = |rule: &Rule| match self {
            Self::Generating => rule
                .variables()
                .find(|&variable| endings[variable].is_none()),
            Self::Reachable => (!reachable[rule.left]).then_some(rule.left),
            Self::NoEpsilon => {
                // A start variable that no rule uses may keep the empty word in the language.
                let may_be_empty = rule.left == 0 && !is_start_used;
                (rule.right.is_empty() && !may_be_empty).then_some(rule.left)
            }
            Self::NoUnit => unit_target(rule),
        };
        grammar.rules.iter().map(fault).collect()
    }

    fn without_faulty(self, grammar: &Grammar) -> Grammar {
        let mut rules = Vec::new();
        for (rule, fault) in grammar.rules.iter().zip(self.faults(grammar)) {
            if fault.is_none() {
                rules.push(rule.clone());
            }
        }
        Grammar {
            variables: grammar.variables.clone(),
            rules,
        }
    }
}

/// The B of a rule `A -> B`.
fn unit_target(rule: &Rule) -> Option<Variable> {
    match rule.right[..] {
        [Item::Variable(variable)] => Some(variable),
        _ => None,
    }
}

fn rules_without_epsilon(grammar: &Grammar, budget: &mut Budget) -> Limited<Vec<Rule>> {
    let nullable = nullable(grammar);
    let mut rules = Vec::new();
    for rule in &grammar.rules {
        let left = rule.left;
        for right in ways_to_omit(&rule.right, &nullable, budget)? {
            let is_loop = right[..] == [Item::Variable(left)];
            if !right.is_empty() && !is_loop {
                rules.push(Rule { left, right });
            }
        }
    }
    Ok(rules)
}

/// The items with each choice of their nullable variables left out. Exponential in their number.
fn ways_to_omit(items: &[Item], nullable: &[bool], budget: &mut Budget) -> Limited<Vec<Vec<Item>>> {
    let mut rights = vec![Vec::new()];
    for &item in items {
        budget.spend(rights.len() * (STEPS_PER_RULE + items.len()))?;
        let without_item = match item {
            Item::Variable(variable) if nullable[variable] => rights.clone(),
            _ => Vec::new(),
        };
        for right in &mut rights {
            right.push(item);
        }
        rights.extend(without_item);
    }
    Ok(rights)
}

/// Each variable takes the other rules of every variable that its unit rules lead to.
fn rules_without_units(grammar: &Grammar, budget: &mut Budget) -> Limited<Vec<Rule>> {
    let rules_of = grammar.rules_by_variable();
    let mut rules = Vec::new();
    for left in 0..grammar.variables.len() {
        let mut reached = vec![left];
        let mut visited = 0;
        while let Some(&variable) = reached.get(visited) {
            visited += 1;
            for rule in &rules_of[variable] {
                budget.spend(STEPS_PER_RULE + reached.len() + rule.right.len())?;
                match unit_target(rule) {
                    Some(next) if reached.contains(&next) => {}
                    Some(next) => reached.push(next),
                    None => rules.push(Rule {
                        left,
                        right: rule.right.clone(),
                    }),
                }
            }
        }
    }
    Ok(rules)
}

/// The grammar with these rules for its own, less the repeats and those that the change made dead.
fn with_new_rules(grammar: &Grammar, mut rules: Vec<Rule>) -> Grammar {
    let mut seen = FxHashSet::default();
    rules.retain(|rule| seen.insert(rule.clone()));
    let mut result = Grammar {
        variables: grammar.variables.clone(),
        rules,
    };

    // A variable whose only word was ε is left with nothing, and takes its uses with it. One that
    // never had a word is left to `Stage::Generating`.
    let before = ending_rules(grammar);
    let after = ending_rules(&result);
    let is_emptied = |variable: Variable| before[variable].is_some() && after[variable].is_none();
    result
        .rules
        .retain(|rule| !is_emptied(rule.left) && !rule.variables().any(is_emptied));
    result
}

pub fn useful(grammar: &Grammar) -> Grammar {
    // In this order, since dropping the rules that derive no word can cut other variables off.
    let generating = Stage::Generating.without_faulty(grammar);
    Stage::Reachable.without_faulty(&generating)
}

/// With a new start variable, which also derives the empty word.
pub fn with_empty_word(grammar: &Grammar) -> Grammar {
    let shifted = |item: &Item| match *item {
        Item::Variable(variable) => Item::Variable(variable + 1),
        terminal => terminal,
    };
    let mut rules = vec![
        Rule {
            left: 0,
            right: Vec::new(),
        },
        Rule {
            left: 0,
            right: vec![Item::Variable(1)],
        },
    ];
    for rule in &grammar.rules {
        rules.push(Rule {
            left: rule.left + 1,
            right: rule.right.iter().map(shifted).collect(),
        });
    }

    let mut variables = vec!["<start>".to_owned()];
    variables.extend_from_slice(&grammar.variables);
    Grammar { variables, rules }
}

/// For each variable that derives a word, the first rule of a shallowest such derivation.
pub fn ending_rules(grammar: &Grammar) -> Vec<Option<usize>> {
    first_rules_to_finish(grammar, |_| true)
}

pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    let has_no_terminal = |rule: &Rule| rule.terminals().next().is_none();
    let endings = first_rules_to_finish(grammar, has_no_terminal);
    endings.iter().map(Option::is_some).collect()
}

/// Linear: each rule counts down its variables as they are finished.
fn first_rules_to_finish(
    grammar: &Grammar,
    is_usable: impl Fn(&Rule) -> bool,
) -> Vec<Option<usize>> {
    let mut unfinished = vec![0_usize; grammar.rules.len()];
    let mut users = vec![Vec::new(); grammar.variables.len()];
    // A queue, so that shallower derivations finish first.
    let mut ready = VecDeque::new();
    for (number, rule) in grammar.rules.iter().enumerate() {
        if !is_usable(rule) {
            continue;
        }
        for variable in rule.variables() {
            unfinished[number] += 1;
            users[variable].push(number);
        }
        if unfinished[number] == 0 {
            ready.push_back(number);
        }
    }

    let mut first_rules = vec![None; grammar.variables.len()];
    while let Some(rule) = ready.pop_front() {
        let variable = grammar.rules[rule].left;
        if first_rules[variable].is_some() {
            continue;
        }
        first_rules[variable] = Some(rule);
        for &user in &users[variable] {
            unfinished[user] -= 1;
            if unfinished[user] == 0 {
                ready.push_back(user);
            }
        }
    }
    first_rules
}

pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let rules_of = grammar.rules_by_variable();
    let mut seen = vec![false; grammar.variables.len()];
    let mut todo = vec![0];
    while let Some(variable) = todo.pop() {
        if !seen[variable] {
            seen[variable] = true;
            todo.extend(rules_of[variable].iter().flat_map(|rule| rule.variables()));
        }
    }
    seen
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{derived, grammars};

    #[test]
    fn each_stage_keeps_the_language_and_leaves_none_of_its_faults() {
        let stages = [
            Stage::Generating,
            Stage::Reachable,
            Stage::NoEpsilon,
            Stage::NoUnit,
        ];
        for_all(grammars(), |grammar| {
            for stage in stages {
                let mut wanted = derived(&grammar);
                if stage == Stage::NoEpsilon {
                    wanted.retain(|word| !word.is_empty());
                }
                let result = stage.apply(&grammar, &mut Budget::full()).unwrap();
                assert_eq!(derived(&result), wanted, "{stage:?}");

                let faults = stage.faults(&result);
                assert!(faults.iter().all(Option::is_none), "{stage:?}");
            }
        });
    }
}
