//! The one file of answers that a student hands in. It holds no verdicts.

use serde::{Deserialize, Serialize};

use super::Store;
use crate::course::Course;
use crate::diagnostic::{Parsed, Problem};
use crate::pack::syntax::mended_toml;

/// The format that this release writes, and the newest that it reads.
const FORMAT: i64 = 1;

const MOST_MISSING_NAMED: usize = 5;
/// How far into a file the keys that make it a submission are looked for.
const HEADING_LINES: usize = 30;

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
    pub fn of(course: &Course, store: &Store, student: &str) -> Self {
        let answers = course.exercises.iter().filter_map(|exercise| {
            let text = store.answer_to_submit(&course.id, exercise)?;
            Some(Answer {
                exercise: exercise.id.clone(),
                text: text.to_owned(),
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
        let body = toml::to_string(self).unwrap_or_default();
        format!("# Answers for Kleene. Hand in this file.\n{body}")
    }

    /// Says what was written, and what is missing from it.
    pub fn receipt(&self, course: &Course, path: &str) -> String {
        let answered = self.answers.len();
        let all = course.exercises.len();
        let written = format!("Wrote {answered} of {all} answers to {path}.");
        let ids = course.exercises.iter().map(|exercise| exercise.id.as_str());
        let missing: Vec<&str> = ids.filter(|id| !self.has_answer_to(id)).collect();
        if missing.is_empty() {
            return written;
        }
        let (named, more) = missing.split_at(missing.len().min(MOST_MISSING_NAMED));
        let mut list = named.join(", ");
        if !more.is_empty() {
            list += &format!(" and {} more", more.len());
        }
        format!("{written} No answer yet: {list}.")
    }

    fn has_answer_to(&self, id: &str) -> bool {
        self.answers.iter().any(|answer| answer.exercise == id)
    }

    /// `None` if the text is no submission at all, whatever its file is called.
    pub fn read(text: &str) -> Option<Parsed<Self>> {
        let is_submission = has_key(text, "format") && has_key(text, "pack");
        is_submission.then(|| Self::parse(text))
    }

    fn parse(text: &str) -> Parsed<Self> {
        let table: toml::Table = text
            .parse()
            .or_else(|error| mended_toml(text).parse().map_err(|_| damaged(error)))?;
        if table.get("format").and_then(toml::Value::as_integer) != Some(FORMAT) {
            return Err(Problem::anywhere(
                format!("The submission is not in format {FORMAT}"),
                "It may come from a newer Kleene; update this one.",
            ));
        }
        table.try_into().map_err(damaged)
    }
}

/// Does not parse the text, so that a damaged submission is still known for one.
fn has_key(text: &str, key: &str) -> bool {
    text.lines()
        .take(HEADING_LINES)
        .filter_map(|line| line.trim().strip_prefix(key))
        .any(|rest| rest.trim_start().starts_with('='))
}

fn damaged(error: toml::de::Error) -> Problem {
    let cause = format!("The submission is damaged: {}", error.message());
    Problem {
        span: error.span(),
        ..Problem::anywhere(cause, "Have it written again with kleene submit.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::progress::tests::{draft, solved};
    use crate::tests::support::packs;

    #[test]
    fn any_answer_comes_back_as_typed_and_play_after_solving_is_not_sent() {
        let entries = ["a", "b", "c"].map(|id| {
            format!("[[exercise]]\nid = '{id}'\nkind = 'regex'\nprompt = 'p'\nsolution = 'a'\n")
        });
        let course = packs::course(&entries.concat()).unwrap();
        let mut store = Store::open(None);
        let odd = "'''\"\"\"\\e\n\t\u{1b}ε\n";
        store.change("trial", "a", solved(&course, "a"));
        store.change("trial", "a", draft(odd));
        store.change("trial", "b", draft(odd));
        assert_eq!(store.answered_count(&course), 2);
        let text = Submission::of(&course, &store, "Zoë").text();
        let read = Submission::read(&text).unwrap().unwrap();
        let texts: Vec<&String> = read.answers.iter().map(|answer| &answer.text).collect();
        assert_eq!(texts, ["a", odd]);
        assert!(!text.contains('\u{1b}') && read.student == "Zoë");
    }

    #[test]
    fn format_one_opens_for_ever_and_a_newer_one_says_so() {
        let first = "format = 1\npack = \"p\"\nstudent = \"s\"\n\n\
                     [[answer]]\nexercise = \"x\"\ntext = \"a*\"\nverdict = \"correct\"\n";
        assert_eq!(
            Submission::read(first).unwrap().unwrap().answers[0].text,
            "a*"
        );
        let newer = Submission::read(&first.replace("= 1", "= 2")).unwrap();
        assert!(newer.err().unwrap().remedy.contains("newer"));
        assert!(Submission::read("a*b").is_none());
    }
}
