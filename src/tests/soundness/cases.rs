//! Answers that were once marked wrongly, and others of their kinds, each with its right value.

use rayon::prelude::*;
use serde::Deserialize;

use crate::authoring::audit::audit;
use crate::authoring::handout;
use crate::course::Course;
use crate::notation::style::Style;
use crate::pack::write::{heading, pack_text};
use crate::tests::support::packs;

#[derive(Deserialize)]
struct File {
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    exercise: toml::Table,
    #[serde(default)]
    answer: String,
    /// One verdict, or a list of those that will do.
    verdict: Option<toml::Value>,
    score: Option<[f64; 2]>,
    proved: Option<bool>,
    line: Option<usize>,
    /// A phrase of the feedback, or of what `pack check` objects.
    says: Option<String>,
    pack_check: Option<String>,
    /// Another answer, of which a handout must say the same.
    same_in_handout: Option<String>,
}

impl Case {
    fn fault(&self) -> Option<String> {
        let mut entry = self.exercise.clone();
        entry.extend([
            ("id".to_owned(), "x".into()),
            ("prompt".to_owned(), "Solve it.".into()),
        ]);
        let pack = packs::pack(&pack_text(heading("t", "T"), vec![entry])).unwrap();
        if self.pack_check.is_some() {
            let said = audit(pack).map_or_else(
                |faults| faults.to_string(),
                |course| format!("{:?}", course.pack.warnings),
            );
            return (!said.contains(self.says.as_deref().unwrap_or("regular"))).then_some(said);
        }
        let mut course =
            Course::prepare(pack).unwrap_or_else(|faults| panic!("{}: {faults}", self.name));
        if self.same_in_handout.is_some() {
            course =
                Course::prepare(packs::pack(&handout::handout(&course, true).unwrap()).unwrap())
                    .unwrap();
        }
        let assess = |answer: &str| course.exercises[0].assess(answer, Style::default());
        let judgement = assess(&self.answer);
        let said = judgement.page().plain();
        let holds = self
            .verdict
            .as_ref()
            .is_none_or(|wanted| wanted.to_string().contains(judgement.verdict.name()))
            && self
                .score
                .is_none_or(|[least, most]| (least..=most).contains(&judgement.score))
            && self.proved.is_none_or(|proved| proved == judgement.proved)
            && self.line.is_none_or(|line| Some(line) == judgement.line)
            && self
                .says
                .as_ref()
                .is_none_or(|phrase| said.contains(phrase))
            && self
                .same_in_handout
                .as_ref()
                .is_none_or(|other| assess(other).page().plain() == said)
            && said.starts_with("Correct") == (judgement.is_correct() && judgement.proved);
        (!holds).then_some(said)
    }
}

#[test]
fn each_recorded_answer_gets_its_verdict_and_score() {
    let file: File = toml::from_str(include_str!("../../../tests/data/soundness.toml")).unwrap();
    let faults = file
        .case
        .par_iter()
        .filter_map(|case| Some(format!("{}: {}", case.name, case.fault()?)));
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
