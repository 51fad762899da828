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
use crate::theory::symbol::Symbol;

/// A longer derivation is cut short.
const MOST_FORMS: usize = 80;

/// Branch n is node n. The leaves that stand for ε-rules are not nodes, so they come after.
pub fn tree(tree: &Tree, grammar: &Grammar, style: Style) -> Block {
    let mut branches = Vec::new();
    let mut epsilon_leaves = Vec::new();
    for node in &tree.nodes {
        let label = match node.item {
            Item::Variable(variable) => grammar.variables[variable].clone(),
            Item::Terminal(symbol) => visible(symbol),
        };
        let children = match node.children.clone() {
            None => Vec::new(),
            Some(children) if children.is_empty() => {
                let leaf = tree.nodes.len() + epsilon_leaves.len();
                epsilon_leaves.push(Branch {
                    label: style.epsilon().to_owned(),
                    children: Vec::new(),
                });
                vec![leaf]
            }
            Some(children) => children.collect(),
        };
        branches.push(Branch { label, children });
    }
    branches.append(&mut epsilon_leaves);
    Block::Tree(branches)
}

/// `S ⇒ aS ⇒ ab`
pub fn line(tree: &Tree, grammar: &Grammar, side: Side, style: Style) -> Text {
    let mut forms: Vec<String> = tree
        .forms(side)
        .take(MOST_FORMS + 1)
        .map(|form| print_items(&form, grammar, style))
        .collect();
    if let Some(one_too_many) = forms.get_mut(MOST_FORMS) {
        *one_too_many = "…".to_owned();
    }
    Text::formula(forms.join(" ⇒ "))
}

/// `None` if the grammar does not derive the word.
pub fn tree_of(grammar: &Grammar, word: &[Symbol], budget: &mut Budget) -> Parsed<Option<Tree>> {
    let start = [Item::Variable(0)];
    let rules = parse(grammar, &start, word, budget)?;
    Ok(rules.map(|rules| Tree::leftmost(grammar, &start, &rules)))
}

/// A leftmost derivation above its tree.
pub fn page(derived: &Tree, grammar: &Grammar, style: Style) -> Page {
    let mut page = Page::default();
    page.line(line(derived, grammar, Side::Left, style)).gap();
    page.push(tree(derived, grammar, style)).gap();
    page
}
