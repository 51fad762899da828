//! The pumping game on a regular language, decided exactly.
//!
//! A loop in the run over the first p symbols is a split that pumps. So a word that no split pumps
//! begins with a path without loops, and these are searched one by one, each for an ending that
//! defeats all of its splits at once. Exponential at worst, so it runs under a budget.

use std::collections::{BTreeSet, VecDeque};

use super::Split;
use crate::theory::automaton::State;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::decide::first_words;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// Saved games hold a split of the word that is chosen among this many, so the number must not
/// change.
const CANDIDATES: usize = 200;
/// A word with this many splits that pump is as easy as any.
const EASY: usize = 20;
/// Beyond this p it takes too long to count every candidate's splits.
const LARGEST_P_FOR_CHOOSING: usize = 40;

/// For the search at p itself, before each smaller p is tried.
const STEPS_AT_FIRST: u64 = 20_000_000;
const STEPS_PER_PATH: usize = 20;
/// For each symbol of a path, besides one step for each way to go on.
const STEPS_PER_PATH_SYMBOL: usize = 2;
const STEPS_PER_COPY_OF_Y: usize = 20;
const STEPS_PER_POSITION: usize = 100;
const STEPS_PER_THREAT_STATE: usize = 30;

/// The states to which pumping one split can have led.
type Threat = BTreeSet<State>;

/// Where some ending has led the word itself, and its pumped forms.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    state: State,
    /// Only of the splits that are still to be defeated.
    threats: BTreeSet<Threat>,
}

/// A state of the DFA, with the number of symbols read, which is counted no further than p.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Counted {
    state: State,
    length: usize,
}

/// A word of length p or more that no split pumps. `None` proves that p is a pumping length.
/// The DFA must be minimal.
pub fn unpumpable_word(p: usize, dfa: &Dfa, budget: &mut Budget) -> Limited<Option<Word>> {
    // An accepted word's first p symbols visit p + 1 live states, so with fewer there is a loop.
    let live_states = dfa.states().filter(|&state| !dfa.is_trap(state)).count();
    if p >= live_states {
        return Ok(None);
    }
    if let Some(found) = budget.attempt(STEPS_AT_FIRST, |share| search(p, dfa, share)) {
        return Ok(found);
    }

    // A long search that finds nothing suggests that a smaller p, with far fewer paths, will do
    // already.
    for smaller in 1..p {
        if search(smaller, dfa, budget)?.is_none() {
            return Ok(None);
        }
    }
    search(p, dfa, budget)
}

fn search(p: usize, dfa: &Dfa, budget: &mut Budget) -> Limited<Option<Word>> {
    // A path is a word, as its columns in the DFA.
    let mut todo: Vec<Vec<usize>> = vec![Vec::new()];
    while let Some(path) = todo.pop() {
        budget
            .spend(STEPS_PER_PATH + path.len() * (STEPS_PER_PATH_SYMBOL + dfa.alphabet().len()))?;
        let run = run_of(&path, dfa);
        let state = run[path.len()];

        if path.len() < p {
            // In reverse, so that the stack gives the paths back in alphabetical order.
            for column in dfa.columns().rev() {
                let next = dfa.next(state, column);
                if !dfa.is_trap(next) && !run.contains(&next) {
                    todo.push([&path[..], &[column]].concat());
                }
            }
            continue;
        }

        let threats = threats(&path, &run, dfa, budget)?;
        if let Some(ending) = defeating_ending(Position { state, threats }, dfa, budget)? {
            let beginning = path.iter().map(|&column| dfa.alphabet()[column]);
            return Ok(Some(beginning.chain(ending.iter().copied()).collect()));
        }
    }
    Ok(None)
}

fn run_of(path: &[usize], dfa: &Dfa) -> Vec<State> {
    let mut state = 0;
    let mut run = vec![state];
    for &column in path {
        state = dfa.next(state, column);
        run.push(state);
    }
    run
}

/// The threat of each split of the path, at the path's end.
fn threats(
    path: &[usize],
    run: &[State],
    dfa: &Dfa,
    budget: &mut Budget,
) -> Limited<BTreeSet<Threat>> {
    let follow = |state: State, columns: &[usize]| {
        columns
            .iter()
            .fold(state, |state, &column| dfa.next(state, column))
    };
    let mut threats = BTreeSet::new();
    for split in Split::all(path.len(), path.len()) {
        let (y, rest) = path[split.x..].split_at(split.y);
        let mut after_copies = BTreeSet::new();
        let mut state = run[split.x];
        while after_copies.insert(state) {
            budget.spend(STEPS_PER_COPY_OF_Y + path.len())?;
            state = follow(state, y);
        }
        let at_end = after_copies.into_iter().map(|state| follow(state, rest));
        threats.insert(at_end.collect());
    }
    Ok(threats)
}

/// A shortest ending that is accepted from the word's state, and rejected from some state of each
/// threat.
fn defeating_ending(start: Position, dfa: &Dfa, budget: &mut Budget) -> Limited<Option<Word>> {
    let Some(start) = start.still_open(dfa) else {
        return Ok(None);
    };
    let mut seen = BTreeSet::from([start.clone()]);
    let mut queue = VecDeque::from([(start, Word::default())]);
    while let Some((position, ending)) = queue.pop_front() {
        if position.is_won(dfa) {
            return Ok(Some(ending));
        }

        let size: usize = position.threats.iter().map(Threat::len).sum();
        for column in dfa.columns() {
            budget.spend(STEPS_PER_POSITION + ending.len() + STEPS_PER_THREAT_STATE * size)?;
            let Some(next) = position.after(column, dfa).still_open(dfa) else {
                continue;
            };
            if seen.insert(next.clone()) {
                queue.push_back((next, ending.followed_by(dfa.alphabet()[column])));
            }
        }
    }
    Ok(None)
}

