//! Which exercise a file's name answers.

use super::naming::{copy, delivered, is_number, stem};
use crate::pack::squeezed;

pub struct Ids(Vec<Id>);

struct Id {
    written: String,
    /// Students change an id's case and punctuation, so names are compared without them.
    squeezed: String,
}

pub struct Match {
    pub exercise: usize,
    /// What stands before the id.
    pub prefix: String,
    /// The 2 of `q1-2.jff` or `q1 (2).jff`.
    pub copy: u64,
}

/// Canvas renames a second upload of `q1.jff` to `q1-1.jff`.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Canvas,
    Elsewhere,
}

/// How well an id fits the end of a name. The greater fits better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    length: usize,
    is_exact: bool,
}

impl Ids {
    pub fn new<'a>(ids: impl Iterator<Item = &'a str>) -> Self {
        let id = |id: &str| Id {
            written: id.to_owned(),
            squeezed: squeezed(id),
        };
        Self(ids.map(id).collect())
    }

    pub fn answered_by(&self, name: &str) -> Option<Match> {
        let by_own_name = delivered(name).and_then(|own| match own.upload {
            Some(_) => self.find(own.rest, Source::Canvas),
            None => self.find(own.rest, Source::Elsewhere),
        });
        by_own_name.or_else(|| self.find(name, Source::Elsewhere))
    }

    /// Tries the readings of a name from the surest to the loosest.
    fn find(&self, name: &str, source: Source) -> Option<Match> {
        let stem = stem(name).trim_end();
        let copied = copy(stem);
        if copied.number > 0
            && let Some(found) = self.ending(copied.original)
        {
            return Some(Match {
                copy: copied.number,
                ..found
            });
        }
        let whole = self.ending(stem);
        let resubmitted = match source {
            Source::Canvas => self.resubmitted(stem),
            Source::Elsewhere => None,
        };
        // `ends-00` is that id, and no copy 0 of `ends`. But `q1-2` is no answer to the id `2`.
        let is_spelt_out = whole.as_ref().is_some_and(|found| {
            let id = &self.0[found.exercise].written;
            !is_number(id) && stem.to_lowercase().ends_with(&id.to_lowercase())
        });
        let found = if is_spelt_out {
            whole
        } else {
            resubmitted.or(whole)
        };
        if found.is_some() || stem != name {
            return found;
        }
        self.before_unknown_extension(name)
    }

    fn resubmitted(&self, stem: &str) -> Option<Match> {
        let (front, number) = stem.rsplit_once('-')?;
        Some(Match {
            copy: number.parse().ok()?,
            ..self.ending(front)?
        })
    }

    /// As in `q1.regex`. One letter is more likely a part of the question, as in `q1.a`.
    fn before_unknown_extension(&self, name: &str) -> Option<Match> {
        let (front, last) = name.rsplit_once('.')?;
        let is_extension = last.len() > 1 && last.chars().all(char::is_alphabetic);
        if is_extension {
            self.ending(front)
        } else {
            None
        }
    }

    /// The id that fits best, unless two fit equally.
    fn ending(&self, stem: &str) -> Option<Match> {
        let name = squeezed(stem);
        let mut best_fit = None;
        let mut best = None;
        for (exercise, id) in self.0.iter().enumerate() {
            if !name.ends_with(&id.squeezed) {
                continue;
            }
            let Some(prefix) = id.prefix_in(stem) else {
                continue;
            };
            let fit = Some(Fit {
                length: id.squeezed.len(),
                is_exact: stem.ends_with(&id.written),
            });
            if fit > best_fit {
                best_fit = fit;
                best = Some(Match {
                    exercise,
                    prefix: prefix.to_owned(),
                    copy: 0,
                });
            } else if fit == best_fit {
                best = None;
            }
        }
        best
    }
}

impl Id {
    /// What stands before this id, in a stem that ends with it. A number is never cut in two:
    /// `q11` does not answer `1`.
    fn prefix_in<'a>(&self, stem: &'a str) -> Option<&'a str> {
        let mut letters = stem
            .char_indices()
            .filter(|(_, sign)| sign.is_alphanumeric());
        let (start, first) = letters.nth_back(self.squeezed.chars().count().checked_sub(1)?)?;
        let before = &stem[..start];
        if first.is_ascii_digit() && before.ends_with(|sign: char| sign.is_ascii_digit()) {
            return None;
        }
        Some(before.trim_end_matches(|sign: char| !sign.is_alphanumeric()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_belongs_to_the_longest_id_that_ends_its_name() {
        let names = ["q01a", "q1", "q12", "1", "f", "ends-00", "x.y", "xy"];
        let ids = Ids::new(names.into_iter());
        for (file, source, expected) in [
            ("Name_L01_q01_a.jff", Source::Elsewhere, Some("q01a")),
            ("Q1.JFF.txt", Source::Elsewhere, Some("q1")),
            ("q1-2.jff", Source::Canvas, Some("q1")),
            ("q1-2.jff", Source::Elsewhere, Some("q12")),
            ("q1 (2).jff", Source::Elsewhere, Some("q1")),
            ("ENDS_00.regex", Source::Elsewhere, Some("ends-00")),
            ("ends-00.txt", Source::Canvas, Some("ends-00")),
            ("q11.jff", Source::Elsewhere, None),
            ("notes.jff", Source::Elsewhere, None),
            ("x_y.txt", Source::Elsewhere, None),
            ("x.y.txt", Source::Elsewhere, Some("x.y")),
        ] {
            assert_eq!(
                ids.find(file, source).map(|found| names[found.exercise]),
                expected,
                "{file}"
            );
        }
    }
}
