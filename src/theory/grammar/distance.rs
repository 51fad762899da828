//! The fewest steps in which a sentential form derives one word. Cubic, once for all forms.

use super::binary::{Binary, Node};
use super::parse_tree::outermost;
use super::{Grammar, Item, Side};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The greatest count, so that `min` and saturating sums need no special case for it.
const NEVER: u32 = u32::MAX;
const STEPS_PER_ENTRY: usize = 2;
/// Trying a split is only two look-ups, so several count as one step of the budget.
const SPLITS_PER_STEP: usize = 4;

pub struct Distances<'a> {
    grammar: &'a Grammar,
    word: Word,
    /// For each node of the binary grammar and each span of the word.
    steps: Vec<u32>,
}

/// Ordered by its steps first, so that sorting puts the nearest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    steps: usize,
    form: Vec<Item>,
}

impl<'a> Distances<'a> {
    pub fn to_word(word: &[Symbol], grammar: &'a Grammar, budget: &mut Budget) -> Limited<Self> {
        let nodes = Binary::of(grammar).nodes;
        let places = word.len() + 1;
        let size = nodes.len().saturating_mul(places).saturating_mul(places);
        budget.spend(size.saturating_mul(STEPS_PER_ENTRY))?;
        let mut table = Self {
            grammar,
            word: Word::from(word),
            steps: vec![NEVER; size],
        };

        for length in 0..places {
            let cost_of_pass = nodes.len() * (1 + length / SPLITS_PER_STEP);
            for start in 0..places - length {
                // Unit rules and empty parts make the nodes of one span depend on each other.
                let mut has_improved = true;
                while has_improved {
                    has_improved = table.improve(&nodes, start, start + length);
                    budget.spend(cost_of_pass)?;
                }
            }
        }
        Ok(table)
    }

    pub fn word(&self) -> &[Symbol] {
        &self.word
    }

    /// `None` if the form cannot give the word.
    pub fn steps_from(&self, form: &[Item], budget: &mut Budget) -> Limited<Option<usize>> {
        let places = self.word.len() + 1;
        let mut to_prefix = vec![NEVER; places];
        to_prefix[0] = 0;
        for &item in form {
            to_prefix = self.after_item(&to_prefix, item, budget)?;
        }
        let steps = to_prefix[self.word.len()];
        Ok((steps != NEVER).then_some(steps as usize))
    }

    /// From the steps in which some items derive each prefix of the word, those with `item` added.
    fn after_item(&self, to_prefix: &[u32], item: Item, budget: &mut Budget) -> Limited<Vec<u32>> {
        let places = to_prefix.len();
        let mut next = vec![NEVER; places];
        for (start, &before) in to_prefix.iter().enumerate() {
            if before == NEVER {
                continue;
            }
            budget.spend(1 + places / SPLITS_PER_STEP)?;
            match item {
                Item::Terminal(symbol) if self.word.get(start) == Some(&symbol) => {
                    next[start + 1] = before;
                }
                Item::Terminal(_) => {}
                Item::Variable(variable) => {
                    for (end, best) in next.iter_mut().enumerate().skip(start) {
                        let steps = before.saturating_add(self.at(variable, start, end));
                        *best = steps.min(*best);
                    }
                }
            }
        }
        Ok(next)
    }

    /// The forms that one rule on this side gives and from which the word is in reach, the nearest
    /// first.
    pub fn ways_on(
        &self,
        form: &[Item],
        side: Side,
        budget: &mut Budget,
    ) -> Limited<Vec<Vec<Item>>> {
        let Some(place) = outermost(form, side) else {
            return Ok(Vec::new());
        };
        let mut ways = Vec::new();
        for rule in &self.grammar.rules {
            if Item::Variable(rule.left) != form[place] {
                continue;
            }
            let next = [&form[..place], &rule.right, &form[place + 1..]].concat();
            if let Some(steps) = self.steps_from(&next, budget)? {
                ways.push(Way { steps, form: next });
            }
        }
        ways.sort();
        ways.dedup();
        Ok(ways.into_iter().map(|way| way.form).collect())
    }

    /// One pass over the nodes for one span. Returns whether any entry fell.
    fn improve(&mut self, nodes: &[Node], start: usize, end: usize) -> bool {
        let mut has_improved = false;
        for (node, shape) in nodes.iter().enumerate() {
            let best = self.best_known(shape, start, end).unwrap_or(NEVER);
            let slot = self.slot(node, start, end);
            if best < self.steps[slot] {
                self.steps[slot] = best;
                has_improved = true;
            }
        }
        has_improved
    }

    fn best_known(&self, node: &Node, start: usize, end: usize) -> Option<u32> {
        match node {
            Node::Epsilon => (start == end).then_some(0),
            Node::Terminal(symbol) => (self.word[start..end] == [*symbol]).then_some(0),
            // Only a choice applies a rule, so only here is a step added.
            Node::Choice(alternatives) => alternatives
                .iter()
                .map(|alternative| self.at(alternative.right, start, end).saturating_add(1))
                .min(),
            Node::Pair(left, right) => {
                let through = |split| {
                    let head = self.at(*left, start, split);
                    let tail = self.at(*right, split, end);
                    head.saturating_add(tail)
                };
                (start..=end).map(through).min()
            }
        }
    }

    fn at(&self, node: usize, start: usize, end: usize) -> u32 {
        self.steps[self.slot(node, start, end)]
    }

    fn slot(&self, node: usize, start: usize, end: usize) -> usize {
        let places = self.word.len() + 1;
        (node * places + start) * places + end
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{derived, grammars, words_where};

    const DEEPEST: usize = 5;

    /// The forms after no leftmost step, after one, after two, and so on.
    fn levels(grammar: &Grammar) -> Vec<BTreeSet<Vec<Item>>> {
        let mut levels = vec![BTreeSet::from([vec![Item::Variable(0)]])];
        for depth in 0..DEEPEST {
            let mut next = BTreeSet::new();
            for form in &levels[depth] {
                let Some(place) = form.iter().position(|item| item.variable().is_some()) else {
                    continue;
                };
                let rules = grammar.rules.iter();
                for rule in rules.filter(|rule| Item::Variable(rule.left) == form[place]) {
                    next.insert([&form[..place], &rule.right, &form[place + 1..]].concat());
                }
            }
            levels.push(next);
        }
        levels
    }

    #[test]
    fn counts_the_steps_that_a_breadth_first_search_takes() {
        for_all(grammars(), |grammar| {
            let levels = levels(&grammar);
            let derived = derived(&grammar);
            for word in words_where(|word| word.len() <= 3) {
                let budget = &mut Budget::full();
                let table = Distances::to_word(&word, &grammar, budget).unwrap();
                let steps = table.steps_from(&[Item::Variable(0)], budget).unwrap();
                assert_eq!(steps.is_some(), derived.contains(&word));

                let form: Vec<Item> = word.iter().copied().map(Item::Terminal).collect();
                let depth = levels.iter().position(|level| level.contains(&form));
                assert_eq!(steps.filter(|&steps| steps <= DEEPEST), depth);
            }
        });
    }
}
