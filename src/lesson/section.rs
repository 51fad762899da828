//! The comment at the end of a heading, which names the exercises that its section teaches.

use crate::course::exercise::Exercise;
use crate::diagnostic::{Parsed, Problem, quoted, suggestion};
use crate::document::{Block, Tone};
use crate::kinds;
use crate::notation::object::{self, Written};
use crate::pack::keys::Holds;
use crate::task::kind::Kind;

const OPENING: &str = "<!-- kinds:";
const CLOSING: &str = "-->";
const EXAMPLE: &str = "# Heading <!-- kinds: KIND, KIND KEY=VALUE -->";

/// What a condition can ask of a key that holds text.
const FAMILIES: [&str; 4] = ["expression", "automaton", "grammar", "machine"];

pub struct Heading<'a> {
    pub words: &'a str,
    /// From its opening on; empty if there is none.
    pub comment: &'a str,
}

/// The exercises of one kind that meet every condition.
pub struct Subject {
    kind: &'static Kind,
    conditions: Vec<Condition>,
}

struct Condition {
    key: &'static str,
    value: &'static str,
}

impl<'a> Heading<'a> {
    pub fn split(written: &'a str) -> Self {
        let (words, comment) = written.split_at(written.find(OPENING).unwrap_or(written.len()));
        Self {
            words: words.trim_end(),
            comment,
        }
    }

    pub fn subjects(&self) -> Parsed<Vec<Subject>> {
        let Some(opened) = self.comment.strip_prefix(OPENING) else {
            return Ok(Vec::new());
        };
        let Some(list) = opened.strip_suffix(CLOSING) else {
            return Err(misshapen(
                "This list of kinds does not end its heading with -->",
            ));
        };
        list.split(',').map(Subject::read).collect()
    }
}

impl Subject {
    fn read(text: &str) -> Parsed<Self> {
        let mut words = text.split_whitespace();
        let name = words
            .next()
            .ok_or_else(|| misshapen("A kind is missing from this list"))?;
        let Some(kind) = kinds::named(name) else {
            let names: Vec<&str> = kinds::ALL.iter().map(|kind| kind.name).collect();
            return Err(unknown(name, "a kind of exercise", &names));
        };
        let conditions = words.map(|word| Condition::read(word, kind));
        Ok(Self {
            kind,
            conditions: conditions.collect::<Parsed<_>>()?,
        })
    }

    /// If the exercise is one of these, the number of conditions that say so.
    pub fn fit(&self, exercise: &Exercise) -> Option<usize> {
        let fits = self.kind.name == exercise.kind.name
            && self
                .conditions
                .iter()
                .all(|condition| condition.holds(exercise));
        fits.then_some(self.conditions.len())
    }
}

impl Condition {
    fn read(word: &str, kind: &Kind) -> Parsed<Self> {
        let Some((name, value)) = word.split_once('=') else {
            let cause = format!("{} needs a comma before it, or a value", quoted(word));
            return Err(misshapen(&cause));
        };
        let mut keys = kind.all_keys();
        keys.retain(|key| matches!(key.holds, Holds::Text | Holds::Choice(_)));
        let Some(key) = keys.iter().find(|key| key.name == name) else {
            let names: Vec<&str> = keys.iter().map(|key| key.name).collect();
            return Err(unknown(name, "a key that can choose a section", &names));
        };

        let values = match key.holds {
            Holds::Choice(choices) => choices,
            _ => &FAMILIES,
        };
        match values.iter().find(|&&known| known == value) {
            Some(value) => Ok(Self {
                key: key.name,
                value,
            }),
            None => Err(unknown(value, &format!("a value for {name} here"), values)),
        }
    }

    fn holds(&self, exercise: &Exercise) -> bool {
        let Some(text) = exercise.fields.text(self.key) else {
            return false;
        };
        text == self.value || family(text, exercise) == Some(self.value)
    }
}

/// One of `FAMILIES`.
fn family(text: &str, exercise: &Exercise) -> Option<&'static str> {
    Some(match object::read(text, &exercise.reading, None).ok()? {
        Written::Expression(_) => "expression",
        Written::Automaton(_) => "automaton",
        Written::Grammar(_) => "grammar",
        Written::Transducer(_) => "machine",
    })
}

/// Such a comment would be shown to the student, and choose nothing.
pub fn stray_comment(block: &Block) -> Option<&str> {
    let Block::Paragraph { text, .. } = block else {
        return None;
    };
    let prose = text
        .pieces
        .iter()
        .filter(|piece| piece.tone != Tone::Formula);
    let mut comments = prose.map(|piece| Heading::split(&piece.text).comment);
    comments.find(|comment| !comment.is_empty())
}

pub fn outside_a_heading() -> Problem {
    misshapen("This list of kinds is not on the line of a heading")
}

/// Where the comment stands in the lesson, at or after `from`. A paragraph's lines are joined, so
/// only its first words are sure to be as they were written.
pub fn place_of(comment: &str, lesson: &str, from: usize) -> Option<usize> {
    let through_closing = comment
        .find(CLOSING)
        .map_or(comment.len(), |at| at + CLOSING.len());
    let rest = &lesson[from..];
    let offset = rest
        .find(&comment[..through_closing])
        .or_else(|| rest.find(OPENING))?;
    Some(from + offset)
}

fn misshapen(cause: &str) -> Problem {
    Problem::anywhere(cause, format!("Write it as in: {EXAMPLE}"))
}

fn unknown(word: &str, what: &str, known: &[&str]) -> Problem {
    let remedy = suggestion(word, known.iter().copied())
        .unwrap_or_else(|| format!("Use one of: {}.", known.join(", ")));
    Problem::anywhere(format!("{} is not {what}", quoted(word)), remedy)
}
