//! Checks for the kinds whose answer is a working, marked line by line.

use std::ops::Range;

use super::packs::{expect, hints};
use crate::course::exercise::Exercise;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::task::judgement::Verdict::{self, Correct, Wrong};
use crate::task::{LineMark, Mark};
use crate::theory::automaton::Automaton;

/// The key that gives a DFA for the words with an odd number of b's.
pub const ODD: &str = "given = '''\n a b\n->e e o\n*o o e'''";

/// What property tests pass to `shuffle` and `check_working`.
pub const SEEDS: Range<usize> = 0..1000;

/// Hints that have not finished a working by then are going round in a circle.
const MOST_HINTS: usize = 100;

/// The lines of a pack that give this automaton under `key`.
pub fn given(key: &str, automaton: &Automaton) -> String {
    let table = Object::Automaton(automaton.clone()).print(Style::default());
    format!("{key} = '''\n{table}'''\n")
}

pub fn solution_lines(exercise: &Exercise) -> Vec<String> {
    let solution = exercise.solution(Style::default()).unwrap();
    solution.lines().map(str::to_owned).collect()
}

pub fn shuffle(lines: &mut [String], seed: usize) {
    for index in 1..lines.len() {
        lines.swap(index, seed.wrapping_mul(index * 7 + 3) / 5 % (index + 1));
    }
}

/// Changes the expression after `separator` by the word c, which the language must not hold.
pub fn with_extra_word(separator: &'static str) -> impl Fn(&str) -> Option<String> {
    move |line| line.contains(separator).then(|| format!("{line} | c"))
}

/// The lines pass; the starter does not; hints alone finish the work from any point; and the line
/// that `spoil` changes is the one named.
pub fn check_working(
    exercise: &Exercise,
    lines: &[String],
    seed: usize,
    spoil: impl Fn(&str) -> Option<String>,
) {
    expect(exercise, &lines.join("\n"), Correct, "");

    let starter = exercise.starter();
    let verdict = exercise.judge(&starter, Style::default()).verdict;
    assert_eq!(verdict, Wrong, "{starter}");

    let beginning = lines[..seed % lines.len()].join("\n");
    expect(exercise, &finish_by_hints(exercise, beginning), Correct, "");

    let mut spoilable = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if spoil(line).is_some() {
            spoilable.push(index);
        }
    }
    if spoilable.is_empty() {
        return;
    }
    let index = spoilable[seed % spoilable.len()];
    let mut changed = lines.to_vec();
    changed[index] = spoil(&lines[index]).unwrap();
    let answer = changed.join("\n");
    let judgement = expect(exercise, &answer, Wrong, "Line");
    assert_eq!(judgement.line, Some(index + 1), "{answer}");
}

fn finish_by_hints(exercise: &Exercise, mut answer: String) -> String {
    for _ in 0..MOST_HINTS {
        let Some(hint) = hints(exercise, &answer).pop() else {
            break;
        };
        let Some(line) = hint.strip_prefix("The next line is:\n") else {
            panic!("{answer}\n{hint}");
        };
        answer.push('\n');
        answer.push_str(line);
    }
    answer
}

/// As `expect`, and `wanted` holds a sign for the mark of each line. Gives the score.
#[track_caller]
pub fn expect_marks(
    exercise: &Exercise,
    answer: &str,
    verdict: Verdict,
    phrase: &str,
    wanted: &str,
) -> f64 {
    assert_eq!(marks(exercise, answer), wanted, "{answer}");
    expect(exercise, answer, verdict, phrase).score
}

fn marks(exercise: &Exercise, answer: &str) -> String {
    let sign = |marked: &LineMark| match marked.mark {
        Mark::Right => '✓',
        Mark::Wrong => '✗',
        Mark::FollowOn => '↳',
        Mark::Unreadable => '?',
    };
    let preview = exercise.task.preview(answer, Style::default());
    preview.marks.iter().map(sign).collect()
}
