//! Sorts the files that were handed in by student and exercise. Whatever is not marked is listed.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::naming::{self, Delivered, Ids, Match};
use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::diagnostic::{Parsed, Problem, printable, quoted};
use crate::files::archive::{Entry, is_zip};
use crate::notation::decode::{decode, unix_lines};
use crate::notation::style::Style;
use crate::progress::submission::Submission;

pub struct Intake {
    /// By name, each with a place for every exercise.
    pub students: Vec<(String, Vec<Option<Handed>>)>,
    pub notices: Vec<Notice>,
    /// About files whose encoding had to be guessed.
    pub warnings: Vec<String>,
}

pub struct Handed {
    pub file: String,
    pub text: Parsed<Arc<str>>,
    /// The upload and the copy; of competing answers that can be read, the latest counts.
    version: (u64, u64),
}

pub struct Notice {
    pub student: Option<String>,
    pub file: String,
    pub reason: String,
    /// It answers an exercise, but another file counts.
    pub is_competing: bool,
}

struct File {
    path: Vec<String>,
    content: Content,
    version: (u64, u64),
}

enum Content {
    Submission(Submission),
    Answer(Match, Parsed<Arc<str>>),
    /// A submission that is damaged, or answers another pack.
    Unusable(String),
    Unmatched(String),
}

/// A name, and the number that a course system gave its bearer.
type Owner = (String, String);

impl Notice {
    pub fn sentence(&self) -> String {
        printable(&format!("{} was not marked. {}", self.file, self.reason))
    }
}

impl Intake {
    /// `name` is that of the folder or zip. With `only`, every file is that one student's.
    pub fn sort(course: &Course, entries: Vec<Entry>, name: &str, only: Option<&str>) -> Self {
        let ids = Ids::new(course.exercises.iter().map(|exercise| exercise.id.as_str()));
        let mut warnings = Vec::new();
        let files: Vec<File> = entries
            .into_iter()
            .map(|entry| File::read(entry, &ids, course, &mut warnings))
            .collect();
        let layout = Layout::of(&files, name);
        let owners: Vec<Option<Owner>> = files
            .iter()
            .map(|file| {
                only.map(|name| (name.to_owned(), String::new()))
                    .or_else(|| layout.owner(file))
            })
            .collect();
        let everyone: BTreeSet<Owner> = owners
            .iter()
            .flatten()
            .cloned()
            .chain(only.map(|name| (name.to_owned(), String::new())))
            .collect();
        let shown = |owner: &Owner| {
            let namesakes = everyone
                .range((owner.0.clone(), String::new())..)
                .take_while(|other| other.0 == owner.0);
            printable(&if namesakes.count() > 1 && !owner.1.is_empty() {
                format!("{} ({})", owner.0, owner.1)
            } else {
                owner.0.clone()
            })
        };
        let mut students: BTreeMap<String, Vec<Vec<Handed>>> = everyone
            .iter()
            .map(|owner| {
                (
                    shown(owner),
                    course.exercises.iter().map(|_| Vec::new()).collect(),
                )
            })
            .collect();
        let mut notices = Vec::new();
        for (file, owner) in files.into_iter().zip(owners) {
            let (student, path) = (owner.as_ref().map(shown), file.path.join("/"));
            let mut note = |file: &str, reason| {
                notices.push(Notice {
                    student: student.clone(),
                    file: file.to_owned(),
                    reason,
                    is_competing: false,
                })
            };
            let mut answers = Vec::new();
            match file.content {
                Content::Unmatched(reason) | Content::Unusable(reason) => note(&path, reason),
                Content::Answer(found, text) => answers.push((found.exercise, found.copy, text)),
                Content::Submission(submission) => {
                    for answer in submission.answers {
                        match course
                            .exercises
                            .iter()
                            .position(|exercise| exercise.id == answer.exercise)
                        {
                            Some(index) => {
                                answers.push((index, 0, Ok(unix_lines(&answer.text).into())))
                            }
                            None => note(
                                &format!("{path}, answer {}", quoted(&answer.exercise)),
                                "The pack has no such exercise.".to_owned(),
                            ),
                        }
                    }
                }
            }
            for (index, copy, text) in answers {
                if let Some(places) = student
                    .as_ref()
                    .and_then(|student| students.get_mut(student))
                {
                    places[index].reserve_exact(1);
                    places[index].push(Handed {
                        file: path.clone(),
                        version: (file.version.0, file.version.1.max(copy)),
                        text,
                    });
                }
            }
        }
        let settle = |(name, places): (String, Vec<Vec<Handed>>)| {
            let chosen = places
                .into_iter()
                .zip(&course.exercises)
                .map(|(rivals, exercise)| choose(rivals, exercise, &name, &mut notices))
                .collect();
            (name, chosen)
        };
        let students = students.into_iter().map(settle).collect();
        Self {
            students,
            notices,
            warnings,
        }
    }
}

