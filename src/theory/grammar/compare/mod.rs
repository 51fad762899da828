//! A grammar against a language: a proof where there is one to be had, and otherwise a thorough test.
//!
//! Equality of grammars is undecidable. It is proved here when the rules are the same, or when both
//! sides have an automaton. Otherwise all short words are compared, then the examples, then long words
//! drawn from each side. A word that shows a difference is always a proof.

pub mod beyond_dfa;
pub mod draw;
pub mod draw_described;
pub mod long_words;

use super::earley::Recogniser;
use super::enumerate::{Code, all_up_to, first_only_in, spell};
use super::linear;
use super::regular;
use super::simplify::useful;
use super::{Grammar, Item, Side};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limit, Limited, Remembered};
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::decide::equivalence::{self, Difference};
use crate::theory::description::Description;
use crate::theory::description::regularity::Regularity;
use crate::theory::dice::Dice;
use beyond_dfa::shortest_rejected;
use draw::{Drawer, LONGEST_DRAWN};
use draw_described::DescribedDrawer;
use long_words::Trial;

/// For each exact method, and for drawing one side's long words.
const STEPS_EACH: u64 = 20_000_000;
/// One word that is hard to find must not use up the steps of the rest.
const STEPS_FOR_A_DRAW: u64 = STEPS_EACH / 100;
/// Words are drawn up to at least this length.
const LEAST_REACH: usize = 64;
/// Within reach, words are drawn at every length up to this. A sparse language has few words to differ on.
const EVERY_LENGTH_TO: usize = 400;
/// Words are drawn up to this many times the depth of the deeper side.
const REACH_IN_DEPTHS: usize = 3;
const DRAWS_AT_A_LENGTH: usize = 4;

pub enum Definition {
    Grammar(Grammar),
    Described(Description),
}

/// What a grammar is compared with.
pub struct Target {
    pub definition: Definition,
    alphabet: Alphabet,
    /// Every word up to this length is compared.
    all_up_to: usize,
    short_words: Remembered<Vec<Vec<Code>>>,
    automaton: Remembered<Option<Automaton>>,
}

pub struct Outcome {
    /// The grammar is on the left. Each word is the shortest that was met.
    pub difference: Difference,
    /// How far the search went; `None` if no search was needed.
    pub search: Option<Search>,
    /// From 0 to 1: how near the two come on the short words, or on the long ones if that is less.
    pub agreement: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub all_up_to: usize,
    pub longer_words: usize,
    pub longest: usize,
}

impl Target {
    pub fn new(definition: Definition, alphabet: Alphabet, all_up_to: usize) -> Self {
        let definition = match definition {
            Definition::Grammar(grammar) => Definition::Grammar(useful(&grammar)),
            described => described,
        };
        Self {
            definition,
            alphabet,
            all_up_to,
            short_words: Remembered::default(),
            automaton: Remembered::default(),
        }
    }

    pub fn all_up_to(&self) -> usize {
        self.all_up_to
    }

    pub fn holds(&self, word: &[char], budget: &mut Budget) -> Limited<bool> {
        match &self.definition {
            Definition::Grammar(grammar) => Recogniser::new(grammar).derives(word, budget),
            Definition::Described(description) => description.holds(word, budget),
        }
    }

    /// The words of each length up to `longest`.
    pub fn words_up_to(&self, longest: usize) -> Limited<Vec<Vec<Code>>> {
        let budget = &mut Budget::full();
        let description = match &self.definition {
            Definition::Grammar(grammar) => {
                return all_up_to(grammar, &self.alphabet, longest, budget);
            }
            Definition::Described(description) => description,
        };
        let mut by_length = Vec::new();
        for length in 0..=longest {
            let mut words = Vec::new();
            for code in 0..(self.alphabet.len() as Code).saturating_pow(length as u32) {
                budget.spend(10)?;
                if description.holds(&spell(code, length, &self.alphabet), budget)? {
                    words.push(code);
                }
            }
            by_length.push(words);
        }
        Ok(by_length)
    }

