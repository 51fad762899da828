//! A TOML document as values that remember where they stand.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::folder::Folder;
use crate::diagnostic::{Problem, Span, quoted};
use crate::notation::reading::MAX_INPUT_BYTES;

#[derive(Clone, Debug, Default)]
pub struct Fields {
    /// The table's header, or the first character of the file.
    pub span: Span,
    pub entries: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub key: String,
    pub key_span: Span,
    pub span: Span,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Text(String, Source),
    Integer(i64),
    Number(f64),
    Flag(bool),
    List(Vec<Field>),
    Table(Fields),
    Date,
}

/// Where a text's own offsets point.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// It stands in the pack letter for letter, from this offset.
    At(usize),
    /// It was written with escapes.
    Escaped,
    File(String),
}

struct Reader<'a> {
    source: &'a str,
    folder: &'a Folder,
    problems: &'a mut Vec<Problem>,
    warnings: &'a mut Vec<Problem>,
    bytes_of_files: usize,
}

impl Fields {
    pub fn parse(
        source: &str,
        folder: &Folder,
        problems: &mut Vec<Problem>,
        warnings: &mut Vec<Problem>,
    ) -> Self {
        let mended;
        let parsed = match DeTable::parse(source) {
            Err(error) => {
                mended = mended_toml(source);
                DeTable::parse(&mended).map_err(|_| error)
            }
            parsed => parsed,
        };
        match parsed {
            Ok(table) => Reader {
                source,
                folder,
                problems,
                warnings,
                bytes_of_files: 0,
            }
            .table(table.into_inner(), 0..0),
            Err(error) => {
                problems.push(syntax_fault(source, &error));
                Self::default()
            }
        }
    }

    pub fn get(&self, key: &str) -> Option<&Field> {
        self.entries.iter().find(|field| field.key == key)
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        if let Value::Flag(flag) = self.get(key)?.value {
            Some(flag)
        } else {
            None
        }
    }

    pub fn count(&self, key: &str) -> Option<usize> {
        self.get(key)?.integer()?.try_into().ok()
    }

    pub fn list(&self, key: &str) -> &[Field] {
        match self.get(key) {
            Some(Field {
                value: Value::List(items),
                ..
            }) => items,
            _ => &[],
        }
    }

    pub fn texts(&self, key: &str) -> impl Iterator<Item = &str> {
        self.list(key).iter().filter_map(Field::text)
    }

    pub fn tables(&self, key: &str) -> impl Iterator<Item = &Fields> {
        self.list(key).iter().filter_map(|item| {
            if let Value::Table(table) = &item.value {
                Some(table)
            } else {
                None
            }
        })
    }
}

