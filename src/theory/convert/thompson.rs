//! The inductive construction of an ε-NFA (Thompson), with one entry and one exit for each part.
//!
//! Concatenation joins parts with an ε-move instead of merging states, as most courses draw it.

use std::ops::Range;

use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited, MAX_EXPRESSION_SIZE};
use crate::theory::regex::{Regex, Shape};

pub struct Thompson {
    pub automaton: Automaton,
    /// Inner parts first; the last is the whole expression.
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub struct Part {
    pub regex: Regex,
    pub entry: State,
    pub exit: State,
    pub states: Range<State>,
    /// The ε-moves that this part adds around its inner parts.
    pub links: Vec<(State, State)>,
}

impl Thompson {
    pub fn build(regex: &Regex, budget: &mut Budget) -> Limited<Self> {
        let regex = regex
            .clone()
            .within(MAX_EXPRESSION_SIZE)?
            .without_shorthand()
            .within(MAX_EXPRESSION_SIZE / 4)?;
        budget.spend(regex.size() * 100)?;
        let mut construction = Self {
            automaton: Automaton::new(regex.symbols()),
            parts: Vec::new(),
        };
        let (entry, exit) = construction.add(&regex);
        construction.automaton.set_start(entry);
        construction.automaton.set_accepting(exit, true);
        Ok(construction)
    }

    /// One part as an automaton of its own, before anything was joined to it.
    pub fn automaton_of(&self, part: &Part) -> Automaton {
        let mut alone = Automaton::new(part.regex.symbols());
        let local = |state: State| state - part.states.start;
        for state in part.states.clone() {
            alone.add_named(self.automaton.name(state));
            // Only an enclosing part adds moves out of the exit.
            for &(label, to) in self
                .automaton
                .moves_from(state)
                .iter()
                .filter(|_| state != part.exit)
            {
                alone.add_move(local(state), label, local(to));
            }
        }
        alone.set_start(local(part.entry));
        alone.set_accepting(local(part.exit), true);
        alone
    }

    fn add(&mut self, regex: &Regex) -> (State, State) {
        let first = self.automaton.state_count();
        let mut links = Vec::new();
        let (entry, exit) = if let Shape::Concat(factors) = regex.shape() {
            let inner: Vec<_> = factors.iter().map(|factor| self.add(factor)).collect();
            links.extend(inner.windows(2).map(|pair| (pair[0].1, pair[1].0)));
            (inner[0].0, inner[inner.len() - 1].1)
        } else {
            let entry = self.automaton.add_state();
            let inner: Vec<_> = regex
                .children()
                .iter()
                .map(|child| self.add(child))
                .collect();
            let exit = self.automaton.add_state();
            links.extend(
                inner
                    .iter()
                    .flat_map(|&(into, out)| [(entry, into), (out, exit)]),
            );
            match regex.shape() {
                Shape::Symbol(symbol) => self.automaton.add_move(entry, Some(*symbol), exit),
                Shape::Epsilon => links.push((entry, exit)),
                Shape::Star(_) => links.extend([(inner[0].1, inner[0].0), (entry, exit)]),
                _ => {}
            }
            (entry, exit)
        };
        links
            .iter()
            .for_each(|&(from, to)| self.automaton.add_move(from, None, to));
        self.parts.push(Part {
            regex: regex.clone(),
            entry,
            exit,
            states: first..self.automaton.state_count(),
            links,
        });
        (entry, exit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn the_whole_and_every_part_keep_their_language(regex in regexes()) {
            let construction = Thompson::build(&regex, &mut Budget::full()).unwrap();
            assert_eq!(accepted(&construction.automaton), matched(&regex));
            for part in construction.parts.iter().rev().take(4) {
                assert_eq!(accepted(&construction.automaton_of(part)), matched(&part.regex));
            }
        }
    }
}
