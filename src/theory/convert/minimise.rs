//! Hopcroft's minimisation, in O(n log n) for each symbol. `partition` has the rounds done on paper.

use super::determinise::determinise;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};

/// States are numbered breadth first, so equal languages over one alphabet give equal values.
pub fn minimal_dfa(automaton: &Automaton, budget: &mut Budget) -> Limited<Dfa> {
    minimise(&determinise(automaton, budget)?, budget)
}

pub fn minimise(dfa: &Dfa, budget: &mut Budget) -> Limited<Dfa> {
    Ok(quotient(dfa, &equivalence_classes(dfa, budget)?).0)
}

/// Merges the states of each class. Also gives the class behind each new state.
pub fn quotient(dfa: &Dfa, class_of: &[usize]) -> (Dfa, Vec<usize>) {
    let mut number = vec![u32::MAX; dfa.state_count()];
    number[class_of[0]] = 0;
    let (mut members, mut next, mut current) = (vec![0], Vec::new(), 0);
    while let Some(&member) = members.get(current) {
        for column in dfa.columns() {
            let target = dfa.next(member, column);
            if number[class_of[target]] == u32::MAX {
                number[class_of[target]] = members.len() as u32;
                members.push(target);
            }
            next.push(number[class_of[target]]);
        }
        current += 1;
    }
    let accepting = members
        .iter()
        .map(|&member| dfa.is_accepting(member))
        .collect();
    (
        Dfa::from_table(dfa.alphabet().clone(), next, accepting),
        members.iter().map(|&member| class_of[member]).collect(),
    )
}

/// For each state, a number shared by exactly the states that accept the same words.
pub fn equivalence_classes(dfa: &Dfa, budget: &mut Budget) -> Limited<Vec<usize>> {
    let (count, width) = (dfa.state_count(), dfa.alphabet().len());
    budget.spend(4 * count * (width + 1))?;
    let slot = |target: State, column: usize| target * width + column;
    let mut first_source = vec![0u32; count * width + 1];
    let moves = || {
        dfa.states()
            .flat_map(|state| dfa.columns().map(move |column| (state, column)))
    };
    moves().for_each(|(state, column)| first_source[slot(dfa.next(state, column), column)] += 1);
    (1..first_source.len()).for_each(|index| first_source[index] += first_source[index - 1]);
    let mut sources = vec![0u32; count * width];
    for (state, column) in moves() {
        let place = &mut first_source[slot(dfa.next(state, column), column)];
        *place -= 1;
        sources[*place as usize] = state as u32;
    }

    let mut blocks = Blocks::new(count);
    dfa.states()
        .filter(|&state| dfa.is_accepting(state))
        .for_each(|state| blocks.mark(state as u32));
    blocks.split_marked();
    // The smaller half of a split gets the new number, so the numbers serve as the worklist.
    let (mut splitter, mut members) = (1, Vec::new());
    while let Some(block) = blocks
        .ranges
        .get(splitter)
        .filter(|_| blocks.ranges.len() < count)
    {
        members.clear();
        members.extend_from_slice(&blocks.states[block.start as usize..block.end as usize]);
        budget.spend(members.len() * width)?;
        for column in dfa.columns() {
            for &target in &members {
                let slot = slot(target as State, column);
                let entering =
                    &sources[first_source[slot] as usize..first_source[slot + 1] as usize];
                entering.iter().for_each(|&source| blocks.mark(source));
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

/// A partition in which each block is a range of `states`, with its marked members in front.
struct Blocks {
    states: Vec<u32>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    ranges: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Blocks {
    fn new(count: usize) -> Self {
        let all: Vec<u32> = (0..count as u32).collect();
        let whole = Block {
            start: 0,
            unmarked: 0,
            end: count as u32,
        };
        Self {
            states: all.clone(),
            place_of: all,
            block_of: vec![0; count],
            ranges: vec![whole],
            touched: Vec::new(),
        }
    }

    fn mark(&mut self, state: u32) {
        let number = self.block_of[state as usize];
        let block = &mut self.ranges[number as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(number);
        }
        let (place, displaced) = (
            self.place_of[state as usize],
            self.states[block.unmarked as usize],
        );
        self.states.swap(place as usize, block.unmarked as usize);
        self.place_of[displaced as usize] = place;
        self.place_of[state as usize] = block.unmarked;
        block.unmarked += 1;
    }

    fn split_marked(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block {
                start,
                unmarked,
                end,
            } = self.ranges[number as usize];
            let (marked, rest) = (
                Block {
                    start,
                    unmarked: start,
                    end: unmarked,
                },
                Block {
                    start: unmarked,
                    unmarked,
                    end,
                },
            );
            let (smaller, larger) = if unmarked - start <= end - unmarked {
                (marked, rest)
            } else {
                (rest, marked)
            };
            self.ranges[number as usize] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start as usize..smaller.end as usize] {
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
    use crate::tests::support::samples::*;
    use crate::theory::convert::partition_rounds;

    /// The table-filling method: mark pairs until nothing changes.
    fn distinguishable(dfa: &Dfa) -> Vec<Vec<bool>> {
        let mut marked: Vec<Vec<bool>> = dfa
            .states()
            .map(|p| {
                dfa.states()
                    .map(|q| dfa.is_accepting(p) != dfa.is_accepting(q))
                    .collect()
            })
            .collect();
        loop {
            let apart = |p: usize, q: usize| {
                marked[p][q]
                    || dfa
                        .columns()
                        .any(|c| marked[dfa.next(p, c)][dfa.next(q, c)])
            };
            let next: Vec<Vec<bool>> = dfa
                .states()
                .map(|p| dfa.states().map(|q| apart(p, q)).collect())
                .collect();
            if next == marked {
                return marked;
            }
            marked = next;
        }
    }

    properties! {
        fn agrees_with_table_filling_and_with_the_rounds(nfa in automata(), partial in partial_dfas()) {
            for automaton in [nfa, partial] {
                let budget = &mut Budget::full();
                let dfa = determinise(&automaton, budget).unwrap();
                let classes = equivalence_classes(&dfa, budget).unwrap();
                let rounds = partition_rounds::rounds(&dfa, budget).unwrap();
                let (last, marked) = (rounds.last().unwrap(), distinguishable(&dfa));
                for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
                    assert_eq!(classes[p] != classes[q], marked[p][q]);
                    assert_eq!(last[p] != last[q], marked[p][q]);
                    let word = dfa.separating_word(p, q, budget).unwrap();
                    assert_eq!(word.map(|word| word.len()), rounds.iter().position(|round| round[p] != round[q]));
                }
                assert_eq!(accepted(&minimise(&dfa, budget).unwrap().to_automaton()), accepted(&automaton));
            }
        }

        fn one_language_has_one_minimal_dfa(nfa in automata()) {
            let budget = &mut Budget::full();
            let other = determinise(&nfa.reversed(), budget).unwrap().to_automaton().reversed();
            assert_eq!(minimal_dfa(&nfa, budget), minimal_dfa(&other, budget));
        }
    }
}
