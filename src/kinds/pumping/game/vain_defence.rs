//! The game when the student says yes of a language that is not regular. The tutor searches for a
//! word and an i. If it finds none, the student still does not win.

use super::defence::{WordToSplit, choose_word};
use super::hard_word::{first_escape, hard_word};
use super::read::Line;
use super::round::Round;
use crate::checkers::stepwise::lines::Placed;
use crate::diagnostic::Parsed;
use crate::document::code;
use crate::kinds::pumping::show::shortened;

pub fn play(round: &mut Round) -> Parsed<()> {
    let nature = round.setting.nature;
    let Some(Placed { span, value: p }) = round.find_move(Line::as_pumping_length) else {
        round.wait_for(nature.vain_step(
            "Choose a p such that every word of that length or more has a stretch near its start \
             that pumps.",
        ));
        return Ok(());
    };
    let Some(word) = hard_word(&round.setting, p) else {
        round.disallow(&format!("I find no word of length {p} or more to play."));
        return Ok(());
    };
    let chosen = WordToSplit { word, p };
    choose_word(round, span, &chosen);

    let step = nature.vain_step(&chosen.todo(round.style));
    let Some(Placed { value: split, .. }) = chosen.legal_split(round, step) else {
        return Ok(());
    };
    let word = &chosen.word;
    let language = &round.setting.language.description;
    let Ok(Some(times)) = first_escape(word, split, language, &mut round.budget) else {
        round.disallow("I find no i that takes it out of the language.");
        round.show_split(word, split);
        return Ok(());
    };
    let pumped = code(shortened(&split.pumped(word, times)?, round.style));
    round.defeat(&format!(
        "I choose i = {times}, and {pumped} is not in the language."
    ));
    round.show_split(word, split);
    round.show_pumped(word, split, times);
    Ok(())
}
