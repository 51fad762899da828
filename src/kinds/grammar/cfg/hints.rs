//! The computed hints for a grammar, least revealing first.

use super::language::{Language, Membership};
use crate::checkers::language::quote_word;
use crate::document::code;
use crate::notation::grammar::{WrittenGrammar, print_rule};
use crate::notation::style::Style;
use crate::task::Hint;
use crate::theory::decide::equivalence::Difference;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::simplify::Stage;

const WORDS_LISTED: usize = 10;
/// Each rule that is tried for blame costs a whole comparison with the target.
const MOST_RULES_TRIED: usize = 20;

pub fn hints(language: &Language, answer: &str, style: Style) -> Vec<Hint> {
    let mut hints = Vec::new();
    hints.extend(shortest_words(language, style));

    let Ok(written) = language.read_answer(answer) else {
        return hints;
    };
    let Ok(outcome) = language.compare(&written.grammar) else {
        return hints;
    };
    hints.extend(endless_variable(&written.grammar));
    hints.extend(blamed_rule(language, &written, &outcome.difference, style));
    if let Some(missing) = &outcome.difference.only_right {
        hints.push(Hint::saying(format!(
            "Try to derive {} by hand. \
             Which rule would have to come first, and what is then left to derive?",
            quote_word(missing, style)
        )));
    }
    hints
}

fn shortest_words(language: &Language, style: Style) -> Option<Hint> {
    let words = language.first_words(Membership::Inside, WORDS_LISTED)?;
    Some(Hint::saying(format!(
        "The shortest words are {}. \
         See how each is built from a shorter one: what is added, and where?",
        code(style.words(&words))
    )))
}

fn endless_variable(grammar: &Grammar) -> Option<Hint> {
    let faults = Stage::Generating.faults(grammar);
    let variable = faults.into_iter().flatten().next()?;
    Some(Hint::saying(format!(
        "{} derives no word at all: it needs a rule that ends the derivation.",
        code(&grammar.variables[variable])
    )))
}

/// A rule is to blame if the extra word goes with it, and no wanted word does.
fn blamed_rule(
    language: &Language,
    written: &WrittenGrammar,
    difference: &Difference,
    style: Style,
) -> Option<Hint> {
    let extra = difference.only_left.as_ref()?;
    let grammar = &written.grammar;
    let is_to_blame = |&number: &usize| {
        let mut without = grammar.clone();
        without.rules.remove(number);
        let Ok(outcome) = language.compare(&without) else {
            return false;
        };
        let after = outcome.difference;
        after.only_left.as_ref() != Some(extra) && after.only_right == difference.only_right
    };
    let number = (0..grammar.rules.len().min(MOST_RULES_TRIED)).find(is_to_blame)?;

    let rule = code(print_rule(&grammar.rules[number], grammar, style));
    let mut hint = Hint::saying(format!("Look at the rule {rule}: the extra word needs it."));
    hint.blame.extend(written.rule_spans.get(number).cloned());
    Some(hint)
}
