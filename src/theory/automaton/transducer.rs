//! Deterministic machines with output, and their equivalence by the product.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Automaton, State};
use crate::theory::budget::{Budget, Limited};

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
    Mealy(FxHashMap<(State, char), String>),
    /// Written on entering each state, the start included.
    Moore(Vec<String>),
}

pub struct Trace {
    pub states: Vec<State>,
    /// What is written at the start, and on each move made.
    pub outputs: Vec<String>,
    /// A move was missing before the input ended.
    pub is_stuck: bool,
}

impl Transducer {
    pub fn is_moore(&self) -> bool {
        matches!(self.outputs, Outputs::Moore(_))
    }

    pub fn start(&self) -> State {
        self.moves.starts()[0]
    }

    pub fn first_output(&self) -> &str {
        if let Outputs::Moore(outputs) = &self.outputs {
            &outputs[self.start()]
        } else {
            ""
        }
    }

    pub fn step(&self, state: State, symbol: char) -> Option<(State, &str)> {
        let next = self.moves.targets(state, Some(symbol)).next()?;
        Some(match &self.outputs {
            Outputs::Mealy(outputs) => (
                next,
                outputs.get(&(state, symbol)).map_or("", String::as_str),
            ),
            Outputs::Moore(outputs) => (next, &outputs[next]),
        })
    }

    pub fn run(&self, input: &str) -> Trace {
        let mut trace = Trace {
            states: vec![self.start()],
            outputs: vec![self.first_output().to_owned()],
            is_stuck: false,
        };
        for symbol in input.chars() {
            let Some((next, output)) = self.step(trace.states[trace.states.len() - 1], symbol)
            else {
                return Trace {
                    is_stuck: true,
                    ..trace
                };
            };
            trace.states.push(next);
            trace.outputs.push(output.to_owned());
        }
        trace
    }

    /// A shortest input on which the outputs differ, or on which only one machine is stuck.
    ///
    /// Outputs agree on all inputs just when they agree move by move, since every prefix is an input
    /// too. A Mealy machine cannot write before it reads, so against one a Moore machine's first
    /// output is left out.
    pub fn differing_input(
        &self,
        other: &Transducer,
        budget: &mut Budget,
    ) -> Limited<Option<String>> {
        if self.is_moore() && other.is_moore() && self.first_output() != other.first_output() {
            return Ok(Some(String::new()));
        }
        let (alphabet, first) = (
            self.moves.alphabet().union(other.moves.alphabet()),
            (self.start(), other.start()),
        );
        let (mut parents, mut queue) = (
            FxHashMap::from_iter([(first, None)]),
            VecDeque::from([first]),
        );
        while let Some(pair) = queue.pop_front() {
            for &symbol in alphabet.iter() {
                budget.spend(30)?;
                match (self.step(pair.0, symbol), other.step(pair.1, symbol)) {
                    (None, None) => {}
                    (Some((left, output)), Some((right, same))) if output == same => {
                        parents.entry((left, right)).or_insert_with(|| {
                            queue.push_back((left, right));
                            Some((pair, symbol))
                        });
                    }
                    _ => {
                        let backwards: Vec<char> =
                            std::iter::successors(Some((pair, symbol)), |(before, _)| {
                                parents[before]
                            })
                            .map(|(_, symbol)| symbol)
                            .collect();
                        return Ok(Some(backwards.into_iter().rev().collect()));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The same behaviour with the outputs on the moves.
    pub fn to_mealy(&self) -> Self {
        let outputs = self.moves.moves().filter_map(|(from, label, _)| {
            Some(((from, label?), self.step(from, label?)?.1.to_owned()))
        });
        Self {
            moves: self.moves.clone(),
            outputs: Outputs::Mealy(outputs.collect()),
        }
    }

    /// One state for each state and output on entering it.
    pub fn to_moore(&self) -> Self {
        let (mut moves, mut states) = (
            Automaton::new(self.moves.alphabet().clone()),
            vec![(self.start(), self.first_output())],
        );
        let mut number_of = FxHashMap::from_iter([(states[0], moves.add_state())]);
        moves.set_start(0);
        for from in 0.. {
            let Some(&(state, _)) = states.get(from) else {
                break;
            };
            for (symbol, next) in self
                .moves
                .alphabet()
                .iter()
                .filter_map(|&symbol| Some((symbol, self.step(state, symbol)?)))
            {
                let to = *number_of.entry(next).or_insert_with(|| {
                    states.push(next);
                    moves.add_state()
                });
                moves.add_move(from, Some(symbol), to);
            }
        }
        Self {
            moves,
            outputs: Outputs::Moore(
                states
                    .into_iter()
                    .map(|(_, output)| output.to_owned())
                    .collect(),
            ),
        }
    }
}

#[cfg(test)]
pub mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::tests::support::samples::*;

    pub fn machines() -> impl Strategy<Value = Transducer> {
        (
            partial_dfas(),
            prop::collection::vec(prop::sample::select(vec!["", "", "0", "0", "0", "10"]), 16),
            any::<bool>(),
        )
            .prop_map(|(mut moves, outputs, is_moore)| {
                moves
                    .states()
                    .for_each(|state| moves.set_accepting(state, false));
                let on_moves = moves
                    .moves()
                    .map(|(from, label, _)| {
                        (
                            (from, label.unwrap()),
                            outputs[2 * from + usize::from(label == Some('b'))].to_owned(),
                        )
                    })
                    .collect();
                let in_states = moves
                    .states()
                    .map(|state| outputs[state].to_owned())
                    .collect();
                Transducer {
                    moves,
                    outputs: if is_moore {
                        Outputs::Moore(in_states)
                    } else {
                        Outputs::Mealy(on_moves)
                    },
                }
            })
    }

    properties! {
        fn the_input_found_is_the_first_that_running_finds(left in machines(), right in machines()) {
            let skipped = usize::from(left.is_moore() != right.is_moore());
            let written = |machine: &Transducer, input: &str| Some(machine.run(input)).filter(|trace| !trace.is_stuck).map(|trace| trace.outputs[skipped..].concat());
            let first = short_words().into_iter().find(|input| written(&left, input) != written(&right, input));
            assert_eq!(left.differing_input(&right, &mut Budget::full()).unwrap().filter(|input| input.len() <= LONGEST), first);
            for converted in [left.to_mealy(), left.to_moore()] {
                assert_eq!(left.differing_input(&converted, &mut Budget::full()), Ok(None));
            }
        }
    }
}
