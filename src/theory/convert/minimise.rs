//! Hopcroft's minimisation, in O(n log n) for each symbol.
//!
//! `partition_rounds` has the rounds done on paper.

use std::ops::Range;

use super::determinise::determinise;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};

/// What setting up is charged for each state and for each move.
const STEPS_PER_ENTRY: usize = 4;
const UNNUMBERED: u32 = u32::MAX;

/// States are numbered breadth first, so equal languages over one alphabet give equal values.
pub fn minimal_dfa(automaton: &Automaton, budget: &mut Budget) -> Limited<Dfa> {
    minimise(&determinise(automaton, budget)?, budget)
}

pub fn minimise(dfa: &Dfa, budget: &mut Budget) -> Limited<Dfa> {
    Ok(quotient(dfa, &equivalence_classes(dfa, budget)?).dfa)
}

pub struct Quotient {
    pub dfa: Dfa,
    /// The class behind each of its states.
    pub classes: Vec<usize>,
}

/// Merges the states of each class.
pub fn quotient(dfa: &Dfa, class_of: &[usize]) -> Quotient {
    let mut number_of = vec![UNNUMBERED; dfa.state_count()];
    number_of[class_of[0]] = 0;
    // Any member can stand for its class, since all of them move to the same classes.
    let mut representatives = vec![0];
    let mut next = Vec::new();
    let mut current = 0;
    while let Some(&state) = representatives.get(current) {
        for column in dfa.columns() {
            let target = dfa.next(state, column);
            let number = &mut number_of[class_of[target]];
            if *number == UNNUMBERED {
                *number = representatives.len() as u32;
                representatives.push(target);
            }
            next.push(*number);
        }
        current += 1;
    }

    let accepting = representatives
        .iter()
        .map(|&state| dfa.is_accepting(state))
        .collect();
    let classes = representatives
        .iter()
        .map(|&state| class_of[state])
        .collect();
    Quotient {
        dfa: Dfa::from_table(dfa.alphabet().clone(), next, accepting),
        classes,
    }
}

/// For each state, a number shared by exactly the states that accept the same words.
pub fn equivalence_classes(dfa: &Dfa, budget: &mut Budget) -> Limited<Vec<usize>> {
    let state_count = dfa.state_count();
    let width = dfa.alphabet().len();
    budget.spend(STEPS_PER_ENTRY * state_count * (width + 1))?;
    let sources = Sources::of(dfa);

    let mut blocks = Blocks::new(state_count);
    for state in dfa.states().filter(|&state| dfa.is_accepting(state)) {
        blocks.mark(state as u32);
    }
    blocks.split_marked();

    // The smaller half of a split gets the new number, so the numbers serve as the worklist.
    let mut splitter = 1;
    let mut members = Vec::new();
    while splitter < blocks.count() && blocks.count() < state_count {
        // A copy, since the splitter may itself be split on the way.
        members.clear();
        members.extend_from_slice(blocks.members(splitter));
        budget.spend(members.len() * width)?;
        for column in dfa.columns() {
            for &target in &members {
                for &source in sources.leading_to(target as State, column) {
                    blocks.mark(source);
                }
            }
            blocks.split_marked();
        }
        splitter += 1;
    }
    Ok(blocks
        .block_of
        .into_iter()
        .map(|block| block as usize)
        .collect())
}

/// A DFA's moves backwards, in one list that is sorted by target and then by symbol.
struct Sources {
    states: Vec<u32>,
    /// Where the part for each target and symbol begins, and last of all where the list ends.
    begins: Vec<u32>,
    width: usize,
}

impl Sources {
    /// A counting sort.
    fn of(dfa: &Dfa) -> Self {
        let width = dfa.alphabet().len();
        let move_count = dfa.state_count() * width;
        let slot = |source: State, column: usize| dfa.next(source, column) * width + column;

        let mut bounds = vec![0u32; move_count + 1];
        for source in dfa.states() {
            for column in dfa.columns() {
                bounds[slot(source, column)] += 1;
            }
        }
        for index in 1..bounds.len() {
            bounds[index] += bounds[index - 1];
        }

        // Each part is filled from its end, which leaves its bound at its beginning.
        let mut states = vec![0u32; move_count];
        for source in dfa.states() {
            for column in dfa.columns() {
                let bound = &mut bounds[slot(source, column)];
                *bound -= 1;
                states[*bound as usize] = source as u32;
            }
        }
        Self {
            states,
            begins: bounds,
            width,
        }
    }

    fn leading_to(&self, target: State, column: usize) -> &[u32] {
        let slot = target * self.width + column;
        &self.states[self.begins[slot] as usize..self.begins[slot + 1] as usize]
    }
}

