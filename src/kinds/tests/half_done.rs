//! A hint and the verdict both name the first step that is still missing.

use crate::course::exercise::Exercise;
use crate::task::judgement::Verdict::Wrong;
use crate::tests::support::packs::{exercise, expect, hints};
use crate::tests::support::working::ODD;

const NFA: &str = "given = '''\n a b eps\n->p p - q\nq - {q,r} -\n*r - - -'''";

#[track_caller]
fn aims_at(exercise: &Exercise, answer: &str, phrase: &str) {
    assert_eq!(expect(exercise, answer, Wrong, phrase).line, None);
    let hint = &hints(exercise, answer)[0];
    assert!(hint.contains(phrase), "{hint}");
}

#[test]
fn a_begun_row_is_taken_up_at_its_first_gap() {
    let subset = exercise("subset", NFA);
    aims_at(&subset, " a b\n->{?} {?} {?}", "row of the start");
    aims_at(&subset, " a b\n->{p,q} {p,q} {?}", "cell of {p,q} for b");
    let second_row = " a b\n->{p,q} {p,q} {q,r}\n{q,r} {?} {?}";
    aims_at(&subset, second_row, "cell of {q,r} for a");
    aims_at(&subset, " a b\n*{q,r} - {q,r}", "row of the start");

    let other = "other = '''\n a b\n->x x x'''";
    let pairs = exercise("pairs", &format!("{ODD}\n{other}"));
    aims_at(&pairs, " a b\n(e,x) (e,x) (o,?)", "cell of (e,x) for b");

    let closures = "E(p) = {p,q}\nE(q) = {q}\nE(r) = {r}";
    let table = " a b\n->p {p,q} {q,r}\nq {} {?}\n*r {} {}";
    let removal = exercise("remove-epsilon", NFA);
    aims_at(&removal, &format!("{closures}\n{table}"), "cell of q for b");
}

#[test]
fn a_closure_that_waits_for_another_is_not_asked_for_again() {
    let answer = "E(p) = {p} + E(q)\nE(q) = {?}\nE(r) = {r}";
    aims_at(&exercise("closures", NFA), answer, "closure of q");
}

#[test]
fn a_step_that_was_passed_over_comes_first() {
    let edges = "remove o\ne -> e : ?\ne -> accept : ba*";
    aims_at(&exercise("eliminate", ODD), edges, "changes e -> e");
    let equations = "e = ?\no = ao + be + eps\no = a*(be + eps)";
    aims_at(&exercise("arden", ODD), equations, "equation of e");
    let star = exercise("derivatives", "given = 'ab*'");
    aims_at(&star, "D_a = b*\nD_ab = D_a\nD_aa = {}", "Derive D_ε by b");

    let keys = "given = 'S -> aA | B, A -> a, B -> bB'\nstages = ['generating', 'reachable']";
    let stages = exercise("simplify-grammar", keys);
    aims_at(&stages, "generating:\nS -> aA\nA -> ?", "stage generating");
    let first_stage = "generating:\nS -> aA\nA -> a\nreachable:\nS -> ?";
    aims_at(&stages, first_stage, "stage reachable");

    let two_ends = exercise("ambiguity", "given = 'S -> aS | Sa | a'");
    let second_first = "word: aa\nS => aS\nS => Sa => aa";
    aims_at(&two_ends, second_first, "aS still has a variable");
}

#[test]
fn a_second_occurrence_of_a_part_is_named_as_one() {
    let twice = exercise("inductive", "given = 'aba'");
    let b = "b : start 3, accept 4, 3 b 4";
    aims_at(&twice, b, "Build a.");
    let both = format!("{b}\na : start 1, accept 2, 1 a 2");
    aims_at(&twice, &both, "Build a once more");
}

#[test]
fn right_lines_under_a_faulty_one_are_not_asked_for_again() {
    let closures = exercise("closures", NFA);
    let ladder = hints(&closures, "E(r) = {x}\nE(p) = {p,q}\nE(q) = {q}");
    assert!(ladder[0].contains("closure of r"), "{ladder:?}");
    assert!(ladder[1].starts_with("Delete line 1."), "{ladder:?}");

    let stray = "E(p) = {p,q}\nE(x) = {}\nE(q) = {q}\nE(r) = {r}";
    let wanted = "Delete line 2. The rest of the working is complete.";
    assert_eq!(hints(&closures, stray)[0].trim(), wanted);
}
