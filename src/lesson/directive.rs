//! The word that opens a fence, which says what is to be made of its contents.

use super::example::{Example, unplaced};
use super::{claim, conversion};
use crate::course::audit::audit_exercise;
use crate::course::exercise::Exercise;
use crate::diagnostic::{Parsed, Problem, quoted, suggestion};
use crate::document::Page;
use crate::document::markdown::Fence;
use crate::notation::style::Style;
use crate::pack::Pack;
use crate::pack::folder::Folder;

const DIRECTIVES: [&str; 12] = [
    "show", "diagram", "table", "words", "run", "convert", "steps", "closure", "equal", "differ",
    "compare", "exercise",
];

/// The line that stands between two objects.
const DIVIDER: &str = "\n---\n";

/// `lesson` is the text that the fence was cut from.
pub fn work_out(fence: &Fence, lesson: &str, style: Style) -> Parsed<Page> {
    let (directive, arguments) = fence.info.split_once(' ').unwrap_or((fence.info, ""));
    let example = || Example::read(arguments, &parts(directive, fence.body), lesson, style);
    match directive {
        "show" => Ok(example()?.show()),
        "diagram" => example()?.diagram(),
        "table" => example()?.table(),
        "words" => example()?.words(),
        "run" => example()?.runs(),
        "convert" => conversion::result(&example()?),
        "steps" => conversion::steps(&example()?),
        "closure" => example()?.closure(),
        "equal" => claim::equal(example()?),
        "differ" => claim::differ(example()?),
        "compare" => example()?.comparison(),
        "exercise" => solved_exercise(fence.body, style).map_err(unplaced),
        _ => Err(unknown(directive)),
    }
}

/// The text of each object. A claim about expressions needs no dividers: each line is one.
fn parts<'a>(directive: &str, body: &'a str) -> Vec<&'a str> {
    if matches!(directive, "equal" | "differ") && !body.contains(DIVIDER) {
        body.lines().collect()
    } else {
        body.split(DIVIDER).collect()
    }
}

fn unknown(directive: &str) -> Problem {
    let remedy = suggestion(directive, DIRECTIVES)
        .unwrap_or_else(|| format!("Use one of: {}.", DIRECTIVES.join(", ")));
    Problem::anywhere(
        format!("{} is not a kind of example", quoted(directive)),
        remedy,
    )
}

/// The keys of one exercise, shown as its model answer once that has passed the checker.
fn solved_exercise(keys: &str, style: Style) -> Parsed<Page> {
    let text = format!("id = 'example'\nprompt = ''\n{keys}");
    let pack = Pack::parse(String::new(), &text, Folder::Nowhere)
        .map_err(|faults| faults.problems[0].clone())?;
    let exercise = Exercise::prepare(&Default::default(), &pack.fields)
        .map_err(|problems| problems[0].clone())?;
    if let Some(problem) = audit_exercise(&exercise).into_iter().next() {
        return Err(problem);
    }

    let mut indented = String::new();
    for line in exercise.solution(style)?.lines() {
        indented += &format!("  {line}\n");
    }
    let mut page = Page::default();
    page.verbatim(&indented);
    Ok(page)
}
