//! The verdict on a student's grammar, and on one word that they try with it.

use super::language::Language;
use crate::checkers::language::diagnosis::score::MOST_BY_DENSITY;
use crate::checkers::language::quote_word;
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::parse_tree::{self, tree_of};
use crate::kinds::grammar::search::how_far;
use crate::notation::style::Style;
use crate::notation::word;
use crate::task::TriedWord;
use crate::task::judgement::Judgement;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::Difference;
use crate::theory::grammar::compare::{Outcome, Search};
use crate::theory::grammar::earley::Recogniser;
use crate::theory::grammar::simplify::useful;
use crate::theory::grammar::{Grammar, Side};

/// `given` is the grammar that the exercise shows, if it shows one.
pub fn judge(
    language: &Language,
    given: Option<&Grammar>,
    answer: &str,
    style: Style,
) -> Parsed<Judgement> {
    let written = language.read_answer(answer)?;
    let grammar = &written.grammar;
    let Outcome {
        difference,
        search,
        agreement,
    } = language.compare(grammar)?;

    let mut judgement = if difference.is_none() {
        without_difference(search)
    } else if given.is_some_and(|given| useful(given).has_rules_of(&useful(grammar))) {
        with_difference(&difference, style).scored(0.0, "this is the grammar that was given")
    } else {
        with_difference(&difference, style).scored(
            MOST_BY_DENSITY * agreement,
            "it falls with the share of wrong words, short and long",
        )
    };

    if let Some(extra) = &difference.only_left
        && let Ok(Some(tree)) = tree_of(grammar, extra, &mut Budget::full())
    {
        let derivation = parse_tree::line(&tree, grammar, Side::Left, style);
        judgement.evidence.line(derivation);
    }
    judgement.add_notes(&written.warnings);
    Ok(Judgement {
        extra: difference.only_left,
        missing: difference.only_right,
        ..judgement
    })
}

fn without_difference(search: Option<Search>) -> Judgement {
    match search {
        Some(search) => Judgement::tested(format!(
            "No method decides this for all grammars, but {}.",
            how_far(search)
        )),
        None => Judgement::correct(
            "Your grammar has exactly the right words, and that is proved for every length.",
        ),
    }
}

fn with_difference(difference: &Difference, style: Style) -> Judgement {
    let mut messages = Vec::new();
    if let Some(extra) = &difference.only_left {
        messages.push(format!(
            "Your grammar derives {}, which is not in the language.",
            quote_word(extra, style)
        ));
    }
    if let Some(missing) = &difference.only_right {
        messages.push(format!(
            "Your grammar cannot derive {}, which is in the language.",
            quote_word(missing, style)
        ));
    }
    Judgement {
        messages,
        ..Judgement::wrong("")
    }
}

/// An answer that cannot be read yet is left out of the sentence.
pub fn try_word(language: &Language, answer: &str, typed: &str, style: Style) -> Parsed<TriedWord> {
    let word = word::parse(typed, &language.reading)?;
    let budget = &mut Budget::full();
    let is_inside = language.target.holds(&word, budget)?;

    let mut of_answer = String::new();
    if let Ok(written) = language.read_answer(answer) {
        let derives = Recogniser::new(&written.grammar).derives(&word, budget)?;
        let link = if derives == is_inside { "and" } else { "but" };
        let verb = if derives {
            "derives"
        } else {
            "does not derive"
        };
        of_answer = format!(", {link} your grammar {verb} it");
    }

    let shown = code(style.word(&word));
    let not = if is_inside { "" } else { "not " };
    let page = Page::of(format!("{shown} is {not}in the language{of_answer}."));
    Ok(TriedWord { word, page })
}
