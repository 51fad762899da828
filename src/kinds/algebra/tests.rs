//! Each kind's own working passes, and a changed line fails on that line.

use proptest::prelude::{Strategy, any};

use crate::notation::style::Style;
use crate::task::judgement::Verdict::{Correct, Wrong};
use crate::tests::support::for_all;
use crate::tests::support::packs::{exercise, expect, hints};
use crate::tests::support::samples::{automata, regexes};
use crate::tests::support::working::{
    ODD, SEEDS, check_working, expect_marks, given, shuffle, solution_lines, with_extra_word,
};

#[test]
fn equations_pass_in_any_order_and_both_conventions() {
    let cases = (automata(), any::<bool>(), SEEDS);
    for_all(cases, |(automaton, is_incoming, seed)| {
        let convention = if is_incoming { "incoming" } else { "outgoing" };
        let given = given("given", &automaton);
        let keys = format!("{given}alphabet = 'abc'\nequations = '{convention}'");
        let exercise = exercise("arden", &keys);
        let mut lines = solution_lines(&exercise);
        shuffle(&mut lines[..automaton.state_count()], seed);
        check_working(&exercise, &lines, seed, with_extra_word("="));
    });
}

#[test]
fn derivatives_pass_with_delta_and_grammar() {
    let small = regexes().prop_filter("too large", |regex| regex.size() < 16);
    for_all((small, SEEDS), |(regex, seed)| {
        let regex = Style::default().regex(&regex);
        let keys = format!("given = '{regex}'\nalphabet = 'abc'\nnullable = true\ngrammar = true");
        let exercise = exercise("derivatives", &keys);
        let mut lines = solution_lines(&exercise);
        let derivatives = lines
            .iter()
            .take_while(|line| line.starts_with('D'))
            .count();
        shuffle(&mut lines[derivatives..], seed);
        check_working(&exercise, &lines, seed, |line| {
            line.starts_with('D').then(|| format!("{line} | c"))
        });
    });
}

#[test]
fn arden_needs_the_equations_and_names_misuse() {
    let exercise = exercise("arden", ODD);
    let equations = "e = ae + bo\no = ao + be + ε\n";
    expect(
        &exercise,
        &format!("{equations}o = a*(be + ε)\ne = (a+ba*b)e + ba*\ne = (a+ba*b)*ba*"),
        Correct,
        "",
    );
    expect_marks(
        &exercise,
        &format!("{equations}o = a*be\ne = (a+ba*b)e\ne = ∅"),
        Wrong,
        "misses the empty word",
        "✓✓✗↳↳",
    );
    expect_marks(
        &exercise,
        "e = ae + bo\no = be + ε\ne = (a+bb)e + b\ne = (a+bb)*b",
        Wrong,
        "not the equation of o",
        "✓✗↳↳",
    );
    expect(
        &exercise,
        &format!("{equations}e = (ε+a)e\ne = ∅"),
        Wrong,
        "side condition",
    );
    expect(
        &exercise,
        &format!("{equations}e = (a+ba*b)e + ba*\ne = ba*(a+ba*b)*a"),
        Wrong,
        "Line 4",
    );
    expect(&exercise, &format!("{equations}e = boa*"), Wrong, "Line 3");
    assert_eq!(
        expect(&exercise, "e = (a+ba*b)*ba*", Wrong, "not finished").score,
        0.0
    );
    expect_marks(
        &exercise,
        &format!("{equations}e = e\no = o + o"),
        Wrong,
        "not finished",
        "✓✓✓✓",
    );
}

#[test]
fn derivatives_must_close_and_cannot_lean_on_themselves() {
    let plain = exercise("derivatives", "given = 'aa*bb*'");
    expect(
        &plain,
        "D_a = a*bb*\nD_b = ∅\nD_aa = D_a\nD_ab = b*\nD_aba = ∅\nD_abb = D_ab",
        Correct,
        "",
    );
    expect(
        &plain,
        "D_b(R) = {}\nD_{a} = a*b^+\nD_b(D_a) = b*\nDaa = a*bb* = Da\nD_aabb = b*\nD_aba = D_b",
        Correct,
        "",
    );
    assert_eq!(
        expect(
            &plain,
            "D_a = D_a\nD_b = D_b\nD_aa = D_a\nD_ab = D_abb\nD_aba = D_b\nD_abb = D_ab",
            Wrong,
            "not finished"
        )
        .score,
        0.0
    );
    expect_marks(
        &plain,
        "D_a = a*b\nD_ab = eps\nD_aa = b",
        Wrong,
        "misses bb",
        "✗↳✗",
    );
    let with_grammar = exercise("derivatives", "given = 'ab*'\ngrammar = true");
    let derived = "D_a = b*\nD_b = {}\nD_aa = {}\nD_ab = D_a\nS = D_eps\nA = D_a\n";
    expect(
        &with_grammar,
        &format!("{derived}S -> aA | a\nA -> bA | b"),
        Correct,
        "",
    );
    expect(
        &with_grammar,
        &format!("{derived}S -> aA\nA -> bA | b"),
        Wrong,
        "not finished",
    );
}

#[test]
fn a_proof_goes_by_one_law_at_a_time() {
    let proof =
        "(1+00*1)(ε+(0+10*1)*(0+10*1))\n= (1+00*1)(0+10*1)*\n= (ε+00*)1(0+10*1)*\n= 0*1(0+10*1)*";
    let sum = exercise(
        "rewrite",
        &format!(
            "alphabet = '01'\ngiven = '(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)'\n\
             other = '0*1(0+10*1)*'\nsolution = '''{proof}'''"
        ),
    );
    for seed in 0..4 {
        check_working(&sum, &solution_lines(&sum), seed, |line| {
            Some(format!("{line}0"))
        });
    }
    assert_eq!(
        expect(&sum, "= 0*1(0+10*1)*", Wrong, "too big a jump").score,
        0.0
    );
    assert!(hints(&sum, "(ε+00*)1+(1+00*1)(0+10*1)*(0+10*1)")[1].contains("= "));

    let sliding = exercise(
        "rewrite",
        "given = '(PQ)*P'\nother = 'P(QP)*'\nwithout = ['sliding']\n\
         solution = '(ε+P(QP)*Q)P = P+P(QP)*QP = P(ε+(QP)*QP) = P(QP)*'",
    );
    expect(
        &sliding,
        "P(QP)*\n= P(ε+(QP)*QP)\n= P(QP)*QP+P\n= (ε+P(QP)*Q)P\n= (PQ)*P",
        Correct,
        "",
    );
    expect(&sliding, "(PQ)*P = P(QP)*", Wrong, "true by sliding");
    expect_marks(
        &sliding,
        "(PQ)*P\n= (ε+PQ)P\n= P+PQP",
        Wrong,
        "misses PQPQP",
        "✓✗↳",
    );
    assert!(
        sliding
            .task
            .preview("= (ε+P(QP)*Q)P", Style::default())
            .summary
            .unwrap()
            .plain()
            .contains("star-of-product")
    );
}
