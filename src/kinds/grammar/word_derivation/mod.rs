//! `leftmost`, `rightmost` and `ambiguity`: derivations, checked step by step.

mod marker;

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, after_keyword};
use crate::checkers::stepwise::{Marking, Method, Next, Worked};
use crate::diagnostic::{Parsed, Problem};
use crate::document::{Page, code};
use crate::explain::show;
use crate::notation::grammar::{Variables, print_items};
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::{is_blank, trim};
use crate::notation::word;
use crate::pack::keys::{Holds, Key};
use crate::task::entry::PackEntry;
use crate::task::kind::{Kind, Traits};
use crate::task::{Pane, Task};
use crate::theory::budget::Budget;
use crate::theory::grammar::cyk::parse;
use crate::theory::grammar::parse_tree::{Tree, two_derivations};
use crate::theory::grammar::{Grammar, Item, Side};
use marker::{Form, Goal, Line, Marker, START, side_name};

pub const GIVEN_GRAMMAR: Key = Key::required("given", Holds::Text, "The grammar to work on.");
const KEYS: &[Key] = &[
    GIVEN_GRAMMAR,
    Key::required("word", Holds::Text, "The word to derive."),
];

pub const LEFTMOST: Kind = Kind {
    name: "leftmost",
    keys: &[KEYS],
    traits: Traits::USUAL,
    prepare: |entry| prepare(entry, Side::Left),
};
pub const RIGHTMOST: Kind = Kind {
    name: "rightmost",
    keys: &[KEYS],
    traits: Traits::USUAL,
    prepare: |entry| prepare(entry, Side::Right),
};
pub const AMBIGUITY: Kind = Kind {
    name: "ambiguity",
    keys: &[&[GIVEN_GRAMMAR]],
    traits: Traits::USUAL,
    prepare: |entry| prepare(entry, Side::Left),
};

const LONGEST_FORM: usize = 200;
const MANY_STEPS: [&str; 6] = ["=>*", "=>^*", "⇒*", "⇒^*", "->*", "→*"];

struct Derive {
    grammar: Grammar,
    side: Side,
    /// `None` where the student chooses the word, and derives it in two ways.
    word: Option<Vec<char>>,
    reading: Reading,
}

fn prepare(entry: &PackEntry, side: Side) -> Parsed<Box<dyn Task>> {
    let (grammar, reading) = (
        entry.grammar("given")?,
        Reading {
            declared: true,
            ..entry.reading.clone()
        },
    );
    let word = entry.fields.text("word").map(|text| {
        let word: Vec<char> = word::parse(text, &reading)?.chars().collect();
        parse(&grammar, &START, &word, &mut Budget::small())?
            .map(|_| word)
            .ok_or_else(|| {
                Problem::anywhere(
                    "The grammar does not derive this word",
                    "Mend the word or the grammar.",
                )
            })
    });
    Ok(Box::new(Worked(Derive {
        word: word
            .transpose()
            .map_err(|problem| entry.locate("word", problem))?,
        grammar,
        side,
        reading,
    })))
}

impl Derive {
    fn read_form(&self, sheet: &Sheet, variables: &mut Variables, part: &str) -> Parsed<Vec<Item>> {
        let offset = sheet.span(part).start;
        let items = variables
            .items(part, &self.reading, false)
            .map_err(|problem| problem.shifted(offset))?;
        if items.len() > LONGEST_FORM {
            let cause = format!("This form is longer than {LONGEST_FORM} symbols");
            return Err(sheet
                .problem(part, cause, "Choose a shorter word.")
                .into_limit());
        }
        Ok(items)
    }

    /// `S =>* word`; `None` if the line has no such arrow.
    fn read_conclusion(&self, sheet: &Sheet, line: &str) -> Option<Parsed<Line>> {
        let (left, right) = MANY_STEPS.iter().find_map(|arrow| line.split_once(arrow))?;
        if self.reading.alphabet.holds('*') && !right.starts_with(is_blank) {
            return None;
        }
        let start = &self.grammar.variables[0];
        Some(match sheet.word(trim(right)) {
            Ok(word) if trim(left) == start => Ok(Line::Word(word.chars().collect())),
            _ => {
                let remedy =
                    format!("Write each step. Only a last line {start} =>* word may sum them up.");
                Err(sheet.problem(line, "An arrow with a star stands for many steps", remedy))
            }
        })
    }

