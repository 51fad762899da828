//! `pumping`: a word in terms of p and an i. The word must do for every p, and the i for every split.

use super::moves::{LANGUAGE, Language, keep_last_of_each, read_times, read_word};
use super::show::{describe, draw, explain, spell};
use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, after_keyword};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::{Parsed, Problem, Span};
use crate::document::{Page, code};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::fields::Fields;
use crate::pack::keys::{Holds, Key};
use crate::task::Pane;
use crate::task::judgement::Judgement;
use crate::task::kind::{DescriptionRole, Kind, StandIn, Traits};
use crate::theory::budget::Budget;
use crate::theory::description::term::Term;
use crate::theory::pumping::argument::{Argument, Survivor, Tested, Times};
use crate::theory::pumping::family::{Family, Fit};
use crate::theory::pumping::{Split, hardest_split};

const KEYS: &[Key] = &[
    LANGUAGE,
    Key::required(
        "solution",
        Holds::Text,
        "A proof: the lines word: … and i: …",
    ),
    Key::optional(
        "max_p",
        Holds::Count(4, 40),
        "Every split is checked for each p up to this; by default 12.",
    ),
];

pub const KIND: Kind = Kind {
    name: "pumping",
    keys: &[KEYS],
    traits: Traits {
        description: DescriptionRole::Question,
        ..Traits::USUAL.standing_in(StandIn::Always("word: eps\ni: 0"))
    },
    prepare: |entry| {
        let language = Language::read(entry)?;
        let solution = entry
            .fields
            .text("solution")
            .unwrap_or_default()
            .trim()
            .to_owned();
        Ok(Box::new(Worked(Proof {
            language,
            solution,
            most: entry.fields.count("max_p").unwrap_or(12),
            reading: entry.reading.clone(),
        })))
    },
};

/// The greatest p from which a proof may begin.
const LATEST_START: usize = 4;
/// The share of the score for a word on which the argument can succeed.
const WORD_SHARE: f64 = 0.3;
const STEPS_TO_TRY_EVERY_I: u64 = 5_000_000;

struct Proof {
    language: Language,
    solution: String,
    most: usize,
    reading: Reading,
}

enum Line {
    /// With its text, to tell whether it is the author's.
    Word(Family, String),
    Times(Term),
    /// `p >= 2`
    From(usize),
}

fn read_line(sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
    let after_p = line.strip_prefix('p').map(str::trim_start);
    let bound = after_p.and_then(|rest| rest.strip_prefix(">=").or(rest.strip_prefix('≥')));
    Ok(Some(
        match (
            after_keyword(line, &["word", "w", "s"]),
            after_keyword(line, &["i"]),
            bound,
        ) {
            (Some(text), ..) | (_, Some(text), _) if sheet.is_gap(text) => return Ok(None),
            (Some(text), ..) => Line::Word(read_word(sheet, text)?, line.to_owned()),
            (_, Some(text), _) => Line::Times(read_times(sheet, text)?),
            (.., Some(number)) => match number.trim().parse() {
                Ok(least @ 1..=LATEST_START) => Line::From(least),
                _ => {
                    let remedy = format!("You may assume p >= 2, up to p >= {LATEST_START}.");
                    return Err(sheet.problem(number, "This is not a small number", remedy));
                }
            },
            _ => {
                let remedy = "Write word: a^p b^p, and then i: 2.";
                return Err(sheet.problem(line, "This line gives neither the word nor i", remedy));
            }
        },
    ))
}

impl Proof {
    fn line_of_solution(&self, keyword: &str) -> String {
        self.solution
            .lines()
            .find(|line| after_keyword(line.trim(), &[keyword]).is_some())
            .unwrap_or_default()
            .to_owned()
    }

    fn word_step(&self) -> Next {
        Next::new(
            "Choose a word of the language whose first p symbols leave the split as little choice as you can.",
            self.line_of_solution("word"),
        )
    }

    /// Whether some split survives every small i, so that the fault is the word's.
    fn is_hopeless(&self, word: &Family, p: usize) -> bool {
        let budget = &mut Budget::new(STEPS_TO_TRY_EVERY_I);
        let hardest = word
            .spell(p, budget)
            .and_then(|word| hardest_split(&word, p, &self.language.description, budget));
        hardest
            .ok()
            .flatten()
            .is_some_and(|(_, escapes)| escapes.is_empty())
    }

    fn mistake_of(&self, survivor: &Survivor, is_hopeless: bool, style: Style) -> Parsed<Mistake> {
        let Survivor {
            p,
            word,
            split,
            times,
        } = survivor;
        let result = match *times {
            Times::Number(times) => {
                let pumped = code(spell(&split.pumped(word, times)?, style));
                format!("i = {times} gives {pumped}, which is in the language")
            }
            Times::Negative => "i is negative".to_owned(),
            Times::DivisionByZero => "i divides by zero".to_owned(),
        };
        let why = format!(
            "for p = {p}, the split {} survives: {result}.",
            describe(word, *split, style)
        );
        if is_hopeless {
            let advice = "One split survives every i that was tried, so look for another word.";
            return Ok(Mistake::new(format!("{why} {advice}")).with_fix(self.word_step()));
        }
        Ok(Mistake::new(why).fixed_by(
            "Work out how pumping changes the word for any y, and choose i so that it leaves the language. It may be 0, or depend on p and |y|.",
            "",
        ))
    }

