//! `closure` and `simplify`: a language worked out from given ones, in any notation or in a shorter one.

use crate::checkers::language::answer::shown;
use crate::checkers::language::form::{COMPLETE, EPSILON_MOVES, MAX_SIZE, MAX_STATES, Rules};
use crate::checkers::language::{LanguageTask, Origin, WRONG};
use crate::diagnostic::{Parsed, Problem};
use crate::explain::convert::Form;
use crate::explain::operations::{self, NAMES};
use crate::notation::object::Object;
use crate::pack::keys::{Holds, Key};
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::keys::GIVEN_EXPRESSION;
use crate::task::kind::{Kind, Traits};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::operations::Operation;

pub const OPERAND_KEYS: &[Key] = &[
    Key::required("given", Holds::Text, "The language A, in any notation."),
    Key::optional(
        "other",
        Holds::Text,
        "The language B, for an operation that takes two.",
    ),
    Key::optional(
        "map",
        Holds::Text,
        "For a homomorphism, the image of each symbol: \"a=01, b=eps\".",
    ),
];
pub const FORM: Key = Key::optional(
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
    prepare: |entry| {
        let target = Object::Expression(entry.expression("given")?)
            .automaton(&entry.reading.alphabet, &mut Budget::full())?;
        Ok(Box::new(LanguageTask::with_target(
            entry,
            Rules::read(entry, Some(Form::Regex)),
            target,
            Origin::Given,
        )?))
    },
};

/// An operation with its operands, as an exercise gives them.
pub struct Applied {
    pub operation: Operation,
    pub operands: Vec<Object>,
    pub result: Automaton,
}

impl Applied {
    pub fn read(entry: &PackEntry) -> Parsed<Self> {
        let map = || {
            operations::parse_map(entry.fields.text("map").ok_or_else(|| {
                entry.fault("A homomorphism needs a map", "Add map = \"a=01, b=eps\".")
            })?)
            .map_err(|problem| entry.locate("map", problem))
        };
        let operation = operations::named(entry.fields.text("operation").unwrap_or_default(), map)?;
        let keys = &["given", "other"][..operation.operand_count()];
        let is_map = matches!(operation, Operation::Image(_) | Operation::InverseImage(_));
        if let Some(unused) = [("other", keys.len() < 2), ("map", !is_map)]
            .into_iter()
            .filter(|(_, unused)| *unused)
            .find_map(|(key, _)| entry.fields.get(key))
        {
            return Err(Problem::at(
                unused.key_span.clone(),
                format!("This operation takes no {}", unused.key),
                "Delete it.",
            ));
        }
        // A homomorphism joins two alphabets, and only the answer's is the exercise's.
        let reading = &if is_map {
            crate::notation::reading::Reading {
                alphabet: entry.symbols_of_alone("given"),
                ..Default::default()
            }
        } else {
            entry.reading.clone()
        };
        let operands: Vec<Object> = keys
            .iter()
            .map(|key| Ok(entry.required_read_as(key, reading)?.object))
            .collect::<Parsed<_>>()?;
        let budget = &mut Budget::full();
        let automata = operands
            .iter()
            .map(|operand| shown(operand, &reading.alphabet, budget))
            .collect::<Parsed<Vec<_>>>();
        let result = automata
            .and_then(|automata| Ok(operation.apply(&automata, budget)?.result))
            .map_err(|problem| entry.locate("given", problem))?;
        Ok(Self {
            operation,
            operands,
            result,
        })
    }

    /// The exercise as its answer is read: after a homomorphism, over the result's own symbols.
    pub fn entry<'a>(&self, entry: &PackEntry<'a>) -> PackEntry<'a> {
        let mut own = entry.clone();
        if matches!(
            self.operation,
            Operation::Image(_) | Operation::InverseImage(_)
        ) {
            own.reading.alphabet = self.result.alphabet().clone();
        }
        own
    }
}

pub fn form_of(entry: &PackEntry) -> Option<Form> {
    Form::NAMED
        .iter()
        .find(|(name, _)| Some(*name) == entry.fields.text("form"))
        .map(|(_, form)| *form)
}

fn prepare_closure(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let applied = Applied::read(entry)?;
    let entry = &applied.entry(entry);
    Ok(Box::new(LanguageTask::with_target(
        entry,
        Rules::read(entry, form_of(entry)),
        applied.result,
        Origin::Operation(applied.operation, applied.operands),
    )?))
}
