//! `pumping-game`: the pumping lemma played move by move. The student's lines are their moves, and
//! the tutor's replies follow from them, so a game is stored and checked like any other answer.

use super::Kind;
use super::pumping::{LANGUAGE, chosen_word, describe, draw, read_number, read_word, spell, value};
use crate::notation::problem::{Parsed, Problem};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, code};
use crate::theory::budget::Budget;
use crate::theory::cfg::enumerate::{affordable_length, spell as spell_code};
use crate::theory::description::Description;
use crate::theory::description::compile::{self, NoAutomaton};
use crate::theory::dfa::Dfa;
use crate::theory::minimise::minimal_dfa;
use crate::theory::pumping::{Split, hardest_split, hardest_word, winning_word};
use crate::tutor::brief::{Brief, description};
use crate::tutor::task::{Pane, Task};
use crate::tutor::worked::lines::{Sheet, after_keyword};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked, follow_hints};

const KEYS: &[Key] = &[
    LANGUAGE,
    Key::optional(
        "regular",
        Holds::Text,
        "An expression for the language, if it is regular although its description is outside the regular part.",
    ),
    Key::optional("p", Holds::Count(1, 12), "The tutor's choice of p; by default 4."),
    Key::optional("word", Holds::Text, "A winning word in terms of p, for the hints; by default one is searched for."),
];

pub const KIND: Kind = Kind { name: "pumping-game", keys: &[KEYS], prepare };

const LARGEST_P: usize = 40;

struct Game {
    language: Description,
    /// `None` if the language is not regular, which rests on the author's word.
    dfa: Option<Dfa>,
    p: usize,
    winning: Option<String>,
    /// Of the description, in the pack.
    span: crate::notation::problem::Span,
    reading: Reading,
}

fn prepare(brief: &Brief) -> Parsed<Box<dyn Task>> {
    let (language, alphabet, budget) =
        (description(brief.field("where")?, &brief.reading)?, &brief.reading.alphabet, &mut Budget::full());
    let automaton = match (brief.object("regular")?, compile::automaton(&language, alphabet, budget)) {
        (Some(authored), _) => {
            let automaton = authored.automaton(&brief.reading)?;
            let words = (0..=affordable_length(alphabet, 300).min(12)).flat_map(|length| {
                (0..(alphabet.len() as u128).pow(length as u32)).map(move |code| spell_code(code, length, alphabet))
            });
            if let Some(word) = words
                .into_iter()
                .find(|word| language.holds(word, budget) != Ok(automaton.accepts(&word.iter().collect::<String>())))
            {
                return Err(authored.field.fault(
                    format!("This and the description disagree on {}", spell(&word, Style::default())),
                    "Mend whichever of the two departs from the prompt.",
                ));
            }
            Some(automaton)
        }
        (None, Err(NoAutomaton::Limit(limit))) => return Err(brief.locate("where", limit.into())),
        (None, compiled) => compiled.ok(),
    };
    let dfa = automaton
        .map(|automaton| minimal_dfa(&automaton, budget))
        .transpose()
        .map_err(|limit| brief.locate("where", limit.into()))?;
    Ok(Box::new(Worked(Game {
        language,
        dfa,
        p: brief.fields.count("p").unwrap_or(4),
        span: brief.field("where")?.span.clone(),
        winning: brief.fields.text("word").map(str::to_owned),
        reading: brief.reading.clone(),
    })))
}

/// One game in progress.
struct Table<'a> {
    game: &'a Game,
    sheet: Sheet<'a>,
    style: Style,
    budget: Budget,
    marking: Marking,
}

