//! Tries one edit of an expression, then two, the likeliest first.

use rustc_hash::FxHashSet;

use super::edit::{Alteration, Edit, parent_of};
use super::regroupings::regroupings;
use super::run::{Faults, Run, Site};
use super::tweaks::{atoms, tweak_edits, tweaks};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::compile::compile;
use crate::theory::regex::Regex;
use crate::theory::repair::samples::Samples;

/// The size of the largest expression that is searched.
pub const LARGEST: usize = 300;

/// For building the result of a first edit and looking it up among those seen.
const FIRST_EDIT: Charge = Charge {
    fixed: 30,
    per_sign: 4,
};
/// For building the result of a regrouping and running it on the samples.
const REGROUPING: Charge = Charge {
    fixed: 60,
    per_sign: 6,
};
/// For running a part's two extremes.
const EXTREMES: Charge = Charge {
    fixed: 0,
    per_sign: 2,
};
/// For running one tweak.
const TWEAK: Charge = Charge {
    fixed: 0,
    per_sign: 1,
};

/// Steps of the budget, by the size of the whole expression.
struct Charge {
    fixed: usize,
    per_sign: usize,
}

impl Charge {
    fn steps(&self, whole: &Regex) -> usize {
        self.fixed + self.per_sign * whole.size()
    }
}

pub struct Repair {
    pub edits: Vec<Edit>,
    pub result: Regex,
    /// An edit that brings in a whole new part counts as two.
    pub cost: usize,
}

impl Repair {
    fn single(edit: Edit, result: Regex) -> Self {
        Self {
            edits: vec![edit],
            result,
            cost: 1,
        }
    }

    fn preceded_by(mut self, first: Edit) -> Self {
        self.edits.insert(0, first);
        self.cost += 1;
        self
    }
}

pub struct Search<'a, 's, F> {
    samples: &'s mut Samples<'a>,
    is_allowed: F,
    any_word: Regex,
    nothing: Regex,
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
        let atoms = atoms(answer, self.samples.alphabet);
        let regrouped = regroupings(answer);

