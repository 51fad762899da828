//! One gentle remark on an answer that is correct.

use crate::checkers::language::answer::Answer;
use crate::checkers::language::target::{Origin, Target};
use crate::document::{code, count};
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::convert::elimination::short_expression;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::decide::equivalence::equivalent;
use crate::theory::grammar::Grammar;
use crate::theory::regex::{Regex, Shape};

/// Each part of an expression costs a comparison with the target.
const LARGEST_EXPRESSION: usize = 120;
/// A briefer expression is worth a remark if it is half the size, and smaller by this much.
const LEAST_SAVING: usize = 4;

pub fn on_correct(target: &Target, answer: &Answer, style: Style) -> Option<String> {
    let budget = &mut Budget::small();
    match &answer.object {
        Object::Expression(regex) if regex.size() <= LARGEST_EXPRESSION => {
            idle_part(target, regex, style, budget)
                .or_else(|| much_briefer(target, regex, style, budget))
        }
        Object::Expression(_) | Object::Transducer(_) => None,
        Object::Automaton(automaton) => spare_states(target, automaton, budget),
        Object::Grammar(grammar) => idle_variable(grammar, &answer.automaton(budget).ok()?),
    }
}

fn idle_part(target: &Target, regex: &Regex, style: Style, budget: &mut Budget) -> Option<String> {
    for parent in regex.parts() {
        let neutral = match parent.regex.shape() {
            Shape::Union(_) => Regex::empty(),
            Shape::Concat(_) => Regex::epsilon(),
            _ => continue,
        };
        for (index, part) in parent.regex.children().iter().enumerate() {
            // Any alternative is tried, but of the factors only those that may be empty.
            if neutral.is_epsilon() && !part.nullable() {
                continue;
            }
            let path = [&parent.path[..], &[index]].concat();
            let without = compile(&regex.replace_at(&path, &neutral), budget).ok()?;
            if equivalent(&without, &target.automaton, budget).ok()? {
                return Some(format!(
                    "In {}, the part {} adds nothing.",
                    code(style.regex(&parent.regex)),
                    code(style.regex(part))
                ));
            }
        }
    }
    None
}

fn much_briefer(
    target: &Target,
    regex: &Regex,
    style: Style,
    budget: &mut Budget,
) -> Option<String> {
    let mut briefest = tidy(regex, budget);
    if let Ok(afresh) = short_expression(&target.automaton, budget)
        && afresh.size() < briefest.size()
    {
        briefest = afresh;
    }
    if 2 * briefest.size() > regex.size() || briefest.size() + LEAST_SAVING > regex.size() {
        return None;
    }
    let shown = code(style.regex(&briefest));
    Some(format!("It can be said much more briefly: {shown}."))
}

fn spare_states(target: &Target, automaton: &Automaton, budget: &mut Budget) -> Option<String> {
    if let Some(state) = automaton.reachable().iter().position(|reached| !reached) {
        let name = code(automaton.name(state));
        return Some(format!("No word reaches the state {name}, so it could go."));
    }
    // A conversion by the book need not be minimal.
    if !automaton.is_deterministic() || !matches!(target.origin, Origin::Described) {
        return None;
    }
    let minimal = minimal_dfa(automaton, budget).ok()?;
    let fewest = minimal.state_count();
    // A model answer may leave the dead state out, and so show one state fewer.
    let has_dead_state = (0..fewest).any(|state| minimal.is_trap(state));
    let remark = if has_dead_state {
        ", counting a dead one"
    } else {
        ""
    };
    (fewest < automaton.state_count())
        .then(|| format!("It can be done with {}{remark}.", count(fewest, "state")))
}

/// The grammar's `automaton` has a state for each variable, with the same number.
fn idle_variable(grammar: &Grammar, automaton: &Automaton) -> Option<String> {
    let reachable = automaton.reachable();
    let alive = automaton.alive();
    // Variable 0 is the start, which must stay.
    let idle = (1..grammar.variables.len()).find(|&state| !reachable[state] || !alive[state])?;
    let name = code(&grammar.variables[idle]);
    Some(format!(
        "No word needs the variable {name}, so it could go."
    ))
}
