//! Files that JFLAP 7.1 reads with the same meaning.

use crate::markup::xml;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::grammar::{Grammar, Item};
use crate::theory::regex::simplify::simplify;
use crate::theory::regex::{Regex, Shape};

/// JFLAP has one start state, so `automaton` must too. `places` are in pixels.
pub fn automaton(automaton: &Automaton, places: &[(f64, f64)]) -> String {
    structure("fa", &states_and_moves(automaton, None, places))
}

pub fn machine(machine: &Transducer, places: &[(f64, f64)]) -> String {
    structure(
        if machine.is_moore() { "moore" } else { "mealy" },
        &states_and_moves(&machine.moves, Some(machine), places),
    )
}

fn states_and_moves(
    automaton: &Automaton,
    machine: Option<&Transducer>,
    places: &[(f64, f64)],
) -> String {
    let mut body = String::from("\t<automaton>\n");
    for (state, (x, y)) in places.iter().enumerate() {
        let marks = [
            (automaton.is_start(state), "\t\t\t<initial/>\n"),
            (automaton.is_accepting(state), "\t\t\t<final/>\n"),
        ];
        let mut marks: String = marks
            .into_iter()
            .filter(|(holds, _)| *holds)
            .map(|(_, mark)| mark)
            .collect();
        if let Some(Outputs::Moore(outputs)) = machine.map(|machine| &machine.outputs) {
            marks += &format!("\t\t\t{}\n", element("output", &outputs[state]));
        }
        body += &format!(
            "\t\t<state id=\"{state}\" name=\"{}\">\n\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>\n{marks}\t\t</state>\n",
            xml(&automaton.name(state))
        );
    }
    for (from, label, to) in automaton.moves() {
        let mut read = match label {
            // JFLAP takes a lone [ for the start of a range.
            Some('[') => element("read", "[[-[]"),
            _ => element("read", &label.map(String::from).unwrap_or_default()),
        };
        read.extend(
            machine
                .zip(label)
                .and_then(|(machine, symbol)| machine.step(from, symbol))
                .map(|(_, output)| element("transout", output)),
        );
        body += &format!(
            "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n\t\t\t{read}\n\t\t</transition>\n"
        );
    }
    body + "\t</automaton>\n"
}

/// `None` if JFLAP cannot spell it: it has no ∅ and no way to escape a sign.
pub fn expression(regex: &Regex) -> Option<String> {
    fn spell(regex: &Regex, is_operand: bool) -> Option<String> {
        let grouped = |text: String| {
            if is_operand {
                format!("({text})")
            } else {
                text
            }
        };
        Some(match regex.shape() {
            Shape::Epsilon => "!".to_owned(),
            Shape::Symbol(symbol) if !"+*()!λε∅ø|[] ".contains(*symbol) => symbol.to_string(),
            Shape::Union(parts) => grouped(
                parts
                    .iter()
                    .map(|part| spell(part, false))
                    .collect::<Option<Vec<_>>>()?
                    .join("+"),
            ),
            Shape::Concat(parts) => parts
                .iter()
                .map(|part| spell(part, true))
                .collect::<Option<_>>()?,
            Shape::Star(body) if body.factors().len() > 1 => format!("({})*", spell(body, false)?),
            Shape::Star(body) => format!("{}*", spell(body, true)?),
            _ => return None,
        })
    }
    let text = spell(&simplify(&regex.without_shorthand()), false)?;
    Some(structure(
        "re",
        &format!("\t{}\n", element("expression", &text)),
    ))
}

/// `None` if JFLAP cannot spell it: its variables are the 26 capitals, and the start needs a rule.
pub fn grammar(grammar: &Grammar) -> Option<String> {
    let grouped = grammar.rules_by_variable();
    if grammar.variables.len() > 26
        || grouped[0].is_empty()
        || grammar
            .terminals()
            .iter()
            .any(|&symbol| symbol.is_uppercase() || "|λε ".contains(symbol))
    {
        return None;
    }
    let mut spare = ('A'..='Z')
        .map(String::from)
        .filter(|letter| !grammar.variables.contains(letter));
    let names: Vec<String> = grammar
        .variables
        .iter()
        .map(|name| {
            if name.len() == 1 {
                Some(name.clone())
            } else {
                spare.next()
            }
        })
        .collect::<Option<_>>()?;
    let mut body = String::new();
    for rule in grouped.into_iter().flatten() {
        let spell = |item: &Item| match *item {
            Item::Terminal(symbol) => symbol.to_string(),
            Item::Variable(variable) => names[variable].clone(),
        };
        let right: String = rule.right.iter().map(spell).collect();
        body += &format!(
            "\t<production>\n\t\t{}\n\t\t{}\n\t</production>\n",
            element("left", &names[rule.left]),
            element("right", &right)
        );
    }
    Some(structure("grammar", &body))
}

fn element(name: &str, text: &str) -> String {
    if text.is_empty() {
        format!("<{name}/>")
    } else {
        format!("<{name}>{}</{name}>", xml(text))
    }
}

fn structure(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
    )
}

#[cfg(test)]
mod tests {
    use crate::notation::jflap::read;
    use crate::notation::object::Object;
    use crate::tests::support::samples::*;

    fn read_back(xml: &str) -> Vec<String> {
        let written = read(xml, &Default::default()).unwrap();
        assert!(written.warnings().is_empty());
        match written.meaning(&ab()).unwrap() {
            Object::Expression(regex) => matched(&regex),
            Object::Automaton(automaton) => accepted(&automaton),
            Object::Grammar(grammar) => derived(&grammar),
            Object::Transducer(_) => panic!("no machine was written"),
        }
    }

    properties! {
        fn written_files_read_back(automaton in automata(), regex in regexes(), grammar in grammars()) {
            let automaton = automaton.with_one_start();
            assert_eq!(read_back(&super::automaton(&automaton, &vec![(0.0, 0.0); automaton.state_count()])), accepted(&automaton));
            assert_eq!(super::expression(&regex).map(|xml| read_back(&xml)).unwrap_or_default(), matched(&regex));
            assert_eq!(super::grammar(&grammar).map(|xml| read_back(&xml)).unwrap_or_default(), derived(&grammar));
        }
    }
}
