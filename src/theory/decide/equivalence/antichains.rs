//! Equivalence by a lazy, breadth-first product, pruned with antichains
//! (De Wulf, Doyen, Henzinger and Raskin, 2006).
//!
//! Each direction explores pairs of one state of the first automaton and one subset of the second.
//! A pair is skipped when the same state was met no later with a smaller subset, since whatever
//! word escapes the larger subset escapes the smaller too. The published algorithm also drops
//! earlier pairs in favour of later ones; we do so only within one level, which keeps the word
//! found shortest. Exponential at worst, so it runs under a budget.

use rustc_hash::FxHashSet;

use super::difference::Difference;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::lazy_subsets::{Members, Subset, Subsets};
use crate::theory::automaton::{Arrow, Automaton, State};
use crate::theory::budget::{Budget, Limit, Limited, MAX_STEPS};
use crate::theory::word::Word;

/// Each direction has its own share, so a hard one cannot hide an easy word in the other.
const STEPS_PER_DIRECTION: u64 = MAX_STEPS / 2;

// What offering a pair is charged, besides its tests of inclusion.
const STEPS_PER_LOOKUP: usize = 2;
const STEPS_PER_SCAN: usize = 2;
const STEPS_PER_NEW_PAIR: usize = 16;

/// Room set aside at the start, so that a small search never has to grow its list.
const EXPECTED_PAIRS: usize = 64;

/// No pair, or no subset. There can be millions of pairs, and an `Option` would double an index.
const NONE: u32 = u32::MAX;

