//! The line with gaps that comes after Enter.

use rayon::prelude::{IntoParallelRefIterator, ParallelIterator};

use crate::course::exercise::Exercise;
use crate::notation::style::Style;
use crate::task::judgement::Verdict::{Correct, Wrong};
use crate::tests::support::packs::{built_in, exercise, expect};
use crate::tests::support::working::{ODD, solution_lines};

const GUIDED: [&str; 10] = [
    "eliminate",
    "inductive",
    "rounds",
    "arden",
    "derivatives",
    "rewrite",
    "leftmost",
    "rightmost",
    "ambiguity",
    "simplify-grammar",
];

fn guide(exercise: &Exercise, answer: &str) -> Option<String> {
    exercise.task.next_line(answer, Style::default())
}

/// Each step is the guide that must come, and what is typed into its gaps, parted by `;`. Where
/// `/` parts two fillings, the second is false and must lead to the same guide.
#[track_caller]
fn follow(exercise: &Exercise, beginning: &str, steps: &[[&str; 2]]) {
    let mut answer = beginning.to_owned();
    for [wanted, fillings] in steps {
        assert_eq!(guide(exercise, &answer).unwrap(), *wanted, "{answer}");
        let filled = |values: &str| {
            let mut line = (*wanted).to_owned();
            for value in values.split(';') {
                line = line.replacen('?', value, 1);
            }
            format!("{answer}\n{line}")
        };
        let fillings: Vec<String> = fillings.split('/').map(filled).collect();
        for slip in &fillings[1..] {
            expect(exercise, slip, Wrong, "Line");
            let after_truth = guide(exercise, &fillings[0]);
            assert_eq!(guide(exercise, slip), after_truth, "{slip}");
        }
        answer.clone_from(&fillings[0]);
    }
    assert_eq!(guide(exercise, &answer), None, "{answer}");
    expect(exercise, &answer, Correct, "");
}

#[test]
fn a_guide_is_unfinished_and_earns_nothing_anywhere_in_a_model_answer() {
    let mut exercises = built_in();
    exercises.retain(|exercise| GUIDED.contains(&exercise.kind.name));
    let count: usize = exercises.par_iter().map(|one| check_prefixes(one)).sum();
    assert!(count > 5 * exercises.len());
}

fn check_prefixes(exercise: &Exercise) -> usize {
    let style = Style::default();
    let lines = solution_lines(exercise);
    for length in 0..=lines.len() {
        let answer = lines[..length].join("\n");
        let before = exercise.judge(&answer, style);
        let Some(guide) = guide(exercise, &answer) else {
            assert!(before.is_correct(), "{}:\n{answer}", exercise.id);
            continue;
        };
        let guided = format!("{answer}\n{guide}");
        let after = exercise.judge(&guided, style);
        assert!(guide.is_ascii() && guide.ends_with(" ?"), "{guided}");
        assert_eq!(after.line, None, "{guided}");
        assert_eq!(after.verdict, before.verdict, "{guided}");
        assert_eq!(after.score, before.score, "{guided}");
        assert!(!after.page().plain().contains("holds a ?"), "{guided}");
    }
    lines.len()
}

#[test]
fn elimination_is_led_through_the_edges_of_each_removal() {
    let odd = exercise("eliminate", ODD);
    let steps = [
        ["remove ?", "e"],
        ["start -> o : ?", "a*b/{}"],
        ["o -> o : ?", "a|ba*b/a"],
        ["remove ?", "o"],
        ["start -> accept : ?", "a*b(a|ba*b)*/b"],
    ];
    follow(&odd, "", &steps);
    let skipped = guide(&odd, "remove e\no -> o : a|ba*b");
    assert_eq!(skipped.unwrap(), "start -> o : ?");
}

#[test]
fn parts_are_asked_for_until_one_is_the_whole() {
    let blank = "? : start ?, accept ?, ? ? ?";
    let steps = [
        [blank, "a;1;2;1;a;2/a;1;2;1;b;2"],
        [blank, "a*;3;3;3;eps;1, 2 eps 3/a*;3;3;3;eps;1"],
    ];
    follow(&exercise("inductive", "given = 'a*'"), "", &steps);
}

