//! The one file of answers that a student hands in. It holds no verdicts.

use serde::{Deserialize, Serialize};

use super::Store;
use crate::course::Course;
use crate::diagnostic::{Parsed, Problem};
use crate::pack::fields::mended_toml;

/// The format that this release writes, and the newest that it reads.
const FORMAT: i64 = 1;

#[derive(Serialize, Deserialize)]
pub struct Submission {
    format: i64,
    pub pack: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub student: String,
    #[serde(default, rename = "answer")]
    pub answers: Vec<Answer>,
}

#[derive(Serialize, Deserialize)]
pub struct Answer {
    pub exercise: String,
    pub text: String,
}

impl Submission {
    /// A solved exercise sends its correct answer, whatever was typed afterwards; any other, its draft.
    pub fn of(course: &Course, store: &Store, student: &str) -> Self {
        let answers = course.exercises.iter().filter_map(|exercise| {
            let record = store.record(&course.id, &exercise.id);
            let is_own = |text: &&String| {
                !text.trim().is_empty()
                    && !text
                        .split_whitespace()
                        .eq(exercise.starter().split_whitespace())
            };
            let text = record
                .correct_answer
                .as_ref()
                .filter(|_| record.solved)
                .or(record.draft.as_ref().filter(is_own))
                .or(record.last_checked.as_ref())?;
            Some(Answer {
                exercise: exercise.id.clone(),
                text: text.clone(),
            })
        });
        Self {
            format: FORMAT,
            pack: course.id.clone(),
            student: student.to_owned(),
            answers: answers.collect(),
        }
    }

    pub fn file_name(&self) -> String {
        format!("{}-answers.toml", self.pack)
    }

    pub fn text(&self) -> String {
        format!(
            "# Answers for Kleene. Hand in this file.\n{}",
            toml::to_string(self).unwrap_or_default()
        )
    }

    /// Says what was written, and what is missing from it.
    pub fn receipt(&self, course: &Course, path: &str) -> String {
        let missing: Vec<&str> = course
            .exercises
            .iter()
            .map(|exercise| exercise.id.as_str())
            .filter(|id| self.answers.iter().all(|answer| answer.exercise != *id))
            .collect();
        let more = if missing.len() > 5 {
            format!(" and {} more", missing.len() - 5)
        } else {
            String::new()
        };
        let gaps = if missing.is_empty() {
            String::new()
        } else {
            format!(
                " No answer yet: {}{more}.",
                missing[..missing.len().min(5)].join(", ")
            )
        };
        format!(
            "Wrote {} of {} answers to {path}.{gaps}",
            self.answers.len(),
            course.exercises.len()
        )
    }

    /// `None` if the text is no submission at all, whatever its file is called.
    pub fn read(text: &str) -> Option<Parsed<Self>> {
        let has_key = |key: &str| {
            text.lines().take(30).any(|line| {
                line.trim()
                    .strip_prefix(key)
                    .is_some_and(|rest| rest.trim_start().starts_with('='))
            })
        };
        if !has_key("format") || !has_key("pack") {
            return None;
        }
        let damaged = |error: toml::de::Error| Problem {
            span: error.span(),
            ..Problem::anywhere(
                format!("The submission is damaged: {}", error.message()),
                "Have it written again with kleene submit.",
            )
        };
        let table = text
            .parse::<toml::Table>()
            .or_else(|error| mended_toml(text).parse().map_err(|_| error));
        Some(table.map_err(damaged).and_then(|table| {
            match table.get("format").and_then(toml::Value::as_integer) {
                Some(FORMAT) => table.try_into().map_err(damaged),
                _ => Err(Problem::anywhere(
                    format!("The submission is not in format {FORMAT}"),
                    "It may come from a newer Kleene; update this one.",
                )),
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::progress::record::Change;
    use crate::tests::support::packs;

    #[test]
    fn any_answer_comes_back_as_typed_and_play_after_solving_is_not_sent() {
        let entries = ["a", "b", "c"].map(|id| {
            format!("[[exercise]]\nid = '{id}'\nkind = 'regex'\nprompt = 'p'\nsolution = 'a'\n")
        });
        let (course, mut store, odd) = (
            packs::course(&entries.concat()).unwrap(),
            Store::open(None),
            "'''\"\"\"\\e\n\t\u{1b}ε\n",
        );
        store.change(
            "trial",
            "a",
            Change::Checked {
                answer: "a".into(),
                correct: true,
                fingerprint: String::new(),
            },
        );
        ["a", "b"].into_iter().for_each(|id| {
            store.change(
                "trial",
                id,
                Change::Draft {
                    text: odd.into(),
                    replaces: None,
                },
            )
        });
        let text = Submission::of(&course, &store, "Zoë").text();
        let read = Submission::read(&text).unwrap().unwrap();
        assert_eq!(
            read.answers
                .iter()
                .map(|answer| answer.text.as_str())
                .collect::<Vec<_>>(),
            ["a", odd]
        );
        assert!(!text.contains('\u{1b}') && read.student == "Zoë");
    }

    #[test]
    fn format_one_opens_for_ever_and_a_newer_one_says_so() {
        let first = "format = 1\npack = \"p\"\nstudent = \"s\"\n\n[[answer]]\nexercise = \"x\"\ntext = \"a*\"\nverdict = \"correct\"\n";
        assert_eq!(
            Submission::read(first).unwrap().unwrap().answers[0].text,
            "a*"
        );
        assert!(
            Submission::read(&first.replace("= 1", "= 2"))
                .unwrap()
                .err()
                .unwrap()
                .remedy
                .contains("newer")
        );
        assert!(Submission::read("a*b").is_none());
    }
}
