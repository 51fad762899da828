//! Opens a game: the student says whether the language is regular, and that decides their side.

use super::read::Line;
use super::round::{CLAIM_SHARE, Nature, Round};
use super::{attack, defence};
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next, Worth};
use crate::diagnostic::Parsed;
use crate::document::count;

pub fn play(mut round: Round) -> Parsed<Marking> {
    round.marking.credit.need(1);
    round.marking.board.say(
        "Is the language regular? Whoever says no must find a word that cannot be pumped; \
         whoever says yes must pump it.",
    );

    let nature = round.setting.nature;
    let Some(claim) = round.find_move(Line::as_claim) else {
        round.wait_for(claim_step(nature));
        return Ok(round.marking);
    };
    if claim.value != nature.is_regular() {
        round.refute(claim.span, wrong_claim(nature));
        return Ok(round.marking);
    }
    round.reply(claim.span, invitation(nature, round.setting.p));
    round.marking.credit.earn(CLAIM_SHARE, Worth::Routine);

    refuse_the_tutors_moves(&mut round);
    match nature {
        Nature::Regular(dfa) | Nature::RegularByAuthor(dfa) => defence::play(&mut round, dfa)?,
        Nature::Finite { longest } => defence::play_finite(&mut round, longest)?,
        Nature::NotRegularByAuthor => attack::play(&mut round)?,
    }
    Ok(round.marking)
}

fn claim_step(nature: Nature) -> Next {
    let answer = if nature.is_regular() { "yes" } else { "no" };
    Next::new(
        "Could a fixed amount of memory decide the language, however long the word? Answer on a \
         line regular: yes or regular: no.",
        format!("regular: {answer}"),
    )
}

fn wrong_claim(nature: Nature) -> Mistake {
    let why = match nature {
        Nature::Regular(dfa) | Nature::RegularByAuthor(dfa) => {
            let states = count(dfa.state_count(), "state");
            format!("it is regular: a DFA with {states} accepts it.")
        }
        Nature::Finite { longest } => {
            format!("it is finite, and so regular: no word is longer than {longest}.")
        }
        Nature::NotRegularByAuthor => {
            "its author states that it is not regular. Answer no, and play to see why.".to_owned()
        }
    };
    Mistake {
        is_unproved: nature.rests_on_author(),
        ..Mistake::new(why).with_fix(claim_step(nature))
    }
}

fn invitation(nature: Nature, p: usize) -> String {
    if nature.is_regular() {
        "Then the roles swap, and you defend it. Choose the pumping length: write `p:` and a \
         number."
            .to_owned()
    } else {
        format!(
            "I choose p = {p}. Pick a word of the language, at least that long, and write it \
             after `word:` on a new line."
        )
    }
}

fn refuse_the_tutors_moves(round: &mut Round) {
    let is_regular = round.setting.nature.is_regular();
    let claim = if is_regular {
        "is regular"
    } else {
        "is not regular"
    };
    for line in round.lines {
        let choice = match line.value {
            Line::Word(_) if is_regular => "the word",
            Line::Times(_) if is_regular => "i",
            // To note down the tutor's own p is no mistake.
            Line::PumpingLength(p) if !is_regular && p != round.setting.p => "p",
            Line::Split(_) if !is_regular => "the split",
            _ => continue,
        };
        let why = format!("you say that the language {claim}, so it is I who choose {choice}.");
        let finding = Finding::Wrong(Mistake::new(why).fixed_by("Delete that line.", ""));
        round.marking.record(line.span.clone(), finding);
    }
}
