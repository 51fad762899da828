//! Where and why a wrong language is wrong, and what credit it earns. Whatever is said here is
//! proved.

mod case;
mod likeness;
mod place;
mod remarks;
pub mod repair;
pub mod score;
mod slips;
#[cfg(test)]
mod tests;
pub mod word_properties;
mod wrong_words;

pub use case::Case;

use super::target::Target;
use crate::notation::style::Style;
use crate::task::judgement::{Judgement, Verdict};
use crate::task::{Depth, Hint};
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::equivalent;
use repair::Repair;
use slips::{Slip, SlipKind};

/// Adds to a verdict what takes longer: the score, and at full depth the words about it.
pub fn review(
    target: &Target,
    text: &str,
    mut judgement: Judgement,
    depth: Depth,
    style: Style,
) -> Judgement {
    if judgement.is_correct()
        && depth == Depth::Feedback
        && let Ok(answer) = target.read(text)
        && let Some(remark) = remarks::on_correct(target, &answer, style)
    {
        judgement.messages.push(remark);
    }
    if judgement.verdict != Verdict::Wrong {
        return judgement;
    }
    let Some(case) = Case::new(target, text, style) else {
        return judgement;
    };

    let slip = slips::find(&case);
    if depth == Depth::Feedback && !case.difference.is_none() {
        add_feedback(&mut judgement.messages, &case, slip.as_ref());
    }
    let score = score::of(&case, slip.as_ref());
    judgement.scored(score.share, &score.basis)
}

/// The first of the `messages` names the shortest wrong word.
fn add_feedback(messages: &mut Vec<String>, case: &Case, slip: Option<&Slip>) {
    let expected = case.target.expected.iter().find(|mistake| {
        equivalent(&mistake.automaton, &case.automaton, &mut Budget::small()) == Ok(true)
    });
    if let Some(expected) = expected {
        messages.insert(1, expected.message.clone());
    }
    messages.push(wrong_words::summary(case));

    let Some(slip) = slip else { return };
    if matches!(slip.kind, SlipKind::OfReading) {
        // The wrong words are beside the point then, and would push this off a small screen.
        messages[0] = format!("{} As it was read: {}", slip.message, messages[0]);
    } else {
        messages.push(slip.message.clone());
    }
}

/// The mistake in the past tense, for a report on the class.
pub fn as_reported(target: &Target, text: &str, style: Style) -> Option<String> {
    wrong_words::reported(&Case::new(target, text, style)?)
}

/// A hint that lists more of the wrong words.
pub fn wrong_words(case: &Case) -> Option<Hint> {
    wrong_words::hint(case)
}

pub fn place_to_blame(case: &Case, repair: Option<&Repair>) -> Option<Hint> {
    match repair {
        Some(repair) => Some(repair.place()),
        None => place::without_repair(case),
    }
}
