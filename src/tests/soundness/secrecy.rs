//! No line is passed over in silence, and a handout says nothing of any line's truth.

use rayon::prelude::*;

use super::agreement::with_slip;
use crate::authoring::handout;
use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::notation::style::Style;
use crate::pack::write::pack_text;
use crate::task::PaneRequest;
use crate::task::judgement::Verdict;
use crate::tests::support::packs;

const NONSENSE: [&str; 9] = [
    "(",
    "-> : a",
    "= = )",
    ": {a",
    "a -> ",
    "=>",
    "{} {} {} {} {} {} {} )",
    "x :",
    "E() =",
];

#[test]
fn a_line_that_cannot_be_understood_spoils_a_model_answer_wherever_it_stands() {
    packs::built_in()
        .par_iter()
        .filter(|exercise| exercise.task.marks_lines())
        .for_each(|exercise| {
            let solution = exercise.solution(Style::default()).unwrap();
            let lines: Vec<&str> = solution.lines().collect();
            let places = [0, lines.len() / 2, lines.len()]
                .into_iter()
                .cycle()
                .skip(exercise.id.len());
            for (nonsense, place) in NONSENSE.into_iter().zip(places) {
                let answer = [&lines[..place], &[nonsense], &lines[place..]]
                    .concat()
                    .join("\n");
                assert!(
                    !exercise.judge(&answer, Style::default()).is_correct(),
                    "{}:\n{answer}",
                    exercise.id
                );
            }
        });
}

fn handed_out(exercise: &Exercise) -> std::sync::Arc<Exercise> {
    let mut entry = handout::entry(exercise, false, Style::default()).unwrap();
    if exercise.reading.declared {
        let symbols: Vec<String> = exercise
            .reading
            .alphabet
            .iter()
            .copied()
            .map(crate::notation::symbols::escaped)
            .collect();
        entry.insert("alphabet".to_owned(), symbols.join(",").into());
    }
    let text = pack_text(crate::pack::write::heading("t", "T"), vec![entry]);
    Course::prepare(packs::pack(&text).unwrap())
        .unwrap()
        .exercises
        .remove(0)
}

/// All that `check` and the screen show, apart from the answer itself.
fn shown(handout: &Exercise, answer: &str) -> String {
    let (style, request) = (
        Style::default(),
        PaneRequest {
            answer: answer.into(),
            checked: Some(answer.into()),
            ..PaneRequest::default()
        },
    );
    let (judgement, preview) = (
        handout.assess(answer, style),
        handout.preview(answer, style),
    );
    let panes: Vec<String> = handout
        .panes(false)
        .into_iter()
        .map(|pane| handout.pane(pane, &request).page.plain())
        .collect();
    let problem = preview.problem.map(|problem| problem.sentences());
    let verdict = (
        judgement.verdict,
        judgement.score,
        judgement.line,
        judgement.messages,
        judgement.missing,
        judgement.extra,
    );
    format!(
        "{verdict:?} {problem:?} {:?} {:?} {panes:?} {:?}",
        preview.marks,
        preview.read_as,
        handout.ladder(answer, style)
    )
}

#[test]
fn a_handout_shows_the_same_for_true_working_and_for_false() {
    let is_worked =
        |exercise: &Exercise| exercise.task.marks_lines() && exercise.kind.name != "pumping-game";
    let exercises = packs::built_in();
    let compared = exercises
        .par_iter()
        .filter(|exercise| is_worked(exercise))
        .map(|exercise| {
            let (handout, random) = (handed_out(exercise), &mut fastrand::Rng::with_seed(2));
            let right = exercise.solution(Style::default()).unwrap();
            let is_false = |answer: &String| {
                let (judgement, preview) = (
                    exercise.judge(answer, Style::default()),
                    handout.preview(answer, Style::default()),
                );
                // A heading changes how the line after it is read.
                judgement.verdict == Verdict::Wrong
                    && !answer.ends_with(':')
                    && preview.problem.is_none()
                    && preview.warnings.is_empty()
            };
            let wrongs: Vec<String> = (0..6)
                .map(|_| with_slip(&right, random))
                .filter(is_false)
                .collect();
            for wrong in &wrongs {
                for ending in ["", "\n(", "\n= ^"] {
                    let (one, other) = (
                        shown(&handout, &format!("{right}{ending}")),
                        shown(&handout, &format!("{wrong}{ending}")),
                    );
                    assert_eq!(one, other, "{}:\n{wrong}{ending}", exercise.id);
                }
            }
            wrongs.len()
        });
    assert!(compared.sum::<usize>() > 150);
}
