//! Repairs of expressions.
//!
//! A language grows with each of its parts. So a part is worth editing only if the samples come out
//! right between its two extremes, ∅ and Σ*; where they do not, nothing inside it can help either.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Batch, Places, Samples};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::compile::compile;
use crate::theory::regex::{Regex, Shape};

pub const LARGEST: usize = 300;
const WIDEST_WINDOW: usize = 8;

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

pub struct Repair {
    pub edits: Vec<Edit>,
    pub result: Regex,
    /// An edit that brings in a whole new part counts as two.
    pub cost: usize,
}

pub struct Search<'a, 's, F> {
    samples: &'s mut Samples<'a>,
    is_allowed: F,
    any_word: Regex,
    nothing: Regex,
}

impl Edit {
    pub fn applied_to(&self, whole: &Regex) -> Regex {
        let old = self.old.clone();
        let new = match &self.change {
            Alteration::Replace(new) => vec![new.clone()],
            Alteration::Prefix(new) => vec![Regex::concat([new.clone(), old])],
            Alteration::Suffix(new) => vec![Regex::concat([old, new.clone()])],
            Alteration::Alternative(new) => vec![Regex::union([old, new.clone()])],
            Alteration::Star => vec![old.star()],
            Alteration::OneOrMore => vec![old.repeat(1, None)],
            Alteration::Delete => Vec::new(),
        };
        let (path, window) = match (&self.window, self.path.split_last()) {
            (Some(window), _) => (&self.path[..], window.clone()),
            (None, Some((&index, parent))) if new.is_empty() => (parent, index..index + 1),
            (None, _) => return whole.replace_at(&self.path, &Regex::concat(new)),
        };
        let parent = path
            .iter()
            .fold(whole, |part, &index| &part.children()[index]);
        whole.replace_at(
            path,
            &joined_as(
                parent,
                [
                    &parent.children()[..window.start],
                    &new,
                    &parent.children()[window.end..],
                ]
                .concat(),
            ),
        )
    }
}

fn joined_as(parent: &Regex, parts: Vec<Regex>) -> Regex {
    if matches!(parent.shape(), Shape::Union(_)) {
        Regex::union(parts)
    } else {
        Regex::concat(parts)
    }
}

/// The edits that regroup: move a star's or a union's reach, or exchange a union and a product.
pub fn regroupings(whole: &Regex) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (path, part) in whole.parts() {
        let (children, is_union) = (part.children(), matches!(part.shape(), Shape::Union(_)));
        let mut offer = |window: Option<Range<usize>>, old: &Regex, change| {
            edits.push(Edit {
                path: path.clone(),
                window,
                old: old.clone(),
                change,
            })
        };
        if let Some((body, inner)) = part
            .starred_body()
            .map(|body| (body, body.children()))
            .filter(|(_, inner)| inner.len() > 1)
        {
            let last = inner.len() - 1;
            offer(
                None,
                &part,
                Alteration::Replace(joined_as(
                    body,
                    [&inner[..last], &[inner[last].clone().star()]].concat(),
                )),
            );
            for cut in (1..inner.len()).filter(|_| matches!(body.shape(), Shape::Concat(_))) {
                let (head, tail) = (
                    Regex::concat(inner[..cut].to_vec()),
                    Regex::concat(inner[cut..].to_vec()),
                );
                offer(
                    None,
                    &part,
                    Alteration::Replace(Regex::concat([head.clone(), tail.clone().star()])),
                );
                offer(
                    None,
                    &part,
                    Alteration::Replace(Regex::concat([head.star(), tail])),
                );
            }
        }
        for window in (0..children.len()).flat_map(|start| {
            (start + 2..=children.len().min(start + WIDEST_WINDOW)).map(move |end| start..end)
        }) {
            let run = &children[window.clone()];
            let (old, last) = (joined_as(&part, run.to_vec()), run.len() - 1);
            let mut offer = |change| offer(Some(window.clone()), &old, change);
            if run.len() < children.len() {
                offer(Alteration::Star);
            }
            for end in [0, last]
                .into_iter()
                .filter(|&end| !is_union || end == last)
            {
                if let Some(body) = run[end].starred_body() {
                    offer(Alteration::Replace(
                        joined_as(
                            &part,
                            [&run[..end], std::slice::from_ref(body), &run[end + 1..]].concat(),
                        )
                        .star(),
                    ));
                }
            }
            if !is_union {
                (1..run.len()).for_each(|cut| {
                    offer(Alteration::Replace(Regex::union([
                        Regex::concat(run[..cut].to_vec()),
                        Regex::concat(run[cut..].to_vec()),
                    ])))
                });
            }
            match run {
                [first, second] if is_union => {
                    offer(Alteration::Replace(Regex::concat(run.to_vec())));
                    let (left, right) = (first.factors(), second.factors());
                    for (from, to) in (0..left.len().min(WIDEST_WINDOW))
                        .flat_map(|from| {
                            (1..=right.len().min(WIDEST_WINDOW)).map(move |to| (from, to))
                        })
                        .filter(|&(from, to)| from > 0 || to < right.len())
                    {
                        let choice = Regex::union([
                            Regex::concat(left[from..].to_vec()),
                            Regex::concat(right[..to].to_vec()),
                        ]);
                        offer(Alteration::Replace(Regex::concat(
                            [&left[..from], &[choice], &right[to..]].concat(),
                        )));
                    }
                }
                [first, second] => offer(Alteration::Replace(Regex::concat([
                    second.clone(),
                    first.clone(),
                ]))),
                _ => {}
            }
        }
    }
    edits
}