    /// Marks the i, and tells whether it shows the word to be hopeless.
    fn mark_times(
        &self,
        argument: &Argument,
        fit: Fit,
        least: usize,
        span: Span,
        marking: &mut Marking,
        style: Style,
    ) -> Parsed<bool> {
        let (every_split_to, some_splits_to) = match argument.test(least, self.most)? {
            Tested::Stands {
                every_split_to,
                some_splits_to,
            } => (every_split_to, some_splits_to),
            Tested::Falls(survivor) => {
                let is_hopeless = self.is_hopeless(argument.word, survivor.p);
                marking.board =
                    picture(&survivor, "a split that survives", "in the language", style);
                marking.record(
                    span,
                    Finding::Wrong(self.mistake_of(&survivor, is_hopeless, style)?),
                );
                return Ok(is_hopeless);
            }
        };
        if let Some(adjective) = self.language.adjective() {
            let why = format!(
                "this must fail for some p, since the language is {adjective}. Tell the exercise's author."
            );
            marking.record(span, Finding::wrong(why));
            return Ok(false);
        }
        let of_word = match fit {
            Fit::UpTo(last) => format!("Your word fits for each p up to {last}."),
            _ => "Your word fits for every p.".to_owned(),
        };
        let beyond = match some_splits_to > every_split_to {
            true => format!(", nor any that was tried up to p = {some_splits_to}"),
            false => String::new(),
        };
        marking.success = Some(Judgement::tested(format!(
            "No split survives for any p from {least} to {every_split_to}{beyond}. {of_word} On paper, say why no split ever does."
        )));
        marking.record(span, Finding::RIGHT);
        let p = least + 2;
        let split = Split { x: 1, y: p - 1 };
        let word = argument.word.spell(p, &mut Budget::small())?;
        let times = Times::of(argument.times, p, split, word.len(), &mut Budget::small())?;
        marking.board = picture(
            &Survivor {
                p,
                word,
                split,
                times,
            },
            "one of the splits",
            "not in the language",
            style,
        );
        Ok(false)
    }
}

fn picture(round: &Survivor, title: &str, result: &str, style: Style) -> Page {
    let mut page = Page::default();
    page.heading(format!("For p = {}, {title}", round.p))
        .push(draw(&round.word, round.split, None, style));
    if let Times::Number(times) = round.times {
        page.heading(format!("With i = {times}: {result}"))
            .push(draw(&round.word, round.split, Some(times), style));
    }
    page
}

impl Method for Proof {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of(
            "Give a word w in terms of p, and an i such that every split w = xyz with |xy| ≤ p and |y| ≥ 1 has xyⁱz outside the language.",
        )
    }

    fn starter(&self) -> String {
        format!(
            "# as in {0}^p {0}^(2p+1)\nword: ?\n# a number, or with p and |y|\ni: ?",
            self.reading.alphabet.first().copied().unwrap_or('a')
        )
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut lines = sheet.read_each(|line| read_line(sheet, line))?;
        keep_last_of_each(sheet, &mut lines);
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let mut word = None;
        let mut times = None;
        let mut least = 1;
        for Placed { span, value } in lines {
            match value {
                Line::Word(family, text) => word = Some((family, text, span)),
                Line::Times(term) => times = Some((term, span)),
                Line::From(p) => least = p,
            }
        }
        let mut marking = Marking::default();
        marking.credit.need(1);
        let Some((word, text, span)) = word else {
            return Ok(Marking {
                next: Some(self.word_step()),
                ..marking
            });
        };
        let language = &self.language.description;
        let fit = word.fit(language, least)?;
        if let Fit::Fails { p, flaw } = fit {
            let mut why = explain(flaw, &word, p, style);
            if !word.depends_on_p() {
                why += " You do not get to choose p, so the word must grow with it: put p in an exponent.";
            }
            marking.record(
                span,
                Finding::Wrong(Mistake::new(why).with_fix(self.word_step())),
            );
            return Ok(marking);
        }
        marking.record(span, Finding::RIGHT);
        let mut is_hopeless = false;
        if let Some((times, span)) = times {
            let argument = Argument {
                language,
                word: &word,
                times: &times,
            };
            is_hopeless = self.mark_times(&argument, fit, least, span, &mut marking, style)?;
        } else {
            let is_authors = self
                .line_of_solution("word")
                .split_whitespace()
                .eq(text.split_whitespace());
            marking.next = Some(Next::new(
                "Now choose i. What can y be, and how does repeating or dropping it change the word?",
                if is_authors {
                    self.line_of_solution("i")
                } else {
                    String::new()
                },
            ));
        }
        if marking.success.is_some() || !(is_hopeless || self.is_hopeless(&word, LATEST_START)) {
            marking.credit.earn(WORD_SHARE, Worth::Work);
        }
        Ok(marking)
    }

    fn audit(&self, fields: &Fields) -> Option<Problem> {
        if let Some(adjective) = self.language.adjective() {
            return Some(Problem::at(
                self.language.span.clone(),
                format!("This language is {adjective}: no pumping argument can succeed"),
                "Mend the description. To ask whether a language is regular, use the kind pumping-game.",
            ));
        }
        let lines = self.read(&Sheet::new(&self.solution, &self.reading)).ok()?;
        let field = fields
            .get(LANGUAGE.name)
            .filter(|_| lines.unreadable.is_empty())?;
        self.mark(lines.read, Style::default())
            .ok()?
            .has_mistake()
            .then(|| {
                field.fault(
                    "Nothing shows that this language is not regular",
                    "If no word and i will do, it may be regular.",
                )
            })
    }

    fn doubts(&self) -> Option<Problem> {
        self.language.doubt_of_size()
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        Some(self.solution.clone())
            .filter(|solution| !solution.is_empty())
            .ok_or_else(|| {
                Problem::anywhere("The solution is empty", "Write its lines word: … and i: …")
            })
    }

    fn board(&self) -> Pane {
        Pane("Split")
    }
}
