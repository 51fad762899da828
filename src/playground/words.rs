//! The Words pane: the first words inside each language, and the first outside it.

use super::inputs::{InputBox, Inputs};
use crate::checkers::language::alphabet_line;
use crate::diagnostic::Parsed;
use crate::document::{Page, Text};
use crate::notation::style::Style;
use crate::theory::budget::Budget;
use crate::theory::decide::first_words::{self, Listing};
use crate::theory::grammar::enumerate;

const LISTED_INSIDE: usize = 40;
const LISTED_OUTSIDE: usize = LISTED_INSIDE / 2;

pub fn page(inputs: &Inputs) -> Parsed<Page> {
    let mut page = Page::of(alphabet_line(&inputs.joint_reading()));
    for input in InputBox::BOTH {
        if !inputs.is_blank(input) {
            list_words(inputs, input, &mut page)?;
        }
    }
    Ok(page)
}

fn list_words(inputs: &Inputs, input: InputBox, page: &mut Page) -> Parsed<()> {
    let name = input.name();
    let style = inputs.style;
    let budget = &mut Budget::full();
    let answer = inputs.answer(input)?;

    // A context-free grammar has no automaton from which to read the words outside it.
    if let Some(grammar) = answer.object.context_free() {
        let inside = enumerate::first_words(grammar, LISTED_INSIDE, None, budget)?;
        page.heading(format!("In {name}"));
        page.say(listed(&inside, style));
        return Ok(());
    }

    let automaton = answer.automaton(budget)?;
    let inside = first_words::accepted(&automaton, LISTED_INSIDE, None, budget)?;
    let rejected = first_words::rejected(&automaton, LISTED_OUTSIDE, budget)?;
    let outside = Listing {
        complete: rejected.len() < LISTED_OUTSIDE,
        words: rejected,
    };
    page.heading(format!("In {name}"));
    page.say(listed(&inside, style));
    page.heading(format!("Not in {name}"));
    page.say(listed(&outside, style));
    Ok(())
}

fn listed(listing: &Listing, style: Style) -> Text {
    if listing.words.is_empty() {
        return Text::faint("no word");
    }
    let ending = if listing.complete {
        " and no other"
    } else {
        ", …"
    };
    Text::formula(style.words(&listing.words)).then(ending)
}
