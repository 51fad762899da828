//! `members`, `list` and `sets`: answers that are words.

use super::closure::{Applied, OPERAND_KEYS};
use crate::checkers::language::{alphabet_line, quote_word};
use crate::checkers::stepwise::lines::{Sheet, after_keyword};
use crate::diagnostic::{Parsed, Problem, Span};
use crate::document::{Page, Text, code};
use crate::explain::operations::{self, NAMES};
use crate::explain::run::Run;
use crate::explain::show::{self, count};
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word;
use crate::pack::keys::{Holds, Key};
use crate::task::AnswerShape;
use crate::task::entry::PackEntry;
use crate::task::judgement::Judgement;
use crate::task::keys::WHERE;
use crate::task::kind::{Kind, Traits};
use crate::task::{Frame, Hint, Pane, PaneRequest, Preview, Task};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::decide::first_words;

const MOST_LISTED: usize = 200;

const LANGUAGE: &[Key] = &[
    WHERE,
    Key::optional("given", Holds::Text, "The language, shown to the student."),
    Key::optional(
        "solution",
        Holds::Text,
        "The language, if the prompt describes it instead.",
    ),
];
const MAX_LENGTH: Key = Key::optional(
    "max_length",
    Holds::Count(0, 100),
    "Only words up to this length; needed if the language is infinite.",
);
const MEMBER_KEYS: &[Key] = &[
    Key::optional(
        "count",
        Holds::Count(1, 20),
        "How many words each way; by default 2.",
    ),
    Key::optional(
        "min_length",
        Holds::Count(0, 100),
        "The least length of each word.",
    ),
];

pub const MEMBERS: Kind = Kind {
    name: "members",
    keys: &[LANGUAGE, MEMBER_KEYS],
    traits: Traits::REGULAR,
    prepare: |entry| {
        Ok(Box::new(Members {
            language: Language::read(entry)?,
            count: entry.fields.count("count").unwrap_or(2),
            least: entry.fields.count("min_length").unwrap_or(0),
        }))
    },
};
pub const LIST: Kind = Kind {
    name: "list",
    keys: &[LANGUAGE, &[MAX_LENGTH]],
    traits: Traits::REGULAR,
    prepare: |entry| List::prepare(entry, Language::read(entry)?),
};
pub const SETS: Kind = Kind {
    name: "sets",
    keys: &[
        OPERAND_KEYS,
        &[
            Key::optional(
                "operation",
                Holds::Choice(&NAMES),
                "The operation; without one, given is a formula such as {a,ab}{b}.",
            ),
            MAX_LENGTH,
        ],
    ],
    traits: Traits::USUAL,
    prepare: |entry| {
        let written = |key: &str, name: &str| {
            entry
                .fields
                .text(key)
                .map(|text| Text::literal(name).then(Text::formula(text.trim())))
        };
        if entry.fields.get("operation").is_none() {
            return List::prepare(
                entry,
                Language {
                    shown: written("given", "").into_iter().collect(),
                    given: None,
                    ..Language::read(entry)?
                },
            );
        }
        let applied = Applied::read(entry)?;
        let shown = [
            written("given", "A = "),
            written("other", "B = "),
            Some(
                format!(
                    "Find {}.",
                    operations::formula(&applied.operation, Style::default())
                )
                .into(),
            ),
        ];
        List::prepare(
            entry,
            Language {
                reading: applied.entry(entry).reading,
                automaton: applied.result,
                operands: applied.operands,
                given: None,
                shown: shown.into_iter().flatten().collect(),
            },
        )
    },
};

struct Language {
    automaton: Automaton,
    given: Option<Object>,
    /// Lines for the statement, as the author wrote them.
    shown: Vec<Text>,
    /// The languages that an operation is applied to.
    operands: Vec<Object>,
    reading: Reading,
}

impl Language {
    fn read(entry: &PackEntry) -> Parsed<Self> {
        Ok(Self {
            automaton: entry.target()?,
            given: entry.object("given")?.map(|given| given.object),
            shown: Vec::new(),
            operands: Vec::new(),
            reading: entry.reading.clone(),
        })
    }

    fn statement(&self, task: String, style: Style) -> Page {
        let mut page = Page::default();
        self.shown
            .iter()
            .for_each(|line| _ = page.line(line.clone()));
        if let Some(Object::Expression(regex)) = &self.given {
            page.line(Text::formula(style.regex(regex)));
        }
        page.say(format!("{} {task}", alphabet_line(&self.reading)))
            .clone()
    }

