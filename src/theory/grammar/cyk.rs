//! Membership with a derivation, by filling a table of spans (Cocke, Younger and Kasami). Cubic.
//!
//! The grammar is not put in normal form, so the derivation uses its own rules. Within a span the
//! nodes are revisited until none changes, and each entry rests on earlier ones, so none is circular.

use super::binary::{Binary, Node};
use super::{Grammar, Item};
use crate::theory::budget::{Budget, Limited};

const NO: u32 = u32::MAX;

/// The rules of a leftmost derivation of `word` from `form`, if there is one.
pub fn parse(
    grammar: &Grammar,
    form: &[Item],
    word: &[char],
    budget: &mut Budget,
) -> Limited<Option<Vec<usize>>> {
    let mut binary = Binary::of(grammar);
    let root = binary.add(form);
    let (nodes, places) = (&binary.nodes, word.len() + 1);
    budget.spend(nodes.len().saturating_mul(places).saturating_mul(places))?;
    // How a node derives a span: the split of a pair, or the place of a rule among its variable's.
    let mut how = vec![NO; nodes.len() * places * places];
    let slot = |node: usize, start: usize, end: usize| (node * places + start) * places + end;
    for (start, end) in (0..places)
        .flat_map(|length| (0..places - length).map(move |start| (start, start + length)))
    {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            budget.spend(nodes.len() * (1 + (end - start) / 4))?;
            // Right sides come after the variables, and are needed first.
            for node in
                (grammar.variables.len()..nodes.len()).chain((0..grammar.variables.len()).rev())
            {
                let derives = |node, start, end| how[slot(node, start, end)] != NO;
                let found = match &nodes[node] {
                    _ if derives(node, start, end) => None,
                    Node::Epsilon => (start == end).then_some(0),
                    Node::Terminal(symbol) => (word[start..end] == [*symbol]).then_some(0),
                    Node::Choice(rules) => rules
                        .iter()
                        .position(|&(_, right)| derives(right, start, end)),
                    Node::Pair(left, right) => (start..=end)
                        .find(|&split| derives(*left, start, split) && derives(*right, split, end)),
                };
                if let Some(found) = found {
                    (how[slot(node, start, end)], changed) = (found as u32, true);
                }
            }
        }
    }
    if how[slot(root, 0, word.len())] == NO {
        return Ok(None);
    }
    let (mut rules, mut todo) = (Vec::new(), vec![(root, 0, word.len())]);
    while let Some((node, start, end)) = todo.pop() {
        budget.spend(100)?;
        let choice = how[slot(node, start, end)] as usize;
        match &nodes[node] {
            Node::Choice(own) => {
                rules.push(own[choice].0);
                todo.push((own[choice].1, start, end));
            }
            Node::Pair(left, right) => todo.extend([(*right, choice, end), (*left, start, choice)]),
            Node::Epsilon | Node::Terminal(_) => {}
        }
    }
    Ok(Some(rules))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::grammar::Side;
    use crate::theory::grammar::parse_tree::Tree;

    properties! {
        fn parses_just_the_words_that_derivations_reach(grammar in grammars()) {
            let parsed = |word: &str| parse(&grammar, &[Item::Variable(0)], &word.chars().collect::<Vec<_>>(), &mut Budget::full()).unwrap();
            assert_eq!(words_where(|word| parsed(word).is_some()), derived(&grammar));
            for word in derived(&grammar) {
                let mut form = vec![Item::Variable(0)];
                for &rule in &parsed(&word).unwrap() {
                    let place = form.iter().position(|item| item.variable().is_some()).unwrap();
                    assert_eq!(form.splice(place..=place, grammar.rules[rule].right.clone()).next(), Some(Item::Variable(grammar.rules[rule].left)));
                }
                assert_eq!(form, word.chars().map(Item::Terminal).collect::<Vec<_>>());
                let tree = Tree::leftmost(&grammar, &[Item::Variable(0)], &parsed(&word).unwrap());
                assert_eq!(tree.forms(Side::Right).last(), Some(form));
            }
        }
    }
}
