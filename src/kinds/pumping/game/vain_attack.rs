//! The game when the student says no of a regular language. The tutor chooses a pumping length
//! and a split that pumps, so no word and no i wins.

use super::attack::{choose_split, legal_word, times_or_fault, word_todo};
use super::nature::Nature;
use super::read::Line;
use super::round::Round;
use crate::checkers::stepwise::Mistake;
use crate::checkers::stepwise::lines::Placed;
use crate::diagnostic::Parsed;
use crate::document::code;
use crate::kinds::pumping::show::{describe_split, explain_flaw, shortened};
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::pumping::Split;
use crate::theory::pumping::family::Flaw;
use crate::theory::pumping::regular::{safe_split, unpumpable_word};
use crate::theory::symbol::Symbol;

/// The exercise's own p, unless a regular language needs a larger one. It is then as small as can
/// be found, since a large one would hint at the side.
pub fn safe_p(nature: Nature, usual: usize) -> usize {
    match nature {
        Nature::NotRegularByAuthor => usual,
        Nature::Finite { longest } => usual.max(longest.saturating_add(1)),
        Nature::Regular(dfa) | Nature::RegularByAuthor(dfa) => {
            let budget = &mut Budget::small();
            for p in usual..dfa.state_count() {
                match unpumpable_word(p, dfa, budget) {
                    Ok(None) => return p,
                    Ok(Some(_)) => {}
                    Err(_) => break,
                }
            }
            usual.max(dfa.state_count())
        }
    }
}

pub fn play(round: &mut Round, dfa: &Dfa) -> Parsed<()> {
    let step = |round: &Round| round.setting.nature.vain_step(&word_todo(round));
    let Some(Placed { span, value: word }) = legal_word(round, step)? else {
        return Ok(());
    };
    // The author's automaton may part from the description on a long word.
    let Some(split) = safe_split(&word, round.setting.p, dfa) else {
        round.disallow("I find no split of this word that pumps.");
        return Ok(());
    };
    choose_split(round, span, &word, split);
    answer_times(round, &word, split)
}

/// No word of a finite language is as long as a pumping length, so the first try at one loses.
pub fn play_finite(round: &mut Round) -> Parsed<()> {
    let step = round.setting.nature.vain_step(&word_todo(round));
    let Some(Placed { span, value }) = round.find_move(Line::as_word) else {
        round.wait_for(step);
        return Ok(());
    };
    let p = round.setting.p;
    let language = &round.setting.language.description;
    match value.flaw_at(p, language, &mut round.budget) {
        Ok(None) => round.disallow("I did not expect so long a word in the language."),
        Ok(Some(Flaw::NotInLanguage)) | Err(_) => round.defeat(&format!(
            "No word of length {p} or more is in the language, so you have no move."
        )),
        Ok(Some(flaw)) => {
            let why = explain_flaw(flaw, value, p, round.style);
            round.refute(span, Mistake::new(why).with_fix(step));
        }
    }
    Ok(())
}

fn answer_times(round: &mut Round, word: &[Symbol], split: Split) -> Parsed<()> {
    let parts = describe_split(word, split, round.style);
    let step = round.setting.nature.vain_step(&format!(
        "I split it as {parts}. Look for an i that takes the pumped word out of the language."
    ));
    let Some(Placed { span, value }) = round.find_move(Line::as_times) else {
        round.wait_for(step);
        return Ok(());
    };
    let times = match times_or_fault(round, value, word, split)? {
        Ok(times) => times,
        Err(why) => {
            round.refute(span, Mistake::new(why).with_fix(step));
            return Ok(());
        }
    };

    let pumped = split.pumped(word, times)?;
    let shown = code(shortened(&pumped, round.style));
    let language = &round.setting.language.description;
    if language.holds(&pumped, &mut round.budget)? {
        round.defeat(&format!("{shown} is still in the language."));
    } else {
        round.disallow(&format!("{shown} is not in the language."));
    }
    round.show_pumped(word, split, times);
    Ok(())
}
