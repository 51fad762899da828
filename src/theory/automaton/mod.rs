//! A finite automaton as a student writes it: named states, any moves, ε-moves included.

pub mod bit_subsets;
pub mod dfa;
pub mod lazy_subsets;
pub mod transducer;

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::alphabet::Alphabet;
use super::budget::{Budget, Limited};

pub type State = usize;
/// A symbol, or `None` for an ε-move.
pub type Label = Option<char>;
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
    moves: Vec<(Label, State)>,
}

/// Why an automaton is not a DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Nondeterminism {
    SeveralStarts,
    EpsilonMove(State),
    Choice(State, char),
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

    pub fn set_accepting(&mut self, state: State, accepting: bool) {
        self.rows[state].accepting = accepting;
    }

    pub fn add_move(&mut self, from: State, label: Label, to: State) {
        if let Some(symbol) = label {
            self.alphabet.insert(symbol);
        }
        let moves = &mut self.rows[from].moves;
        if let Err(place) = moves.binary_search(&(label, to)) {
            moves.insert(place, (label, to));
        }
    }

    /// Adds a state with one target for each symbol, in the alphabet's order.
    pub fn add_complete(
        &mut self,
        name: String,
        accepting: bool,
        targets: impl Iterator<Item = State>,
    ) {
        self.rows.push(Row {
            name,
            accepting,
            moves: self
                .alphabet
                .iter()
                .copied()
                .map(Some)
                .zip(targets)
                .collect(),
        });
    }

    /// Makes this the only move of the state on the symbol.
    pub fn redirect(&mut self, from: State, symbol: char, to: State) {
        self.rows[from]
            .moves
            .retain(|&(label, _)| label != Some(symbol));
        self.add_move(from, Some(symbol), to);
    }

    /// Spells `word` from one state to another, through states that `fresh` adds.
    pub fn add_path(
        &mut self,
        from: State,
        word: &[char],
        to: State,
        mut fresh: impl FnMut(&mut Self) -> State,
    ) {
        let mut at = from;
        for &symbol in &word[..word.len().saturating_sub(1)] {
            let next = fresh(self);
            self.add_move(at, Some(symbol), next);
            at = next;
        }
        self.add_move(at, word.last().copied(), to);
    }

    /// The same automaton with more symbols in its alphabet.
    pub fn over(mut self, alphabet: &Alphabet) -> Self {
        if self.alphabet != *alphabet {
            self.alphabet = self.alphabet.union(alphabet);
        }
        self
    }

    /// The same automaton with states called q0, q1, …
    pub fn numbered(mut self) -> Self {
        self.rows.iter_mut().for_each(|row| row.name.clear());
        self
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
        self.given_name(state)
            .map_or_else(|| format!("q{state}").into(), Cow::from)
    }

    /// `None` for a state that is only numbered.
    pub fn given_name(&self, state: State) -> Option<&str> {
        Some(self.rows[state].name.as_str()).filter(|name| !name.is_empty())
    }

    /// The name that a set of states has in the subset construction.
    pub fn set_name(&self, states: &[State]) -> String {
        let names: Vec<_> = states.iter().map(|&state| self.name(state)).collect();
        format!("{{{}}}", names.join(","))
    }

    pub fn state_named(&self, name: &str) -> Option<State> {
        self.states().find(|&state| self.name(state) == name)
    }

    pub fn moves_from(&self, state: State) -> &[(Label, State)] {
        &self.rows[state].moves
    }

    pub fn moves(&self) -> impl Iterator<Item = (State, Label, State)> + '_ {
        self.states().flat_map(|from| {
            self.moves_from(from)
                .iter()
                .map(move |&(label, to)| (from, label, to))
        })
    }

    /// The labels between each pair of states that has any, ε last.
    pub fn edges(&self) -> BTreeMap<(State, State), Vec<Label>> {
        let mut edges = BTreeMap::<_, Vec<Label>>::new();
        for (from, label, to) in self.moves() {
            edges.entry((from, to)).or_default().push(label);
        }
        edges
            .values_mut()
            .for_each(|labels| labels.sort_by_key(Option::is_none));
        edges
    }

    #[inline]
    pub fn targets(&self, state: State, label: Label) -> impl Iterator<Item = State> + '_ {
        let moves = self.moves_from(state);
        let first = moves.partition_point(|&(other, _)| other < label);
        moves[first..]
            .iter()
            .take_while(move |&&(other, _)| other == label)
            .map(|&(_, to)| to)
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.state_with_epsilon_move().is_some()
    }

    pub fn state_with_epsilon_move(&self) -> Option<State> {
        self.states()
            .find(|&state| self.targets(state, None).next().is_some())
    }

    pub fn nondeterminism(&self) -> Option<Nondeterminism> {
        if self.starts.len() > 1 {
            return Some(Nondeterminism::SeveralStarts);
        }
        self.states()
            .find_map(|state| match self.moves_from(state) {
                [(None, _), ..] => Some(Nondeterminism::EpsilonMove(state)),
                moves => {
                    let twice = moves.windows(2).find(|pair| pair[0].0 == pair[1].0)?;
                    Some(Nondeterminism::Choice(state, twice[0].0?))
                }
            })
    }

    pub fn is_deterministic(&self) -> bool {
        self.nondeterminism().is_none()
    }

    pub fn missing_move(&self) -> Option<(State, char)> {
        self.states().find_map(|state| {
            let symbol = self
                .alphabet
                .iter()
                .find(|&&symbol| self.targets(state, Some(symbol)).next().is_none())?;
            Some((state, *symbol))
        })
    }

    /// `states` and all that ε-moves reach from them.
    pub fn closure(&self, states: impl IntoIterator<Item = State>) -> StateSet {
        let mut seen = FxHashSet::default();
        let mut found: StateSet = states
            .into_iter()
            .filter(|&state| seen.insert(state))
            .collect();
        let mut next = 0;
        while let Some(&state) = found.get(next) {
            found.extend(self.targets(state, None).filter(|&to| seen.insert(to)));
            next += 1;
        }
        found.sort_unstable();
        found
    }

    pub fn initial(&self) -> StateSet {
        self.closure(self.starts.iter().copied())
    }

    /// Where one move on `symbol` leads, before any ε-move.
    pub fn moved(&self, states: &[State], symbol: char) -> StateSet {
        let mut found: StateSet = states
            .iter()
            .flat_map(|&state| self.targets(state, Some(symbol)))
            .collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    pub fn step(&self, states: &[State], symbol: char) -> StateSet {
        self.closure(self.moved(states, symbol))
    }

    pub fn after(&self, word: &str) -> StateSet {
        word.chars()
            .fold(self.initial(), |states, symbol| self.step(&states, symbol))
    }

    pub fn accepts(&self, word: &str) -> bool {
        self.any_accepting(&self.after(word))
    }

    /// The states before the first symbol and after each one.
    pub fn run(&self, word: &str, budget: &mut Budget) -> Limited<Vec<StateSet>> {
        let mut run = vec![self.initial()];
        for (index, symbol) in word.chars().enumerate() {
            budget.spend(10 + 8 * run[index].len())?;
            run.push(self.step(&run[index], symbol));
        }
        Ok(run)
    }

    /// The same moves from other start states.
    pub fn starting_at(&self, starts: &[State]) -> Self {
        Self {
            starts: starts.to_vec(),
            ..self.clone()
        }
    }

    /// Every arrow turned round, and start and accepting states exchanged.
    pub fn reversed(&self) -> Self {
        let row = |(state, row): (State, &Row)| Row {
            name: row.name.clone(),
            accepting: self.is_start(state),
            moves: Vec::new(),
        };
        let mut rows: Vec<Row> = self.rows.iter().enumerate().map(row).collect();
        for (from, label, to) in self.moves() {
            rows[to].moves.push((label, from));
        }
        rows.iter_mut().for_each(|row| row.moves.sort_unstable());
        Self {
            alphabet: self.alphabet.clone(),
            starts: self.accepting_states(),
            rows,
        }
    }

    /// Sends every missing move to a new dead state.
    pub fn complete(&mut self) {
        if self.missing_move().is_some() {
            let dead = self.add_fresh("dead");
            for (state, symbol) in self
                .states()
                .flat_map(|state| self.alphabet.iter().map(move |&symbol| (state, symbol)))
                .collect::<Vec<_>>()
            {
                if self.targets(state, Some(symbol)).next().is_none() {
                    self.add_move(state, Some(symbol), dead);
                }
            }
        }
    }

    /// Adds a start state with ε-moves unless there is exactly one already.
    pub fn with_one_start(mut self) -> Self {
        if self.starts.len() != 1 {
            let start = self.add_fresh("s");
            for old in std::mem::replace(&mut self.starts, vec![start]) {
                self.add_move(start, None, old);
            }
        }
        self
    }

    pub fn reachable(&self) -> Vec<bool> {
        let mut seen = vec![false; self.state_count()];
        let mut todo = self.starts.clone();
        while let Some(state) = todo.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                todo.extend(self.moves_from(state).iter().map(|&(_, to)| to));
            }
        }
        seen
    }

    /// Which states can reach an accepting state.
    pub fn alive(&self) -> Vec<bool> {
        self.reversed().reachable()
    }

    /// Only the start states and those that some accepted word passes through.
    pub fn trimmed(&self) -> Self {
        let (reachable, alive) = (self.reachable(), self.alive());
        self.keeping(|state| self.is_start(state) || (reachable[state] && alive[state]))
    }

    pub fn keeping(&self, keep: impl Fn(State) -> bool) -> Self {
        let mut kept = Self::new(self.alphabet.clone());
        let new: Vec<Option<State>> = self
            .states()
            .map(|state| keep(state).then(|| kept.add_named(self.name(state))))
            .collect();
        for (old, state) in new
            .iter()
            .enumerate()
            .filter_map(|(old, state)| Some((old, (*state)?)))
        {
            kept.rows[state].accepting = self.is_accepting(old);
            kept.rows[state].moves = self
                .moves_from(old)
                .iter()
                .filter_map(|&(label, to)| Some((label, new[to]?)))
                .collect();
        }
        kept.starts = self.starts.iter().filter_map(|&start| new[start]).collect();
        kept
    }
}
