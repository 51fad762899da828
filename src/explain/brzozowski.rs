//! The working of derivatives, up to the DFA that they form.

use super::Working;
use crate::diagnostic::Parsed;
use crate::document::{Table, Text, code};
use crate::notation::style::Style;
use crate::notation::symbols::escaped;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::convert::brzozowski::Derivatives;
use crate::theory::regex::Regex;

/// `D_ab`; the expression itself is `D_ε`.
pub fn name(word: &str, style: Style) -> String {
    match word.chars().map(escaped).collect::<String>() {
        _ if word.is_empty() => format!("D_{}", style.epsilon()),
        spelt if spelt.chars().all(char::is_alphanumeric) => format!("D_{spelt}"),
        spelt => format!("D_{{{spelt}}}"),
    }
}

pub fn rules(style: Style) -> String {
    let or = style.union();
    format!("D(P {or} Q) = D(P) {or} D(Q);  D(PQ) = D(P)Q {or} δ(P)D(Q);  D(P*) = D(P)P*")
}

pub fn derivatives(regex: &Regex, alphabet: &Alphabet, working: &mut Working) -> Parsed<Automaton> {
    let (Derivatives { dfa, distinct }, style) = (
        Derivatives::build(regex, alphabet, &mut working.budget)?,
        working.style,
    );
    working.expect(distinct.len())?;
    let delta = |regex: &Regex| {
        if regex.nullable() {
            style.epsilon()
        } else {
            style.empty()
        }
    };
    let summary = |count: usize, numbered: bool| {
        let row =
            |(state, derivative): (usize, &crate::theory::convert::brzozowski::Derivative)| {
                let label = if numbered {
                    format!("q{state} = {}", name(&derivative.word, style))
                } else {
                    name(&derivative.word, style)
                };
                vec![
                    Text::literal(label),
                    Text::literal(delta(&derivative.regex)),
                    Text::formula(style.regex(&derivative.regex)),
                ]
            };
        Table {
            header: vec![Text::default(), "δ".into(), "expression".into()],
            rows: distinct.iter().enumerate().take(count).map(row).collect(),
        }
    };
    working.step("Begin with the expression", |page| {
        page.say(format!(
            "D_w holds what may follow the word w. δ(P) is {} if P holds the empty word, and {} if not. By one symbol:",
            code(style.epsilon()),
            code(style.empty())
        ));
        page.line(rules(style)).line(code(format!("{} = {}", name("", style), style.regex(regex))));
    })?;
    let mut known = 1;
    for (state, derivative) in distinct
        .iter()
        .enumerate()
        .filter(|&(state, _)| !dfa.is_trap(state))
    {
        working.step(
            format!("Derive {}", name(&derivative.word, style)),
            |page| {
                for (column, symbol) in dfa.alphabet().iter().enumerate() {
                    let (word, target) = (
                        format!("{}{symbol}", derivative.word),
                        &distinct[dfa.next(state, column)],
                    );
                    let remark = match dfa.next(state, column) {
                        next if dfa.is_trap(next) => String::new(),
                        _ if target.word == word => "  (new)".to_owned(),
                        _ => format!(" = {}", name(&target.word, style)),
                    };
                    known = known.max(dfa.next(state, column) + 1);
                    page.line(format!(
                        "{} = {}{remark}",
                        name(&word, style),
                        code(style.regex(&target.regex))
                    ));
                }
            },
        )?;
        working.board(|page| _ = page.table(summary(known, false)));
    }
    working.step("The derivatives are the states", |page| {
        page.say(format!("No new derivative appears. A state moves on a symbol to its derivative by that symbol, and accepts where δ is {}.", code(style.epsilon())));
        page.table(summary(distinct.len(), true));
    })?;
    Ok(dfa.to_automaton())
}
