//! The worked and short-answer kinds: their own working passes, and a changed line fails on that line.

use proptest::prelude::*;

use crate::course::exercise::Exercise;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::task::Mark;
use crate::task::judgement::Verdict::{self, *};
use crate::tests::support::packs::*;
use crate::tests::support::samples::*;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::Elimination;

const ODD: &str = "given = '''\n a b\n->e e o\n*o o e'''";
const NFA: &str = "given = '''\n a b eps\n->p p - q\nq - {q,r} -\n*r - - -'''";

fn given(key: &str, automaton: &Automaton) -> String {
    format!(
        "{key} = '''\n{}'''\n",
        Object::Automaton(automaton.clone()).print(Style::default())
    )
}

fn lines(exercise: &Exercise) -> Vec<String> {
    exercise
        .solution(Style::default())
        .unwrap()
        .lines()
        .map(str::to_owned)
        .collect()
}

fn shuffled(lines: &mut [String], seed: usize) {
    (1..lines.len())
        .for_each(|index| lines.swap(index, seed.wrapping_mul(index * 7 + 3) / 5 % (index + 1)));
}

fn marks(exercise: &Exercise, answer: &str) -> String {
    let sign = |(_, mark): &(usize, Mark)| ['✓', '✗', '↳', '?'][*mark as usize];
    exercise
        .task
        .preview(answer, Style::default())
        .marks
        .iter()
        .map(sign)
        .collect()
}

/// The lines pass; the starter does not; hints alone finish the work from any point; and the line
/// that `spoil` changes is the one named.
fn check_working(
    exercise: &Exercise,
    lines: &[String],
    seed: usize,
    spoil: impl Fn(&str) -> Option<String>,
) {
    expect(exercise, &lines.join("\n"), Correct, "");
    assert_eq!(
        exercise
            .judge(&exercise.starter(), Style::default())
            .verdict,
        Wrong,
        "{}",
        exercise.starter()
    );
    let mut answer = lines[..seed % lines.len()].join("\n");
    for _ in 0..100 {
        let Some(hint) = hints(exercise, &answer).pop() else {
            break;
        };
        answer += &format!(
            "\n{}",
            hint.strip_prefix("The next line is:\n")
                .unwrap_or_else(|| panic!("{answer}\n{hint}"))
        );
    }
    expect(exercise, &answer, Correct, "");
    let spoilt: Vec<(usize, String)> = lines
        .iter()
        .enumerate()
        .filter_map(|(index, line)| Some((index, spoil(line)?)))
        .collect();
    if let Some((index, line)) = spoilt.get(seed % spoilt.len().max(1)) {
        let mut changed = lines.to_vec();
        changed[*index].clone_from(line);
        assert_eq!(
            expect(exercise, &changed.join("\n"), Wrong, "Line").line,
            Some(index + 1),
            "{}",
            changed.join("\n")
        );
    }
}

/// Changes the expression after `separator` by one word: c is in the alphabet, but in no language here.
fn with_extra_word(separator: &'static str) -> impl Fn(&str) -> Option<String> {
    move |line| line.contains(separator).then(|| format!("{line} | c"))
}

/// Adds q0 to the last set on the line, or takes it out.
fn with_other_set(line: &str) -> Option<String> {
    let (head, set) = line.rsplit_once('{')?;
    Some(set.strip_prefix("q0").map_or_else(
        || format!("{head}{{q0,{set}"),
        |rest| format!("{head}{{{rest}"),
    ))
}

