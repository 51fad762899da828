use proptest::prelude::any;

use super::*;
use crate::explain::Working;
use crate::notation::object::{Object, read};
use crate::notation::reading::Reading;
use crate::notation::style::{Charset, Notation, Style};
use crate::tests::support::for_all;
use crate::tests::support::samples::{ab, accepted, automata, regexes};
use crate::theory::budget::Budget;
use crate::theory::convert::arden::Convention;
use crate::theory::grammar::Side;
use crate::theory::grammar::linear::from_automaton;
use crate::theory::word::Word;

fn short_words_of(object: &Object) -> Vec<Word> {
    accepted(&object.automaton(&ab(), &mut Budget::full()).unwrap())
}

fn check_every_route(source: Object, style: Style) {
    let language = short_words_of(&source);
    for (_, to) in Form::NAMED {
        let methods = Construction::all_for(source.family(), to).map(Some);
        for method in methods.chain([None]) {
            let conversion = Conversion {
                method,
                ..Conversion::to(to)
            };
            let run = |mut working: Working| conversion.run(&source, &ab(), &mut working).unwrap();
            let result = run(Working::recorded(style));
            assert_eq!(result, run(Working::unrecorded(style)), "{conversion:?}");

            let printed = result.print(style);
            let written = read(&printed, &Reading::default(), None).unwrap();
            let read_back = written.meaning(&ab()).unwrap();
            assert_eq!(read_back.family(), to.family(), "{printed}");
            assert_eq!(
                short_words_of(&read_back),
                language,
                "{conversion:?}\n{printed}"
            );
        }
    }
}

#[test]
fn every_route_from_an_expression_keeps_the_language_and_reads_back() {
    for_all(regexes(), |regex| {
        check_every_route(
            Object::Expression(regex),
            Style::new(Notation::Plus, Charset::Unicode),
        );
    });
}

#[test]
fn every_route_from_an_automaton_or_grammar_does_too() {
    for_all((automata(), any::<bool>()), |(automaton, is_left)| {
        let side = if is_left { Side::Left } else { Side::Right };
        let linear = from_automaton(&automaton, side, &mut Budget::full()).unwrap();
        check_every_route(
            Object::Grammar(linear.grammar),
            Style::new(Notation::Cup, Charset::Ascii),
        );
        check_every_route(Object::Automaton(automaton), Style::default());
    });
}

/// The name of the method, its steps, and the result.
fn worked(text: &str, to: Form, method: Construction) -> String {
    let written = read(text, &Reading::default(), None).unwrap();
    let alphabet = written.symbols();
    let source = written.meaning(&alphabet).unwrap();
    let conversion = Conversion {
        method: Some(method),
        ..Conversion::to(to)
    };

    let mut working = Working::recorded(Style::default());
    let result = conversion.run(&source, &alphabet, &mut working).unwrap();
    format!(
        "=== {}\n{}\n\n{}\n",
        method.name(),
        working.page().plain(),
        result.print(Style::default())
    )
}

#[test]
fn the_working_reads_as_on_a_board() {
    let odd_ones = " 0 1\n->e e o\n*o o e";
    let right_linear = "S -> aS | bA\nA -> b";
    let partial_dfa = " a b\n->p q r\nq s -\nr s -\n*s - -\nt t t";
    let epsilon_nfa = " a eps\n->p p q\n*q - -";
    let incoming = Construction::Arden(Convention::Incoming);
    let outgoing = Construction::Arden(Convention::Outgoing);

    let written = [
        worked("a*b", Form::Nfa, Construction::Thompson),
        worked("a*b", Form::Dfa, Construction::Splitting),
        worked(
            "aa*bb*",
            Form::Linear(Side::Right),
            Construction::Derivatives,
        ),
        worked(odd_ones, Form::Regex, Construction::Eliminate),
        worked(odd_ones, Form::Regex, incoming),
        worked(right_linear, Form::Regex, outgoing),
        worked(partial_dfa, Form::MinDfa, Construction::Rounds),
        worked(epsilon_nfa, Form::Nfa, Construction::RemoveEpsilon),
    ];
    insta::assert_snapshot!(written.join("\n"));
}
