//! The pumping game on a regular language, decided exactly.
//!
//! A loop in the run over the first p symbols is a split that pumps. So a word that no split pumps
//! begins with a path without loops, and these are searched one by one, each for an ending that
//! defeats all of its splits at once. Exponential at worst, so it runs under a budget.

use std::collections::BTreeSet;

use super::Split;
use crate::theory::automaton::State;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::decide::first_words;

/// Saved games hold a split of the word that is chosen among this many, so the number must not change.
const CANDIDATES: usize = 200;
/// A word with this many splits that pump is as easy as any.
const EASY: usize = 20;
/// Beyond this p it takes too long to count every candidate's splits.
const LARGEST_P_FOR_CHOOSING: usize = 40;

const STEPS_AT_FIRST: u64 = 20_000_000;

/// For each split, the states to which pumping can have led. Only the splits still to be defeated are kept.
type Threats = BTreeSet<BTreeSet<State>>;

/// A word of length p or more that no split pumps. `None` proves that p is a pumping length.
/// The DFA must be minimal.
pub fn unpumpable_word(p: usize, dfa: &Dfa, budget: &mut Budget) -> Limited<Option<Vec<char>>> {
    if p >= dfa.states().filter(|&state| !dfa.is_trap(state)).count() {
        return Ok(None);
    }
    if let Some(found) = budget.attempt(STEPS_AT_FIRST, |share| search(p, dfa, share)) {
        return Ok(found);
    }
    // A long search that finds nothing suggests that a smaller p, with far fewer paths, will do already.
    for smaller in 1..p {
        if search(smaller, dfa, budget)?.is_none() {
            return Ok(None);
        }
    }
    search(p, dfa, budget)
}

fn search(p: usize, dfa: &Dfa, budget: &mut Budget) -> Limited<Option<Vec<char>>> {
    let mut todo: Vec<Vec<usize>> = vec![Vec::new()];
    while let Some(path) = todo.pop() {
        budget.spend(20 + path.len() * (2 + dfa.alphabet().len()))?;
        let run = run_of(&path, dfa);
        if path.len() < p {
            for column in dfa.columns().rev() {
                let next = dfa.next(run[path.len()], column);
                if !dfa.is_trap(next) && !run.contains(&next) {
                    todo.push([&path[..], &[column]].concat());
                }
            }
        } else if let Some(ending) =
            defeating_ending(run[p], threats(&path, &run, dfa, budget)?, dfa, budget)?
        {
            let beginning = path.iter().map(|&column| dfa.alphabet()[column]);
            return Ok(Some(beginning.chain(ending.chars()).collect()));
        }
    }
    Ok(None)
}

fn run_of(path: &[usize], dfa: &Dfa) -> Vec<State> {
    let mut run = vec![0];
    for &column in path {
        run.push(dfa.next(run[run.len() - 1], column));
    }
    run
}

fn threats(path: &[usize], run: &[State], dfa: &Dfa, budget: &mut Budget) -> Limited<Threats> {
    let follow = |state: State, columns: &[usize]| {
        columns
            .iter()
            .fold(state, |state, &column| dfa.next(state, column))
    };
    let mut threats = Threats::new();
    for split in Split::all(path.len(), path.len()) {
        let (y, rest) = path[split.x..].split_at(split.y);
        let mut after_copies = BTreeSet::new();
        let mut state = run[split.x];
        while after_copies.insert(state) {
            budget.spend(20 + path.len())?;
            state = follow(state, y);
        }
        threats.insert(
            after_copies
                .into_iter()
                .map(|state| follow(state, rest))
                .collect(),
        );
    }
    Ok(threats)
}

/// A shortest ending that is accepted from `state`, and rejected from some state of each threat.
fn defeating_ending(
    state: State,
    threats: Threats,
    dfa: &Dfa,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    let first = still_open(state, threats, dfa);
    let mut seen = BTreeSet::from_iter(first.clone());
    let mut queue: std::collections::VecDeque<_> = first
        .map(|position| (position, String::new()))
        .into_iter()
        .collect();
    while let Some(((state, threats), ending)) = queue.pop_front() {
        let is_defeated =
            |threat: &BTreeSet<State>| threat.iter().any(|&other| !dfa.is_accepting(other));
        if dfa.is_accepting(state) && threats.iter().all(is_defeated) {
            return Ok(Some(ending));
        }
        for column in dfa.columns() {
            budget.spend(
                100 + ending.len() + 30 * threats.iter().map(BTreeSet::len).sum::<usize>(),
            )?;
            let moved = threats.iter().map(|threat| {
                threat
                    .iter()
                    .map(|&other| dfa.next(other, column))
                    .collect()
            });
            let next = still_open(dfa.next(state, column), moved.collect(), dfa);
            if let Some(next) = next.filter(|next| seen.insert(next.clone())) {
                queue.push_back((next, format!("{ending}{}", dfa.alphabet()[column])));
            }
        }
    }
    Ok(None)
}

