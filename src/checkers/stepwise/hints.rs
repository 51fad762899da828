//! The hints for working: what to do next, and then the line that does it.

use std::collections::BTreeSet;

use super::lines::Placed;
use super::marking::{Finding, Marking, Mistake, Next};
use super::method::{Method, marked};
use crate::diagnostic::line_at;
use crate::document::{Page, Text, and_list};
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
    if let Some(hints) = past_the_faults(method, answer, &marking, style) {
        return hints;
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

/// Where right lines stand under a faulty one and do not rest on it, they need no hint.
fn past_the_faults(
    method: &impl Method,
    answer: &str,
    marking: &Marking,
    style: Style,
) -> Option<Vec<Hint>> {
    let mut faulty = BTreeSet::new();
    let mut last_right = 0;
    for finding in &marking.findings {
        let line = line_at(answer, finding.span.start);
        if finding.value.is_right() {
            last_right = last_right.max(line);
        } else {
            faulty.insert(line);
        }
    }
    if last_right <= *faulty.first()? {
        return None;
    }
    let mut kept = String::new();
    for (text, line) in answer.split_inclusive('\n').zip(1..) {
        if !faulty.contains(&line) {
            kept += text;
        }
    }
    let rest = marked(method, &kept, method.reading(), style).ok()?.marking;
    if rest.has_mistake() {
        return None;
    }
    let numbers: Vec<String> = faulty.iter().map(usize::to_string).collect();
    let noun = if faulty.len() == 1 { "line" } else { "lines" };
    let lines = format!("{noun} {}", and_list(&numbers));
    Some(match rest.next {
        Some(next) => towards(&next, &format!("Delete {lines}. The next line is then:")),
        None => vec![Hint::saying(format!(
            "Delete {lines}. The rest of the working is complete."
        ))],
    })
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
