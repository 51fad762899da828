//! Working line by line: what Enter begins, and what is in view meanwhile.

use super::driver::Driver;
use crate::tests::support::packs::exercise_entry;
use crate::tests::support::working::ODD;

const CHAIN: &str = "given = '''\n a b\n->p q p\nq r p\n*r r r'''";

fn at(kind: &str, keys: &str) -> Driver {
    Driver::in_pack(&exercise_entry(kind, keys))
}

#[track_caller]
fn ends_with(driver: &Driver, lines: &str) {
    let draft = driver.draft("x").unwrap();
    assert!(draft.trim_end().ends_with(lines), "{draft}");
}

#[track_caller]
fn is_correct(driver: &mut Driver) {
    driver.ctrl('r').shows("Correct").hides("holds a ?");
}

#[test]
fn an_elimination_takes_only_its_states_and_labels() {
    let mut driver = at("eliminate", ODD);
    driver.write("o\n");
    ends_with(&driver, "remove o\ne -> e : ?");
    driver.write("a|ba*b\nba*\ne\n(a|ba*b)*ba*\n");
    ends_with(&driver, "remove e\nstart -> accept : (a|ba*b)*ba*");
    is_correct(&mut driver);
}

#[test]
fn an_elimination_opens_on_its_graph_and_then_lists_the_removed_edges() {
    let mut driver = at("eliminate", ODD);
    driver.shows("start → e");
    driver.write("o").shows("The edges that o had");
    driver.shows("o → accept");
}

#[test]
fn rounds_open_on_the_table_and_are_numbered() {
    let mut driver = at("rounds", CHAIN);
    driver.shows("δ");
    driver.paste_over("0: {p,q} {r}").write("\n{p} {q} {r}\n");
    ends_with(&driver, "1: {p} {q} {r}\n2: ?");
    is_correct(driver.write("stable"));
}

#[test]
fn derivatives_are_asked_for_one_by_one() {
    let mut driver = at("derivatives", "given = 'ab*'\nnullable = true");
    driver.write("b*\n{}\n{}\nD_a\n{}\n");
    ends_with(&driver, "delta(D_eps) = {}\ndelta(D_a) = ?");
    is_correct(driver.write("eps"));
}

#[test]
fn equations_are_followed_by_steps() {
    let mut driver = at("arden", ODD);
    driver.paste_over("e = ae + bo\no = ao + be + eps");
    driver.write("\ne\n(a+ba*b)*ba*");
    is_correct(&mut driver);
}

#[test]
fn a_part_is_followed_by_a_blank_one() {
    let mut driver = at("inductive", "given = 'a*'");
    driver
        .paste_over("a : start 1, accept 2, 1 a 2")
        .write("\n");
    driver.write("a*");
    ends_with(&driver, "a* : start ?, accept ?, ? ? ?");
}

#[test]
fn a_proof_and_a_derivation_need_no_signs_typed() {
    let keys = "given = 'R*R*|R*R*R*'\nother = 'R*'\nsolution = 'R*|R*R* = R*|R* = R*'";
    is_correct(at("rewrite", keys).write("R*|R*R*\nR*"));
    let keys = "given = 'S -> AB, A -> a, B -> b'\nword = 'ab'";
    is_correct(at("leftmost", keys).write("AB\naB\nab"));
}

#[test]
fn a_stage_leads_to_the_next_and_an_unneeded_guide_does_no_harm() {
    let keys = "given = 'S -> a | BC, B -> bB, C -> b'\nstages = ['generating', 'reachable']";
    let mut driver = at("simplify-grammar", keys);
    driver.write("a\n{}\nb\na\n");
    ends_with(&driver, "reachable:\nS -> a\nC -> ?");
    is_correct(&mut driver);
}