    fn words(&self, sheet: &Sheet, part: &str) -> Parsed<Vec<(String, Span)>> {
        let offset = sheet.span(part).start;
        let words =
            word::parse_list(part, &self.reading).map_err(|problem| problem.shifted(offset))?;
        Ok(words
            .into_iter()
            .map(|(word, span)| (word, span.start + offset..span.end + offset))
            .collect())
    }

    /// The word's run, where the automaton is the one that the student sees.
    fn evidence(&self, word: &str) -> Parsed<Page> {
        Ok(match &self.given {
            Some(Object::Automaton(given)) => Page::default()
                .line(Run::new(given, word, &mut Budget::small())?.line())
                .clone(),
            _ => Page::default(),
        })
    }

    fn pane(&self, style: Style) -> Frame {
        self.given.as_ref().map_or_else(
            || Frame::note("The task says all there is to see."),
            |given| show::object(given, style).into(),
        )
    }
}

struct Members {
    language: Language,
    count: usize,
    least: usize,
}

impl Members {
    /// Words that would do, outside and inside: `count` of each, or as many as there are.
    fn examples(&self) -> Parsed<[Vec<String>; 2]> {
        let (budget, automaton) = (&mut Budget::full(), &self.language.automaton);
        let dfa = crate::theory::convert::determinise::determinise(automaton, budget)?;
        let mut listed = |inside: bool| {
            let step = |&(state, length): &(usize, usize), column| {
                (dfa.next(state, column), self.least.min(length + 1))
            };
            let (long, _) = crate::theory::automaton::dfa::Dfa::explore(
                dfa.alphabet(),
                (0, 0),
                step,
                |&(state, length)| dfa.is_accepting(state) == inside && length == self.least,
                budget,
            )?;
            Ok::<_, Problem>(
                first_words::accepted(&long.to_automaton(), self.count, None, budget)?.words,
            )
        };
        Ok([listed(false)?, listed(true)?])
    }

    fn read(&self, text: &str) -> Parsed<Vec<(bool, String, Span)>> {
        let (sheet, mut claims) = (&Sheet::new(text, &self.language.reading), Vec::new());
        for line in sheet.lines() {
            let (inside, list) = after_keyword(line, &["out", "not in"])
                .map(|list| (false, list))
                .or(after_keyword(line, &["in"]).map(|list| (true, list)))
                .ok_or_else(|| {
                    sheet.problem(
                        line,
                        "This line says neither in nor out",
                        "Write in: a, ab on one line and out: b on another.",
                    )
                })?;
            claims.extend(
                self.language
                    .words(sheet, if sheet.is_gap(list) { &list[..0] } else { list })?
                    .into_iter()
                    .map(|(word, span)| (inside, word, span)),
            );
        }
        Ok(claims)
    }
}

impl Task for Members {
    fn statement(&self, style: Style) -> Page {
        let length = if self.least > 0 {
            format!(", each of length {} or more", self.least)
        } else {
            String::new()
        };
        self.language.statement(
            format!(
                "Give {} in the language and {} not in it{length}.",
                count(self.count, "word"),
                self.count
            ),
            style,
        )
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Steps
    }

    fn starter(&self) -> String {
        "in: ?\nout: ?".to_owned()
    }

