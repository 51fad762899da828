//! `pumping-game`: the pumping lemma played move by move. The student's lines are their moves, and
//! the tutor's replies follow from them, so a game is stored and checked like any other answer.

use super::moves::{LANGUAGE, Language, keep_last_of_each, read_times, read_word};
use super::referee::{Line, Nature, Referee, Rules};
use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, after_keyword};
use crate::checkers::stepwise::{Marking, Method, Worked, follow_hints};
use crate::diagnostic::{Parsed, Problem, quoted};
use crate::document::Page;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::fields::{Field, Fields};
use crate::pack::keys::{Holds, Key};
use crate::task::entry::{Authored, PackEntry};
use crate::task::kind::{Handout, Kind, Traits};
use crate::task::{Pane, Task};
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::description::compile;
use crate::theory::description::regularity::Regularity;
use crate::theory::grammar::enumerate::{affordable_length, spell};

const KEYS: &[Key] = &[
    LANGUAGE,
    Key::optional(
        "regular",
        Holds::Text,
        "An expression for the language, if it is regular although its description is outside the regular part.",
    ),
    Key::optional(
        "p",
        Holds::Count(1, 12),
        "The tutor's choice of p; by default 4.",
    ),
    Key::optional(
        "word",
        Holds::Text,
        "A winning word in terms of p, for the hints; by default one is searched for.",
    ),
];

pub const KIND: Kind = Kind {
    name: "pumping-game",
    keys: &[KEYS],
    traits: Traits {
        handout: Handout::Refused {
            cause: "A game cannot be played without showing who wins",
            remedy: "For graded work, use the kind pumping.",
        },
        ..Traits::USUAL
    },
    prepare,
};

const LARGEST_P: usize = 100_000;

struct Game {
    language: Language,
    /// From the key `regular`.
    authors_dfa: Option<Dfa>,
    p: usize,
    winning: Option<String>,
    reading: Reading,
}

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let language = Language::read(entry)?;
    let authors_dfa = entry
        .object("regular")?
        .map(|authored| authors_dfa(&authored, &language, entry))
        .transpose()?;
    Ok(Box::new(Worked(Game {
        language,
        authors_dfa,
        p: entry.fields.count("p").unwrap_or(4),
        winning: entry.fields.text("word").map(str::to_owned),
        reading: entry.reading.clone(),
    })))
}

fn authors_dfa(authored: &Authored, language: &Language, entry: &PackEntry) -> Parsed<Dfa> {
    let budget = &mut Budget::full();
    let automaton = authored.automaton(&entry.reading)?;
    for word in words_up_to(affordable_length(&language.alphabet, 300).min(12), language) {
        if language.description.holds(&word, budget)
            != Ok(automaton.accepts(&String::from_iter(&word)))
        {
            return Err(disagreement(&authored.field, &String::from_iter(word)));
        }
    }
    minimal_dfa(&automaton, budget).map_err(|limit| authored.field.locate(limit.into()))
}

fn disagreement(regular: &Field, word: &str) -> Problem {
    regular.fault(
        format!(
            "This and the description disagree on {}",
            quoted(&Style::default().word(word))
        ),
        "Mend whichever of the two departs from the prompt.",
    )
}

fn words_up_to(longest: usize, language: &Language) -> Vec<Vec<char>> {
    let alphabet = &language.alphabet;
    let of_length = |length: usize| {
        (0..(alphabet.len() as u128).pow(length as u32))
            .map(move |code| spell(code, length, alphabet))
    };
    (0..=longest).flat_map(of_length).collect()
}

fn read_line(sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
    let mut moves = ["regular", "word", "i", "p", "split"].into_iter();
    let (name, text) = moves
        .find_map(|name| Some((name, after_keyword(line, &[name])?)))
        .ok_or_else(|| {
            sheet.problem(
                line,
                "This line is not a move",
                "Begin it with the name of the move, as in word: a^p b^p.",
            )
        })?;
    Ok(Some(match name {
        _ if sheet.is_gap(text) => return Ok(None),
        "regular" => match text.to_lowercase().as_str() {
            "yes" | "y" | "true" => Line::IsRegular(true),
            "no" | "n" | "false" => Line::IsRegular(false),
            _ => {
                return Err(sheet.problem(
                    text,
                    "This is neither yes nor no",
                    "Write regular: yes, or regular: no.",
                ));
            }
        },
        "word" => Line::Word(read_word(sheet, text)?),
        "i" => Line::Times(read_times(sheet, text)?),
        "p" => match text.parse() {
            Ok(p @ 1..=LARGEST_P) => Line::Length(p),
            _ => {
                let remedy = format!("Write a number from 1 to {LARGEST_P}.");
                return Err(sheet.problem(text, "This is not a pumping length", remedy));
            }
        },
        _ => Line::Split(read_parts(sheet, text)?),
    }))
}

