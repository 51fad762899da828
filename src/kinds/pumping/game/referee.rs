//! Opens a game: the student says whether the language is regular, and that decides their side.
//! Either side is played out, and the opening is the same whether or not it can win.

use super::nature::Nature;
use super::read::Line;
use super::round::Round;
use super::{attack, defence, vain_attack, vain_defence};
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Finding, Marking, Mistake};
use crate::diagnostic::{Parsed, Span};

const SIDES: &str = "Whoever says no must find a word that cannot be pumped; whoever says yes \
                     must pump it.";

pub fn play(mut round: Round) -> Parsed<Marking> {
    round.marking.credit.need(1);
    match round.find_move(Line::as_claim) {
        Some(claim) => {
            if claim.value {
                play_defence(&mut round, claim.span.clone())?;
            } else {
                play_attack(&mut round, claim.span.clone())?;
            }
            refuse_the_tutors_moves(&mut round, &claim);
        }
        None => {
            round.announce("Is the language regular?", Some(SIDES.to_owned()));
            round.wait_for(round.setting.nature.claim_step());
        }
    }
    Ok(round.into_marking())
}

fn play_defence(round: &mut Round, claim: Span) -> Parsed<()> {
    round.invite(
        claim,
        "You say that the language is regular, so you defend it.",
        "Choose the pumping length: write `p:` and a number.",
    );
    match round.setting.nature {
        Nature::Regular(dfa) | Nature::RegularByAuthor(dfa) => defence::play(round, dfa),
        Nature::Finite { longest } => defence::play_finite(round, longest),
        Nature::NotRegularByAuthor => vain_defence::play(round),
    }
}

fn play_attack(round: &mut Round, claim: Span) -> Parsed<()> {
    round.setting.p = vain_attack::safe_p(round.setting.nature, round.setting.p);
    round.invite(
        claim,
        format!("I choose p = {}.", round.setting.p),
        "You say that the language is not regular, so write `word:` and one of its words, at \
         least that long.",
    );
    match round.setting.nature {
        Nature::Regular(dfa) | Nature::RegularByAuthor(dfa) if !dfa.is_finite() => {
            vain_attack::play(round, dfa)
        }
        Nature::NotRegularByAuthor => attack::play(round),
        _ => vain_attack::play_finite(round),
    }
}

fn refuse_the_tutors_moves(round: &mut Round, claim: &Placed<bool>) {
    let says_regular = claim.value;
    let said = if says_regular {
        "is regular"
    } else {
        "is not regular"
    };
    for line in round.lines {
        let choice = match line.value {
            Line::Word(_) if says_regular => "the word",
            Line::Times(_) if says_regular => "i",
            // To note down the tutor's own p is no mistake.
            Line::PumpingLength(p) if !says_regular && p != round.setting.p => "p",
            Line::Split(_) if !says_regular => "the split",
            _ => continue,
        };
        let why = format!("you say that the language {said}, so it is I who choose {choice}.");
        let finding = Finding::Wrong(Mistake::new(why).fixed_by("Delete that line.", ""));
        round.marking.record(line.span.clone(), finding);
    }
}