impl<'a, 's, F: Fn(&Regex) -> bool> Search<'a, 's, F> {
    /// `is_allowed` has the last word on a result.
    pub fn new(samples: &'s mut Samples<'a>, is_allowed: F) -> Self {
        Self {
            any_word: Regex::any_of(samples.alphabet).star(),
            nothing: Regex::empty(),
            samples,
            is_allowed,
        }
    }

    /// One edit, or two. `whole_parts` may be put in at the cost of two.
    pub fn repair(
        &mut self,
        answer: &Regex,
        whole_parts: impl FnOnce(&mut Budget) -> Vec<Regex>,
        budget: &mut Budget,
    ) -> Limited<Option<Repair>> {
        let (atoms, regrouped) = (self.atoms(answer), regroupings(answer));
        let found = |edits: Vec<Edit>, result, cost| {
            Ok(Some(Repair {
                edits,
                result,
                cost,
            }))
        };
        if let Some((edit, result)) = self.one_tweak(answer, &atoms, budget)? {
            return found(vec![edit], result, 1);
        }
        if let Some((edit, result)) = self.one_of(answer, &regrouped, budget)? {
            return found(vec![edit], result, 1);
        }
        let mut firsts = Vec::new();
        for (path, part) in answer.parts().into_iter().rev() {
            firsts.extend(
                changes(&part, &atoms, can_delete(answer, &path))
                    .into_iter()
                    .map(|change| Edit {
                        path: path.clone(),
                        window: None,
                        old: part.clone(),
                        change,
                    }),
            );
        }
        // Most slips are one sign, so bringing in a larger part is tried last.
        firsts.extend(regrouped.iter().cloned());
        firsts.sort_by_key(|edit| matches!(&edit.change, Alteration::Prefix(new) | Alteration::Suffix(new) | Alteration::Alternative(new) if new.size() > 1));
        let mut seen = FxHashSet::default();
        for first in firsts {
            budget.spend(30 + 4 * answer.size())?;
            let between = first.applied_to(answer);
            if let Some((second, result)) = if seen.insert(between.clone()) {
                self.one_tweak(&between, &atoms, budget)?
            } else {
                None
            } {
                return found(vec![first, second], result, 2);
            }
        }
        let whole_parts = whole_parts(budget);
        if let Some((edit, result)) =
            self.one_tweak(answer, &whole_parts, budget)?
                .filter(|(edit, _)| {
                    !edit.path.is_empty() || !matches!(edit.change, Alteration::Replace(_))
                })
        {
            return found(vec![edit], result, 2);
        }
        for first in regrouped {
            let between = first.applied_to(answer);
            if let Some((second, result)) = self.one_of(&between, &regroupings(&between), budget)? {
                return found(vec![first, second], result, 2);
            }
        }
        Ok(None)
    }

    /// What one edit may bring in: a symbol, ε, Σ, Σ*, a starred symbol, or a small part of the answer.
    fn atoms(&self, answer: &Regex) -> Vec<Regex> {
        let symbols: Vec<Regex> = self
            .samples
            .alphabet
            .iter()
            .take(40)
            .copied()
            .map(Regex::symbol)
            .collect();
        let starred = symbols.iter().take(4).map(|symbol| symbol.clone().star());
        let own = answer.parts().into_iter().skip(1).map(|(_, part)| part).filter(|part| matches!(part.shape(), Shape::Union(parts) if parts.iter().all(|part| part.children().is_empty()))).take(2);
        let mut seen = FxHashSet::default();
        let all = symbols
            .iter()
            .cloned()
            .chain([
                Regex::epsilon(),
                Regex::any_of(self.samples.alphabet),
                self.any_word.clone(),
            ])
            .chain(starred)
            .chain(own);
        all.filter(|atom| seen.insert(atom.clone())).collect()
    }