    /// `None` if the language is not known to be regular.
    pub fn automaton(&self) -> Limited<Option<&Automaton>> {
        let found = self.automaton.get(|| {
            Ok(match &self.definition {
                Definition::Grammar(grammar) => automaton_of(grammar),
                Definition::Described(Description::Accepted(automaton)) => Some(automaton.clone()),
                Definition::Described(description) => {
                    match Regularity::of(description, &self.alphabet) {
                        Ok(Regularity::Regular(dfa)) => Some(dfa.to_automaton()),
                        _ => None,
                    }
                }
            })
        })?;
        Ok(found.as_ref())
    }

    /// `examples` are further words to try, in the language or not.
    pub fn compare(&self, grammar: &Grammar, examples: &[Vec<char>]) -> Limited<Outcome> {
        let grammar = useful(grammar);
        let proved = Outcome {
            difference: Difference::default(),
            search: None,
            agreement: 1.0,
        };
        if matches!(&self.definition, Definition::Grammar(own) if own.has_rules_of(&grammar)) {
            return Ok(proved);
        }
        let automaton = automaton_of(&grammar);
        let exact = automaton.as_ref().zip(self.automaton()?);
        let exact = exact
            .and_then(|(own, wanted)| equivalence::compare(own, wanted, &mut Budget::full()).ok());
        if exact.as_ref().is_some_and(Difference::is_none) {
            return Ok(proved);
        }
        match (self.search(&grammar, automaton.as_ref(), examples), exact) {
            (Ok(outcome), Some(difference)) => Ok(Outcome {
                difference,
                ..outcome
            }),
            (Err(_), Some(difference)) => Ok(Outcome {
                difference,
                search: None,
                agreement: 0.0,
            }),
            (outcome, None) => outcome,
        }
    }

    fn search(
        &self,
        grammar: &Grammar,
        automaton: Option<&Automaton>,
        examples: &[Vec<char>],
    ) -> Limited<Outcome> {
        let own_short = all_up_to(grammar, &self.alphabet, self.all_up_to, &mut Budget::full())?;
        let wanted_short = self.short_words.get(|| self.words_up_to(self.all_up_to))?;

        let recogniser = Recogniser::new(grammar);
        let budget = &mut Budget::full();
        let drawer = Drawer::new(grammar, budget)?;
        let lengths = self.lengths(drawer.depth(budget)?.max(self.depth(budget)?));
        let mut extra = Trial::beyond(self.all_up_to, |word, budget| self.holds(word, budget));
        let mut missing = Trial::beyond(self.all_up_to, |word, budget| {
            recogniser.derives(word, budget)
        });
        // These words must be tried for a grammar to pass, so they have steps of their own.
        let essential = through_each_rule(&drawer).and_then(|words| {
            for word in &words {
                extra.try_word(word, budget)?;
            }
            for example in examples {
                if self.holds(example, budget)? {
                    missing.try_word(example, budget)?;
                } else if recogniser.derives(example, budget)? {
                    extra.try_word(example, budget)?;
                }
            }
            Ok(())
        });
        extra.try_many(draw_from(&drawer, &lengths));
        missing.try_many(self.draw(&lengths, &mut Budget::full())?);

        // Where the side that should hold a word has an automaton, that direction is exact.
        let only_left = first_only_in(&own_short, wanted_short, &self.alphabet)
            .or_else(|| self.shortest_beyond(grammar, self.automaton().ok()??))
            .or_else(|| extra.shortest_refused());
        let only_right = first_only_in(wanted_short, &own_short, &self.alphabet)
            .or_else(|| self.shortest_beyond(self.grammar()?, automaton?))
            .or_else(|| missing.shortest_refused());
        if only_left.is_none() && only_right.is_none() {
            essential?;
        }
        Ok(Outcome {
            difference: Difference {
                only_left,
                only_right,
                one_side_unknown: false,
            },
            search: Some(Search {
                all_up_to: self.all_up_to,
                longer_words: extra.count() + missing.count(),
                longest: extra.longest().max(missing.longest()),
            }),
            agreement: self
                .agreement(&own_short, wanted_short)
                .min(extra.agreement())
                .min(missing.agreement()),
        })
    }

