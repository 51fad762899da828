//! A grammar's variables in groups that lead to each other. Quadratic.

use super::{Grammar, Variable};
use crate::theory::budget::{Budget, Limited};

/// The groups that the start leads to. Each comes after all that it leads to, so the start's is last.
pub fn components(grammar: &Grammar, budget: &mut Budget) -> Limited<Vec<Vec<Variable>>> {
    let rules_of = grammar.rules_by_variable();
    let count = grammar.variables.len();
    budget.spend(count.saturating_mul(count))?;
    let mut leads_to = vec![vec![false; count]; count];
    for (source, reached) in leads_to.iter_mut().enumerate() {
        let mut todo = vec![source];
        while let Some(variable) = todo.pop() {
            budget.spend(2)?;
            if !std::mem::replace(&mut reached[variable], true) {
                todo.extend(rules_of[variable].iter().flat_map(|rule| rule.variables()));
            }
        }
    }
    let mut components: Vec<Vec<Variable>> = Vec::new();
    for variable in (0..count).filter(|&variable| leads_to[0][variable]) {
        let is_own = |group: &&mut Vec<Variable>| {
            leads_to[variable][group[0]] && leads_to[group[0]][variable]
        };
        match components.iter_mut().find(is_own) {
            Some(group) => group.push(variable),
            None => components.push(vec![variable]),
        }
    }
    components.sort_by_cached_key(|group| {
        leads_to[group[0]]
            .iter()
            .filter(|&&reached| reached)
            .count()
    });
    Ok(components)
}
