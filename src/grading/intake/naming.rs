//! What a file's name says of who sent it, and of which copy it is.

use crate::diagnostic::span_of;
use crate::files::archive::extension;

const TEXT_EXTENSIONS: [&str; 10] = [
    "jff", "jflap", "txt", "text", "xml", "csv", "tsv", "md", "toml", "zip",
];
/// A larger number in brackets is more likely a year or a student's.
const MOST_COPIES: u64 = 99;

/// A name that Moodle or Canvas has put its student in front of.
pub struct Delivered<'a> {
    pub student: &'a str,
    pub number: &'a str,
    /// The name that the student gave the file; empty for Moodle's folders.
    pub rest: &'a str,
    /// Canvas numbers uploads in order.
    pub upload: Option<u64>,
}

/// A file's stem, apart from the `(2)` that a browser adds to a second download.
pub struct Copied<'a> {
    pub original: &'a str,
    /// 0 for the original itself.
    pub number: u64,
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn delivered(name: &str) -> Option<Delivered<'_>> {
    moodle(name).or_else(|| canvas(name))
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
        rest: back.split_once('_').map_or("", |(_, rest)| rest),
        upload: None,
    })
}

/// `name_123_456_file`, or `name_LATE_123_456_file`.
pub fn canvas(name: &str) -> Option<Delivered<'_>> {
    let parts: Vec<&str> = name.split('_').collect();
    let at = (1..parts.len().saturating_sub(2))
        .find(|&at| is_number(parts[at]) && is_number(parts[at + 1]))?;
    let offset_of = |part: usize| span_of(name, parts[part]).start;
    let is_late = at > 1 && parts[at - 1].eq_ignore_ascii_case("late");
    let after_student = if is_late { at - 1 } else { at };
    Some(Delivered {
        student: &name[..offset_of(after_student) - "_".len()],
        number: parts[at],
        rest: &name[offset_of(at + 2)..],
        upload: parts[at + 1].parse().ok(),
    })
}

/// Without any of its known extensions, since editors add theirs: `q1.jff.txt`.
pub fn stem(mut name: &str) -> &str {
    while TEXT_EXTENSIONS.contains(&extension(name).as_str()) {
        name = name.rsplit_once('.').map_or("", |(front, _)| front);
    }
    name
}

pub fn copy(stem: &str) -> Copied<'_> {
    if let Some(unclosed) = stem.trim_end().strip_suffix(')')
        && let Some((front, number)) = unclosed.rsplit_once('(')
        && let Ok(number @ ..=MOST_COPIES) = number.parse()
    {
        return Copied {
            original: front.trim_end(),
            number,
        };
    }
    Copied {
        original: stem,
        number: 0,
    }
}
