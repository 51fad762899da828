//! Finds that a description outside the regular part is regular after all, as `a^n b^n, n <= 20` is.
//!
//! The language is caught between an inner and an outer automaton, which count each quantity a little
//! past the description's constants. If the two meet, or only a few words lie between them, the result
//! is exact. If not, nothing is proved either way.

use super::compile::{self, Estimate, NoAutomaton, Side};
use super::term::{Quantity, Sum, Term};
use super::{Block, Description, Relation};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::decide::first_words;

/// About a fifth of a second, and enough to count two quantities to 150.
const STEPS: u64 = 40_000_000;
/// This many words between the two automata are tried one by one.
const MOST_UNSETTLED: usize = 5_000;
/// Names for added variables: combining marks, which no description can spell.
const FIRST_ADDED_NAME: u32 = 0x300;

pub enum Regularity {
    /// With its minimal DFA.
    Regular(Dfa),
    /// No word is longer than this, but the words are too many for an automaton.
    Finite { longest: usize },
    /// The estimates were built, and do not meet.
    Unknown,
    /// The constants are too large to count to.
    TooLarge,
}

impl Regularity {
    pub fn of(description: &Description, alphabet: &Alphabet) -> Limited<Self> {
        let budget = &mut Budget::full();
        match compile::automaton(description, alphabet, budget) {
            Ok(automaton) => return Ok(Self::Regular(minimal_dfa(&automaton, budget)?)),
            Err(NoAutomaton::Limit(limit)) => return Err(limit),
            Err(_) => {}
        }
        // A product passes a constant long before its factors do, so a low cap is tried first.
        let largest = description.largest_constant();
        let mut doubt = Self::Unknown;
        for cap in [largest.isqrt() + 2, largest + 2] {
            match between_estimates(description, alphabet, cap, &mut Budget::new(STEPS)) {
                Ok(dfa) => return Ok(Self::Regular(dfa)),
                Err(NoAutomaton::Limit(_)) => {
                    doubt = Self::TooLarge;
                    break;
                }
                Err(_) => {}
            }
        }
        let longest =
            longest_word(description).and_then(|longest| usize::try_from(longest.max(0)).ok());
        Ok(longest.map_or(doubt, |longest| Self::Finite { longest }))
    }

    /// "finite" or "regular", if it is known to be.
    pub fn adjective(&self) -> Option<&'static str> {
        match self {
            Self::Regular(dfa) if !dfa.is_finite() => Some("regular"),
            Self::Regular(_) | Self::Finite { .. } => Some("finite, and so regular"),
            Self::Unknown | Self::TooLarge => None,
        }
    }
}

fn between_estimates(
    description: &Description,
    alphabet: &Alphabet,
    cap: i128,
    budget: &mut Budget,
) -> Result<Dfa, NoAutomaton> {
    let mut build = |side: Side| {
        let automaton = compile::estimate(
            &untied(description, side),
            alphabet,
            Estimate { cap, side },
            budget,
        )?;
        Ok::<_, NoAutomaton>(minimal_dfa(&automaton.over(alphabet), budget)?)
    };
    let inner = build(Side::Inner)?;
    let outer = build(Side::Outer)?;
    let between = outer
        .product(&inner, |outer, inner| outer && !inner, budget)?
        .0;
    if !between.is_finite() {
        return Err(NoAutomaton::Comparison);
    }
    let unsettled = first_words::accepted(&between.to_automaton(), MOST_UNSETTLED, None, budget)?;
    if !unsettled.complete {
        return Err(NoAutomaton::Comparison);
    }
    let mut exact = inner.to_automaton();
    let start = exact.add_state();
    let end = exact.add_state();
    exact.add_start(start);
    exact.set_accepting(end, true);
    for word in unsettled.words {
        let word: Vec<char> = word.chars().collect();
        if description.holds(&word, budget)? {
            exact.add_path(start, &word, end, Automaton::add_state);
        }
    }
    Ok(minimal_dfa(&exact, budget)?)
}

