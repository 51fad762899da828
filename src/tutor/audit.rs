//! The author's check: proves a pack before students see it, and reports every fault at once.

use rayon::prelude::*;

use super::brief::{Authored, WHERE, described_automaton, description};
use super::course::Course;
use super::exercise::Exercise;
use super::language::audit::disagreement;
use super::lesson::Lesson;
use crate::notation::object::{self, Written};
use crate::notation::problem::Problem;
use crate::notation::style::Style;
use crate::pack::{Faults, Pack};

pub fn audit(pack: Pack) -> Result<Course, Faults> {
    let (mut course, mut problems) = Course::salvage(pack);
    course.pack.warnings.extend(course.exercises.iter().flat_map(|exercise| doubts(exercise)));
    let mut names = std::collections::BTreeSet::new();
    for exercise in course.exercises.iter().filter(|exercise| !names.insert(crate::pack::squeezed(&exercise.id))) {
        let doubt = |field: &crate::pack::fields::Field| {
            field.fault(
                "This id differs from an earlier one only in case or punctuation",
                "Rename one, so that students' file names can be matched.",
            )
        };
        course.pack.warnings.extend(exercise.fields.get("id").map(doubt));
    }
    let tables = std::iter::once(&course.pack.fields).chain(course.pack.fields.tables("exercise"));
    for field in tables.filter_map(|fields| fields.get("lesson")) {
        problems.extend(
            Lesson::new(field.text().unwrap_or_default()).faults().into_iter().map(|fault| field.locate(fault)),
        );
    }
    problems.par_extend(course.exercises.par_iter().flat_map_iter(|exercise| audit_exercise(exercise)));
    if problems.is_empty() { Ok(course) } else { Err(course.pack.faults(problems)) }
}

/// What may not be as the author meant it.
fn doubts(exercise: &Exercise) -> Vec<Problem> {
    let mut doubts = exercise.task.doubts();
    for field in ["given", "other", "faulty", "solution"].into_iter().filter_map(|key| exercise.fields.get(key)) {
        if let Ok(Written::Expression(read)) = object::read(field.text().unwrap_or_default(), &exercise.reading, None) {
            doubts.extend(read.warnings.into_iter().map(|warning| field.locate(warning)));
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
        .filter(|_| exercise.kind.all_keys().iter().any(|key| key.name == "where" && key.help == WHERE.help))?;
    let object = Authored::read(fields.get("solution").or(fields.get("given"))?, reading).ok()?;
    match (described_automaton(stated, reading), object.automaton(reading)) {
        (Ok(described), Ok(own)) => disagreement(&object, &own, &described, "its where description"),
        (described, _) => described.err(),
    }
}

pub fn audit_exercise(exercise: &Exercise) -> Vec<Problem> {
    if exercise.is_sealed() {
        return Vec::new();
    }
    let (fields, style) = (&exercise.fields, Style::default());
    let at = |key: &str, cause: String, remedy: &str| {
        Problem::at(fields.get(key).map_or(fields.span.clone(), |field| field.span.clone()), cause, remedy)
    };
    let mut problems = exercise.task.audit(fields);
    problems.extend(audit_description(exercise));
    match exercise.solution(style).map(|solution| exercise.judge(&solution, style)) {
        Ok(judgement) if judgement.is_correct() => {}
        Ok(judgement) => problems.push(at(
            "solution",
            format!("The solution of {} does not pass its own exercise", exercise.id),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pack::library;
    use crate::tutor::trial;

    #[test]
    fn every_built_in_pack_is_proved() {
        let faults: Vec<String> = library::built_in()
            .iter()
            .filter_map(|location| location.read().and_then(audit).err())
            .map(|faults| faults.to_string())
            .collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }

    #[test]
    fn every_kind_of_fault_is_found_in_one_run() {
        let entries = [
            "kind = 'regex'\nsolution = 'a*a*'\nmax_size = 3",
            "kind = 'regex'\nsolution = 'a*'\naccept = ['b']\nreject = ['']\nstarter = 'a*'",
            "kind = 'regex'\nsolution = 'a*b'\nwhere = 'ends with b'\nwrong = [{ answer = 'a*b|b', message = 'm' }]",
            "kind = 'dfa'\nwhere = 'a^n b^n'",
            "kind = 'closure'\noperation = 'star'\ngiven = 'a'\nsolution = 'aa*'",
            "kind = 'rewrite'\ngiven = 'a'\nother = 'b'\nsolution = 'b'",
            "kind = 'mend'\nfaulty = 'a'\nsolution = 'a'",
            "kind = 'regex'\nsolution = '('",
        ];
        let entries: String = entries
            .iter()
            .enumerate()
            .map(|(number, entry)| format!("[[exercise]]\nid = 'x{number}'\nprompt = 'p'\n{entry}\n"))
            .collect();
        insta::assert_snapshot!(
            audit(trial::pack(&format!("format = 1\nid = 't'\ntitle = 'T'\nalphabet = 'ab'\n{entries}")).unwrap())
                .err()
                .unwrap()
        );
    }
}
