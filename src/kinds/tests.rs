//! The transducer kinds. Each folder of kinds has tests of its own.

use crate::notation::style::Style;
use crate::task::judgement::Verdict::{Correct, Invalid, Wrong};
use crate::tests::support::packs::{exercise, expect, repair};

#[test]
fn machines_with_output_are_compared_exactly() {
    let delay = "'''\n a b\n->s p/- q/-\np p/a q/a\nq p/b q/b'''";
    let mealy = exercise("mealy", &format!("solution = {delay}"));
    let slip = " a b\n->s p/- q/-\np p/a q/a\nq p/b p/b";
    assert_eq!(
        expect(
            &mealy,
            slip,
            Wrong,
            "On bba your machine writes ba, where a right one writes bb"
        )
        .score,
        0.6
    );
    expect(&mealy, &repair(&mealy, slip).unwrap(), Correct, "proved");
    expect(&mealy, " a b\n->p p p", Invalid, "no outputs");
    let moore = exercise("moore", &format!("given = {delay}"));
    expect(
        &moore,
        &moore.solution(Style::default()).unwrap(),
        Correct,
        "",
    );
    expect(&moore, slip, Wrong, "asks for a Moore machine");
}