/// With each variable in one block only: `a^n b^n` becomes `a^n b^m, m = n`.
fn untied(description: &Description, side: Side) -> Description {
    let each = |parts: &[Description]| parts.iter().map(|part| untied(part, side)).collect();
    match description {
        Description::All(parts) => Description::All(each(parts)),
        Description::Any(parts) => Description::Any(each(parts)),
        Description::Not(inner) => Description::Not(Box::new(untied(inner, side.opposite()))),
        Description::Pattern(blocks, condition) => {
            let mut pattern = Untying {
                conditions: vec![untied(condition, side)],
                ..Untying::default()
            };
            for block in blocks {
                pattern.add(block);
            }
            if pattern.repeats_a_word && side == Side::Inner {
                Description::Any(Vec::new())
            } else {
                pattern.finish(blocks)
            }
        }
        Description::Accepted(_) | Description::Compare(..) | Description::Is(..) => {
            description.clone()
        }
    }
}

#[derive(Default)]
struct Untying {
    blocks: Vec<Block>,
    conditions: Vec<Description>,
    counted: Vec<char>,
    /// Only the lengths of its copies are tied, so the pattern now holds more words than it did.
    repeats_a_word: bool,
}

impl Untying {
    fn add(&mut self, block: &Block) {
        let block = match block {
            Block::Word { name, reversed } => {
                self.repeats_a_word |= self.counted.contains(name);
                Block::Word {
                    name: self.counter_for(&Term::variable(*name)),
                    reversed: *reversed,
                }
            }
            Block::Power(unit, exponent) => Block::Power(unit.clone(), self.exponent(exponent)),
        };
        self.blocks.push(block);
    }

    fn exponent(&mut self, exponent: &Term) -> Term {
        let only_adds =
            |sum: &Sum| sum.constant >= 0 && sum.parts.iter().all(|(factor, _)| *factor > 0);
        let Some(mut sum) = exponent.as_sum().filter(only_adds) else {
            return Term::variable(self.counter_for(exponent));
        };
        for (_, quantity) in &mut sum.parts {
            *quantity = Quantity::Variable(self.counter_for(&Term::Of(quantity.clone())));
        }
        sum.to_term()
    }

    /// A variable that no block counts yet, and that equals the term.
    fn counter_for(&mut self, term: &Term) -> char {
        let name = match term {
            Term::Of(Quantity::Variable(name)) if !self.counted.contains(name) => *name,
            _ => {
                let name = char::from_u32(FIRST_ADDED_NAME + self.counted.len() as u32)
                    .unwrap_or(char::MAX);
                self.conditions.push(Description::Compare(
                    Term::variable(name),
                    Relation::Equal,
                    term.clone(),
                ));
                name
            }
        };
        self.counted.push(name);
        name
    }

    /// A variable that is left only in the conditions counts copies of nothing.
    fn finish(mut self, original: &[Block]) -> Description {
        for name in original
            .iter()
            .filter_map(Block::exponent)
            .flat_map(Term::variables)
        {
            if !self.counted.contains(&name) {
                self.counted.push(name);
                self.blocks
                    .insert(0, Block::Power(Vec::new(), Term::variable(name)));
            }
        }
        Description::Pattern(self.blocks, Box::new(Description::All(self.conditions)))
    }
}

/// A length that no word exceeds, where the conditions plainly set one.
fn longest_word(description: &Description) -> Option<i128> {
    let of_parts = match description {
        Description::All(parts) => parts.iter().filter_map(longest_word).min(),
        Description::Any(parts) => parts
            .iter()
            .map(longest_word)
            .try_fold(0, |most, own| Some(own?.max(most))),
        Description::Pattern(blocks, condition) => {
            longest_spelt(blocks, condition).or_else(|| longest_word(condition))
        }
        _ => None,
    };
    of_parts.or_else(|| upper_bound(&Quantity::Length, description))
}

fn longest_spelt(blocks: &[Block], condition: &Description) -> Option<i128> {
    let mut length: i128 = 0;
    for block in blocks {
        let own = match block {
            Block::Word { name, .. } => upper_bound(&Quantity::Variable(*name), condition)?,
            Block::Power(unit, exponent) if exponent.only_grows() => {
                let copies = exponent.value(
                    &|quantity| upper_bound(quantity, condition),
                    &mut Budget::small(),
                );
                copies.ok()?.checked_mul(unit.len() as i128)?
            }
            Block::Power(..) => return None,
        };
        length = length.checked_add(own)?;
    }
    Some(length)
}

