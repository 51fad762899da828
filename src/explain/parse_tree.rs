//! Derivations and their trees as blocks of a page.

use crate::diagnostic::Parsed;
use crate::diagram::tree::Branch;
use crate::document::{Block, Page, Text};
use crate::notation::grammar::print_items;
use crate::notation::style::Style;
use crate::notation::symbols::visible;
use crate::theory::budget::Budget;
use crate::theory::grammar::cyk::parse;
use crate::theory::grammar::parse_tree::Tree;
use crate::theory::grammar::{Grammar, Item, Side};

/// A longer derivation is cut short.
const MOST_FORMS: usize = 80;

pub fn tree(tree: &Tree, grammar: &Grammar, style: Style) -> Block {
    let (mut branches, mut empties) = (Vec::new(), 0);
    for node in &tree.nodes {
        let label = match node.item {
            Item::Variable(variable) => grammar.variables[variable].clone(),
            Item::Terminal(symbol) => visible(symbol),
        };
        let mut children: Vec<usize> = node.children.clone().unwrap_or_default().collect();
        if node
            .children
            .as_ref()
            .is_some_and(|children| children.is_empty())
        {
            children.push(tree.nodes.len() + empties);
            empties += 1;
        }
        branches.push(Branch { label, children });
    }
    branches.extend((0..empties).map(|_| Branch {
        label: style.epsilon().to_owned(),
        children: Vec::new(),
    }));
    Block::Tree(branches)
}

/// `S ⇒ aS ⇒ ab`
pub fn line(tree: &Tree, grammar: &Grammar, side: Side, style: Style) -> Text {
    let mut forms: Vec<String> = tree
        .forms(side)
        .take(MOST_FORMS + 1)
        .map(|form| print_items(&form, grammar, style))
        .collect();
    forms
        .iter_mut()
        .skip(MOST_FORMS)
        .for_each(|form| *form = "…".to_owned());
    Text::formula(forms.join(" ⇒ "))
}

pub fn tree_of(grammar: &Grammar, word: &str, budget: &mut Budget) -> Parsed<Option<Tree>> {
    let start = [Item::Variable(0)];
    Ok(
        parse(grammar, &start, &word.chars().collect::<Vec<_>>(), budget)?
            .map(|rules| Tree::leftmost(grammar, &start, &rules)),
    )
}

/// A leftmost derivation above its tree.
pub fn page(derived: &Tree, grammar: &Grammar, style: Style) -> Page {
    Page::default()
        .line(line(derived, grammar, Side::Left, style))
        .gap()
        .push(tree(derived, grammar, style))
        .gap()
        .clone()
}
