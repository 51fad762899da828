//! Subsets of a small NFA as the bits of one number. Nearly every answer is this small.

use super::Automaton;
use crate::theory::alphabet::Alphabet;

pub struct Bits {
    pub start: u64,
    accepting: u64,
    /// For each symbol and state, the ε-closed targets. As with `Members::Essential`, states that do nothing are left out.
    moves: Vec<u64>,
    count: usize,
}

fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

impl Bits {
    /// `alphabet` holds the automaton's own.
    pub fn of(nfa: &Automaton, alphabet: &Alphabet) -> Option<Self> {
        let count = Some(nfa.state_count()).filter(|&count| count <= 64 && alphabet.len() <= 64)?;
        let (mut closures, mut accepting, mut reading, mut silent) = ([0u64; 64], 0, 0, 0);
        for state in nfa.states() {
            closures[state] = 1 << state;
            accepting |= u64::from(nfa.is_accepting(state)) << state;
            for &(label, to) in nfa.moves_from(state) {
                match label {
                    None => {
                        (closures[state], silent) = (closures[state] | 1 << to, silent | 1 << state)
                    }
                    Some(_) => reading |= 1 << state,
                }
            }
        }
        // Warshall's algorithm, over the states that have an ε-move.
        for (through, state) in
            members(silent).flat_map(|through| members(silent).map(move |state| (through, state)))
        {
            if closures[state] >> through & 1 == 1 {
                closures[state] |= closures[through];
            }
        }
        let (closed, mut moves) = (
            |state: usize| closures[state] & (accepting | reading),
            vec![0; count * alphabet.len()],
        );
        for (from, label, to) in nfa.moves() {
            if let Some(column) = label.and_then(|symbol| alphabet.position(symbol)) {
                moves[column * count + from] |= closed(to);
            }
        }
        Some(Self {
            start: nfa
                .starts()
                .iter()
                .fold(0, |set, &state| set | closed(state)),
            accepting,
            moves,
            count,
        })
    }

    pub fn step(&self, set: u64, column: usize) -> u64 {
        members(set).fold(0, |reached, state| {
            reached | self.moves[column * self.count + state]
        })
    }

    pub fn accepts(&self, set: u64) -> bool {
        set & self.accepting != 0
    }

    /// The steps that making it took.
    pub fn cost(&self) -> usize {
        20 + 4 * self.count + self.moves.len()
    }
}