    fn preview(&self, answer: &str, _: Style) -> Preview {
        let tally = |claims: Vec<(bool, String, Span)>| {
            Preview::read_as(format!(
                "{} in, {} out",
                claims.iter().filter(|claim| claim.0).count(),
                claims.iter().filter(|claim| !claim.0).count()
            ))
        };
        self.read(answer).map_or_else(Preview::unreadable, tally)
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let (claims, needed, budget) = (
            self.read(answer)?,
            self.examples()?.map(|words| words.len()),
            &mut Budget::full(),
        );
        let (mut good, mut faults) = ([Vec::new(), Vec::new()], Vec::new());
        for (inside, word, span) in claims {
            let quoted = quote_word(&word, style);
            match Run::new(&self.language.automaton, &word, budget)?.accepts() {
                accepts if accepts != inside => {
                    let wrong = Judgement::wrong(format!(
                        "You list {quoted} as {}, but it is {}in the language.",
                        if inside { "in" } else { "out" },
                        if inside { "not " } else { "" }
                    ));
                    faults.push(Judgement {
                        evidence: self.language.evidence(&word)?,
                        blame: vec![span],
                        extra: inside.then(|| word.clone()),
                        missing: (!inside).then_some(word),
                        ..wrong
                    });
                }
                // Where every word over the alphabet is in the language, only a foreign one can be out.
                _ if needed[0] > 0
                    && !word
                        .chars()
                        .all(|symbol| self.language.reading.alphabet.holds(symbol)) =>
                {
                    let message = format!(
                        "{} The word {quoted} has another symbol.",
                        alphabet_line(&self.language.reading)
                    );
                    faults.push(Judgement {
                        blame: vec![span],
                        ..Judgement::wrong(message)
                    });
                }
                _ if word.chars().count() < self.least => faults.push(Judgement {
                    blame: vec![span],
                    ..Judgement::wrong(format!(
                        "Each word needs length {} or more, and {quoted} is shorter.",
                        self.least
                    ))
                }),
                _ if good[usize::from(inside)].len() < self.count
                    && !good[usize::from(inside)].contains(&word) =>
                {
                    good[usize::from(inside)].push(word)
                }
                _ => {}
            }
        }
        // A guess is as often wrong as right, so each wrong word takes a right one back.
        let net = (good[0].len() + good[1].len()).saturating_sub(faults.len());
        let share = net as f64 / (needed[0] + needed[1]) as f64;
        let short = [1, 0]
            .into_iter()
            .find(|&side| good[side].len() < needed[side]);
        let unfinished = short.map(|side| {
            Judgement::wrong(format!(
                "No word is wrong, but give {} {}in the language.",
                count(needed[side] - good[side].len(), "more word"),
                ["not ", ""][side]
            ))
        });
        Ok(faults.into_iter().next().or(unfinished).map_or_else(
            || Judgement::correct("Every word is on the right side."),
            |wrong| {
                wrong.scored(
                    share,
                    "your right words less your wrong ones, out of those asked for",
                )
            },
        ))
    }

    fn hints(&self, _: &str, style: Style) -> Vec<Hint> {
        let examples = self.examples().unwrap_or_default();
        let firsts = || {
            examples
                .iter()
                .zip(["not in", "in"])
                .rev()
                .filter_map(|(words, side)| Some((words.first()?, side)))
        };
        let lengths = firsts().map(|(word, side)| {
            Hint::saying(format!(
                "The shortest word that will do for \"{side}\" has length {}.",
                word.chars().count()
            ))
        });
        lengths
            .chain(firsts().filter(|_| self.count > 1).map(|(word, side)| {
                Hint::saying(format!(
                    "One word {side} the language is {}.",
                    code(style.word(word))
                ))
            }))
            .collect()
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let [outside, inside] = self.examples()?.map(|words| {
            if words.is_empty() {
                "none".to_owned()
            } else {
                style.words(&words)
            }
        });
        Ok(format!("in: {inside}\nout: {outside}"))
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        vec![Pane::GIVEN]
    }

    fn pane(&self, _: Pane, request: &PaneRequest) -> Parsed<Frame> {
        Ok(self.language.pane(request.style))
    }
}

struct List {
    language: Language,
    longest: Option<usize>,
    words: Vec<String>,
}

impl List {
    fn prepare(entry: &PackEntry, language: Language) -> Parsed<Box<dyn Task>> {
        let longest = entry.fields.count("max_length");
        match first_words::accepted(
            &language.automaton,
            MOST_LISTED,
            longest,
            &mut Budget::small(),
        ) {
            Ok(listing) if listing.complete => Ok(Box::new(Self {
                language,
                longest,
                words: listing.words,
            })),
            _ => Err(entry.fault(
                format!("There are more than {MOST_LISTED} words to list"),
                "Set max_length, or lower it.",
            )),
        }
    }

    fn read(&self, text: &str) -> Parsed<Vec<(String, Span)>> {
        if text.trim().is_empty() {
            return Err(Problem::at(
                0..0,
                "There are no words here",
                "List them with commas between; for no word at all, write {}.",
            ));
        }
        self.language
            .words(&Sheet::new(text, &self.language.reading), text)
    }

    /// Whether the list is an operand's own words.
    fn is_copy(&self, listed: &[(String, Span)]) -> bool {
        self.language.operands.iter().any(|operand| {
            let budget = &mut Budget::small();
            let Ok(automaton) = operand.automaton(&self.language.reading.alphabet, budget) else {
                return false;
            };
            let is_listed = |words: &[String]| words.iter().eq(listed.iter().map(|(word, _)| word));
            [None, self.longest].into_iter().any(|longest| {
                first_words::accepted(&automaton, MOST_LISTED, longest, budget)
                    .is_ok_and(|own| is_listed(&own.words))
            })
        })
    }

