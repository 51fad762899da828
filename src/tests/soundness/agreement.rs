//! Model answers with slips in them, on random exercises of every kind, against the oracles.

use std::collections::BTreeMap;
use std::sync::Arc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use rayon::prelude::*;

use super::confirm;
use crate::course::exercise::Exercise;
use crate::kinds;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::tests::support::packs;
use crate::tests::support::samples::{automata, derived, grammars, partial_dfas, regexes};
use crate::theory::automaton::Automaton;

const EXERCISES: u64 = 40;
const SLIPS: usize = 8;
/// Of a kind's answers, the oracle must pass at least so many and fail as many, or the test shows nothing.
const FEWEST_EACH_WAY: usize = 15;

/// The answer with one small change of the kind that a student makes.
pub fn with_slip(answer: &str, random: &mut fastrand::Rng) -> String {
    let mut lines: Vec<String> = answer.lines().map(str::to_owned).collect();
    let Some(at) = random.choice(0..lines.len()) else {
        return String::new();
    };
    let other = random.usize(..lines.len());
    // What stands before a colon is a keyword or a heading, and a slip there only makes the line unreadable.
    let (head, rest) = lines[at].split_at(
        lines[at]
            .find(": ")
            .filter(|_| random.u8(..8) > 0)
            .map_or(0, |colon| colon + 2),
    );
    let (head, mut signs): (String, Vec<char>) = (head.to_owned(), rest.chars().collect());
    let place = random.choice(
        (0..signs.len())
            .filter(|&place| signs[place].is_alphanumeric())
            .collect::<Vec<_>>(),
    );
    match (random.u8(..10), place) {
        (0, _) if lines.len() > 1 => _ = lines.remove(at),
        (1, _) if lines.len() > 1 => lines.insert(other, lines[at].clone()),
        (2, _) if lines.len() > 1 => lines.swap(at, other),
        (3, _) if lines[at].contains('*') => lines[at] = lines[at].replacen('*', "", 1),
        (4 | 5, _) if lines[at].contains(' ') => {
            let mut pieces: Vec<&str> = lines[at].split_whitespace().collect();
            let last = pieces.len() - 1;
            pieces[last] = lines[other].split_whitespace().last().unwrap_or("a");
            lines[at] = pieces.join(" ");
        }
        (choice, Some(place)) => {
            let old = signs[place];
            let alike = answer
                .chars()
                .filter(|sign| sign.is_alphanumeric() && sign.is_uppercase() == old.is_uppercase());
            let new = match old {
                '1'..='9' if random.bool() => char::from(old as u8 - 1),
                '0' => '1',
                'a' => 'b',
                'b' | 'ε' => 'a',
                _ => random.choice(alike.collect::<Vec<_>>()).unwrap_or(old),
            };
            signs.splice(place..place + usize::from(choice != 6), [new]);
            lines[at] = head + &String::from_iter(signs);
        }
        (_, None) => lines[at].push('a'),
    }
    lines.join("\n")
}

fn machine(dfa: &Automaton, is_moore: bool) -> String {
    let output = |state| if dfa.is_accepting(state) { "a" } else { "b" };
    let mut table = format!("  a b {}\n->", if is_moore { "out" } else { "" });
    for state in dfa.states() {
        table += &format!("q{state}");
        for symbol in ['a', 'b'] {
            let next = dfa.targets(state, Some(symbol)).next().unwrap_or(state);
            table += &if is_moore {
                format!(" q{next}")
            } else {
                format!(" q{next}/{}", output(next))
            };
        }
        table += &format!(" {}\n", if is_moore { output(state) } else { "" });
    }
    table
}

