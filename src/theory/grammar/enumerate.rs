//! A grammar's words, length by length. A word is held as a number, in base the size of the alphabet.

use super::Grammar;
use super::binary::{Binary, Node};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limit, Limited};
use crate::theory::decide::first_words::Listing;

pub type Code = u128;

pub struct Lengths<'a> {
    binary: Binary,
    alphabet: &'a Alphabet,
    /// For each length and node, its first words in alphabetical order.
    words: Vec<Vec<Vec<Code>>>,
    kept: usize,
}

impl<'a> Lengths<'a> {
    /// The first `kept` words of a product need only the first `kept` of each factor.
    pub fn new(grammar: &Grammar, alphabet: &'a Alphabet, kept: usize) -> Self {
        Self {
            binary: Binary::of(grammar),
            alphabet,
            words: Vec::new(),
            kept,
        }
    }

    /// The start variable's words of the next length, beginning with 0.
    pub fn next(&mut self, budget: &mut Budget) -> Limited<&[Code]> {
        let (length, nodes, base) = (
            self.words.len(),
            &self.binary.nodes,
            self.alphabet.len() as Code,
        );
        base.checked_pow(length as u32)
            .ok_or(Limit::Word(length.saturating_sub(1)))?;
        let mut level: Vec<Vec<Code>> = Vec::new();
        for node in nodes {
            let mut words = Vec::new();
            match *node {
                Node::Epsilon if length == 0 => words.push(0),
                Node::Terminal(symbol) if length == 1 => {
                    words.extend(self.alphabet.position(symbol).map(|code| code as Code))
                }
                Node::Pair(left, right) => {
                    for cut in 1..length {
                        let (heads, tails, shift) = (
                            &self.words[cut][left],
                            &self.words[length - cut][right],
                            base.pow((length - cut) as u32),
                        );
                        budget.spend(
                            1 + heads
                                .len()
                                .saturating_mul(tails.len())
                                .min(self.kept)
                                .saturating_mul(4),
                        )?;
                        words.extend(
                            heads
                                .iter()
                                .flat_map(|head| tails.iter().map(move |tail| head * shift + tail))
                                .take(self.kept),
                        );
                    }
                }
                _ => {}
            }
            level.push(self.tidied(words));
        }
        // What is left comes through unit rules and empty factors, at this same length.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, node) in nodes.iter().enumerate().rev() {
                let is_nullable =
                    |node: usize| !self.words.first().unwrap_or(&level)[node].is_empty();
                let sources: Vec<usize> = match node {
                    Node::Choice(rules) => rules.iter().map(|&(_, right)| right).collect(),
                    &Node::Pair(left, right) => [(left, right), (right, left)]
                        .into_iter()
                        .filter(|&(_, other)| is_nullable(other))
                        .map(|(whole, _)| whole)
                        .collect(),
                    Node::Epsilon | Node::Terminal(_) => continue,
                };
                let merged: Vec<Code> = sources
                    .iter()
                    .chain([&index])
                    .flat_map(|&source| level[source].iter().copied())
                    .collect();
                budget.spend(4 + 2 * merged.len())?;
                let merged = self.tidied(merged);
                changed |= merged != level[index];
                level[index] = merged;
            }
        }
        self.words.push(level);
        Ok(&self.words[length][0])
    }

    fn tidied(&self, mut words: Vec<Code>) -> Vec<Code> {
        // The parts are sorted already, which this sort exploits.
        words.sort();
        words.dedup();
        words.truncate(self.kept);
        words
    }

    /// A longer word would have a part whose length lies in the later half of those done.
    fn is_exhausted(&self) -> bool {
        self.words.len() > 3
            && self.words[self.words.len() / 2..]
                .iter()
                .flatten()
                .all(Vec::is_empty)
    }
}

pub fn spell(mut code: Code, length: usize, alphabet: &Alphabet) -> Vec<char> {
    let mut word = vec!['\0'; length];
    for symbol in word.iter_mut().rev() {
        (*symbol, code) = (
            alphabet[(code % alphabet.len() as Code) as usize],
            code / alphabet.len() as Code,
        );
    }
    word
}

pub fn first_words(
    grammar: &Grammar,
    count: usize,
    longest: Option<usize>,
    budget: &mut Budget,
) -> Limited<Listing> {
    let useful = super::simplify::useful(grammar);
    let alphabet = useful.terminals();
    let (mut lengths, mut words) = (
        Lengths::new(&useful, &alphabet, count.saturating_add(1)),
        Vec::new(),
    );
    for length in 0..=longest.unwrap_or(usize::MAX) {
        words.extend(lengths.next(budget)?.iter().map(|&code| {
            spell(code, length, &alphabet)
                .into_iter()
                .collect::<String>()
        }));
        if words.len() > count || lengths.is_exhausted() {
            break;
        }
    }
    let complete = words.len() <= count;
    words.truncate(count);
    Ok(Listing { words, complete })
}

/// The words of each length up to `longest`.
pub fn all_up_to(
    grammar: &Grammar,
    alphabet: &Alphabet,
    longest: usize,
    budget: &mut Budget,
) -> Limited<Vec<Vec<Code>>> {
    let mut lengths = Lengths::new(&super::simplify::useful(grammar), alphabet, usize::MAX);
    (0..=longest)
        .map(|_| Ok(lengths.next(budget)?.to_vec()))
        .collect()
}

/// The first word that one list of lengths has and the other has not.
pub fn first_only_in(
    inside: &[Vec<Code>],
    outside: &[Vec<Code>],
    alphabet: &Alphabet,
) -> Option<String> {
    let only = |(length, (inside, outside)): (usize, (&Vec<Code>, &Vec<Code>))| {
        inside
            .iter()
            .find(|code| outside.binary_search(code).is_err())
            .map(|&code| spell(code, length, alphabet))
    };
    inside
        .iter()
        .zip(outside)
        .enumerate()
        .find_map(only)
        .map(String::from_iter)
}

/// The greatest length at which there are no more than `words` words, within reason.
pub fn affordable_length(alphabet: &Alphabet, words: u128) -> usize {
    (1..=40)
        .take_while(|&length| {
            (alphabet.len() as u128)
                .checked_pow(length)
                .is_some_and(|count| count <= words)
        })
        .count()
        .max(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn lists_what_derivations_reach_in_order(grammar in grammars()) {
            let (budget, wanted) = (&mut Budget::full(), derived(&grammar));
            assert_eq!(first_words(&grammar, usize::MAX, Some(LONGEST), budget).unwrap().words, wanted);
            let first = first_words(&grammar, 4, None, budget).unwrap();
            assert_eq!(first.words.iter().filter(|word| word.len() <= LONGEST).collect::<Vec<_>>(), wanted.iter().take(4).collect::<Vec<_>>());
            assert!(!first.complete || first_words(&grammar, 5, Some(30), budget).unwrap().words == first.words);
        }
    }
}