impl<'a> Table<'a> {
    /// Plays the student's last move of this name, if there is one. `play` gives the tutor's reply, or what is wrong.
    fn turn<T>(
        &mut self,
        name: &str,
        step: impl FnOnce(&mut Self) -> Next,
        play: impl FnOnce(&mut Self, &'a str) -> Parsed<Result<(T, String), String>>,
    ) -> Parsed<Option<T>> {
        let sheet = self.sheet;
        let Some((line, text)) = sheet
            .lines()
            .filter_map(|line| Some((line, after_keyword(line, &[name]).filter(|text| !sheet.is_blank(text))?)))
            .last()
        else {
            self.marking.next = Some(step(self));
            return Ok(None);
        };
        let (finding, made) = match play(self, text) {
            Ok(Ok((made, reply))) => {
                self.marking.board.gap().say(reply.as_str());
                self.marking.done += 1.0;
                (Ok(Some(Finding::Right(Some(reply)))), Some(made))
            }
            Ok(Err(why)) => {
                self.marking.board.gap().say(format!("That move fails: {why}"));
                (Ok(Some(Finding::Wrong(Mistake { fix: Some(step(self)), ..Mistake::new(why) }))), None)
            }
            Err(problem) => (Err(problem), None),
        };
        self.marking.record(sheet.span(line), finding)?;
        Ok(made)
    }

    fn play(&mut self) -> Parsed<()> {
        let (game, is_regular) = (self.game, self.game.dfa.is_some());
        let step = |_: &mut Self| {
            Next::new(
                "Could a fixed amount of memory decide the language, however long the word? Answer on a line regular: yes or regular: no.",
                format!("regular: {}", if is_regular { "yes" } else { "no" }),
            )
        };
        let claim = |table: &mut Self, text: &'a str| match (text.to_lowercase().as_str(), &game.dfa) {
            ("yes" | "y" | "true", Some(_)) => Ok(Ok((
                (),
                "Then the roles swap, and you defend it. Choose the pumping length: write `p:` and a number."
                    .to_owned(),
            ))),
            ("no" | "n" | "false", None) => Ok(Ok((
                (),
                format!(
                    "I choose p = {}. Pick a word of the language, at least that long, and write it after `word:` on a new line.",
                    game.p
                ),
            ))),
            ("no" | "n" | "false", Some(dfa)) => Ok(Err(format!(
                "it is regular: a DFA with {} accepts it.",
                crate::working::show::count(dfa.state_count(), "state")
            ))),
            ("yes" | "y" | "true", None) => {
                Ok(Err("its author states that it is not regular. Answer no, and play to see why.".to_owned()))
            }
            _ => Err(table.sheet.problem(text, "This is neither yes nor no", "Write regular: yes, or regular: no.")),
        };
        match (self.turn("regular", step, claim)?, &game.dfa) {
            (None, _) => Ok(()),
            (Some(()), None) => self.attack(),
            (Some(()), Some(dfa)) => self.defend(dfa),
        }
    }

    fn word_step(&mut self) -> Next {
        let game = self.game;
        let found = || {
            Some(spell(
                &winning_word(game.p, &game.language, &game.reading.alphabet, &mut Budget::new(30_000_000)).ok()?,
                self.style,
            ))
        };
        let line = game.winning.clone().or_else(found).map(|word| format!("word: {word}")).unwrap_or_default();
        Next::new(
            format!(
                "Choose a word of the language, of length {} or more, whose first {0} symbols leave me as little choice as you can.",
                game.p
            ),
            line,
        )
    }

