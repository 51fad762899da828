//! Simple properties of words, each in the `where` notation and in English.

use crate::document::code;
use crate::notation::symbols::escaped;
use crate::theory::alphabet::Alphabet;

#[derive(Clone)]
pub struct Trait {
    pub topic: Topic,
    pub condition: String,
    /// Completes "the words that …".
    pub phrase: String,
}

/// What a trait speaks of. Two traits on one topic seldom read well together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Start,
    End,
    Part,
    Count(char),
    Length,
    Place,
}

const NUMBERS: [&str; 7] = ["no", "one", "two", "three", "four", "five", "six"];
const PLACES: [&str; 2] = ["second", "third"];

/// The simplest come first. Long words are left out for a large alphabet.
pub fn all(alphabet: &Alphabet) -> Vec<Trait> {
    let mut traits = Vec::new();
    let mut add = |topic, condition: String, phrase: String| {
        traits.push(Trait {
            topic,
            condition,
            phrase,
        })
    };
    let symbols = || alphabet.iter().copied().take(12);
    for symbol in symbols() {
        let (written, shown, topic) = (
            escaped(symbol),
            code(symbol.to_string()),
            Topic::Count(symbol),
        );
        add(
            topic,
            format!("count({written}) = 0"),
            format!("have no {shown}"),
        );
        add(
            topic,
            format!("count({written}) >= 1"),
            format!("have at least one {shown}"),
        );
    }
    let mut words: Vec<String> = vec![String::new()];
    for (length, number) in NUMBERS.into_iter().enumerate().take(4).skip(1) {
        words = words
            .iter()
            .flat_map(|word| symbols().map(move |symbol| format!("{word}{symbol}")))
            .collect();
        for word in words.iter().filter(|_| length == 1 || words.len() <= 9) {
            let (written, shown) = (word.chars().map(escaped).collect::<String>(), code(word));
            for (topic, condition, verb) in [
                (Topic::Start, "starts with", "start with"),
                (Topic::End, "ends with", "end with"),
                (Topic::Part, "contains", "contain"),
            ]
            .into_iter()
            .take(if length == 1 { 2 } else { 3 })
            {
                add(
                    topic,
                    format!("{condition} {written}"),
                    format!("{verb} {shown}"),
                );
                add(
                    topic,
                    format!("not {condition} {written}"),
                    format!("do not {verb} {shown}"),
                );
            }
        }
        for parity in ["even", "odd"].into_iter().filter(|_| length == 1) {
            add(
                Topic::Length,
                format!("length is {parity}"),
                format!("have {parity} length"),
            );
            symbols().for_each(|symbol| {
                add(
                    Topic::Count(symbol),
                    format!("count({}) is {parity}", escaped(symbol)),
                    format!("have an {parity} number of {}’s", code(symbol.to_string())),
                )
            });
        }
        for (sign, bound) in [("=", "exactly"), (">=", "at least"), ("<=", "at most")] {
            for symbol in symbols().take(4).filter(|_| (sign, length) != (">=", 1)) {
                add(
                    Topic::Count(symbol),
                    format!("count({}) {sign} {length}", escaped(symbol)),
                    format!(
                        "have {bound} {} {}{}",
                        number,
                        code(symbol.to_string()),
                        if length == 1 { "" } else { "’s" }
                    ),
                );
            }
            [2 * length - 1, 2 * length].into_iter().for_each(|count| {
                add(
                    Topic::Length,
                    format!("length {sign} {count}"),
                    format!(
                        "have {bound} {} symbol{}",
                        NUMBERS[count],
                        if count == 1 { "" } else { "s" }
                    ),
                )
            });
        }
    }
    add(
        Topic::Length,
        "length % 3 = 0".to_owned(),
        "have a length that is a multiple of 3".to_owned(),
    );
    for symbol in symbols().take(4) {
        let (written, shown) = (escaped(symbol), code(symbol.to_string()));
        add(
            Topic::Count(symbol),
            format!("count({written}) % 3 = 0"),
            format!("have a number of {shown}’s that is a multiple of 3"),
        );
        for (place, name) in (2..).zip(PLACES) {
            add(
                Topic::Place,
                format!("symbol {place} is {written}"),
                format!("have {shown} as their {name} symbol"),
            );
            add(
                Topic::Place,
                format!("symbol {place} from the end is {written}"),
                format!("have {shown} as their {name} symbol from the end"),
            );
        }
    }
    traits
}
