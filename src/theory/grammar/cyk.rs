//! Membership with a derivation, by filling a table of spans (Cocke, Younger and Kasami). Cubic.
//!
//! The grammar is not put in normal form, so the derivation uses its own rules. Within a span the
//! nodes are revisited until none changes. Each entry rests on earlier ones, so none is circular.

use super::binary::{Binary, Node};
use super::{Grammar, Item};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;

const NOT_DERIVED: u32 = u32::MAX;
/// Trying a split is only two look-ups, so several count as one step.
const SPLITS_PER_STEP: usize = 4;
/// Empty rules can make a derivation exponentially longer than its word, so it is charged too.
const STEPS_PER_NODE_READ: usize = 100;

/// The rules of a leftmost derivation of `word` from `form`, if there is one.
pub fn parse(
    grammar: &Grammar,
    form: &[Item],
    word: &[Symbol],
    budget: &mut Budget,
) -> Limited<Option<Vec<usize>>> {
    let mut binary = Binary::of(grammar);
    let root = binary.add(form);

    let mut table = Table::new(&binary.nodes, grammar.variables.len(), word, budget)?;
    for length in 0..=word.len() {
        for start in 0..=word.len() - length {
            table.fill_span(start, start + length, budget)?;
        }
    }

    if !table.derives(root, 0, word.len()) {
        return Ok(None);
    }
    table.derivation(root, budget).map(Some)
}

struct Table<'a> {
    nodes: &'a [Node],
    variable_count: usize,
    word: &'a [Symbol],
    /// How each node derives each span: the split of a pair, or the place of a rule among its
    /// variable's.
    choices: Vec<u32>,
}

/// A node, and the span of the word that it derives.
struct Subtree {
    node: usize,
    start: usize,
    end: usize,
}

impl<'a> Table<'a> {
    fn new(
        nodes: &'a [Node],
        variable_count: usize,
        word: &'a [Symbol],
        budget: &mut Budget,
    ) -> Limited<Self> {
        let places = word.len() + 1;
        let size = nodes.len().saturating_mul(places).saturating_mul(places);
        // Charged first, so that a table too large is never allocated.
        budget.spend(size)?;
        Ok(Self {
            nodes,
            variable_count,
            word,
            choices: vec![NOT_DERIVED; size],
        })
    }

    /// Every shorter span must be filled already.
    fn fill_span(&mut self, start: usize, end: usize, budget: &mut Budget) -> Limited<()> {
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            budget.spend(self.nodes.len() * (1 + (end - start) / SPLITS_PER_STEP))?;

            // Right sides come after the variables, and are needed first.
            let right_sides = self.variable_count..self.nodes.len();
            let variables = (0..self.variable_count).rev();
            for node in right_sides.chain(variables) {
                if self.derives(node, start, end) {
                    continue;
                }
                if let Some(choice) = self.find_choice(node, start, end) {
                    let slot = self.slot(node, start, end);
                    self.choices[slot] = choice as u32;
                    has_changed = true;
                }
            }
        }
        Ok(())
    }

    /// A leaf has nothing to choose, and gives 0 where it matches.
    fn find_choice(&self, node: usize, start: usize, end: usize) -> Option<usize> {
        match &self.nodes[node] {
            Node::Epsilon => (start == end).then_some(0),
            Node::Terminal(symbol) => (self.word[start..end] == [*symbol]).then_some(0),
            Node::Choice(alternatives) => alternatives
                .iter()
                .position(|alternative| self.derives(alternative.right, start, end)),
            Node::Pair(left, right) => (start..=end).find(|&split| {
                self.derives(*left, start, split) && self.derives(*right, split, end)
            }),
        }
    }

    /// `root` must derive the whole word.
    fn derivation(&self, root: usize, budget: &mut Budget) -> Limited<Vec<usize>> {
        let mut rules = Vec::new();
        let mut todo = vec![Subtree {
            node: root,
            start: 0,
            end: self.word.len(),
        }];
        while let Some(Subtree { node, start, end }) = todo.pop() {
            budget.spend(STEPS_PER_NODE_READ)?;
            let choice = self.choices[self.slot(node, start, end)] as usize;
            match &self.nodes[node] {
                Node::Choice(alternatives) => {
                    let chosen = alternatives[choice];
                    rules.push(chosen.rule);
                    todo.push(Subtree {
                        node: chosen.right,
                        start,
                        end,
                    });
                }
                Node::Pair(left, right) => {
                    // The left factor goes on top, which makes the derivation leftmost.
                    todo.push(Subtree {
                        node: *right,
                        start: choice,
                        end,
                    });
                    todo.push(Subtree {
                        node: *left,
                        start,
                        end: choice,
                    });
                }
                Node::Epsilon | Node::Terminal(_) => {}
            }
        }
        Ok(rules)
    }

    #[inline]
    fn derives(&self, node: usize, start: usize, end: usize) -> bool {
        self.choices[self.slot(node, start, end)] != NOT_DERIVED
    }

    #[inline]
    fn slot(&self, node: usize, start: usize, end: usize) -> usize {
        let places = self.word.len() + 1;
        (node * places + start) * places + end
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{derived, grammars, words_where};
    use crate::theory::grammar::Side;
    use crate::theory::grammar::parse_tree::Tree;

    const START: [Item; 1] = [Item::Variable(0)];

    /// Asserts that each rule rewrites the leftmost variable.
    fn form_after(grammar: &Grammar, rules: &[usize]) -> Vec<Item> {
        let mut form = START.to_vec();
        for &number in rules {
            let rule = &grammar.rules[number];
            let place = form
                .iter()
                .position(|item| item.variable().is_some())
                .unwrap();
            assert_eq!(form[place], Item::Variable(rule.left));
            form.splice(place..=place, rule.right.clone());
        }
        form
    }

    #[test]
    fn parses_just_the_words_that_derivations_reach() {
        for_all(grammars(), |grammar| {
            let parsed =
                |word: &[Symbol]| parse(&grammar, &START, word, &mut Budget::full()).unwrap();
            let words = derived(&grammar);
            assert_eq!(words_where(|word| parsed(word).is_some()), words);

            for word in words {
                let rules = parsed(&word).unwrap();
                let terminals: Vec<Item> = word.iter().copied().map(Item::Terminal).collect();
                assert_eq!(form_after(&grammar, &rules), terminals);

                let tree = Tree::leftmost(&grammar, &START, &rules);
                assert_eq!(tree.forms(Side::Right).last(), Some(terminals));
            }
        });
    }
}