properties! {
    fn subset_rows_pass_in_any_order(nfa in automata(), seed in 0..1000usize) {
        let exercise = exercise("subset", &given("given", &nfa));
        let mut lines = lines(&exercise);
        shuffled(&mut lines[1..], seed);
        check_working(&exercise, &lines, seed, with_other_set);
    }

    fn closures_and_their_table_pass_in_any_order(nfa in automata(), seed in 0..1000usize) {
        let exercise = exercise("remove-epsilon", &given("given", &nfa));
        let mut lines = lines(&exercise);
        shuffled(&mut lines[..nfa.state_count()], seed);
        shuffled(&mut lines[nfa.state_count() + 1..], seed);
        check_working(&exercise, &lines, seed, |line| with_other_set(line).filter(|_| line.starts_with('E') || !nfa.has_epsilon_moves()));
    }

    fn elimination_passes_in_any_order(automaton in automata(), order in Just((0..5).collect::<Vec<usize>>()).prop_shuffle(), seed in 0..1000usize) {
        let order: Vec<usize> = order.into_iter().filter(|&state| state < automaton.state_count()).collect();
        let (names, mut lines) = (crate::explain::elimination::node_names(&automaton), Vec::new());
        for removal in Elimination::in_order(&automaton, &order, &mut Budget::full()).unwrap().removals {
            let mut edges: Vec<String> = removal.changes.iter().map(|change| format!("{} -> {} : {}", names[change.from], names[change.to], Style::default().regex(&change.result))).collect();
            shuffled(&mut edges, seed);
            lines.extend(std::iter::once(format!("remove {}", names[removal.state])).chain(edges));
        }
        check_working(&exercise("eliminate", &(given("given", &automaton) + "alphabet = 'abc'")), &lines, seed, with_extra_word(":"));
    }

    fn equations_pass_in_any_order_and_both_conventions(automaton in automata(), incoming: bool, seed in 0..1000usize) {
        let convention = if incoming { "incoming" } else { "outgoing" };
        let exercise = exercise("arden", &format!("{}alphabet = 'abc'\nequations = '{convention}'", given("given", &automaton)));
        let mut lines = lines(&exercise);
        shuffled(&mut lines[..automaton.state_count()], seed);
        check_working(&exercise, &lines, seed, with_extra_word("="));
    }

    fn derivatives_pass_with_delta_and_grammar(regex in regexes(), seed in 0..1000usize) {
        prop_assume!(regex.size() < 16);
        let exercise = exercise("derivatives", &format!("given = '{}'\nalphabet = 'abc'\nnullable = true\ngrammar = true", Style::default().regex(&regex)));
        let mut lines = lines(&exercise);
        let derivatives = lines.iter().take_while(|line| line.starts_with('D')).count();
        shuffled(&mut lines[derivatives..], seed);
        check_working(&exercise, &lines, seed, |line| line.starts_with('D').then(|| format!("{line} | c")));
    }

    fn the_inductive_construction_passes(regex in regexes(), seed in 0..1000usize) {
        prop_assume!(regex.size() < 14);
        let exercise = exercise("inductive", &format!("given = '{}'\nalphabet = 'abc'", Style::default().regex(&regex)));
        check_working(&exercise, &lines(&exercise), seed, |line| line.starts_with("a :").then(|| line.replacen(" a ", " c ", 1)));
    }

    fn rounds_pass_with_blocks_in_any_order(dfa in partial_dfas(), seed in 0..1000usize) {
        let exercise = exercise("rounds", &given("given", &dfa));
        let reordered = |line: &String| {
            let mut blocks: Vec<String> = line.split(' ').map(str::to_owned).collect();
            shuffled(&mut blocks, seed);
            blocks.join(" ")
        };
        check_working(&exercise, &lines(&exercise).iter().map(reordered).collect::<Vec<_>>(), seed, |line| line.contains("} {").then(|| line.replacen("} {", ",", 1)));
    }

    fn pairs_pass_in_any_order(left in partial_dfas(), right in automata(), same: bool, seed in 0..1000usize) {
        let exercise = exercise("pairs", &(given("given", &left) + &given("other", if same { &left } else { &right })));
        let mut lines = lines(&exercise);
        let last = lines.len() - 1;
        shuffled(&mut lines[1..last], seed);
        let spoil = |line: &str| line.rsplit_once('(').map(|(head, pair)| format!("{head}({},{}", if pair.starts_with('-') { "q0" } else { "-" }, pair.split_once(',').unwrap().1));
        check_working(&exercise, &lines, seed, spoil);
    }
}

