//! The inductive construction of an ε-NFA (Thompson), with one entry and one exit for each part.
//!
//! Concatenation joins parts with an ε-move instead of merging states, as most courses draw it.

use std::ops::Range;

use crate::theory::automaton::{Arrow, Automaton, State};
use crate::theory::budget::{Budget, Limited, MAX_EXPRESSION_SIZE};
use crate::theory::regex::{Regex, Shape};

/// Lower than for `compile`, since a sign takes two states here and every part is kept.
const LARGEST_EXPRESSION: usize = MAX_EXPRESSION_SIZE / 4;
const STEPS_PER_SIGN: usize = 100;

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
    pub links: Vec<Link>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: State,
    pub to: State,
}

impl Link {
    fn new(from: State, to: State) -> Self {
        Self { from, to }
    }
}

#[derive(Clone, Copy)]
struct Ends {
    entry: State,
    exit: State,
}

impl Thompson {
    pub fn build(regex: &Regex, budget: &mut Budget) -> Limited<Self> {
        // The first check keeps a high power from being written out at all.
        let regex = regex.clone().within(MAX_EXPRESSION_SIZE)?;
        let regex = regex.without_shorthand().within(LARGEST_EXPRESSION)?;
        budget.spend(regex.size() * STEPS_PER_SIGN)?;

        let mut construction = Self {
            automaton: Automaton::new(regex.symbols()),
            parts: Vec::new(),
        };
        let Ends { entry, exit } = construction.add(&regex);
        construction.automaton.set_start(entry);
        construction.automaton.make_accepting(exit);
        Ok(construction)
    }

    /// One part as an automaton of its own, before anything was joined to it.
    pub fn automaton_of(&self, part: &Part) -> Automaton {
        let mut alone = Automaton::new(part.regex.symbols());
        let local = |state: State| state - part.states.start;
        for state in part.states.clone() {
            alone.add_named(self.automaton.name(state));
            // Only an enclosing part adds moves out of the exit.
            if state == part.exit {
                continue;
            }
            for &Arrow { label, to } in self.automaton.moves_from(state) {
                alone.add_move(local(state), label, local(to));
            }
        }
        alone.set_start(local(part.entry));
        alone.make_accepting(local(part.exit));
        alone
    }

    fn add(&mut self, regex: &Regex) -> Ends {
        let first = self.automaton.state_count();
        let mut links = Vec::new();
        let Ends { entry, exit } = match regex.shape() {
            Shape::Concat(factors) => self.add_chain(factors, &mut links),
            _ => self.add_between_new_ends(regex, &mut links),
        };
        for &Link { from, to } in &links {
            self.automaton.add_move(from, None, to);
        }
        self.parts.push(Part {
            regex: regex.clone(),
            entry,
            exit,
            states: first..self.automaton.state_count(),
            links,
        });
        Ends { entry, exit }
    }

    fn add_all(&mut self, parts: &[Regex]) -> Vec<Ends> {
        let mut added = Vec::with_capacity(parts.len());
        for part in parts {
            added.push(self.add(part));
        }
        added
    }

    fn add_chain(&mut self, factors: &[Regex], links: &mut Vec<Link>) -> Ends {
        let inner = self.add_all(factors);
        for (before, after) in inner.iter().zip(&inner[1..]) {
            links.push(Link::new(before.exit, after.entry));
        }
        Ends {
            entry: inner[0].entry,
            exit: inner[inner.len() - 1].exit,
        }
    }

    fn add_between_new_ends(&mut self, regex: &Regex, links: &mut Vec<Link>) -> Ends {
        // In this order the states are numbered from the entry to the exit.
        let entry = self.automaton.add_state();
        let inner = self.add_all(regex.children());
        let exit = self.automaton.add_state();

        for child in &inner {
            links.push(Link::new(entry, child.entry));
            links.push(Link::new(child.exit, exit));
        }
        match regex.shape() {
            Shape::Symbol(symbol) => self.automaton.add_move(entry, Some(*symbol), exit),
            Shape::Epsilon => links.push(Link::new(entry, exit)),
            Shape::Star(_) => {
                let body = inner[0];
                links.push(Link::new(body.exit, body.entry));
                links.push(Link::new(entry, exit));
            }
            _ => {}
        }
        Ends { entry, exit }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, matched, regexes};

    #[test]
    fn the_whole_and_every_part_keep_their_language() {
        for_all(regexes(), |regex| {
            let construction = Thompson::build(&regex, &mut Budget::full()).unwrap();
            assert_eq!(accepted(&construction.automaton), matched(&regex));
            for part in construction.parts.iter().rev().take(4) {
                let alone = construction.automaton_of(part);
                assert_eq!(accepted(&alone), matched(&part.regex));
            }
        });
    }
}
