//! The author's check: proves a pack before students see it, and reports every fault at once.

use rayon::prelude::*;

use crate::course::Course;
use crate::course::audit::{audit_exercise, doubts};
use crate::lesson::Lesson;
use crate::pack::{Faults, Pack};

pub fn audit(pack: Pack) -> Result<Course, Faults> {
    let (mut course, mut problems) = Course::salvage(pack);
    course.pack.warnings.extend(
        course
            .exercises
            .iter()
            .flat_map(|exercise| doubts(exercise)),
    );
    let mut names = std::collections::BTreeSet::new();
    for exercise in course
        .exercises
        .iter()
        .filter(|exercise| !names.insert(crate::pack::squeezed(&exercise.id)))
    {
        let doubt = |field: &crate::pack::fields::Field| {
            field.fault(
                "This id differs from an earlier one only in case or punctuation",
                "Rename one, so that students' file names can be matched.",
            )
        };
        course
            .pack
            .warnings
            .extend(exercise.fields.get("id").map(doubt));
    }
    let tables = std::iter::once(&course.pack.fields).chain(course.pack.fields.tables("exercise"));
    for field in tables.filter_map(|fields| fields.get("lesson")) {
        problems.extend(
            Lesson::new(field.text().unwrap_or_default())
                .faults()
                .into_iter()
                .map(|fault| field.locate(fault)),
        );
    }
    problems.par_extend(
        course
            .exercises
            .par_iter()
            .flat_map_iter(|exercise| audit_exercise(exercise)),
    );
    if problems.is_empty() {
        Ok(course)
    } else {
        Err(course.pack.faults(problems))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pack::library;
    use crate::tests::support::packs;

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
            .map(|(number, entry)| {
                format!("[[exercise]]\nid = 'x{number}'\nprompt = 'p'\n{entry}\n")
            })
            .collect();
        insta::assert_snapshot!(
            audit(
                packs::pack(&format!(
                    "format = 1\nid = 't'\ntitle = 'T'\nalphabet = 'ab'\n{entries}"
                ))
                .unwrap()
            )
            .err()
            .unwrap()
        );
    }
}
