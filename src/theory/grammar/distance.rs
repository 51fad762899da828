//! The fewest steps in which a sentential form derives one word. Cubic, once for all forms.

use super::binary::{Binary, Node};
use super::parse_tree::outermost;
use super::{Grammar, Item, Side};
use crate::theory::budget::{Budget, Limited};

const NEVER: u32 = u32::MAX;

pub struct Distances<'a> {
    grammar: &'a Grammar,
    word: Vec<char>,
    /// For each node of the binary grammar and each span of the word.
    steps: Vec<u32>,
}

impl<'a> Distances<'a> {
    pub fn to_word(word: &[char], grammar: &'a Grammar, budget: &mut Budget) -> Limited<Self> {
        let nodes = Binary::of(grammar).nodes;
        let places = word.len() + 1;
        budget.spend(
            nodes
                .len()
                .saturating_mul(places)
                .saturating_mul(places)
                .saturating_mul(2),
        )?;
        let mut table = Self {
            grammar,
            word: word.to_vec(),
            steps: vec![NEVER; nodes.len() * places * places],
        };
        for length in 0..places {
            for start in 0..places - length {
                // Unit rules and empty parts make the nodes of one span depend on each other.
                while table.improve(&nodes, start, start + length) {
                    budget.spend(nodes.len() * (1 + length / 4))?;
                }
                budget.spend(nodes.len() * (1 + length / 4))?;
            }
        }
        Ok(table)
    }

    pub fn word(&self) -> &[char] {
        &self.word
    }

    /// `None` if the form cannot give the word.
    pub fn steps_from(&self, form: &[Item], budget: &mut Budget) -> Limited<Option<usize>> {
        let places = self.word.len() + 1;
        let mut to_prefix = vec![NEVER; places];
        to_prefix[0] = 0;
        for item in form {
            let mut next = vec![NEVER; places];
            for (start, &before) in to_prefix
                .iter()
                .enumerate()
                .filter(|(_, steps)| **steps != NEVER)
            {
                budget.spend(1 + places / 4)?;
                match *item {
                    Item::Terminal(symbol) if self.word.get(start) == Some(&symbol) => {
                        next[start + 1] = before
                    }
                    Item::Terminal(_) => {}
                    Item::Variable(variable) => {
                        for (end, best) in next.iter_mut().enumerate().skip(start) {
                            *best = before
                                .saturating_add(self.at(variable, start, end))
                                .min(*best);
                        }
                    }
                }
            }
            to_prefix = next;
        }
        Ok(Some(to_prefix[places - 1])
            .filter(|&steps| steps != NEVER)
            .map(|steps| steps as usize))
    }

    /// The forms that one rule on this side gives and from which the word is in reach, the nearest first.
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
        for rule in self
            .grammar
            .rules
            .iter()
            .filter(|rule| Item::Variable(rule.left) == form[place])
        {
            let next = [&form[..place], &rule.right, &form[place + 1..]].concat();
            if let Some(steps) = self.steps_from(&next, budget)? {
                ways.push((steps, next));
            }
        }
        ways.sort();
        ways.dedup();
        Ok(ways.into_iter().map(|(_, next)| next).collect())
    }

    fn improve(&mut self, nodes: &[Node], start: usize, end: usize) -> bool {
        let mut has_improved = false;
        for (node, shape) in nodes.iter().enumerate() {
            let best = match shape {
                Node::Epsilon => (start == end).then_some(0),
                Node::Terminal(symbol) => (self.word[start..end] == [*symbol]).then_some(0),
                Node::Choice(rules) => rules
                    .iter()
                    .map(|&(_, right)| self.at(right, start, end).saturating_add(1))
                    .min(),
                Node::Pair(left, right) => {
                    let through = |split| {
                        self.at(*left, start, split)
                            .saturating_add(self.at(*right, split, end))
                    };
                    (start..=end).map(through).min()
                }
            };
            let slot = self.slot(node, start, end);
            if let Some(best) = best.filter(|&best| best < self.steps[slot]) {
                self.steps[slot] = best;
                has_improved = true;
            }
        }
        has_improved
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
    use crate::tests::support::samples::*;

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
                for rule in grammar
                    .rules
                    .iter()
                    .filter(|rule| Item::Variable(rule.left) == form[place])
                {
                    next.insert([&form[..place], &rule.right, &form[place + 1..]].concat());
                }
            }
            levels.push(next);
        }
        levels
    }

    properties! {
        fn counts_the_steps_that_a_breadth_first_search_takes(grammar in grammars()) {
            let levels = levels(&grammar);
            let derived = derived(&grammar);
            for word in words_where(|word| word.len() <= 3) {
                let budget = &mut Budget::full();
                let table = Distances::to_word(&symbols(&word), &grammar, budget).unwrap();
                let steps = table.steps_from(&[Item::Variable(0)], budget).unwrap();
                let form: Vec<Item> = word.chars().map(Item::Terminal).collect();
                assert_eq!(steps.is_some(), derived.contains(&word));
                assert_eq!(steps.filter(|&steps| steps <= DEEPEST), levels.iter().position(|level| level.contains(&form)));
            }
        }
    }
}
