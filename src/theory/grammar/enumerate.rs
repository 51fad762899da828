//! A grammar's words, length by length.

use super::Grammar;
use super::binary::{Binary, Node};
use super::simplify::useful;
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limit, Limited};
use crate::theory::decide::first_words::Listing;
use crate::theory::word::Word;

const STEPS_PER_PRODUCT_WORD: usize = 4;
const STEPS_PER_MERGE: usize = 4;
const STEPS_PER_MERGED_WORD: usize = 2;
/// With fewer lengths done, the later half of them is too little to show that no word is longer.
const LEAST_LENGTHS_TO_END: usize = 4;
/// Over one symbol there is one word of each length, so the count of words would set no limit.
const LONGEST_AFFORDABLE: u32 = 40;

/// A word as a number, in base the size of the alphabet. Its length must be known to `spell` it.
/// Words of one length are in alphabetical order when their codes ascend.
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
        let length = self.words.len();
        let codes_overflow = self.base().checked_pow(length as u32).is_none();
        if codes_overflow {
            return Err(Limit::Word(length.saturating_sub(1)));
        }

        let mut level = Vec::new();
        for node in &self.binary.nodes {
            let words = self.words_from_shorter(node, length, budget)?;
            level.push(self.tidied(words));
        }
        self.spread_within(&mut level, budget)?;

        self.words.push(level);
        Ok(&self.words[length][0])
    }

    /// The words of a node that need no other word of the same length.
    fn words_from_shorter(
        &self,
        node: &Node,
        length: usize,
        budget: &mut Budget,
    ) -> Limited<Vec<Code>> {
        let mut words = Vec::new();
        match *node {
            Node::Epsilon if length == 0 => words.push(0),
            Node::Terminal(symbol) if length == 1 => {
                words.extend(self.alphabet.position(symbol).map(|code| code as Code));
            }
            Node::Pair(left, right) => {
                for cut in 1..length {
                    let heads = &self.words[cut][left];
                    let tails = &self.words[length - cut][right];
                    let count = heads.len().saturating_mul(tails.len()).min(self.kept);
                    budget.spend(1 + count.saturating_mul(STEPS_PER_PRODUCT_WORD))?;

                    let shift = self.base().pow((length - cut) as u32);
                    words.extend(products(heads, tails, shift).take(self.kept));
                }
            }
            _ => {}
        }
        Ok(words)
    }

    /// Adds the words that come through unit rules and empty factors, at this same length.
    fn spread_within(&self, level: &mut [Vec<Code>], budget: &mut Budget) -> Limited<()> {
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for (node, shape) in self.binary.nodes.iter().enumerate().rev() {
                let Some(sources) = self.sources(shape, level) else {
                    continue;
                };
                let mut merged = Vec::new();
                for &source in sources.iter().chain([&node]) {
                    merged.extend_from_slice(&level[source]);
                }
                budget.spend(STEPS_PER_MERGE + STEPS_PER_MERGED_WORD * merged.len())?;

                let merged = self.tidied(merged);
                has_changed |= merged != level[node];
                level[node] = merged;
            }
        }
        Ok(())
    }

    /// The nodes whose words are this node's too. `None` for a leaf.
    fn sources(&self, node: &Node, level: &[Vec<Code>]) -> Option<Vec<usize>> {
        match *node {
            Node::Choice(ref alternatives) => Some(
                alternatives
                    .iter()
                    .map(|alternative| alternative.right)
                    .collect(),
            ),
            Node::Pair(left, right) => {
                // At length 0, the level of the empty word is the one being filled.
                let empty_words = self.words.first().map_or(level, Vec::as_slice);
                let is_nullable = |factor: usize| !empty_words[factor].is_empty();
                let mut sources = Vec::new();
                if is_nullable(right) {
                    sources.push(left);
                }
                if is_nullable(left) {
                    sources.push(right);
                }
                Some(sources)
            }
            Node::Epsilon | Node::Terminal(_) => None,
        }
    }

    fn base(&self) -> Code {
        self.alphabet.len() as Code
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
        let done = self.words.len();
        let later_half = &self.words[done / 2..];
        done >= LEAST_LENGTHS_TO_END && later_half.iter().flatten().all(Vec::is_empty)
    }
}

/// Each head followed by each tail. Multiplying by `shift` makes room for a tail.
fn products(heads: &[Code], tails: &[Code], shift: Code) -> impl Iterator<Item = Code> {
    heads
        .iter()
        .flat_map(move |head| tails.iter().map(move |tail| head * shift + tail))
}

pub fn spell(mut code: Code, length: usize, alphabet: &Alphabet) -> Word {
    let base = alphabet.len() as Code;
    let mut backwards = Vec::with_capacity(length);
    for _ in 0..length {
        backwards.push(alphabet[(code % base) as usize]);
        code /= base;
    }
    Word::from(backwards).reversed()
}

pub fn first_words(
    grammar: &Grammar,
    count: usize,
    longest: Option<usize>,
    budget: &mut Budget,
) -> Limited<Listing> {
    let grammar = useful(grammar);
    let alphabet = grammar.terminals();
    // One word more than is wanted shows whether the listing is complete.
    let mut lengths = Lengths::new(&grammar, &alphabet, count.saturating_add(1));

    let mut words = Vec::new();
    for length in 0..=longest.unwrap_or(usize::MAX) {
        let codes = lengths.next(budget)?;
        words.extend(codes.iter().map(|&code| spell(code, length, &alphabet)));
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
    let mut lengths = Lengths::new(&useful(grammar), alphabet, usize::MAX);
    let mut by_length = Vec::new();
    for _ in 0..=longest {
        by_length.push(lengths.next(budget)?.to_vec());
    }
    Ok(by_length)
}

/// The first word that `inside` has and `outside` has not. Both are as `all_up_to` gives them.
pub fn first_only_in(
    inside: &[Vec<Code>],
    outside: &[Vec<Code>],
    alphabet: &Alphabet,
) -> Option<Word> {
    for (length, (own, others)) in inside.iter().zip(outside).enumerate() {
        let unshared = own.iter().find(|code| others.binary_search(code).is_err());
        if let Some(&code) = unshared {
            return Some(spell(code, length, alphabet));
        }
    }
    None
}

/// The greatest length at which there are no more than `words` words, within reason.
pub fn affordable_length(alphabet: &Alphabet, words: u128) -> usize {
    let base = alphabet.len() as u128;
    let is_affordable =
        |&length: &u32| base.checked_pow(length).is_some_and(|count| count <= words);
    let longest = (1..=LONGEST_AFFORDABLE).take_while(is_affordable).count();
    longest.max(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{LONGEST, derived, grammars};

    #[test]
    fn lists_what_derivations_reach_in_order() {
        for_all(grammars(), |grammar| {
            let budget = &mut Budget::full();
            let wanted = derived(&grammar);
            let all = first_words(&grammar, usize::MAX, Some(LONGEST), budget).unwrap();
            assert_eq!(all.words, wanted);

            let first = first_words(&grammar, 4, None, budget).unwrap();
            let mut short = first.words.clone();
            short.retain(|word| word.len() <= LONGEST);
            assert_eq!(short, wanted[..wanted.len().min(4)]);

            if first.complete {
                let more = first_words(&grammar, 5, Some(30), budget).unwrap();
                assert_eq!(more.words, first.words);
            }
        });
    }
}
