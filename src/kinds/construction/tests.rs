//! Each kind's own working passes, and a changed line fails on that line.

use proptest::prelude::{Just, Strategy, any};

use crate::explain::elimination::node_names;
use crate::notation::style::Style;
use crate::task::judgement::Verdict::{Correct, Invalid, Wrong};
use crate::tests::support::for_all;
use crate::tests::support::packs::{exercise, expect, hints};
use crate::tests::support::samples::{automata, partial_dfas, regexes};
use crate::tests::support::working::{
    ODD, SEEDS, check_working, expect_marks, given, shuffle, solution_lines, with_extra_word,
};
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::Elimination;

const NFA: &str = "given = '''\n a b eps\n->p p - q\nq - {q,r} -\n*r - - -'''";

/// Adds q0 to the last set on the line, or takes it out.
fn with_other_set(line: &str) -> Option<String> {
    let (head, set) = line.rsplit_once('{')?;
    Some(match set.strip_prefix("q0") {
        Some(rest) => format!("{head}{{{rest}"),
        None => format!("{head}{{q0,{set}"),
    })
}

/// Changes the first state of the last pair on the line.
fn with_other_pair(line: &str) -> Option<String> {
    let (head, pair) = line.rsplit_once('(')?;
    let (first, rest) = pair.split_once(',').unwrap();
    let other = if first.starts_with('-') { "q0" } else { "-" };
    Some(format!("{head}({other},{rest}"))
}

#[test]
fn subset_rows_pass_in_any_order() {
    for_all((automata(), SEEDS), |(nfa, seed)| {
        let exercise = exercise("subset", &given("given", &nfa));
        let mut lines = solution_lines(&exercise);
        shuffle(&mut lines[1..], seed);
        check_working(&exercise, &lines, seed, with_other_set);
    });
}

#[test]
fn closures_and_their_table_pass_in_any_order() {
    for_all((automata(), SEEDS), |(nfa, seed)| {
        let exercise = exercise("remove-epsilon", &given("given", &nfa));
        let mut lines = solution_lines(&exercise);
        shuffle(&mut lines[..nfa.state_count()], seed);
        shuffle(&mut lines[nfa.state_count() + 1..], seed);
        check_working(&exercise, &lines, seed, |line| {
            // With ε-moves, a changed cell may be right by the other convention.
            if nfa.has_epsilon_moves() && !line.starts_with('E') {
                return None;
            }
            with_other_set(line)
        });
    });
}

#[test]
fn elimination_passes_in_any_order() {
    let orders = Just((0..5).collect::<Vec<usize>>()).prop_shuffle();
    let cases = (automata(), orders, SEEDS);
    for_all(cases, |(automaton, mut order, seed)| {
        order.retain(|&state| state < automaton.state_count());
        let elimination = Elimination::in_order(&automaton, &order, &mut Budget::full()).unwrap();
        let names = node_names(&automaton);
        let mut lines = Vec::new();
        for removal in elimination.removals {
            let mut edges = Vec::new();
            for change in &removal.changes {
                let from = &names[change.from];
                let to = &names[change.to];
                let label = Style::default().regex(&change.result);
                edges.push(format!("{from} -> {to} : {label}"));
            }
            shuffle(&mut edges, seed);
            lines.push(format!("remove {}", names[removal.state]));
            lines.extend(edges);
        }
        let keys = given("given", &automaton) + "alphabet = 'abc'";
        let exercise = exercise("eliminate", &keys);
        check_working(&exercise, &lines, seed, with_extra_word(":"));
    });
}

#[test]
fn the_inductive_construction_passes() {
    let small = regexes().prop_filter("too large", |regex| regex.size() < 14);
    for_all((small, SEEDS), |(regex, seed)| {
        let regex = Style::default().regex(&regex);
        let exercise = exercise("inductive", &format!("given = '{regex}'\nalphabet = 'abc'"));
        check_working(&exercise, &solution_lines(&exercise), seed, |line| {
            line.starts_with("a :")
                .then(|| line.replacen(" a ", " c ", 1))
        });
    });
}

#[test]
fn rounds_pass_with_blocks_in_any_order() {
    for_all((partial_dfas(), SEEDS), |(dfa, seed)| {
        let exercise = exercise("rounds", &given("given", &dfa));
        let mut lines = solution_lines(&exercise);
        for line in &mut lines {
            let mut blocks: Vec<String> = line.split(' ').map(str::to_owned).collect();
            shuffle(&mut blocks, seed);
            *line = blocks.join(" ");
        }
        check_working(&exercise, &lines, seed, |line| {
            line.contains("} {").then(|| line.replacen("} {", ",", 1))
        });
    });
}

#[test]
fn pairs_pass_in_any_order() {
    let cases = (partial_dfas(), automata(), any::<bool>(), SEEDS);
    for_all(cases, |(left, right, is_same, seed)| {
        let other = if is_same { &left } else { &right };
        let exercise = exercise("pairs", &(given("given", &left) + &given("other", other)));
        let mut lines = solution_lines(&exercise);
        let last = lines.len() - 1;
        shuffle(&mut lines[1..last], seed);
        check_working(&exercise, &lines, seed, with_other_pair);
    });
}

