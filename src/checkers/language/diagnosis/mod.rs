//! Where and why a wrong language is wrong, and what credit it earns. Whatever is said here is proved.

mod place;
mod remarks;
pub mod repair;
pub mod score;
mod shape;
mod slips;
#[cfg(test)]
mod tests;
pub mod traits;

use super::LanguageTask;
use super::answer::Answer;
use crate::notation::style::Style;
use crate::task::judgement::{Judgement, Verdict};
use crate::task::{Depth, Hint};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::{minimal_dfa, minimise};
use crate::theory::decide::equivalence::{Difference, compare, equivalent};
use crate::theory::decide::first_words;

/// An answer that is readable and not correct.
pub struct Case<'a> {
    pub task: &'a LanguageTask,
    pub answer: Answer,
    pub text: &'a str,
    pub automaton: Automaton,
    pub difference: Difference,
    /// `None` if they are too large to build.
    dfas: Option<Dfas>,
    pub style: Style,
}

/// Minimal, and over one alphabet.
struct Dfas {
    own: Dfa,
    target: Dfa,
    missing: Dfa,
    extra: Dfa,
}

/// Adds to a verdict what takes longer: the score, and at full depth the words about it.
pub fn review(
    task: &LanguageTask,
    text: &str,
    mut judgement: Judgement,
    depth: Depth,
    style: Style,
) -> Judgement {
    if judgement.is_correct() && depth == Depth::Feedback {
        judgement.messages.extend(
            task.read(text)
                .ok()
                .and_then(|answer| remarks::on_correct(task, &answer, style)),
        );
    }
    let Some(case) = Case::new(task, text, style).filter(|_| judgement.verdict == Verdict::Wrong)
    else {
        return judgement;
    };
    let slip = slips::find(&case);
    if depth == Depth::Feedback && !case.difference.is_none() {
        let mut expected = task.expected.iter().filter(|(wrong, _)| {
            equivalent(wrong, &case.automaton, &mut Budget::small()) == Ok(true)
        });
        judgement
            .messages
            .splice(1..1, expected.next().map(|(_, message)| message.clone()));
        judgement.messages.push(shape::summary(&case));
        match &slip {
            // The wrong words are beside the point then, and would push this off a small screen.
            Some(slip) if slip.is_of_reading => {
                judgement.messages[0].insert_str(0, &format!("{} As it was read: ", slip.message))
            }
            Some(slip) => judgement.messages.push(slip.message.clone()),
            None => {}
        }
    }
    let (share, basis) = score::of(&case, slip.is_some());
    judgement.scored(share, &basis)
}

impl<'a> Case<'a> {
    pub fn new(task: &'a LanguageTask, text: &'a str, style: Style) -> Option<Self> {
        let (answer, budget) = (task.read(text).ok()?, &mut Budget::full());
        let automaton = answer.automaton(budget).ok()?;
        let difference = compare(&automaton, &task.target, budget).ok()?;
        let dfas = budget.attempt(3_000_000, |share| {
            let (own, target) = (
                minimal_dfa(&automaton, share)?,
                minimal_dfa(&task.target.clone().over(automaton.alphabet()), share)?,
            );
            let mut only = |inside: &Dfa, outside: &Dfa| {
                minimise(
                    &inside
                        .product(outside, |inside, outside| inside && !outside, share)?
                        .0,
                    share,
                )
            };
            Ok(Dfas {
                missing: only(&target, &own)?,
                extra: only(&own, &target)?,
                own,
                target,
            })
        });
        Some(Self {
            task,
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

    /// The mistake in the past tense, for a report on the class.
    pub fn as_reported(&self) -> Option<String> {
        shape::reported(self)
    }

    /// The shortest wrong word that has a prefix to speak of.
    pub fn telling_word(&self) -> Option<String> {
        let more = self
            .dfas
            .iter()
            .flat_map(|dfas| [&dfas.missing, &dfas.extra])
            .filter_map(|dfa| {
                first_words::accepted(&dfa.to_automaton(), 2, None, &mut Budget::small()).ok()
            })
            .flat_map(|listing| listing.words);
        let known = [&self.difference.only_right, &self.difference.only_left]
            .into_iter()
            .flatten()
            .cloned();
        known
            .chain(more)
            .filter(|word| !word.is_empty())
            .min_by_key(|word| word.chars().count())
    }

    /// A hint on the wrong words, and one on the place to blame.
    pub fn words_and_place(&self, repair: Option<&repair::Repair>) -> (Vec<Hint>, Option<Hint>) {
        (
            shape::detail(self).into_iter().collect(),
            repair
                .map(repair::Repair::place)
                .or_else(|| place::without_repair(self)),
        )
    }

    fn is_right(&self, candidate: &Automaton) -> bool {
        let words = [
            (&self.difference.only_left, false),
            (&self.difference.only_right, true),
        ];
        words.iter().all(|(word, wanted)| {
            word.as_ref()
                .is_none_or(|word| candidate.accepts(word) == *wanted)
        }) && equivalent(candidate, &self.task.target, &mut Budget::small()) == Ok(true)
    }
}