/// Without the splits that are defeated for good; `None` if the word is lost, or a split is safe for good.
fn still_open(state: State, mut threats: Threats, dfa: &Dfa) -> Option<(State, Threats)> {
    threats.retain(|threat| threat.iter().all(|&other| !dfa.is_trap(other)));
    let is_lost = dfa.is_trap(state) || threats.contains(&BTreeSet::from([state]));
    (!is_lost).then_some((state, threats))
}

/// Among the first words of length p or more, the one with fewest splits that pump; `None` if there is no word that long.
pub fn testing_word(p: usize, dfa: &Dfa, budget: &mut Budget) -> Limited<Option<Vec<char>>> {
    let step =
        |&(state, length): &(State, usize), column| (dfa.next(state, column), p.min(length + 1));
    let is_long = |&(state, length): &(State, usize)| length == p && dfa.is_accepting(state);
    let long = Dfa::explore(dfa.alphabet(), (0, 0), step, is_long, budget)?.0;
    if p > LARGEST_P_FOR_CHOOSING {
        return Ok(long.shortest_word().map(|word| word.chars().collect()));
    }
    let listing = first_words::accepted(&long.to_automaton(), CANDIDATES, None, budget)?;
    let candidates = listing
        .words
        .into_iter()
        .map(|word| word.chars().collect::<Vec<_>>());
    Ok(candidates.min_by_key(|word| pumping_splits(word, p, dfa).take(EASY).count()))
}

/// A split that pumps. In a long word it is the first loop of the run, which needs no search.
pub fn safe_split(word: &[char], p: usize, dfa: &Dfa) -> Option<Split> {
    let path: Vec<usize> = word
        .iter()
        .take(p)
        .filter_map(|&symbol| dfa.alphabet().position(symbol))
        .collect();
    let mut first_visit = vec![None; dfa.state_count()];
    for (end, state) in run_of(&path, dfa)
        .into_iter()
        .enumerate()
        .filter(|_| p > LARGEST_P_FOR_CHOOSING)
    {
        if let Some(start) = first_visit[state].replace(end) {
            return Some(Split {
                x: start,
                y: end - start,
            });
        }
    }
    pumping_splits(word, p, dfa).next()
}

fn pumping_splits(word: &[char], p: usize, dfa: &Dfa) -> impl Iterator<Item = Split> {
    Split::all(p, word.len()).filter(move |split| split.escape_from(word, dfa).is_none())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::automaton::Automaton;
    use crate::theory::convert::minimise::minimal_dfa;

    /// The samples have at most nine states with the dead one, so no greater i can do anything new.
    fn plain_escape(automaton: &Automaton, word: &str, start: usize, end: usize) -> Option<usize> {
        let pumped = |times| {
            format!(
                "{}{}{}",
                &word[..start],
                word[start..end].repeat(times),
                &word[end..]
            )
        };
        (0..=10).find(|&times| !plainly_accepts(automaton, &pumped(times)))
    }

    fn pumps(automaton: &Automaton, word: &str, p: usize) -> bool {
        (1..=p).any(|end| (0..end).any(|start| plain_escape(automaton, word, start, end).is_none()))
    }

    properties! {
        fn finds_an_unpumpable_word_just_when_there_is_one(automaton in partial_dfas(), p in 1..5usize) {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            match unpumpable_word(p, &dfa, &mut Budget::full()).unwrap().map(String::from_iter) {
                Some(word) => assert!(word.len() >= p && plainly_accepts(&automaton, &word) && !pumps(&automaton, &word, p)),
                None => assert!(accepted(&automaton).iter().all(|word| word.len() < p || pumps(&automaton, word, p))),
            }
        }

        fn the_least_escape_agrees_with_trying(automaton in partial_dfas()) {
            let dfa = minimal_dfa(&automaton, &mut Budget::full()).unwrap();
            if let Some(word) = testing_word(3, &dfa, &mut Budget::full()).unwrap() {
                for split in Split::all(3, word.len()) {
                    let tried = plain_escape(&automaton, &String::from_iter(&word), split.x, split.x + split.y);
                    assert_eq!(split.escape_from(&word, &dfa), tried);
                }
            }
        }
    }
}
