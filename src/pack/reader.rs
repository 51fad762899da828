//! Reads a pack's TOML into fields, and with it the files that it names.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::fields::{Field, Fields, Source, Value};
use super::folder::Folder;
use super::syntax::{self, mended_toml};
use crate::diagnostic::{Problem, Span, quoted};
use crate::notation::reading::MAX_INPUT_BYTES;

/// For all the files of one pack, which may name the same large one many times.
const MAX_BYTES_OF_FILES: usize = 4 * MAX_INPUT_BYTES;

#[derive(Default)]
pub struct Read {
    pub fields: Fields,
    pub problems: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

struct Reader<'a> {
    source: &'a str,
    folder: &'a Folder,
    problems: Vec<Problem>,
    warnings: Vec<Problem>,
    bytes_of_files: usize,
}

pub fn read(source: &str, folder: &Folder) -> Read {
    let mended;
    let parsed = match DeTable::parse(source) {
        Ok(table) => Ok(table),
        Err(error) => {
            mended = mended_toml(source);
            // If mending does not help, the fault to report is the one in what the author wrote.
            DeTable::parse(&mended).map_err(|_| error)
        }
    };
    let table = match parsed {
        Ok(table) => table.into_inner(),
        Err(error) => {
            return Read {
                problems: vec![syntax::fault(source, &error)],
                ..Read::default()
            };
        }
    };
    let mut reader = Reader {
        source,
        folder,
        problems: Vec::new(),
        warnings: Vec::new(),
        bytes_of_files: 0,
    };
    Read {
        fields: reader.table(table, 0..0),
        problems: reader.problems,
        warnings: reader.warnings,
    }
}

impl Reader<'_> {
    fn table(&mut self, table: DeTable, span: Span) -> Fields {
        let entries = table
            .into_iter()
            .map(|(key, value)| self.field(key.get_ref(), key.span(), value))
            .collect();
        Fields { span, entries }
    }

    fn field(&mut self, key: &str, key_span: Span, value: Spanned<DeValue>) -> Field {
        let span = value.span();
        // A number that cannot be held becomes one that no key allows, and is reported as such.
        let value = match value.into_inner() {
            DeValue::String(text) => Value::Text {
                source: self.source_of(&text, &span),
                text: text.into_owned(),
            },
            DeValue::Integer(integer) => {
                let parsed = i64::from_str_radix(integer.as_str(), integer.radix());
                Value::Integer(parsed.unwrap_or(i64::MIN))
            }
            DeValue::Float(number) => Value::Number(number.as_str().parse().unwrap_or(f64::NAN)),
            DeValue::Boolean(flag) => Value::Flag(flag),
            DeValue::Datetime(_) => Value::Date,
            DeValue::Array(items) => {
                let field = |item| self.field(key, key_span.clone(), item);
                Value::List(items.into_iter().map(field).collect())
            }
            DeValue::Table(table) => self.table_or_file(table, &span),
        };
        Field {
            key: key.to_owned(),
            key_span,
            span,
            value,
        }
    }

    fn source_of(&self, text: &str, span: &Span) -> Source {
        // Skipping the opening quotation mark keeps a text from being found in it.
        let start = span.start + 1;
        let written = self.source.get(start..span.end);
        match written.and_then(|written| written.find(text)) {
            Some(offset) => Source::At(start + offset),
            None => Source::Escaped,
        }
    }

    /// `{ file = "name" }` stands for the text of that file.
    fn table_or_file(&mut self, table: DeTable, span: &Span) -> Value {
        let table = self.table(table, span.clone());
        match table.text("file") {
            Some(name) if table.entries.len() == 1 => Value::Text {
                text: self.file(name, span),
                source: Source::File(name.to_owned()),
            },
            _ => Value::Table(table),
        }
    }

    fn file(&mut self, name: &str, span: &Span) -> String {
        let placed = |problem: Problem| Problem {
            span: Some(span.clone()),
            cause: format!("{}: {}", quoted(name), problem.cause),
            ..problem
        };
        let read = if self.bytes_of_files > MAX_BYTES_OF_FILES {
            Err(files_too_large())
        } else {
            self.folder.read_text(name)
        };
        match read {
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

fn files_too_large() -> Problem {
    let megabytes = MAX_BYTES_OF_FILES >> 20;
    let cause = format!("The pack's files hold more than {megabytes} MB in all");
    Problem::anywhere(cause, "Split the pack.").into_limit()
}
