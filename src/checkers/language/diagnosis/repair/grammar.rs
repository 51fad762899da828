//! Repairs a regular grammar by editing its rules, each of which is an arc of a `Net`.
//!
//! A left-linear grammar is repaired as its mirror image.

use super::found::Repair;
use super::search::{MOST_EDITS, wrong_words};
use crate::checkers::language::diagnosis::case::Case;
use crate::diagnostic::Span;
use crate::document::code;
use crate::explain::convert::Form;
use crate::explain::show::Lights;
use crate::notation::grammar::{WrittenGrammar, print_rule};
use crate::notation::object::Object;
use crate::theory::budget::Budget;
use crate::theory::grammar::{Grammar, Item, Rule, Side};
use crate::theory::repair::Samples;
use crate::theory::repair::automaton::{
    Arc, BEGIN, Discipline, END, Edit, MOST_STATES, Net, Repaired,
};
use crate::theory::word::Word;

pub fn repair(case: &Case, written: &WrittenGrammar, budget: &mut Budget) -> Option<Repair> {
    let grammar = &written.grammar;
    let side = side_to_keep(case, grammar)?;
    let Repaired { edits, net } = search(case, grammar, side, budget)?;

    let shown = |arc: Arc| code(print_rule(&rule_of(&arc, side), grammar, case.style));
    let instruction = |edit: &Edit| match (edit.removed.map(shown), edit.added.map(shown)) {
        (Some(old), Some(new)) => format!("Change {old} to {new}."),
        (Some(old), None) => format!("Delete {old}."),
        (None, new) => format!("Add {}.", new.unwrap_or_default()),
    };

    let first = edits.first()?;
    let variable = first.removed.or(first.added)?.from;
    let place = match first.removed {
        Some(old) => format!("the rule {}", shown(old)),
        None => format!("the rules of {}", code(&grammar.variables[variable])),
    };
    let is_blamed = |rule: &Rule| match first.removed {
        Some(old) => arc_of(rule, side) == Some(old),
        None => rule.left == variable,
    };

    Some(Repair {
        text: Object::Grammar(rebuilt(&net, grammar, side)).print(case.style),
        cost: edits.len(),
        place,
        spans: spans_of_rules(written, is_blamed),
        lights: Lights {
            states: vec![variable],
            blames: true,
            ..Lights::default()
        },
        instructions: edits.iter().map(instruction).collect(),
    })
}

/// `None` unless the grammar is linear, and on the asked side if there is one.
fn side_to_keep(case: &Case, grammar: &Grammar) -> Option<Side> {
    match case.target.rules.form {
        Some(Form::Linear(side)) => grammar.first_rule_not(side).is_none().then_some(side),
        _ => grammar.linear_side(),
    }
}

fn search(case: &Case, grammar: &Grammar, side: Side, budget: &mut Budget) -> Option<Repaired> {
    let net = net_of(grammar, side)?;
    let mut wrong = wrong_words(case);
    let target = match side {
        Side::Right => case.target.automaton.clone(),
        Side::Left => {
            wrong = wrong.into_iter().map(Word::reversed).collect();
            case.target.automaton.reversed()
        }
    };
    let mut samples = Samples::new(&target, &case.answer.alphabet, &wrong, budget);
    net.repair(MOST_EDITS, &mut samples, &|_| true, budget)
        .ok()?
}

/// `None` if there are too many variables, or a rule is too long.
fn net_of(grammar: &Grammar, side: Side) -> Option<Net> {
    if grammar.variables.len() >= MOST_STATES {
        return None;
    }
    let to_start_variable = Arc::new(BEGIN, &[], 0)?;
    let mut arcs = vec![to_start_variable];
    for rule in &grammar.rules {
        arcs.push(arc_of(rule, side)?);
    }
    Some(Net {
        states: grammar.variables.len(),
        arcs,
        discipline: Discipline::Grammar,
    })
}

fn rebuilt(net: &Net, original: &Grammar, side: Side) -> Grammar {
    let arcs = net.arcs.iter().filter(|arc| arc.from != BEGIN);
    Grammar {
        rules: arcs.map(|arc| rule_of(arc, side)).collect(),
        ..original.clone()
    }
}

fn arc_of(rule: &Rule, side: Side) -> Option<Arc> {
    let mut word: Word = rule.terminals().collect();
    if side == Side::Left {
        word = word.reversed();
    }
    let to = rule.variables().next().unwrap_or(END);
    Arc::new(rule.left, &word, to)
}

fn rule_of(arc: &Arc, side: Side) -> Rule {
    let mut right: Vec<Item> = arc.word().iter().copied().map(Item::Terminal).collect();
    if arc.to != END {
        right.push(Item::Variable(arc.to));
    }
    if side == Side::Left {
        right.reverse();
    }
    Rule {
        left: arc.from,
        right,
    }
}

fn spans_of_rules(written: &WrittenGrammar, is_wanted: impl Fn(&Rule) -> bool) -> Vec<Span> {
    let mut spans = Vec::new();
    for (rule, span) in written.grammar.rules.iter().zip(&written.rule_spans) {
        if is_wanted(rule) {
            spans.push(span.clone());
        }
    }
    spans
}
