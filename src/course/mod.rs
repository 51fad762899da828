//! A pack whose exercises are ready to be answered.

pub mod audit;
pub mod catalogue;
pub mod exercise;
pub mod sealed;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Parsed, Problem, line_at, quoted, suggestion};
use crate::notation::style::Notation;
use crate::pack::keys::{self, Holds, Key};
use crate::pack::library::Location;
use crate::pack::{FORMAT, Faults, Pack};
use crate::task::keys::SETTINGS;
use exercise::{Exercise, id_fault};

pub const KEYS: &[Key] = &[
    Key::required(
        "format",
        Holds::Count(FORMAT, FORMAT),
        "The version of the pack format: format = 1.",
    ),
    Key::required(
        "id",
        Holds::Text,
        "A short name that never changes; progress is kept under it.",
    ),
    Key::required("title", Holds::Text, "The name in lists."),
    Key::optional(
        "description",
        Holds::Text,
        "A few words on what the pack covers.",
    ),
    Key::optional(
        "notation",
        Holds::Choice(&["bar", "cup", "plus", "| ε", "∪ ε", "+ λ"]),
        "The signs that the tutor prints, unless the student has chosen others.",
    ),
    Key::optional("exercise", Holds::Exercises, "The exercises, in order."),
];

pub struct Course {
    pub id: String,
    pub title: String,
    pub notation: Notation,
    pub exercises: Vec<Arc<Exercise>>,
    pub pack: Pack,
}

impl Course {
    pub fn open(location: &Location) -> Result<Self, Faults> {
        Self::prepare(location.read()?)
    }

    pub fn prepare(pack: Pack) -> Result<Self, Faults> {
        match Self::salvage(pack) {
            (course, problems) if problems.is_empty() => Ok(course),
            (course, problems) => Err(course.pack.faults(problems)),
        }
    }

    /// The exercises that are sound, and the faults of the rest.
    pub fn salvage(pack: Pack) -> (Self, Vec<Problem>) {
        let mut problems = Vec::new();
        keys::check(
            &pack.fields,
            &KEYS.iter().chain(SETTINGS).collect::<Vec<_>>(),
            "a pack",
            &mut problems,
        );
        problems.extend(id_fault(&pack.fields));
        let (mut exercises, mut first_use) = (Vec::new(), FxHashMap::default());
        for fields in pack.fields.tables("exercise") {
            if let Some((field, id)) = fields.get("id").zip(fields.text("id")) {
                let first = *first_use.entry(id).or_insert(field.span.start);
                if first != field.span.start {
                    problems.push(field.fault(
                        format!(
                            "The id {} is already used on line {}",
                            quoted(id),
                            line_at(&pack.source, first)
                        ),
                        "Give each exercise its own.",
                    ));
                }
            }
            match Exercise::prepare(&pack.fields, fields) {
                Ok(exercise) => exercises.push(Arc::new(exercise)),
                Err(faults) => problems.extend(faults),
            }
        }
        if exercises.is_empty() && problems.is_empty() {
            problems.push(Problem::at(
                0..0,
                "The pack has no exercises",
                "Add one under a line [[exercise]].",
            ));
        }
        let text = |key| pack.fields.text(key).unwrap_or_default().to_owned();
        let notation = Notation::named(&text("notation")).unwrap_or_default();
        (
            Self {
                id: text("id"),
                title: text("title"),
                notation,
                exercises,
                pack,
            },
            problems,
        )
    }

    pub fn is_handout(&self) -> bool {
        self.exercises.iter().any(|exercise| exercise.is_sealed())
    }

    pub fn position(&self, id: &str) -> Parsed<usize> {
        self.exercises
            .iter()
            .position(|exercise| exercise.id == id)
            .ok_or_else(|| {
                let remedy = suggestion(
                    id,
                    self.exercises.iter().map(|exercise| exercise.id.as_str()),
                );
                Problem::anywhere(
                    format!("The pack {} has no exercise {}", self.id, quoted(id)),
                    remedy.unwrap_or_else(|| "kleene list shows the ids.".to_owned()),
                )
            })
    }
}

#[cfg(test)]
mod tests {
    use crate::tests::support::packs::*;

    #[test]
    fn every_fault_is_reported_with_its_line() {
        let entries = "[[exercise]]\nid = 'a'\nkind = 'regex'\nprompt = 'p'\nsolutoin = 'a'\n[[exercise]]\nid = 'a'\nkind = 'regx'\n[[exercise]]\nid = 'b'\nkind = 'dfa'\nprompt = 'p'\ngiven = '''\n  a\n->p q\n'''\n[[exercise]]\nid = 'c d'\nkind = 'dfa'\nhints = 'one'";
        insta::assert_snapshot!(course(entries).err().unwrap());
    }

    #[test]
    fn a_pack_that_went_through_a_word_processor_reads_the_same() {
        let text = "```toml\nformat\u{A0}=\u{A0}1\u{A0}\nid = “t”\ntitle = \"A\u{A0}“B”\"\n[[exercise]]\nid = 'x'\nkind = “regex”\nprompt = 'p'\nhints = [“h”, “i”]\nsolution = “a*”\n```\n";
        let course = super::Course::prepare(pack(text).unwrap()).unwrap();
        assert_eq!(
            (
                course.id.as_str(),
                course.title.as_str(),
                course.exercises[0].authors_hints().len()
            ),
            ("t", "A\u{A0}“B”", 2)
        );
    }

    #[test]
    fn a_newer_format_says_only_that() {
        let faults = pack("format = 2\nnovel = { file = '../x' }").err().unwrap();
        assert!(matches!(&faults.problems[..], [only] if only.remedy.contains("newer Kleene")));
    }

    #[test]
    fn only_what_can_change_a_verdict_changes_the_fingerprint() {
        let fingerprint = |more| exercise("regex", more).fingerprint.clone();
        assert_eq!(
            fingerprint("solution = 'a*'"),
            fingerprint("solution = \"a*\"\nhints = ['h']")
        );
        assert_ne!(
            fingerprint("solution = 'a*'"),
            fingerprint("solution = 'a*'\nmax_size = 3")
        );
    }
}