    fn grammar(&self) -> Option<&Grammar> {
        match &self.definition {
            Definition::Grammar(grammar) => Some(grammar),
            Definition::Described(_) => None,
        }
    }

    fn depth(&self, budget: &mut Budget) -> Limited<usize> {
        match &self.definition {
            Definition::Grammar(grammar) => Drawer::new(grammar, budget)?.depth(budget),
            Definition::Described(description) => {
                let constants = description
                    .terms()
                    .into_iter()
                    .flat_map(|term| term.constants());
                let stated = usize::try_from(constants.sum::<i128>()).unwrap_or(usize::MAX);
                Ok(stated.max(self.automaton()?.map_or(0, Automaton::state_count)))
            }
        }
    }

    /// Every length at first, and then ever further apart.
    fn lengths(&self, depth: usize) -> Vec<usize> {
        let reach = depth
            .saturating_mul(REACH_IN_DEPTHS)
            .clamp(LEAST_REACH, LONGEST_DRAWN);
        let mut lengths: Vec<usize> = (self.all_up_to + 1..=reach.min(EVERY_LENGTH_TO)).collect();
        let mut length = EVERY_LENGTH_TO;
        while length < reach {
            length = reach.min(length + length / 8);
            lengths.push(length);
        }
        lengths
    }

    fn draw(&self, lengths: &[usize], budget: &mut Budget) -> Limited<Vec<Vec<char>>> {
        let description = match (&self.definition, self.automaton()?) {
            (Definition::Grammar(grammar), _) => {
                return Ok(draw_from(&Drawer::new(grammar, budget)?, lengths));
            }
            (_, Some(automaton)) => {
                return Ok(draw_from(
                    &Drawer::new(&grammar_of(automaton, budget)?, budget)?,
                    lengths,
                ));
            }
            (Definition::Described(description), None) => description,
        };
        let mut regular_parts = Vec::new();
        for part in description.parts() {
            if let Description::Accepted(automaton) = part {
                regular_parts.push(grammar_of(automaton, budget)?);
            }
        }
        let regular_parts = regular_parts
            .iter()
            .map(|grammar| Drawer::new(grammar, budget))
            .collect::<Limited<_>>()?;
        let drawer = DescribedDrawer::new(description, regular_parts, &self.alphabet);
        let dice = &mut fixed_dice();
        let budget = &mut Budget::new(STEPS_EACH);
        let mut words = Vec::new();
        // Many tries find nothing, so there are twice as many.
        for _ in 0..2 * DRAWS_AT_A_LENGTH {
            for &length in lengths {
                words.extend(
                    budget
                        .attempt(STEPS_FOR_A_DRAW, |share| drawer.draw(length, dice, share))
                        .flatten(),
                );
            }
        }
        Ok(words)
    }

    fn shortest_beyond(&self, grammar: &Grammar, automaton: &Automaton) -> Option<String> {
        let budget = &mut Budget::new(STEPS_EACH);
        let dfa = minimal_dfa(&automaton.clone().over(&self.alphabet), budget).ok()?;
        shortest_rejected(grammar, &dfa, budget).ok()?
    }

    /// At each length, the wrong words count against the language or its complement, whichever is smaller.
    fn agreement(&self, own: &[Vec<Code>], wanted: &[Vec<Code>]) -> f64 {
        let mut errors = Vec::new();
        for ((own, wanted), length) in own.iter().zip(wanted).zip(0..) {
            let shared = own
                .iter()
                .filter(|code| wanted.binary_search(code).is_ok())
                .count();
            let wrong = own.len() + wanted.len() - 2 * shared;
            let all = (self.alphabet.len() as f64).powi(length);
            let smaller = (wanted.len() as f64).min(all - wanted.len() as f64);
            if wrong > 0 || smaller > 0.0 {
                errors.push((wrong as f64 / smaller.max(1.0)).min(1.0));
            }
        }
        1.0 - errors.iter().sum::<f64>() / errors.len().max(1) as f64
    }
}

