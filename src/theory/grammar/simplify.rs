//! The four stages of simplifying a grammar. Variables keep their numbers; only rules come and go.

use rustc_hash::FxHashSet;

use super::{Grammar, Item, Rule};
use crate::theory::budget::{Budget, Limited};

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
        let mut rules = Vec::new();
        match self {
            Self::Generating | Self::Reachable => return Ok(self.without_faulty(grammar)),
            Self::NoEpsilon => {
                let nullable = nullable(grammar);
                for rule in &grammar.rules {
                    let mut rights = vec![Vec::new()];
                    for item in &rule.right {
                        budget.spend(rights.len() * (40 + rule.right.len()))?;
                        let without = if item.variable().is_some_and(|variable| nullable[variable])
                        {
                            rights.clone()
                        } else {
                            Vec::new()
                        };
                        rights.iter_mut().for_each(|right| right.push(*item));
                        rights.extend(without);
                    }
                    rules.extend(
                        rights
                            .into_iter()
                            .filter(|right| {
                                !right.is_empty() && right[..] != [Item::Variable(rule.left)]
                            })
                            .map(|right| Rule {
                                left: rule.left,
                                right,
                            }),
                    );
                }
            }
            Self::NoUnit => {
                let grouped = grammar.rules_by_variable();
                for left in 0..grammar.variables.len() {
                    let mut reached = vec![left];
                    for index in 0.. {
                        let Some(&variable) = reached.get(index) else {
                            break;
                        };
                        for rule in &grouped[variable] {
                            budget.spend(40 + reached.len() + rule.right.len())?;
                            match rule.right[..] {
                                [Item::Variable(next)] => {
                                    reached.extend((!reached.contains(&next)).then_some(next))
                                }
                                _ => rules.push(Rule {
                                    left,
                                    right: rule.right.clone(),
                                }),
                            }
                        }
                    }
                }
            }
        }
        let mut seen = FxHashSet::default();
        rules.retain(|rule| seen.insert(rule.clone()));
        // A variable whose only word was ε is left with nothing, and takes its uses with it.
        let (before, result) = (
            ending_rules(grammar),
            Grammar {
                rules,
                ..grammar.clone()
            },
        );
        let after = ending_rules(&result);
        Ok(keeping(&result, |rule| {
            rule.variables()
                .chain([rule.left])
                .all(|variable| after[variable].is_some() || before[variable].is_none())
        }))
    }

    /// For each rule, the variable because of which this stage would not leave it.
    pub fn faults(self, grammar: &Grammar) -> Vec<Option<usize>> {
        let (endings, reachable) = (ending_rules(grammar), reachable(grammar));
        let is_start_used = grammar
            .rules
            .iter()
            .any(|rule| rule.variables().any(|variable| variable == 0));
        let fault = |rule: &Rule| match self {
            Self::Generating => rule
                .variables()
                .find(|&variable| endings[variable].is_none()),
            Self::Reachable => (!reachable[rule.left]).then_some(rule.left),
            Self::NoEpsilon => {
                (rule.right.is_empty() && (rule.left != 0 || is_start_used)).then_some(rule.left)
            }
            Self::NoUnit => {
                if let [Item::Variable(variable)] = rule.right[..] {
                    Some(variable)
                } else {
                    None
                }
            }
        };
        grammar.rules.iter().map(fault).collect()
    }

    fn without_faulty(self, grammar: &Grammar) -> Grammar {
        let mut faults = self.faults(grammar).into_iter();
        keeping(grammar, |_| faults.next().flatten().is_none())
    }
}

pub fn useful(grammar: &Grammar) -> Grammar {
    Stage::Reachable.without_faulty(&Stage::Generating.without_faulty(grammar))
}

/// With a new start variable, which also derives the empty word.
pub fn with_empty_word(grammar: &Grammar) -> Grammar {
    let shifted = |item: &Item| {
        item.variable()
            .map_or(*item, |variable| Item::Variable(variable + 1))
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
    Grammar {
        variables: [&["<start>".to_owned()], &grammar.variables[..]].concat(),
        rules,
    }
}

fn keeping(grammar: &Grammar, mut keep: impl FnMut(&Rule) -> bool) -> Grammar {
    Grammar {
        variables: grammar.variables.clone(),
        rules: grammar
            .rules
            .iter()
            .filter(|rule| keep(rule))
            .cloned()
            .collect(),
    }
}

/// For each variable that derives a word, a rule that is the first step of a shallowest such derivation.
pub fn ending_rules(grammar: &Grammar) -> Vec<Option<usize>> {
    first_rules_to_finish(grammar, |_| true)
}

pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    first_rules_to_finish(grammar, |rule| rule.terminals().next().is_none())
        .iter()
        .map(Option::is_some)
        .collect()
}

/// Linear: each rule counts down its variables as they are finished.
fn first_rules_to_finish(
    grammar: &Grammar,
    is_usable: impl Fn(&Rule) -> bool,
) -> Vec<Option<usize>> {
    let mut waiting: Vec<usize> = grammar
        .rules
        .iter()
        .map(|rule| rule.variables().count() + usize::from(!is_usable(rule)))
        .collect();
    let mut uses = vec![Vec::new(); grammar.variables.len()];
    grammar.rules.iter().enumerate().for_each(|(number, rule)| {
        rule.variables()
            .for_each(|variable| uses[variable].push(number))
    });
    let mut ready: std::collections::VecDeque<usize> = (0..waiting.len())
        .filter(|&rule| waiting[rule] == 0)
        .collect();
    let mut found = vec![None; grammar.variables.len()];
    while let Some(rule) = ready.pop_front() {
        let variable = grammar.rules[rule].left;
        found[variable].get_or_insert(rule);
        for user in std::mem::take(&mut uses[variable]) {
            waiting[user] -= 1;
            ready.extend((waiting[user] == 0).then_some(user));
        }
    }
    found
}

pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let (grouped, mut seen, mut todo) = (
        grammar.rules_by_variable(),
        vec![false; grammar.variables.len()],
        vec![0],
    );
    while let Some(variable) = todo.pop() {
        if !std::mem::replace(&mut seen[variable], true) {
            todo.extend(grouped[variable].iter().flat_map(|rule| rule.variables()));
        }
    }
    seen
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn each_stage_keeps_the_language_and_leaves_none_of_its_faults(grammar in grammars()) {
            for stage in [Stage::Generating, Stage::Reachable, Stage::NoEpsilon, Stage::NoUnit] {
                let result = stage.apply(&grammar, &mut Budget::full()).unwrap();
                let mut wanted = derived(&grammar);
                wanted.retain(|word| stage != Stage::NoEpsilon || !word.is_empty());
                assert_eq!(derived(&result), wanted, "{stage:?}");
                assert!(stage.faults(&result).iter().all(Option::is_none), "{stage:?}");
            }
        }
    }
}
