//! The author's check: proves a pack before students see it, and reports every fault at once.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::course::audit::{audit_exercise, doubts};
use crate::course::{Course, Salvaged};
use crate::diagnostic::Problem;
use crate::lesson::Lesson;
use crate::pack::{Faults, Pack, squeezed};

pub fn audit(pack: Pack) -> Result<Course, Faults> {
    let Salvaged {
        mut course,
        mut problems,
    } = Course::salvage(pack);
    for exercise in &course.exercises {
        course.pack.warnings.extend(doubts(exercise));
    }
    course.pack.warnings.extend(ids_too_alike(&course));

    problems.extend(lesson_faults(&course.pack));
    let exercises = course.exercises.par_iter();
    problems.par_extend(exercises.flat_map_iter(|exercise| audit_exercise(exercise)));
    if problems.is_empty() {
        Ok(course)
    } else {
        Err(course.pack.faults(problems))
    }
}

fn ids_too_alike(course: &Course) -> Vec<Problem> {
    let mut seen = BTreeSet::new();
    let mut doubts = Vec::new();
    for exercise in &course.exercises {
        let is_new = seen.insert(squeezed(&exercise.id));
        if !is_new && let Some(field) = exercise.fields.get("id") {
            doubts.push(field.fault(
                "This id differs from an earlier one only in case or punctuation",
                "Rename one, so that students' file names can be matched.",
            ));
        }
    }
    doubts
}

fn lesson_faults(pack: &Pack) -> Vec<Problem> {
    let tables = std::iter::once(&pack.fields).chain(pack.fields.tables("exercise"));
    let mut problems = Vec::new();
    for field in tables.filter_map(|fields| fields.get("lesson")) {
        for fault in Lesson::new(field.text().unwrap_or_default()).faults() {
            problems.push(field.locate(fault));
        }
    }
    problems
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pack::library;
    use crate::tests::support::packs;

    #[test]
    fn every_built_in_pack_is_proved() {
        for location in library::built_in() {
            if let Err(faults) = location.read().and_then(audit) {
                panic!("{faults}");
            }
        }
    }

    #[test]
    fn every_kind_of_fault_is_found_in_one_run() {
        let entries = [
            "kind = 'regex'\nsolution = 'a*a*'\nmax_size = 3",
            "kind = 'regex'\nsolution = 'a*'\naccept = ['b']\nreject = ['']\nstarter = 'a*'",
            "kind = 'regex'\nsolution = 'a*b'\nwhere = 'ends with b'\n\
             wrong = [{ answer = 'a*b|b', message = 'm' }]",
            "kind = 'dfa'\nwhere = 'a^n b^n'",
            "kind = 'closure'\noperation = 'star'\ngiven = 'a'\nsolution = 'aa*'",
            "kind = 'rewrite'\ngiven = 'a'\nother = 'b'\nsolution = 'b'",
            "kind = 'mend'\nfaulty = 'a'\nsolution = 'a'",
            "kind = 'regex'\nsolution = '('",
        ];
        let mut text = "format = 1\nid = 't'\ntitle = 'T'\nalphabet = 'ab'\n".to_owned();
        for (number, entry) in entries.iter().enumerate() {
            text += &format!("[[exercise]]\nid = 'x{number}'\nprompt = 'p'\n{entry}\n");
        }
        insta::assert_snapshot!(audit(packs::pack(&text).unwrap()).err().unwrap());
    }
}