pub fn compare(
    left: &Automaton,
    right: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Difference> {
    let mut search = |inside, outside| {
        budget.attempt(STEPS_PER_DIRECTION, |share| {
            escaping_word(inside, outside, alphabet, share)
        })
    };
    let only_left = search(left, right);
    let only_right = search(right, left);

    let difference = Difference {
        one_side_unknown: only_left.is_none() || only_right.is_none(),
        only_left: only_left.flatten(),
        only_right: only_right.flatten(),
    };
    if difference.one_side_unknown && difference.is_none() {
        return Err(Limit::Steps);
    }
    Ok(difference)
}

/// A shortest word that `inside` accepts and `outside` does not.
pub fn escaping_word(
    inside: &Automaton,
    outside: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<Word>> {
    // `inside` is followed state by state, so its subsets serve only as ε-closures.
    let mut closures = Subsets::new(inside, alphabet, Members::Essential, budget)?;
    let mut subsets = Subsets::new(outside, alphabet, Members::Essential, budget)?;
    if closures.is_accepting(0) && !subsets.is_accepting(0) {
        return Ok(Some(Word::default()));
    }
    let mut closure_of = vec![NONE; inside.state_count()];
    let mut frontier = Frontier::new(inside.state_count());
    for &state in closures.members(0) {
        frontier.offer(state, 0, Arrival::AT_START, &subsets, budget)?;
    }

    while let Some(current) = frontier.next_to_explore() {
        let Pair { state, subset, .. } = frontier.pairs[current];
        for &Arrow { label, to } in inside.moves_from(state as State) {
            let Some(column) = label.and_then(|symbol| alphabet.position(symbol)) else {
                continue;
            };
            let next = subsets.step(subset as Subset, column, budget)?;
            if closure_of[to] == NONE {
                closure_of[to] = closures.closure_of(to, budget)? as u32;
            }
            let reached = closure_of[to] as Subset;

            let arrival = Arrival {
                parent: current as u32,
                column: column as u32,
            };
            if closures.is_accepting(reached) && !subsets.is_accepting(next) {
                return Ok(Some(frontier.word_ending_in(arrival, alphabet)));
            }
            for &state in closures.members(reached) {
                frontier.offer(state, next, arrival, &subsets, budget)?;
            }
        }
    }
    Ok(None)
}

/// A state of the first automaton and a subset of the second that one word leads to.
struct Pair {
    state: u32,
    subset: u32,
    arrival: Arrival,
    /// The pair before this one in its state's antichain.
    earlier: u32,
    /// A pair of the same level has this state and a smaller subset.
    is_superseded: bool,
}

/// The pair that another was reached from, and the symbol's column.
#[derive(Clone, Copy)]
struct Arrival {
    parent: u32,
    column: u32,
}

impl Arrival {
    const AT_START: Self = Self {
        parent: NONE,
        column: 0,
    };
}

/// A pair whose subset has one member.
#[derive(PartialEq, Eq, Hash)]
struct Single {
    state: u32,
    member: u32,
}

/// What a pass over one state's antichain found.
struct Scan {
    is_covered: bool,
    steps: usize,
}

struct Frontier {
    /// In breadth-first order.
    pairs: Vec<Pair>,
    /// The first pair that is still to be explored.
    unexplored: usize,
    /// Where the level being built begins.
    level: usize,
    /// The latest pair of each state's antichain.
    latest: Vec<u32>,
    /// Subsets of one member are looked up, not scanned: between DFAs they are all there is.
    singles: FxHashSet<Single>,
    has_single: Vec<bool>,
}

impl Frontier {
    fn new(state_count: usize) -> Self {
        Self {
            pairs: Vec::with_capacity(EXPECTED_PAIRS),
            unexplored: 0,
            level: 0,
            latest: vec![NONE; state_count],
            singles: FxHashSet::default(),
            has_single: vec![false; state_count],
        }
    }

    fn next_to_explore(&mut self) -> Option<usize> {
        while self.unexplored < self.pairs.len() {
            let current = self.unexplored;
            self.unexplored += 1;
            if current == self.level {
                self.level = self.pairs.len();
            }
            if !self.pairs[current].is_superseded {
                return Some(current);
            }
        }
        None
    }

    /// Adds a pair, unless its state is known with this subset or a smaller one.
    fn offer(
        &mut self,
        state: u32,
        subset: Subset,
        arrival: Arrival,
        subsets: &Subsets,
        budget: &mut Budget,
    ) -> Limited<()> {
        let members = subsets.members(subset);
        if self.has_single[state as usize] {
            budget.spend(STEPS_PER_LOOKUP * members.len())?;
            let is_known = |&member: &u32| self.singles.contains(&Single { state, member });
            if members.iter().any(is_known) {
                return Ok(());
            }
        }
        let Scan { is_covered, steps } = self.prune_antichain(state as State, subset, subsets);
        if is_covered {
            return budget.spend(steps);
        }

        let mut earlier = NONE;
        if let &[member] = members {
            self.singles.insert(Single { state, member });
            self.has_single[state as usize] = true;
        } else {
            earlier = self.latest[state as usize];
            self.latest[state as usize] = self.pairs.len() as u32;
        }
        self.pairs.push(Pair {
            state,
            subset: subset as u32,
            arrival,
            earlier,
            is_superseded: false,
        });
        budget.spend(steps + STEPS_PER_NEW_PAIR)
    }

    /// Unlinks the state's pairs with larger subsets, but stops at one that covers `subset`.
    #[inline]
    fn prune_antichain(&mut self, state: State, subset: Subset, subsets: &Subsets) -> Scan {
        let mut steps = STEPS_PER_SCAN;
        let mut later = NONE;
        let mut at = self.latest[state];
        while at != NONE {
            let pair = &mut self.pairs[at as usize];
            let known = pair.subset as Subset;
            let earlier = pair.earlier;

            let covers = subsets.inclusion(known, subset);
            steps += covers.steps;
            if covers.holds {
                return Scan {
                    is_covered: true,
                    steps,
                };
            }

            let gives_way = subsets.inclusion(subset, known);
            steps += gives_way.steps;
            if gives_way.holds {
                // A pair of an earlier level is still explored, since its words are shorter.
                pair.is_superseded = at as usize >= self.level;
                match later {
                    NONE => self.latest[state] = earlier,
                    _ => self.pairs[later as usize].earlier = earlier,
                }
            } else {
                later = at;
            }
            at = earlier;
        }
        Scan {
            is_covered: false,
            steps,
        }
    }

    fn word_ending_in(&self, mut arrival: Arrival, alphabet: &Alphabet) -> Word {
        let mut backwards = Word::default();
        while arrival.parent != NONE {
            backwards.push(alphabet[arrival.column as usize]);
            arrival = self.pairs[arrival.parent as usize].arrival;
        }
        backwards.reversed()
    }
}
