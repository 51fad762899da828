//! Small packs for tests.

use std::sync::Arc;

use crate::course::Course;
use crate::course::catalogue::Catalogue;
use crate::course::exercise::Exercise;
use crate::notation::style::Style;
use crate::pack::folder::Folder;
use crate::pack::{Faults, Pack};
use crate::task::judgement::{Judgement, Verdict};

pub fn pack(text: &str) -> Result<Pack, Faults> {
    Pack::parse("pack.toml".to_owned(), text, Folder::Nowhere)
}

/// A course over {a, b} with these `[[exercise]]` entries.
pub fn course(entries: &str) -> Result<Course, Faults> {
    let text = format!("format = 1\nid = 'trial'\ntitle = 'Trial'\nalphabet = 'ab'\n{entries}");
    Course::prepare(pack(&text)?)
}

pub fn built_in() -> Vec<Arc<Exercise>> {
    Catalogue::load(None)
        .courses
        .iter()
        .flat_map(|course| course.exercises.clone())
        .collect()
}

/// One exercise over {a, b} with these further lines.
pub fn exercise(kind: &str, lines: &str) -> Arc<Exercise> {
    let entry = exercise_entry(kind, lines);
    let mut course = course(&entry).unwrap_or_else(|faults| panic!("{faults}"));
    course.exercises.remove(0)
}

pub fn exercise_entry(kind: &str, lines: &str) -> String {
    format!("[[exercise]]\nid = 'x'\nkind = '{kind}'\nprompt = 'Solve it.'\n{lines}")
}

/// Asserts the verdict, and that the feedback holds `phrase`.
#[track_caller]
pub fn expect(exercise: &Exercise, answer: &str, verdict: Verdict, phrase: &str) -> Judgement {
    let judgement = exercise.assess(answer, Style::default());
    let said = judgement.page().plain();
    assert!(
        judgement.verdict == verdict && said.contains(phrase),
        "expected {verdict:?} and \"{phrase}\" for\n{answer}\nbut got {:?}:\n{said}",
        judgement.verdict
    );
    assert_eq!(judgement.score == 1.0, verdict == Verdict::Correct);
    judgement
}

pub fn hints(exercise: &Exercise, answer: &str) -> Vec<String> {
    exercise
        .ladder(answer, Style::default())
        .iter()
        .map(|hint| hint.page.plain())
        .collect()
}

pub fn repair(exercise: &Exercise, answer: &str) -> Option<String> {
    exercise
        .ladder(answer, Style::default())
        .into_iter()
        .find_map(|hint| hint.repair)
}

/// `KLEENE_FUZZ=100` makes the fuzz tests run a hundred times as long.
pub fn fuzz_rounds(usual: u64) -> u64 {
    let setting = std::env::var("KLEENE_FUZZ").unwrap_or_default();
    usual * setting.parse().unwrap_or(1)
}
