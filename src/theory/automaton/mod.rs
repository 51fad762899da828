//! A finite automaton as a student writes it: named states, any moves, ε-moves included.
//!
//! This file builds one and reads its parts. `run` follows words through it, and `reshape` makes
//! other automata from it. The public modules hold the forms that are better for computing.

pub mod bit_subsets;
pub mod dfa;
pub mod lazy_subsets;
mod reshape;
mod run;
pub mod transducer;

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::alphabet::Alphabet;
use super::symbol::Symbol;

pub type State = usize;
/// A symbol, or `None` for an ε-move.
pub type Label = Option<Symbol>;
/// Sorted, without repeats.
pub type StateSet = Vec<State>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Automaton {
    alphabet: Alphabet,
    starts: StateSet,
    rows: Vec<Row>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Row {
    /// Empty for a state that is only numbered.
    name: String,
    accepting: bool,
    /// Sorted, so ε-moves come first.
    moves: Vec<Arrow>,
}

/// A move as the state that it leaves holds it. Ordered by label, then by target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arrow {
    pub label: Label,
    pub to: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub from: State,
    pub label: Label,
    pub to: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MissingMove {
    pub state: State,
    pub symbol: Symbol,
}

/// Why an automaton is not a DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Nondeterminism {
    SeveralStarts,
    EpsilonMove(State),
    Choice { state: State, symbol: Symbol },
}

