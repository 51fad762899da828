//! `closure` and `simplify`: a language worked out from given ones, in any notation or in a
//! shorter one.

use super::applied::{AppliedOperation, OPERAND_KEYS};
use crate::checkers::language::form::{COMPLETE, EPSILON_MOVES, MAX_SIZE, MAX_STATES, Rules};
use crate::checkers::language::{LanguageTask, Origin, WRONG};
use crate::diagnostic::Parsed;
use crate::explain::convert::Form;
use crate::explain::operations::NAMES;
use crate::notation::object::Object;
use crate::pack::keys::{Holds, Key};
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::keys::GIVEN_EXPRESSION;
use crate::task::kind::{Kind, Traits};
use crate::theory::budget::Budget;

const FORM: Key = Key::optional(
    "form",
    Holds::Choice(&[
        "regex",
        "nfa",
        "dfa",
        "min-dfa",
        "right-linear",
        "left-linear",
    ]),
    "The form of the answer; by default, any.",
);
const MODEL: Key = Key::optional(
    "solution",
    Holds::Text,
    "The model answer; by default, one is computed.",
);

pub const CLOSURE: Kind = Kind {
    name: "closure",
    keys: &[
        OPERAND_KEYS,
        &[
            Key::required(
                "operation",
                Holds::Choice(&NAMES),
                "The operation to apply.",
            ),
            FORM,
            MODEL,
            WRONG,
            COMPLETE,
            EPSILON_MOVES,
            MAX_STATES,
            MAX_SIZE,
        ],
    ],
    traits: Traits::USUAL.with_diagram(),
    prepare: prepare_closure,
};

pub const SIMPLIFY: Kind = Kind {
    name: "simplify",
    keys: &[&[
        GIVEN_EXPRESSION,
        Key {
            required: true,
            ..MAX_SIZE
        },
        MODEL,
    ]],
    traits: Traits::USUAL,
    prepare: prepare_simplify,
};

fn prepare_closure(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let applied = AppliedOperation::read(entry)?;
    let entry = &applied.entry_for_answer(entry);
    let rules = Rules::read(entry, asked_form(entry));
    let origin = Origin::Operation {
        operation: applied.operation,
        operands: applied.operands,
    };
    let task = LanguageTask::with_target(entry, rules, applied.result, origin)?;
    Ok(Box::new(task))
}

fn asked_form(entry: &PackEntry) -> Option<Form> {
    let asked = entry.fields.text("form")?;
    Form::NAMED
        .iter()
        .find(|(name, _)| *name == asked)
        .map(|(_, form)| *form)
}

fn prepare_simplify(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let given = Object::Expression(entry.expression("given")?);
    let target = given.automaton(&entry.reading.alphabet, &mut Budget::full())?;
    let rules = Rules::read(entry, Some(Form::Regex));
    let task = LanguageTask::with_target(entry, rules, target, Origin::Given)?;
    Ok(Box::new(task))
}
