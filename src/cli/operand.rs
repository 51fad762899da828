//! The arguments A and B: a file, `-` for standard input, or the text itself.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, bail};

use super::exit::{Failure, Located};
use super::output::warn_of;
use crate::diagnostic::{Parsed, Problem, Span};
use crate::files;
use crate::notation::decode::decode;
use crate::notation::object::{self, Object, Written};
use crate::notation::reading::Reading;
use crate::notation::symbols;
use crate::task::entry::plus_named;
use crate::task::keys::PLUS_NAMES;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::symbol::Symbol;

/// An argument that ends in one of these is a file, even if there is no such file.
const EXTENSIONS: [&str; 16] = [
    "jff", "jflap", "txt", "csv", "tsv", "md", "toml", "xml", "json", "tex", "re", "regex", "dfa",
    "nfa", "cfg", "dot",
];

#[derive(clap::Args)]
pub struct ReadingFlags {
    /// The symbols, as in 01 or a-z; by default, those that the input uses
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// What a bare + means
    #[arg(long, value_name = "MEANING", default_value = "auto", value_parser = PLUS_NAMES)]
    plus: String,
}

pub struct Source {
    pub origin: String,
    pub text: String,
}

/// Objects that were read together, over one alphabet.
pub struct Operands {
    pub objects: Vec<Object>,
    pub reading: Reading,
    origins: Vec<String>,
}

impl ReadingFlags {
    pub fn reading(&self) -> Result<Reading, Failure> {
        let reading = match &self.alphabet {
            Some(text) => Reading::declared(symbols::alphabet(text).within("--alphabet", "")?),
            None => Reading::default(),
        };
        Ok(reading.with_plus(plus_named(&self.plus)))
    }

    pub fn operands(&self, arguments: &[&str]) -> Result<Operands> {
        let from_input = arguments.iter().filter(|&&argument| argument == "-");
        if from_input.count() > 1 {
            bail!("standard input can be only one of the operands; put the other in a file");
        }
        let mut reading = self.reading()?;
        let mut read = Vec::new();
        for (argument, name) in arguments.iter().zip(["A", "B"]) {
            let source = Source::of_operand(argument, name, &reading)?;
            let written = source.read(&reading)?;
            read.push((source, written));
        }

        // A wildcard in one operand also stands for the symbols of the other.
        for (_, written) in &read {
            reading.alphabet = reading.alphabet.union(&written.symbols());
        }
        let mut objects = Vec::new();
        let mut origins = Vec::new();
        for (source, written) in read {
            objects.push(source.meaning(&written, &reading)?);
            origins.push(source.origin);
        }
        Ok(Operands {
            objects,
            reading,
            origins,
        })
    }
}

pub fn guessed_alphabet(alphabet: &Alphabet, span: Option<Span>) -> Problem {
    let shown = symbols::show_alphabet(alphabet);
    let cause = format!("The alphabet is taken to be {shown}");
    Problem {
        span,
        ..Problem::anywhere(cause, "Declare another with --alphabet.")
    }
}

impl Operands {
    /// `make` is `Object::automaton` or a function like it.
    pub fn automata(
        &self,
        make: impl Fn(&Object, &Alphabet, &mut Budget) -> Parsed<Automaton>,
    ) -> Result<Vec<Automaton>, Failure> {
        let mut automata = Vec::new();
        for (object, origin) in self.objects.iter().zip(&self.origins) {
            let made = make(object, &self.reading.alphabet, &mut Budget::full());
            automata.push(made.within(origin, "")?);
        }
        Ok(automata)
    }
}

impl Source {
    /// A file, or standard input for `-`.
    pub fn of_file(name: &str) -> Result<Self, Failure> {
        let (origin, decoded) = if name == "-" {
            let bytes = files::read_limited(std::io::stdin().lock());
            ("standard input", bytes.and_then(|bytes| decode(&bytes)))
        } else {
            (name, files::read_text(Path::new(name)))
        };
        let decoded = decoded.within(origin, "")?;
        if let Some(warning) = &decoded.warning {
            warn_of(warning, origin, "");
        }
        Ok(Self {
            origin: origin.to_owned(),
            text: decoded.text,
        })
    }

    /// A mistyped file name must be reported as such, and not be compared as an expression.
    pub fn of_operand(argument: &str, name: &str, reading: &Reading) -> Result<Self, Failure> {
        let path = Path::new(argument);
        let is_file = path.exists() && !path.is_dir();
        if argument == "-" || is_file || looks_like_file(argument, reading) {
            return Self::of_file(argument);
        }
        Ok(Self {
            origin: name.to_owned(),
            text: argument.to_owned(),
        })
    }

    fn read(&self, reading: &Reading) -> Result<Written, Failure> {
        let written = object::read(&self.text, reading, None).within(&self.origin, &self.text)?;
        for warning in written.warnings() {
            warn_of(warning, &self.origin, &self.text);
        }
        Ok(written)
    }

    fn meaning(&self, written: &Written, reading: &Reading) -> Result<Object, Failure> {
        let object = written.meaning(&reading.alphabet);
        let object = object.within(&self.origin, &self.text)?;
        if !reading.declared
            && let Some(span) = written.first_wildcard()
        {
            let guess = guessed_alphabet(&reading.alphabet, Some(span));
            warn_of(&guess, &self.origin, &self.text);
        }
        Ok(object)
    }
}

/// `hw1.jff` and `answers/one` do; `ab.ba` and `0.1` are concatenations.
fn looks_like_file(argument: &str, reading: &Reading) -> bool {
    if argument.contains(['\n', '|', '*', '>']) || reading.claims(argument) {
        return false;
    }
    let (stem, extension) = argument.rsplit_once('.').unwrap_or((argument, ""));
    if !stem.is_empty() && EXTENSIONS.contains(&extension.to_lowercase().as_str()) {
        return true;
    }

    let is_name_sign = |sign: char| sign.is_ascii_alphanumeric() || "._-/\\~: ".contains(sign);
    // Most alphabets have two letters, and most names more.
    let letters: BTreeSet<char> = argument.chars().filter(char::is_ascii_alphabetic).collect();
    if !argument.chars().all(is_name_sign) || letters.len() <= 2 {
        return false;
    }
    let has_folder = argument.contains('/') && !reading.alphabet.holds(Symbol::of('/'));
    has_folder || looks_like_extension(stem, extension)
}

fn looks_like_extension(stem: &str, extension: &str) -> bool {
    let mut spellings = [symbols::EPSILON, symbols::EMPTY, symbols::ANY]
        .into_iter()
        .flatten();
    let spells_sign = spellings.any(|sign| extension.contains(sign) || stem.ends_with(sign));
    let is_short_word = (2..=5).contains(&extension.len())
        && extension.chars().all(|sign| sign.is_ascii_alphabetic());
    // Alphabets seldom go past d.
    let has_late_letter = extension.chars().any(|letter| letter > 'd');
    is_short_word && has_late_letter && !spells_sign
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_told_from_concatenations() {
        for (argument, is_file) in [
            ("hw1.jff", true),
            ("a.txt", true),
            ("Q 1 (2).JFF", true),
            ("notes.ans", true),
            ("answers/one", true),
            ("ab.ba", false),
            ("0.1", false),
            ("abc.cab", false),
            ("a.eps", false),
            ("(a|b).re", false),
        ] {
            assert_eq!(
                looks_like_file(argument, &Reading::default()),
                is_file,
                "{argument}"
            );
        }
    }
}