impl Automaton {
    pub fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            ..Self::default()
        }
    }

    pub fn reserve(&mut self, states: usize) {
        self.rows.reserve(states);
    }

    pub fn add_state(&mut self) -> State {
        self.add_named(String::new())
    }

    pub fn add_named(&mut self, name: impl Into<String>) -> State {
        self.rows.push(Row {
            name: name.into(),
            ..Row::default()
        });
        self.rows.len() - 1
    }

    /// Adds a state called `wanted`, with primes if that name is taken.
    pub fn add_fresh(&mut self, wanted: &str) -> State {
        let mut name = wanted.to_owned();
        while self.state_named(&name).is_some() {
            name.push('\'');
        }
        self.add_named(name)
    }

    pub fn add_start(&mut self, state: State) {
        if let Err(place) = self.starts.binary_search(&state) {
            self.starts.insert(place, state);
        }
    }

    pub fn set_start(&mut self, state: State) {
        self.starts = vec![state];
    }

    pub fn make_accepting(&mut self, state: State) {
        self.rows[state].accepting = true;
    }

    pub fn make_rejecting(&mut self, state: State) {
        self.rows[state].accepting = false;
    }

    pub fn flip_acceptance(&mut self, state: State) {
        self.rows[state].accepting = !self.is_accepting(state);
    }

    pub fn add_move(&mut self, from: State, label: Label, to: State) {
        if let Some(symbol) = label {
            self.alphabet.insert(symbol);
        }
        let moves = &mut self.rows[from].moves;
        let arrow = Arrow { label, to };
        if let Err(place) = moves.binary_search(&arrow) {
            moves.insert(place, arrow);
        }
    }

    /// Adds a state with one target for each symbol, in the alphabet's order.
    fn add_complete(&mut self, name: String, targets: impl Iterator<Item = State>) {
        let labels = self.alphabet.iter().copied().map(Some);
        let moves = labels.zip(targets).map(|(label, to)| Arrow { label, to });
        self.rows.push(Row {
            name,
            accepting: false,
            moves: moves.collect(),
        });
    }

    /// Makes this the only move of the state on the symbol.
    pub fn redirect(&mut self, from: State, symbol: Symbol, to: State) {
        self.rows[from]
            .moves
            .retain(|arrow| arrow.label != Some(symbol));
        self.add_move(from, Some(symbol), to);
    }

    /// Spells `word` from one state to another, through states that `fresh` adds.
    /// The empty word gives an ε-move.
    pub fn add_path(
        &mut self,
        from: State,
        word: &[Symbol],
        to: State,
        mut fresh: impl FnMut(&mut Self) -> State,
    ) {
        let Some((&last, before_last)) = word.split_last() else {
            self.add_move(from, None, to);
            return;
        };
        let mut at = from;
        for &symbol in before_last {
            let next = fresh(self);
            self.add_move(at, Some(symbol), next);
            at = next;
        }
        self.add_move(at, Some(last), to);
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    pub fn states(&self) -> std::ops::Range<State> {
        0..self.rows.len()
    }

    pub fn starts(&self) -> &[State] {
        &self.starts
    }

    pub fn is_start(&self, state: State) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    pub fn is_accepting(&self, state: State) -> bool {
        self.rows[state].accepting
    }

    pub fn accepting_states(&self) -> StateSet {
        self.states()
            .filter(|&state| self.is_accepting(state))
            .collect()
    }

    pub fn any_accepting(&self, states: &[State]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    pub fn name(&self, state: State) -> Cow<'_, str> {
        match self.given_name(state) {
            Some(name) => Cow::Borrowed(name),
            None => Cow::Owned(format!("q{state}")),
        }
    }

    /// `None` for a state that is only numbered.
    pub fn given_name(&self, state: State) -> Option<&str> {
        let name = self.rows[state].name.as_str();
        (!name.is_empty()).then_some(name)
    }

    /// The name that a set of states has in the subset construction.
    pub fn set_name(&self, states: &[State]) -> String {
        let names: Vec<_> = states.iter().map(|&state| self.name(state)).collect();
        format!("{{{}}}", names.join(","))
    }

    pub fn state_named(&self, name: &str) -> Option<State> {
        self.states().find(|&state| self.name(state) == name)
    }

    pub fn moves_from(&self, state: State) -> &[Arrow] {
        &self.rows[state].moves
    }

    pub fn moves(&self) -> impl Iterator<Item = Move> + '_ {
        self.states().flat_map(|from| {
            self.moves_from(from)
                .iter()
                .map(move |&Arrow { label, to }| Move { from, label, to })
        })
    }

    /// The labels between each pair of states that has any, ε last.
    pub fn edges(&self) -> BTreeMap<(State, State), Vec<Label>> {
        let mut edges = BTreeMap::<_, Vec<Label>>::new();
        for Move { from, label, to } in self.moves() {
            edges.entry((from, to)).or_default().push(label);
        }
        for labels in edges.values_mut() {
            labels.sort_by_key(Option::is_none);
        }
        edges
    }

    #[inline]
    pub fn targets(&self, state: State, label: Label) -> impl Iterator<Item = State> + '_ {
        let moves = self.moves_from(state);
        let first = moves.partition_point(|arrow| arrow.label < label);
        moves[first..]
            .iter()
            .take_while(move |arrow| arrow.label == label)
            .map(|arrow| arrow.to)
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.state_with_epsilon_move().is_some()
    }

    pub fn state_with_epsilon_move(&self) -> Option<State> {
        self.states().find(|&state| self.has_move(state, None))
    }

    pub fn nondeterminism(&self) -> Option<Nondeterminism> {
        if self.starts.len() > 1 {
            return Some(Nondeterminism::SeveralStarts);
        }
        self.states()
            .find_map(|state| self.nondeterminism_at(state))
    }

    fn nondeterminism_at(&self, state: State) -> Option<Nondeterminism> {
        // Moves are sorted: an ε-move is the first, and moves with one label are neighbours.
        let moves = self.moves_from(state);
        if moves.first()?.label.is_none() {
            return Some(Nondeterminism::EpsilonMove(state));
        }
        let twice = moves
            .windows(2)
            .find(|pair| pair[0].label == pair[1].label)?;
        let symbol = twice[0].label?;
        Some(Nondeterminism::Choice { state, symbol })
    }

    pub fn is_deterministic(&self) -> bool {
        self.nondeterminism().is_none()
    }

    pub fn missing_move(&self) -> Option<MissingMove> {
        for state in self.states() {
            for &symbol in self.alphabet.iter() {
                if !self.has_move(state, Some(symbol)) {
                    return Some(MissingMove { state, symbol });
                }
            }
        }
        None
    }

    fn has_move(&self, state: State, label: Label) -> bool {
        self.targets(state, label).next().is_some()
    }
}
