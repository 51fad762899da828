//! A grammar cut into products of two factors, as the tables of spans need it.

use super::{Grammar, Item};
use crate::theory::symbol::Symbol;

/// A grammar in which every product has two factors.
pub struct Binary {
    /// Node n, below the number of variables, is variable n. A pair comes after its factors.
    pub nodes: Vec<Node>,
}

pub enum Node {
    Epsilon,
    Terminal(Symbol),
    /// A variable, with its rules.
    Choice(Vec<Alternative>),
    /// The nodes of the left factor and the right one.
    Pair(usize, usize),
}

#[derive(Clone, Copy)]
pub struct Alternative {
    /// The rule's number in the grammar.
    pub rule: usize,
    /// The node of its right side.
    pub right: usize,
}

impl Binary {
    pub fn of(grammar: &Grammar) -> Self {
        let variables = grammar.variables.iter();
        let nodes = variables.map(|_| Node::Choice(Vec::new())).collect();
        let mut binary = Self { nodes };

        for (number, rule) in grammar.rules.iter().enumerate() {
            let right = binary.add(&rule.right);
            if let Node::Choice(alternatives) = &mut binary.nodes[rule.left] {
                alternatives.push(Alternative {
                    rule: number,
                    right,
                });
            }
        }
        binary
    }

    /// The node of a right side or a sentential form.
    pub fn add(&mut self, items: &[Item]) -> usize {
        let Some((&first, rest)) = items.split_first() else {
            return self.push(Node::Epsilon);
        };
        let mut product = self.add_item(first);
        for &item in rest {
            let factor = self.add_item(item);
            product = self.push(Node::Pair(product, factor));
        }
        product
    }

    fn add_item(&mut self, item: Item) -> usize {
        match item {
            Item::Variable(variable) => variable,
            Item::Terminal(symbol) => self.push(Node::Terminal(symbol)),
        }
    }

    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
