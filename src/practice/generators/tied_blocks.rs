//! Exercises on languages such as `a^(2n+1) b^n`, which are context-free and not regular.

use super::entry::Entry;
use crate::practice::workshop::Workshop;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// Every split is checked for each p up to this.
const MAX_P: i64 = 8;

/// Two blocks whose lengths are tied by n, perhaps with a fixed word between them.
struct TiedBlocks {
    first: Block,
    middle: Word,
    second: Block,
}

/// The symbol, `rate` × n + `extra` times.
struct Block {
    symbol: Symbol,
    rate: usize,
    extra: usize,
}

impl Block {
    fn pattern(&self, variable: char) -> String {
        let symbol = self.symbol;
        match (self.rate, self.extra) {
            (1, 0) => format!("{symbol}^{variable}"),
            (1, extra) => format!("{symbol}^({variable}+{extra})"),
            (rate, 0) => format!("{symbol}^({rate}{variable})"),
            (rate, extra) => format!("{symbol}^({rate}{variable}+{extra})"),
        }
    }

    fn for_zero(&self) -> Word {
        Word::power(&[self.symbol], self.extra)
    }

    /// What each further n adds.
    fn growth(&self) -> Word {
        Word::power(&[self.symbol], self.rate)
    }
}

impl TiedBlocks {
    fn throw(shop: &mut Workshop) -> Self {
        let place = shop.dice.below(2);
        let fastest = shop.by_level([2, 3, 3]);
        let first_rate = 1 + shop.dice.below(fastest);
        let second_rate = 1 + shop.dice.below(fastest);
        let extra = shop.dice.below(shop.level + 1);

        let first = Block {
            symbol: shop.alphabet[place],
            rate: first_rate,
            extra,
        };
        let second = Block {
            symbol: shop.alphabet[1 - place],
            rate: second_rate,
            extra: 0,
        };
        let middle = match shop.level {
            3 => Word::from(vec![second.symbol, first.symbol]),
            _ => Word::default(),
        };
        Self {
            first,
            middle,
            second,
        }
    }

    fn pattern(&self, variable: char) -> String {
        let first = self.first.pattern(variable);
        let second = self.second.pattern(variable);
        if self.middle.is_empty() {
            format!("{first} {second}")
        } else {
            format!("{first} {} {second}", self.middle)
        }
    }

    fn grammar(&self) -> String {
        let growing = format!("{} S {}", self.first.growth(), self.second.growth());
        let core = Word::concat(&[
            &self.first.for_zero(),
            &self.middle,
            &self.second.for_zero(),
        ]);
        if core.is_empty() {
            format!("S -> {growing} | ε\n")
        } else {
            format!("S -> {growing} | {core}\n")
        }
    }
}

pub fn pumping(shop: &mut Workshop) -> Option<Entry> {
    let blocks = TiedBlocks::throw(shop);
    let pattern = blocks.pattern('n');
    let entry = Entry::of_kind("pumping")
        .prompt(format!(
            "Show that the language of the words `{pattern}`, for n ≥ 0, is not regular."
        ))
        .hint("Choose a word whose first p symbols all lie in one block.")
        .explanation(
            "With n = p, y lies inside the first block. \
             Doubling y lengthens that block alone, so the two no longer fit one n.",
        )
        .with("where", pattern)
        .with("solution", format!("word: {}\ni: 2\n", blocks.pattern('p')))
        .with("max_p", MAX_P);
    Some(entry)
}

pub fn grammar(shop: &mut Workshop) -> Option<Entry> {
    let blocks = TiedBlocks::throw(shop);
    let pattern = blocks.pattern('n');
    let entry = Entry::of_kind("cfg")
        .prompt(format!(
            "Write a grammar for the words `{pattern}`, for n ≥ 0."
        ))
        .hint("What is the word for n = 0, and what does each further n add at each end?")
        .explanation(
            "One rule adds, at both ends, what each step of n adds. \
             The other gives the word for n = 0.",
        )
        .with("where", pattern)
        .with("solution", blocks.grammar());
    Some(entry)
}