    fn attack(&mut self) -> Parsed<()> {
        let (Game { language, p, .. }, style) = (self.game, self.style);
        let choose = |table: &mut Self, text: &'a str| {
            let word = match chosen_word(&read_word(table.sheet, text)?, *p, language, style, &mut table.budget)? {
                Ok(word) => word,
                Err(why) => return Ok(Err(why)),
            };
            let (split, escapes) = hardest_split(&word, *p, language, &mut table.budget)?
                .ok_or_else(|| table.sheet.problem(text, "The word is empty", "Choose a longer one."))?;
            let reply =
                format!("I split it as {}. Write `i:` and how many times to repeat y.", describe(&word, split, style));
            Ok(Ok(((word, split, escapes), reply)))
        };
        let Some((word, split, escapes)) = self.turn("word", Self::word_step, choose)? else { return Ok(()) };
        self.marking.board.gap().push(draw(&word, split, None, style));
        let step = |table: &mut Self| match escapes.first() {
            Some(times) => Next::new(
                format!(
                    "I split it as {}. Choose i so that the pumped word leaves the language: 0 drops y, and 2 doubles it.",
                    describe(&word, split, style)
                ),
                format!("i: {times}"),
            ),
            None => Next {
                todo: format!(
                    "My split, {}, survives every small i, so go back and choose another word.",
                    describe(&word, split, style)
                ),
                ..table.word_step()
            },
        };
        let pump = |table: &mut Self, text: &'a str| {
            let Some(times) =
                value(&read_number(table.sheet, text)?, *p, Some((split, word.len())), &mut table.budget)?
            else {
                return Ok(Err("i cannot be negative.".to_owned()));
            };
            let pumped = split.pumped(&word, times)?;
            table.marking.board.heading(format!("With i = {times}")).push(draw(&word, split, Some(times), style));
            let advice = if escapes.is_empty() {
                "My split survives every small i, so choose another word."
            } else {
                "Try another i."
            };
            Ok(match language.holds(&pumped, &mut table.budget)? {
                true => Err(format!("{} is still in the language. {advice}", code(spell(&pumped, style)))),
                false
                    if escapes.is_empty()
                        && Split::all(*p, word.len()).any(|other| {
                            other != split
                                && other
                                    .escapes(&word, language, &mut table.budget)
                                    .is_ok_and(|escapes| escapes.is_empty())
                                && other
                                    .pumped(&word, times)
                                    .and_then(|pumped| language.holds(&pumped, &mut table.budget))
                                    == Ok(true)
                        }) =>
                {
                    Err("that beats this split, but another survives it. Choose another word.".to_owned())
                }
                false => Ok(((), format!("{} is not in the language. You win.", code(spell(&pumped, style))))),
            })
        };
        self.turn("i", step, pump)?;
        self.marking.bound = Some(format!(
            "You win against the hardest split for p = {p}. That is one round, not a proof: a proof must win for every p."
        ));
        Ok(())
    }

    fn defend(&mut self, dfa: &Dfa) -> Parsed<()> {
        let style = self.style;
        let enough = |_: &mut Self| {
            Next::new(
                "A word at least as long as a DFA has states must repeat a state. So how large a p is safe?",
                format!("p: {}", dfa.state_count()),
            )
        };
        let choose = |table: &mut Self, text: &'a str| {
            let p = text.parse().ok().filter(|p| (1..=LARGEST_P).contains(p)).ok_or_else(|| {
                table.sheet.problem(
                    text,
                    "This is not a pumping length",
                    format!("Write a number from 1 to {LARGEST_P}."),
                )
            })?;
            let Some(word) = hardest_word(p, dfa, &mut table.budget)? else {
                return Ok(Ok((None, "The language has no word that long, so I have no move. You win.".to_owned())));
            };
            let pumping = Split::all(p, word.len()).find(|split| split.escape_from(&word, dfa).is_none());
            let shown = code(spell(&word, style));
            Ok(pumping
                .map(|split| {
                    (
                        Some((p, word, split)),
                        format!("I choose {shown}. Write `split:` and x, y, z, with |xy| ≤ {p} and y not empty."),
                    )
                })
                .ok_or_else(|| format!("I choose {shown}, and no split of it within {p} pumps. Choose a larger p.")))
        };
        self.marking.bound = Some("You win. Every regular language can be defended like this, but so can some others, so the lemma never proves that a language is regular.".to_owned());
        let Some(Some((p, word, safe))) = self.turn("p", enough, choose)? else { return Ok(()) };
        let step = |_: &mut Self| {
            Next::new(
                format!(
                    "I choose {}. Find a stretch near its start that can be dropped or repeated at will: a loop in the automaton.",
                    code(spell(&word, style))
                ),
                format!("split: {}", safe.parts(&word).map(|part| spell(part, style)).join(", ")),
            )
        };
        let cut = |table: &mut Self, text: &'a str| {
            let [x, y, z] = table.parts(text)?;
            let split = Split { x: x.len(), y: y.len() };
            if [x, y, z].concat() != word || split.y == 0 || split.x + split.y > p {
                return Ok(Err(format!("xyz must be {}, with y not empty and |xy| ≤ {p}.", code(spell(&word, style)))));
            }
            let escape = split.escape_from(&word, dfa);
            table
                .marking
                .board
                .gap()
                .push(draw(&word, split, None, style))
                .heading(format!("With i = {}", escape.unwrap_or(2)))
                .push(draw(&word, split, escape.or(Some(2)), style));
            Ok(match escape {
                Some(times) => Err(format!(
                    "I choose i = {times}, and {} is not in the language.",
                    code(spell(&split.pumped(&word, times)?, style))
                )),
                None => Ok(((), "No i at all takes it out of the language. You win.".to_owned())),
            })
        };
        self.turn("split", step, cut).map(drop)
    }

    fn parts(&self, text: &str) -> Parsed<[Vec<char>; 3]> {
        let read = |part: &str| {
            let part = part.split_once('=').map_or(part, |(_, value)| value);
            Ok(word::parse(part, self.sheet.reading)
                .map_err(|problem| problem.shifted(self.sheet.span(part).start))?
                .chars()
                .collect())
        };
        let parts: Vec<Vec<char>> = text.split([',', '|']).map(read).collect::<Parsed<_>>()?;
        parts.try_into().map_err(|_| {
            self.sheet.problem(
                text,
                "A split has three parts",
                "Write them with commas, and eps for an empty one: eps, ab, b.",
            )
        })
    }
}

