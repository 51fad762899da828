//! The regular part of descriptions, as exact automata.
//!
//! A comparison counts up to its bound, or modulo its modulus. In a pattern each variable gets a
//! marker symbol, read once for each unit that it counts; the condition counts markers, and the
//! markers are then erased.

use super::caps::{Caps, Known};
use super::term::{Operator, Quantity, Sum, Term};
use super::{Block, Description, Relation};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limit};
use crate::theory::convert::compile::compile;
use crate::theory::convert::minimise::{minimal_dfa, minimise};
use crate::theory::convert::operations::Operation;
use crate::theory::regex::Regex;

/// Why there is no automaton. It does not prove that the language is not regular.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoAutomaton {
    #[error("it compares quantities that can both grow without bound")]
    Comparison,
    #[error("it needs arithmetic beyond sums and remainders")]
    Arithmetic,
    #[error("it uses one variable in two places")]
    SharedVariable,
    #[error(transparent)]
    Limit(#[from] Limit),
}

type Compiled<T> = Result<T, NoAutomaton>;

pub fn automaton(
    description: &Description,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Compiled<Automaton> {
    Compiler {
        symbols: alphabet,
        all: alphabet.clone(),
        estimate: None,
    }
    .build(description, budget)
}

/// How to build an automaton for comparisons outside the regular part.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// Each quantity is counted up to this.
    pub cap: i128,
    pub side: Side,
}

/// Which way an estimate errs on the words that it cannot decide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// It leaves them out, so it holds only words of the language.
    Inner,
    /// It takes them in, so it holds every word of the language.
    Outer,
}

impl Side {
    pub fn opposite(self) -> Self {
        if self == Self::Inner {
            Self::Outer
        } else {
            Self::Inner
        }
    }
}

/// Each variable must stand in one block only.
pub fn estimate(
    description: &Description,
    alphabet: &Alphabet,
    estimate: Estimate,
    budget: &mut Budget,
) -> Compiled<Automaton> {
    Compiler {
        symbols: alphabet,
        all: alphabet.clone(),
        estimate: Some(estimate),
    }
    .build(description, budget)
}

struct Compiler<'a> {
    symbols: &'a Alphabet,
    /// The symbols and the markers of the enclosing pattern.
    all: Alphabet,
    estimate: Option<Estimate>,
}

fn marker(name: char) -> char {
    char::from_u32(0x10_0000 + u32::from(name) % 0x1000).unwrap_or(char::MAX)
}

