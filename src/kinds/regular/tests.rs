//! The kinds with a short answer: words, a verdict on equality, or one expression.

use crate::notation::style::Style;
use crate::task::judgement::Verdict::{Correct, Wrong};
use crate::tests::support::packs::{course, exercise, expect, hints};

#[test]
fn members_are_different_words_on_the_right_side() {
    let members = exercise("members", "given = 'a*b'\nmin_length = 1");
    expect(&members, "in: b, aab\nout: a ba", Correct, "");
    expect(&members, "in: b, b\nout: a, ba", Wrong, "1 more word in");
    expect(&members, "in: b, ba\nout: a, bb", Wrong, "ba as in");

    let everything = exercise("members", "given = '(a|b)*'\ncount = 1");
    expect(&everything, "in: eps\nout: none", Correct, "");
}

#[test]
fn a_list_may_come_in_any_order_and_must_be_finite() {
    let list = exercise("list", "given = 'a*b?'\nmax_length = 1");
    expect(&list, "{b, eps, a}", Correct, "");
    assert_eq!(expect(&list, "a, b, ab", Wrong, "too long").score, 0.5);

    let infinite = "[[exercise]]\nid = 'x'\nkind = 'list'\nprompt = 'p'\ngiven = 'a*'";
    assert!(course(infinite).is_err());
}

#[test]
fn sets_come_from_a_formula_or_an_operation() {
    let formula = exercise("sets", "given = '{a,ab}{b,ε}'");
    expect(&formula, "a ab abb", Correct, "");

    let difference = exercise(
        "sets",
        "given = '{a,ab}'\nother = '{a}'\noperation = 'difference'",
    );
    expect(&difference, "{}", Wrong, "miss ab");
}

#[test]
fn equality_is_claimed_or_refuted_by_a_word() {
    let differ = exercise("equal", "given = '(ab)*'\nother = 'a*b*'");
    expect(&differ, "no, abab", Correct, "Only A");
    expect(&differ, "ab", Wrong, "Both hold");
    expect(&differ, "equal", Wrong, "not equal");

    let same = exercise("equal", "given = '(ab)*a'\nother = 'a(ba)*'");
    expect(&same, "Equal", Correct, "");
}

#[test]
fn the_word_and_the_mending_each_earn_their_share() {
    let mend = exercise("mend", "faulty = 'aa*'\nsolution = 'a*'");
    expect(&mend, "word: eps\naa*|eps", Correct, "");

    let only_mended = expect(&mend, "word: a\na*", Wrong, "rightly so");
    assert_eq!(only_mended.score, 0.6);
    let only_word = expect(&mend, "word: eps\naa*", Wrong, "Now the mending");
    assert_eq!(only_word.score, 0.4);
}

#[test]
fn a_simplification_must_be_short_enough() {
    let simplify = exercise("simplify", "given = '(a*b*)*|ab'\nmax_size = 4");
    expect(&simplify, "(a*|b)*", Wrong, "size 5");

    let solution = simplify.solution(Style::default()).unwrap();
    expect(&simplify, &solution, Correct, "");
    assert!(hints(&simplify, "")[0].contains("Look for a place"));
}

#[test]
fn a_closure_takes_any_form_unless_one_is_asked_for() {
    let complement = exercise("closure", "operation = 'complement'\ngiven = 'a*'");
    expect(&complement, "a*b(a|b)*", Correct, "");
    expect(&complement, " a b\n->p p q\n*q q q", Correct, "");

    let image = exercise(
        "closure",
        "operation = 'homomorphism'\ngiven = 'a*b'\nmap = 'a=01, b=eps'",
    );
    expect(&image, "(01)*", Correct, "");

    let inverse_image = exercise(
        "closure",
        "operation = 'inverse-homomorphism'\ngiven = '(01)*'\nmap = 'a=01, b=1'\nform = 'dfa'",
    );
    expect(&inverse_image, "a*", Wrong, "asks for a DFA");
}
