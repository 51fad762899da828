//! The arguments A and B: a file, `-` for standard input, or the text itself.

use std::path::Path;

use anyhow::{Result, bail};

use super::output::{Failure, Located, warn};
use crate::diagnostic::{Parsed, Problem};
use crate::files;
use crate::notation::decode::decode;
use crate::notation::object::{self, Object};
use crate::notation::reading::Reading;
use crate::notation::symbols;
use crate::task::entry::plus_named;
use crate::task::keys::PLUS_NAMES;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;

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
        let alphabet = self
            .alphabet
            .as_deref()
            .map(symbols::alphabet)
            .transpose()
            .within("--alphabet", "")?;
        Ok(alphabet
            .map(Reading::declared)
            .unwrap_or_default()
            .with_plus(plus_named(&self.plus)))
    }

    pub fn operands(&self, arguments: &[&str]) -> Result<Operands> {
        if arguments
            .iter()
            .filter(|&&argument| argument == "-")
            .count()
            > 1
        {
            bail!("standard input can be only one of the operands; put the other in a file");
        }
        let mut reading = self.reading()?;
        let mut read = Vec::new();
        for (argument, name) in arguments.iter().zip(["A", "B"]) {
            let source = Source::of_operand(argument, name, &reading)?;
            let written =
                object::read(&source.text, &reading, None).within(&source.origin, &source.text)?;
            written
                .warnings()
                .iter()
                .for_each(|warning| warn(warning, &source.origin, &source.text));
            read.push((source, written));
        }
        reading.alphabet = read
            .iter()
            .fold(reading.alphabet.clone(), |all, (_, written)| {
                all.union(&written.symbols())
            });
        let mut objects = Vec::new();
        for (source, written) in &read {
            objects.push(
                written
                    .meaning(&reading.alphabet)
                    .within(&source.origin, &source.text)?,
            );
            if let Some(span) = written.first_wildcard().filter(|_| !reading.declared) {
                warn(
                    &guessed_alphabet(&reading.alphabet, Some(span)),
                    &source.origin,
                    &source.text,
                );
            }
        }
        Ok(Operands {
            objects,
            reading,
            origins: read.into_iter().map(|(source, _)| source.origin).collect(),
        })
    }
}

pub fn guessed_alphabet(alphabet: &Alphabet, span: Option<std::ops::Range<usize>>) -> Problem {
    Problem {
        span,
        ..Problem::anywhere(
            format!(
                "The alphabet is taken to be {}",
                symbols::show_alphabet(alphabet)
            ),
            "Declare another with --alphabet.",
        )
    }
}

impl Operands {
    /// `make` is `Object::automaton` or a function like it.
    pub fn automata(
        &self,
        make: impl Fn(&Object, &Alphabet, &mut Budget) -> Parsed<Automaton>,
    ) -> Result<Vec<Automaton>, Failure> {
        self.objects
            .iter()
            .zip(&self.origins)
            .map(|(object, origin)| {
                make(object, &self.reading.alphabet, &mut Budget::full()).within(origin, "")
            })
            .collect()
    }
}

impl Source {
    /// A file, or standard input for `-`.
    pub fn of_file(name: &str) -> Result<Self, Failure> {
        let (origin, decoded) = match name {
            "-" => (
                "standard input",
                files::read_limited(std::io::stdin().lock()).and_then(|bytes| decode(&bytes)),
            ),
            _ => (name, files::read_text(Path::new(name))),
        };
        let decoded = decoded.within(origin, "")?;
        decoded
            .warning
            .iter()
            .for_each(|warning| warn(warning, origin, ""));
        Ok(Self {
            origin: origin.to_owned(),
            text: decoded.text,
        })
    }

    pub fn of_operand(argument: &str, name: &str, reading: &Reading) -> Result<Self, Failure> {
        let path = Path::new(argument);
        if argument == "-"
            || (path.exists() && !path.is_dir())
            || looks_like_file(argument, reading)
        {
            return Self::of_file(argument);
        }
        Ok(Self {
            origin: name.to_owned(),
            text: argument.to_owned(),
        })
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
    let is_name_like = argument
        .chars()
        .all(|sign| sign.is_ascii_alphanumeric() || "._-/\\~: ".contains(sign));
    let letters: Alphabet = argument.chars().filter(char::is_ascii_alphabetic).collect();
    let is_sign = [symbols::EPSILON, symbols::EMPTY, symbols::ANY]
        .iter()
        .any(|spellings| {
            spellings
                .iter()
                .any(|spelling| extension.contains(spelling) || stem.ends_with(spelling))
        });
    let has_extension = (2..=5).contains(&extension.len())
        && extension.chars().all(|sign| sign.is_ascii_alphabetic())
        && !is_sign
        && extension
            .chars()
            .any(|letter| letter > 'd' && letter != 'U');
    is_name_like
        && letters.len() > 2
        && (has_extension || (argument.contains('/') && !reading.alphabet.holds('/')))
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
