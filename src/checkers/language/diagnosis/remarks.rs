//! One gentle remark on an answer that is correct.

use crate::checkers::language::answer::Answer;
use crate::checkers::language::{LanguageTask, Origin};
use crate::document::code;
use crate::explain::show::count;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::convert::elimination::short_expression;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::decide::equivalence::equivalent;
use crate::theory::regex::{Regex, Shape};

pub fn on_correct(task: &LanguageTask, answer: &Answer, style: Style) -> Option<String> {
    let budget = &mut Budget::small();
    match &answer.object {
        Object::Expression(regex) if regex.size() <= 120 => idle_part(task, regex, style, budget)
            .or_else(|| {
                let others = [
                    Some(tidy(regex, budget)),
                    short_expression(&task.target, budget).ok(),
                ];
                let shortest = others
                    .into_iter()
                    .flatten()
                    .min_by_key(Regex::size)
                    .filter(|shortest| {
                        2 * shortest.size() <= regex.size() && shortest.size() + 4 <= regex.size()
                    })?;
                Some(format!(
                    "It can be said much more briefly: {}.",
                    code(style.regex(&shortest))
                ))
            }),
        Object::Expression(_) | Object::Transducer(_) => None,
        Object::Automaton(automaton) => {
            match automaton.reachable().iter().position(|reached| !reached) {
                Some(state) => Some(format!(
                    "No word reaches the state {}, so it could go.",
                    code(automaton.name(state))
                )),
                // A conversion by the book need not be minimal.
                None if automaton.is_deterministic()
                    && matches!(task.origin, Origin::Described) =>
                {
                    let fewest = minimal_dfa(automaton, budget).ok()?.state_count();
                    (fewest < automaton.state_count())
                        .then(|| format!("It can be done with {}.", count(fewest, "state")))
                }
                None => None,
            }
        }
        Object::Grammar(grammar) => {
            let automaton = answer.automaton(budget).ok()?;
            let (reachable, alive) = (automaton.reachable(), automaton.alive());
            (1..grammar.variables.len())
                .find(|&variable| !reachable[variable] || !alive[variable])
                .map(|variable| {
                    format!(
                        "No word needs the variable {}, so it could go.",
                        code(&grammar.variables[variable])
                    )
                })
        }
    }
}

fn idle_part(
    task: &LanguageTask,
    regex: &Regex,
    style: Style,
    budget: &mut Budget,
) -> Option<String> {
    for (path, parent) in regex.parts() {
        let neutral = match parent.shape() {
            Shape::Union(_) => Regex::empty(),
            Shape::Concat(_) => Regex::epsilon(),
            _ => continue,
        };
        for (index, part) in parent
            .children()
            .iter()
            .enumerate()
            .filter(|(_, part)| neutral.is_empty_sign() || part.nullable())
        {
            if equivalent(
                &compile(
                    &regex.replace_at(&[&path[..], &[index]].concat(), &neutral),
                    budget,
                )
                .ok()?,
                &task.target,
                budget,
            )
            .ok()?
            {
                return Some(format!(
                    "In {}, the part {} adds nothing.",
                    code(style.regex(&parent)),
                    code(style.regex(part))
                ));
            }
        }
    }
    None
}
