//! Packs and their values written back as TOML.

use toml::{Table, Value as Toml};

use super::FORMAT;
use super::fields::{Field, Fields, Source, Value};

impl Fields {
    /// With the text of each named file in place of its name.
    pub fn to_table(&self) -> Table {
        self.entries
            .iter()
            .map(|field| (field.key.clone(), field.to_toml()))
            .collect()
    }

    /// The files that the pack names, as it names them.
    pub fn files(&self) -> Vec<String> {
        let mut names = Vec::new();
        let mut waiting: Vec<&Field> = self.entries.iter().collect();
        while let Some(field) = waiting.pop() {
            match &field.value {
                Value::Text {
                    source: Source::File(name),
                    ..
                } => names.push(name.clone()),
                Value::List(items) | Value::Table(Fields { entries: items, .. }) => {
                    waiting.extend(items);
                }
                _ => {}
            }
        }
        names
    }
}

impl Field {
    fn to_toml(&self) -> Toml {
        match &self.value {
            Value::Text { text, .. } => text.as_str().into(),
            Value::Integer(integer) => (*integer).into(),
            Value::Number(number) => (*number).into(),
            Value::Flag(flag) => (*flag).into(),
            Value::List(items) => Toml::Array(items.iter().map(Self::to_toml).collect()),
            Value::Table(table) => table.to_table().into(),
            Value::Date => "".into(),
        }
    }
}

pub fn table<const N: usize>(entries: [(&str, Toml); N]) -> Table {
    entries
        .into_iter()
        .map(|(key, value)| (key.to_owned(), value))
        .collect()
}

pub fn heading(id: &str, title: &str) -> Table {
    table([
        ("format", FORMAT.into()),
        ("id", id.into()),
        ("title", title.into()),
    ])
}

pub fn pack_text(mut heading: Table, exercises: Vec<Table>) -> String {
    heading.insert("exercise".to_owned(), exercises.into());
    heading.to_string()
}
