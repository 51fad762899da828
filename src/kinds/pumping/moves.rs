//! What both pumping kinds read: the language, a word in terms of p, and an i.

use crate::checkers::stepwise::lines::{Lines, Sheet};
use crate::diagnostic::{Parsed, Problem, Span, line_at};
use crate::notation::description::{Scanner, arithmetic, pattern};
use crate::pack::keys::{Holds, Key};
use crate::task::entry::{PackEntry, description};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Limited, Remembered};
use crate::theory::description::regularity::Regularity;
use crate::theory::description::term::{Quantity, Term};
use crate::theory::description::{Block, Description};
use crate::theory::pumping::family::Family;

pub const LANGUAGE: Key = Key::required("where", Holds::Text, "The language, as a description.");

pub struct Language {
    pub description: Description,
    pub alphabet: Alphabet,
    /// Of the description, in the pack.
    pub span: Span,
    regularity: Remembered<Regularity>,
}

impl Language {
    pub fn read(entry: &PackEntry) -> Parsed<Self> {
        let field = entry.field(LANGUAGE.name)?;
        Ok(Self {
            description: description(field, &entry.reading)?,
            alphabet: entry.reading.alphabet.clone(),
            span: field.span.clone(),
            regularity: Remembered::default(),
        })
    }

    pub fn doubt_of_size(&self) -> Option<Problem> {
        matches!(self.regularity(), Ok(Regularity::TooLarge) | Err(_)).then(|| {
            let cause =
                "This description counts too far to look for signs that its language is regular";
            Problem::at(
                self.span.clone(),
                cause,
                "Make sure that it is not, or use smaller numbers.",
            )
        })
    }

    /// "finite" or "regular", if it is known to be.
    pub fn adjective(&self) -> Option<&'static str> {
        self.regularity().ok()?.adjective()
    }

    pub fn regularity(&self) -> Limited<&Regularity> {
        self.regularity
            .get(|| Regularity::of(&self.description, &self.alphabet))
    }
}

/// A word that may depend on p.
pub fn read_word(sheet: &Sheet, text: &str) -> Parsed<Family> {
    let remedy = "Write blocks such as a^p b^(p+1).";
    let blocks = scan(
        sheet,
        text,
        "p",
        |scanner| pattern::blocks(scanner, false),
        remedy,
    )?;
    if blocks
        .iter()
        .filter_map(Block::exponent)
        .any(Term::measures_the_word)
    {
        return Err(sheet.problem(text, "An exponent here may use only numbers and p", remedy));
    }
    Ok(Family(blocks))
}

/// A number that may depend on p and on the lengths of the parts.
pub fn read_times(sheet: &Sheet, text: &str) -> Parsed<Term> {
    let remedy = "Write a number, or a term in p, |x|, |y|, |z| and |w|.";
    let term = scan(sheet, text, "pxyzw", arithmetic::sum, remedy)?;
    if term
        .quantities()
        .into_iter()
        .any(|quantity| matches!(quantity, Quantity::Count(_) | Quantity::Value(_)))
    {
        return Err(sheet.problem(text, "An i cannot count symbols", remedy));
    }
    Ok(term)
}

fn scan<T>(
    sheet: &Sheet,
    text: &str,
    variables: &str,
    read: impl FnOnce(&mut Scanner) -> Parsed<T>,
    remedy: &str,
) -> Parsed<T> {
    if text.is_empty() {
        return Err(sheet.problem(text, "Something is missing here", remedy));
    }
    let read = Scanner::new(text, sheet.reading).and_then(|mut scanner| {
        scanner.variables.extend(variables.chars());
        read(&mut scanner).and_then(|value| scanner.finish(remedy).map(|()| value))
    });
    read.map_err(|problem| problem.shifted(sheet.span(text).start))
}

/// A move may be made again, and then the last one counts. Says so of each earlier one, and drops it.
pub fn keep_last_of_each<T>(sheet: &Sheet, lines: &mut Lines<T>) {
    let all = std::mem::take(&mut lines.read);
    for line in all.into_iter().rev() {
        let kind = std::mem::discriminant(&line.value);
        match lines
            .read
            .iter()
            .find(|later| std::mem::discriminant(&later.value) == kind)
        {
            Some(later) => {
                let cause = format!(
                    "Line {} takes the place of this line",
                    line_at(sheet.text, later.span.start)
                );
                sheet.warn(sheet.problem(
                    &sheet.text[line.span],
                    cause,
                    "Only the last is marked.",
                ));
            }
            None => lines.read.insert(0, line),
        }
    }
}
