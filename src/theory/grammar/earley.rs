//! Membership of long words (Earley, 1970, with the empty rules of Aycock and Horspool, 2002).
//!
//! Cubic at worst, but linear or quadratic on most grammars, where the table of `parse` is always cubic.

use rustc_hash::{FxHashMap, FxHashSet};

use super::simplify::nullable;
use super::{Grammar, Item, Variable};
use crate::theory::budget::{Budget, Limited};

pub struct Recogniser<'a> {
    grammar: &'a Grammar,
    rules_of: Vec<Vec<usize>>,
    nullable: Vec<bool>,
}

/// A rule that was begun at `origin` and has been matched up to `dot`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    rule: usize,
    dot: usize,
    origin: usize,
}

impl Progress {
    fn advanced(self) -> Self {
        Self {
            dot: self.dot + 1,
            ..self
        }
    }
}

/// At one place of the word, the rules that need each variable next.
type Waiting = FxHashMap<Variable, Vec<Progress>>;

impl<'a> Recogniser<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            rules_of: grammar.rule_numbers_by_variable(),
            nullable: nullable(grammar),
        }
    }

    pub fn derives(&self, word: &[char], budget: &mut Budget) -> Limited<bool> {
        let mut waiting_at: Vec<Waiting> = Vec::new();
        let mut todo: Vec<Progress> = self.predictions(0, 0).collect();
        let mut seen = FxHashSet::default();
        let mut finished = FxHashSet::default();
        for place in 0..=word.len() {
            let mut waiting = Waiting::default();
            let mut scanned = Vec::new();
            seen.clear();
            finished.clear();
            while let Some(progress) = todo.pop() {
                budget.spend(2)?;
                if !seen.insert(progress) {
                    continue;
                }
                budget.spend(6)?;
                let rule = &self.grammar.rules[progress.rule];
                match rule.right.get(progress.dot) {
                    Some(Item::Terminal(symbol)) if word.get(place) == Some(symbol) => {
                        scanned.push(progress.advanced())
                    }
                    Some(Item::Terminal(_)) => {}
                    Some(&Item::Variable(variable)) => {
                        let users = waiting.entry(variable).or_default();
                        if users.is_empty() {
                            todo.extend(self.predictions(variable, place));
                        }
                        users.push(progress);
                        if self.nullable[variable] {
                            todo.push(progress.advanced());
                        }
                    }
                    None if finished.insert((rule.left, progress.origin)) => {
                        // A rule that began here derived nothing, and its users have moved on already.
                        let users = waiting_at
                            .get(progress.origin)
                            .and_then(|waiting| waiting.get(&rule.left));
                        todo.extend(users.into_iter().flatten().map(|user| user.advanced()));
                    }
                    None => {}
                }
            }
            if place < word.len() && scanned.is_empty() {
                return Ok(false);
            }
            waiting_at.push(waiting);
            todo = scanned;
        }
        Ok(finished.contains(&(0, 0)))
    }

    fn predictions(&self, variable: Variable, origin: usize) -> impl Iterator<Item = Progress> {
        self.rules_of[variable].iter().map(move |&rule| Progress {
            rule,
            dot: 0,
            origin,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn recognises_just_the_words_that_derivations_reach(grammar in grammars()) {
            let recogniser = Recogniser::new(&grammar);
            let derives = |word: &str| recogniser.derives(&symbols(word), &mut Budget::full()).unwrap();
            assert_eq!(words_where(derives), derived(&grammar));
        }
    }
}