fn read_parts(sheet: &Sheet, text: &str) -> Parsed<[Vec<char>; 3]> {
    let read = |part: &str| {
        Ok(sheet
            .word(part.split_once('=').map_or(part, |(_, value)| value))?
            .chars()
            .collect())
    };
    let parts: Vec<Vec<char>> = text.split([',', '|']).map(read).collect::<Parsed<_>>()?;
    parts.try_into().map_err(|_| {
        sheet.problem(
            text,
            "A split has three parts",
            "Write them with commas, and eps for an empty one: eps, ab, b.",
        )
    })
}

impl Game {
    fn nature(&self) -> Parsed<Nature<'_>> {
        Ok(match (self.language.regularity(), &self.authors_dfa) {
            (Ok(Regularity::Regular(dfa)), _) => Nature::Regular(dfa),
            (_, Some(dfa)) => Nature::RegularByAuthor(dfa),
            (Ok(&Regularity::Finite { longest }), None) => Nature::Finite { longest },
            (Ok(Regularity::Unknown | Regularity::TooLarge), None) => Nature::NotRegularByAuthor,
            (Err(limit), None) => return Err(limit.into()),
        })
    }

    /// A language that is not regular needs ever more states as longer words are looked at.
    fn looks_regular(&self) -> Option<bool> {
        const MOST_WORDS: u128 = 256;
        let budget = &mut Budget::full();
        let longest = affordable_length(&self.language.alphabet, MOST_WORDS);
        let mut states = |longest: usize| {
            let words = words_up_to(longest, &self.language);
            let mut rows = std::collections::BTreeSet::new();
            for prefix in &words {
                let holds = |suffix: &Vec<char>| {
                    self.language
                        .description
                        .holds(&[&prefix[..], suffix].concat(), budget)
                };
                rows.insert(
                    words
                        .iter()
                        .map(holds)
                        .collect::<Result<Vec<bool>, _>>()
                        .ok()?,
                );
            }
            Some(rows.len())
        };
        Some(states(longest * 3 / 4)? == states(longest)?)
    }
}

impl Method for Game {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of(format!(
            "{} Say whether it is regular, then play one move on each line. My replies appear as you type.",
            crate::checkers::language::alphabet_line(&self.reading)
        ))
    }

    fn starter(&self) -> String {
        "# yes or no\nregular: ?".to_owned()
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut lines = sheet.read_each(|line| read_line(sheet, line))?;
        keep_last_of_each(sheet, &mut lines);
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let rules = Rules {
            language: &self.language,
            nature: self.nature()?,
            p: self.p,
            winning: self.winning.as_deref(),
        };
        Referee::new(rules, &lines, style).play()
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        follow_hints(self, style).map_err(|_| {
            Problem::anywhere(
                "No way to win this game was found",
                "Give a winning word. If the language is regular, give an expression for it as regular.",
            )
        })
    }

    fn audit(&self, fields: &Fields) -> Option<Problem> {
        let Ok(Regularity::Regular(dfa)) = self.language.regularity() else {
            return None;
        };
        let differing = dfa.product(
            self.authors_dfa.as_ref()?,
            |own, authors| own != authors,
            &mut Budget::full(),
        );
        Some(disagreement(
            fields.get("regular")?,
            &differing.ok()?.0.shortest_word()?,
        ))
    }

    fn doubts(&self) -> Option<Problem> {
        let Language {
            description,
            alphabet,
            span,
            ..
        } = &self.language;
        if self.authors_dfa.is_some()
            || compile::automaton(description, alphabet, &mut Budget::full()).is_ok()
        {
            return None;
        }
        let cause = match self.language.regularity().ok()?.adjective() {
            Some(adjective) => {
                format!("This language is {adjective}, though it may not look it, and is played as that")
            }
            None if self.looks_regular()? => {
                "The game takes this language as not regular, but on short words it behaves like a regular one"
                    .to_owned()
            }
            None => return self.language.doubt_of_size(),
        };
        Some(Problem::at(
            span.clone(),
            cause,
            "If it is meant to be regular, give an expression for it as regular.",
        ))
    }

    fn board(&self) -> Pane {
        Pane("Game")
    }
}
