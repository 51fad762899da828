//! Membership of long words (Earley, 1970, with the empty rules of Aycock and Horspool, 2002).
//!
//! Cubic at worst, but linear or quadratic on most grammars, where the table of `cyk` is always
//! cubic.

use rustc_hash::{FxHashMap, FxHashSet};

use super::simplify::nullable;
use super::{Grammar, Item, Variable};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;

const STEPS_PER_LOOK_UP: usize = 2;
const STEPS_PER_NEW_PROGRESS: usize = 6;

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

/// A variable that derives the word from `origin` up to the place being read.
#[derive(PartialEq, Eq, Hash)]
struct Finished {
    variable: Variable,
    origin: usize,
}

/// At one place of the word, the rules that need each variable next.
type Waiting = FxHashMap<Variable, Vec<Progress>>;

#[derive(Default)]
struct Chart {
    /// One entry for each place that is done.
    waiting_at: Vec<Waiting>,
    todo: Vec<Progress>,
    // These two are of one place only. They are kept here so that their memory is reused.
    seen: FxHashSet<Progress>,
    finished: FxHashSet<Finished>,
}

impl<'a> Recogniser<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            rules_of: grammar.rule_numbers_by_variable(),
            nullable: nullable(grammar),
        }
    }

    pub fn derives(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        let mut chart = Chart {
            todo: self.predictions(0, 0).collect(),
            ..Chart::default()
        };
        for &symbol in word {
            self.read_place(&mut chart, Some(symbol), budget)?;
            if chart.todo.is_empty() {
                return Ok(false);
            }
        }
        self.read_place(&mut chart, None, budget)?;

        let whole_word = Finished {
            variable: 0,
            origin: 0,
        };
        Ok(chart.finished.contains(&whole_word))
    }

    /// Predicts and completes at the next place, and leaves to do the rules that matched `next`.
    fn read_place(
        &self,
        chart: &mut Chart,
        next: Option<Symbol>,
        budget: &mut Budget,
    ) -> Limited<()> {
        let place = chart.waiting_at.len();
        let mut waiting = Waiting::default();
        let mut scanned = Vec::new();
        chart.seen.clear();
        chart.finished.clear();

        while let Some(progress) = chart.todo.pop() {
            budget.spend(STEPS_PER_LOOK_UP)?;
            if !chart.seen.insert(progress) {
                continue;
            }
            budget.spend(STEPS_PER_NEW_PROGRESS)?;

            let rule = &self.grammar.rules[progress.rule];
            match rule.right.get(progress.dot) {
                Some(&Item::Terminal(symbol)) if next == Some(symbol) => {
                    scanned.push(progress.advanced());
                }
                Some(Item::Terminal(_)) => {}
                Some(&Item::Variable(variable)) => {
                    let users = waiting.entry(variable).or_default();
                    if users.is_empty() {
                        chart.todo.extend(self.predictions(variable, place));
                    }
                    users.push(progress);
                    // Its empty rule may have been completed before this user came to wait.
                    if self.nullable[variable] {
                        chart.todo.push(progress.advanced());
                    }
                }
                None => chart.complete(rule.left, progress.origin),
            }
        }

        chart.waiting_at.push(waiting);
        chart.todo = scanned;
        Ok(())
    }

    fn predictions(&self, variable: Variable, origin: usize) -> impl Iterator<Item = Progress> {
        self.rules_of[variable].iter().map(move |&rule| Progress {
            rule,
            dot: 0,
            origin,
        })
    }
}

impl Chart {
    /// Moves on the rules that waited for `variable` at `origin`.
    fn complete(&mut self, variable: Variable, origin: usize) {
        if !self.finished.insert(Finished { variable, origin }) {
            return;
        }
        // A rule that began here derived nothing, and its users have moved on already.
        let Some(waiting) = self.waiting_at.get(origin) else {
            return;
        };
        if let Some(users) = waiting.get(&variable) {
            self.todo.extend(users.iter().map(|user| user.advanced()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{derived, grammars, words_where};

    #[test]
    fn recognises_just_the_words_that_derivations_reach() {
        for_all(grammars(), |grammar| {
            let recogniser = Recogniser::new(&grammar);
            let derives = |word: &[Symbol]| recogniser.derives(word, &mut Budget::full()).unwrap();
            assert_eq!(words_where(derives), derived(&grammar));
        });
    }
}
