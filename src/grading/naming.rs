//! What a file's name says: whose it is, and which exercise it answers.

use crate::files::archive::extension;
use crate::pack::squeezed;

const TEXT_EXTENSIONS: [&str; 10] = [
    "jff", "jflap", "txt", "text", "xml", "csv", "tsv", "md", "toml", "zip",
];

/// A name that Moodle or Canvas has put its student in front of.
pub struct Delivered<'a> {
    pub student: &'a str,
    pub number: &'a str,
    /// The name that the student gave the file; empty for Moodle's folders.
    pub rest: &'a str,
    /// Canvas numbers uploads in order.
    pub upload: Option<u64>,
}

pub struct Match {
    pub exercise: usize,
    /// What stands before the id.
    pub prefix: String,
    /// The 2 of `q1-2.jff` or `q1 (2).jff`.
    pub copy: u64,
}

pub struct Ids(Vec<(String, String)>);

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Name_123_assignsubmission_file_`, with or without a file's name after it.
pub fn moodle(name: &str) -> Option<Delivered<'_>> {
    let (front, back) = name.split_once("_assignsubmission_")?;
    let (student, number) = front
        .rsplit_once('_')
        .filter(|(_, number)| is_number(number))?;
    Some(Delivered {
        student,
        number,
        rest: back.split_once('_').unwrap_or_default().1,
        upload: None,
    })
}

/// `name_123_456_file`, or `name_LATE_123_456_file`.
pub fn canvas(name: &str) -> Option<Delivered<'_>> {
    let parts: Vec<&str> = name.split('_').collect();
    let at = (1..parts.len().saturating_sub(2))
        .find(|&at| is_number(parts[at]) && is_number(parts[at + 1]))?;
    let length = |count: usize| {
        parts[..count]
            .iter()
            .map(|part| part.len() + 1)
            .sum::<usize>()
    };
    let named = if at > 1 && parts[at - 1].eq_ignore_ascii_case("late") {
        at - 1
    } else {
        at
    };
    Some(Delivered {
        student: &name[..length(named) - 1],
        number: parts[at],
        rest: &name[length(at + 2)..],
        upload: parts[at + 1].parse().ok(),
    })
}

pub fn stem(mut name: &str) -> &str {
    while TEXT_EXTENSIONS.contains(&extension(name).as_str()) {
        name = name.rsplit_once('.').unwrap_or_default().0;
    }
    name
}

/// `answers (2)` as `answers` and 2; the original is copy 0.
pub fn copy(stem: &str) -> (&str, u64) {
    let marked = stem
        .trim_end()
        .strip_suffix(')')
        .and_then(|stem| stem.rsplit_once('('));
    marked
        .and_then(|(front, number)| {
            Some((
                front.trim_end(),
                number.parse().ok().filter(|&number| number < 100)?,
            ))
        })
        .unwrap_or((stem, 0))
}

impl Ids {
    pub fn new<'a>(ids: impl Iterator<Item = &'a str>) -> Self {
        Self(ids.map(|id| (id.to_owned(), squeezed(id))).collect())
    }

    /// Canvas renames a second upload of `q1.jff` to `q1-1.jff`.
    pub fn find(&self, name: &str, is_from_canvas: bool) -> Option<Match> {
        let stem = stem(name).trim_end();
        let numbered = |(front, number): (&str, &str)| {
            Some(Match {
                copy: number.parse().ok()?,
                ..self.ending(front)?
            })
        };
        let is_literal = |found: &Match| {
            stem.to_lowercase()
                .ends_with(&self.0[found.exercise].0.to_lowercase())
        };
        let resubmitted = || {
            stem.rsplit_once('-')
                .filter(|_| is_from_canvas)
                .and_then(numbered)
        };
        Some(copy(stem))
            .filter(|(_, copy)| *copy > 0)
            .and_then(|(front, copy)| {
                Some(Match {
                    copy,
                    ..self.ending(front)?
                })
            })
            .or_else(|| {
                self.ending(stem).filter(is_literal).filter(|found| {
                    !is_number(&self.0[found.exercise].0) || resubmitted().is_none()
                })
            })
            .or_else(resubmitted)
            .or_else(|| self.ending(stem))
            .or_else(|| {
                self.ending(
                    stem.rsplit_once('.')
                        .filter(|(_, last)| {
                            stem == name && last.len() > 1 && last.chars().all(char::is_alphabetic)
                        })?
                        .0,
                )
            })
    }

    /// The longest id wins, and a number is never cut in two: `q11` does not answer `1`.
    fn ending(&self, stem: &str) -> Option<Match> {
        let name = squeezed(stem);
        let candidates = self
            .0
            .iter()
            .enumerate()
            .filter(|(_, (_, id))| name.ends_with(id))
            .filter_map(|(exercise, (written, id))| {
                let (start, first) = stem
                    .char_indices()
                    .rev()
                    .filter(|(_, sign)| sign.is_alphanumeric())
                    .nth(id.chars().count().checked_sub(1)?)?;
                let cuts_a_number = first.is_ascii_digit()
                    && stem[..start].ends_with(|sign: char| sign.is_ascii_digit());
                let prefix = stem[..start]
                    .trim_end_matches(|sign: char| !sign.is_alphanumeric())
                    .to_owned();
                (!cuts_a_number).then_some((
                    (id.len(), stem.ends_with(written)),
                    Match {
                        exercise,
                        prefix,
                        copy: 0,
                    },
                ))
            });
        let mut candidates: Vec<_> = candidates.collect();
        candidates.sort_by_key(|(rank, _)| *rank);
        let (rank, best) = candidates.pop()?;
        candidates
            .last()
            .is_none_or(|(other, _)| *other != rank)
            .then_some(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_belongs_to_the_longest_id_that_ends_its_name() {
        let names = ["q01a", "q1", "q12", "1", "f", "ends-00", "x.y", "xy"];
        let ids = Ids::new(names.into_iter());
        for (file, is_from_canvas, expected) in [
            ("Name_L01_q01_a.jff", false, Some("q01a")),
            ("Q1.JFF.txt", false, Some("q1")),
            ("q1-2.jff", true, Some("q1")),
            ("q1-2.jff", false, Some("q12")),
            ("q1 (2).jff", false, Some("q1")),
            ("ENDS_00.regex", false, Some("ends-00")),
            ("ends-00.txt", true, Some("ends-00")),
            ("q11.jff", false, None),
            ("notes.jff", false, None),
            ("x_y.txt", false, None),
            ("x.y.txt", false, Some("x.y")),
        ] {
            assert_eq!(
                ids.find(file, is_from_canvas)
                    .map(|found| names[found.exercise]),
                expected,
                "{file}"
            );
        }
    }
}
