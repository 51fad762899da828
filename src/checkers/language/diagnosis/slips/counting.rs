//! Slips in languages that only count one symbol, or the length.

use super::slip::Slip;
use crate::checkers::language::diagnosis::case::Dfas;
use crate::document::code;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::State;
use crate::theory::automaton::dfa::Dfa;

/// Only so many symbols are tried as the one that is counted.
const MOST_SYMBOLS: usize = 12;

pub fn find(dfas: &Dfas) -> Option<Slip> {
    // Far enough for both DFAs to have gone round their cycles.
    let highest = 2 * (dfas.own.state_count() + dfas.target.state_count());
    let own = Counter::of(&dfas.own, highest)?;
    let wanted = Counter::of(&dfas.target, highest)?;
    let alphabet = dfas.own.alphabet();
    let what = own.counted.name(alphabet);

    if own.counted != wanted.counted {
        if own.accepts != wanted.accepts {
            return None;
        }
        let other = wanted.counted.name(alphabet);
        let message = format!("Your answer counts {what}, where the task counts {other}.");
        return Some(Slip::overall(message));
    }

    let yours = own.bound()?;
    let asked = wanted.bound()?;
    let fault = if yours.count == asked.count {
        format!("and the task means {}", asked.quoted())
    } else if yours.relation == asked.relation && yours.count.abs_diff(asked.count) == 1 {
        "which is off by one".to_owned()
    } else {
        return None;
    };
    let message = format!(
        "Counting {what}, your answer says {}, {fault}.",
        yours.quoted()
    );
    Some(Slip::overall(message))
}

#[derive(Clone, Copy, PartialEq)]
enum Counted {
    OneSymbol { column: usize },
    AllSymbols,
}

impl Counted {
    fn name(self, alphabet: &Alphabet) -> String {
        match self {
            Self::OneSymbol { column } => format!("{}’s", code(alphabet[column].to_string())),
            Self::AllSymbols => "all symbols".to_owned(),
        }
    }

    fn includes(self, column: usize) -> bool {
        self == Self::AllSymbols || self == Self::OneSymbol { column }
    }

    /// Where the DFA goes when the count rises by one.
    fn step(self, dfa: &Dfa, state: State) -> State {
        match self {
            Self::OneSymbol { column } => dfa.next(state, column),
            Self::AllSymbols => dfa.next(state, 0),
        }
    }

    /// Whether the counted symbols all move alike, and the others stay put.
    fn explains(self, dfa: &Dfa) -> bool {
        let is_expected = |state, column| {
            let expected = if self.includes(column) {
                self.step(dfa, state)
            } else {
                state
            };
            dfa.next(state, column) == expected
        };
        dfa.states()
            .all(|state| dfa.columns().all(|column| is_expected(state, column)))
    }
}

/// A minimal DFA that does nothing but count.
struct Counter {
    counted: Counted,
    /// For each count from zero.
    accepts: Vec<bool>,
}

impl Counter {
    fn of(dfa: &Dfa, highest: usize) -> Option<Self> {
        if dfa.state_count() <= 1 {
            return None;
        }
        let counted = dfa
            .columns()
            .take(MOST_SYMBOLS)
            .map(|column| Counted::OneSymbol { column })
            .chain([Counted::AllSymbols])
            .find(|counted| counted.explains(dfa))?;

        let mut accepts = Vec::new();
        let mut state = 0;
        for _ in 0..=highest {
            accepts.push(dfa.is_accepting(state));
            state = counted.step(dfa, state);
        }
        Some(Self { counted, accepts })
    }

    fn bound(&self) -> Option<Bound> {
        let least = self.accepts.iter().position(|&accepts| accepts)?;
        let most = self.accepts.iter().rposition(|&accepts| accepts)?;
        let has_gap = self.accepts[least..=most].contains(&false);
        let bound = |relation, count| Some(Bound { relation, count });
        if has_gap {
            None
        } else if most + 1 == self.accepts.len() {
            bound("at least", least)
        } else if most == least {
            bound("exactly", most)
        } else if least == 0 {
            bound("at most", most)
        } else {
            None
        }
    }
}

struct Bound {
    relation: &'static str,
    count: usize,
}

impl Bound {
    fn quoted(&self) -> String {
        format!("\"{} {}\"", self.relation, self.count)
    }
}