impl Compiler<'_> {
    fn build(&self, description: &Description, budget: &mut Budget) -> Compiled<Automaton> {
        let dfa = match description {
            Description::All(parts) | Description::Any(parts) if parts.len() == 1 => {
                return self.build(&parts[0], budget);
            }
            Description::All(parts) | Description::Any(parts) => {
                let is_all = matches!(description, Description::All(_));
                let mut so_far = Dfa::explore(&self.all, (), |(), _| (), |()| is_all, budget)?.0;
                for part in parts {
                    let next = minimal_dfa(&self.build(part, budget)?, budget)?;
                    so_far = minimise(
                        &so_far
                            .product(
                                &next,
                                |left, right| if is_all { left && right } else { left || right },
                                budget,
                            )?
                            .0,
                        budget,
                    )?;
                }
                so_far
            }
            Description::Not(inner) => {
                let estimate = self.estimate.map(|estimate| Estimate {
                    side: estimate.side.opposite(),
                    ..estimate
                });
                let opposite = Compiler {
                    symbols: self.symbols,
                    all: self.all.clone(),
                    estimate,
                };
                minimal_dfa(&opposite.build(inner, budget)?, budget)?.complement()
            }
            Description::Accepted(automaton) => return Ok(self.ignoring_markers(automaton.clone())),
            Description::Compare(left, relation, right) => {
                match (
                    self.comparison(left, *relation, right, budget),
                    self.estimate,
                ) {
                    (Err(NoAutomaton::Comparison | NoAutomaton::Arithmetic), Some(estimate)) => {
                        self.estimated_comparison(left, *relation, right, estimate, budget)?
                    }
                    (exact, _) => exact?,
                }
            }
            Description::Is(term, property) => {
                let estimate = self.estimate.ok_or(NoAutomaton::Arithmetic)?;
                let caps = Caps::all(&[term], estimate.cap);
                let decide = |counts: &[i128], budget: &mut Budget| match caps
                    .value(term, counts, budget)?
                {
                    Known::Exactly(number) => property.holds(number, budget).ok(),
                    Known::AtLeast(_) => None,
                };
                self.capped(&caps, decide, estimate.side, budget)?
            }
            Description::Pattern(blocks, condition) => {
                return Ok(self.ignoring_markers(self.pattern(blocks, condition, budget)?));
            }
        };
        Ok(dfa.to_automaton())
    }

    fn ignoring_markers(&self, mut automaton: Automaton) -> Automaton {
        for &marker in self
            .all
            .iter()
            .filter(|&&symbol| !self.symbols.holds(symbol))
        {
            automaton
                .states()
                .for_each(|state| automaton.add_move(state, Some(marker), state));
        }
        automaton.over(&self.all)
    }

    fn comparison(
        &self,
        left: &Term,
        relation: Relation,
        right: &Term,
        budget: &mut Budget,
    ) -> Compiled<Dfa> {
        let sum = |term: &Term| term.as_sum().ok_or(NoAutomaton::Arithmetic);
        if left.as_modulo().is_some() || right.as_modulo().is_some() {
            let mut side = |term: &Term| match (term.as_modulo(), sum(term)) {
                (Some((inner, modulus)), _) => {
                    self.counter(&sum(inner)?, |total| total.rem_euclid(modulus), budget)
                }
                (None, Ok(constant)) if constant.parts.is_empty() => {
                    self.counter(&constant, |total| total, budget)
                }
                (None, _) => Err(NoAutomaton::Arithmetic),
            };
            let ((lefts, left_values), (rights, right_values)) = (side(left)?, side(right)?);
            let step =
                |&(l, r): &(usize, usize), column| (lefts.next(l, column), rights.next(r, column));
            return Ok(Dfa::explore(
                &self.all,
                (0, 0),
                step,
                |&(l, r)| relation.holds(left_values[l], right_values[r]),
                budget,
            )?
            .0);
        }
        let difference = sum(right)?
            .times(-1)
            .and_then(|right| sum(left).ok()?.plus(right))
            .ok_or(NoAutomaton::Arithmetic)?;
        let sign = difference.parts.first().map_or(1, |part| part.0.signum());
        if difference.parts.iter().any(|part| part.0.signum() != sign) {
            return Err(NoAutomaton::Comparison);
        }
        // The difference moves one way only, so once it is past zero nothing can change.
        let Sum { constant, parts } = difference.times(sign).ok_or(NoAutomaton::Arithmetic)?;
        let (counter, totals) = self.counter(
            &Sum { constant: 0, parts },
            |total| total.min(constant.abs() + 1),
            budget,
        )?;
        Ok(Dfa::explore(
            &self.all,
            0,
            |&state, column| counter.next(state, column),
            |&state| relation.holds(sign * (totals[state] + constant), 0),
            budget,
        )?
        .0)
    }

    fn estimated_comparison(
        &self,
        left: &Term,
        relation: Relation,
        right: &Term,
        estimate: Estimate,
        budget: &mut Budget,
    ) -> Compiled<Dfa> {
        // Some differences stay small by themselves, as that of count(ab) and count(ba) does.
        const STEPS_TO_SETTLE: u64 = 20_000;
        let difference = Term::binary(Operator::Subtract, left.clone(), right.clone()).as_sum();
        let counts_only = |sum: &Sum| {
            sum.parts
                .iter()
                .all(|part| !matches!(part.1, Quantity::Value(_)))
        };
        let settled = difference.filter(counts_only).and_then(|difference| {
            budget.attempt(STEPS_TO_SETTLE, |share| {
                Ok(self.counter(&difference, |total| total, share).ok())
            })?
        });
        if let Some((counter, totals)) = settled {
            let step = |&state: &usize, column| counter.next(state, column);
            return Ok(Dfa::explore(
                &self.all,
                0,
                step,
                |&state| relation.holds(totals[state], 0),
                budget,
            )?
            .0);
        }
        let caps = Caps::for_comparing(left, right, estimate.cap, budget);
        let decide = |counts: &[i128], budget: &mut Budget| {
            let (left, right) = match (
                caps.value(left, counts, budget)?,
                caps.value(right, counts, budget)?,
            ) {
                (Known::Exactly(left), Known::Exactly(right)) => (left, right),
                (Known::AtLeast(left), Known::Exactly(right)) if left > right => (left, right),
                (Known::Exactly(left), Known::AtLeast(right)) if left < right => (left, right),
                _ => return None,
            };
            Some(relation.holds(left, right))
        };
        self.capped(&caps, decide, estimate.side, budget)
    }

    /// Counts each quantity up to its cap, and lets `decide` judge the counts where it can.
    fn capped(
        &self,
        caps: &Caps,
        decide: impl Fn(&[i128], &mut Budget) -> Option<bool>,
        side: Side,
        budget: &mut Budget,
    ) -> Compiled<Dfa> {
        let mut counters = Vec::new();
        let mut totals = Vec::new();
        for (quantity, cap) in caps.iter() {
            let alone = Sum {
                constant: 0,
                parts: vec![(1, quantity.clone())],
            };
            let (counter, own_totals) = self.counter(&alone, |total| total.min(cap), budget)?;
            counters.push(counter);
            totals.push(own_totals);
        }
        let step = |states: &Vec<usize>, column| {
            counters
                .iter()
                .zip(states)
                .map(|(counter, &state)| counter.next(state, column))
                .collect()
        };
        let (product, members) =
            Dfa::explore(&self.all, vec![0; counters.len()], step, |_| false, budget)?;
        let mut accepting = Vec::new();
        for states in &members {
            budget.spend(100)?;
            let counts: Vec<i128> = totals
                .iter()
                .zip(states)
                .map(|(totals, &state)| totals[state])
                .collect();
            accepting.push(decide(&counts, budget).unwrap_or(side == Side::Outer));
        }
        let step = |&state: &usize, column| product.next(state, column);
        Ok(Dfa::explore(&self.all, 0, step, |&state| accepting[state], budget)?.0)
    }

    /// A DFA that keeps a sum, cut down by `reduce` after each symbol, and the sum in each state.
    fn counter(
        &self,
        sum: &Sum,
        reduce: impl Fn(i128) -> i128,
        budget: &mut Budget,
    ) -> Compiled<(Dfa, Vec<i128>)> {
        let base = sum.parts.iter().find_map(|part| {
            if let Quantity::Value(base) = part.1 {
                Some(base)
            } else {
                None
            }
        });
        if base.is_some() && sum.parts.len() > 1 {
            return Err(NoAutomaton::Arithmetic);
        }
        let counted: Vec<&Vec<char>> = sum
            .parts
            .iter()
            .filter_map(|part| {
                if let Quantity::Count(word) = &part.1 {
                    Some(word)
                } else {
                    None
                }
            })
            .collect();
        // Beside the sum, a state keeps the longest ending that begins a counted word.
        let step = |(total, ending): &(i128, Vec<char>), column: usize| {
            let (symbol, mut ending) = (self.all[column], ending.clone());
            let is_symbol = self.symbols.holds(symbol);
            ending.extend(is_symbol.then_some(symbol));
            let gain = |(factor, quantity): &(i128, Quantity)| match quantity {
                Quantity::Variable(name) => factor * i128::from(marker(*name) == symbol),
                _ if !is_symbol => 0,
                Quantity::Length => *factor,
                Quantity::Count(word) => factor * i128::from(ending.ends_with(word)),
                Quantity::Value(base) => {
                    total * i128::from(base - 1)
                        + factor * i128::from(symbol.to_digit(*base).unwrap_or(0))
                }
            };
            let total = reduce(total + sum.parts.iter().map(gain).sum::<i128>());
            let dropped = (0..ending.len()).find(|&start| {
                counted.iter().any(|word| {
                    word.len() > ending.len() - start && word.starts_with(&ending[start..])
                })
            });
            (total, ending[dropped.unwrap_or(ending.len())..].to_vec())
        };
        let (dfa, states) = Dfa::explore(&self.all, (0, Vec::new()), step, |_| false, budget)?;
        Ok((
            dfa,
            states
                .into_iter()
                .map(|(total, _)| reduce(total + sum.constant))
                .collect(),
        ))
    }

    fn pattern(
        &self,
        blocks: &[Block],
        condition: &Description,
        budget: &mut Budget,
    ) -> Compiled<Automaton> {
        let (mut markers, mut factors) = (Vec::new(), Vec::new());
        let mut counting = |name: char, unit: Regex| {
            let is_new = !markers.contains(&marker(name)) && !self.all.holds(marker(name));
            markers.push(marker(name));
            is_new
                .then(|| Regex::concat([Regex::symbol(marker(name)), unit]).star())
                .ok_or(NoAutomaton::SharedVariable)
        };
        for block in blocks {
            match block {
                Block::Word { name, .. } => {
                    factors.push(counting(*name, Regex::any_of(self.symbols))?)
                }
                Block::Power(unit, exponent) => {
                    let copies = |count: i128| {
                        usize::try_from(count)
                            .map(|count| {
                                Regex::word(&unit.iter().collect::<String>())
                                    .repeat(count, Some(count))
                            })
                            .map_err(|_| NoAutomaton::Arithmetic)
                    };
                    let sum = exponent.as_sum().ok_or(NoAutomaton::Arithmetic)?;
                    factors.push(copies(sum.constant)?);
                    for (factor, quantity) in sum.parts {
                        let Quantity::Variable(name) = quantity else {
                            return Err(NoAutomaton::Arithmetic);
                        };
                        factors.push(counting(name, copies(factor)?)?);
                    }
                }
            }
        }
        if mentions_other_variable(condition, &markers) {
            return Err(NoAutomaton::SharedVariable);
        }
        let all = self.symbols.union(&markers.iter().copied().collect());
        let inner = Compiler {
            symbols: self.symbols,
            all,
            estimate: self.estimate,
        };
        let marked = [
            compile(&Regex::concat(factors), budget)?,
            inner.build(condition, budget)?,
        ];
        // Once the markers are erased, every dead state that they lead to would burden each subset.
        let both = Operation::Intersection
            .apply(&marked, budget)?
            .result
            .trimmed();
        let erased = Operation::Image(
            markers
                .into_iter()
                .map(|marker| (marker, String::new()))
                .collect(),
        )
        .apply(&[both.numbered()], budget)?
        .result;
        Ok(minimal_dfa(&erased, budget)?.to_automaton())
    }
}

/// A pattern inside a pattern may name the outer one's variables, which its own markers do not count.
fn mentions_other_variable(condition: &Description, markers: &[char]) -> bool {
    let is_other = |term: &Term| {
        term.variables()
            .into_iter()
            .any(|name| !markers.contains(&marker(name)))
    };
    match condition {
        Description::All(parts) | Description::Any(parts) => parts
            .iter()
            .any(|part| mentions_other_variable(part, markers)),
        Description::Not(inner) => mentions_other_variable(inner, markers),
        Description::Compare(left, _, right) => is_other(left) || is_other(right),
        Description::Is(term, _) => is_other(term),
        Description::Accepted(_) | Description::Pattern(..) => false,
    }
}
