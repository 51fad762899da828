//! The top-down construction of an NFA: start with one edge that carries the whole expression, and
//! split edges until each carries a symbol or ε. Linear. `compile` is the same idea without a record.

use std::collections::VecDeque;

use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited, MAX_EXPRESSION_SIZE};
use crate::theory::regex::{Regex, Shape};

pub type Edge = (State, Regex, State);

pub struct Splitting {
    pub automaton: Automaton,
    pub first: Edge,
    pub splits: Vec<Split>,
}

pub struct Split {
    pub old: Edge,
    pub new: Vec<Edge>,
}

impl Splitting {
    pub fn build(regex: &Regex, budget: &mut Budget) -> Limited<Self> {
        let regex = regex
            .clone()
            .within(MAX_EXPRESSION_SIZE)?
            .without_shorthand()
            .within(MAX_EXPRESSION_SIZE / 2)?;
        budget.spend(regex.size() * 60)?;
        let mut automaton = Automaton::new(regex.symbols());
        let (start, end) = (automaton.add_named("q0"), automaton.add_named("f"));
        automaton.set_start(start);
        automaton.set_accepting(end, true);
        let fresh = |automaton: &mut Automaton| {
            automaton.add_named(format!("q{}", automaton.state_count() - 1))
        };
        let first = (start, regex, end);
        let (mut todo, mut splits) = (VecDeque::from([first.clone()]), Vec::new());
        while let Some((from, label, to)) = todo.pop_front() {
            let new: Vec<Edge> = match label.shape() {
                Shape::Symbol(symbol) => {
                    automaton.add_move(from, Some(*symbol), to);
                    continue;
                }
                Shape::Epsilon => {
                    automaton.add_move(from, None, to);
                    continue;
                }
                Shape::Concat(factors) => {
                    let mut stops = vec![from];
                    stops.extend((1..factors.len()).map(|_| fresh(&mut automaton)));
                    stops.push(to);
                    factors
                        .iter()
                        .zip(stops.windows(2))
                        .map(|(factor, ends)| (ends[0], factor.clone(), ends[1]))
                        .collect()
                }
                Shape::Star(body) => {
                    let hub = fresh(&mut automaton);
                    vec![
                        (from, Regex::epsilon(), hub),
                        (hub, body.clone(), hub),
                        (hub, Regex::epsilon(), to),
                    ]
                }
                _ => label
                    .children()
                    .iter()
                    .map(|alternative| (from, alternative.clone(), to))
                    .collect(),
            };
            todo.extend(new.iter().cloned());
            splits.push(Split {
                old: (from, label, to),
                new,
            });
        }
        Ok(Self {
            automaton,
            first,
            splits,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn keeps_the_language(regex in regexes()) {
            assert_eq!(accepted(&Splitting::build(&regex, &mut Budget::full()).unwrap().automaton), matched(&regex));
        }
    }
}