/// `None` if what was drawn makes no exercise of this kind.
fn random_exercise(
    kind: &str,
    runner: &mut TestRunner,
    random: &mut fastrand::Rng,
) -> Option<Arc<Exercise>> {
    let strategy = (automata(), partial_dfas(), regexes(), regexes(), grammars());
    let (nfa, dfa, first, second, grammar) = strategy.new_tree(runner).unwrap().current();
    let key = |name: &str, object: Object| {
        format!("{name} = '''\n{}'''\n", object.print(Style::default()))
    };
    let expression = |name: &str| key(name, Object::Expression(first.clone()));
    let other = key("other", Object::Expression(second.clone()));
    let given = |automaton: &Automaton| key("given", Object::Automaton(automaton.clone()));
    let rules = key("given", Object::Grammar(grammar.clone()));
    let operation = [
        "union",
        "concatenation",
        "intersection",
        "difference",
        "symmetric-difference",
    ][random.usize(..5)];
    let (j, k, extra) = (random.usize(1..4), random.usize(1..4), random.usize(..3));
    let keys = match kind {
        "regex" | "dfa" | "nfa" | "min-dfa" | "right-linear" | "left-linear" if random.bool() => {
            given(&nfa)
        }
        "regex" | "dfa" | "nfa" | "min-dfa" | "right-linear" | "left-linear" | "members" => {
            expression("solution")
        }
        "simplify" => format!("{}max_size = {}", expression("given"), first.size()),
        "closure" => format!("{}{other}operation = '{operation}'", expression("given")),
        "sets" => format!(
            "{}{other}operation = '{operation}'\nmax_length = 3",
            expression("given")
        ),
        "list" => format!("{}max_length = 3", expression("given")),
        "mend" => expression("faulty") + &other.replace("other", "solution"),
        "equal" => {
            expression("given")
                + &if random.bool() {
                    other
                } else {
                    expression("other")
                }
        }
        "subset" | "closures" | "remove-epsilon" | "eliminate" => given(&nfa),
        "arden" => format!(
            "{}equations = '{}'",
            given(&nfa),
            ["incoming", "outgoing"][random.usize(..2)]
        ),
        "rounds" => given(&dfa),
        "pairs" => {
            given(&dfa) + &given(if random.bool() { &dfa } else { &nfa }).replace("given", "other")
        }
        "derivatives" => format!(
            "{}nullable = {}\ngrammar = {}",
            expression("given"),
            random.bool(),
            random.bool()
        ),
        "inductive" => expression("given"),
        "rewrite" => {
            let (p, q) = ("a".repeat(j), "b".repeat(k));
            let proof = "(ε|P(QP)*Q)P = P|P(QP)*QP = P(ε|(QP)*QP) = P(QP)*".replace(" = ", "\n");
            format!("given = '(PQ)*P'\nother = 'P(QP)*'\nsolution = '''{proof}'''")
                .replace('P', &p)
                .replace('Q', &q)
        }
        "mealy" | "moore" => format!("given = '''\n{}'''", machine(&dfa, kind == "mealy")),
        "cfg" => rules.replace("given", "solution"),
        "leftmost" | "rightmost" => {
            format!(
                "{rules}word = '{}'",
                Style::default().word(&random.choice(derived(&grammar))?)
            )
        }
        "ambiguity" | "simplify-grammar" => rules,
        "pumping" => {
            format!(
                "where = 'a^({j}n+{extra}) b^({k}n)'\nsolution = \"word: a^({j}p+{extra}) b^({k}p)\\ni: 2\""
            )
        }
        "pumping-game" if random.bool() => {
            format!("where = 'a^n b^({k}n+{extra})'\nword = 'a^p b^({k}p+{extra})'")
        }
        "pumping-game" => format!("where = 'matches /{}/'", Style::default().regex(&first)),
        _ => panic!("the kind {kind} needs random exercises"),
    };
    let entry = format!("[[exercise]]\nid = 'x'\nkind = '{kind}'\nprompt = 'Solve it.'\n{keys}");
    Some(packs::course(&entry).ok()?.exercises.remove(0))
}

#[test]
fn every_kind_agrees_with_its_oracle_on_random_exercises() {
    kinds::ALL.par_iter().with_max_len(1).for_each(|kind| {
        let (runner, random) = (
            &mut TestRunner::deterministic(),
            &mut fastrand::Rng::with_seed(1),
        );
        let mut findings: BTreeMap<Option<bool>, usize> = BTreeMap::new();
        let exercises: Vec<_> = (0..20 * packs::fuzz_rounds(EXERCISES))
            .filter_map(|_| random_exercise(kind.name, runner, random))
            .filter_map(|exercise| Some((exercise.solution(Style::default()).ok()?, exercise)))
            .take(packs::fuzz_rounds(EXERCISES) as usize)
            .collect();
        for (solution, exercise) in exercises {
            let slips = (0..SLIPS).map(|_| with_slip(&solution, random));
            for answer in slips.chain([solution.clone()]) {
                *findings
                    .entry(confirm(
                        &exercise,
                        &answer,
                        &exercise.judge(&answer, Style::default()),
                    ))
                    .or_default() += 1;
            }
        }
        let is_telling = [true, false]
            .iter()
            .all(|&way| findings.get(&Some(way)) >= Some(&FEWEST_EACH_WAY));
        assert!(is_telling, "{}: {findings:?}", kind.name);
    });
}
