//! The model answer: the author's own if it passes, and otherwise a conversion to the asked form.

use super::target::Target;
use super::verdict::passes;
use crate::diagnostic::{Parsed, Problem};
use crate::explain::Working;
use crate::explain::convert::Form;
use crate::notation::object::Object;
use crate::notation::style::Style;

pub fn find(target: &Target, style: Style) -> Parsed<String> {
    let authored = target.solution.as_ref();
    if let Some(authored) = authored {
        let text = match &authored.text {
            Some(text) => text.clone(),
            None => authored.object.print(style),
        };
        if passes(target, &text, style) {
            return Ok(text);
        }
    }

    let hidden = Object::Automaton(target.automaton.clone());
    let authored = authored.map(|authored| &authored.object);
    let source = target.source().or(authored).unwrap_or(&hidden);
    let asked = target.rules.form.unwrap_or(Form::Regex);
    // With nothing given there is no construction to follow, and the smallest DFA reads best.
    let routes = if asked == Form::Dfa && target.source().is_none() {
        [Form::MinDfa, asked]
    } else {
        [asked, Form::MinDfa]
    };
    for form in routes {
        let working = &mut Working::unrecorded(style);
        let conversion = target.conversion(form, source);
        let result = conversion.run(source, &target.reading.alphabet, working)?;
        let text = result.print(style);
        if passes(target, &text, style) {
            return Ok(text);
        }
        // A limit on states may be met only without the dead ones.
        if let Object::Automaton(automaton) = &result {
            let text = Object::Automaton(automaton.trimmed()).print(style);
            if passes(target, &text, style) {
                return Ok(text);
            }
        }
    }
    Err(Problem::anywhere(
        "No answer within this exercise's limits was found",
        "Its author should add a solution in the asked form.",
    ))
}
