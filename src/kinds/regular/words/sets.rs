//! `sets`: work out an operation on sets of words. The answer is checked as a `list`.

use super::language::Language;
use super::list::{List, MAX_LENGTH};
use crate::diagnostic::Parsed;
use crate::explain::operations::NAMES;
use crate::kinds::regular::applied::{AppliedOperation, OPERAND_KEYS};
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
        Language::read(entry)?
    };
    List::prepare(entry, language)
}

fn result_of_operation(entry: &PackEntry) -> Parsed<Language> {
    let applied = AppliedOperation::read(entry)?;
    Ok(Language {
        reading: applied.entry_for_answer(entry).reading,
        automaton: applied.result,
        operation: Some(applied.operation),
        operands: applied.operands,
        given: None,
    })
}
