//! Derivation trees, the derivations read off them, and a search for ambiguity.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::simplify::ending_rules;
use super::{Grammar, Item, Rule, Side};
use crate::theory::budget::{Budget, Limited};

/// The search keeps every form and its derivation, so their size is charged as well.
const STEPS_PER_FORM: usize = 60;
const STEPS_PER_ITEM_KEPT: usize = 8;
const STEPS_PER_ENDING_RULE: usize = 20;

/// Nodes are numbered so that children come after their parent.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
    /// How many of the first nodes are the form that the derivation starts from.
    roots: usize,
    /// The nodes of the current sentential form, from left to right.
    frontier: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TreeNode {
    pub item: Item,
    /// `None` until the variable is rewritten; empty after an ε-rule.
    pub children: Option<Range<usize>>,
}

/// Two leftmost derivations of one word, as their rules.
pub struct TwoDerivations {
    pub first: Vec<usize>,
    pub second: Vec<usize>,
}

impl TreeNode {
    fn leaf(item: Item) -> Self {
        Self {
            item,
            children: None,
        }
    }
}

impl Tree {
    pub fn new(form: &[Item]) -> Self {
        Self {
            nodes: form.iter().copied().map(TreeNode::leaf).collect(),
            roots: form.len(),
            frontier: (0..form.len()).collect(),
        }
    }

    pub fn leftmost(grammar: &Grammar, form: &[Item], rules: &[usize]) -> Self {
        let mut tree = Self::new(form);
        // The leftmost variable never moves left, so each search goes on from the last.
        let mut place = 0;
        for &rule in rules {
            let is_terminal = |node: &&usize| tree.nodes[**node].item.variable().is_none();
            place += tree.frontier[place..]
                .iter()
                .take_while(is_terminal)
                .count();
            tree.expand(place, &grammar.rules[rule].right);
        }
        tree
    }

    /// Rewrites the item at this place of the current form.
    pub fn expand(&mut self, place: usize, right: &[Item]) {
        let children = self.nodes.len()..self.nodes.len() + right.len();
        self.nodes.extend(right.iter().copied().map(TreeNode::leaf));
        self.nodes[self.frontier[place]].children = Some(children.clone());
        self.frontier.splice(place..=place, children);
    }

    pub fn form(&self) -> Vec<Item> {
        self.frontier
            .iter()
            .map(|&node| self.nodes[node].item)
            .collect()
    }

    /// The leftmost or rightmost derivation, one form at a time.
    pub fn forms(&self, side: Side) -> impl Iterator<Item = Vec<Item>> + '_ {
        let roots: Vec<usize> = (0..self.roots).collect();
        std::iter::successors(Some(roots), move |form| self.form_after(form, side))
            .map(|form| form.into_iter().map(|node| self.nodes[node].item).collect())
    }

    /// Replaces the outermost node that has been rewritten by its children.
    fn form_after(&self, form: &[usize], side: Side) -> Option<Vec<usize>> {
        let is_rewritten = |&node: &usize| self.nodes[node].children.is_some();
        let place = match side {
            Side::Left => form.iter().position(is_rewritten)?,
            Side::Right => form.iter().rposition(is_rewritten)?,
        };
        let before = form[..place].iter().copied();
        let children = self.nodes[form[place]].children.clone()?;
        let after = form[place + 1..].iter().copied();
        Some(before.chain(children).chain(after).collect())
    }
}

/// The place of the leftmost or the rightmost variable.
pub fn outermost(form: &[Item], side: Side) -> Option<usize> {
    let is_variable = |item: &Item| item.variable().is_some();
    match side {
        Side::Left => form.iter().position(is_variable),
        Side::Right => form.iter().rposition(is_variable),
    }
}

/// The places at which one rule turns `from` into `to`.
pub fn places_of_step(grammar: &Grammar, from: &[Item], to: &[Item]) -> Vec<usize> {
    let mut places = Vec::new();
    for (place, &item) in from.iter().enumerate() {
        let replacement = to
            .strip_prefix(&from[..place])
            .and_then(|rest| rest.strip_suffix(&from[place + 1..]));
        let Some(replacement) = replacement else {
            continue;
        };
        let makes_step =
            |rule: &Rule| Item::Variable(rule.left) == item && rule.right == replacement;
        if grammar.rules.iter().any(makes_step) {
            places.push(place);
        }
    }
    places
}

/// Searches the leftmost derivations breadth first, for two that meet in one form.
///
/// Ambiguity is undecidable, so `None` and a limit both prove nothing, unless the derivations are
/// finitely many.
pub fn two_derivations(grammar: &Grammar, budget: &mut Budget) -> Limited<Option<TwoDerivations>> {
    let endings = ending_rules(grammar);
    let start = vec![Item::Variable(0)];
    let mut derivation_of = FxHashMap::from_iter([(start.clone(), Vec::new())]);
    let mut queue = VecDeque::from([start]);

    while let Some(form) = queue.pop_front() {
        let Some(place) = outermost(&form, Side::Left) else {
            continue;
        };
        for (number, rule) in grammar.rules.iter().enumerate() {
            if Item::Variable(rule.left) != form[place] || !is_usable(grammar, number, &endings) {
                continue;
            }
            let next = [&form[..place], &rule.right, &form[place + 1..]].concat();
            let derivation = [derivation_of[&form].as_slice(), &[number]].concat();
            budget.spend(STEPS_PER_FORM + STEPS_PER_ITEM_KEPT * (next.len() + derivation.len()))?;

            if let Some(earlier) = derivation_of.get(&next) {
                let rest = rules_to_a_word(grammar, next, &endings, budget)?;
                return Ok(Some(TwoDerivations {
                    first: [earlier.as_slice(), &rest].concat(),
                    second: [derivation, rest].concat(),
                }));
            }
            derivation_of.insert(next.clone(), derivation);
            queue.push_back(next);
        }
    }
    Ok(None)
}

/// A rule shows no ambiguity if it leads to no word, or only repeats an earlier rule.
fn is_usable(grammar: &Grammar, number: usize, endings: &[Option<usize>]) -> bool {
    let rule = &grammar.rules[number];
    let can_end = rule.variables().all(|variable| endings[variable].is_some());
    can_end && !grammar.rules[..number].contains(rule)
}

/// A leftmost derivation of some word from `form`.
fn rules_to_a_word(
    grammar: &Grammar,
    mut form: Vec<Item>,
    endings: &[Option<usize>],
    budget: &mut Budget,
) -> Limited<Vec<usize>> {
    let mut rules = Vec::new();
    while let Some(place) = outermost(&form, Side::Left) {
        let Some(rule) = form[place]
            .variable()
            .and_then(|variable| endings[variable])
        else {
            break;
        };
        budget.spend(STEPS_PER_ENDING_RULE + form.len())?;
        form.splice(place..=place, grammar.rules[rule].right.iter().copied());
        rules.push(rule);
    }
    Ok(rules)
}
