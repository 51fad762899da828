//! Runs an expression on a batch of samples, also as if one part were changed, so that an edit can
//! be ruled out without building its result.

use super::edit::{Alteration, is_union};
use crate::theory::regex::{Regex, Shape};
use crate::theory::repair::samples::{Batch, Places, Samples};

/// One part of an expression, with what surrounds it.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub whole: &'a Regex,
    pub path: &'a [usize],
    pub part: &'a Regex,
    pub parent: Option<&'a Regex>,
}

impl Site<'_> {
    pub fn is_in_union(&self) -> bool {
        self.parent.is_some_and(is_union)
    }
}

pub struct Run<'a> {
    samples: &'a Samples<'a>,
    batch: &'a Batch,
}

/// The ends of the samples that an expression judges wrongly.
#[derive(Clone, Copy)]
pub struct Faults {
    missing: Places,
    extra: Places,
}

impl Faults {
    pub fn has_missing(self) -> bool {
        self.missing != 0
    }

    pub fn has_extra(self) -> bool {
        self.extra != 0
    }

    pub fn is_empty(self) -> bool {
        !self.has_missing() && !self.has_extra()
    }
}

impl<'a> Run<'a> {
    /// One for each batch.
    pub fn all(samples: &'a Samples<'a>) -> impl Iterator<Item = Self> {
        samples
            .batches
            .iter()
            .map(move |batch| Self { samples, batch })
    }

    pub fn faults(&self, whole: &Regex) -> Faults {
        self.judge(self.after(whole, self.batch.starts))
    }

    pub fn faults_if_replaced(&self, whole: &Regex, path: &[usize], new: &Regex) -> Faults {
        let instead = |places| self.after(new, places);
        self.judge(self.through(whole, path, self.batch.starts, &instead))
    }

    pub fn faults_if_changed(&self, site: &Site, change: &Alteration) -> Faults {
        let instead = |places| self.after_changed(site, change, places);
        self.judge(self.through(site.whole, site.path, self.batch.starts, &instead))
    }

    fn judge(&self, reached: Places) -> Faults {
        let wrong = self.batch.misjudged(reached);
        Faults {
            missing: wrong & self.batch.accepted,
            extra: wrong & !self.batch.accepted,
        }
    }

    /// The places that `regex` can lead to from these.
    fn after(&self, regex: &Regex, places: Places) -> Places {
        match regex.shape() {
            Shape::Symbol(symbol) => self.samples.advance(self.batch, places, *symbol),
            _ if places == 0 => 0,
            _ => combine(regex, places, |_, child, places| self.after(child, places)),
        }
    }

    /// The same, with `instead` in place of the part at `path`.
    fn through(
        &self,
        regex: &Regex,
        path: &[usize],
        places: Places,
        instead: &impl Fn(Places) -> Places,
    ) -> Places {
        let Some((&next, rest)) = path.split_first() else {
            return instead(places);
        };
        combine(regex, places, |index, child, places| {
            if index == next {
                self.through(child, rest, places, instead)
            } else {
                self.after(child, places)
            }
        })
    }

    fn after_changed(&self, site: &Site, change: &Alteration, places: Places) -> Places {
        let after_old = |places| self.after(site.part, places);
        match change {
            Alteration::Replace(new) => self.after(new, places),
            Alteration::Prefix(new) => after_old(self.after(new, places)),
            Alteration::Suffix(new) => self.after(new, after_old(places)),
            Alteration::Alternative(new) => after_old(places) | self.after(new, places),
            Alteration::Star => closure(places, after_old),
            Alteration::OneOrMore => closure(after_old(places), after_old),
            // A deleted alternative acts as ∅, and a deleted factor as ε.
            Alteration::Delete if site.is_in_union() => 0,
            Alteration::Delete => places,
        }
    }
}

/// Applies the expression's outermost operator. `after_child` is given each child with its index.
#[inline]
fn combine(
    regex: &Regex,
    places: Places,
    after_child: impl Fn(usize, &Regex, Places) -> Places,
) -> Places {
    match regex.shape() {
        // The callers read a symbol themselves.
        Shape::Empty | Shape::Symbol(_) => 0,
        Shape::Epsilon => places,
        Shape::Concat(parts) => {
            let mut reached = places;
            for (index, part) in parts.iter().enumerate() {
                reached = after_child(index, part, reached);
            }
            reached
        }
        Shape::Union(parts) => {
            let mut reached = 0;
            for (index, part) in parts.iter().enumerate() {
                reached |= after_child(index, part, places);
            }
            reached
        }
        Shape::Star(body) => closure(places, |places| after_child(0, body, places)),
        Shape::Repeat { body, least, most } => {
            repeated(places, *least, *most, |places| after_child(0, body, places))
        }
    }
}

#[inline]
fn repeated(
    mut places: Places,
    least: usize,
    most: Option<usize>,
    step: impl Fn(Places) -> Places,
) -> Places {
    for _ in 0..least {
        places = step(places);
    }
    let Some(most) = most else {
        return closure(places, step);
    };
    for _ in least..most {
        places |= step(places);
    }
    places
}

#[inline]
fn closure(mut all: Places, step: impl Fn(Places) -> Places) -> Places {
    let mut new = all;
    while new != 0 {
        new = step(new) & !all;
        all |= new;
    }
    all
}
