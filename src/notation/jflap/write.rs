//! Files that JFLAP 7.1 reads with the same meaning.

use crate::markup::xml;
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::automaton::{Automaton, Move, State};
use crate::theory::grammar::{Grammar, Item};
use crate::theory::regex::simplify::simplify;
use crate::theory::regex::{Regex, Shape};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// JFLAP's variables are the capitals A to Z.
const MOST_VARIABLES: usize = 26;

/// JFLAP has one start state, so `automaton` must too. `places` are each state's x and y in pixels.
pub fn automaton(automaton: &Automaton, places: &[(f64, f64)]) -> String {
    structure("fa", &states_and_moves(automaton, None, places))
}

pub fn machine(machine: &Transducer, places: &[(f64, f64)]) -> String {
    let kind = if machine.is_moore() { "moore" } else { "mealy" };
    let body = states_and_moves(&machine.moves, Some(machine), places);
    structure(kind, &body)
}

fn states_and_moves(
    automaton: &Automaton,
    machine: Option<&Transducer>,
    places: &[(f64, f64)],
) -> String {
    let mut body = String::from("\t<automaton>\n");
    for (state, (x, y)) in places.iter().enumerate() {
        let name = xml(&automaton.name(state));
        body += &format!("\t\t<state id=\"{state}\" name=\"{name}\">\n");
        body += &format!("\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>\n");
        body += &marks(automaton, machine, state);
        body += "\t\t</state>\n";
    }
    for step in automaton.moves() {
        let Move { from, to, .. } = step;
        body += "\t\t<transition>\n";
        body += &format!("\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n");
        body += &format!("\t\t\t{}\n", input_and_output(step, machine));
        body += "\t\t</transition>\n";
    }
    body + "\t</automaton>\n"
}

fn marks(automaton: &Automaton, machine: Option<&Transducer>, state: State) -> String {
    let mut marks = String::new();
    if automaton.is_start(state) {
        marks += "\t\t\t<initial/>\n";
    }
    if automaton.is_accepting(state) {
        marks += "\t\t\t<final/>\n";
    }
    if let Some(machine) = machine
        && let Outputs::Moore(outputs) = &machine.outputs
    {
        let output = element("output", &outputs[state].to_string());
        marks += &format!("\t\t\t{output}\n");
    }
    marks
}

fn input_and_output(step: Move, machine: Option<&Transducer>) -> String {
    let Some(symbol) = step.label else {
        return element("read", "");
    };
    // JFLAP takes a lone [ for the start of a range.
    let mut elements = if symbol == Symbol::of('[') {
        element("read", "[[-[]")
    } else {
        element("read", &symbol.to_string())
    };
    if let Some(made) = machine.and_then(|machine| machine.step(step.from, symbol)) {
        elements += &element("transout", &Word::from(made.output).to_string());
    }
    elements
}

/// `None` if JFLAP cannot spell it: it has no ∅ and no way to escape a sign.
pub fn expression(regex: &Regex) -> Option<String> {
    let text = spell(&simplify(&regex.without_shorthand()))?;
    let body = format!("\t{}\n", element("expression", &text));
    Some(structure("re", &body))
}

fn spell(regex: &Regex) -> Option<String> {
    match regex.shape() {
        Shape::Epsilon => Some("!".to_owned()),
        Shape::Symbol(symbol) => {
            let character = symbol.character()?;
            let is_sign = "+*()!λε∅ø|[] ".contains(character);
            (!is_sign).then(|| character.to_string())
        }
        Shape::Union(parts) => {
            let parts: Vec<String> = parts.iter().map(spell).collect::<Option<_>>()?;
            Some(parts.join("+"))
        }
        Shape::Concat(parts) => parts.iter().map(spell_operand).collect(),
        Shape::Star(body) if body.factors().len() > 1 => Some(format!("({})*", spell(body)?)),
        Shape::Star(body) => Some(format!("{}*", spell_operand(body)?)),
        _ => None,
    }
}

fn spell_operand(regex: &Regex) -> Option<String> {
    let text = spell(regex)?;
    match regex.shape() {
        Shape::Union(_) => Some(format!("({text})")),
        _ => Some(text),
    }
}

/// `None` if JFLAP cannot spell it: its variables are the 26 capitals, and the start needs a rule.
pub fn grammar(grammar: &Grammar) -> Option<String> {
    let rules = grammar.rules_by_variable();
    if grammar.variables.len() > MOST_VARIABLES
        || rules[0].is_empty()
        || !grammar.terminals().iter().copied().all(can_be_terminal)
    {
        return None;
    }

    let names = one_letter_names(&grammar.variables)?;
    let spell_item = |item: &Item| match *item {
        Item::Terminal(symbol) => symbol.to_string(),
        Item::Variable(variable) => names[variable].clone(),
    };
    let mut body = String::new();
    for rule in rules.into_iter().flatten() {
        let right: String = rule.right.iter().map(spell_item).collect();
        body += "\t<production>\n";
        body += &format!("\t\t{}\n", element("left", &names[rule.left]));
        body += &format!("\t\t{}\n", element("right", &right));
        body += "\t</production>\n";
    }
    Some(structure("grammar", &body))
}

fn can_be_terminal(symbol: Symbol) -> bool {
    symbol
        .character()
        .is_some_and(|character| !character.is_uppercase() && !"|λε ".contains(character))
}

/// A longer name gives way to the first capital that is free.
fn one_letter_names(variables: &[String]) -> Option<Vec<String>> {
    let mut spare = ('A'..='Z')
        .map(String::from)
        .filter(|letter| !variables.contains(letter));
    let mut names = Vec::new();
    for name in variables {
        if name.len() == 1 {
            names.push(name.clone());
        } else {
            names.push(spare.next()?);
        }
    }
    Some(names)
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
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
    )
}

#[cfg(test)]
mod tests {
    use crate::notation::jflap::{read, write};
    use crate::notation::object::Object;
    use crate::notation::reading::Reading;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{
        ab, accepted, automata, derived, grammars, matched, regexes,
    };
    use crate::theory::word::Word;

    /// No file stands for no words.
    fn read_back(file: Option<String>) -> Vec<Word> {
        let Some(xml) = file else {
            return Vec::new();
        };
        let written = read(&xml, &Reading::default()).unwrap();
        assert!(written.warnings().is_empty());
        match written.meaning(&ab()).unwrap() {
            Object::Expression(regex) => matched(&regex),
            Object::Automaton(automaton) => accepted(&automaton),
            Object::Grammar(grammar) => derived(&grammar),
            Object::Transducer(_) => panic!("no machine was written"),
        }
    }

    #[test]
    fn written_files_read_back() {
        let cases = (automata(), regexes(), grammars());
        for_all(cases, |(automaton, regex, grammar)| {
            let automaton = automaton.with_one_start();
            let places = vec![(0.0, 0.0); automaton.state_count()];
            let file = write::automaton(&automaton, &places);
            assert_eq!(read_back(Some(file)), accepted(&automaton));
            assert_eq!(read_back(write::expression(&regex)), matched(&regex));
            assert_eq!(read_back(write::grammar(&grammar)), derived(&grammar));
        });
    }
}