#[test]
fn subset_names_the_forgotten_closure_and_forgives_what_follows() {
    let exercise = exercise("subset", NFA);
    expect_marks(
        &exercise,
        " a b\n->A = {q,p} A B\n*B=qr - B",
        Correct,
        "",
        "✓✓",
    );
    let score = expect_marks(
        &exercise,
        " a b\n->{p,q} {p} {q,r}\n{p} {p,q} {}\n*{q,r} {} {q,r}",
        Wrong,
        "leaves out q, which an ε-move",
        "✗↳✓",
    );
    assert_eq!(score, 0.79);
    expect_marks(
        &exercise,
        " a b\n->{p,q} {p,q} {q,r}\n*{r} - -",
        Wrong,
        "{q,r} is reached",
        "✓✓",
    );
    expect_marks(
        &exercise,
        " a b\n->{p,q} {p,x} {q,r}",
        Invalid,
        "x is not a state",
        "?",
    );
}

#[test]
fn either_convention_of_epsilon_removal_passes_if_the_stars_fit_it() {
    let exercise = exercise(
        "remove-epsilon",
        "given = '''\n a b eps\n->p q - -\nq - - r\n*r - r -'''",
    );
    let closures = "E(p) = {p}\nE(q) = {q,r}\nE(r) = r\n a b\n";
    expect(
        &exercise,
        &format!("{closures}->p {{q,r}} -\nq - r\n*r - r"),
        Correct,
        "",
    );
    expect(
        &exercise,
        &format!("{closures}->p q -\n*q - r\n*r - r"),
        Correct,
        "",
    );
    expect(
        &exercise,
        &format!("{closures}->p q -\nq - r\n*r - r"),
        Wrong,
        "needs a star",
    );
    expect_marks(
        &exercise,
        "E(p) = {p}\nE(q) = {q}\nE(r) = r\n a b\n->p q -\nq - -\n*r - r",
        Wrong,
        "leaves out r",
        "✓✗✓✓↳✓",
    );
}

#[test]
fn elimination_needs_every_edge_and_forgives_what_follows() {
    let exercise = exercise("eliminate", ODD);
    expect_marks(
        &exercise,
        "remove o\ne -> e : a + ba*b\ne -> accept : ba*\n\
         remove e\nstart -> accept : (a+ba*b)*ba*",
        Correct,
        "",
        "✓✓✓✓✓",
    );
    let score = expect_marks(
        &exercise,
        "remove o\ne -> e : a + bb\ne -> accept : ba*\n\
         remove e\nstart -> accept : (a+bb)*ba*",
        Wrong,
        "misses bab",
        "✓✗✓✓↳",
    );
    assert_eq!(score, 0.67);
    expect(
        &exercise,
        "remove o\nremove e\nstart -> accept : (a+ba*b)*ba*",
        Wrong,
        "write that edge first",
    );
    let without_working = expect(&exercise, "start -> accept : (a+ba*b)*ba*", Wrong, "");
    assert_eq!(without_working.score, 0.0);
    assert!(hints(&exercise, "remove o\ne -> accept : ba*")[1].contains("e -> e"));
}

#[test]
fn other_textbooks_inductive_constructions_pass_and_shortcuts_do_not() {
    let exercise = exercise("inductive", "given = '(a|b)*'");
    let atoms = "b : start x, accept y, x -b-> y\na : start 1, accept 2, 1 a 2\n";
    expect(
        &exercise,
        &format!(
            "{atoms}b+a : start s, accept 2 y, s eps 1, s eps x\n\
             (a|b)* : start t, accept t 2 y, t eps s, 2 eps s, y eps s"
        ),
        Correct,
        "",
    );
    expect_marks(
        &exercise,
        &format!(
            "{atoms}a|b : start s, accept 2 y, s eps 1\n\
             (a|b)* : start t, accept t, t eps s, 2 eps t, y eps t"
        ),
        Wrong,
        "misses b",
        "✓✓✗↳",
    );
    expect(
        &exercise,
        "(a|b)* : start 1, accept 1, 1 a 1, 1 b 1",
        Wrong,
        "first",
    );
}

#[test]
fn rounds_must_be_taken_one_at_a_time_and_declared_stable() {
    let exercise = exercise(
        "rounds",
        "given = '''\n a b\n->p q p\nq r p\nr s p\n*s s s\nu u u'''",
    );
    expect(
        &exercise,
        "0: {p,q,r} {s}\n1: p q | r | s\n2: {{p},{q},{r},{s}}\nstable",
        Correct,
        "",
    );
    expect(
        &exercise,
        "{p,q,r,u}{s}\n{p,q,u}{r}{s}\n{p,u}{q}{r}{s}\n{p}{u}{q}{r}{s}\n{p}{u}{q}{r}{s}",
        Correct,
        "",
    );
    expect(&exercise, "{p}{q}{r}{s}\nstable", Wrong, "belong together");
    expect(
        &exercise,
        "{p,q,r}{s}\n{p,q}{r}{s}\nstable",
        Wrong,
        "The word aa tells them apart",
    );
}

#[test]
fn a_conclusion_needs_the_rows_that_support_it() {
    let exercise = exercise(
        "pairs",
        &format!("{ODD}\nother = '''\n a b\n->x x y\n*y y y'''"),
    );
    expect(&exercise, "differ bb", Wrong, "row of (e,x)");
    expect(
        &exercise,
        " a b\n(e,x) (e,x) (o,y)\n(o,y) (o,y) (e,y)\ndiffer bab",
        Correct,
        "",
    );
    expect_marks(
        &exercise,
        " a b\n(e,x) (e,x) (o,y)\n(o,y) (o,y) (o,y)\nequal",
        Wrong,
        "state of A is wrong",
        "✓✗↳",
    );
}
