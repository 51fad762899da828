//! Describes the words that an answer misses, and those that it wrongly accepts.

use super::case::Case;
use super::likeness::{self, Characterisation};
use crate::document::{Page, and_list, code};
use crate::notation::style::Style;
use crate::task::Hint;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::short_expression;
use crate::theory::decide::first_words::{self, Listing};
use crate::theory::word::Word;

const LISTED: usize = 5;
const LISTED_IN_REPORT: usize = 3;
// An expression for the wrong words helps only if it is short.
const MOST_STATES_FOR_EXPRESSION: usize = 8;
const LONGEST_EXPRESSION: usize = 16;

/// One sentence for the verdict, and the exact description of each side that has a short one.
pub fn summary(case: &Case) -> String {
    let difference = &case.difference;
    if case.is_trivial() {
        let what = match difference.only_left {
            Some(_) => "every word: too many",
            None => "no word at all: too few",
        };
        return format!("Your answer accepts {what}.");
    }

    let opening = match (&difference.only_left, &difference.only_right) {
        (Some(_), Some(_)) => "You have both too many words and too few.",
        _ if difference.one_side_unknown => "Some words are wrong.",
        (Some(_), None) => "You have too many words, and miss none.",
        (None, _) => "You have too few words, and no wrong ones.",
    };
    let mut sentences = vec![opening.to_owned()];
    for side in wrong_sides(case).unwrap_or_default() {
        if let Some(which) = side.exactly() {
            sentences.push(format!("You {} {which}.", side.verb));
        }
    }
    sentences.join(" ")
}

/// Completes "9 students …".
pub fn reported(case: &Case) -> Option<String> {
    let mut clauses = Vec::new();
    for side in wrong_sides(case)? {
        let words = side.first_words(LISTED_IN_REPORT)?.words;
        let which = match side.exactly() {
            Some(which) => which,
            None => format!("{} and more", code(case.style.words(&words))),
        };
        clauses.push(format!("{}ed {which}", side.verb));
    }
    Some(clauses.join(", and "))
}

/// More words each way, and what they have in common if the verdict could not say it exactly.
pub fn hint(case: &Case) -> Option<Hint> {
    let mut page = Page::default();
    for side in wrong_sides(case)? {
        let listing = side.first_words(LISTED)?;
        // The verdict has named them all.
        if listing.complete {
            continue;
        }
        let listed = code(case.style.words(&listing.words));
        let mut said = format!("You {} {listed}, and more.", side.verb);
        if side.exactly().is_none()
            && let Some(likeness) = side.as_expression().or_else(|| side.in_common())
        {
            said = format!("{said} {likeness}");
        }
        page.say(said);
    }
    (!page.is_empty()).then(|| page.into())
}

/// The words that are wrong in one direction.
struct WrongSide<'a> {
    verb: &'static str,
    words: &'a Dfa,
    /// The words that could have gone wrong this way.
    scope: Dfa,
    /// Completes "every word …".
    scope_name: &'static str,
    style: Style,
}

/// Those that have a word. `None` if the DFAs are too large to build.
fn wrong_sides<'a>(case: &'a Case) -> Option<Vec<WrongSide<'a>>> {
    let dfas = case.dfas.as_ref()?;
    let missing = WrongSide {
        verb: "miss",
        words: &dfas.missing,
        scope: dfas.target.clone(),
        scope_name: "of the language",
        style: case.style,
    };
    let extra = WrongSide {
        verb: "wrongly accept",
        words: &dfas.extra,
        scope: dfas.target.clone().complement(),
        scope_name: "outside the language",
        style: case.style,
    };
    let mut sides = vec![missing, extra];
    sides.retain(|side| !side.words.is_trap(0));
    Some(sides)
}

impl WrongSide<'_> {
    fn first_words(&self, most: usize) -> Option<Listing> {
        first_words::accepted(&self.words.to_automaton(), most, None, &mut Budget::small()).ok()
    }

    /// The wrong words as a noun phrase, if a short one names exactly them.
    fn exactly(&self) -> Option<String> {
        if let Some(listing) = self.first_words(LISTED)
            && listing.complete
        {
            return Some(format!("only {}", self.one_by_one(&listing.words)));
        }
        if *self.words == self.scope {
            return Some(format!("every word {}", self.scope_name));
        }
        Some(match likeness::characterise(self.words, &self.scope)? {
            Characterisation::AmongAllWords(phrase) => format!("exactly the words that {phrase}"),
            Characterisation::WithinScope(phrase) => {
                format!("exactly those words {} that {phrase}", self.scope_name)
            }
        })
    }

    fn one_by_one(&self, words: &[Word]) -> String {
        if words == [Word::default()] {
            return "the empty word".to_owned();
        }
        let shown: Vec<String> = words
            .iter()
            .map(|word| code(self.style.word(word)))
            .collect();
        and_list(&shown)
    }

    fn as_expression(&self) -> Option<String> {
        if self.words.state_count() > MOST_STATES_FOR_EXPRESSION {
            return None;
        }
        let regex = short_expression(&self.words.to_automaton(), &mut Budget::small()).ok()?;
        if regex.size() > LONGEST_EXPRESSION {
            return None;
        }
        let shown = code(self.style.regex(&regex));
        Some(format!("They are exactly the words of {shown}."))
    }

    fn in_common(&self) -> Option<String> {
        let phrase = likeness::narrowest_shared(self.words, &self.scope)?;
        Some(format!("All of them {phrase}."))
    }
}
