//! The form and limits that an exercise sets, as a pack states them and as a student reads them.

use crate::document::{and_list, count};
use crate::explain::convert::Form;
use crate::notation::object::Family;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::task::entry::PackEntry;

const LIMIT: Holds = Holds::Count {
    least: 1,
    most: 1_000_000,
};

pub const COMPLETE: Key = Key::optional(
    "complete",
    Holds::Flag,
    "Whether every state must have a move on every symbol.",
);
pub const EPSILON_MOVES: Key =
    Key::optional("epsilon_moves", Holds::Flag, "False forbids ε-moves.");
pub const MAX_STATES: Key = Key::optional(
    "max_states",
    LIMIT,
    "The most states that an automaton may have.",
);
pub const MAX_SIZE: Key = Key::optional(
    "max_size",
    LIMIT,
    "The largest size that an expression may have.",
);

#[derive(Clone, Copy)]
pub struct Rules {
    /// `None` takes any notation.
    pub form: Option<Form>,
    pub complete: bool,
    pub epsilon_moves: bool,
    pub max_states: Option<usize>,
    pub max_size: Option<usize>,
}

impl Rules {
    pub fn read(entry: &PackEntry, form: Option<Form>) -> Self {
        let fields = entry.fields;
        Self {
            form,
            complete: fields.flag("complete").unwrap_or(false),
            epsilon_moves: fields.flag("epsilon_moves").unwrap_or(true),
            max_states: fields.count("max_states"),
            max_size: fields.count("max_size"),
        }
    }

    pub fn family(&self) -> Option<Family> {
        self.form.map(Form::family)
    }

    pub fn allows(&self, family: Family) -> bool {
        self.family().is_none_or(|asked| asked == family)
    }

    pub fn wants_dfa(&self) -> bool {
        matches!(self.form, Some(Form::Dfa | Form::MinDfa))
    }

    pub fn describe(&self, style: Style) -> String {
        let form = match self.form {
            Some(form) => form.with_article(),
            None => "an expression, an automaton or a regular grammar",
        };
        let limits = self.limits(style);
        if limits.is_empty() {
            format!("Write {form}.")
        } else {
            format!("Write {form} with {}.", and_list(&limits))
        }
    }

    /// Each completes "with …".
    fn limits(&self, style: Style) -> Vec<String> {
        let mut limits = Vec::new();
        if self.complete {
            limits.push("a move for every state and symbol".to_owned());
        }
        if !self.epsilon_moves {
            limits.push(format!("no {}-moves", style.epsilon()));
        }
        if let Some(most) = self.max_states {
            limits.push(format!("at most {}", count(most, "state")));
        }
        if let Some(most) = self.max_size {
            limits.push(format!(
                "size at most {most} (symbols, unions and stars count 1 each)"
            ));
        }
        limits
    }
}
