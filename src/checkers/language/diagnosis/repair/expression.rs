//! Repairs an expression by editing its parts.

use super::found::Repair;
use super::search::wrong_words;
use crate::checkers::language::diagnosis::case::Case;
use crate::checkers::language::diagnosis::slips::{Slip, SlipKind};
use crate::diagnostic::Span;
use crate::document::code;
use crate::explain::show::Lights;
use crate::notation::expression::Expression;
use crate::notation::jflap::is_jflap;
use crate::notation::style::Style;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::short_expression;
use crate::theory::regex::Regex;
use crate::theory::repair::Samples;
use crate::theory::repair::expression::{self, Alteration, Edit};

/// New parts are spelt with only the first symbols, since their number is cubic.
const SYMBOLS_IN_NEW_PARTS: usize = 3;
// An expression for the missing words is offered as a new part only if it is small.
const MOST_STATES_OF_MISSING: usize = 8;
const STEPS_FOR_MISSING: u64 = 1_000_000;
const LARGEST_MISSING: usize = 14;

pub fn repair(
    case: &Case,
    written: &Expression,
    regex: &Regex,
    slip: Option<Slip>,
    budget: &mut Budget,
) -> Option<Repair> {
    let found = best_edits(case, regex, slip, budget)?;

    let first = &found.edits[0];
    let span = span_of(first, written, case);
    let mut place = code(case.style.regex(&first.old));
    if let Some(span) = &span {
        let column = column_at(case.text, span.start);
        place += &format!(" (column {column} of your answer)");
    }

    Some(Repair {
        text: case.style.regex(&found.result),
        cost: found.cost,
        place,
        spans: span.into_iter().collect(),
        lights: Lights::default(),
        instructions: instructions(&found.edits, case.style),
    })
}

fn best_edits(
    case: &Case,
    regex: &Regex,
    slip: Option<Slip>,
    budget: &mut Budget,
) -> Option<expression::Repair> {
    let target = case.target;
    let max_size = target.rules.max_size;
    let is_allowed = |candidate: &Regex| max_size.is_none_or(|most| candidate.size() <= most);
    let wrong = wrong_words(case);
    let mut samples = Samples::new(&target.automaton, &target.reading.alphabet, &wrong, budget);
    let mut search = expression::Search::new(&mut samples, is_allowed);

    let answer = regex.clone().within(expression::LARGEST).ok()?;
    let new_parts = |budget: &mut Budget| whole_parts(case, regex, budget);
    let found = search.repair(&answer, new_parts, budget).ok().flatten();

    // Undoing a named slip is the repair that its author will recognise.
    if let Some(slip) = slip
        && let SlipKind::InExpression(undoing) = slip.kind
        && is_allowed(&undoing.result)
        && found
            .as_ref()
            .is_none_or(|found| undoing.cost <= found.cost)
    {
        return Some(undoing);
    }
    found
}

/// What an edit may bring in whole: the answer's own parts, short words, and the missing words.
fn whole_parts(case: &Case, regex: &Regex, budget: &mut Budget) -> Vec<Regex> {
    let mut parts = Vec::new();
    // The first is the whole expression.
    for part in regex.parts().into_iter().skip(1) {
        if part.regex.size() > 1 {
            parts.push(part.regex);
        }
    }

    let alphabet = case.target.reading.alphabet.iter().copied();
    let symbols: Vec<Regex> = alphabet
        .take(SYMBOLS_IN_NEW_PARTS)
        .map(Regex::symbol)
        .collect();
    let pairs = products(&symbols, &symbols);
    for pair in &pairs {
        parts.push(pair.clone());
        parts.push(pair.clone().star());
    }
    parts.extend(products(&pairs, &symbols));

    if let Some(missing) = missing_words(case, budget)
        && missing.size() <= regex.size().min(LARGEST_MISSING)
    {
        parts.push(missing);
    }
    parts
}

fn products(firsts: &[Regex], seconds: &[Regex]) -> Vec<Regex> {
    let mut products = Vec::new();
    for first in firsts {
        for second in seconds {
            products.push(Regex::concat([first.clone(), second.clone()]));
        }
    }
    products
}

fn missing_words(case: &Case, budget: &mut Budget) -> Option<Regex> {
    let missing = &case.dfas.as_ref()?.missing;
    if missing.state_count() > MOST_STATES_OF_MISSING {
        return None;
    }
    budget.attempt(STEPS_FOR_MISSING, |share| {
        short_expression(&missing.to_automaton(), share)
    })
}

fn span_of(edit: &Edit, written: &Expression, case: &Case) -> Option<Span> {
    let alphabet = &case.target.reading.alphabet;
    let span = written.span_of(&edit.path, edit.window.clone(), alphabet)?;
    // In a JFLAP file the spans are not places in the student's text.
    let is_in_text = !is_jflap(case.text) && case.text.get(span.clone()).is_some();
    is_in_text.then_some(span)
}

/// Counted from 1.
fn column_at(text: &str, offset: usize) -> usize {
    let backwards = text[..offset].chars().rev();
    backwards.take_while(|&sign| sign != '\n').count() + 1
}

fn instructions(edits: &[Edit], style: Style) -> Vec<String> {
    let mut sentences = Vec::new();
    for edit in edits {
        let clause = instruction(edit, style);
        if sentences.is_empty() {
            let (initial, rest) = clause.split_at(1);
            sentences.push(format!("{}{rest}.", initial.to_uppercase()));
        } else {
            sentences.push(format!("Then {clause}."));
        }
    }
    sentences
}

fn instruction(edit: &Edit, style: Style) -> String {
    let shown = |part: &Regex| code(style.regex(part));
    let old = shown(&edit.old);
    match &edit.change {
        Alteration::Replace(new) => format!("change {old} to {}", shown(new)),
        Alteration::Prefix(new) => format!("put {} before {old}", shown(new)),
        Alteration::Suffix(new) => format!("put {} after {old}", shown(new)),
        Alteration::Alternative(new) => format!("add {} as an alternative to {old}", shown(new)),
        Alteration::Star => format!("put a star on {old}"),
        Alteration::OneOrMore => format!("let {old} repeat one or more times"),
        Alteration::Delete => format!("delete {old}"),
    }
}
