//! Examples that claim languages to be equal, or to differ. A false claim is a fault.

use super::example::{Example, wrong_number_of_parts};
use crate::diagnostic::{Parsed, Problem};
use crate::document::{Page, Text, code};
use crate::explain;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::theory::decide::equivalence::{Difference, Operand, compare};

/// Two or more objects, joined by `=`.
pub fn equal(mut example: Example) -> Parsed<Page> {
    let [first, others @ ..] = &example.automata?[..] else {
        return Err(wrong_number_of_parts());
    };
    if others.is_empty() {
        return Err(wrong_number_of_parts());
    }

    let mut differences = Vec::new();
    for other in others {
        differences.push(compare(first, other, &mut example.budget)?);
    }
    if let Some(witness) = differences.iter().find_map(Difference::shortest) {
        let word = example.style.word(witness.word);
        return Err(false_claim(&format!("These differ on {word}")));
    }

    let sides = sides(&example.objects, example.style);
    let mut page = Page::default();
    page.line(Text::formula(sides.join(" = ")));
    Ok(page)
}

/// Two objects, and a word that only one of them holds.
pub fn differ(mut example: Example) -> Parsed<Page> {
    let [left, right] = &example.automata?[..] else {
        return Err(wrong_number_of_parts());
    };
    let difference = compare(left, right, &mut example.budget)?;
    let Some(witness) = difference.shortest() else {
        return Err(false_claim("These are equal"));
    };

    let style = example.style;
    let holder = match witness.only_in {
        Operand::Left => "first",
        Operand::Right => "second",
    };
    let word = code(style.word(witness.word));
    let is_expression = |object: &Object| matches!(object, Object::Expression(_));
    let mut page = Page::default();
    if example.objects.iter().all(is_expression) {
        let inequality = code(sides(&example.objects, style).join(" ≠ "));
        page.line(format!("{inequality}: only the {holder} holds {word}."));
    } else {
        for object in &example.objects {
            page.append(explain::object::page(object, style)).gap();
        }
        page.say(format!("Only the {holder} holds {word}."));
    }
    Ok(page)
}

/// Only an expression fits on a line, so anything else is called by its family.
fn sides(objects: &[Object], style: Style) -> Vec<String> {
    let side = |object: &Object| match object {
        Object::Expression(regex) => style.regex(regex),
        _ => object.family().with_article().to_owned(),
    };
    objects.iter().map(side).collect()
}

fn false_claim(truth: &str) -> Problem {
    Problem::anywhere(truth, "Mend the example.")
}