        if let Some(repair) = self.one_tweak(answer, &atoms, budget)? {
            return Ok(Some(repair));
        }
        if let Some(repair) = self.one_of(answer, &regrouped, budget)? {
            return Ok(Some(repair));
        }
        if let Some(repair) = self.edit_then_tweak(answer, &atoms, &regrouped, budget)? {
            return Ok(Some(repair));
        }
        let whole_parts = whole_parts(budget);
        if let Some(repair) = self.one_whole_part(answer, &whole_parts, budget)? {
            return Ok(Some(repair));
        }
        self.two_regroupings(answer, regrouped, budget)
    }

    fn edit_then_tweak(
        &mut self,
        answer: &Regex,
        atoms: &[Regex],
        regrouped: &[Edit],
        budget: &mut Budget,
    ) -> Limited<Option<Repair>> {
        let mut firsts = Vec::new();
        for part in answer.parts().iter().rev() {
            firsts.extend(tweak_edits(answer, part, atoms));
        }
        firsts.extend_from_slice(regrouped);
        // Most slips are one sign, so bringing in a larger part is tried last.
        firsts.sort_by_key(|edit| edit.change.adds_a_larger_part());

        let mut seen = FxHashSet::default();
        for first in firsts {
            budget.spend(FIRST_EDIT.steps(answer))?;
            let between = first.applied_to(answer);
            if !seen.insert(between.clone()) {
                continue;
            }
            if let Some(second) = self.one_tweak(&between, atoms, budget)? {
                return Ok(Some(second.preceded_by(first)));
            }
        }
        Ok(None)
    }

    fn one_whole_part(
        &mut self,
        answer: &Regex,
        whole_parts: &[Regex],
        budget: &mut Budget,
    ) -> Limited<Option<Repair>> {
        let Some(repair) = self.one_tweak(answer, whole_parts, budget)? else {
            return Ok(None);
        };
        // An edit that keeps nothing of the answer is no repair of it.
        let replaces_all =
            |edit: &Edit| edit.path.is_empty() && matches!(edit.change, Alteration::Replace(_));
        if repair.edits.iter().any(replaces_all) {
            return Ok(None);
        }
        Ok(Some(Repair { cost: 2, ..repair }))
    }

    fn two_regroupings(
        &mut self,
        answer: &Regex,
        regrouped: Vec<Edit>,
        budget: &mut Budget,
    ) -> Limited<Option<Repair>> {
        for first in regrouped {
            let between = first.applied_to(answer);
            if let Some(second) = self.one_of(&between, &regroupings(&between), budget)? {
                return Ok(Some(second.preceded_by(first)));
            }
        }
        Ok(None)
    }

    fn one_of(
        &mut self,
        whole: &Regex,
        edits: &[Edit],
        budget: &mut Budget,
    ) -> Limited<Option<Repair>> {
        for edit in edits {
            budget.spend(REGROUPING.steps(whole))?;
            let result = edit.applied_to(whole);
            let passes = Run::all(self.samples).all(|run| run.faults(&result).is_empty());
            if passes && self.is_right(&result, budget)? {
                return Ok(Some(Repair::single(edit.clone(), result)));
            }
        }
        Ok(None)
    }

    fn one_tweak(
        &mut self,
        whole: &Regex,
        atoms: &[Regex],
        budget: &mut Budget,
    ) -> Limited<Option<Repair>> {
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
    ) -> Limited<Option<Repair>> {
        let Some(first_run) = Run::all(self.samples).next() else {
            return Ok(None);
        };
        budget.spend(EXTREMES.steps(whole))?;
        if !path.is_empty() && self.is_hopeless(&first_run, whole, path) {
            return Ok(None);
        }
        let faults = first_run.faults(whole);

        for (index, child) in part.children().iter().enumerate() {
            path.push(index);
            let found = self.tweak_within(whole, child, path, atoms, budget)?;
            path.pop();
            if found.is_some() {
                return Ok(found);
            }
        }

        let parent = parent_of(whole, path);
        let site = Site {
            whole,
            path,
            part,
            parent,
        };
        self.tweak_at(&site, faults, atoms, budget)
    }

    /// Whether a word is missing even with Σ* at this path, or extra even with ∅.
    fn is_hopeless(&self, run: &Run, whole: &Regex, path: &[usize]) -> bool {
        let faults_with = |extreme| run.faults_if_replaced(whole, path, extreme);
        faults_with(&self.any_word).has_missing() || faults_with(&self.nothing).has_extra()
    }

    fn tweak_at(
        &mut self,
        site: &Site,
        faults: Faults,
        atoms: &[Regex],
        budget: &mut Budget,
    ) -> Limited<Option<Repair>> {
        for change in tweaks(site.part, site.parent, atoms) {
            // Adding words cannot lose an extra one, nor can dropping words gain a missing one.
            let only_drops = matches!(change, Alteration::Delete) && site.is_in_union();
            if (change.only_adds() && faults.has_extra()) || (only_drops && faults.has_missing()) {
                continue;
            }

            budget.spend(TWEAK.steps(site.whole))?;
            if !Run::all(self.samples).all(|run| run.faults_if_changed(site, &change).is_empty()) {
                continue;
            }

            let edit = Edit::of_part(site.path, site.part, change);
            let result = edit.applied_to(site.whole);
            if self.is_right(&result, budget)? {
                return Ok(Some(Repair::single(edit, result)));
            }
        }
        Ok(None)
    }

    fn is_right(&mut self, candidate: &Regex, budget: &mut Budget) -> Limited<bool> {
        let automaton = compile(candidate, budget)?;
        let is_equivalent = self.samples.proves(&automaton, budget)?;
        Ok(is_equivalent && (self.is_allowed)(candidate))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{ab, matched, nfa, re, regexes};

    fn repair(answer: &Regex, target: &Regex) -> Option<Repair> {
        let target = nfa(target);
        let alphabet = ab();
        let budget = &mut Budget::full();
        let mut samples = Samples::new(&target, &alphabet, &[], budget);
        let mut search = Search::new(&mut samples, |_| true);
        search.repair(answer, |_| Vec::new(), budget).unwrap()
    }

    fn single_edits(answer: &Regex) -> Vec<Edit> {
        let atoms = [re("a"), re("b"), re("ε"), re("(a|b)*")];
        let mut edits = Vec::new();
        for part in answer.parts() {
            edits.extend(tweak_edits(answer, &part, &atoms));
        }
        edits.extend(regroupings(answer));
        edits
    }

    #[test]
    fn the_pruned_search_finds_every_single_edit() {
        for_all((regexes(), 0..9999usize), |(answer, pick)| {
            let edits = single_edits(&answer);
            let target = edits[pick % edits.len()].applied_to(&answer);

            let found = repair(&answer, &target).unwrap();
            assert_eq!(found.cost, 1);
            assert_eq!(matched(&found.result), matched(&target));
        });
    }

    #[test]
    fn two_edits_are_found_and_three_are_not_claimed() {
        let found = repair(&re("(ab)*aab(ab)*"), &re("(a|b)*aab(a|b)*"));
        assert_eq!(found.map(|found| found.cost), Some(2));
        assert!(repair(&re("a"), &re("babab")).is_none());
    }
}
