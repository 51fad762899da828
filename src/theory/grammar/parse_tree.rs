//! Derivation trees, the derivations read off them, and a search for ambiguity.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Side};
use crate::theory::budget::{Budget, Limited};

/// Nodes are numbered so that children come after their parent.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
    roots: usize,
    /// The nodes of the current sentential form, from left to right.
    frontier: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TreeNode {
    pub item: Item,
    /// `None` until the variable is rewritten; empty after an ε-rule.
    pub children: Option<std::ops::Range<usize>>,
}

impl Tree {
    pub fn new(form: &[Item]) -> Self {
        Self {
            nodes: form
                .iter()
                .map(|&item| TreeNode {
                    item,
                    children: None,
                })
                .collect(),
            roots: form.len(),
            frontier: (0..form.len()).collect(),
        }
    }

    pub fn leftmost(grammar: &Grammar, form: &[Item], rules: &[usize]) -> Self {
        let (mut tree, mut place) = (Self::new(form), 0);
        for &rule in rules {
            place += tree.frontier[place..]
                .iter()
                .take_while(|&&node| tree.nodes[node].item.variable().is_none())
                .count();
            tree.expand(place, &grammar.rules[rule].right);
        }
        tree
    }

    /// Rewrites the item at this place of the current form.
    pub fn expand(&mut self, place: usize, right: &[Item]) {
        let children = self.nodes.len()..self.nodes.len() + right.len();
        self.nodes.extend(right.iter().map(|&item| TreeNode {
            item,
            children: None,
        }));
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
        let step = move |form: &Vec<usize>| {
            let is_open = |&node: &usize| self.nodes[node].children.is_some();
            let place = if side == Side::Left {
                form.iter().position(is_open)
            } else {
                form.iter().rposition(is_open)
            }?;
            Some(
                form[..place]
                    .iter()
                    .copied()
                    .chain(self.nodes[form[place]].children.clone()?)
                    .chain(form[place + 1..].iter().copied())
                    .collect(),
            )
        };
        std::iter::successors(Some((0..self.roots).collect()), step)
            .map(|form| form.into_iter().map(|node| self.nodes[node].item).collect())
    }
}

/// The place of the leftmost or the rightmost variable.
pub fn outermost(form: &[Item], side: Side) -> Option<usize> {
    let is_variable = |item: &Item| item.variable().is_some();
    if side == Side::Left {
        form.iter().position(is_variable)
    } else {
        form.iter().rposition(is_variable)
    }
}

/// The places at which one rule turns `from` into `to`.
pub fn places_of_step(grammar: &Grammar, from: &[Item], to: &[Item]) -> Vec<usize> {
    let middle = |place: usize| {
        to.strip_prefix(&from[..place])?
            .strip_suffix(&from[place + 1..])
    };
    (0..from.len())
        .filter(|&place| {
            middle(place).is_some_and(|right| {
                grammar
                    .rules
                    .iter()
                    .any(|rule| Item::Variable(rule.left) == from[place] && rule.right == right)
            })
        })
        .collect()
}

/// Two leftmost derivations of one word, as their rules. Ambiguity is undecidable, so `None` and a
/// limit both prove nothing, unless the derivations are finitely many.
pub fn two_derivations(grammar: &Grammar, budget: &mut Budget) -> Limited<Option<[Vec<usize>; 2]>> {
    let endings = super::simplify::ending_rules(grammar);
    let start = vec![Item::Variable(0)];
    let (mut ways, mut queue) = (
        FxHashMap::from_iter([(start.clone(), Vec::new())]),
        VecDeque::from([start]),
    );
    while let Some(form) = queue.pop_front() {
        let Some(place) = outermost(&form, Side::Left) else {
            continue;
        };
        let is_first_copy =
            |number: usize| !grammar.rules[..number].contains(&grammar.rules[number]);
        let usable = grammar.rules.iter().enumerate().filter(|(number, rule)| {
            Item::Variable(rule.left) == form[place]
                && rule.variables().all(|variable| endings[variable].is_some())
                && is_first_copy(*number)
        });
        for (number, rule) in usable {
            let (mut next, way) = (
                [&form[..place], &rule.right, &form[place + 1..]].concat(),
                [ways[&form].as_slice(), &[number]].concat(),
            );
            budget.spend(60 + 8 * (next.len() + way.len()))?;
            let Some(other) = ways.get(&next) else {
                ways.insert(next.clone(), way);
                queue.push_back(next);
                continue;
            };
            let mut rest = Vec::new();
            while let Some((place, rule)) = outermost(&next, Side::Left)
                .and_then(|place| Some((place, endings[next[place].variable()?]?)))
            {
                budget.spend(20 + next.len())?;
                next.splice(place..=place, grammar.rules[rule].right.iter().copied());
                rest.push(rule);
            }
            return Ok(Some(
                [other, &way].map(|way| [way.as_slice(), &rest].concat()),
            ));
        }
    }
    Ok(None)
}
