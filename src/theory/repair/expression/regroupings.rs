//! The edits that keep an expression's symbols and change how they are grouped.

use std::ops::Range;

use super::edit::{Alteration, Edit, is_product, is_union, joined_as};
use crate::theory::regex::{Regex, Subexpression};

/// The most neighbours regrouped at once, so that the edits stay linear in the expression's size.
const WIDEST_WINDOW: usize = 8;

/// The edits that regroup: move a star's or a union's reach, or exchange a union and a product.
pub fn regroupings(whole: &Regex) -> Vec<Edit> {
    let mut edits = Vec::new();
    for Subexpression { path, regex: part } in whole.parts() {
        narrow_star(&path, &part, &mut edits);

        let child_count = part.children().len();
        for start in 0..child_count {
            let last_end = child_count.min(start + WIDEST_WINDOW);
            for end in start + 2..=last_end {
                Window::new(&path, &part, start..end, &mut edits).regroup();
            }
        }
    }
    edits
}

/// `(ab)*` becomes `ab*` or `a*b`, and `(a|b)*` becomes `a|b*`.
fn narrow_star(path: &[usize], part: &Regex, edits: &mut Vec<Edit>) {
    let Some(body) = part.starred_body() else {
        return;
    };
    let inner = body.children();
    let [others @ .., last] = inner else {
        return;
    };
    if others.is_empty() {
        return;
    }

    let mut offer = |new| edits.push(Edit::of_part(path, part, Alteration::Replace(new)));
    offer(joined_as(body, [others, &[last.clone().star()]].concat()));
    if is_product(body) {
        for cut in 1..inner.len() {
            let head = product_of(&inner[..cut]);
            let tail = product_of(&inner[cut..]);
            offer(Regex::concat([head.clone(), tail.clone().star()]));
            offer(Regex::concat([head.star(), tail]));
        }
    }
}

/// Two or more neighbours in a union or a product.
struct Window<'a> {
    path: &'a [usize],
    parent: &'a Regex,
    range: Range<usize>,
    members: &'a [Regex],
    /// The members as one expression.
    old: Regex,
    edits: &'a mut Vec<Edit>,
}

impl<'a> Window<'a> {
    fn new(
        path: &'a [usize],
        parent: &'a Regex,
        range: Range<usize>,
        edits: &'a mut Vec<Edit>,
    ) -> Self {
        let members = &parent.children()[range.clone()];
        let old = joined_as(parent, members.to_vec());
        Self {
            path,
            parent,
            range,
            members,
            old,
            edits,
        }
    }

    fn regroup(&mut self) {
        // A star on all the children is a tweak of the parent.
        if self.members.len() < self.parent.children().len() {
            self.offer(Alteration::Star);
        }
        if is_union(self.parent) {
            self.regroup_alternatives();
        } else {
            self.regroup_factors();
        }
    }

    fn regroup_alternatives(&mut self) {
        self.widen_star_of(self.members.len() - 1);
        if let [first, second] = self.members {
            self.replace_by(product_of(self.members));
            self.narrow_union(first, second);
        }
    }

    fn regroup_factors(&mut self) {
        self.widen_star_of(0);
        self.widen_star_of(self.members.len() - 1);
        for cut in 1..self.members.len() {
            let (head, tail) = self.members.split_at(cut);
            self.replace_by(Regex::union([product_of(head), product_of(tail)]));
        }
        if let [first, second] = self.members {
            self.replace_by(Regex::concat([second.clone(), first.clone()]));
        }
    }

    /// `ab*` becomes `(ab)*`.
    fn widen_star_of(&mut self, index: usize) {
        let Some(body) = self.members[index].starred_body() else {
            return;
        };
        let before = &self.members[..index];
        let after = &self.members[index + 1..];
        let unstarred = [before, std::slice::from_ref(body), after].concat();
        self.replace_by(joined_as(self.parent, unstarred).star());
    }

    /// `ab|cd` becomes `a(b|c)d`, `a(b|cd)` or `(ab|c)d`.
    fn narrow_union(&mut self, first: &Regex, second: &Regex) {
        let left = first.factors();
        let right = second.factors();
        for from in 0..left.len().min(WIDEST_WINDOW) {
            for to in 1..=right.len().min(WIDEST_WINDOW) {
                let is_unchanged = from == 0 && to == right.len();
                if is_unchanged {
                    continue;
                }
                let choice = Regex::union([product_of(&left[from..]), product_of(&right[..to])]);
                let factors = [&left[..from], &[choice], &right[to..]].concat();
                self.replace_by(Regex::concat(factors));
            }
        }
    }

    fn replace_by(&mut self, new: Regex) {
        self.offer(Alteration::Replace(new));
    }

    fn offer(&mut self, change: Alteration) {
        self.edits.push(Edit {
            path: self.path.to_vec(),
            window: Some(self.range.clone()),
            old: self.old.clone(),
            change,
        });
    }
}

fn product_of(factors: &[Regex]) -> Regex {
    Regex::concat(factors.to_vec())
}
