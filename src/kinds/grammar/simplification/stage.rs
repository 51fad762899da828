//! The stages as the student meets them: their headings, and what to do in each.

use crate::document::{and_list, code};
use crate::notation::style::Style;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::simplify::{Stage, ending_rules, nullable, reachable};

pub const ALL: [Stage; 4] = [
    Stage::Generating,
    Stage::Reachable,
    Stage::NoEpsilon,
    Stage::NoUnit,
];

/// In a pack and in an answer.
pub fn name(stage: Stage) -> &'static str {
    match stage {
        Stage::Generating => "generating",
        Stage::Reachable => "reachable",
        Stage::NoEpsilon => "no-epsilon",
        Stage::NoUnit => "no-unit",
    }
}

pub fn has_work(stage: Stage, grammar: &Grammar) -> bool {
    stage.faults(grammar).iter().any(Option::is_some)
}

pub fn instructions(stage: Stage, grammar: &Grammar, style: Style) -> String {
    match stage {
        Stage::Generating => {
            let endings = ending_rules(grammar);
            let generating = list_variables(grammar, endings.iter().map(Option::is_some));
            format!(
                "Find the variables that derive some word ({generating}). \
                 Drop every rule that mentions another."
            )
        }
        Stage::Reachable => format!(
            "Find the variables that the start leads to ({}). Drop the rules of the others.",
            list_variables(grammar, reachable(grammar))
        ),
        Stage::NoEpsilon => format!(
            "Find the variables that derive {} ({}). \
             Copy each rule with every choice of them left out, then drop the empty rules.",
            style.epsilon(),
            list_variables(grammar, nullable(grammar))
        ),
        Stage::NoUnit => "For each variable, find those that unit rules lead to, \
                          and give it their other rules. Then drop the unit rules."
            .to_owned(),
    }
}

/// `listed` has a flag for each variable.
fn list_variables(grammar: &Grammar, listed: impl IntoIterator<Item = bool>) -> String {
    let mut names = Vec::new();
    for (name, is_listed) in grammar.variables.iter().zip(listed) {
        if is_listed {
            names.push(code(name));
        }
    }
    if names.is_empty() {
        "none".to_owned()
    } else {
        and_list(&names)
    }
}
