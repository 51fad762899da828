//! A grammar's variables in groups that lead to each other. Quadratic.

use super::{Grammar, Variable};
use crate::theory::budget::{Budget, Limited};

const STEPS_PER_VISIT: usize = 2;

/// The groups that the start leads to, each in ascending order. A group comes after all that it
/// leads to, so the start's is last.
pub fn components(grammar: &Grammar, budget: &mut Budget) -> Limited<Vec<Vec<Variable>>> {
    let leads_to = reachability(grammar, budget)?;
    let lead_to_each_other =
        |one: Variable, other: Variable| leads_to[one][other] && leads_to[other][one];

    let mut groups: Vec<Vec<Variable>> = Vec::new();
    for variable in (0..leads_to.len()).filter(|&variable| leads_to[0][variable]) {
        let own_group = groups
            .iter_mut()
            .find(|group| lead_to_each_other(variable, group[0]));
        match own_group {
            Some(group) => group.push(variable),
            None => groups.push(vec![variable]),
        }
    }

    // A group reaches more variables than any other group that it leads to.
    groups.sort_by_cached_key(|group| {
        let reached = &leads_to[group[0]];
        reached.iter().filter(|&&is_reached| is_reached).count()
    });
    Ok(groups)
}

/// For each variable, whether it leads to each variable. It always leads to itself.
fn reachability(grammar: &Grammar, budget: &mut Budget) -> Limited<Vec<Vec<bool>>> {
    let rules_of = grammar.rules_by_variable();
    let count = grammar.variables.len();
    budget.spend(count.saturating_mul(count))?;

    let mut leads_to = vec![vec![false; count]; count];
    for (source, reached) in leads_to.iter_mut().enumerate() {
        let mut todo = vec![source];
        while let Some(variable) = todo.pop() {
            budget.spend(STEPS_PER_VISIT)?;
            if !reached[variable] {
                reached[variable] = true;
                todo.extend(rules_of[variable].iter().flat_map(|rule| rule.variables()));
            }
        }
    }
    Ok(leads_to)
}
