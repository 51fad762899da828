//! Words and splits as the pumping kinds show them.

use crate::diagnostic::quoted;
use crate::document::{Block as PageBlock, Text, Tone, code};
use crate::notation::style::Style;
use crate::theory::budget::Budget;
use crate::theory::pumping::Split;
use crate::theory::pumping::family::{Family, Flaw};

/// The whole word, so that it can be typed back. In a long one, runs become powers.
pub fn typed(word: &[char], style: Style) -> String {
    const LONGEST_PLAIN: usize = 16;
    const LONGEST_PLAIN_RUN: usize = 3;
    if word.len() <= LONGEST_PLAIN {
        return style.word(&String::from_iter(word));
    }
    let spelt = |run: &[char]| match run.len() {
        ..=LONGEST_PLAIN_RUN => String::from_iter(run),
        copies => format!(" {}^{copies} ", run[0]),
    };
    word.chunk_by(|left, right| left == right)
        .map(spelt)
        .collect::<String>()
        .replace("  ", " ")
        .trim()
        .to_owned()
}

/// The word, cut short enough for a sentence.
pub fn spell(word: &[char], style: Style) -> String {
    quoted(&typed(word, style))
}

/// The parts in a row, each over a bracket with its name, and below them the pumped word.
pub fn draw(word: &[char], split: Split, times: Option<usize>, style: Style) -> PageBlock {
    let [x, y, z] = split.parts(word);
    let rows = |parts: Vec<(String, &str)>| {
        let (mut top, mut bottom) = (Text::default(), Text::default());
        for (text, name) in parts {
            let (width, tone) = (
                text.chars().count().max(1),
                if name == "y" {
                    Tone::Lit
                } else {
                    Tone::Formula
                },
            );
            top = top.then(Text::toned(text, tone)).then(" ");
            bottom = bottom.then(Text::faint(if width < 3 {
                format!("{name:width$} ")
            } else {
                format!("╰{name:─^0$}╯ ", width - 2)
            }));
        }
        [top, bottom]
    };
    let row = |times: usize| {
        let middle = if times <= 5 {
            vec![(spell(y, style), "y"); times]
        } else {
            vec![(format!("({})^{times}", spell(y, style)), "y")]
        };
        rows(
            std::iter::once((spell(x, style), "x"))
                .chain(middle)
                .chain([(spell(z, style), "z")])
                .collect(),
        )
    };
    PageBlock::Verbatim(row(times.unwrap_or(1)).to_vec())
}

pub fn describe(word: &[char], split: Split, style: Style) -> String {
    let [x, y, z] = split.parts(word).map(|part| code(spell(part, style)));
    format!("x = {x}, y = {y}, z = {z}")
}

/// Why the word will not do for this p.
pub fn explain(flaw: Flaw, word: &Family, p: usize, style: Style) -> String {
    let spelt = word
        .spell(p, &mut Budget::small())
        .map(|word| format!("this is {}, which", code(spell(&word, style))));
    let subject = spelt.unwrap_or_else(|_| "the word".to_owned());
    match flaw {
        Flaw::NegativeExponent => format!("for p = {p}, an exponent is negative."),
        Flaw::DivisionByZero => format!("for p = {p}, an exponent divides by zero."),
        Flaw::TooShort => format!("for p = {p} {subject} is shorter than p."),
        Flaw::NotInLanguage => format!("for p = {p} {subject} is not in the language."),
    }
}