impl Field {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text, _) = &self.value {
            Some(text)
        } else {
            None
        }
    }

    pub fn number(&self) -> Option<f64> {
        match self.value {
            Value::Integer(integer) => Some(integer as f64),
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn integer(&self) -> Option<i64> {
        if let Value::Integer(integer) = self.value {
            Some(integer)
        } else {
            None
        }
    }

    /// Moves a problem found in this field's text to its place in the pack.
    pub fn locate(&self, problem: Problem) -> Problem {
        let place = |text: &str| {
            problem
                .excerpt(text, 40)
                .map(|excerpt| format!(", line {}, column {}", excerpt.line, excerpt.column))
                .unwrap_or_default()
        };
        let within = match &self.value {
            Value::Text(_, Source::At(offset)) if problem.span.is_some() => {
                return problem.shifted(*offset);
            }
            Value::Text(text, Source::File(name)) => {
                format!(" (in {}{})", quoted(name), place(text))
            }
            Value::Text(text, Source::Escaped) if problem.span.is_some() => {
                format!(" (in {}{})", self.key, place(text))
            }
            _ => String::new(),
        };
        Problem {
            span: Some(self.span.clone()),
            cause: problem.cause + &within,
            ..problem
        }
    }

    pub fn fault(&self, cause: impl Into<String>, remedy: impl Into<String>) -> Problem {
        Problem::at(self.span.clone(), cause, remedy)
    }

    /// Feeds the value, and not its place or spelling, to `take`.
    pub fn digest(&self, take: &mut impl FnMut(&str)) {
        take(&self.key);
        match &self.value {
            Value::Text(text, _) => take(text),
            Value::List(items) | Value::Table(Fields { entries: items, .. }) => {
                items.iter().for_each(|item| item.digest(take))
            }
            Value::Integer(integer) => take(&integer.to_string()),
            Value::Number(number) => take(&number.to_string()),
            Value::Flag(flag) => take(&flag.to_string()),
            Value::Date => {}
        }
    }
}

impl Reader<'_> {
    fn table(&mut self, table: DeTable, span: Span) -> Fields {
        Fields {
            span,
            entries: table
                .into_iter()
                .map(|(key, value)| self.field(key.get_ref(), key.span(), value))
                .collect(),
        }
    }

    fn field(&mut self, key: &str, key_span: Span, value: Spanned<DeValue>) -> Field {
        let span = value.span();
        let value = match value.into_inner() {
            DeValue::String(text) => {
                let offset = self
                    .source
                    .get(span.start + 1..span.end)
                    .and_then(|raw| raw.find(text.as_ref()));
                Value::Text(
                    text.into_owned(),
                    offset.map_or(Source::Escaped, |offset| {
                        Source::At(span.start + 1 + offset)
                    }),
                )
            }
            DeValue::Integer(integer) => Value::Integer(
                i64::from_str_radix(integer.as_str(), integer.radix()).unwrap_or(i64::MIN),
            ),
            DeValue::Float(number) => Value::Number(number.as_str().parse().unwrap_or(f64::NAN)),
            DeValue::Boolean(flag) => Value::Flag(flag),
            DeValue::Datetime(_) => Value::Date,
            DeValue::Array(items) => Value::List(
                items
                    .into_iter()
                    .map(|item| self.field(key, key_span.clone(), item))
                    .collect(),
            ),
            DeValue::Table(table) => {
                let table = self.table(table, span.clone());
                match table.text("file").filter(|_| table.entries.len() == 1) {
                    Some(name) => {
                        Value::Text(self.file(name, &span), Source::File(name.to_owned()))
                    }
                    None => Value::Table(table),
                }
            }
        };
        Field {
            key: key.to_owned(),
            key_span,
            span,
            value,
        }
    }

    fn file(&mut self, name: &str, span: &Span) -> String {
        let placed = |problem: Problem| Problem {
            span: Some(span.clone()),
            cause: format!("{}: {}", quoted(name), problem.cause),
            ..problem
        };
        let too_much = Problem::anywhere(
            format!(
                "The pack's files hold more than {} MB in all",
                (4 * MAX_INPUT_BYTES) >> 20
            ),
            "Split the pack.",
        )
        .into_limit();
        match if self.bytes_of_files > 4 * MAX_INPUT_BYTES {
            Err(too_much)
        } else {
            self.folder.read_text(name)
        } {
            Ok(decoded) => {
                self.bytes_of_files += decoded.text.len();
                self.warnings.extend(decoded.warning.map(placed));
                decoded.text
            }
            Err(problem) => {
                self.problems.push(placed(problem));
                String::new()
            }
        }
    }
}

/// Undoes what a word processor or a chat does to TOML: odd spaces, curled delimiters, a code fence. Every offset stays.
pub fn mended_toml(source: &str) -> String {
    let last = source.trim_end().lines().count().saturating_sub(1);
    let mend = |(number, line): (usize, &str)| {
        if line.starts_with("```") && [0, last].contains(&number) {
            return line.replace(|sign: char| sign.is_ascii_graphic(), " ");
        }
        let is_curled = line
            .split_once('=')
            .is_some_and(|(_, value)| value.trim_start().trim_start_matches('[').starts_with('“'))
            && !line.contains('"');
        let line = &if is_curled {
            line.replace('“', "  \"").replace('”', "\"  ")
        } else {
            line.to_owned()
        };
        let front = line.find(['"', '\'']).unwrap_or(line.len());
        let is_entry = line[..front].contains('=')
            || line.trim().is_empty()
            || line.trim_start().starts_with(['[', '#']);
        let spaces = |sign: char| {
            if is_entry && sign.is_whitespace() && !sign.is_ascii() {
                " ".repeat(sign.len_utf8())
            } else {
                sign.to_string()
            }
        };
        let back = line.trim_end().len().max(front);
        line[..front]
            .chars()
            .map(spaces)
            .chain([line[front..back].to_owned()])
            .chain(line[back..].chars().map(spaces))
            .collect::<String>()
    };
    source.split_inclusive('\n').enumerate().map(mend).collect()
}

fn syntax_fault(source: &str, error: &toml::de::Error) -> Problem {
    let span = error.span().unwrap_or(0..0);
    let (before, after) = source.split_at_checked(span.start).unwrap_or_default();
    let line = format!(
        "{}{}",
        before.rsplit('\n').next().unwrap_or_default(),
        after.lines().next().unwrap_or_default()
    );
    let remedy = match error.message() {
        _ if line.contains(['“', '”', '‘', '’']) => {
            "A word processor has curled the quotation marks; use straight ones (\")."
        }
        _ if line.contains(['\u{A0}', '\u{202F}']) => {
            "The line holds a non-breaking space; type an ordinary one."
        }
        message if message.contains("escape") => {
            "In double quotes a backslash must be doubled; single quotes keep it as it is."
        }
        message if message.contains("duplicate") => {
            "Give each key once, and begin each exercise with [[exercise]]."
        }
        _ => "Write key = \"text\"; text of several lines goes between \"\"\" marks.",
    };
    Problem::at(
        span,
        format!("This is not valid TOML: {}", error.message().trim_end()),
        remedy,
    )
}
