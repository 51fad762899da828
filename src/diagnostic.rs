//! Errors and warnings as data: a place, a cause and a remedy.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::theory::budget::Limit;

/// Byte offsets into the text that was read.
pub type Span = Range<usize>;
pub type Parsed<T> = Result<T, Problem>;

/// With its indent, an excerpt of this width fits a terminal of 80 columns.
const REPORT_EXCERPT_WIDTH: usize = 72;

/// A message quotes this many characters of a user's text, so that it stays short.
const MOST_CHARACTERS_QUOTED: usize = 40;

/// A name is suggested if it needs at most one edit for every so many characters typed.
const CHARACTERS_PER_SLIP: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub span: Option<Span>,
    pub cause: String,
    pub remedy: String,
    /// The text may be fine, but it is past a stated limit.
    pub is_limit: bool,
}

/// A source line cut to fit, and the carets that go under it.
pub struct Excerpt {
    pub line: usize,
    pub column: usize,
    pub text: String,
    pub carets: String,
}

impl Problem {
    pub fn at(span: Span, cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self {
            span: Some(span),
            ..Self::anywhere(cause, remedy)
        }
    }

    pub fn anywhere(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self {
            span: None,
            cause: cause.into(),
            remedy: remedy.into(),
            is_limit: false,
        }
    }

    pub fn into_limit(self) -> Self {
        Self {
            is_limit: true,
            ..self
        }
    }

    /// The same problem, pointing at `span`.
    pub fn placed(self, span: Span) -> Self {
        Self {
            span: Some(span),
            ..self
        }
    }

    /// For a problem found in a piece of a longer text that begins at `offset`.
    pub fn shifted(self, offset: usize) -> Self {
        Self {
            span: self.span.map(|span| span.start + offset..span.end + offset),
            ..self
        }
    }

    /// The cause and the remedy as two sentences.
    /// The cause may begin with a symbol, so its case is kept.
    pub fn sentences(&self) -> String {
        format!("{}. {}", self.cause, self.remedy)
            .trim_end()
            .to_owned()
    }

    pub fn line(&self, source: &str) -> Option<usize> {
        self.span.as_ref().map(|span| line_at(source, span.start))
    }

    pub fn excerpt(&self, source: &str, width: usize) -> Option<Excerpt> {
        let span = self.span.as_ref()?;
        let (before, after) = source.split_at_checked(span.start)?;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();

        // What leads up to the place gets at most half of the width, and the carets a third.
        let lead = printable(&last_characters(before, width / 2));
        let room = width.saturating_sub(lead.chars().count() + 1);
        let rest = printable(first_characters(after, room));
        let is_cut = after.chars().nth(room).is_some();
        let ellipsis = if is_cut { "…" } else { "" };

        let marked = after.get(..span.len()).unwrap_or(after);
        let marked_count = marked.chars().count().min(width / 3);
        let caret_count = first_characters(&rest, marked_count).width().max(1);
        Some(Excerpt {
            line: line_at(source, span.start),
            column: before.chars().count() + 1,
            text: format!("{lead}{rest}{ellipsis}"),
            carets: " ".repeat(lead.width()) + &"^".repeat(caret_count),
        })
    }

    /// As a compiler prints it: `origin:line:column: cause`, the line, a caret, the remedy.
    pub fn report(&self, origin: &str, source: &str) -> String {
        let origin = printable(origin);
        let cause = printable(&self.cause);
        let remedy = printable(&self.remedy);
        let mut report = match self.excerpt(source, REPORT_EXCERPT_WIDTH) {
            Some(Excerpt {
                line,
                column,
                text,
                carets,
            }) => {
                format!("{origin}:{line}:{column}: {cause}\n    {text}\n    {carets}")
            }
            None if origin.is_empty() => cause,
            None => format!("{origin}: {cause}"),
        };
        if !remedy.is_empty() {
            report += &format!("\n    {remedy}");
        }
        report
    }
}

impl From<Limit> for Problem {
    fn from(limit: Limit) -> Self {
        Self::anywhere(limit.to_string(), "Try a smaller expression or automaton.").into_limit()
    }
}

fn first_characters(text: &str, count: usize) -> &str {
    match text.char_indices().nth(count) {
        Some((end, _)) => &text[..end],
        None => text,
    }
}

/// With an ellipsis before them if there are more.
fn last_characters(text: &str, count: usize) -> String {
    match text.chars().count().saturating_sub(count) {
        0 => text.to_owned(),
        surplus => "…".chars().chain(text.chars().skip(surplus)).collect(),
    }
}

/// Counted from 1.
pub fn line_at(source: &str, offset: usize) -> usize {
    let before = source.bytes().take(offset);
    1 + before.filter(|&byte| byte == b'\n').count()
}

/// Where `part`, a slice of `whole`, lies in it.
pub fn span_of(whole: &str, part: &str) -> Span {
    let start = nom::Offset::offset(whole, part);
    start..start + part.len()
}

/// Controls and bidirectional overrides would act on a terminal instead of showing in it.
pub fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}'
        )
}

/// On one line, and with nothing that would act on a terminal.
pub fn printable(text: &str) -> String {
    let shown = |character| match character {
        '\t' | '\n' => ' ',
        _ if is_unsafe(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// A user's text, cut short enough to quote in a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS_QUOTED) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])),
        None => printable(text),
    }
}

/// "Did you mean …?" for the nearest candidate, if one is near.
pub fn suggestion<'a>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let wrong = quoted(wrong).to_lowercase();
    let distance =
        |candidate: &str| strsim::damerau_levenshtein(&wrong, &quoted(candidate).to_lowercase());
    let nearest = candidates
        .into_iter()
        .min_by_key(|candidate| distance(candidate))?;
    let most_slips = wrong.chars().count().div_ceil(CHARACTERS_PER_SLIP);
    (distance(nearest) <= most_slips).then(|| format!("Did you mean {}?", quoted(nearest)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_stands_under_its_place_whatever_comes_before() {
        let source = "first\n\t漢\u{1b}(x";
        let at = source.find('(').unwrap();
        let report = Problem::at(at..at + 1, "cause", "Remedy.").report("file", source);
        assert_eq!(
            report,
            "file:2:4: cause\n     漢\u{FFFD}(x\n        ^\n    Remedy."
        );
    }

    #[test]
    fn a_long_line_is_cut_around_the_place() {
        let source = format!("{}!{}", "a".repeat(500), "b".repeat(500));
        let excerpt = Problem::at(500..501, "", "").excerpt(&source, 20).unwrap();
        assert_eq!(excerpt.text, "…aaaaaaaaaa!bbbbbbb…");
        assert_eq!(excerpt.carets, "           ^");
    }
}
