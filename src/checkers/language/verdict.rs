//! The verdict on a language and its form.

use super::LanguageTask;
use super::answer::Answer;
use super::form::{self, Breach};
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::convert::Form;
use crate::explain::run::Run;
use crate::notation::object::{Family, Written};
use crate::notation::style::Style;
use crate::task::judgement::Judgement;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::{Difference, compare};

/// Longer words are cut in sentences; JSON has them whole.
const LONGEST_QUOTED: usize = 120;

pub fn judge(task: &LanguageTask, text: &str, style: Style) -> Parsed<Judgement> {
    let (answer, budget) = (task.read(text)?, &mut Budget::full());
    let breach = task.rules.breach(&answer, style);
    let compared = answer
        .automaton(budget)
        .and_then(|automaton| Ok(compare(&automaton, &task.target, budget)?));
    let mut judgement = match (compared, breach) {
        (Err(problem), None) if !problem.is_limit => Judgement::wrong(problem.sentences()),
        (Err(problem), None) => return Err(problem),
        (Err(_), Some(breach)) => broken("The form is wrong:", breach),
        (Ok(difference), breach) if difference.is_none() => match (breach, &answer.written) {
            (Some(breach), _) => broken("The language is right, but", breach),
            (None, Written::Automaton(written)) if task.rules.form == Some(Form::MinDfa) => {
                form::redundancy(written, budget)?.map_or_else(proved, |breach| {
                    broken("The language is right, but", breach)
                })
            }
            (None, _) => proved(),
        },
        (Ok(difference), breach) => {
            let mut judgement = differs(&difference, &answer, style);
            if let Some(breach) = breach {
                judgement.messages.push(format!("Also, {}.", breach.clause));
                judgement.blame.extend(breach.span);
            }

            judgement
        }
    };
    judgement.add_notes(answer.written.warnings());
    Ok(judgement)
}

fn proved() -> Judgement {
    Judgement::correct(
        "Your answer has exactly the right words, and that is proved for every length.",
    )
}

fn broken(opening: &str, breach: Breach) -> Judgement {
    Judgement {
        blame: breach.span.into_iter().collect(),
        ..Judgement::wrong(format!("{opening} {}.", breach.clause))
    }
}

pub fn quote_word(word: &str, style: Style) -> String {
    match word.char_indices().nth(LONGEST_QUOTED) {
        Some((cut, _)) => format!(
            "{}… ({} symbols)",
            code(style.word(&word[..cut])),
            word.chars().count()
        ),
        None if word.is_empty() => format!("the empty word {}", code(style.epsilon())),
        None => code(style.word(word)),
    }
}

fn differs(difference: &Difference, answer: &Answer, style: Style) -> Judgement {
    let sentence = |word: &str, is_extra: bool, also: &str| match is_extra {
        true => format!(
            "You {also}accept {}, which is not in the language.",
            quote_word(word, style)
        ),
        false => format!(
            "You {also}miss {}, which is in the language.",
            quote_word(word, style)
        ),
    };
    let (word, is_extra) = difference.shortest().unwrap_or_default();
    let mut judgement = Judgement {
        extra: difference.only_left.clone(),
        missing: difference.only_right.clone(),
        ..Judgement::wrong(sentence(word, is_extra, ""))
    };
    let other = if is_extra {
        &difference.only_right
    } else {
        &difference.only_left
    };
    judgement.messages.extend(
        other
            .as_ref()
            .map(|other| sentence(other, !is_extra, "also ")),
    );
    if difference.one_side_unknown {
        judgement.messages.push(
            "The search for a word that is wrong the other way reached its limit.".to_owned(),
        );
    }
    let budget = &mut Budget::small();
    if let Some(line) = answer
        .shown(budget)
        .ok()
        .and_then(|automaton| Some(Run::new(&automaton, word, budget).ok()?.line()))
    {
        let whose = if answer.object.family() == Family::Automaton {
            "Your run: "
        } else {
            "In its automaton: "
        };
        judgement.evidence = Page::default()
            .line(crate::document::Text::faint(whose).then(line))
            .clone();
    }
    judgement
}