    fn one_of(
        &mut self,
        whole: &Regex,
        edits: &[Edit],
        budget: &mut Budget,
    ) -> Limited<Option<(Edit, Regex)>> {
        for edit in edits {
            budget.spend(60 + 6 * whole.size())?;
            let result = edit.applied_to(whole);
            if self.samples.batches.iter().all(|batch| {
                self.after(batch, &result, batch.starts) & batch.ends == batch.accepted
            }) && self.is_right(&result, budget)?
            {
                return Ok(Some((edit.clone(), result)));
            }
        }
        Ok(None)
    }

    fn one_tweak(
        &mut self,
        whole: &Regex,
        atoms: &[Regex],
        budget: &mut Budget,
    ) -> Limited<Option<(Edit, Regex)>> {
        self.tweak_within(whole, whole, &mut Vec::new(), atoms, budget)
    }

    /// Inner parts come first, so the smallest place is the one reported.
    fn tweak_within(
        &mut self,
        whole: &Regex,
        part: &Regex,
        path: &mut Vec<usize>,
        atoms: &[Regex],
        budget: &mut Budget,
    ) -> Limited<Option<(Edit, Regex)>> {
        let Some(batch) = self.samples.batches.first() else {
            return Ok(None);
        };
        budget.spend(2 * whole.size())?;
        let extreme = |new: &Regex| {
            self.through(batch, whole, path, batch.starts, &|places| {
                self.after(batch, new, places)
            }) & batch.ends
        };
        if !path.is_empty()
            && (extreme(&self.any_word) & batch.accepted != batch.accepted
                || extreme(&self.nothing) & !batch.accepted != 0)
        {
            return Ok(None);
        }
        let now = self.after(batch, whole, batch.starts) & batch.ends;
        let (has_missing, has_extra) = (batch.accepted & !now != 0, now & !batch.accepted != 0);
        for (index, child) in part.children().iter().enumerate() {
            path.push(index);
            let found = self.tweak_within(whole, child, path, atoms, budget)?;
            path.pop();
            if found.is_some() {
                return Ok(found);
            }
        }
        let in_union = path.split_last().is_some_and(|(_, parent)| {
            matches!(
                parent
                    .iter()
                    .fold(whole, |part, &index| &part.children()[index])
                    .shape(),
                Shape::Union(_)
            )
        });
        for change in changes(part, atoms, can_delete(whole, path)) {
            let only_adds = matches!(
                &change,
                Alteration::Alternative(_) | Alteration::Star | Alteration::OneOrMore
            ) || matches!(&change, Alteration::Prefix(new) | Alteration::Suffix(new) if new.nullable());
            if (only_adds && has_extra) || (change == Alteration::Delete && in_union && has_missing)
            {
                continue;
            }
            budget.spend(whole.size())?;
            let passes = |batch: &Batch| {
                self.through(batch, whole, path, batch.starts, &|places| {
                    self.changed(batch, part, &change, in_union, places)
                }) & batch.ends
                    == batch.accepted
            };
            if self.samples.batches.iter().all(passes) {
                let edit = Edit {
                    path: path.clone(),
                    window: None,
                    old: part.clone(),
                    change,
                };
                let result = edit.applied_to(whole);
                if self.is_right(&result, budget)? {
                    return Ok(Some((edit, result)));
                }
            }
        }
        Ok(None)
    }

    fn is_right(&mut self, candidate: &Regex, budget: &mut Budget) -> Limited<bool> {
        Ok(self.samples.proves(&compile(candidate, budget)?, budget)?
            && (self.is_allowed)(candidate))
    }

    /// The places that `regex` can lead to from these.
    fn after(&self, batch: &Batch, regex: &Regex, places: Places) -> Places {
        match regex.shape() {
            Shape::Symbol(symbol) => self.samples.advance(batch, places, *symbol),
            _ if places == 0 => 0,
            _ => combine(regex, places, |_, child, places| {
                self.after(batch, child, places)
            }),
        }
    }

    /// The same, with `instead` in place of the part at `path`.
    fn through(
        &self,
        batch: &Batch,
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
                self.through(batch, child, rest, places, instead)
            } else {
                self.after(batch, child, places)
            }
        })
    }

    fn changed(
        &self,
        batch: &Batch,
        old: &Regex,
        change: &Alteration,
        in_union: bool,
        places: Places,
    ) -> Places {
        let after = |regex: &Regex, places| self.after(batch, regex, places);
        match change {
            Alteration::Replace(new) => after(new, places),
            Alteration::Prefix(new) => after(old, after(new, places)),
            Alteration::Suffix(new) => after(new, after(old, places)),
            Alteration::Alternative(new) => after(old, places) | after(new, places),
            Alteration::Star => closure(places, |places| after(old, places)),
            Alteration::OneOrMore => closure(after(old, places), |places| after(old, places)),
            Alteration::Delete => {
                if in_union {
                    0
                } else {
                    places
                }
            }
        }
    }
}

