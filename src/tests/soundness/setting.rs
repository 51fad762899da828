//! An exercise as the oracles see it. They share the readers of notation with the product, and
//! nothing that judges.

use std::collections::BTreeMap;

use super::plain::{Language, Nfa, Set};
use super::reading::{nfa_of, read_object, read_regex};
use crate::course::exercise::Exercise;
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word;
use crate::theory::automaton::{Automaton, Move};
use crate::theory::grammar::Grammar;
use crate::theory::regex::Regex;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// In the formula of an operation these stand for the languages under `given` and `other`.
const GIVEN: Symbol = Symbol::of('A');
const OTHER: Symbol = Symbol::of('B');

pub struct Setting<'a> {
    pub exercise: &'a Exercise,
    /// Over the answer's symbols, which a homomorphism changes.
    pub reading: Reading,
    pub symbols: Vec<Symbol>,
}

impl<'a> Setting<'a> {
    pub fn new(exercise: &'a Exercise) -> Self {
        let alphabet = match exercise.fields.text("operation") {
            Some("homomorphism") => images(exercise).values().flatten().copied().collect(),
            Some("inverse-homomorphism") => images(exercise).into_keys().collect(),
            _ => exercise.reading.alphabet.clone(),
        };
        let reading = Reading {
            declared: true,
            alphabet,
            ..exercise.reading.clone()
        };
        Self {
            exercise,
            symbols: reading.alphabet.to_vec(),
            reading,
        }
    }

    pub fn kind(&self) -> &'a str {
        self.exercise.kind.name
    }

    pub fn text(&self, key: &str) -> Option<&'a str> {
        self.exercise.fields.text(key)
    }

    pub fn count(&self, key: &str) -> Option<usize> {
        self.exercise.fields.count(key)
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        self.exercise.fields.flag(key)
    }

    /// Whether `size` keeps to the limit under `key`, if there is one.
    pub fn allows(&self, key: &str, size: usize) -> bool {
        self.count(key).is_none_or(|most| size <= most)
    }

    /// An oracle that tries all short words goes up to this length: less far with more symbols.
    pub fn longest_tried(&self) -> usize {
        match self.symbols.len() {
            ..=2 => 7,
            3..=5 => 4,
            _ => 2,
        }
    }

    pub fn object(&self, key: &str) -> Option<Object> {
        let reading = Reading {
            declared: false,
            ..self.exercise.reading.clone()
        };
        read_object(self.text(key)?, &reading)
    }

    pub fn automaton(&self, key: &str) -> Option<Automaton> {
        match self.object(key)? {
            Object::Automaton(automaton) => Some(automaton),
            _ => None,
        }
    }

    pub fn grammar(&self, key: &str) -> Option<Grammar> {
        match self.object(key)? {
            Object::Grammar(grammar) => Some(grammar),
            _ => None,
        }
    }

    fn nfa(&self, key: &str) -> Option<Nfa> {
        nfa_of(&self.object(key)?)
    }

    pub fn language(&self, key: &str) -> Option<Language> {
        Some(self.nfa(key)?.language(&self.symbols))
    }

    pub fn read_word(&self, text: &str) -> Option<Word> {
        if text.trim().is_empty() {
            return None;
        }
        word::parse(text, &self.reading).ok()
    }

    /// The language of an expression in the answer.
    pub fn read_language(&self, text: &str) -> Option<Language> {
        let regex = read_regex(text, &self.reading)?;
        Some(Nfa::of_regex(&regex).language(&self.symbols))
    }

    /// The language that the exercise asks for. Where only a description states it, the model
    /// answer's.
    pub fn target(&self) -> Option<Language> {
        match self.text("operation") {
            Some(operation) => self.result_of(operation),
            None if self.kind() == "simplify" => self.language("given"),
            None if self.text("solution").is_some() => self.language("solution"),
            None if self.text("where").is_none() => self.language("given"),
            None => {
                let solution = self.exercise.solution(Style::default()).ok()?;
                let object = read_object(&solution, &self.reading)?;
                Some(nfa_of(&object)?.language(&self.symbols))
            }
        }
    }

    fn result_of(&self, operation: &str) -> Option<Language> {
        let given = self.nfa("given")?;
        let language = |nfa: &Nfa| nfa.language(&self.symbols);
        let pointwise = |keeps: fn(bool, bool) -> bool| {
            Some(language(&given).combined(&self.language("other")?, keeps))
        };
        let operand = |name| match name {
            GIVEN => Some(given.clone()),
            _ => self.nfa("other"),
        };
        let formula = |regex: Regex| language(&Nfa::of_regex_with(&regex, &operand));

        match operation {
            "union" => pointwise(|left, right| left || right),
            "intersection" => pointwise(|left, right| left && right),
            "difference" => pointwise(|left, right| left && !right),
            "symmetric-difference" => pointwise(|left, right| left != right),
            "complement" => {
                let own = language(&given);
                Some(own.combined(&own, |is_held, _| !is_held))
            }
            "concatenation" => Some(formula(Regex::word(&[GIVEN, OTHER]))),
            "star" => Some(formula(Regex::symbol(GIVEN).star())),
            "reversal" => Some(language(&given.reversed())),
            "homomorphism" => Some(language(&self.image(&given))),
            _ => Some(self.inverse_image(&given)),
        }
    }

    fn image(&self, given: &Nfa) -> Nfa {
        let images = images(self.exercise);
        let mut image = given.clone();
        image.moves.clear();
        for &Move { from, label, to } in &given.moves {
            match label {
                Some(symbol) => image.add_word(from, &images[&symbol], to),
                None => image.add_move(from, None, to),
            }
        }
        image
    }

    fn inverse_image(&self, given: &Nfa) -> Language {
        let images = images(self.exercise);
        let step = |set: &Set, symbol| {
            let mut set = set.clone();
            for &own in &images[&symbol] {
                set = given.step(&set, own);
            }
            set
        };
        let accepts = |set: &Set| given.is_final(set);
        Language::of(&self.symbols, given.start_set(), step, accepts)
    }
}

/// The homomorphism under `map`, such as `a = 01, b = ε`.
fn images(exercise: &Exercise) -> BTreeMap<Symbol, Word> {
    let mut images = BTreeMap::new();
    for pair in exercise.fields.text("map").unwrap().split(',') {
        let (name, image) = pair.split_once('=').unwrap();
        let symbol = Symbol::of(name.trim().chars().next().unwrap());
        images.insert(symbol, word::parse(image, &Reading::default()).unwrap());
    }
    images
}
