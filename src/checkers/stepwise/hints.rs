//! The hints for working: what to do next, and then the line that does it.

use super::lines::Placed;
use super::marking::{Finding, Mistake, Next};
use super::method::{Method, marked};
use crate::diagnostic::line_at;
use crate::document::{Page, Text};
use crate::notation::style::Style;
use crate::task::Hint;

pub fn ladder(method: &impl Method, answer: &str, style: Style) -> Vec<Hint> {
    let marking_of = |text| marked(method, text, method.reading(), style).map(|read| read.marking);
    let Ok(marking) = marking_of(answer) else {
        return Vec::new();
    };
    let Some(Placed { span, value: fault }) = marking.first_fault() else {
        return match &marking.next {
            Some(next) => towards(next, "The next line is:"),
            None => Vec::new(),
        };
    };

    let line = line_at(answer, span.start);
    if let Finding::Wrong(Mistake { fix: Some(fix), .. }) = fault {
        return towards(fix, &format!("To mend the step on line {line}, write:"));
    }
    // The step is the one to take if the faulty line and those after it were not there.
    let line_start = answer[..span.start].rfind('\n').map_or(0, |end| end + 1);
    let before = marking_of(&answer[..line_start]);
    match before.ok().and_then(|before| before.next) {
        Some(next) => towards(&next, &format!("At line {line}, the next step is:")),
        None => vec![Hint::saying(format!(
            "The working is complete before line {line}. Delete the rest."
        ))],
    }
}

fn towards(next: &Next, lead: &str) -> Vec<Hint> {
    let mut hints = vec![Hint::saying(next.todo.as_str())];
    if !next.line.is_empty() {
        let mut page = Page::of(lead);
        for text in next.line.lines() {
            page.line(Text::formula(text));
        }
        hints.push(page.into());
    }
    hints
}
