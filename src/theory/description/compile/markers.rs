//! The extra symbols by which an automaton counts a pattern's variables.

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::symbol::Symbol;

/// Markers come from a private-use plane, so that they differ from the alphabet's own symbols.
const FIRST_MARKER: u32 = 0x10_0000;
/// Keeps every marker inside that plane.
const MARKER_COUNT: u32 = 0x1000;

pub fn marker(name: char) -> Symbol {
    let code = FIRST_MARKER + u32::from(name) % MARKER_COUNT;
    Symbol::of(char::from_u32(code).unwrap_or(char::MAX))
}

#[derive(Clone)]
pub struct MarkedAlphabet<'a> {
    /// The symbols of the language.
    pub symbols: &'a Alphabet,
    /// The symbols and the markers of the enclosing pattern.
    pub all: Alphabet,
}

impl<'a> MarkedAlphabet<'a> {
    pub fn without_markers(symbols: &'a Alphabet) -> Self {
        Self {
            symbols,
            all: symbols.clone(),
        }
    }

    pub fn with_markers(symbols: &'a Alphabet, markers: &[Symbol]) -> Self {
        let markers = markers.iter().copied().collect();
        Self {
            symbols,
            all: symbols.union(&markers),
        }
    }

    pub fn is_marker(&self, symbol: Symbol) -> bool {
        !self.symbols.holds(symbol)
    }

    /// The same automaton, but staying where it is on every marker.
    pub fn ignoring_markers(&self, mut automaton: Automaton) -> Automaton {
        for &marker in self.all.iter().filter(|&&symbol| self.is_marker(symbol)) {
            for state in automaton.states() {
                automaton.add_move(state, Some(marker), state);
            }
        }
        automaton.over(&self.all)
    }
}
