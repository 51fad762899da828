//! A generalised NFA, whose edges carry expressions, and the removal of one of its states.
//!
//! Removing r rewrites each edge p → q by Kleene's formula, R(p,q) ∪ R(p,r) R(r,r)* R(r,q).

use std::collections::{BTreeMap, BTreeSet};

use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::tidy::tidy_briefly;
use crate::theory::regex::Regex;
use crate::theory::regex::simplify::{concat, star, union};

/// The longest expression that a construction may produce.
pub const MAX_RESULT_SIZE: usize = 200_000;
/// Up to this many states, labels are tidied.
const FEW_STATES: usize = 12;

/// Above this many states nearly every edge that is touched misses the cache, and so costs more.
const MOST_CACHED_STATES: usize = 200;
const STEPS_PER_CACHED_EDGE: usize = 300;
const STEPS_PER_UNCACHED_EDGE: usize = 900;
const STEPS_PER_SIGN: usize = 2;

/// The automaton's states keep their numbers; the added start and accept states come after them.
#[derive(Clone)]
pub struct Gnfa {
    outgoing: Vec<BTreeMap<State, Regex>>,
    incoming: Vec<BTreeSet<State>>,
    remaining: BTreeSet<State>,
}

#[derive(Clone, Copy)]
pub struct GnfaEdge<'a> {
    pub from: State,
    pub to: State,
    pub label: &'a Regex,
}

/// One use of Kleene's formula.
#[derive(Clone)]
pub struct Relabelling {
    pub from: State,
    pub to: State,
    pub direct: Regex,
    pub entering: Regex,
    pub looping: Regex,
    pub leaving: Regex,
    pub result: Regex,
}

pub struct Removal {
    pub state: State,
    pub changes: Vec<Relabelling>,
}

/// What removing a state would cost. Ordered by the fields in turn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Weight {
    /// How many signs the labels would gain in all.
    growth: usize,
    /// Short labels go first among equals, so that a long chain is joined in halves.
    own_size: usize,
}

/// The edges into a state, or out of it, without its loop.
#[derive(Default)]
struct EdgeTally {
    count: usize,
    size: usize,
}

impl EdgeTally {
    fn add(&mut self, label: &Regex) {
        self.count += 1;
        self.size += label.size();
    }
}

impl Gnfa {
    pub fn new(automaton: &Automaton) -> Self {
        let count = automaton.state_count() + 2;
        let mut gnfa = Self {
            outgoing: vec![BTreeMap::new(); count],
            incoming: vec![BTreeSet::new(); count],
            remaining: automaton.states().collect(),
        };
        for ((from, to), labels) in automaton.edges() {
            let symbols = labels
                .iter()
                .map(|label| label.map_or_else(Regex::epsilon, Regex::symbol));
            gnfa.set(from, to, Regex::union(symbols));
        }
        for &state in automaton.starts() {
            gnfa.set(gnfa.start(), state, Regex::epsilon());
        }
        for state in automaton.accepting_states() {
            gnfa.set(state, gnfa.accept(), Regex::epsilon());
        }
        gnfa
    }

    /// How many states the automaton had.
    fn original_count(&self) -> usize {
        self.outgoing.len() - 2
    }

    pub fn start(&self) -> State {
        self.original_count()
    }

    pub fn accept(&self) -> State {
        self.original_count() + 1
    }

    /// The automaton's own states that are still there.
    pub fn remaining(&self) -> &BTreeSet<State> {
        &self.remaining
    }

    pub fn label(&self, from: State, to: State) -> Regex {
        self.outgoing[from]
            .get(&to)
            .cloned()
            .unwrap_or_else(Regex::empty)
    }

