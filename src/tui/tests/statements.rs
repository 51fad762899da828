//! What a task shows of its author's text, and what it says of the student's.

use crossterm::event::Event;

use crate::course::catalogue::Catalogue;
use crate::notation::object::{self, Written};
use crate::notation::style::{Charset, Notation, Style};
use crate::tests::support::packs::{self, exercise_entry};
use crate::tui::options::{Opening, Options};

use super::driver::{Driver, USUAL, WRITE_DFA, WRITE_REGEX, sample_catalogue};

const BRACKETED: &str = "(a|((eps)b))";
/// An explanation describes a longer expression instead of repeating it.
const LONGEST_QUOTED: usize = 30;

fn at(kind: &str, lines: &str) -> Driver {
    Driver::in_pack(&exercise_entry(kind, lines))
}

#[test]
fn every_kind_shows_the_authors_brackets_in_the_students_signs() {
    for (kind, key, more) in [
        ("equal", "given", "other = 'a'"),
        ("equal", "other", "given = 'a'"),
        ("dfa", "given", ""),
        ("simplify", "given", "max_size = 3"),
        ("closure", "given", "operation = 'complement'"),
        ("members", "given", ""),
        ("list", "given", ""),
        ("sets", "other", "given = 'a'\noperation = 'union'"),
        ("mend", "faulty", "solution = 'a'"),
    ] {
        let entry = exercise_entry(kind, &format!("{key} = '{BRACKETED}'\n{more}"));
        let catalogue = Catalogue::of(packs::course(&entry).unwrap());
        let options = Options {
            notation: Some(Notation::Plus),
            ..USUAL
        };
        Driver::new(catalogue, Opening::Exercise(0), options)
            .shows("(a+((λ)b))")
            .hides("a+λb");
    }
}

#[test]
fn a_faulty_expression_is_mended_with_its_brackets() {
    let lines = format!("faulty = '{BRACKETED}'\nsolution = 'a'");
    let starter = packs::exercise("mend", &lines).starter();
    assert_eq!(starter, format!("word: ?\n{BRACKETED}"));
}

/// With every bracket and symbol in its place, two different texts cannot look alike.
#[test]
fn the_built_in_course_shows_each_expression_as_its_author_wrote_it() {
    let compact = |text: &str| text.replace(' ', "");
    let style = Style::new(Notation::Bar, Charset::Unicode);
    let mut seen = 0;
    for exercise in packs::built_in() {
        let shown = compact(&exercise.problem(style).plain());
        for key in ["given", "other", "faulty"] {
            let Some(text) = exercise.fields.text(key) else {
                continue;
            };
            // A proof's variables, or the operand of a homomorphism, are outside the alphabet.
            if let Ok(Written::Expression(_)) = object::read(text, &Default::default(), None) {
                let id = &exercise.id;
                assert!(shown.contains(&compact(text)), "{id}: no {text} in {shown}");
                seen += 1;
            }
        }
    }
    assert!(seen > 100);
}

/// These models are computed, so a change to a search could leave an explanation behind.
#[test]
fn an_explanation_names_the_word_or_expression_that_its_model_answer_gives() {
    let mut unexplained = Vec::new();
    for exercise in packs::built_in() {
        let is_computed = exercise.fields.get("solution").is_none();
        let is_word = ["mend", "ambiguity", "equal"].contains(&exercise.kind.name);
        if !(is_word || (exercise.kind.name == "regex" && is_computed)) {
            continue;
        }
        let model = exercise.solution(Style::default()).unwrap();
        let found = model.lines().next().unwrap().trim_start_matches("word: ");
        let explanation = exercise.fields.text("explanation").unwrap();
        if found != "equal" && found.len() <= LONGEST_QUOTED && !explanation.contains(found) {
            unexplained.push(format!("{}: {found}", exercise.id));
        }
    }
    assert_eq!(unexplained, [""; 0]);
}

#[test]
fn an_answer_is_read_back_with_the_union_sign_that_was_typed() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.paste_over("a+b").shows("a + b  (+ is union)");
    driver.paste_over("a|b").shows("read as a | b");
    driver.hides("is union");
    driver.paste_over("aUb").shows("read as a ∪ b");
    driver.paste_over("a+b|b").shows("a^+ b | b");
    driver.hides("is union");
}

#[test]
fn the_playground_keeps_the_union_sign_and_names_an_empty_language() {
    let mut driver = Driver::new(sample_catalogue(), Opening::Playground(Vec::new()), USUAL);
    driver.paste_over("a+b").shows("a + b  (+ is union)");
    driver.paste_over("S -> aSb").click("Words");
    driver.shows("no word").hides("and no other");
}

#[test]
fn a_half_filled_dfa_says_how_many_moves_are_missing() {
    let mut driver = Driver::at(WRITE_DFA);
    // Wide enough that no summary wraps.
    driver.send(Event::Resize(200, 40));
    driver.paste_over(" a b\n->p q -\n*q - -");
    driver.shows("a partial DFA: 3 moves missing");
    driver.paste_over(" a b\n->p q p\n*q q -");
    driver.shows("a partial DFA: 1 move missing");
    driver.paste_over(" a b\n->p q p\n*q q p");
    driver.shows("a DFA: 2 states, 1 accepting");
}

#[test]
fn an_nfa_misses_no_moves() {
    at("nfa", "solution = 'a'")
        .paste_over(" a b\n->p q -\n*q - -")
        .shows("an NFA: 2 states");
}

#[test]
fn a_word_is_run_through_the_mended_text() {
    let lines = "faulty = 'aa*'\nsolution = 'a*b*'";
    let mut driver = at("mend", lines);
    driver.ctrl('w').write("ab").shows("Your answer rejects ab");

    let mut driver = at("mend", lines);
    driver.paste_over("word: ?\naa*b*").ctrl('w').write("ab");
    driver.shows("Your answer accepts ab").shows("unlike");

    let mut driver = at("mend", lines);
    driver.paste_over("word: ?\n(aa*").ctrl('w').write("ab");
    driver.shows("cannot be run").hides("Your answer rejects");
}

#[test]
fn trying_a_word_while_mending_says_nothing_of_the_target() {
    let screen = |solution: &str| {
        let mut driver = at("mend", &format!("faulty = 'aa*'\nsolution = '{solution}'"));
        driver.ctrl('w').write("ab").shows("rejects ab").screen()
    };
    assert_eq!(screen("a*b*"), screen("a*"));
}

#[test]
fn no_word_is_tried_where_its_fate_is_the_answer() {
    for (kind, more) in [("members", ""), ("list", ""), ("equal", "other = 'a'")] {
        let mut driver = at(kind, &format!("given = 'ab'\n{more}"));
        driver.ctrl('w').shows("Words cannot be tried");
    }
}