/// A partition in which each block is a range of `states`, with its marked members in front.
struct Blocks {
    states: Vec<u32>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    ranges: Vec<Block>,
    /// The blocks that have a marked member.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    /// Where the members that are not marked begin.
    unmarked: u32,
    end: u32,
}

impl Block {
    fn without_marks(start: u32, end: u32) -> Self {
        Self {
            start,
            unmarked: start,
            end,
        }
    }

    fn size(self) -> u32 {
        self.end - self.start
    }

    fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Blocks {
    fn new(count: usize) -> Self {
        let all: Vec<u32> = (0..count as u32).collect();
        let whole = Block::without_marks(0, count as u32);
        Self {
            states: all.clone(),
            place_of: all,
            block_of: vec![0; count],
            ranges: vec![whole],
            touched: Vec::new(),
        }
    }

    fn count(&self) -> usize {
        self.ranges.len()
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.ranges[block].places()]
    }

    /// No state is marked twice before a split, since it has only one move on a symbol.
    fn mark(&mut self, state: u32) {
        let number = self.block_of[state as usize];
        let block = &mut self.ranges[number as usize];
        if block.size() == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(number);
        }

        let place = self.place_of[state as usize];
        let displaced = self.states[block.unmarked as usize];
        self.states.swap(place as usize, block.unmarked as usize);
        self.place_of[displaced as usize] = place;
        self.place_of[state as usize] = block.unmarked;
        block.unmarked += 1;
    }

    fn split_marked(&mut self) {
        while let Some(number) = self.touched.pop() {
            let block = self.ranges[number as usize];
            let mut smaller = Block::without_marks(block.start, block.unmarked);
            let mut larger = Block::without_marks(block.unmarked, block.end);
            if smaller.size() > larger.size() {
                std::mem::swap(&mut smaller, &mut larger);
            }
            self.ranges[number as usize] = larger;
            if smaller.size() > 0 {
                for &state in &self.states[smaller.places()] {
                    self.block_of[state as usize] = self.ranges.len() as u32;
                }
                self.ranges.push(smaller);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, automata, partial_dfas};
    use crate::theory::convert::partition_rounds;

    fn table_of(dfa: &Dfa, entry: impl Fn(State, State) -> bool) -> Vec<Vec<bool>> {
        let row = |first| dfa.states().map(|second| entry(first, second)).collect();
        dfa.states().map(row).collect()
    }

    /// The table-filling method: mark pairs until nothing changes.
    fn distinguishable(dfa: &Dfa) -> Vec<Vec<bool>> {
        let mut marked = table_of(dfa, |first, second| {
            dfa.is_accepting(first) != dfa.is_accepting(second)
        });
        loop {
            let next = table_of(dfa, |first, second| {
                let leads_apart =
                    |column| marked[dfa.next(first, column)][dfa.next(second, column)];
                marked[first][second] || dfa.columns().any(leads_apart)
            });
            if next == marked {
                return marked;
            }
            marked = next;
        }
    }

    fn check_against_other_methods(automaton: &Automaton) {
        let budget = &mut Budget::full();
        let dfa = determinise(automaton, budget).unwrap();
        let marked = distinguishable(&dfa);
        let separated_by =
            |blocks: &[usize]| table_of(&dfa, |first, second| blocks[first] != blocks[second]);

        let classes = equivalence_classes(&dfa, budget).unwrap();
        assert_eq!(separated_by(&classes), marked);
        let rounds = partition_rounds::rounds(&dfa, budget).unwrap();
        assert_eq!(separated_by(rounds.last().unwrap()), marked);

        for first in dfa.states() {
            for second in dfa.states() {
                let word = dfa.separating_word(first, second, budget).unwrap();
                let round = rounds
                    .iter()
                    .position(|round| round[first] != round[second]);
                assert_eq!(word.map(|word| word.len()), round);
            }
        }

        let minimal = minimise(&dfa, budget).unwrap();
        assert_eq!(accepted(&minimal.to_automaton()), accepted(automaton));
    }

    #[test]
    fn agrees_with_table_filling_and_with_the_rounds() {
        for_all((automata(), partial_dfas()), |(nfa, partial)| {
            check_against_other_methods(&nfa);
            check_against_other_methods(&partial);
        });
    }

    #[test]
    fn one_language_has_one_minimal_dfa() {
        for_all(automata(), |nfa| {
            let budget = &mut Budget::full();
            let backwards = determinise(&nfa.reversed(), budget).unwrap();
            let other = backwards.to_automaton().reversed();
            assert_eq!(minimal_dfa(&nfa, budget), minimal_dfa(&other, budget));
        });
    }
}
