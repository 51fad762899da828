//! A JSON Schema of the pack format, for editors. It is made from the keys that the reader checks.

use serde_json::{Map, Value, json};

use crate::pack::keys::{Holds, Key};
use crate::task::keys::{EXERCISE_KEYS, SETTINGS};
use crate::task::kind::Kind;
use crate::{course, kinds};

pub fn schema() -> String {
    let mut schema = json!({"$schema": "http://json-schema.org/draft-07/schema#", "title": "Kleene exercise pack"});
    if let (Some(all), Value::Object(own)) = (
        schema.as_object_mut(),
        object(course::KEYS.iter().chain(SETTINGS)),
    ) {
        all.extend(own);
    }
    let file = json!({"type": "object", "properties": {"file": {"type": "string"}}, "required": ["file"], "additionalProperties": false});
    schema["definitions"] = json!({"text": {"anyOf": [{"type": "string"}, file]}});
    format!("{schema:#}\n")
}

fn object<'a>(keys: impl Iterator<Item = &'a Key> + Clone) -> Value {
    let required: Vec<&str> = keys
        .clone()
        .filter(|key| key.required)
        .map(|key| key.name)
        .collect();
    let properties: Map<String, Value> =
        keys.map(|key| (key.name.to_owned(), value(key))).collect();
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}

fn value(key: &Key) -> Value {
    let text = || json!({"$ref": "#/definitions/text"});
    let mut value = match key.holds {
        Holds::Text => json!({"allOf": [text()]}),
        Holds::Texts => json!({"type": "array", "items": text()}),
        Holds::Flag => json!({"type": "boolean"}),
        Holds::Count(least, most) => json!({"type": "integer", "minimum": least, "maximum": most}),
        Holds::Number => json!({"type": "number", "minimum": 0, "maximum": 1_000_000}),
        Holds::Choice(choices) => json!({"enum": choices}),
        Holds::Tables(keys) => json!({"type": "array", "items": object(keys.iter())}),
        Holds::Exercises => json!({"type": "array", "items": exercises()}),
    };
    value["description"] = key.help.into();
    value
}

/// The keys of every exercise stand once; each kind lets them pass and adds its own.
fn exercises() -> Value {
    let common = || EXERCISE_KEYS.iter().chain(SETTINGS);
    let of_kind = |kind: &Kind| {
        let mut own = object(kind.keys.iter().copied().flatten());
        common().for_each(|key| own["properties"][key.name] = true.into());
        json!({"if": {"properties": {"kind": {"const": kind.name}}, "required": ["kind"]}, "then": own})
    };
    let mut schema = object(common());
    schema["additionalProperties"] = true.into();
    schema["properties"]["kind"]["enum"] = kinds::ALL.iter().map(|kind| kind.name).collect();
    schema["allOf"] = kinds::ALL.iter().map(of_kind).collect();
    schema
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_published_schema_is_what_the_reader_checks() {
        assert!(
            super::schema() == include_str!("../../docs/pack.schema.json"),
            "run: cargo run -- pack schema > docs/pack.schema.json"
        );
    }
}
