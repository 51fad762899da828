//! The game on a regular language. The student chooses p and the split, and the tutor the word
//! and i.

use super::read::{Line, WrittenSplit};
use super::round::{MOVE_SHARE, Nature, Round};
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Mistake, Next, Worth};
use crate::diagnostic::{Parsed, Problem};
use crate::document::code;
use crate::kinds::pumping::show::{shortened, typed};
use crate::notation::style::Style;
use crate::task::judgement::Judgement;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::pumping::regular::{safe_split, testing_word, unpumpable_word};
use crate::theory::pumping::{Parts, Split};
use crate::theory::word::Word;

const DEFENDED: &str = "You win. Every regular language can be defended like this, but so can \
                        some others, so the lemma never proves that a language is regular.";
const UNOPPOSED: &str = "The language has no word that long, so I have no move. You win.";

/// The i that is drawn for a split that every i leaves in the language.
const TIMES_FOR_A_SAFE_SPLIT: usize = 2;

/// The tutor's word, which the student must split within their own p.
struct WordToSplit<'a> {
    word: Word,
    p: usize,
    dfa: &'a Dfa,
}

/// For a finite language with too many words for an automaton. Only a p beyond them all is tried.
pub fn play_finite(round: &mut Round, longest: usize) -> Parsed<()> {
    let Some(Placed { span, value: p }) = round.find_move(Line::as_pumping_length) else {
        round.wait_for(Next::new(
            "The lemma speaks only of words of length p or more. How long can a word be?",
            format!("p: {}", longest + 1),
        ));
        return Ok(());
    };
    if p <= longest {
        let cause = "The language has too many words to try this p";
        return Err(Problem::at(span, cause, "Choose a p that no word reaches.").into_limit());
    }
    round.reply(span, UNOPPOSED);
    round.marking.success = Some(Judgement::correct(DEFENDED));
    Ok(())
}

pub fn play(round: &mut Round, dfa: &Dfa) -> Parsed<()> {
    round.marking.success = Some(match round.setting.nature {
        Nature::RegularByAuthor(_) => Judgement::tested(format!(
            "That it is regular rests on its author's word. {DEFENDED}"
        )),
        _ => Judgement::correct(DEFENDED),
    });
    match answer_length(round, dfa)? {
        Some(chosen) => answer_split(round, &chosen),
        None => Ok(()),
    }
}

/// `None` if there is no p yet, or it has already lost or won the game.
fn answer_length<'d>(round: &mut Round, dfa: &'d Dfa) -> Parsed<Option<WordToSplit<'d>>> {
    let Some(Placed { span, value: p }) = round.find_move(Line::as_pumping_length) else {
        round.wait_for(length_step(dfa));
        return Ok(None);
    };
    let Ok(unpumpable) = unpumpable_word(p, dfa, &mut round.budget) else {
        let cause = "There are too many words to try this p";
        return Err(Problem::at(span, cause, "Choose a larger one.").into_limit());
    };
    if let Some(word) = unpumpable {
        let shown = code(shortened(&word, round.style));
        let why =
            format!("I choose {shown}, and no split of it within {p} pumps. Choose a larger p.");
        round.refute(span, Mistake::new(why).with_fix(length_step(dfa)));
        return Ok(None);
    }

    // A huge p is safe without thought.
    let worth = if p <= dfa.state_count() + 1 {
        Worth::Work
    } else {
        Worth::Routine
    };
    round.marking.credit.earn(MOVE_SHARE, worth);

    let Some(word) = testing_word(p, dfa, &mut round.budget)? else {
        round.reply(span, UNOPPOSED);
        return Ok(None);
    };
    let shown = code(typed(&word, round.style));
    let reply =
        format!("I choose {shown}. Write `split:` and x, y, z, with |xy| ≤ {p} and y not empty.");
    round.reply(span, reply);
    Ok(Some(WordToSplit { word, p, dfa }))
}

fn length_step(dfa: &Dfa) -> Next {
    Next::new(
        "A word at least as long as a DFA has states must repeat a state. So how large a p is \
         safe?",
        format!("p: {}", dfa.state_count()),
    )
}

fn answer_split(round: &mut Round, chosen: &WordToSplit) -> Parsed<()> {
    let style = round.style;
    let word = &chosen.word;
    let Some(Placed { span, value }) = round.find_move(Line::as_split) else {
        round.wait_for(chosen.split_step(style));
        return Ok(());
    };
    let Some(split) = chosen.legal_split(value) else {
        let shown = code(typed(word, style));
        let p = chosen.p;
        let why = format!("xyz must be {shown}, with y not empty and |xy| ≤ {p}.");
        round.refute(span, Mistake::new(why).with_fix(chosen.split_step(style)));
        return Ok(());
    };

    let escape = split.escape_from(word, chosen.dfa);
    round.show_split(word, split);
    round.show_pumped(word, split, escape.unwrap_or(TIMES_FOR_A_SAFE_SPLIT));
    match escape {
        None => round.reply(span, "No i at all takes it out of the language. You win."),
        Some(times) => {
            let pumped = code(shortened(&split.pumped(word, times)?, style));
            let why = format!("I choose i = {times}, and {pumped} is not in the language.");
            round.refute(span, Mistake::new(why).with_fix(chosen.split_step(style)));
        }
    }
    Ok(())
}

impl WordToSplit<'_> {
    fn legal_split(&self, written: &WrittenSplit) -> Option<Split> {
        let WrittenSplit { x, y, z } = written;
        let is_the_word = Word::concat(&[x, y, z]) == self.word;
        let is_legal = is_the_word && !y.is_empty() && x.len() + y.len() <= self.p;
        is_legal.then_some(Split {
            x: x.len(),
            y: y.len(),
        })
    }

    fn split_step(&self, style: Style) -> Next {
        let shown = |word| typed(word, style);
        let todo = format!(
            "I choose {}. Find a stretch near its start that can be dropped or repeated at will: \
             a loop in the automaton.",
            code(shown(&self.word))
        );
        let Some(split) = safe_split(&self.word, self.p, self.dfa) else {
            return Next::new(todo, "");
        };
        let Parts { x, y, z } = split.parts(&self.word);
        let line = format!("split: {}, {}, {}", shown(x), shown(y), shown(z));
        Next::new(todo, line)
    }
}