/// Scores play no part, or sending many guesses would pay.
fn choose(
    mut rivals: Vec<Handed>,
    exercise: &Exercise,
    student: &str,
    notices: &mut Vec<Notice>,
) -> Option<Handed> {
    if rivals.len() > 1 {
        let parses = |text: &Arc<str>| exercise.preview(text, Style::default()).problem.is_none();
        rivals.sort_by_cached_key(|handed| (handed.text.as_ref().ok().map(parses), handed.version));
    }
    let chosen = rivals.pop()?;
    let mut note = |file: &str, reason, is_competing| {
        notices.push(Notice {
            student: Some(student.to_owned()),
            file: file.to_owned(),
            reason,
            is_competing,
        })
    };
    for rival in &rivals {
        let is_elsewhere = rival.file.rsplit_once('/').unzip().0
            != chosen.file.rsplit_once('/').unzip().0
            && rival.version == chosen.version;
        let doubt = if is_elsewhere {
            " If these are two students, mark the folder that holds them by itself."
        } else {
            ""
        };
        note(
            &rival.file,
            format!(
                "For {}, {} counts instead.{doubt}",
                exercise.id, chosen.file
            ),
            true,
        );
    }
    chosen
        .text
        .as_ref()
        .err()
        .into_iter()
        .for_each(|problem| note(&chosen.file, problem.sentences(), false));
    Some(chosen)
}

fn delivered(name: &str) -> Option<Delivered<'_>> {
    naming::moodle(name).or_else(|| naming::canvas(name))
}

impl File {
    fn read(
        Entry { path, content }: Entry,
        ids: &Ids,
        course: &Course,
        warnings: &mut Vec<String>,
    ) -> Self {
        let name = path.last().map_or("", String::as_str);
        let upload = path.iter().find_map(|part| naming::canvas(part)?.upload);
        let found = delivered(name)
            .and_then(|own| ids.find(own.rest, own.upload.is_some()))
            .or_else(|| ids.find(name, false));
        let text = content.and_then(|bytes| decode(&bytes)).map(|decoded| {
            warnings.extend(
                decoded
                    .warning
                    .map(|warning| warning.report(&path.join("/"), "")),
            );
            decoded.text
        });
        let content = match (text.as_deref().ok().and_then(Submission::read), found) {
            (Some(Ok(submission)), _) if submission.pack == course.id => {
                Content::Submission(submission)
            }
            (Some(Ok(submission)), _) => Content::Unusable(format!(
                "It answers the pack {}, not {}.",
                quoted(&submission.pack),
                course.id
            )),
            (Some(Err(problem)), _) => Content::Unusable(problem.sentences()),
            (None, Some(found)) if !is_zip(name) => Content::Answer(found, text.map(Arc::from)),
            (None, _) => Content::Unmatched(text.as_ref().map_or_else(Problem::sentences, |_| {
                "Its name does not end in the id of one exercise.".to_owned()
            })),
        };
        let copy = path
            .iter()
            .map(|part| naming::copy(naming::stem(part)).1)
            .max();
        Self {
            path,
            content,
            version: (upload.unwrap_or(0), copy.unwrap_or(0)),
        }
    }

    fn is_matched(&self) -> bool {
        !matches!(self.content, Content::Unmatched(_))
    }
}

/// Where in a path the student's name stands.
struct Layout {
    /// How many outer folders hold the whole class.
    wrappers: usize,
    /// Set when the files at that level are one student's.
    sole: Option<String>,
}

impl Layout {
    fn of(files: &[File], name: &str) -> Self {
        let (mut wrappers, mut folder) = (0, name);
        loop {
            let counts = |file: &&File| {
                file.path.len() > wrappers + 1
                    || file.path.get(wrappers).is_some_and(|name| {
                        file.is_matched() || is_zip(name) || delivered(name).is_some()
                    })
            };
            let mut fronts = files
                .iter()
                .filter(counts)
                .map(|file| (&file.path[wrappers], file.path.len() > wrappers + 1));
            match fronts.next() {
                Some((front, true))
                    if delivered(front).is_none() && fronts.all(|other| other == (front, true)) =>
                {
                    (wrappers, folder) = (wrappers + 1, front)
                }
                _ => break,
            }
        }
        let loose = files
            .iter()
            .filter(|file| file.path.len() == wrappers + 1 && file.is_matched());
        let (mut answered, mut submissions, mut is_repeated, mut is_bare) =
            (BTreeSet::new(), 0, false, false);
        for file in loose {
            match &file.content {
                Content::Answer(found, _) => {
                    is_repeated |= !answered.insert(found.exercise);
                    is_bare |= found.prefix.is_empty();
                }
                _ => submissions += 1,
            }
        }
        let is_one_student = submissions <= 1 && (is_bare || (wrappers > 0 && !is_repeated));
        let folder = delivered(folder).map_or(naming::stem(folder), |own| own.student);
        Self {
            wrappers,
            sole: is_one_student.then(|| folder.to_owned()),
        }
    }

    /// The name that a course system or a folder gives is trusted before the one inside a submission.
    fn owner(&self, file: &File) -> Option<Owner> {
        let named = |name: &str| Some((name.to_owned(), String::new()));
        let front = file.path.get(self.wrappers)?;
        if let Some(own) = file
            .path
            .iter()
            .find_map(|part| naming::moodle(part))
            .or_else(|| naming::canvas(front))
        {
            return Some((own.student.to_owned(), own.number.to_owned()));
        }
        match (&file.content, &self.sole) {
            _ if is_zip(front) => named(naming::copy(naming::stem(front)).0),
            _ if file.path.len() > self.wrappers + 1 => named(front),
            (Content::Submission(submission), _) if !submission.student.trim().is_empty() => {
                named(submission.student.trim())
            }
            (Content::Submission(submission), Some(sole)) if *front == submission.file_name() => {
                named(sole)
            }
            (Content::Submission(_), _) | (Content::Unusable(_), None) => {
                named(naming::stem(front))
            }
            (_, Some(sole)) => named(sole),
            (Content::Answer(found, _), None) => named(if found.prefix.is_empty() {
                "(no name)"
            } else {
                &found.prefix
            }),
            (Content::Unmatched(_), None) => None,
        }
    }
}
