//! A student's answer beside its target, with what every part of the diagnosis needs of the two.

use crate::checkers::language::answer::Answer;
use crate::checkers::language::target::Target;
use crate::notation::style::Style;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::minimise::{minimal_dfa, minimise};
use crate::theory::decide::equivalence::{Difference, compare, equivalent};
use crate::theory::decide::first_words;
use crate::theory::word::Word;

/// Past this, the diagnosis makes do with the two shortest wrong words.
const STEPS_FOR_DFAS: u64 = 3_000_000;

/// An answer that could be read and compared with its target.
pub struct Case<'a> {
    pub target: &'a Target,
    pub answer: Answer,
    pub text: &'a str,
    pub automaton: Automaton,
    /// The answer is its left operand.
    pub difference: Difference,
    /// `None` if they are too large to build.
    pub(super) dfas: Option<Dfas>,
    pub style: Style,
}

/// Minimal, and over one alphabet.
pub(super) struct Dfas {
    pub own: Dfa,
    pub target: Dfa,
    pub missing: Dfa,
    pub extra: Dfa,
}

impl Dfas {
    fn build(own: &Automaton, target: &Automaton, budget: &mut Budget) -> Limited<Self> {
        let alphabet = own.alphabet();
        let own = minimal_dfa(own, budget)?;
        let target = minimal_dfa(&target.clone().over(alphabet), budget)?;
        let mut only = |inside: &Dfa, outside: &Dfa| {
            let product = inside.product(outside, |inside, outside| inside && !outside, budget)?;
            minimise(&product.dfa, budget)
        };
        Ok(Self {
            missing: only(&target, &own)?,
            extra: only(&own, &target)?,
            own,
            target,
        })
    }
}

impl<'a> Case<'a> {
    pub fn new(target: &'a Target, text: &'a str, style: Style) -> Option<Self> {
        let answer = target.read(text).ok()?;
        let budget = &mut Budget::full();
        let automaton = answer.automaton(budget).ok()?;
        let difference = compare(&automaton, &target.automaton, budget).ok()?;
        let dfas = budget.attempt(STEPS_FOR_DFAS, |share| {
            Dfas::build(&automaton, &target.automaton, share)
        });
        Some(Self {
            target,
            answer,
            text,
            automaton,
            difference,
            dfas,
            style,
        })
    }

    /// Whether the answer holds no word, or every word.
    pub fn is_trivial(&self) -> bool {
        self.dfas
            .as_ref()
            .is_some_and(|dfas| dfas.own.state_count() == 1)
    }

    /// The shortest extra word and the shortest missing one, where they are known.
    pub(super) fn shortest_wrong_words(&self) -> impl Iterator<Item = &Word> {
        let extra = self.difference.only_left.iter();
        extra.chain(&self.difference.only_right)
    }

    /// The shortest wrong word that has a prefix to speak of.
    pub fn telling_word(&self) -> Option<Word> {
        let known = [&self.difference.only_right, &self.difference.only_left];
        let mut words: Vec<Word> = known.into_iter().flatten().cloned().collect();
        if let Some(dfas) = &self.dfas {
            for dfa in [&dfas.missing, &dfas.extra] {
                // Two, since the first may be the empty word.
                let budget = &mut Budget::small();
                if let Ok(listing) = first_words::accepted(&dfa.to_automaton(), 2, None, budget) {
                    words.extend(listing.words);
                }
            }
        }
        words.retain(|word| !word.is_empty());
        words.into_iter().min_by_key(|word| word.len())
    }

    /// The two known wrong words rule out most candidates before the costly comparison.
    pub(super) fn is_right(&self, candidate: &Automaton) -> bool {
        let extra = self.difference.only_left.as_ref();
        let missing = self.difference.only_right.as_ref();
        extra.is_none_or(|word| !candidate.accepts(word))
            && missing.is_none_or(|word| candidate.accepts(word))
            && equivalent(candidate, &self.target.automaton, &mut Budget::small()) == Ok(true)
    }
}
