//! An exercise as the oracles see it. They share the readers of notation with the product, and nothing that judges.

use std::collections::BTreeMap;

use super::plain::{Language, Nfa, Set};
use crate::course::exercise::Exercise;
use crate::notation::object::{self, Object};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::{expression, word};
use crate::theory::automaton::Automaton;
use crate::theory::grammar::Grammar;
use crate::theory::regex::{Regex, Shape};

pub struct Setting<'a> {
    pub exercise: &'a Exercise,
    /// Over the answer's symbols, which a homomorphism changes.
    pub reading: Reading,
    pub symbols: Vec<char>,
}

/// One row of a table whose cells are parted by blanks.
pub struct Row<'a> {
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

/// The oracles are slow, and abstain on what is large. A power of n can give them 2^n states.
fn is_large(regex: &Regex) -> bool {
    let is_high_power = |part: &Regex| matches!(part.shape(), Shape::Repeat(_, least, most) if most.unwrap_or(*least) > 12);
    regex.size() > 400 || regex.parts().iter().any(|(_, part)| is_high_power(part))
}

pub fn object(text: &str, reading: &Reading) -> Option<Object> {
    let object = object::read(text, reading, None)
        .ok()?
        .meaning(&reading.alphabet)
        .ok()?;
    (!matches!(&object, Object::Expression(regex) if is_large(regex))).then_some(object)
}

pub fn nfa(object: &Object) -> Option<Nfa> {
    match object {
        Object::Expression(regex) => Some(Nfa::of_regex(regex)),
        Object::Automaton(automaton) => Some(Nfa::of_automaton(automaton)),
        Object::Grammar(grammar) => Nfa::of_grammar(grammar),
        Object::Transducer(_) => None,
    }
}

pub fn names(automaton: &Automaton) -> Vec<String> {
    automaton
        .states()
        .map(|state| automaton.name(state).into_owned())
        .collect()
}

pub fn named(name: &str, names: &[String]) -> Option<usize> {
    names.iter().position(|known| known == name.trim())
}

/// `{p,q}`, `{}`, `p` or `-`.
pub fn set(text: &str, names: &[String]) -> Option<Set> {
    match text
        .trim()
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
    {
        _ if ["-", "{}", "∅"].contains(&text.trim()) => Some(Set::new()),
        Some(members) => members
            .split(',')
            .map(|member| named(member, names))
            .collect(),
        None => Some(Set::from([named(text, names)?])),
    }
}

pub fn lines(answer: &str) -> Vec<&str> {
    answer
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect()
}

impl<'a> Setting<'a> {
    pub fn new(exercise: &'a Exercise) -> Self {
        let mut setting = Self {
            exercise,
            reading: Reading {
                declared: true,
                ..exercise.reading.clone()
            },
            symbols: Vec::new(),
        };
        match setting.text("operation") {
            Some("homomorphism") => {
                setting.reading.alphabet = setting
                    .map()
                    .values()
                    .flat_map(|image| image.chars())
                    .collect()
            }
            Some("inverse-homomorphism") => {
                setting.reading.alphabet = setting.map().into_keys().collect()
            }
            _ => {}
        }
        setting.symbols = setting.reading.alphabet.to_vec();
        setting
    }

