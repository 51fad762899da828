//! One exercise's entry in its pack, read into objects. Every problem points into the pack file.

use crate::notation::object::{self, Object, Written};
use crate::notation::problem::{Parsed, Problem};
use crate::notation::reading::{Plus, Reading};
use crate::notation::{jflap, symbols, word};
use crate::pack::fields::{Field, Fields};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;

pub const PLUS_NAMES: [&str; 3] = ["auto", "union", "repeat"];

/// The keys whose symbols make up the alphabet when none is declared.
const OBJECT_KEYS: [&str; 3] = ["given", "other", "solution"];

pub struct Brief<'a> {
    pub fields: &'a Fields,
    pack: &'a Fields,
    /// How this exercise's texts, and its answers, are read.
    pub reading: Reading,
}

/// An expression, automaton or grammar that the author wrote.
#[derive(Clone)]
pub struct Authored {
    pub object: Object,
    /// As the author spelt it; `None` for a JFLAP file.
    pub text: Option<String>,
    pub field: Field,
}

impl<'a> Brief<'a> {
    pub fn new(pack: &'a Fields, fields: &'a Fields) -> Parsed<Self> {
        let mut brief = Self { fields, pack, reading: Reading::default() };
        brief.reading.plus = plus_named(brief.setting("plus").and_then(Field::text).unwrap_or_default());
        if let Some(field) = brief.setting("alphabet") {
            brief.reading.alphabet =
                symbols::alphabet(field.text().unwrap_or_default()).map_err(|problem| field.locate(problem))?;
            brief.reading.declared = true;
        } else {
            let written: Vec<Written> = OBJECT_KEYS
                .iter()
                .filter_map(|key| object::read(fields.text(key)?, &brief.reading, None).ok())
                .collect();
            brief.reading.alphabet = written.iter().flat_map(|written| written.symbols().to_vec()).collect();
        }
        Ok(brief)
    }

    /// The exercise's own value, or else the pack's.
    pub fn setting(&self, key: &str) -> Option<&'a Field> {
        self.fields.get(key).or_else(|| self.pack.get(key))
    }

    pub fn object(&self, key: &str) -> Parsed<Option<Authored>> {
        self.fields.get(key).map(|field| Authored::read(field, &self.reading)).transpose()
    }

    pub fn required(&self, key: &str) -> Parsed<Authored> {
        self.object(key)?.ok_or_else(|| self.fault(format!("This exercise has no {key}"), "Add it."))
    }

    pub fn words(&self, key: &str) -> Parsed<Vec<String>> {
        self.fields
            .list(key)
            .iter()
            .map(|item| {
                word::parse(item.text().unwrap_or_default(), &self.reading).map_err(|problem| item.locate(problem))
            })
            .collect()
    }

    pub fn fault(&self, cause: impl Into<String>, remedy: impl Into<String>) -> Problem {
        Problem::at(self.fields.span.clone(), cause, remedy)
    }
}

impl Authored {
    pub fn read(field: &Field, reading: &Reading) -> Parsed<Self> {
        let text = field.text().unwrap_or_default();
        let object = object::read(text, reading, None)
            .and_then(|written| written.meaning(&reading.alphabet))
            .map_err(|problem| field.locate(problem))?;
        let is_own_notation = !jflap::is_jflap(text);
        Ok(Self {
            object,
            text: is_own_notation.then(|| text.trim_start_matches('\n').trim_end().to_owned()),
            field: field.clone(),
        })
    }

    pub fn automaton(&self, reading: &Reading) -> Parsed<Automaton> {
        self.object.automaton(&reading.alphabet, &mut Budget::full()).map_err(|problem| self.field.locate(problem))
    }
}

pub fn plus_named(name: &str) -> Plus {
    match name {
        "union" => Plus::Union,
        "repeat" => Plus::Repeat,
        _ => Plus::Auto,
    }
}