#[test]
fn rounds_are_numbered_on_and_never_say_that_one_is_stable() {
    let chain = exercise("rounds", "given = '''\n a b\n->p q p\nq r p\n*r r r'''");
    let steps = [
        ["0: ?", "{p,q} {r}/{p} {q,r}"],
        ["1: ?", "{p} {q} {r}/{p,r} {q}"],
        ["2: ?", "stable"],
    ];
    follow(&chain, "", &steps);
    assert_eq!(guide(&chain, "P_{1} = {p,q} {r}").unwrap(), "2: ?");
    assert_eq!(guide(&chain, "{p,q} {r}\n{r} {q,p}"), None);
}

#[test]
fn equations_come_before_the_steps_that_solve_them() {
    let steps = [
        ["e = ?", "ae + bo/be + ao"],
        ["o = ?", "ao + be + eps/ao + be"],
        ["? = ?", "o;a*(be + eps)/o;a*be"],
        ["? = ?", "e;(a+ba*b)*ba*/e;b"],
    ];
    follow(&exercise("arden", ODD), "", &steps);
}

#[test]
fn each_derivative_that_the_student_takes_for_new_is_derived() {
    let keys = "given = 'ab*'\nnullable = true\ngrammar = true";
    let star = exercise("derivatives", keys);
    let steps = [
        ["D_a = ?", "b*/bb"],
        ["D_b = ?", "{}/D_eps"],
        ["D_aa = ?", "{}/D_a"],
        ["D_ab = ?", "b*/{}"],
        ["# eps or {}\ndelta(D_eps) = ?", "{}/eps"],
        ["delta(D_a) = ?", "eps/{}"],
        ["# as in a D_a | eps\nD_eps -> ?", "a D_a/b D_a"],
        ["D_a -> ?", "b D_a | eps/a D_a"],
    ];
    follow(&star, "", &steps);

    // Seeing through the disguise is the student's work.
    let disguised = "D_a = b*\nD_b = {}\nD_aa = {}\nD_ab = b*b*";
    assert_eq!(guide(&star, disguised).unwrap(), "D_aba = ?");
    assert_eq!(guide(&star, "D_a = D_a(ab*)").unwrap(), "D_a = ?");
}

#[test]
fn a_proof_goes_on_until_it_reaches_the_other_side() {
    let keys = "given = 'R*R*|R*R*R*'\nother = 'R*'\nsolution = 'R*|R*R* = R*|R* = R*'";
    let proof = exercise("rewrite", keys);
    follow(&proof, "", &[["= ?", "R*|R*R*/R"], ["= ?", "R*"]]);
    assert_eq!(guide(&proof, "R*").unwrap(), "= ?");
}

#[test]
fn a_derivation_goes_on_while_a_variable_is_left() {
    let keys = "given = 'S -> AB, A -> a, B -> b'\nword = 'ab'";
    for [kind, middle] in [["leftmost", "aB/Ab"], ["rightmost", "Ab/aB"]] {
        let steps = [["S => ?", "AB/BA"], ["=> ?", middle], ["=> ?", "ab/aa"]];
        follow(&exercise(kind, keys), "", &steps);
    }
    let steps = [
        ["word: ?", "aa/b"],
        ["S => ?", "aS/SS"],
        ["=> ?", "aa/ab"],
        ["S => ?", "Sa"],
        ["=> ?", "aa"],
    ];
    let two_ends = exercise("ambiguity", "given = 'S -> aS | Sa | a'");
    follow(&two_ends, "", &steps);
}

#[test]
fn each_stage_asks_after_every_variable_that_the_one_before_left() {
    let keys = "given = 'S -> a | BC, B -> bB, C -> b'\nstages = ['generating', 'reachable']";
    let useless = exercise("simplify-grammar", keys);
    let steps = [
        ["generating:\nS -> ?", "a/a | BC"],
        ["B -> ?", "{}/bB"],
        ["C -> ?", "b/a"],
        ["reachable:\nS -> ?", "a/b"],
        ["C -> ?", "{}/b"],
    ];
    follow(&useless, "", &steps);
    assert_eq!(guide(&useless, "generating:").unwrap(), "S -> ?");
}

#[test]
fn no_guide_follows_an_unreadable_line_or_would_be_read_as_a_claim() {
    assert_eq!(guide(&exercise("eliminate", ODD), "remove x"), None);
    let with_question_mark = exercise("derivatives", "alphabet = 'a?'\ngiven = 'a'");
    assert_eq!(guide(&with_question_mark, ""), None);
}
