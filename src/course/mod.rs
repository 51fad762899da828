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
use exercise::Exercise;
use exercise::prepare::id_fault;

pub const KEYS: &[Key] = &[
    Key::required(
        "format",
        Holds::Count {
            least: FORMAT,
            most: FORMAT,
        },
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

/// The exercises of a pack that are sound, and the faults of the rest.
pub struct Salvaged {
    pub course: Course,
    pub problems: Vec<Problem>,
}

impl Course {
    pub fn open(location: &Location) -> Result<Self, Faults> {
        Self::prepare(location.read()?)
    }

    pub fn prepare(pack: Pack) -> Result<Self, Faults> {
        let Salvaged { course, problems } = Self::salvage(pack);
        if problems.is_empty() {
            Ok(course)
        } else {
            Err(course.pack.faults(problems))
        }
    }

    pub fn salvage(pack: Pack) -> Salvaged {
        let mut problems = Vec::new();
        let known_keys: Vec<&Key> = KEYS.iter().chain(SETTINGS).collect();
        keys::check(&pack.fields, &known_keys, "a pack", &mut problems);
        problems.extend(id_fault(&pack.fields));

        let exercises = prepare_exercises(&pack, &mut problems);
        if exercises.is_empty() && problems.is_empty() {
            problems.push(Problem::at(
                0..0,
                "The pack has no exercises",
                "Add one under a line [[exercise]].",
            ));
        }

        let text = |key| pack.fields.text(key).unwrap_or_default().to_owned();
        let course = Self {
            id: text("id"),
            title: text("title"),
            notation: Notation::named(&text("notation")).unwrap_or_default(),
            exercises,
            pack,
        };
        Salvaged { course, problems }
    }

    pub fn is_handout(&self) -> bool {
        self.exercises.iter().any(|exercise| exercise.is_sealed())
    }

    pub fn position(&self, id: &str) -> Parsed<usize> {
        let ids = || self.exercises.iter().map(|exercise| exercise.id.as_str());
        if let Some(position) = ids().position(|known| known == id) {
            return Ok(position);
        }
        let cause = format!("The pack {} has no exercise {}", self.id, quoted(id));
        let remedy = suggestion(id, ids());
        let remedy = remedy.as_deref().unwrap_or("kleene list shows the ids.");
        Err(Problem::anywhere(cause, remedy))
    }
}

fn prepare_exercises(pack: &Pack, problems: &mut Vec<Problem>) -> Vec<Arc<Exercise>> {
    let mut exercises = Vec::new();
    let mut first_uses = FxHashMap::default();
    for fields in pack.fields.tables("exercise") {
        if let Some(field) = fields.get("id")
            && let Some(id) = field.text()
        {
            let first_use = *first_uses.entry(id).or_insert(field.span.start);
            if first_use != field.span.start {
                let line = line_at(&pack.source, first_use);
                let cause = format!("The id {} is already used on line {line}", quoted(id));
                problems.push(field.fault(cause, "Give each exercise its own."));
            }
        }
        match Exercise::prepare(&pack.fields, fields) {
            Ok(exercise) => exercises.push(Arc::new(exercise)),
            Err(faults) => problems.extend(faults),
        }
    }
    exercises
}

#[cfg(test)]
mod tests {
    use super::Course;
    use crate::tests::support::packs::{course, exercise, pack};

    #[test]
    fn every_fault_is_reported_with_its_line() {
        let entries = [
            "[[exercise]]\nid = 'a'\nkind = 'regex'\nprompt = 'p'\nsolutoin = 'a'",
            "[[exercise]]\nid = 'a'\nkind = 'regx'",
            "[[exercise]]\nid = 'b'\nkind = 'dfa'\nprompt = 'p'\ngiven = '''\n  a\n->p q\n'''",
            "[[exercise]]\nid = 'c d'\nkind = 'dfa'\nhints = 'one'",
        ];
        insta::assert_snapshot!(course(&entries.join("\n")).err().unwrap());
    }

    #[test]
    fn a_pack_that_went_through_a_word_processor_reads_the_same() {
        let text = "```toml
format\u{A0}=\u{A0}1\u{A0}
id = “t”
title = \"A\u{A0}“B”\"
[[exercise]]
id = 'x'
kind = “regex”
prompt = 'p'
hints = [“h”, “i”]
solution = “a*”
```
";
        let course = Course::prepare(pack(text).unwrap()).unwrap();
        assert_eq!(course.id, "t");
        assert_eq!(course.title, "A\u{A0}“B”");
        assert_eq!(course.exercises[0].authors_hints().len(), 2);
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
