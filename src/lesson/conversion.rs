//! Examples that convert an object, with or without the steps.

use super::example::Example;
use crate::diagnostic::{Parsed, Problem};
use crate::document::Page;
use crate::explain::convert::{Construction, Conversion, Form};
use crate::explain::{self, Working};

pub fn result(example: &Example) -> Parsed<Page> {
    convert(example, &mut Working::unrecorded(example.style))
}

pub fn steps(example: &Example) -> Parsed<Page> {
    let mut working = Working::recorded(example.style);
    let result = convert(example, &mut working)?;
    let mut page = working.page();
    page.heading("Result").append(result);
    Ok(page)
}

fn convert(example: &Example, working: &mut Working) -> Parsed<Page> {
    let conversion = requested(&example.arguments).ok_or_else(|| {
        Problem::anywhere(
            "This is not a form and a method",
            "Write as for kleene convert, as in: steps regex eliminate.",
        )
    })?;
    let result = conversion.run(&example.objects[0], &example.reading.alphabet, working)?;
    Ok(explain::object::page(&result, example.style))
}

/// `FORM [METHOD [STATE…]]`
fn requested(arguments: &[&str]) -> Option<Conversion> {
    match arguments {
        [] => None,
        [form] => Some(Conversion::to(look_up(&Form::NAMED, form)?)),
        [form, method, order @ ..] => Some(Conversion {
            to: look_up(&Form::NAMED, form)?,
            method: Some(look_up(&Construction::NAMED, method)?),
            order: order.iter().map(|&state| state.to_owned()).collect(),
        }),
    }
}

fn look_up<T: Copy>(named: &[(&str, T)], wanted: &str) -> Option<T> {
    let &(_, value) = named.iter().find(|&&(name, _)| name == wanted)?;
    Some(value)
}
