//! One file that was handed in: what it holds, and how recent it is.

use std::sync::Arc;

use super::ids::{Ids, Match};
use super::naming;
use crate::course::Course;
use crate::diagnostic::{Parsed, quoted};
use crate::files::archive::{Entry, is_zip};
use crate::notation::decode::decode;
use crate::progress::submission::Submission;

pub struct File {
    pub path: Vec<String>,
    pub content: Content,
    pub version: Version,
}

pub enum Content {
    Submission(Submission),
    Answer {
        named: Match,
        text: Parsed<Arc<str>>,
    },
    /// A submission that is damaged, or answers another pack.
    Unusable(String),
    Unmatched(String),
}

/// A later one is greater. Each is 0 where the path does not say.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    pub upload: u64,
    pub copy: u64,
}

impl File {
    pub fn read(entry: Entry, ids: &Ids, course: &Course, warnings: &mut Vec<String>) -> Self {
        let Entry { path, content } = entry;
        let mut decoded = content.and_then(|bytes| decode(&bytes));
        if let Ok(decoded) = &mut decoded
            && let Some(warning) = decoded.warning.take()
        {
            warnings.push(warning.report(&path.join("/"), ""));
        }
        let text = decoded.map(|decoded| decoded.text);
        let name = path.last().map_or("", String::as_str);
        Self {
            content: Content::of(name, text, ids, course),
            version: Version::of(&path),
            path,
        }
    }

    pub fn is_matched(&self) -> bool {
        !matches!(self.content, Content::Unmatched(_))
    }
}

impl Content {
    /// A submission is known by its text, whatever it is called. Any other file goes by its name.
    fn of(name: &str, text: Parsed<String>, ids: &Ids, course: &Course) -> Self {
        match text.as_deref().ok().and_then(Submission::read) {
            Some(Ok(submission)) if submission.pack == course.id => Self::Submission(submission),
            Some(Ok(submission)) => {
                let other = quoted(&submission.pack);
                Self::Unusable(format!("It answers the pack {other}, not {}.", course.id))
            }
            Some(Err(problem)) => Self::Unusable(problem.sentences()),
            None => match (ids.answered_by(name), text) {
                (Some(named), text) if !is_zip(name) => Self::Answer {
                    named,
                    text: text.map(Arc::from),
                },
                (_, Err(problem)) => Self::Unmatched(problem.sentences()),
                (_, Ok(_)) => {
                    Self::Unmatched("Its name does not end in the id of one exercise.".to_owned())
                }
            },
        }
    }
}

impl Version {
    fn of(path: &[String]) -> Self {
        let upload = path.iter().find_map(|part| naming::canvas(part)?.upload);
        let copies = path
            .iter()
            .map(|part| naming::copy(naming::stem(part)).number);
        Self {
            upload: upload.unwrap_or(0),
            copy: copies.max().unwrap_or(0),
        }
    }
}
