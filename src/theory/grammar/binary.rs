//! A grammar cut into products of two factors, as the tables of spans need it.

use super::{Grammar, Item};

/// A grammar in which every product has two factors. Node n, below the number of variables, is variable n.
pub struct Binary {
    pub nodes: Vec<Node>,
}

pub enum Node {
    Epsilon,
    Terminal(char),
    /// Each rule's number, and the node of its right side.
    Choice(Vec<(usize, usize)>),
    Pair(usize, usize),
}

impl Binary {
    pub fn of(grammar: &Grammar) -> Self {
        let mut binary = Self {
            nodes: grammar
                .variables
                .iter()
                .map(|_| Node::Choice(Vec::new()))
                .collect(),
        };
        for (number, rule) in grammar.rules.iter().enumerate() {
            let right = binary.add(&rule.right);
            if let Node::Choice(rules) = &mut binary.nodes[rule.left] {
                rules.push((number, right));
            }
        }
        binary
    }

    /// The node of a right side or a sentential form.
    pub fn add(&mut self, items: &[Item]) -> usize {
        let mut push = |node| {
            self.nodes.push(node);
            self.nodes.len() - 1
        };
        let mut so_far = None;
        for item in items {
            let next = match *item {
                Item::Variable(variable) => variable,
                Item::Terminal(symbol) => push(Node::Terminal(symbol)),
            };
            so_far = Some(so_far.map_or(next, |left| push(Node::Pair(left, next))));
        }
        so_far.unwrap_or_else(|| push(Node::Epsilon))
    }
}
