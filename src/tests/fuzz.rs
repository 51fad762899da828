//! Mangled answers, packs and lessons: each gets a result or an error, and an oracle confirms each verdict.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::soundness;
use super::support::packs;
use crate::authoring::audit::audit;
use crate::course::catalogue::Catalogue;
use crate::lesson::Lesson;
use crate::lesson::built_in::{self};
use crate::notation::jflap;
use crate::notation::object::{self, Object};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::write::{heading, pack_text};
use crate::task::PaneRequest;
use crate::task::topics::TOPICS;

const PIECES: [&str; 40] = [
    "(",
    ")",
    "*",
    "|",
    "+",
    "^",
    "{",
    "}",
    "[",
    "]",
    "\\",
    "\n",
    " ",
    "\t",
    ",",
    ";",
    "->",
    "=>",
    "=",
    ":",
    "/",
    "#",
    "?",
    "-",
    "_",
    "ε",
    "∅",
    "Σ",
    "é",
    "👩",
    "\u{1b}",
    "\u{A0}",
    "0",
    "99999999999999999999",
    "a",
    "S",
    "p",
    "\"",
    "<",
    "```",
];

fn mangled(text: &str, random: &mut fastrand::Rng) -> String {
    let mut signs: Vec<char> = text.chars().collect();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=signs.len());
        let end = signs.len().min(start + [0, 1, 1, 3, 20][random.usize(..5)]);
        let from = random.usize(..=signs.len());
        let new: Vec<char> = match random.u8(..4) {
            0 => Vec::new(),
            1 => signs[from..]
                .iter()
                .copied()
                .take(random.usize(..12))
                .collect(),
            _ => PIECES[random.usize(..PIECES.len())].chars().collect(),
        };
        signs.splice(start..end, new);
    }
    signs.into_iter().collect()
}

#[test]
fn mangled_answers_get_a_sound_verdict_in_every_kind() {
    let (exercises, style) = (packs::built_in(), Style::default());
    let confirmed = AtomicUsize::new(0);
    exercises
        .par_iter()
        .enumerate()
        .for_each(|(index, exercise)| {
            let (solution, mut random) = (
                exercise.solution(style).unwrap(),
                fastrand::Rng::with_seed(index as u64),
            );
            for round in 0..packs::fuzz_rounds(9) {
                // Few mangled answers can be read at all, so every third has a mere slip.
                let change = if round % 3 == 2 {
                    soundness::with_slip
                } else {
                    mangled
                };
                let answer = change(&solution, &mut random);
                let judgement = exercise.assess(&answer, style);
                if soundness::confirm(exercise, &answer, &judgement).is_some() {
                    confirmed.fetch_add(1, Ordering::Relaxed);
                }
                assert!(
                    !judgement.page().plain().contains('\u{1b}'),
                    "{}: {answer}",
                    exercise.id
                );
                let spans = exercise
                    .preview(&answer, style)
                    .problem
                    .and_then(|problem| problem.span)
                    .into_iter()
                    .chain(judgement.blame.clone());
                spans.for_each(|span| {
                    assert!(
                        answer.get(span.clone()).is_some(),
                        "{}: {span:?} of {answer}",
                        exercise.id
                    )
                });
                let request = PaneRequest {
                    answer: answer.clone(),
                    checked: Some(answer),
                    word: judgement.counterexample().map(str::to_owned),
                    ..PaneRequest::default()
                };
                exercise
                    .panes(false)
                    .into_iter()
                    .for_each(|pane| _ = exercise.pane(pane, &request).page.plain());
            }
        });
    assert!(
        confirmed.into_inner() > exercises.len(),
        "the oracles read too few of the answers"
    );
}

#[test]
fn mangled_packs_are_proved_or_refused_with_a_cause() {
    let courses = Catalogue::load(None).courses;
    let exercises: Vec<_> = courses
        .iter()
        .flat_map(|course| {
            course
                .exercises
                .iter()
                .map(move |exercise| (course, exercise))
        })
        .collect();
    exercises
        .par_iter()
        .enumerate()
        .for_each(|(index, (course, exercise))| {
            let (mut random, mut front) =
                (fastrand::Rng::with_seed(index as u64), heading("t", "T"));
            front.extend(
                course
                    .pack
                    .fields
                    .text("alphabet")
                    .map(|alphabet| ("alphabet".to_owned(), alphabet.into())),
            );
            for round in 0..packs::fuzz_rounds(2) {
                let mut entry = exercise.fields.to_table();
                entry.retain(|key, _| !["title", "hints", "explanation"].contains(&key));
                let texts: Vec<&mut toml::Value> = entry
                    .iter_mut()
                    .filter(|(key, value)| {
                        value.is_str() && !["id", "kind", "prompt"].contains(&key.as_str())
                    })
                    .map(|(_, value)| value)
                    .collect();
                let count = texts.len();
                texts
                    .into_iter()
                    .nth(random.usize(..count))
                    .into_iter()
                    .for_each(|value| {
                        *value = mangled(value.as_str().unwrap(), &mut random).into()
                    });
                let text = pack_text(front.clone(), vec![entry]);
                let text = if round % 4 == 1 {
                    mangled(&text, &mut random)
                } else {
                    text
                };
                if let Err(faults) = packs::pack(&text).and_then(audit) {
                    assert!(
                        faults
                            .problems
                            .iter()
                            .all(|problem| !problem.cause.is_empty())
                            && !faults.to_string().contains('\u{1b}'),
                        "{text}"
                    );
                }
            }
        });
}

#[test]
fn mangled_jflap_files_and_lessons_are_read_or_refused() {
    let reading = Reading::default();
    let objects = [
        "(a|b)*a",
        " a b eps\n->p q p,q -\n*q - p p",
        "S -> aS | bA | eps\nA -> b",
        " 0 1\n->p p/1 q/0\nq p/0 q/eps",
    ]
    .map(|text| {
        object::read(text, &reading, None)
            .and_then(|written| written.meaning(&written.symbols()))
            .unwrap()
    });
    (0..packs::fuzz_rounds(30))
        .into_par_iter()
        .for_each(|seed| {
            let mut random = fastrand::Rng::with_seed(seed);
            for object in objects.iter().cycle().take(40) {
                let text = mangled(&jff(object), &mut random);
                if let Err(problem) = object::editable(&text, &reading) {
                    assert!(!problem.report("", &text).contains('\u{1b}'));
                }
            }
            let lesson = Lesson::new(&mangled(
                &built_in::lesson(TOPICS[seed as usize % TOPICS.len()])
                    .unwrap()
                    .text,
                &mut random,
            ));
            assert!(!lesson.page(Style::default()).plain().contains('\u{1b}'));
        });
}

fn jff(object: &Object) -> String {
    match object {
        Object::Expression(regex) => jflap::write::expression(regex).unwrap(),
        Object::Automaton(automaton) => jflap::write::automaton(automaton, &[(0.0, 0.0); 2]),
        Object::Grammar(grammar) => jflap::write::grammar(grammar).unwrap(),
        Object::Transducer(machine) => jflap::write::machine(machine, &[(0.0, 0.0); 2]),
    }
}
