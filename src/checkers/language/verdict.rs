//! The verdict on a language and its form.

use super::answer::Answer;
use super::form::{self, Breach};
use super::target::Target;
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, code};
use crate::explain::convert::Form;
use crate::explain::run::Run;
use crate::notation::object::{Family, Written};
use crate::notation::style::Style;
use crate::task::judgement::Judgement;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::{Difference, Operand, compare};
use crate::theory::symbol::Symbol;

/// Longer words are cut in sentences; JSON has them whole.
const LONGEST_QUOTED: usize = 120;

pub fn judge(target: &Target, text: &str, style: Style) -> Parsed<Judgement> {
    let answer = target.read(text)?;
    let budget = &mut Budget::full();
    let breach = target.rules.breach(&answer, style);
    let mut judgement = match difference_from(target, &answer, budget) {
        Ok(difference) if difference.is_none() => right_language(target, &answer, breach, budget)?,
        Ok(difference) => wrong_language(&difference, &answer, breach, style),
        Err(problem) => match breach {
            // A broken form is wrong, whatever the language may be.
            Some(breach) => broken("The form is wrong:", breach),
            // Reaching a limit proves nothing about the answer.
            None if problem.is_limit => return Err(problem),
            None => Judgement::wrong(problem.sentences()),
        },
    };
    judgement.add_notes(answer.written.warnings());
    Ok(judgement)
}

pub fn passes(target: &Target, text: &str, style: Style) -> bool {
    judge(target, text, style).is_ok_and(|judgement| judgement.is_correct())
}

/// The answer is the left operand.
fn difference_from(target: &Target, answer: &Answer, budget: &mut Budget) -> Parsed<Difference> {
    let automaton = answer.automaton(budget)?;
    Ok(compare(&automaton, &target.automaton, budget)?)
}

fn right_language(
    target: &Target,
    answer: &Answer,
    mut breach: Option<Breach>,
    budget: &mut Budget,
) -> Parsed<Judgement> {
    if breach.is_none()
        && target.rules.form == Some(Form::MinDfa)
        && let Written::Automaton(written) = &answer.written
    {
        breach = form::redundancy(written, budget)?;
    }
    Ok(match breach {
        Some(breach) => broken("The language is right, but", breach),
        None => Judgement::correct(
            "Your answer has exactly the right words, and that is proved for every length.",
        ),
    })
}

fn broken(opening: &str, breach: Breach) -> Judgement {
    Judgement {
        blame: breach.span.into_iter().collect(),
        ..Judgement::wrong(format!("{opening} {}.", breach.clause))
    }
}

pub fn quote_word(word: &[Symbol], style: Style) -> String {
    if word.len() > LONGEST_QUOTED {
        let beginning = code(style.word(&word[..LONGEST_QUOTED]));
        format!("{beginning}… ({} symbols)", word.len())
    } else if word.is_empty() {
        format!("the empty word {}", code(style.epsilon()))
    } else {
        code(style.word(word))
    }
}

fn wrong_language(
    difference: &Difference,
    answer: &Answer,
    breach: Option<Breach>,
    style: Style,
) -> Judgement {
    let accepted = |word: &[Symbol]| {
        format!(
            "accept {}, which is not in the language",
            quote_word(word, style)
        )
    };
    let missed =
        |word: &[Symbol]| format!("miss {}, which is in the language", quote_word(word, style));
    let shortest = difference.shortest();
    let word: &[Symbol] = shortest.map_or(&[], |witness| witness.word);
    let (first, second) = if shortest.is_some_and(|witness| witness.only_in == Operand::Left) {
        (accepted(word), difference.only_right.as_deref().map(missed))
    } else {
        (missed(word), difference.only_left.as_deref().map(accepted))
    };

    let mut judgement = Judgement::wrong(format!("You {first}."));
    if let Some(second) = second {
        judgement.messages.push(format!("You also {second}."));
    }
    if difference.one_side_unknown {
        let note = "The search for a word that is wrong the other way reached its limit.";
        judgement.messages.push(note.to_owned());
    }
    if let Some(breach) = breach {
        judgement.messages.push(format!("Also, {}.", breach.clause));
        judgement.blame.extend(breach.span);
    }

    judgement.extra = difference.only_left.clone();
    judgement.missing = difference.only_right.clone();
    if let Some(run) = run_as_evidence(answer, word) {
        judgement.evidence = run;
    }
    judgement
}

fn run_as_evidence(answer: &Answer, word: &[Symbol]) -> Option<Page> {
    let budget = &mut Budget::small();
    let automaton = answer.shown(budget).ok()?;
    let run = Run::new(&automaton, word, budget).ok()?;
    let whose = if answer.object.family() == Family::Automaton {
        "Your run: "
    } else {
        "In its automaton: "
    };
    let mut page = Page::default();
    page.line(Text::faint(whose).then(run.line()));
    Some(page)
}