fn upper_bound(quantity: &Quantity, condition: &Description) -> Option<i128> {
    let mut inequalities = Vec::new();
    gather_inequalities(condition, &mut inequalities);
    // One bound may give another, as in `m = n, n < 200`.
    let mut bounds: Vec<(&Quantity, i128)> = Vec::new();
    let mut known_before = None;
    while known_before.replace(bounds.len()) != Some(bounds.len()) {
        for Inequality { smaller, larger } in &inequalities {
            let known = |wanted: &Quantity| {
                bounds
                    .iter()
                    .find(|(own, _)| *own == wanted)
                    .map(|(_, bound)| *bound)
            };
            let Ok(most) = larger.value(&known, &mut Budget::small()) else {
                continue;
            };
            let mut bounded = smaller.quantities();
            bounded.retain(|own| {
                known(own).is_none() && larger.only_grows() && smaller.is_never_below(own)
            });
            bounds.extend(bounded.into_iter().map(|own| (own, most)));
        }
    }
    bounds
        .into_iter()
        .find(|(own, _)| *own == quantity)
        .map(|(_, bound)| bound)
}

/// The first side is at most the second.
struct Inequality<'a> {
    smaller: &'a Term,
    larger: &'a Term,
}

/// Those that every word must meet.
fn gather_inequalities<'a>(condition: &'a Description, found: &mut Vec<Inequality<'a>>) {
    match condition {
        Description::All(parts) => {
            for part in parts {
                gather_inequalities(part, found);
            }
        }
        Description::Compare(left, relation, right) => {
            if matches!(
                relation,
                Relation::Less | Relation::AtMost | Relation::Equal
            ) {
                found.push(Inequality {
                    smaller: left,
                    larger: right,
                });
            }
            if matches!(
                relation,
                Relation::Greater | Relation::AtLeast | Relation::Equal
            ) {
                found.push(Inequality {
                    smaller: right,
                    larger: left,
                });
            }
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    const SHAPES: [&str; 10] = [
        "count(a) * count(b) > #",
        "a^n b^n, n <= #",
        "a^n b^m, n = m or n > #",
        "a^n b^(2n+1) or length > #",
        "count(a) = count(b), count(a) < #",
        "not (a^n b^m, n > m, m < #)",
        "ww, |w| <= #",
        "a^(n*n) b*, n < #",
        "a^n, n is prime, n < #",
        "count(ab) = count(ba) + # - 1",
    ];

    properties! {
        fn the_automaton_found_holds_what_the_description_does(shape in 0..SHAPES.len(), bound in 0..5usize) {
            let text = SHAPES[shape].replace('#', &bound.to_string());
            let description = described(&text);
            let Ok(Regularity::Regular(dfa)) = Regularity::of(&description, &ab()) else { panic!("{text} is regular") };
            let runs = (0..20).flat_map(|n| (0..20).map(move |m| "a".repeat(n) + &"b".repeat(m)));
            for word in short_words().into_iter().chain(runs) {
                let holds = description.holds(&symbols(&word), &mut Budget::full());
                assert_eq!(Ok(dfa.is_accepting(dfa.walk(0, &word).unwrap())), holds, "{text} on {word}");
            }
        }
    }

    #[test]
    fn what_is_not_regular_is_never_found_to_be() {
        for text in [
            "a^n b^n",
            "a^n b^n, n > 9",
            "a^n b^m, n != m",
            "not ww",
            "a^(2^n)",
            "length is prime",
            "palindrome",
        ] {
            assert!(
                matches!(
                    Regularity::of(&described(text), &ab()),
                    Ok(Regularity::Unknown)
                ),
                "{text}"
            );
        }
        let many = Regularity::of(&described("w a w^R, |w| <= 30"), &ab());
        assert!(matches!(many, Ok(Regularity::Finite { longest: 61 })));
    }
}
