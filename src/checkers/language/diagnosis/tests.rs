use std::sync::Arc;

use crate::course::exercise::Exercise;
use crate::notation::style::Style;
use crate::task::judgement::Verdict::{Correct, Wrong};
use crate::tests::support::for_all;
use crate::tests::support::packs::{exercise, expect, hints, repair};
use crate::tests::support::samples::regexes;
use crate::theory::word::Word;

fn regex(solution: &str) -> Arc<Exercise> {
    exercise("regex", &format!("solution = '{solution}'"))
}

/// All that is said of an answer, which must be wrong.
fn feedback(exercise: &Exercise, answer: &str) -> String {
    expect(exercise, answer, Wrong, "").page().plain()
}

#[test]
fn each_slip_is_named_and_earns_its_credit() {
    for (answer, solution, phrase) in [
        ("a+b", "aa*b", "one or more"),
        ("a+b|ε", "a|b|ε", "as union"),
        ("ab*", "(ab)*", "only the one symbol or bracket"),
        ("a(a|b*)", "a(a|b)*", "only the one symbol or bracket"),
        ("(ab)*", "ab*", "whole bracket"),
        ("aa|b", "a(a|b)", "binds loosest"),
        ("(ab)*aa(ab)*", "(a|b)*aa(a|b)*", "fixed order"),
        ("ab|ba", "ε|ab|ba", "forgot the empty word"),
        ("(ab|ba)?", "ab|ba", "let the empty word in"),
        ("a(∅|b)", "a|ab", "not even the empty one"),
        ("a*b", "aa*b", "one or more"),
        ("aa*bb*", "a*b*", "none should be allowed"),
        (
            "b*ab*ab*",
            "(a|b)*a(a|b)*a(a|b)*",
            "\"exactly 2\", and the task means \"at least 2\"",
        ),
        ("(a|b)*a(a|b)^3", "(a|b)*a(a|b)^2", "off by one"),
        ("b(a|b)(a|b)a", "b(a|b)(a|b)(a|b)a", "off by one"),
        ("aab(a|b)*", "(a|b)*baa", "backwards"),
    ] {
        let judgement = expect(&regex(solution), answer, Wrong, phrase);
        assert!(judgement.score >= 0.4, "{answer}");
    }

    let ends_in_a = exercise("dfa", "solution = '(a|b)*a'");
    expect(
        &ends_in_a,
        " a b\n->*p q p\nq q p",
        Wrong,
        "wrong way round",
    );
    expect(
        &ends_in_a,
        " a b\np q p\n->*q q p",
        Wrong,
        "start is on the wrong state",
    );
}

#[test]
fn a_slip_is_not_named_if_undoing_it_is_not_enough() {
    assert!(!feedback(&regex("(ab)*ba"), "ab*").contains("A star"));
}

#[test]
fn wrong_words_are_described_in_english() {
    expect(
        &regex("(a|b)*"),
        "b*a(a|b)*",
        Wrong,
        "too few words, and no wrong ones. You miss exactly the words that have no a.",
    );
    expect(
        &regex("(a|b)*aa(a|b)*"),
        "(a|b)*aa(a|b)*|b(a|b)*",
        Wrong,
        "exactly those words outside the language that start with b",
    );
    expect(
        &regex("a*"),
        "a*|ab|ba",
        Wrong,
        "wrongly accept only ab and ba",
    );
    let said = hints(&regex("a*b*"), "a*b*|(bbbba)^+").concat();
    assert!(said.contains("exactly the words of "));
}

#[test]
fn an_authors_message_matches_by_language() {
    let exercise = exercise(
        "regex",
        "solution = '(a|b)*a'\n\
         wrong = [{ answer = 'a(a|b)*', message = 'That is the other end.' }]",
    );
    expect(&exercise, "a(b*a*)*", Wrong, "That is the other end.");
    assert!(!feedback(&exercise, "a*").contains("other end"));
}

#[test]
fn the_place_is_underlined_in_every_notation_and_the_repair_passes() {
    let key = "solution = '''\n a b\n->e e o\n*o o e'''";
    for (kind, answer, blamed) in [
        ("regex", "(a + ba*b)* b b*", "b"),
        ("dfa", " a b\n->p p q\n*q q r\nr r r", "r"),
        ("nfa", "start p\naccept q\np a p\np b q\nq b p", "q"),
        ("right-linear", "S -> aS | bT\nT -> aT | bT | eps", "bT"),
        ("left-linear", "S -> Sa | Tb\nT -> Ta | Sa | eps", "Sa"),
    ] {
        let exercise = exercise(kind, key);
        let ladder = exercise.ladder(answer, Style::default());
        let span = ladder.iter().find_map(|hint| hint.blame.first()).unwrap();
        assert_eq!(&answer[span.clone()], blamed, "{kind}");
        expect(&exercise, &repair(&exercise, answer).unwrap(), Correct, "");
    }
}

#[test]
fn the_repair_of_a_grammar_names_the_rule_to_change() {
    let exercise = exercise("right-linear", "solution = 'a*b'");
    let said = hints(&exercise, "S -> aS | a").concat();
    assert!(said.contains("Change S "), "{said}");
}