#[track_caller]
fn expect_marks(
    exercise: &Exercise,
    answer: &str,
    verdict: Verdict,
    phrase: &str,
    wanted: &str,
) -> f64 {
    assert_eq!(marks(exercise, answer), wanted, "{answer}");
    expect(exercise, answer, verdict, phrase).score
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
    assert_eq!(
        expect_marks(
            &exercise,
            " a b\n->{p,q} {p} {q,r}\n{p} {p,q} {}\n*{q,r} {} {q,r}",
            Wrong,
            "leaves out q, which an ε-move",
            "✗↳✓"
        ),
        0.79
    );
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
        "remove o\ne -> e : a + ba*b\ne -> accept : ba*\nremove e\nstart -> accept : (a+ba*b)*ba*",
        Correct,
        "",
        "✓✓✓✓✓",
    );
    assert_eq!(
        expect_marks(
            &exercise,
            "remove o\ne -> e : a + bb\ne -> accept : ba*\nremove e\nstart -> accept : (a+bb)*ba*",
            Wrong,
            "misses bab",
            "✓✗✓✓↳"
        ),
        0.67
    );
    expect(
        &exercise,
        "remove o\nremove e\nstart -> accept : (a+ba*b)*ba*",
        Wrong,
        "write that edge first",
    );
    assert_eq!(
        expect(&exercise, "start -> accept : (a+ba*b)*ba*", Wrong, "").score,
        0.0
    );
    assert!(hints(&exercise, "remove o\ne -> accept : ba*")[1].contains("e -> e"));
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
fn other_textbooks_inductive_constructions_pass_and_shortcuts_do_not() {
    let exercise = exercise("inductive", "given = '(a|b)*'");
    let atoms = "b : start x, accept y, x -b-> y\na : start 1, accept 2, 1 a 2\n";
    expect(
        &exercise,
        &format!(
            "{atoms}b+a : start s, accept 2 y, s eps 1, s eps x\n(a|b)* : start t, accept t 2 y, t eps s, 2 eps s, y eps s"
        ),
        Correct,
        "",
    );
    expect_marks(
        &exercise,
        &format!(
            "{atoms}a|b : start s, accept 2 y, s eps 1\n(a|b)* : start t, accept t, t eps s, 2 eps t, y eps t"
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

#[test]
fn a_proof_goes_by_one_law_at_a_time() {
    let proof =
        "(1+00*1)(ε+(0+10*1)*(0+10*1))\n= (1+00*1)(0+10*1)*\n= (ε+00*)1(0+10*1)*\n= 0*1(0+10*1)*";
    let sum = exercise(
        "rewrite",
        &format!(
            "alphabet = '01'\ngiven = '(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)'\nother = '0*1(0+10*1)*'\nsolution = '''{proof}'''"
        ),
    );
    (0..4)
        .for_each(|seed| check_working(&sum, &lines(&sum), seed, |line| Some(format!("{line}0"))));
    assert_eq!(
        expect(&sum, "= 0*1(0+10*1)*", Wrong, "too big a jump").score,
        0.0
    );
    assert!(hints(&sum, "(ε+00*)1+(1+00*1)(0+10*1)*(0+10*1)")[1].contains("= "));

    let sliding = exercise(
        "rewrite",
        "given = '(PQ)*P'\nother = 'P(QP)*'\nwithout = ['sliding']\nsolution = '(ε+P(QP)*Q)P = P+P(QP)*QP = P(ε+(QP)*QP) = P(QP)*'",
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
            .read_as
            .unwrap()
            .plain()
            .contains("star-of-product")
    );
}

#[test]
fn answers_that_are_words() {
    let members = exercise("members", "given = 'a*b'\nmin_length = 1");
    expect(&members, "in: b, aab\nout: a ba", Correct, "");
    expect(&members, "in: b, b\nout: a, ba", Wrong, "1 more word in");
    expect(&members, "in: b, ba\nout: a, bb", Wrong, "ba as in");
    expect(
        &exercise("members", "given = '(a|b)*'\ncount = 1"),
        "in: eps\nout: none",
        Correct,
        "",
    );
    let list = exercise("list", "given = 'a*b?'\nmax_length = 1");
    expect(&list, "{b, eps, a}", Correct, "");
    assert_eq!(expect(&list, "a, b, ab", Wrong, "too long").score, 0.5);
    expect(
        &exercise("sets", "given = '{a,ab}{b,ε}'"),
        "a ab abb",
        Correct,
        "",
    );
    expect(
        &exercise(
            "sets",
            "given = '{a,ab}'\nother = '{a}'\noperation = 'difference'",
        ),
        "{}",
        Wrong,
        "miss ab",
    );
    assert!(course("[[exercise]]\nid = 'x'\nkind = 'list'\nprompt = 'p'\ngiven = 'a*'").is_err());
}

#[test]
fn equality_mending_simplifying_and_closure() {
    let differ = exercise("equal", "given = '(ab)*'\nother = 'a*b*'");
    expect(&differ, "no, abab", Correct, "Only A");
    expect(&differ, "ab", Wrong, "Both hold");
    expect(&differ, "equal", Wrong, "not equal");
    expect(
        &exercise("equal", "given = '(ab)*a'\nother = 'a(ba)*'"),
        "Equal",
        Correct,
        "",
    );
    let mend = exercise("mend", "faulty = 'aa*'\nsolution = 'a*'");
    expect(&mend, "word: eps\naa*|eps", Correct, "");
    assert_eq!(expect(&mend, "word: a\na*", Wrong, "rightly so").score, 0.6);
    assert_eq!(
        expect(&mend, "word: eps\naa*", Wrong, "Now the mending").score,
        0.4
    );
    let simplify = exercise("simplify", "given = '(a*b*)*|ab'\nmax_size = 4");
    expect(&simplify, "(a*|b)*", Wrong, "size 5");
    expect(
        &simplify,
        &simplify.solution(Style::default()).unwrap(),
        Correct,
        "",
    );
    assert!(hints(&simplify, "")[0].contains("Look for a place"));
    let complement = exercise("closure", "operation = 'complement'\ngiven = 'a*'");
    expect(&complement, "a*b(a|b)*", Correct, "");
    expect(&complement, " a b\n->p p q\n*q q q", Correct, "");
    expect(
        &exercise(
            "closure",
            "operation = 'homomorphism'\ngiven = 'a*b'\nmap = 'a=01, b=eps'",
        ),
        "(01)*",
        Correct,
        "",
    );
    expect(
        &exercise(
            "closure",
            "operation = 'inverse-homomorphism'\ngiven = '(01)*'\nmap = 'a=01, b=1'\nform = 'dfa'",
        ),
        "a*",
        Wrong,
        "asks for a DFA",
    );
}

#[test]
fn a_written_pumping_proof_is_tested_against_every_split() {
    let equal = exercise(
        "pumping",
        "where = 'a^n b^n'\nsolution = \"word: a^p b^p\\ni: 2\"",
    );
    assert!(
        !expect(
            &equal,
            "w = a^(p+1) b^(p+1)\ni = 0",
            Correct,
            "from 1 to 12"
        )
        .proved
    );
    expect(
        &equal,
        "word: a^p b^p\ni: |y|",
        Wrong,
        "for p = 1, the split x = ε, y = a, z = b survives",
    );
    expect(
        &equal,
        "word: a^p b\ni: 2",
        Wrong,
        "for p = 2 this is aab, which is not in the language",
    );
    expect(&equal, "word: aabb\ni: 2", Wrong, "for p = 5");
    expect(&equal, "word: a^q\ni: 2", Invalid, "");
    expect(
        &exercise("pumping", "where = '#a = #b'\nsolution = 'x'"),
        "word: (ab)^p\ni: 2",
        Wrong,
        "look for another word",
    );
    let primes = exercise("pumping", "where = 'a^n, n is prime'\nsolution = 'x'");
    expect(&primes, "word: a^prime(p)\ni: |w| + 1", Correct, "");
    expect(&primes, "word: a^prime(p)\ni: 2", Wrong, "survives");
    expect(
        &exercise("pumping", "where = 'a^n b^m, n != m'\nsolution = 'x'"),
        "word: a^p b^(p + p!)\ni: p!/|y| + 1",
        Correct,
        "from 1 to ",
    );
}

#[test]
fn the_game_plays_the_hardest_split_and_swaps_roles_for_a_regular_language() {
    let balanced = exercise("pumping-game", "where = '#a = #b'");
    assert!(
        !expect(
            &balanced,
            "regular: no\nword: a^p b^p\ni: 0",
            Correct,
            "not a proof"
        )
        .proved
    );
    expect(
        &balanced,
        "regular: no\nword: abab\ni: 2",
        Wrong,
        "choose another word",
    );
    expect(&balanced, "regular: yes", Wrong, "not regular");
    let even = exercise("pumping-game", "where = 'length is even'");
    expect(&even, "regular: no", Wrong, "2 states");
    expect(&even, "regular: yes\np: 1", Wrong, "larger p");
    expect(
        &even,
        "regular: yes\np: 2\nsplit: eps, a, a",
        Wrong,
        "i = 0",
    );
    expect(
        &even,
        "regular: yes\np: 2\nsplit: eps, aa, eps",
        Correct,
        "never proves",
    );
    for lines in [
        "where = 'ww'",
        "where = 'a^n, n is square'",
        "where = 'length < 2'",
        "where = '#ab = #ba'\nregular = 'ε|a|b|aΣ*a|bΣ*b'",
    ] {
        let game = exercise("pumping-game", lines);
        expect(
            &game,
            &game.solution(Style::default()).unwrap(),
            Correct,
            "You win",
        );
    }
    assert!(
        exercise("pumping-game", "where = 'w u w^R'")
            .solution(Style::default())
            .is_err()
    );
}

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

#[test]
fn a_grammar_is_tested_up_to_a_length_unless_it_can_be_decided() {
    let nested = exercise("cfg", "where = 'a^n b^n'\nsolution = 'S -> aSb | eps'");
    assert!(expect(&nested, "S -> eps | aSb", Correct, "proved").proved);
    assert!(
        !expect(
            &nested,
            "S -> T | S\nT -> Ab | eps\nA -> aT | AE\nE -> eps",
            Correct,
            "up to length 14"
        )
        .proved
    );
    assert_eq!(
        expect(&nested, "S -> aSb | SS | eps", Wrong, "S ⇒ SS ⇒ aSbS")
            .extra
            .as_deref(),
        Some("abab")
    );
    assert!(
        hints(&nested, "S -> aSb | SS | eps")
            .concat()
            .contains("S -> SS")
    );
    assert_eq!(
        expect(&nested, "S -> aSb | ab", Wrong, "cannot derive")
            .missing
            .as_deref(),
        Some("")
    );
    let regular = exercise("cfg", "solution = 'a*'");
    assert!(expect(&regular, "S -> Sa | eps", Correct, "").proved);
    expect(
        &regular,
        &format!("S -> aS | eps | {}", "b".repeat(20)),
        Wrong,
        "bbbbbbbbbbbbbbbbbbbb",
    );
}

#[test]
fn derivations_are_checked_step_by_step() {
    let grammar = "alphabet = '01'\ngiven = 'S -> 0B | 1A, A -> 0 | 0S | 1AA, B -> 1 | 1S | 0BB'\nword = '00110101'";
    for kind in ["leftmost", "rightmost"] {
        let exercise = exercise(kind, grammar);
        (0..8).for_each(|seed| {
            check_working(&exercise, &lines(&exercise), seed, |line| {
                line.starts_with('=').then(|| format!("{line}1"))
            })
        });
    }
    let leftmost = exercise("leftmost", grammar);
    expect(
        &leftmost,
        "S => 0B => 00BB => 00B1",
        Wrong,
        "the leftmost variable is B at place 3",
    );
    expect_marks(
        &leftmost,
        "S => 1A\n=> 10",
        Wrong,
        "can no longer give",
        "✗↳",
    );
    expect(&leftmost, "S => 00110101", Wrong, "no single rule");
    insta::assert_snapshot!(
        leftmost
            .pane(
                leftmost.panes(false)[0],
                &crate::task::PaneRequest {
                    answer: "S => 0B => 00BB => 001SB => 0011AB".into(),
                    ..Default::default()
                }
            )
            .page
            .plain()
    );
}

#[test]
fn ambiguity_needs_two_different_derivations_of_one_word() {
    let sums = exercise(
        "ambiguity",
        "alphabet = 'ab+*'\ngiven = 'S -> S+S | S*S | a | b'",
    );
    let first = "word: a+b*a\nS => S+S => a+S => a+S*S => a+b*S => a+b*a\n";
    expect(
        &sums,
        &format!("{first}S => S*S => S+S*S => a+S*S => a+b*S => a+b*a"),
        Correct,
        "",
    );
    expect(
        &sums,
        &format!("{first}S => S+S => a+S => a+S*S => a+b*S => a+b*a"),
        Wrong,
        "first derivation again",
    );
    expect(
        &sums,
        "word: a+b\nS => S+S => a+S => a+b",
        Wrong,
        "only this one",
    );
    (0..12).for_each(|seed| check_working(&sums, &lines(&sums), seed, |_| None));
}

#[test]
fn each_stage_of_simplifying_a_grammar_is_checked() {
    let stages = exercise(
        "simplify-grammar",
        "given = 'S -> aA | B | CD, A -> aA | eps, B -> b, C -> aC, D -> b'",
    );
    assert!(expect(&stages, &lines(&stages).join("\n"), Correct, "").proved);
    expect(
        &stages,
        "generating:\nS -> aA | B | CD\nA -> aA | eps\nB -> b",
        Wrong,
        "Line 2: S -> CD must go",
    );
    expect_marks(
        &stages,
        "generating:\nS -> aA\nA -> aA | eps\nD -> b\nreachable:\nS -> aA\nA -> aA | eps",
        Wrong,
        "has lost b",
        "✗↳",
    );
    let unusual = exercise(
        "simplify-grammar",
        "given = 'S -> aSb | eps'\nstages = ['no-epsilon']",
    );
    assert!(
        !expect(
            &unusual,
            "T -> eps | aSb | ab\nS -> aSb | ab",
            Correct,
            "up to length 12"
        )
        .proved
    );
}

properties! {
    fn the_usual_simplification_of_any_grammar_passes(grammar in grammars()) {
        let exercise = exercise("simplify-grammar", &format!("given = '''\n{}'''", Object::Grammar(grammar).print(Style::default())));
        assert!(expect(&exercise, &lines(&exercise).join("\n"), Correct, "").proved);
    }
}
