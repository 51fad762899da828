//! Textbook examples with the facts that their working must state, and the language that it keeps.

mod examples;
mod properties;

use super::pair_table::{Pairs, Titled};
use super::run::Run;
use super::show::Lights;
use super::*;
use crate::document::{Block, Figure, Page, Table, Text, Tone};
use crate::notation::object::{Object, read};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::tests::support::for_all;
use crate::tests::support::samples::{
    A, B, ab, accepted, automata, derived, matched, partial_dfas, plainly_accepts, re, regexes,
    rules_of, symbols, words_where,
};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::transducer::Transducer;
use crate::theory::budget::Budget;
use crate::theory::convert::arden::Convention;
use crate::theory::convert::operations::Operation;
use crate::theory::convert::remove_epsilon::plain_nfa;
use crate::theory::decide::pair_table::Comparison;
use crate::theory::grammar::Side;

const A_STAR_B: &str = " a b\n->p p q\n*q - -";
const ENDS_IN_AB: &str = " a b\n->p {p,q} p\nq - r\n*r - -";
const EVEN_AS: &str = " a b\n->*e o e\no e o";
/// Each writes 1 when it has just read ab.
const MEALY: &str = " a b\n->p q/0 p/0\nq q/0 p/1";
const MOORE: &str = " a b out\n->p q p 0\nq q r 0\nr q p 1";

fn object_of(text: &str) -> Object {
    let written = read(text, &Reading::default(), None).unwrap();
    written.meaning(&ab()).unwrap()
}

fn automaton_of(text: &str) -> Automaton {
    match object_of(text) {
        Object::Automaton(automaton) => automaton,
        _ => panic!("not an automaton: {text}"),
    }
}

fn machine_of(text: &str) -> Transducer {
    match object_of(text) {
        Object::Transducer(machine) => machine,
        _ => panic!("not a machine with output: {text}"),
    }
}

fn recorded() -> Working {
    Working::recorded(Style::default())
}

fn titles(steps: &[Step]) -> Vec<&str> {
    steps.iter().map(|step| step.title.as_str()).collect()
}

fn paragraphs(page: &Page) -> Vec<&Text> {
    let mut paragraphs = Vec::new();
    for block in &page.blocks {
        if let Block::Paragraph { text, .. } = block {
            paragraphs.push(text);
        }
    }
    paragraphs
}

fn lines(page: &Page) -> Vec<String> {
    paragraphs(page).into_iter().map(Text::plain).collect()
}

fn table_in(page: &Page) -> &Table {
    for block in &page.blocks {
        if let Block::Table(table) = block {
            return table;
        }
    }
    panic!("no table in {page:?}");
}

fn figure_in(page: &Page) -> &Figure {
    for block in &page.blocks {
        if let Block::Diagram(figure) = block {
            return figure;
        }
    }
    panic!("no diagram in {page:?}");
}

/// Each row of the page's table, with a bar between its cells.
fn rows(page: &Page) -> Vec<String> {
    let mut rows = Vec::new();
    for row in &table_in(page).rows {
        let cells: Vec<String> = row.iter().map(Text::plain).collect();
        rows.push(cells.join("|"));
    }
    rows
}

fn pairs<'a>(left: &'a Automaton, right: &'a Automaton) -> Pairs<'a> {
    Pairs {
        comparison: Comparison::build(left, right, &mut Budget::full()).unwrap(),
        left: Titled {
            automaton: left,
            title: "A",
        },
        right: Titled {
            automaton: right,
            title: "B",
        },
        style: Style::default(),
    }
}

fn run_of<'a>(automaton: &'a Automaton, word: &str) -> Run<'a> {
    Run::new(automaton, &symbols(word), &mut Budget::full()).unwrap()
}
