//! Proves one exercise: its solution passes, its starter does not, and its statements agree.

use super::exercise::Exercise;
use crate::checkers::language::audit::disagreement;
use crate::diagnostic::Problem;
use crate::notation::object::{self, Written};
use crate::notation::style::Style;
use crate::task::entry::{Authored, described_automaton, description};
use crate::task::kind::DescriptionRole;

/// What may not be as the author meant it.
pub fn doubts(exercise: &Exercise) -> Vec<Problem> {
    let mut doubts = exercise.task.doubts();
    for field in ["given", "other", "faulty", "solution"]
        .into_iter()
        .filter_map(|key| exercise.fields.get(key))
    {
        if let Ok(Written::Expression(read)) =
            object::read(field.text().unwrap_or_default(), &exercise.reading, None)
        {
            doubts.extend(
                read.warnings
                    .into_iter()
                    .map(|warning| field.locate(warning)),
            );
        }
    }
    if let Some(field) = exercise.fields.get("where")
        && let Ok(described) = description(field, &exercise.reading)
        && let Some(name) = described.unbounded_variables().first()
    {
        doubts.push(field.fault(
            format!("Nothing bounds {name}, so a word that needs a large {name} may be taken as not in the language"),
            format!("Give {name} a block of its own, or state the language with sums and fixed multiples."),
        ));
    }
    doubts
}

/// Where a language is stated twice, as a description and as an object, the two must agree.
fn audit_description(exercise: &Exercise) -> Option<Problem> {
    let (fields, reading) = (&exercise.fields, &exercise.reading);
    let stated = fields
        .get("where")
        .filter(|_| exercise.kind.traits.description == DescriptionRole::RegularTarget)?;
    let object = Authored::read(fields.get("solution").or(fields.get("given"))?, reading).ok()?;
    match (
        described_automaton(stated, reading),
        object.automaton(reading),
    ) {
        (Ok(described), Ok(own)) => {
            disagreement(&object, &own, &described, "its where description")
        }
        (described, _) => described.err(),
    }
}

pub fn audit_exercise(exercise: &Exercise) -> Vec<Problem> {
    if exercise.is_sealed() {
        return Vec::new();
    }
    let (fields, style) = (&exercise.fields, Style::default());
    let at = |key: &str, cause: String, remedy: &str| {
        Problem::at(
            fields
                .get(key)
                .map_or(fields.span.clone(), |field| field.span.clone()),
            cause,
            remedy,
        )
    };
    let mut problems = exercise.task.audit(fields);
    problems.extend(audit_description(exercise));
    match exercise
        .solution(style)
        .map(|solution| exercise.judge(&solution, style))
    {
        Ok(judgement) if judgement.is_correct() => {}
        Ok(judgement) => problems.push(at(
            "solution",
            format!(
                "The solution of {} does not pass its own exercise",
                exercise.id
            ),
            &judgement.plain_messages()[0],
        )),
        Err(_) if !problems.is_empty() => {}
        Err(problem) => problems.push(at(
            "solution",
            format!("{} has no model answer. {}", exercise.id, problem.cause),
            &problem.remedy,
        )),
    }
    if exercise.judge(&exercise.starter(), style).is_correct() {
        problems.push(at(
            "starter",
            format!("The starter of {} is a correct answer already", exercise.id),
            "Leave the student something to do.",
        ));
    }
    problems
}
