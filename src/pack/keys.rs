//! Descriptions of keys, against which a table is checked.

use super::fields::{Field, Fields, Value};
use crate::diagnostic::{Problem, quoted, suggestion};

#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub holds: Holds,
    pub required: bool,
    pub help: &'static str,
}

#[derive(Clone, Copy)]
pub enum Holds {
    /// A string, or `{ file = "name" }`.
    Text,
    Texts,
    Flag,
    /// A whole number within these bounds.
    Count(i64, i64),
    /// Zero or more.
    Number,
    Choice(&'static [&'static str]),
    Tables(&'static [Key]),
    /// Tables whose keys depend on their kind.
    Exercises,
}

impl Key {
    pub const fn optional(name: &'static str, holds: Holds, help: &'static str) -> Self {
        Self {
            name,
            holds,
            required: false,
            help,
        }
    }

    pub const fn required(name: &'static str, holds: Holds, help: &'static str) -> Self {
        Self {
            name,
            holds,
            required: true,
            help,
        }
    }
}

/// `owner` names the table in messages: "a pack", "a regex exercise".
pub fn check(fields: &Fields, keys: &[&Key], owner: &str, problems: &mut Vec<Problem>) {
    let mut misspelt = Vec::new();
    for field in &fields.entries {
        match keys.iter().find(|key| key.name == field.key) {
            Some(key) => check_value(field, key.holds, problems),
            None => {
                let names = || keys.iter().map(|key| key.name);
                let near = suggestion(&field.key, names());
                misspelt.extend(near.clone());
                let remedy = near.unwrap_or_else(|| {
                    format!("The keys are: {}.", names().collect::<Vec<_>>().join(", "))
                });
                problems.push(Problem::at(
                    field.key_span.clone(),
                    format!("{} is not a key of {owner}", quoted(&field.key)),
                    remedy,
                ));
            }
        }
    }
    for key in keys.iter().filter(|key| {
        key.required
            && fields.get(key.name).is_none()
            && !misspelt.contains(&format!("Did you mean {}?", key.name))
    }) {
        problems.push(Problem::at(
            fields.span.clone(),
            format!("The key {} is missing from {owner}", key.name),
            format!("Add it. {}", key.help),
        ));
    }
}

fn check_value(field: &Field, holds: Holds, problems: &mut Vec<Problem>) {
    let wanted = match (holds, &field.value) {
        (Holds::Text, Value::Text(..))
        | (Holds::Flag, Value::Flag(_))
        | (Holds::Number, Value::Integer(0..=1_000_000)) => return,
        (Holds::Number, Value::Number(number)) if (0.0..=1e6).contains(number) => return,
        (Holds::Count(least, most), Value::Integer(count)) if (least..=most).contains(count) => {
            return;
        }
        (Holds::Choice(choices), Value::Text(text, _)) if choices.contains(&text.as_str()) => {
            return;
        }
        (Holds::Texts, Value::List(items)) => {
            return items
                .iter()
                .for_each(|item| check_value(item, Holds::Text, problems));
        }
        (Holds::Exercises, Value::List(items))
            if items
                .iter()
                .all(|item| matches!(item.value, Value::Table(_))) =>
        {
            return;
        }
        (Holds::Tables(keys), Value::List(items))
            if items
                .iter()
                .all(|item| matches!(item.value, Value::Table(_))) =>
        {
            let tables = items.iter().filter_map(|item| {
                if let Value::Table(table) = &item.value {
                    Some(table)
                } else {
                    None
                }
            });
            return tables.for_each(|table| {
                check(
                    table,
                    &keys.iter().collect::<Vec<_>>(),
                    &field.key,
                    problems,
                )
            });
        }
        (Holds::Text, _) => "text in quotation marks, or { file = \"name\" }".to_owned(),
        (Holds::Texts, _) => "a list of texts, as in [\"one\", \"two\"]".to_owned(),
        (Holds::Flag, _) => "true or false, without quotation marks".to_owned(),
        (Holds::Count(least, most), _) if least == most => least.to_string(),
        (Holds::Count(least, most), _) => format!("a whole number from {least} to {most}"),
        (Holds::Number, _) => "a number from 0 to 1000000".to_owned(),
        (Holds::Choice(choices), _) => format!("one of \"{}\"", choices.join("\", \"")),
        (Holds::Tables(keys), _) => {
            format!("a list of tables, as in [{{ {} = \"…\" }}]", keys[0].name)
        }
        (Holds::Exercises, _) => {
            "tables that each begin with [[exercise]], in double brackets".to_owned()
        }
    };
    problems.push(field.fault(
        format!("This is not a value that {} can have", field.key),
        format!("Write {wanted}."),
    ));
}