    /// The added start state's edges come first.
    pub fn edges(&self) -> impl Iterator<Item = GnfaEdge<'_>> {
        let sources = std::iter::once(self.start()).chain(self.remaining.iter().copied());
        sources.flat_map(|from| {
            self.outgoing[from]
                .iter()
                .map(move |(&to, label)| GnfaEdge { from, to, label })
        })
    }

    /// A label of ∅ is no edge at all.
    pub fn set(&mut self, from: State, to: State, label: Regex) {
        if label.is_empty_sign() {
            self.outgoing[from].remove(&to);
            self.incoming[to].remove(&from);
        } else {
            self.outgoing[from].insert(to, label);
            self.incoming[to].insert(from);
        }
    }

    pub fn remove(&mut self, state: State, budget: &mut Budget) -> Limited<Removal> {
        let looping = self.label(state, state);
        let repeated = star(looping.clone());
        let mut sources = Vec::from_iter(std::mem::take(&mut self.incoming[state]));
        sources.retain(|&from| from != state);
        // The added start state comes first, as it does in `edges`.
        sources.sort_by_key(|&from| from != self.start());
        let mut targets = std::mem::take(&mut self.outgoing[state]);
        targets.remove(&state);
        for &to in targets.keys() {
            self.incoming[to].remove(&state);
        }

        let mut changes = Vec::new();
        for from in sources {
            let entering = self.outgoing[from]
                .remove(&state)
                .unwrap_or_else(Regex::empty);
            for (&to, leaving) in &targets {
                let direct = self.label(from, to);
                let through = concat([entering.clone(), repeated.clone(), leaving.clone()]);
                let result = self.joined_label(direct.clone(), through, budget)?;
                self.set(from, to, result.clone());
                changes.push(Relabelling {
                    from,
                    to,
                    direct,
                    entering: entering.clone(),
                    looping: looping.clone(),
                    leaving: leaving.clone(),
                    result,
                });
            }
        }
        self.remaining.remove(&state);
        Ok(Removal { state, changes })
    }

    fn joined_label(&self, direct: Regex, through: Regex, budget: &mut Budget) -> Limited<Regex> {
        let label = union([direct, through]).within(MAX_RESULT_SIZE)?;
        let steps_per_edge = if self.original_count() <= MOST_CACHED_STATES {
            STEPS_PER_CACHED_EDGE
        } else {
            STEPS_PER_UNCACHED_EDGE
        };
        budget.spend(steps_per_edge + STEPS_PER_SIGN * label.size())?;
        if self.original_count() <= FEW_STATES {
            return Ok(tidy_briefly(&label, budget));
        }
        Ok(label)
    }

    /// Repeats a removal that was worked out before.
    pub fn replay(&mut self, removal: &Removal) {
        self.cut_out(removal.state);
        for change in &removal.changes {
            self.set(change.from, change.to, change.result.clone());
        }
    }

    /// Drops a state and its edges, with nothing in their place.
    fn cut_out(&mut self, state: State) {
        for from in std::mem::take(&mut self.incoming[state]) {
            self.outgoing[from].remove(&state);
        }
        for to in std::mem::take(&mut self.outgoing[state]).into_keys() {
            self.incoming[to].remove(&state);
        }
        self.remaining.remove(&state);
    }

    /// The state whose removal adds least to the labels (the weight of Delgado and Morais).
    pub fn cheapest(&self) -> Option<State> {
        self.remaining
            .iter()
            .copied()
            .min_by_key(|&state| self.weight(state))
    }

    /// How many edges the remaining removals would change, cheapest first, without working out
    /// their labels.
    pub fn edges_still_to_change(&self) -> usize {
        let mut outline = self.clone();
        let mut count = 0;
        while let Some(state) = outline.cheapest() {
            let sources: Vec<State> = outline.sources(state).collect();
            let targets: Vec<State> = outline.targets(state).collect();
            for &from in &sources {
                for &to in &targets {
                    outline.set(from, to, Regex::epsilon());
                }
            }
            count += sources.len() * targets.len();
            outline.cut_out(state);
        }
        count
    }

    /// The other states that have an edge to this one.
    pub(super) fn sources(&self, state: State) -> impl Iterator<Item = State> {
        self.incoming[state]
            .iter()
            .copied()
            .filter(move |&from| from != state)
    }

    /// The other states that this one has an edge to.
    pub(super) fn targets(&self, state: State) -> impl Iterator<Item = State> {
        self.outgoing[state]
            .keys()
            .copied()
            .filter(move |&to| to != state)
    }

    /// How many edges enter or leave the state. A loop does both.
    pub(super) fn degree(&self, state: State) -> usize {
        self.incoming[state].len() + self.outgoing[state].len()
    }

    pub(super) fn weight(&self, state: State) -> Weight {
        let mut entering = EdgeTally::default();
        for from in self.sources(state) {
            entering.add(&self.outgoing[from][&state]);
        }
        let mut leaving = EdgeTally::default();
        let mut loop_size = 0;
        for (&to, label) in &self.outgoing[state] {
            if to == state {
                loop_size = label.size();
            } else {
                leaving.add(label);
            }
        }

        // Each label is copied once for every path through the state that it lies on.
        let copied = entering.size * leaving.count
            + leaving.size * entering.count
            + loop_size * entering.count * leaving.count;
        let own_size = entering.size + leaving.size + loop_size;
        Weight {
            growth: copied.saturating_sub(own_size),
            own_size,
        }
    }
}
