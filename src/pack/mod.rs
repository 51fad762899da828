//! The pack file as data: its values with their places, and the files it names.
//!
//! Which keys an exercise takes, and what they mean, is for each kind in `tutor` to say.

pub mod fields;
pub mod folder;
pub mod install;
pub mod keys;
pub mod library;
pub mod write;

use std::sync::Arc;

use crate::diagnostic::{Problem, printable};
use fields::Fields;
use folder::Folder;

/// The format that this release writes, and the newest that it reads.
pub const FORMAT: i64 = 1;

pub struct Pack {
    /// The file's name, for messages.
    pub origin: String,
    pub source: Arc<str>,
    pub folder: Folder,
    pub fields: Fields,
    pub warnings: Vec<Problem>,
}

/// Everything that is wrong with one pack.
#[derive(Clone, Debug)]
pub struct Faults {
    pub origin: String,
    pub source: Arc<str>,
    pub problems: Vec<Problem>,
}

impl Pack {
    pub fn read(folder: Folder, file: &str) -> Result<Self, Faults> {
        let origin = folder.describe(file);
        match folder.read_text(file) {
            Ok(decoded) => Self::parse(origin, &decoded.text, folder).map(|mut pack| {
                pack.warnings.extend(decoded.warning);
                pack
            }),
            Err(problem) => Err(Faults {
                origin,
                source: "".into(),
                problems: vec![problem],
            }),
        }
    }

    pub fn parse(origin: String, text: &str, folder: Folder) -> Result<Self, Faults> {
        let mut pack = Self {
            origin,
            source: text.into(),
            folder,
            fields: Fields::default(),
            warnings: Vec::new(),
        };
        let mut problems = Vec::new();
        pack.fields = Fields::parse(text, &pack.folder, &mut problems, &mut pack.warnings);
        // A newer format may hold anything, so its other faults would only mislead.
        if let Some((format, span)) = pack
            .fields
            .get("format")
            .and_then(|field| Some((field.integer()?, field.span.clone())))
            .filter(|(format, _)| *format != FORMAT)
        {
            let remedy = if format > FORMAT {
                "It was written for a newer Kleene; update this one."
            } else {
                "Write format = 1."
            };
            problems = vec![Problem::at(
                span,
                format!("This pack has format {format}, and this Kleene reads format {FORMAT}"),
                remedy,
            )];
        }
        if problems.is_empty() {
            Ok(pack)
        } else {
            Err(pack.faults(problems))
        }
    }

    pub fn faults(&self, mut problems: Vec<Problem>) -> Faults {
        problems.sort_by_key(|problem| problem.span.as_ref().map(|span| span.start));
        problems.dedup();
        Faults {
            origin: self.origin.clone(),
            source: self.source.clone(),
            problems,
        }
    }
}

impl Faults {
    pub fn is_limit(&self) -> bool {
        self.problems.iter().all(|problem| problem.is_limit)
    }
}

impl std::fmt::Display for Faults {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        const MOST: usize = 100;
        let reports: Vec<String> = self
            .problems
            .iter()
            .take(MOST)
            .map(|problem| problem.report(&self.origin, &self.source))
            .collect();
        f.write_str(&reports.join("\n"))?;
        match self.problems.len().checked_sub(MOST + 1) {
            Some(more) => write!(
                f,
                "\n{}: and {} more faults",
                printable(&self.origin),
                more + 1
            ),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Faults {}

/// Ids appear in file names and on command lines.
pub fn is_valid_id(id: &str) -> bool {
    (1..=64).contains(&id.len())
        && id.starts_with(char::is_alphanumeric)
        && id
            .chars()
            .all(|sign| sign.is_alphanumeric() || "-_.".contains(sign))
}

/// An id or a file's name as they are compared in grading: without case or punctuation.
pub fn squeezed(text: &str) -> String {
    text.chars()
        .filter(|sign| sign.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}
