//! The Compare pane: the verdict on A and B first, then the steps of their comparison table.

use super::inputs::{InputBox, Inputs};
use super::steps::summary_or_step;
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::pair_table::{Pairs, Titled};
use crate::explain::{Step, Working, transducer};
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::task::Frame;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::{Difference, compare};
use crate::theory::decide::pair_table::Comparison;

pub fn frame(inputs: &Inputs, frame: usize) -> Parsed<Frame> {
    let style = inputs.style;
    let budget = &mut Budget::full();
    let answer_a = inputs.answer(InputBox::A)?;
    let answer_b = inputs.answer(InputBox::B)?;
    if let Object::Transducer(left) = &answer_a.object
        && let Object::Transducer(right) = &answer_b.object
    {
        let input = left.differing_input(right, budget)?;
        return Ok(transducer::comparison(left, right, input.as_deref(), style).into());
    }

    let left = answer_a.shown(budget)?;
    let right = answer_b.shown(budget)?;
    let mut page = verdict(&compare(&left, &right, budget)?, style);

    // The table does not prune, so it can be out of reach where the verdict was not.
    let Ok(comparison) = Comparison::build(&left, &right, &mut Budget::small()) else {
        return Ok(page.into());
    };
    let pairs = Pairs {
        comparison,
        left: Titled {
            automaton: &left,
            title: "A",
        },
        right: Titled {
            automaton: &right,
            title: "B",
        },
        style,
    };
    page.table(pairs.table(usize::MAX));
    Ok(summary_or_step(|| page, &steps_of(&pairs), frame))
}

fn verdict(difference: &Difference, style: Style) -> Page {
    let mut page = Page::default();
    page.heading(if difference.is_none() {
        "A and B are equivalent"
    } else {
        "A and B differ"
    });
    if let Some(word) = &difference.only_left {
        page.line(format!("only in A: {}", code(style.word(word))));
    }
    if let Some(word) = &difference.only_right {
        page.line(format!("only in B: {}", code(style.word(word))));
    }
    page
}

/// None at all if they are too many to show.
fn steps_of(pairs: &Pairs) -> Vec<Step> {
    let mut working = Working::recorded(pairs.style);
    match pairs.write_steps(&mut working) {
        Ok(()) => working.steps,
        Err(_) => Vec::new(),
    }
}