impl Position {
    fn is_won(&self, dfa: &Dfa) -> bool {
        let is_defeated = |threat: &Threat| threat.iter().any(|&state| !dfa.is_accepting(state));
        dfa.is_accepting(self.state) && self.threats.iter().all(is_defeated)
    }

    fn after(&self, column: usize, dfa: &Dfa) -> Self {
        let step = |&state: &State| dfa.next(state, column);
        let moved = |threat: &Threat| threat.iter().map(step).collect();
        Self {
            state: step(&self.state),
            threats: self.threats.iter().map(moved).collect(),
        }
    }

    /// Without the splits that are defeated for good; `None` if no ending can win.
    fn still_open(mut self, dfa: &Dfa) -> Option<Self> {
        self.threats
            .retain(|threat| threat.iter().all(|&state| !dfa.is_trap(state)));
        if dfa.is_trap(self.state) {
            return None;
        }
        // A split whose pumped forms have all joined the word itself is safe for good.
        let has_safe_split = self.threats.contains(&Threat::from([self.state]));
        (!has_safe_split).then_some(self)
    }
}

/// Among the first words of length p or more, the one with fewest splits that pump; `None` if there
/// is no word that long.
pub fn testing_word(p: usize, dfa: &Dfa, budget: &mut Budget) -> Limited<Option<Word>> {
    let start = Counted {
        state: 0,
        length: 0,
    };
    let step = |from: &Counted, column| Counted {
        state: dfa.next(from.state, column),
        length: p.min(from.length + 1),
    };
    let is_long_word = |at: &Counted| at.length == p && dfa.is_accepting(at.state);
    let long_words = Dfa::explore(dfa.alphabet(), start, step, is_long_word, budget)?.dfa;
    if p > LARGEST_P_FOR_CHOOSING {
        return Ok(long_words.shortest_word());
    }

    let listing = first_words::accepted(&long_words.to_automaton(), CANDIDATES, None, budget)?;
    let candidates = listing.words.into_iter();
    Ok(candidates.min_by_key(|word| pumping_splits(word, p, dfa).take(EASY).count()))
}

/// A split that pumps. In a long word it is the first loop of the run, which needs no search.
pub fn safe_split(word: &[Symbol], p: usize, dfa: &Dfa) -> Option<Split> {
    if p > LARGEST_P_FOR_CHOOSING
        && let Some(split) = first_loop(word, p, dfa)
    {
        return Some(split);
    }
    pumping_splits(word, p, dfa).next()
}

fn first_loop(word: &[Symbol], p: usize, dfa: &Dfa) -> Option<Split> {
    let path: Vec<usize> = word
        .iter()
        .take(p)
        .filter_map(|&symbol| dfa.alphabet().position(symbol))
        .collect();
    let mut first_visit = vec![None; dfa.state_count()];
    for (end, state) in run_of(&path, dfa).into_iter().enumerate() {
        if let Some(start) = first_visit[state] {
            return Some(Split {
                x: start,
                y: end - start,
            });
        }
        first_visit[state] = Some(end);
    }
    None
}

fn pumping_splits(word: &[Symbol], p: usize, dfa: &Dfa) -> impl Iterator<Item = Split> {
    Split::all(p, word.len()).filter(move |split| split.escape_from(word, dfa).is_none())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, partial_dfas, plainly_accepts};
    use crate::theory::automaton::Automaton;
    use crate::theory::convert::minimise::minimal_dfa;

    /// The samples have at most nine states with the dead one, so no greater i can do anything new.
    const LAST_I: usize = 10;

    fn plain_escape(
        automaton: &Automaton,
        word: &[Symbol],
        start: usize,
        end: usize,
    ) -> Option<usize> {
        let x = &word[..start];
        let y = &word[start..end];
        let z = &word[end..];
        let pumped = |times| Word::concat(&[x, &y.repeat(times), z]);
        (0..=LAST_I).find(|&times| !plainly_accepts(automaton, &pumped(times)))
    }

    fn pumps(automaton: &Automaton, word: &[Symbol], p: usize) -> bool {
        (1..=p).any(|end| (0..end).any(|start| plain_escape(automaton, word, start, end).is_none()))
    }

    #[test]
    fn finds_an_unpumpable_word_just_when_there_is_one() {
        for_all((partial_dfas(), 1..5usize), |(automaton, p)| {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            if let Some(word) = unpumpable_word(p, &dfa, &mut Budget::full()).unwrap() {
                assert!(word.len() >= p);
                assert!(plainly_accepts(&automaton, &word));
                assert!(!pumps(&automaton, &word, p));
            } else {
                for word in accepted(&automaton) {
                    assert!(word.len() < p || pumps(&automaton, &word, p));
                }
            }
        });
    }

    #[test]
    fn the_least_escape_agrees_with_trying() {
        for_all(partial_dfas(), |automaton| {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            let Some(word) = testing_word(3, &dfa, &mut Budget::full()).unwrap() else {
                return;
            };
            for split in Split::all(3, word.len()) {
                let tried = plain_escape(&automaton, &word, split.x, split.x + split.y);
                assert_eq!(split.escape_from(&word, &dfa), tried);
            }
        });
    }
}
