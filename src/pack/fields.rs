//! A TOML document as values that remember where they stand.

use crate::diagnostic::{Problem, Span, quoted};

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
    Text { text: String, source: Source },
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

impl Fields {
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
        match self.get(key).map(|field| &field.value) {
            Some(Value::List(items)) => items,
            _ => &[],
        }
    }

    pub fn texts(&self, key: &str) -> impl Iterator<Item = &str> {
        self.list(key).iter().filter_map(Field::text)
    }

    pub fn tables(&self, key: &str) -> impl Iterator<Item = &Fields> {
        self.list(key).iter().filter_map(Field::table)
    }
}

impl Field {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text { text, .. } = &self.value {
            Some(text)
        } else {
            None
        }
    }

    pub fn table(&self) -> Option<&Fields> {
        if let Value::Table(table) = &self.value {
            Some(table)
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
        let has_place = problem.span.is_some();
        let mut within = String::new();
        if let Value::Text { text, source } = &self.value {
            // Only a text that stands in the pack as it is can be pointed into.
            match source {
                Source::At(offset) if has_place => return problem.shifted(*offset),
                Source::Escaped if has_place => within = place_in(&self.key, text, &problem),
                Source::File(name) => within = place_in(&quoted(name), text, &problem),
                Source::At(_) | Source::Escaped => {}
            }
        }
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
            Value::Text { text, .. } => take(text),
            Value::List(items) | Value::Table(Fields { entries: items, .. }) => {
                for item in items {
                    item.digest(take);
                }
            }
            Value::Integer(integer) => take(&integer.to_string()),
            Value::Number(number) => take(&number.to_string()),
            Value::Flag(flag) => take(&flag.to_string()),
            Value::Date => {}
        }
    }
}

fn place_in(name: &str, text: &str, problem: &Problem) -> String {
    const ANY_WIDTH: usize = 40;
    match problem.excerpt(text, ANY_WIDTH) {
        Some(at) => format!(" (in {name}, line {}, column {})", at.line, at.column),
        None => format!(" (in {name})"),
    }
}