    /// Of the words in range that are not in the language, the share that is not listed. For a list of everything it is 0.
    fn share_left_out(&self, extras: &[&(String, Span)]) -> f64 {
        let length = |word: &String| word.chars().count();
        let longest = self.longest.or(self.words.last().map(length)).unwrap_or(0);
        let symbols = self.language.reading.alphabet.len() as f64;
        let outside = (0..=longest)
            .map(|length| symbols.powi(length as i32))
            .sum::<f64>()
            - self.words.len() as f64;
        let listed = extras
            .iter()
            .filter(|(word, _)| length(word) <= longest)
            .count();
        (1.0 - listed as f64 / outside.max(1.0)).max(0.0)
    }

    fn first_missing(&self, listed: &[(String, Span)]) -> Option<&String> {
        self.words
            .iter()
            .find(|word| listed.iter().all(|(other, _)| other != *word))
    }
}

impl Task for List {
    fn statement(&self, style: Style) -> Page {
        let which = self
            .longest
            .map_or("List every word".to_owned(), |longest| {
                format!("List every word of length at most {longest}")
            });
        self.language.statement(
            format!("{which}, with commas between. The empty word is `eps`, and no word at all is `{{}}`."),
            style,
        )
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Line
    }

    fn starter(&self) -> String {
        String::new()
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        let echo = |words: Vec<(String, Span)>| {
            Preview::read_as(Text::formula(format!(
                "{{{}}}",
                style.words(
                    &words
                        .into_iter()
                        .take(40)
                        .map(|(word, _)| word)
                        .collect::<Vec<_>>()
                )
            )))
        };
        self.read(answer).map_or_else(Preview::unreadable, echo)
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let mut listed = self.read(answer)?;
        listed.sort_by(|(a, _), (b, _)| (a.chars().count(), a).cmp(&(b.chars().count(), b)));
        listed.dedup_by(|(a, _), (b, _)| a == b);
        let (extras, missing): (Vec<_>, _) = (
            listed
                .iter()
                .filter(|(word, _)| !self.words.contains(word))
                .collect(),
            self.first_missing(&listed),
        );
        let found = listed.len() - extras.len();
        let mut judgement = match (extras.first(), missing) {
            (None, None) => return Ok(Judgement::correct("These are exactly the words.")),
            (Some((word, _)), _)
                if self
                    .longest
                    .is_some_and(|longest| word.chars().count() > longest) =>
            {
                Judgement::wrong(format!(
                    "You list {}, which is too long.",
                    quote_word(word, style)
                ))
            }
            (Some((word, _)), _) => Judgement {
                evidence: self.language.evidence(word)?,
                ..Judgement::wrong(format!(
                    "You list {}, which is not in the language.",
                    quote_word(word, style)
                ))
            },
            (None, Some(word)) => Judgement::wrong(format!(
                "You miss {}, which is in the language.",
                quote_word(word, style)
            )),
        };
        (judgement.extra, judgement.missing, judgement.blame) = (
            extras.first().map(|(word, _)| word.clone()),
            missing.cloned(),
            extras
                .iter()
                .take(1)
                .map(|(_, span)| span.clone())
                .collect(),
        );
        if self.is_copy(&listed) {
            return Ok(judgement.scored(0.0, "these are the words that the task shows, unchanged"));
        }
        let share =
            found as f64 / (self.words.len() + extras.len()) as f64 * self.share_left_out(&extras);
        Ok(judgement.scored(
            share,
            "the words that you found, out of all of them, less for each extra one",
        ))
    }

    fn hints(&self, answer: &str, _: Style) -> Vec<Hint> {
        let of_length = self
            .first_missing(&self.read(answer).unwrap_or_default())
            .map(|word| {
                let length = word.chars().count();
                format!(
                    "Go by length. There {} of length {length}.",
                    match self
                        .words
                        .iter()
                        .filter(|other| other.chars().count() == length)
                        .count()
                    {
                        1 => "is 1 word".to_owned(),
                        many => format!("are {many} words"),
                    }
                )
            });
        of_length
            .into_iter()
            .chain([format!(
                "The whole list has {}.",
                count(self.words.len(), "word")
            )])
            .map(Hint::saying)
            .collect()
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        Ok(format!("{{{}}}", style.words(&self.words)))
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        vec![Pane::GIVEN]
    }

    fn pane(&self, _: Pane, request: &PaneRequest) -> Parsed<Frame> {
        Ok(self.language.pane(request.style))
    }
}
