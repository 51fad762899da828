//! Whose file is it: where in a path the student's name stands.

use std::collections::BTreeSet;

use super::file::{Content, File};
use super::naming::{self, delivered};
use crate::diagnostic::printable;
use crate::files::archive::is_zip;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Owner {
    name: String,
    /// What a course system calls them; empty if none does.
    number: String,
}

pub struct Layout {
    /// How many outer folders hold the whole class.
    wrappers: usize,
    /// Set when the files at that level are one student's.
    sole: Option<String>,
}

impl Owner {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            number: String::new(),
        }
    }

    /// The number is added only where it tells namesakes apart.
    pub fn shown_among(&self, everyone: &BTreeSet<&Owner>) -> String {
        let from_the_name = everyone.range::<Owner, _>(Self::named(&self.name)..);
        let namesakes = from_the_name.take_while(|other| other.name == self.name);
        if namesakes.count() > 1 && !self.number.is_empty() {
            printable(&format!("{} ({})", self.name, self.number))
        } else {
            printable(&self.name)
        }
    }
}

impl Layout {
    /// `name` is that of the folder or zip that holds the files.
    pub fn of(files: &[File], name: &str) -> Self {
        let mut wrappers = 0;
        let mut folder = name;
        while let Some(inner) = only_folder(files, wrappers) {
            wrappers += 1;
            folder = inner;
        }
        let student = delivered(folder).map_or(naming::stem(folder), |own| own.student);
        Self {
            wrappers,
            sole: are_one_students(files, wrappers).then(|| student.to_owned()),
        }
    }

    /// The name that a course system or a folder gives is trusted before the one inside a
    /// submission, which anyone can type.
    pub fn owner(&self, file: &File) -> Option<Owner> {
        let front = file.path.get(self.wrappers)?;
        let from_moodle = file.path.iter().find_map(|part| naming::moodle(part));
        if let Some(own) = from_moodle.or_else(|| naming::canvas(front)) {
            return Some(Owner {
                name: own.student.to_owned(),
                number: own.number.to_owned(),
            });
        }
        let name = if is_zip(front) {
            naming::copy(naming::stem(front)).original
        } else if file.path.len() > self.wrappers + 1 {
            front
        } else {
            self.owner_of_loose(front, &file.content)?
        };
        Some(Owner::named(name))
    }

    /// For a file that lies in no folder or zip of its own.
    fn owner_of_loose<'a>(&'a self, name: &'a str, content: &'a Content) -> Option<&'a str> {
        Some(match (content, &self.sole) {
            (Content::Submission(submission), _) if !submission.student.trim().is_empty() => {
                submission.student.trim()
            }
            // It still has the name that the tutor gave it, which is nobody's.
            (Content::Submission(submission), Some(sole)) if name == submission.file_name() => sole,
            (Content::Submission(_), _) | (Content::Unusable(_), None) => naming::stem(name),
            (_, Some(sole)) => sole,
            (Content::Answer { named, .. }, None) if named.prefix.is_empty() => "(no name)",
            (Content::Answer { named, .. }, None) => &named.prefix,
            (Content::Unmatched(_), None) => return None,
        })
    }
}

/// The folder at this depth, if it holds all the work and is not one student's. Stray files beside
/// it, such as a readme, do not count.
fn only_folder(files: &[File], depth: usize) -> Option<&str> {
    let mut only = None;
    for file in files {
        match file.path.get(depth..).unwrap_or_default() {
            [] => {}
            [name] if file.is_matched() || is_zip(name) || delivered(name).is_some() => {
                return None;
            }
            [_stray] => {}
            [folder, ..] if only.is_some_and(|only| only != folder) => return None,
            [folder, ..] => only = Some(folder.as_str()),
        }
    }
    only.filter(|folder| delivered(folder).is_none())
}

/// Whether the files that lie loose at this depth are one student's, and not each a different
/// one's.
fn are_one_students(files: &[File], depth: usize) -> bool {
    let mut answered = BTreeSet::new();
    let mut submissions = 0;
    let mut answers_one_twice = false;
    let mut has_a_bare_id = false;
    for file in files.iter().filter(|file| file.path.len() == depth + 1) {
        match &file.content {
            Content::Answer { named, .. } => {
                answers_one_twice |= !answered.insert(named.exercise);
                has_a_bare_id |= named.prefix.is_empty();
            }
            Content::Submission(_) | Content::Unusable(_) => submissions += 1,
            Content::Unmatched(_) => {}
        }
    }
    submissions <= 1 && (has_a_bare_id || (depth > 0 && !answers_one_twice))
}
