//! `sets`: work out an operation on sets of words. The answer is checked as a `list`.

use super::language::Language;
use super::list::{List, MAX_LENGTH};
use crate::diagnostic::Parsed;
use crate::document::Text;
use crate::explain::operations::{self, NAMES};
use crate::kinds::regular::applied::{AppliedOperation, OPERAND_KEYS};
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::kind::{Kind, Traits};

const OPERATION: Key = Key::optional(
    "operation",
    Holds::Choice(&NAMES),
    "The operation; without one, given is a formula such as {a,ab}{b}.",
);

pub const SETS: Kind = Kind {
    name: "sets",
    keys: &[OPERAND_KEYS, &[OPERATION, MAX_LENGTH]],
    traits: Traits::USUAL,
    prepare,
};

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let language = if entry.fields.get("operation").is_some() {
        result_of_operation(entry)?
    } else {
        value_of_formula(entry)?
    };
    List::prepare(entry, language)
}

fn value_of_formula(entry: &PackEntry) -> Parsed<Language> {
    Ok(Language {
        shown: as_written(entry, "given", "").into_iter().collect(),
        given: None,
        ..Language::read(entry)?
    })
}

fn result_of_operation(entry: &PackEntry) -> Parsed<Language> {
    let applied = AppliedOperation::read(entry)?;
    let formula = operations::formula(&applied.operation, Style::default());
    let mut shown = Vec::new();
    shown.extend(as_written(entry, "given", "A = "));
    shown.extend(as_written(entry, "other", "B = "));
    shown.push(format!("Find {formula}.").into());
    Ok(Language {
        reading: applied.entry_for_answer(entry).reading,
        automaton: applied.result,
        operands: applied.operands,
        given: None,
        shown,
    })
}

/// The author's own text, since a set of words would be printed back as an expression.
fn as_written(entry: &PackEntry, key: &str, label: &str) -> Option<Text> {
    let text = entry.fields.text(key)?;
    Some(Text::literal(label).then(Text::formula(text.trim())))
}
