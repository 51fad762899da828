use crate::notation::style::Style;
use crate::task::judgement::Verdict::*;
use crate::tests::support::packs::*;
use crate::tests::support::samples::*;

fn regex(solution: &str) -> std::sync::Arc<crate::course::exercise::Exercise> {
    exercise("regex", &format!("solution = '{solution}'"))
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
        assert!(
            expect(&regex(solution), answer, Wrong, phrase).score >= 0.4,
            "{answer}"
        );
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
    assert!(
        !expect(&regex("(ab)*ba"), "ab*", Wrong, "")
            .page()
            .plain()
            .contains("A star")
    );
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
    assert!(
        hints(&regex("a*b*"), "a*b*|(bbbba)^+")
            .concat()
            .contains("exactly the words of ")
    );
}

#[test]
fn an_authors_message_matches_by_language() {
    let exercise = exercise(
        "regex",
        "solution = '(a|b)*a'\nwrong = [{ answer = 'a(a|b)*', message = 'That is the other end.' }]",
    );
    expect(&exercise, "a(b*a*)*", Wrong, "That is the other end.");
    assert!(
        !expect(&exercise, "a*", Wrong, "")
            .page()
            .plain()
            .contains("other end")
    );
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
        assert_eq!(
            ladder
                .iter()
                .find_map(|hint| Some(&answer[hint.blame.first()?.clone()])),
            Some(blamed),
            "{kind}"
        );
        expect(&exercise, &repair(&exercise, answer).unwrap(), Correct, "");
    }
}

#[test]
fn a_state_is_added_where_one_is_needed() {
    let exercise = exercise("dfa", "solution = 'a(a|b)*|ε'");
    assert!(
        hints(&exercise, " a b\n->*p p -")
            .concat()
            .contains("Add an accepting state new")
    );
    let far = hints(
        &crate::tests::support::packs::exercise("dfa", "solution = '(a|b)*abbab'"),
        " a b\n->p p q\n*q p q",
    )
    .concat();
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
        assert!(
            expect(&exercise(kind, lines), answer, Wrong, "").score <= 0.1,
            "{answer}"
        );
    }
}

#[test]
fn a_pack_can_choose_all_or_nothing_and_limit_the_feedback() {
    assert_eq!(
        expect(
            &exercise("regex", "solution = '(ab)*'\ncredit = 'all-or-nothing'"),
            "ab*",
            Wrong,
            "star"
        )
        .score,
        0.0
    );
    let word_only = exercise("regex", "solution = '(ab)*'\nfeedback = 'counterexample'");
    let judgement = expect(&word_only, "ab*", Wrong, "the empty word");
    assert!(
        !judgement.page().plain().contains("star")
            && judgement.score == 0.6
            && hints(&word_only, "ab*").is_empty()
            && repair(&word_only, "ab*").is_none()
    );
    let judgement = expect(
        &exercise("regex", "solution = '(ab)*'\nfeedback = 'verdict'"),
        "ab*",
        Wrong,
        "",
    );
    assert!(judgement.counterexample().is_none() && !judgement.page().plain().contains("word"));
}

#[test]
fn the_mistakes_of_real_course_notes_each_get_their_feedback() {
    let feedback = include_str!("../../../../tests/data/mistakes.jsonl")
        .lines()
        .map(|line| {
            let case: serde_json::Value = serde_json::from_str(line).unwrap();
            let field = |key: &str| case[key].as_str().unwrap();
            let exercise = exercise(
                "regex",
                &format!(
                    "alphabet = '{}'\nsolution = '{}'",
                    field("alphabet"),
                    field("right")
                ),
            );
            let judgement = expect(&exercise, field("claimed"), Wrong, "");
            assert_eq!(
                [&judgement.missing, &judgement.extra].map(|word| word.as_ref().map(String::len)),
                ["missing", "extra"].map(|key| case[key].as_str().map(str::len))
            );
            format!(
                "=== {}: {}\n{}\n- {}\n",
                field("prompt"),
                field("claimed"),
                judgement.page().plain(),
                hints(&exercise, field("claimed")).join("\n- ")
            )
        });
    insta::assert_snapshot!(feedback.collect::<Vec<_>>().join("\n"));
}

properties! {
    fn whatever_is_offered_as_a_repair_is_correct_and_scores_stay_in_bounds(answer in regexes(), target in regexes()) {
        let (exercise, answer) = (regex(&Style::default().regex(&target)), Style::default().regex(&answer));
        let judgement = exercise.assess(&answer, Style::default());
        assert!((0.0..=1.0).contains(&judgement.score) && (judgement.score == 1.0) == judgement.is_correct());
        repair(&exercise, &answer).into_iter().for_each(|repair| _ = expect(&exercise, &repair, Correct, ""));
    }
}

#[test]
fn one_slip_earns_its_credit_against_a_target_of_a_thousand_states() {
    let exercise = crate::tests::support::packs::exercise("regex", "solution = '(a|b)*b(a|b)^9'");
    for answer in ["(a|b)*a(a|b)^9", "(a|b)*(a|b)^9", "(a|b)*b(ab)^9"] {
        assert_eq!(
            exercise.assess(answer, Default::default()).score,
            0.6,
            "{answer}"
        );
    }
}
