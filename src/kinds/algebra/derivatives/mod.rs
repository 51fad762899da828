//! `derivatives`: derivatives by words until they close; optionally δ of each, and the grammar.

mod marker;
mod read;

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet};
use crate::checkers::stepwise::{Marking, Method, Worked};
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, code};
use crate::explain::Working;
use crate::explain::brzozowski::{self as written, name};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols;
use crate::pack::keys::{Holds, Key};
use crate::task::keys::GIVEN_EXPRESSION;
use crate::task::kind::{Kind, Traits};
use crate::theory::budget::Budget;
use crate::theory::regex::Regex;
use marker::{Marker, Wanted};
use read::{Line, Reader};

const KEYS: &[Key] = &[
    GIVEN_EXPRESSION,
    Key::optional(
        "nullable",
        Holds::Flag,
        "Whether the student must also give δ of each derivative.",
    ),
    Key::optional(
        "grammar",
        Holds::Flag,
        "Whether the student must also write the right-linear grammar.",
    ),
];

pub const KIND: Kind = Kind {
    name: "derivatives",
    keys: &[KEYS],
    traits: Traits::USUAL,
    prepare: |entry| {
        let wants = |key| entry.fields.flag(key) == Some(true);
        Ok(Box::new(Worked(Derive {
            regex: entry.expression("given")?,
            wanted: Wanted {
                delta: wants("nullable"),
                grammar: wants("grammar"),
            },
            reading: entry.reading.clone(),
        })))
    },
};

struct Derive {
    regex: Regex,
    wanted: Wanted,
    reading: Reading,
}

impl Method for Derive {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let more: Vec<&str> = [
            (self.wanted.delta, " Give δ of each."),
            (self.wanted.grammar, " Then write the grammar."),
        ]
        .into_iter()
        .filter(|(wanted, _)| *wanted)
        .map(|(_, text)| text)
        .collect();
        let mut page = Page::default();
        page.line(Text::formula(style.regex(&self.regex)))
            .say(format!(
                "Σ = {}. Derive each new derivative by every symbol, except {}.{}",
                symbols::show_alphabet(&self.reading.alphabet),
                code(style.empty()),
                more.concat()
            ));
        page
    }

    fn starter(&self) -> String {
        let first = self
            .reading
            .alphabet
            .first()
            .map(char::to_string)
            .unwrap_or_default();
        let named = |word: &str| {
            name(
                word,
                Style::default().typable().over(&self.reading.alphabet),
            )
        };
        let (one, two) = (named(&first), named(&first.repeat(2)));
        let formats = [
            (
                true,
                format!("# a repeat: {two} = {one}\n# no word: {two} = {{}}\n"),
            ),
            (self.wanted.delta, format!("# delta({one}) = eps or {{}}\n")),
            (
                self.wanted.grammar,
                format!("# {one} -> {first} {two} | eps\n"),
            ),
        ];
        let lines: Vec<String> = self
            .reading
            .alphabet
            .iter()
            .map(|symbol| format!("{} = ?", named(&symbol.to_string())))
            .collect();
        formats
            .into_iter()
            .filter(|(wanted, _)| *wanted)
            .map(|(_, text)| text)
            .collect::<String>()
            + &lines.join("\n")
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut reader = Reader::new(sheet, &self.regex);
        sheet.read_each(|line| reader.line(line))
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let budget = &mut Budget::full();
        let mut marker = Marker::new(&self.regex, &self.reading.alphabet, style, budget)?;
        for line in lines {
            let finding = marker.line(&line.value, budget)?;
            marker.marking.record(line.span, finding);
        }
        marker.finish(self.wanted, budget)
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        written::derivatives(&self.regex, &self.reading.alphabet, working).map(drop)
    }
}