    pub fn text(&self, key: &str) -> Option<&'a str> {
        self.exercise.fields.text(key)
    }

    pub fn object(&self, key: &str) -> Option<Object> {
        object(
            self.text(key)?,
            &Reading {
                declared: false,
                ..self.exercise.reading.clone()
            },
        )
    }

    pub fn automaton(&self, key: &str) -> Option<Automaton> {
        if let Object::Automaton(automaton) = self.object(key)? {
            Some(automaton)
        } else {
            None
        }
    }

    pub fn grammar(&self, key: &str) -> Option<Grammar> {
        if let Object::Grammar(grammar) = self.object(key)? {
            Some(grammar)
        } else {
            None
        }
    }

    pub fn language(&self, key: &str) -> Option<Language> {
        Some(nfa(&self.object(key)?)?.language(&self.symbols))
    }

    pub fn word(&self, text: &str) -> Option<String> {
        word::parse(text, &self.reading)
            .ok()
            .filter(|_| !text.trim().is_empty())
    }

    pub fn regex(&self, text: &str, reading: &Reading) -> Option<Regex> {
        Some(
            expression::parse(text, reading)
                .ok()?
                .meaning(&reading.alphabet),
        )
        .filter(|regex| !is_large(regex))
    }

    /// `None` unless the header is the alphabet in order, and every row is as wide.
    pub fn table<'t>(&self, lines: &[&'t str]) -> Option<Vec<Row<'t>>> {
        let (header, rows) = lines.split_first()?;
        header
            .split_whitespace()
            .eq(self.symbols.iter().map(char::to_string))
            .then_some(())?;
        let row = |line: &&'t str| {
            let after_arrow = line.strip_prefix("->");
            let after_star = after_arrow.unwrap_or(line).strip_prefix('*');
            let mut cells: Vec<&str> = after_star
                .or(after_arrow)
                .unwrap_or(line)
                .split_whitespace()
                .collect();
            (cells.len() == self.symbols.len() + 1).then(|| {
                let name = cells.remove(0);
                Row {
                    start: after_arrow.is_some(),
                    accepting: after_star.is_some(),
                    name,
                    cells,
                }
            })
        };
        let mut seen = std::collections::BTreeSet::new();
        rows.iter()
            .filter(|line| seen.insert(line.replace(' ', "")))
            .map(row)
            .collect()
    }

    fn map(&self) -> BTreeMap<char, String> {
        let pairs = self
            .text("map")
            .unwrap()
            .split(',')
            .map(|pair| pair.split_once('=').unwrap());
        pairs
            .map(|(symbol, image)| {
                (
                    symbol.trim().chars().next().unwrap(),
                    word::parse(image, &Reading::default()).unwrap(),
                )
            })
            .collect()
    }

    /// The language that the exercise asks for. Where only a description states it, the model answer's.
    pub fn target(&self) -> Option<Language> {
        match self.text("operation") {
            Some(operation) => self.result_of(operation),
            None if self.exercise.kind.name == "simplify" => self.language("given"),
            None if self.text("solution").is_some() => self.language("solution"),
            None if self.text("where").is_none() => self.language("given"),
            None => Some(
                nfa(&object(
                    &self.exercise.solution(Style::default()).ok()?,
                    &self.reading,
                )?)?
                .language(&self.symbols),
            ),
        }
    }

    fn result_of(&self, operation: &str) -> Option<Language> {
        let first = nfa(&self.object("given")?)?;
        let pointwise = |keeps: fn(bool, bool) -> bool| {
            Some(
                self.language("given")?
                    .combined(&self.language("other")?, keeps),
            )
        };
        let second = || nfa(&self.object("other")?);
        let formula = |regex: Regex| {
            Nfa::of_regex_with(&regex, &|name| {
                if name == 'A' {
                    Some(first.clone())
                } else {
                    second()
                }
            })
        };
        let result = match operation {
            "union" => return pointwise(|a, b| a || b),
            "intersection" => return pointwise(|a, b| a && b),
            "difference" => return pointwise(|a, b| a && !b),
            "symmetric-difference" => return pointwise(|a, b| a != b),
            "complement" => {
                return self
                    .language("given")
                    .map(|own| own.combined(&own, |a, _| !a));
            }
            "concatenation" => formula(Regex::word("AB")),
            "star" => formula(Regex::symbol('A').star()),
            "reversal" => first.reversed(),
            "homomorphism" => {
                let mut image = Nfa {
                    moves: Vec::new(),
                    ..first.clone()
                };
                for &(from, label, to) in &first.moves {
                    image.add_word(
                        from,
                        &label
                            .map(|symbol| self.map()[&symbol].clone())
                            .unwrap_or_default(),
                        to,
                    );
                }
                image
            }
            _ => {
                let step = |set: &Set, symbol| {
                    self.map()[&symbol]
                        .chars()
                        .fold(set.clone(), |set, own| first.step(&set, own))
                };
                return Some(Language::of(&self.symbols, first.first(), step, |set| {
                    first.is_final(set)
                }));
            }
        };
        Some(result.language(&self.symbols))
    }
}