    fn read_steps(&self, sheet: &Sheet, line: &str, lines: &mut Lines<Line>) -> Parsed<()> {
        if let Some(conclusion) = self.read_conclusion(sheet, line) {
            return lines.add(sheet.span(line), conclusion.map(Some));
        }
        let mut variables = Variables::of(&self.grammar);
        let before = sheet.text[..sheet.span(line).start].trim_end();
        let follows_arrow = ["=>", "->", "⇒", "→"]
            .iter()
            .any(|arrow| before.ends_with(arrow));
        // Textbooks drop a written ε after an equals sign.
        let is_link =
            |sign| sign == '⇒' || sign == '→' || (sign == '=' && !self.reading.alphabet.holds('='));
        let parts = line
            .split("=>")
            .flat_map(|part| part.split("->"))
            .flat_map(|part| part.split(is_link));
        let parts: Vec<&str> = parts.map(trim).collect();
        if parts.len() > 1 && parts.iter().all(|part| part.is_empty()) {
            let problem = sheet.problem(
                line,
                "No form follows this arrow",
                "Add one; for the empty word, type eps.",
            );
            return lines.add(sheet.span(line), Err(problem));
        }
        for (index, part) in parts
            .into_iter()
            .enumerate()
            .filter(|(_, part)| !part.is_empty())
        {
            let form = |items| {
                Line::Form(Form {
                    items,
                    spelling: part.replace(is_blank, ""),
                    opens_line: index == 0 && !follows_arrow,
                })
            };
            let read = (!sheet.is_gap(part))
                .then(|| self.read_form(sheet, &mut variables, part).map(form));
            lines.add(sheet.span(part), read.transpose())?;
        }
        Ok(())
    }

    fn spell_all(&self, tree: &Tree, style: Style) -> String {
        let forms: Vec<String> = tree
            .forms(self.side)
            .map(|form| print_items(&form, &self.grammar, style))
            .collect();
        forms.join("\n=> ")
    }

    fn example(&self) -> Parsed<[Tree; 2]> {
        let found = two_derivations(&self.grammar, &mut Budget::small())
            .ok()
            .flatten();
        let rules = found.ok_or_else(|| {
            Problem::anywhere(
                "No word with two leftmost derivations was found",
                "Give a grammar that is ambiguous on a short word.",
            )
        })?;
        Ok(rules.map(|rules| Tree::leftmost(&self.grammar, &START, &rules)))
    }

    fn example_word(&self, style: Style) -> Parsed<String> {
        Ok(style.word(
            &self.example()?[0]
                .form()
                .iter()
                .filter_map(|item| item.terminal())
                .collect::<String>(),
        ))
    }
}

impl Method for Derive {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let mut page = show::object(&Object::Grammar(self.grammar.clone()), style);
        match &self.word {
            Some(word) => page.say(format!(
                "Write a {} derivation of {}, one rule at a time.",
                side_name(self.side),
                code(style.word(&word.iter().collect::<String>()))
            )),
            None => page.say("Give a word, and two different leftmost derivations of it."),
        };
        page
    }

    fn starter(&self) -> String {
        let start = &self.grammar.variables[0];
        if self.word.is_some() {
            format!("{start}\n=> ?")
        } else {
            format!("word: ?\n{start} => ?\n{start} => ?")
        }
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut lines = Lines::default();
        for line in sheet.lines() {
            match after_keyword(line, &["word"]).filter(|_| self.word.is_none()) {
                Some(text) if sheet.is_gap(text) => lines.add(sheet.span(line), Ok(None))?,
                Some("") => {
                    let problem = sheet.problem(
                        line,
                        "The word is missing here",
                        "Add it; the empty word is eps.",
                    );
                    lines.add(sheet.span(line), Err(problem))?;
                }
                Some(text) => {
                    let word = sheet
                        .word(text)
                        .map(|word| Some(Line::Word(word.chars().collect())));
                    lines.add(sheet.span(line), word)?;
                }
                None => self.read_steps(
                    sheet,
                    after_keyword(line, &["first", "second"]).unwrap_or(line),
                    &mut lines,
                )?,
            }
        }
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let goal = self
            .word
            .as_deref()
            .map_or(Goal::TwoDerivations, Goal::Derive);
        let choose_a_word = || {
            let line = format!("word: {}", self.example_word(style)?);
            Ok(Next::new(
                "Choose a short word whose parts could be grouped in two ways.",
                line,
            ))
        };
        Marker::new(&self.grammar, self.side, goal, style).mark(lines, choose_a_word)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let Some(word) = &self.word else {
            let derivations = self.example()?.map(|tree| self.spell_all(&tree, style));
            return Ok(format!(
                "word: {}\n{}",
                self.example_word(style)?,
                derivations.join("\n\n")
            ));
        };
        let rules = parse(&self.grammar, &START, word, &mut Budget::full())?.unwrap_or_default();
        Ok(self.spell_all(&Tree::leftmost(&self.grammar, &START, &rules), style))
    }

    fn board(&self) -> Pane {
        Pane("Tree")
    }
}