fn grammar_of(automaton: &Automaton, budget: &mut Budget) -> Limited<Grammar> {
    Ok(useful(
        &linear::from_automaton(automaton, Side::Right, budget)?.grammar,
    ))
}

fn automaton_of(grammar: &Grammar) -> Option<Automaton> {
    regular::automaton(grammar, &mut Budget::new(STEPS_EACH)).ok()?
}

/// The same words are drawn on every run and every machine.
fn fixed_dice() -> Dice {
    Dice::new("long words", 0, 0)
}

/// A shortest word through each rule. It fails if one is too long to spell.
fn through_each_rule(drawer: &Drawer) -> Limited<Vec<Vec<char>>> {
    let dice = &mut fixed_dice();
    let budget = &mut Budget::new(STEPS_EACH);
    let forms = drawer.form_for_each_rule(budget)?;
    forms
        .iter()
        .map(|form| {
            drawer
                .draw(form, 0, dice, budget)?
                .ok_or(Limit::Word(LONGEST_DRAWN))
        })
        .collect()
}

/// Words of each length, and long ones through every rule; as many as the steps allow.
fn draw_from(drawer: &Drawer, lengths: &[usize]) -> Vec<Vec<char>> {
    let dice = &mut fixed_dice();
    let forms = drawer
        .form_for_each_rule(&mut Budget::new(STEPS_EACH))
        .unwrap_or_default();
    let start = [Item::Variable(0)];
    let reach = lengths.last().copied().unwrap_or(0);
    let mut orders: Vec<(&[Item], usize)> = Vec::new();
    for round in 0..DRAWS_AT_A_LENGTH {
        orders.extend(lengths.iter().map(|&length| (&start[..], length)));
        orders.extend(
            forms
                .iter()
                .map(|form| (&form[..], reach * round / DRAWS_AT_A_LENGTH)),
        );
    }
    let budget = &mut Budget::new(STEPS_EACH);
    orders
        .into_iter()
        .filter_map(|(form, length)| drawer.draw(form, length, dice, budget).ok()?)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        // With no short words compared, every difference must be found by the other methods.
        fn a_difference_is_real_and_a_short_one_is_not_missed(own in grammars(), other in grammars()) {
            let target = Target::new(Definition::Grammar(other.clone()), ab(), 0);
            let outcome = target.compare(&own, &[]).unwrap();
            let (own, other) = (derived(&own), derived(&other));
            for (word, inside, outside) in [(&outcome.difference.only_left, &own, &other), (&outcome.difference.only_right, &other, &own)] {
                if let Some(word) = word.as_ref().filter(|word| word.len() <= LONGEST) {
                    assert!(inside.contains(word) && !outside.contains(word));
                }
            }
            assert!(own == other || !outcome.difference.is_none());
        }
    }

    #[test]
    fn long_words_are_drawn_from_every_kind_of_description() {
        for text in [
            "a^n b^m, n = 3m + 1",
            "count(a) = 4 count(b)",
            "w b w^R",
            "a^n b^n, n >= 70",
            "ends with aab, #a = #b",
        ] {
            let target = Target::new(Definition::Described(described(text)), ab(), 4);
            let budget = &mut Budget::full();
            let words = target
                .draw(&target.lengths(target.depth(budget).unwrap()), budget)
                .unwrap();
            assert!(
                words
                    .iter()
                    .all(|word| target.holds(word, budget) == Ok(true)),
                "{text}"
            );
            assert!(
                words.iter().filter(|word| word.len() > 30).count() > 5,
                "{text}"
            );
        }
    }
}
