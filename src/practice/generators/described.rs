//! Exercises on a language that is stated in English.

use super::composed::{Composed, Connective};
use super::entry::Entry;
use crate::checkers::language::diagnosis::word_properties::{Topic, WordProperty};
use crate::document::code;
use crate::practice::workshop::{Workshop, language};

/// One slip in so many is in a state's acceptance. The others are in a move.
const FLIP_ODDS: usize = 4;

/// What the student writes.
#[derive(Clone, Copy)]
enum Form {
    Expression,
    Automaton,
}

pub fn expression(shop: &mut Workshop) -> Option<Entry> {
    let composed = Composed::throw(shop)?;
    let solution = composed.expression(shop)?;
    let prompt = format!("Write an expression for {}", composed.english());
    let entry = Entry::of_kind("regex").prompt(prompt);
    let entry = with_help_and_target(entry, &composed, Form::Expression, shop)?;
    Some(entry.with("solution", shop.print_expression(&solution)))
}

/// `kind` is `dfa` or `nfa`.
pub fn automaton(shop: &mut Workshop, kind: &str) -> Option<Entry> {
    let composed = Composed::throw(shop)?;
    let entry = Entry::of_kind(kind).prompt(format!("Accept exactly {}", composed.english()));
    with_help_and_target(entry, &composed, Form::Automaton, shop)
}

pub fn faulty_expression(shop: &mut Workshop) -> Option<Entry> {
    let composed = Composed::throw(shop)?;
    let right = composed.expression(shop)?;
    let faulty = shop.slipped(&right);
    if shop.language_of(&faulty)? == composed.dfa {
        return None;
    }

    let prompt = format!(
        "This expression has one slip. It was meant for {}",
        composed.english()
    );
    let entry = Entry::of_kind("mend").prompt(prompt);
    let entry = with_help_and_target(entry, &composed, Form::Expression, shop)?
        .with("faulty", shop.print_expression(&faulty))
        .with("solution", shop.print_expression(&right));
    Some(entry)
}

pub fn faulty_dfa(shop: &mut Workshop) -> Option<Entry> {
    let composed = Composed::throw(shop)?;
    let right = composed.dfa.to_automaton().trimmed().numbered();
    let mut faulty = right.clone();
    let state = shop.dice.below(right.state_count());
    let symbol = shop.symbol();
    if shop.dice.one_in(FLIP_ODDS) {
        faulty.flip_acceptance(state);
    } else {
        faulty.redirect(state, symbol, shop.dice.below(right.state_count()));
    }
    let has_useless_state = faulty.trimmed().state_count() != right.state_count();
    if has_useless_state || language(&faulty)? == composed.dfa {
        return None;
    }

    let prompt = format!(
        "This DFA has one slip. It was meant for {}",
        composed.english()
    );
    let entry = Entry::of_kind("mend").prompt(prompt);
    let entry = with_help_and_target(entry, &composed, Form::Automaton, shop)?
        .with("faulty", shop.print_automaton(&faulty))
        .with("solution", shop.print_automaton(&right));
    Some(entry)
}

/// The hints and the explanation take each property alone, and then say how to join them.
fn with_help_and_target(
    entry: Entry,
    composed: &Composed,
    form: Form,
    shop: &Workshop,
) -> Option<Entry> {
    let mut hints = Vec::new();
    let mut explanation = Vec::new();
    for property in &composed.properties {
        let advice = advice(property.topic, form);
        hints.push(format!("For the words that {}: {advice}", property.phrase));
        explanation.push(explain_alone(property, form, shop)?);
    }

    if let [only] = &composed.properties[..] {
        explanation.push(format!("The idea: {}", advice(only.topic, form)));
    } else {
        let joining = how_to_join(composed.connective, form);
        hints.push(joining.to_owned());
        explanation.push(joining.to_owned());
    }
    let entry = entry
        .with("hints", hints)
        .explanation(explanation.join(" "))
        .with("where", composed.condition());
    Some(entry)
}

fn explain_alone(property: &WordProperty, form: Form, shop: &Workshop) -> Option<String> {
    let alone = Composed::of(vec![property.clone()], Connective::And, shop)?;
    let phrase = &property.phrase;
    Some(match form {
        Form::Expression => {
            let expression = code(shop.print_expression(&alone.expression(shop)?));
            format!("The words that {phrase} are {expression}.")
        }
        Form::Automaton => {
            let states = alone.dfa.state_count();
            format!("A complete DFA needs {states} states for the words that {phrase}.")
        }
    })
}

fn how_to_join(connective: Connective, form: Form) -> &'static str {
    match (connective, form) {
        (Connective::Or, Form::Expression) => "Either condition is enough, so their union will do.",
        (Connective::Or, Form::Automaton) => {
            "Let each state remember both things at once, and accept where either condition holds."
        }
        (Connective::And, Form::Expression) => {
            "No sign means “and”. \
             Draw one automaton that tracks every condition, and read an expression off it."
        }
        (Connective::And, Form::Automaton) => {
            "Let each state remember all of these things at once, \
             and accept where every condition holds."
        }
    }
}

fn advice(topic: Topic, form: Form) -> &'static str {
    match form {
        Form::Expression => advice_for_expression(topic),
        Form::Automaton => advice_for_automaton(topic),
    }
}

fn advice_for_expression(topic: Topic) -> &'static str {
    match topic {
        Topic::Start => {
            "write out the beginnings that are allowed, and do not forget the short words."
        }
        Topic::End => {
            "anything may come first; write out the endings that are allowed, and the short words."
        }
        Topic::Part => {
            "think of what may stand before and after that piece, \
             or of what may follow each symbol."
        }
        Topic::Count(_) => "write the counted symbols first, then fill the gaps between them.",
        Topic::Length => {
            "use one union of all symbols for each place, and a star for groups that repeat."
        }
        Topic::Place => "write one factor for each place up to that one.",
    }
}

fn advice_for_automaton(topic: Topic) -> &'static str {
    match topic {
        Topic::Start => "the first few symbols decide it for good.",
        Topic::End => "remember how much of that ending you have just read.",
        Topic::Part => {
            "remember how much of that piece you have just read; \
             once it is whole, nothing changes."
        }
        Topic::Count(_) => "let the states count that symbol, and let the other symbol loop.",
        Topic::Length => "let the states count, with every symbol making the same move.",
        Topic::Place => {
            "count places from the start; \
             from the end, remember the last few symbols, or let an NFA guess."
        }
    }
}
