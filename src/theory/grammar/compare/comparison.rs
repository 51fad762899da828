//! The methods of comparing, in their order: the proofs first, and then the search for a word.

use super::beyond_dfa::shortest_rejected;
use super::draw::Drawer;
use super::long_words::Trial;
use super::outcome::{Outcome, Search};
use super::sampling::{
    depth_of, draw_from_grammar, draw_from_target, lengths_to_draw, through_each_rule,
};
use super::target::{STEPS_EACH, Target, automaton_of};
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::decide::equivalence::{self, Difference};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::earley::Recogniser;
use crate::theory::grammar::enumerate::{Code, all_up_to, first_only_in};
use crate::theory::grammar::simplify::useful;
use crate::theory::word::Word;

impl Target {
    /// `examples` are further words to try, in the language or not.
    pub fn compare(&self, grammar: &Grammar, examples: &[Word]) -> Limited<Outcome> {
        let grammar = useful(grammar);
        if self
            .grammar()
            .is_some_and(|wanted| wanted.has_rules_of(&grammar))
        {
            return Ok(Outcome::proved_equal());
        }

        let automaton = automaton_of(&grammar);
        let exact = match (&automaton, self.automaton()?) {
            (Some(own), Some(wanted)) => {
                equivalence::compare(own, wanted, &mut Budget::full()).ok()
            }
            _ => None,
        };
        if exact.as_ref().is_some_and(Difference::is_none) {
            return Ok(Outcome::proved_equal());
        }

        // Even when the difference is known, only the search measures the agreement.
        let searched = self.search(&grammar, automaton.as_ref(), examples);
        let Some(difference) = exact else {
            return searched;
        };
        Ok(match searched {
            Ok(outcome) => Outcome {
                difference,
                ..outcome
            },
            Err(_) => Outcome {
                difference,
                search: None,
                agreement: 0.0,
            },
        })
    }

    fn search(
        &self,
        grammar: &Grammar,
        automaton: Option<&Automaton>,
        examples: &[Word],
    ) -> Limited<Outcome> {
        let short = self.all_up_to();
        let own_short = all_up_to(grammar, &self.alphabet, short, &mut Budget::full())?;
        let wanted_short = self.short_words()?;

        let recogniser = Recogniser::new(grammar);
        let budget = &mut Budget::full();
        let drawer = Drawer::new(grammar, budget)?;
        let depth = drawer.depth(budget)?.max(depth_of(self, budget)?);
        let lengths = lengths_to_draw(self, depth);
        let mut extra = Trial::beyond(short, |word, budget| self.holds(word, budget));
        let mut missing = Trial::beyond(short, |word, budget| recogniser.derives(word, budget));

        // These words must be tried for a grammar to pass, so they have steps of their own.
        let mut try_essential_words = || -> Limited<()> {
            for word in &through_each_rule(&drawer)? {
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
        };
        let essential = try_essential_words();
        extra.try_many(draw_from_grammar(&drawer, &lengths));
        missing.try_many(draw_from_target(self, &lengths, &mut Budget::full())?);

        // Where the side that should hold a word has an automaton, that direction is exact.
        let only_left = first_only_in(&own_short, wanted_short, &self.alphabet)
            .or_else(|| self.shortest_beyond(grammar, self.automaton().ok().flatten()?))
            .or_else(|| extra.shortest_refused());
        let only_right = first_only_in(wanted_short, &own_short, &self.alphabet)
            .or_else(|| self.shortest_beyond(self.grammar()?, automaton?))
            .or_else(|| missing.shortest_refused());
        // A word that shows a difference is a proof, whatever was left untried.
        if only_left.is_none() && only_right.is_none() {
            essential?;
        }

        let on_short_words = self.agreement(&own_short, wanted_short);
        Ok(Outcome {
            difference: Difference {
                only_left,
                only_right,
                one_side_unknown: false,
            },
            search: Some(Search {
                all_up_to: short,
                longer_words: extra.count() + missing.count(),
                longest: extra.longest().max(missing.longest()),
            }),
            agreement: on_short_words
                .min(extra.agreement())
                .min(missing.agreement()),
        })
    }

    fn shortest_beyond(&self, grammar: &Grammar, automaton: &Automaton) -> Option<Word> {
        let budget = &mut Budget::new(STEPS_EACH);
        let dfa = minimal_dfa(&automaton.clone().over(&self.alphabet), budget).ok()?;
        shortest_rejected(grammar, &dfa, budget).ok()?
    }

    /// At each length, the wrong words count against the language or its complement, whichever is
    /// smaller.
    fn agreement(&self, own: &[Vec<Code>], wanted: &[Vec<Code>]) -> f64 {
        let mut errors = Vec::new();
        for ((own, wanted), length) in own.iter().zip(wanted).zip(0..) {
            let shared = own.iter().filter(|code| wanted.binary_search(code).is_ok());
            let wrong = own.len() + wanted.len() - 2 * shared.count();

            let all = (self.alphabet.len() as f64).powi(length);
            let inside = wanted.len() as f64;
            let smaller = inside.min(all - inside);
            // A length whose words are all in or all out earns nothing for being right.
            if wrong > 0 || smaller > 0.0 {
                errors.push((wrong as f64 / smaller.max(1.0)).min(1.0));
            }
        }
        let mean_error = errors.iter().sum::<f64>() / errors.len().max(1) as f64;
        1.0 - mean_error
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{LONGEST, ab, derived, grammars};
    use crate::theory::grammar::compare::target::Definition;

    /// The oracle knows only the short words, so a longer one passes.
    fn assert_only_in(word: Option<&Word>, inside: &[Word], outside: &[Word]) {
        if let Some(word) = word.filter(|word| word.len() <= LONGEST) {
            assert!(inside.contains(word));
            assert!(!outside.contains(word));
        }
    }

    #[test]
    fn a_difference_is_real_and_a_short_one_is_not_missed() {
        for_all((grammars(), grammars()), |(own, other)| {
            // With no short words compared, every difference must be found by the other methods.
            let target = Target::new(Definition::Grammar(other.clone()), ab(), 0);
            let difference = target.compare(&own, &[]).unwrap().difference;

            let own_words = derived(&own);
            let other_words = derived(&other);
            assert_only_in(difference.only_left.as_ref(), &own_words, &other_words);
            assert_only_in(difference.only_right.as_ref(), &other_words, &own_words);
            assert!(own_words == other_words || !difference.is_none());
        });
    }
}
