//! One change to an expression, and how it is made.

use std::ops::Range;

use crate::theory::regex::{Regex, Shape};

#[derive(Clone, Debug)]
pub struct Edit {
    pub path: Vec<usize>,
    /// The children of that part that are touched, if not all.
    pub window: Option<Range<usize>>,
    pub old: Regex,
    pub change: Alteration,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Alteration {
    Replace(Regex),
    Prefix(Regex),
    Suffix(Regex),
    Alternative(Regex),
    Star,
    OneOrMore,
    Delete,
}

impl Edit {
    /// An edit of the whole of one part.
    pub(super) fn of_part(path: &[usize], part: &Regex, change: Alteration) -> Self {
        Self {
            path: path.to_vec(),
            window: None,
            old: part.clone(),
            change,
        }
    }

    pub fn applied_to(&self, whole: &Regex) -> Regex {
        let new = self.change.applied_to(&self.old);
        if let Some(window) = &self.window {
            return spliced(whole, &self.path, window.clone(), new.as_slice());
        }
        // A deleted part leaves its parent. An ε in its place would add a word to a union.
        if new.is_none()
            && let Some((&index, parent_path)) = self.path.split_last()
        {
            return spliced(whole, parent_path, index..index + 1, &[]);
        }
        whole.replace_at(&self.path, &Regex::concat(new))
    }
}

impl Alteration {
    /// `None` if nothing is left.
    fn applied_to(&self, old: &Regex) -> Option<Regex> {
        let old = old.clone();
        match self {
            Self::Replace(new) => Some(new.clone()),
            Self::Prefix(new) => Some(Regex::concat([new.clone(), old])),
            Self::Suffix(new) => Some(Regex::concat([old, new.clone()])),
            Self::Alternative(new) => Some(Regex::union([old, new.clone()])),
            Self::Star => Some(old.star()),
            Self::OneOrMore => Some(old.repeat(1, None)),
            Self::Delete => None,
        }
    }

    /// Whether every word of the old part stays.
    pub(super) fn only_adds(&self) -> bool {
        match self {
            Self::Alternative(_) | Self::Star | Self::OneOrMore => true,
            Self::Prefix(new) | Self::Suffix(new) => new.nullable(),
            Self::Replace(_) | Self::Delete => false,
        }
    }

    /// Whether it puts more than one sign beside the old part.
    pub(super) fn adds_a_larger_part(&self) -> bool {
        match self {
            Self::Prefix(new) | Self::Suffix(new) | Self::Alternative(new) => new.size() > 1,
            Self::Replace(_) | Self::Star | Self::OneOrMore | Self::Delete => false,
        }
    }
}

/// With `new` in place of some children of the part at `path`.
fn spliced(whole: &Regex, path: &[usize], window: Range<usize>, new: &[Regex]) -> Regex {
    let parent = part_at(whole, path);
    let before = &parent.children()[..window.start];
    let after = &parent.children()[window.end..];
    whole.replace_at(path, &joined_as(parent, [before, new, after].concat()))
}

fn part_at<'a>(whole: &'a Regex, path: &[usize]) -> &'a Regex {
    let mut part = whole;
    for &index in path {
        part = &part.children()[index];
    }
    part
}

/// `None` for the whole expression.
pub fn parent_of<'a>(whole: &'a Regex, path: &[usize]) -> Option<&'a Regex> {
    let (_, parent_path) = path.split_last()?;
    Some(part_at(whole, parent_path))
}

pub fn joined_as(parent: &Regex, parts: Vec<Regex>) -> Regex {
    if is_union(parent) {
        Regex::union(parts)
    } else {
        Regex::concat(parts)
    }
}

pub fn is_union(regex: &Regex) -> bool {
    matches!(regex.shape(), Shape::Union(_))
}

pub fn is_product(regex: &Regex) -> bool {
    matches!(regex.shape(), Shape::Concat(_))
}