impl Method for Game {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of(format!(
            "{} Say whether it is regular, then play one move on each line. My replies appear as you type.",
            crate::tutor::language::alphabet_line(&self.reading)
        ))
    }

    fn starter(&self) -> String {
        "# yes or no\nregular: ?".to_owned()
    }

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let sheet = Sheet { text, reading: &self.reading };
        let mut table = Table {
            game: self,
            sheet,
            style,
            budget: Budget::full(),
            marking: Marking { total: 3.0, ..Marking::default() },
        };
        table.marking.board.say("Is the language regular? Whoever says no must find a word that cannot be pumped; whoever says yes must pump it.");
        table.play()?;
        if let Some(line) =
            sheet.lines().find(|line| after_keyword(line, &["regular", "word", "i", "p", "split"]).is_none())
        {
            table.marking.record(
                sheet.span(line),
                Err(sheet.problem(
                    line,
                    "This line is not a move",
                    "Begin it with the name of the move, as in word: a^p b^p.",
                )),
            )?;
        }
        Ok(table.marking)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        follow_hints(self, String::new(), style).map_err(|_| {
            Problem::anywhere(
                "No way to win this game was found",
                "Give a winning word. If the language is regular, give an expression for it as regular.",
            )
        })
    }

    /// A language that is not regular needs ever more states as longer words are looked at.
    fn doubts(&self) -> Option<Problem> {
        let (alphabet, budget) = (&self.reading.alphabet, &mut Budget::full());
        let longest = (1..=40)
            .take_while(|&length| alphabet.len().saturating_pow(length) <= 256)
            .last()
            .filter(|_| self.dfa.is_none())? as usize;
        let mut states = |longest: usize| {
            let words: Vec<Vec<char>> = (0..=longest)
                .flat_map(|length| {
                    (0..(alphabet.len() as u128).pow(length as u32)).map(move |code| spell_code(code, length, alphabet))
                })
                .collect();
            let row = |prefix: &Vec<char>| {
                words
                    .iter()
                    .map(|suffix| self.language.holds(&[prefix.as_slice(), suffix].concat(), budget).ok())
                    .collect::<Option<Vec<bool>>>()
            };
            words.iter().map(row).collect::<Option<std::collections::BTreeSet<_>>>().map(|rows| rows.len())
        };
        (states(longest * 3 / 4)? == states(longest)?).then(|| {
            Problem::at(
                self.span.clone(),
                "The game takes this language as not regular, but on short words it behaves like a regular one",
                "If it is regular, give an expression for it as regular.",
            )
        })
    }

    fn board(&self) -> Pane {
        Pane("Game")
    }
}
