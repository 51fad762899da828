//! `closure` and `simplify`: a language worked out from given ones, in any notation or in a shorter one.

use super::Kind;
use crate::notation::object::Object;
use crate::notation::problem::{Parsed, Problem};
use crate::pack::keys::{Holds, Key};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::closure::Operation;
use crate::tutor::brief::Brief;
use crate::tutor::language::answer::shown;
use crate::tutor::language::form::{COMPLETE, EPSILON_MOVES, MAX_SIZE, MAX_STATES, Rules};
use crate::tutor::language::{LanguageTask, Origin, WRONG};
use crate::tutor::task::Task;
use crate::working::closure::{self, NAMES};
use crate::working::convert::Form;

pub const OPERAND_KEYS: &[Key] = &[
    Key::required("given", Holds::Text, "The language A, in any notation."),
    Key::optional("other", Holds::Text, "The language B, for an operation that takes two."),
    Key::optional("map", Holds::Text, "For a homomorphism, the image of each symbol: \"a=01, b=eps\"."),
];
pub const FORM: Key = Key::optional(
    "form",
    Holds::Choice(&["regex", "nfa", "dfa", "min-dfa", "right-linear", "left-linear"]),
    "The form of the answer; by default, any.",
);
const MODEL: Key = Key::optional("solution", Holds::Text, "The model answer; by default, one is computed.");

pub const CLOSURE: Kind = Kind {
    name: "closure",
    keys: &[
        OPERAND_KEYS,
        &[
            Key::required("operation", Holds::Choice(&NAMES), "The operation to apply."),
            FORM,
            MODEL,
            WRONG,
            COMPLETE,
            EPSILON_MOVES,
            MAX_STATES,
            MAX_SIZE,
        ],
    ],
    prepare: prepare_closure,
};

pub const SIMPLIFY: Kind = Kind {
    name: "simplify",
    keys: &[&[super::GIVEN_EXPRESSION, Key { required: true, ..MAX_SIZE }, MODEL]],
    prepare: |brief| {
        let target =
            Object::Expression(brief.expression("given")?).automaton(&brief.reading.alphabet, &mut Budget::full())?;
        Ok(Box::new(LanguageTask::with_target(brief, Rules::read(brief, Some(Form::Regex)), target, Origin::Given)?))
    },
};

/// An operation with its operands, as an exercise gives them.
pub struct Applied {
    pub operation: Operation,
    pub operands: Vec<Object>,
    pub result: Automaton,
}

impl Applied {
    pub fn read(brief: &Brief) -> Parsed<Self> {
        let map = || {
            closure::parse_map(
                brief
                    .fields
                    .text("map")
                    .ok_or_else(|| brief.fault("A homomorphism needs a map", "Add map = \"a=01, b=eps\"."))?,
            )
            .map_err(|problem| brief.locate("map", problem))
        };
        let operation = closure::named(brief.fields.text("operation").unwrap_or_default(), map)?;
        let keys = &["given", "other"][..operation.operand_count()];
        let is_map = matches!(operation, Operation::Image(_) | Operation::InverseImage(_));
        if let Some(unused) = [("other", keys.len() < 2), ("map", !is_map)]
            .into_iter()
            .filter(|(_, unused)| *unused)
            .find_map(|(key, _)| brief.fields.get(key))
        {
            return Err(Problem::at(
                unused.key_span.clone(),
                format!("This operation takes no {}", unused.key),
                "Delete it.",
            ));
        }
        // A homomorphism joins two alphabets, and only the answer's is the exercise's.
        let reading = &if is_map {
            crate::notation::reading::Reading { alphabet: brief.symbols_of_alone("given"), ..Default::default() }
        } else {
            brief.reading.clone()
        };
        let operands: Vec<Object> =
            keys.iter().map(|key| Ok(brief.required_read_as(key, reading)?.object)).collect::<Parsed<_>>()?;
        let budget = &mut Budget::full();
        let automata =
            operands.iter().map(|operand| shown(operand, &reading.alphabet, budget)).collect::<Parsed<Vec<_>>>();
        let result = automata
            .and_then(|automata| Ok(operation.apply(&automata, budget)?.result))
            .map_err(|problem| brief.locate("given", problem))?;
        Ok(Self { operation, operands, result })
    }

    /// The exercise as its answer is read: after a homomorphism, over the result's own symbols.
    pub fn brief<'a>(&self, brief: &Brief<'a>) -> Brief<'a> {
        let mut own = brief.clone();
        if matches!(self.operation, Operation::Image(_) | Operation::InverseImage(_)) {
            own.reading.alphabet = self.result.alphabet().clone();
        }
        own
    }
}

pub fn form_of(brief: &Brief) -> Option<Form> {
    Form::NAMED.iter().find(|(name, _)| Some(*name) == brief.fields.text("form")).map(|(_, form)| *form)
}

fn prepare_closure(brief: &Brief) -> Parsed<Box<dyn Task>> {
    let applied = Applied::read(brief)?;
    let brief = &applied.brief(brief);
    Ok(Box::new(LanguageTask::with_target(
        brief,
        Rules::read(brief, form_of(brief)),
        applied.result,
        Origin::Operation(applied.operation, applied.operands),
    )?))
}
