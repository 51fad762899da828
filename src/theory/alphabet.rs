//! A finite set of one-character symbols, in code point order.

use std::ops::Deref;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet(Vec<char>);

impl Alphabet {
    pub fn position(&self, symbol: char) -> Option<usize> {
        self.0.binary_search(&symbol).ok()
    }

    pub fn holds(&self, symbol: char) -> bool {
        self.position(symbol).is_some()
    }

    pub fn insert(&mut self, symbol: char) {
        if let Err(place) = self.0.binary_search(&symbol) {
            self.0.insert(place, symbol);
        }
    }

    pub fn union(&self, other: &Alphabet) -> Alphabet {
        self.iter().chain(other.iter()).copied().collect()
    }
}

impl Deref for Alphabet {
    type Target = [char];

    fn deref(&self) -> &[char] {
        &self.0
    }
}

impl FromIterator<char> for Alphabet {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        let mut symbols: Vec<char> = symbols.into_iter().collect();
        symbols.sort_unstable();
        symbols.dedup();
        Self(symbols)
    }
}