#[test]
fn a_state_is_added_where_one_is_needed() {
    let starts_with_a = exercise("dfa", "solution = 'a(a|b)*|ε'");
    let near = hints(&starts_with_a, " a b\n->*p p -").concat();
    assert!(near.contains("Add an accepting state new"));

    let long_ending = exercise("dfa", "solution = '(a|b)*abbab'");
    let far = hints(&long_ending, " a b\n->p p q\n*q p q").concat();
    assert!(far.contains("Both ε and a lead to p"), "{far}");
}

#[test]
fn a_correct_answer_may_get_a_remark() {
    expect(&regex("a*"), "a*|aa", Correct, "the part aa adds nothing");
    expect(&regex("(a|b)*b"), "a*b(b|aa*b)*", Correct, "");
    expect(
        &exercise("dfa", "solution = 'a*'"),
        " a\n->*p p\nq p",
        Correct,
        "No word reaches",
    );
    assert_eq!(expect(&regex("a*b"), "a*b", Correct, "").messages.len(), 1);
}

#[test]
fn lazy_answers_earn_next_to_nothing() {
    for (kind, lines, answer) in [
        ("regex", "where = 'not aba'", "Σ*"),
        ("regex", "solution = 'a'", "∅"),
        ("regex", "solution = '(a|b)^+'", "(a|b)*"),
        ("regex", "solution = 'aba'", "b"),
        ("regex", "given = '''\n a\n->*p p'''", " a\n->*p p"),
        (
            "dfa",
            "given = '''\n a\n->p {p,q}\n*q -'''",
            " a\n->p {p,q}\n*q -",
        ),
        ("simplify", "given = 'a*a*'\nmax_size = 2", "a*a*"),
    ] {
        let judgement = expect(&exercise(kind, lines), answer, Wrong, "");
        assert!(judgement.score <= 0.1, "{answer}");
    }
}

#[test]
fn a_pack_can_choose_all_or_nothing_and_limit_the_feedback() {
    let all_or_nothing = exercise("regex", "solution = '(ab)*'\ncredit = 'all-or-nothing'");
    assert_eq!(expect(&all_or_nothing, "ab*", Wrong, "star").score, 0.0);

    let word_only = exercise("regex", "solution = '(ab)*'\nfeedback = 'counterexample'");
    let judgement = expect(&word_only, "ab*", Wrong, "the empty word");
    assert!(!judgement.page().plain().contains("star"));
    assert_eq!(judgement.score, 0.6);
    assert!(hints(&word_only, "ab*").is_empty());
    assert!(repair(&word_only, "ab*").is_none());

    let verdict_only = exercise("regex", "solution = '(ab)*'\nfeedback = 'verdict'");
    let judgement = expect(&verdict_only, "ab*", Wrong, "");
    assert!(judgement.counterexample().is_none());
    assert!(!judgement.page().plain().contains("word"));
}

#[test]
fn the_mistakes_of_real_course_notes_each_get_their_feedback() {
    let mut reports = Vec::new();
    for line in include_str!("../../../../tests/data/mistakes.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let field = |key: &str| case[key].as_str().unwrap();
        let claimed = field("claimed");
        let entry = format!(
            "alphabet = '{}'\nsolution = '{}'",
            field("alphabet"),
            field("right")
        );
        let exercise = exercise("regex", &entry);
        let judgement = expect(&exercise, claimed, Wrong, "");

        let length = |word: &Option<Word>| word.as_ref().map(|word| word.len());
        let recorded_length = |key: &str| case[key].as_str().map(str::len);
        assert_eq!(length(&judgement.missing), recorded_length("missing"));
        assert_eq!(length(&judgement.extra), recorded_length("extra"));

        reports.push(format!(
            "=== {}: {claimed}\n{}\n- {}\n",
            field("prompt"),
            judgement.page().plain(),
            hints(&exercise, claimed).join("\n- ")
        ));
    }
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn whatever_is_offered_as_a_repair_is_correct_and_scores_stay_in_bounds() {
    for_all((regexes(), regexes()), |(answer, target)| {
        let style = Style::default();
        let exercise = regex(&style.regex(&target));
        let answer = style.regex(&answer);

        let judgement = exercise.assess(&answer, style);
        assert!((0.0..=1.0).contains(&judgement.score));
        assert_eq!(judgement.score == 1.0, judgement.is_correct());
        if let Some(repaired) = repair(&exercise, &answer) {
            expect(&exercise, &repaired, Correct, "");
        }
    });
}

#[test]
fn one_slip_earns_its_credit_against_a_target_of_a_thousand_states() {
    let exercise = regex("(a|b)*b(a|b)^9");
    for answer in ["(a|b)*a(a|b)^9", "(a|b)*(a|b)^9", "(a|b)*b(ab)^9"] {
        let judgement = exercise.assess(answer, Style::default());
        assert_eq!(judgement.score, 0.6, "{answer}");
    }
}
