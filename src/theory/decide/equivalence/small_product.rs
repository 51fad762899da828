//! The plain product of two small NFAs' subsets, breadth first, with each subset in one number.
//!
//! One pass finds the words of both directions. It gives up as soon as the product grows large.

use super::difference::Difference;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::bit_subsets::Bits;
use crate::theory::budget::{Budget, Limited};
use crate::theory::word::Word;

/// Known pairs are found by a scan, which is quick only while there are few.
const MOST_PAIRS: usize = 100;
/// Room set aside at the start, so that a small product never has to grow its list.
const EXPECTED_PAIRS: usize = 24;

// What a move is charged: a fixed part, and a part for the scan.
const STEPS_PER_MOVE: usize = 10;
const PAIRS_SCANNED_PER_STEP: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Sets {
    left: u64,
    right: u64,
}

struct Pair {
    sets: Sets,
    /// The pair that it was reached from, and the symbol's column. Unused in the first pair.
    parent: usize,
    column: usize,
}

/// `None` if the automata are not small, or their product does not stay so.
pub fn compare(
    left: &Automaton,
    right: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<Difference>> {
    let Some(left) = Bits::of(left, alphabet) else {
        return Ok(None);
    };
    let Some(right) = Bits::of(right, alphabet) else {
        return Ok(None);
    };
    budget.spend(left.cost() + right.cost())?;

    let mut pairs = Vec::with_capacity(EXPECTED_PAIRS);
    let start = Sets {
        left: left.start,
        right: right.start,
    };
    pairs.push(Pair {
        sets: start,
        parent: 0,
        column: 0,
    });
    let mut only_left = None;
    let mut only_right = None;
    let mut current = 0;
    while current < pairs.len() && (only_left.is_none() || only_right.is_none()) {
        if pairs.len() > MOST_PAIRS {
            return Ok(None);
        }
        budget.spend(alphabet.len() * (STEPS_PER_MOVE + pairs.len() / PAIRS_SCANNED_PER_STEP))?;

        let sets = pairs[current].sets;
        match (left.accepts(sets.left), right.accepts(sets.right)) {
            (true, false) if only_left.is_none() => only_left = Some(current),
            (false, true) if only_right.is_none() => only_right = Some(current),
            _ => {}
        }
        for column in 0..alphabet.len() {
            let next = Sets {
                left: left.step(sets.left, column),
                right: right.step(sets.right, column),
            };
            if pairs.iter().all(|known| known.sets != next) {
                pairs.push(Pair {
                    sets: next,
                    parent: current,
                    column,
                });
            }
        }
        current += 1;
    }

    Ok(Some(Difference {
        only_left: only_left.map(|pair| word_to(pair, &pairs, alphabet)),
        only_right: only_right.map(|pair| word_to(pair, &pairs, alphabet)),
        one_side_unknown: false,
    }))
}

fn word_to(mut at: usize, pairs: &[Pair], alphabet: &Alphabet) -> Word {
    let mut backwards = Word::default();
    while at > 0 {
        backwards.push(alphabet[pairs[at].column]);
        at = pairs[at].parent;
    }
    backwards.reversed()
}
