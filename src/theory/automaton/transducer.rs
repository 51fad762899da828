//! Deterministic machines with output, and their equivalence by the product.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::dfa::StatePair;
use super::{Automaton, Move, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// What comparing is charged for trying one symbol in one pair of states.
const STEPS_PER_MOVE: usize = 30;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transducer {
    /// Deterministic; its accepting states mean nothing.
    pub moves: Automaton,
    pub outputs: Outputs,
}

/// An output is any word, also the empty one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outputs {
    /// Written on each move.
    Mealy(FxHashMap<(State, Symbol), Word>),
    /// Written on entering each state, the start included.
    Moore(Vec<Word>),
}

/// Where a move leads, and what is written on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OutputMove<'a> {
    pub to: State,
    pub output: &'a [Symbol],
}

pub struct Trace {
    pub states: Vec<State>,
    /// What is written at the start, and on each move made.
    pub outputs: Vec<Word>,
    /// A move was missing before the input ended.
    pub is_stuck: bool,
}

/// The move by which the comparison first came to a pair of states.
#[derive(Clone, Copy)]
struct Arrival {
    from: StatePair,
    symbol: Symbol,
}

/// The pair of start states has `None`.
type Arrivals = FxHashMap<StatePair, Option<Arrival>>;

impl Transducer {
    pub fn is_moore(&self) -> bool {
        matches!(self.outputs, Outputs::Moore(_))
    }

    pub fn start(&self) -> State {
        self.moves.starts()[0]
    }

    pub fn first_output(&self) -> &[Symbol] {
        match &self.outputs {
            Outputs::Mealy(_) => &[],
            Outputs::Moore(outputs) => &outputs[self.start()],
        }
    }

    pub fn step(&self, state: State, symbol: Symbol) -> Option<OutputMove<'_>> {
        let to = self.moves.targets(state, Some(symbol)).next()?;
        let output: &[Symbol] = match &self.outputs {
            Outputs::Mealy(outputs) => outputs.get(&(state, symbol)).map_or(&[], Word::as_ref),
            Outputs::Moore(outputs) => &outputs[to],
        };
        Some(OutputMove { to, output })
    }

    pub fn run(&self, input: &[Symbol]) -> Trace {
        let mut trace = Trace {
            states: vec![self.start()],
            outputs: vec![self.first_output().into()],
            is_stuck: false,
        };
        let mut state = self.start();
        for &symbol in input {
            let Some(step) = self.step(state, symbol) else {
                trace.is_stuck = true;
                break;
            };
            state = step.to;
            trace.states.push(step.to);
            trace.outputs.push(step.output.into());
        }
        trace
    }

    /// A shortest input on which the outputs differ, or on which only one machine is stuck.
    ///
    /// Outputs agree on all inputs just when they agree move by move, since every prefix is an
    /// input too. A Mealy machine cannot write before it reads, so against one a Moore machine's
    /// first output is left out.
    pub fn differing_input(
        &self,
        other: &Transducer,
        budget: &mut Budget,
    ) -> Limited<Option<Word>> {
        if self.is_moore() && other.is_moore() && self.first_output() != other.first_output() {
            return Ok(Some(Word::default()));
        }

        let alphabet = self.moves.alphabet().union(other.moves.alphabet());
        let start = StatePair {
            left: self.start(),
            right: other.start(),
        };
        let mut arrivals = Arrivals::from_iter([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(pair) = queue.pop_front() {
            for &symbol in alphabet.iter() {
                budget.spend(STEPS_PER_MOVE)?;
                let arrival = Arrival { from: pair, symbol };
                let next = match (self.step(pair.left, symbol), other.step(pair.right, symbol)) {
                    (None, None) => continue,
                    (Some(left), Some(right)) if left.output == right.output => StatePair {
                        left: left.to,
                        right: right.to,
                    },
                    _ => return Ok(Some(input_ending_in(arrival, &arrivals))),
                };
                if let Entry::Vacant(new) = arrivals.entry(next) {
                    new.insert(Some(arrival));
                    queue.push_back(next);
                }
            }
        }
        Ok(None)
    }

    /// The same behaviour with the outputs on the moves.
    pub fn to_mealy(&self) -> Self {
        let mut outputs = FxHashMap::default();
        for Move { from, label, .. } in self.moves.moves() {
            if let Some(symbol) = label
                && let Some(step) = self.step(from, symbol)
            {
                outputs.insert((from, symbol), Word::from(step.output));
            }
        }
        Self {
            moves: self.moves.clone(),
            outputs: Outputs::Mealy(outputs),
        }
    }

    /// One state for each state and output on entering it.
    pub fn to_moore(&self) -> Self {
        let alphabet = self.moves.alphabet();
        let mut moves = Automaton::new(alphabet.clone());
        let start = moves.add_state();
        moves.set_start(start);
        let first = OutputMove {
            to: self.start(),
            output: self.first_output(),
        };
        let mut entered_by = vec![first];
        let mut state_of = FxHashMap::from_iter([(first, start)]);

        let mut from = start;
        while let Some(&OutputMove { to: original, .. }) = entered_by.get(from) {
            for &symbol in alphabet.iter() {
                let Some(step) = self.step(original, symbol) else {
                    continue;
                };
                let to = match state_of.entry(step) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        entered_by.push(step);
                        *new.insert(moves.add_state())
                    }
                };
                moves.add_move(from, Some(symbol), to);
            }
            from += 1;
        }

        let outputs = entered_by.iter().map(|step| step.output.into()).collect();
        Self {
            moves,
            outputs: Outputs::Moore(outputs),
        }
    }
}

fn input_ending_in(last: Arrival, arrivals: &Arrivals) -> Word {
    let way_back = std::iter::successors(Some(last), |arrival| arrivals[&arrival.from]);
    let backwards: Word = way_back.map(|arrival| arrival.symbol).collect();
    backwards.reversed()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{LONGEST, short_words, transducers};

    /// All that `machine` writes, as it counts against `other`. `None` if it gets stuck.
    fn written(machine: &Transducer, other: &Transducer, input: &[Symbol]) -> Option<Word> {
        let trace = machine.run(input);
        if trace.is_stuck {
            return None;
        }
        let outputs = if machine.is_moore() == other.is_moore() {
            &trace.outputs[..]
        } else {
            &trace.outputs[1..]
        };
        Some(outputs.iter().flatten().copied().collect())
    }

    #[test]
    fn the_input_found_is_the_first_that_running_finds() {
        for_all((transducers(), transducers()), |(left, right)| {
            let differs =
                |input: &Word| written(&left, &right, input) != written(&right, &left, input);
            let first = short_words().into_iter().find(differs);
            let found = left.differing_input(&right, &mut Budget::full()).unwrap();
            assert_eq!(found.filter(|input| input.len() <= LONGEST), first);

            for converted in [left.to_mealy(), left.to_moore()] {
                let found = left.differing_input(&converted, &mut Budget::full());
                assert_eq!(found, Ok(None));
            }
        });
    }
}