#[inline]
fn combine(
    regex: &Regex,
    places: Places,
    child: impl Fn(usize, &Regex, Places) -> Places,
) -> Places {
    match regex.shape() {
        Shape::Empty | Shape::Symbol(_) => 0,
        Shape::Epsilon => places,
        Shape::Concat(parts) => parts
            .iter()
            .enumerate()
            .fold(places, |places, (index, part)| child(index, part, places)),
        Shape::Union(parts) => parts
            .iter()
            .enumerate()
            .fold(0, |all, (index, part)| all | child(index, part, places)),
        Shape::Star(body) => closure(places, |places| child(0, body, places)),
        Shape::Repeat(body, least, most) => {
            let needed = (0..*least).fold(places, |places, _| child(0, body, places));
            most.map_or_else(
                || closure(needed, |places| child(0, body, places)),
                |most| (*least..most).fold(needed, |places, _| places | child(0, body, places)),
            )
        }
    }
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

fn can_delete(whole: &Regex, path: &[usize]) -> bool {
    path.split_last().is_some_and(|(_, parent)| {
        parent
            .iter()
            .fold(whole, |part, &index| &part.children()[index])
            .children()
            .len()
            > 1
    })
}

/// The small changes to one part, the likeliest first.
fn changes(part: &Regex, atoms: &[Regex], can_delete: bool) -> Vec<Alteration> {
    let mut changes = Vec::with_capacity(4 * atoms.len() + 8);
    match part.shape() {
        Shape::Star(body) => {
            changes.extend([body.clone(), body.clone().repeat(1, None)].map(Alteration::Replace))
        }
        Shape::Repeat(body, least, most) => {
            let nearby = [-1, 1]
                .into_iter()
                .flat_map(|by| [(by, by), (by, 0), (0, by)]);
            let counts = nearby
                .filter_map(|(low, high)| {
                    Some((
                        least.checked_add_signed(low)?,
                        most.map_or(Some(None), |most| most.checked_add_signed(high).map(Some))?,
                    ))
                })
                .chain([(*least, None), (0, *most), (*least, Some(*least))]);
            changes.extend([body.clone().star(), body.clone()].map(Alteration::Replace));
            changes.extend(
                counts
                    .filter(|&(low, high)| {
                        high.is_none_or(|high| low <= high) && (low, high) != (*least, *most)
                    })
                    .map(|(low, high)| Alteration::Replace(body.clone().repeat(low, high))),
            );
        }
        Shape::Epsilon => changes.push(Alteration::Replace(Regex::empty())),
        _ => changes.extend([Alteration::Star, Alteration::OneOrMore]),
    }
    changes.extend(can_delete.then_some(Alteration::Delete));
    let is_small = part
        .children()
        .iter()
        .all(|child| child.children().is_empty())
        && !matches!(part.shape(), Shape::Concat(_));
    for atom in atoms {
        changes.extend((is_small && atom != part).then(|| Alteration::Replace(atom.clone())));
        // Inside a product, its first and last factors take these.
        if !atom.is_epsilon() && !matches!(part.shape(), Shape::Concat(_)) {
            changes.extend([
                Alteration::Suffix(atom.clone()),
                Alteration::Prefix(atom.clone()),
            ]);
        }
        changes.push(Alteration::Alternative(atom.clone()));
    }
    changes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    fn repair(answer: &Regex, target: &Regex) -> Option<Repair> {
        let (target, alphabet, budget) = (nfa(target), ab(), &mut Budget::full());
        Search::new(&mut Samples::new(&target, &alphabet, &[], budget), |_| true)
            .repair(answer, |_| Vec::new(), budget)
            .unwrap()
    }

    properties! {
        fn the_pruned_search_finds_every_single_edit(answer in regexes(), pick in 0..9999usize) {
            let atoms = [re("a"), re("b"), re("ε"), re("(a|b)*")];
            let tweaks = answer.parts().into_iter().flat_map(|(path, part)| changes(&part, &atoms, can_delete(&answer, &path)).into_iter().map(move |change| Edit { path: path.clone(), window: None, old: part.clone(), change }));
            let edits: Vec<Edit> = tweaks.chain(regroupings(&answer)).collect();
            let target = edits[pick % edits.len()].applied_to(&answer);
            let found = repair(&answer, &target).unwrap();
            assert_eq!((found.cost, matched(&found.result)), (1, matched(&target)));
        }
    }

    #[test]
    fn two_edits_are_found_and_three_are_not_claimed() {
        assert_eq!(
            repair(&re("(ab)*aab(ab)*"), &re("(a|b)*aab(a|b)*")).map(|found| found.cost),
            Some(2)
        );
        assert!(repair(&re("a"), &re("babab")).is_none());
    }
}
