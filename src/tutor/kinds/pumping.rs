//! `pumping`: a word in terms of p and an i, checked against every split for a range of p.

use super::Kind;
use crate::notation::description::{Scanner, arithmetic, pattern};
use crate::notation::problem::{Parsed, Problem};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::page::{Block as PageBlock, Page, Text, Tone, code};
use crate::theory::budget::{Budget, Limit};
use crate::theory::description::term::{Quantity, Term};
use crate::theory::description::{Block, Description};
use crate::theory::pumping::{LONGEST_WORD, Split, hardest_split};
use crate::tutor::brief::description;
use crate::tutor::task::Pane;
use crate::tutor::worked::lines::{Sheet, after_keyword};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};

pub const LANGUAGE: Key = Key::required("where", Holds::Text, "The language, as a description.");
const KEYS: &[Key] = &[
    LANGUAGE,
    Key::required("solution", Holds::Text, "A proof: the lines word: … and i: …"),
    Key::optional("max_p", Holds::Count(4, 40), "Every p up to this is checked; by default 12."),
];

pub const KIND: Kind = Kind {
    name: "pumping",
    keys: &[KEYS],
    prepare: |brief| {
        let language = description(brief.field("where")?, &brief.reading)?;
        let solution = brief.fields.text("solution").unwrap_or_default().trim().to_owned();
        Ok(Box::new(Worked(Proof {
            language,
            solution,
            most: brief.fields.count("max_p").unwrap_or(12),
            reading: brief.reading.clone(),
        })))
    },
};

/// Where the words grow too long to check, this many values of p will do.
const FEWEST_CHECKED: usize = 4;
/// The greatest p from which a proof may begin.
const LATEST_START: usize = 4;

struct Proof {
    language: Description,
    solution: String,
    most: usize,
    reading: Reading,
}

/// A word that may depend on p.
pub fn read_word(sheet: Sheet, text: &str) -> Parsed<Vec<Block>> {
    scan(sheet, text, "p", |scanner| pattern::blocks(scanner, false), "Write blocks such as a^p b^(p+1).")
}

/// A number that may depend on p and on the lengths of the parts.
pub fn read_number(sheet: Sheet, text: &str) -> Parsed<Term> {
    scan(sheet, text, "pxyzw", arithmetic::sum, "Write a number, or a term in p, |x|, |y|, |z| and |w|.")
}

fn scan<T>(
    sheet: Sheet,
    text: &str,
    variables: &str,
    read: impl FnOnce(&mut Scanner) -> Parsed<T>,
    remedy: &str,
) -> Parsed<T> {
    let read = Scanner::new(text, sheet.reading).and_then(|mut scanner| {
        scanner.variables.extend(variables.chars());
        read(&mut scanner).and_then(|value| scanner.finish(remedy).map(|()| value))
    });
    read.map_err(|problem| problem.shifted(sheet.span(text).start))
}

/// `None` if it comes out negative.
pub fn value(term: &Term, p: usize, split: Option<(Split, usize)>, budget: &mut Budget) -> Parsed<Option<usize>> {
    let of = |quantity: &Quantity| match (quantity, split) {
        (Quantity::Variable('p'), _) => Some(p),
        (Quantity::Variable('x'), Some((split, _))) => Some(split.x),
        (Quantity::Variable('y'), Some((split, _))) => Some(split.y),
        (Quantity::Variable('z'), Some((split, length))) => Some(length - split.x - split.y),
        (Quantity::Variable('w') | Quantity::Length, Some((_, length))) => Some(length),
        _ => None,
    };
    let number = term.value(&|quantity| of(quantity).map(|number| number as i128), budget)?;
    Ok((number >= 0).then(|| usize::try_from(number).unwrap_or(usize::MAX)))
}

/// The word for this p, or why it will not do.
pub fn chosen_word(
    blocks: &[Block],
    p: usize,
    language: &Description,
    style: Style,
    budget: &mut Budget,
) -> Parsed<Result<Vec<char>, String>> {
    let mut word = Vec::new();
    for block in blocks {
        let Block::Power(unit, exponent) = block else { continue };
        let Some(copies) = value(exponent, p, None, budget)? else {
            return Ok(Err(format!("for p = {p}, an exponent is negative.")));
        };
        if copies.saturating_mul(unit.len()).saturating_add(word.len()) > LONGEST_WORD {
            return Err(Limit::Word(LONGEST_WORD).into());
        }
        word.extend(unit.repeat(copies));
    }
    Ok(match language.holds(&word, budget)? {
        false => Err(format!("for p = {p} this is {}, which is not in the language.", code(spell(&word, style)))),
        true if word.len() < p => {
            Err(format!("for p = {p} this is {}, which is shorter than p.", code(spell(&word, style))))
        }
        true => Ok(word),
    })
}

/// Long runs become powers.
pub fn spell(word: &[char], style: Style) -> String {
    if word.len() <= 16 {
        return style.word(&word.iter().collect::<String>());
    }
    let runs = word
        .chunk_by(|a, b| a == b)
        .map(|run| if run.len() > 3 { format!(" {}^{} ", run[0], run.len()) } else { run.iter().collect() });
    crate::notation::problem::quoted(runs.take(60).collect::<String>().replace("  ", " ").trim())
}

/// The parts in a row, each over a bracket with its name, and below them the pumped word.
pub fn draw(word: &[char], split: Split, times: Option<usize>, style: Style) -> PageBlock {
    let [x, y, z] = split.parts(word);
    let rows = |parts: Vec<(String, &str)>| {
        let (mut top, mut bottom) = (Text::default(), Text::default());
        for (text, name) in parts {
            let (width, tone) = (text.chars().count().max(1), if name == "y" { Tone::Lit } else { Tone::Formula });
            top = top.then(Text::toned(text, tone)).then(" ");
            bottom = bottom.then(Text::faint(if width < 3 {
                format!("{name:width$} ")
            } else {
                format!("╰{name:─^0$}╯ ", width - 2)
            }));
        }
        [top, bottom]
    };
    let row = |times: usize| {
        let middle = if times <= 5 {
            vec![(spell(y, style), "y"); times]
        } else {
            vec![(format!("({})^{times}", spell(y, style)), "y")]
        };
        rows(std::iter::once((spell(x, style), "x")).chain(middle).chain([(spell(z, style), "z")]).collect())
    };
    PageBlock::Verbatim(row(times.unwrap_or(1)).to_vec())
}

pub fn describe(word: &[char], split: Split, style: Style) -> String {
    let [x, y, z] = split.parts(word).map(|part| code(spell(part, style)));
    format!("x = {x}, y = {y}, z = {z}")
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

    /// Checks each p in turn. Gives the findings for the word and for i, and the last p that was checked.
    fn check(
        &self,
        blocks: &[Block],
        times: Option<&Term>,
        least: usize,
        board: &mut Page,
        style: Style,
    ) -> Parsed<(Finding, Finding, usize)> {
        let budget = &mut Budget::full();
        for p in least..=self.most {
            match self.check_one(blocks, times, p, p == least + 2, board, style, budget) {
                Ok(Some((word, number))) => return Ok((word, number, p)),
                Ok(None) => {}
                Err(problem) if problem.is_limit && p >= least + FEWEST_CHECKED => {
                    return Ok((Finding::RIGHT, Finding::RIGHT, p - 1));
                }
                Err(problem) => return Err(problem),
            }
        }
        Ok((Finding::RIGHT, Finding::RIGHT, self.most))
    }

    #[expect(clippy::too_many_arguments, reason = "they are the moves of one round")]
    fn check_one(
        &self,
        blocks: &[Block],
        times: Option<&Term>,
        p: usize,
        is_shown: bool,
        board: &mut Page,
        style: Style,
        budget: &mut Budget,
    ) -> Parsed<Option<(Finding, Finding)>> {
        let word = match chosen_word(blocks, p, &self.language, style, budget)? {
            Ok(word) => word,
            Err(why) => {
                return Ok(Some((
                    Finding::Wrong(Mistake { fix: Some(self.word_step()), ..Mistake::new(why) }),
                    Finding::FollowOn,
                )));
            }
        };
        for split in Split::all(p, word.len()) {
            let chosen = times.map(|times| value(times, p, Some((split, word.len())), budget)).transpose()?;
            let pumped = chosen.flatten().map(|times| split.pumped(&word, times)).transpose()?;
            let survives = chosen == Some(None)
                || pumped.as_ref().map(|pumped| self.language.holds(pumped, budget)).transpose()? == Some(true);
            if survives || (is_shown && split == Split { x: 1, y: p - 1 }) {
                *board = Page::default();
                board
                    .heading(format!(
                        "For p = {p}, {}",
                        if survives { "a split that survives" } else { "one of the splits" }
                    ))
                    .push(draw(&word, split, None, style));
                chosen.flatten().into_iter().for_each(|times| {
                    _ = board
                        .heading(format!("With i = {times}: {}in the language", if survives { "" } else { "not " }))
                        .push(draw(&word, split, Some(times), style))
                });
            }
            if survives {
                let result = pumped.zip(chosen.flatten()).map_or("i is negative".to_owned(), |(pumped, times)| {
                    format!("i = {times} gives {}, which is in the language", code(spell(&pumped, style)))
                });
                let why = format!("for p = {p}, the split {} survives: {result}.", describe(&word, split, style));
                let is_hopeless = budget
                    .attempt(5_000_000, |share| hardest_split(&word, p, &self.language, share))
                    .flatten()
                    .is_some_and(|(_, escapes)| escapes.is_empty());
                let other_number = Next::new(
                    "Work out how pumping changes the word for any y, and choose i so that it leaves the language. It may be 0, or depend on p and |y|.",
                    "",
                );
                let (why, fix) = if is_hopeless {
                    (why + " One split survives every i that was tried, so look for another word.", self.word_step())
                } else {
                    (why, other_number)
                };
                return Ok(Some((Finding::RIGHT, Finding::Wrong(Mistake { fix: Some(fix), ..Mistake::new(why) }))));
            }
        }
        Ok(None)
    }
}

impl Method for Proof {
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

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking) =
            (Sheet { text, reading: &self.reading }, Marking { total: 2.0, ..Marking::default() });
        let (mut word, mut times, mut least) = (None, None, 1);
        for line in sheet.lines() {
            let bound = line
                .strip_prefix('p')
                .and_then(|rest| rest.trim_start().strip_prefix(">=").or(rest.trim_start().strip_prefix('≥')));
            let read = match (after_keyword(line, &["word", "w", "s"]), after_keyword(line, &["i"]), bound) {
                (Some(text), ..) | (_, Some(text), _) if sheet.is_blank(text) => Ok(()),
                (Some(text), ..) => read_word(sheet, text).map(|blocks| word = Some((blocks, line))),
                (_, Some(text), _) => read_number(sheet, text).map(|term| times = Some((term, line))),
                (.., Some(number)) => number
                    .trim()
                    .parse()
                    .ok()
                    .filter(|number| (1..=LATEST_START).contains(number))
                    .map(|number| least = number)
                    .ok_or_else(|| {
                        sheet.problem(
                            number,
                            "This is not a small number",
                            format!("You may assume p >= 2, up to p >= {LATEST_START}."),
                        )
                    }),
                _ => Err(sheet.problem(
                    line,
                    "This line gives neither the word nor i",
                    "Write word: a^p b^p, and then i: 2.",
                )),
            };
            marking.record(sheet.span(line), read.map(|()| None))?;
        }
        let Some((blocks, word_line)) = word else { return Ok(Marking { next: Some(self.word_step()), ..marking }) };
        let (of_word, of_number, last) =
            self.check(&blocks, times.as_ref().map(|(term, _)| term), least.min(self.most), &mut marking.board, style)?;
        marking.done = f64::from(u8::from(of_word.counts())) * 0.6;
        marking.record(sheet.span(word_line), Ok(Some(of_word)))?;
        match times {
            Some((_, line)) => marking.record(sheet.span(line), Ok(Some(of_number)))?,
            None => {
                let is_same_word = self.line_of_solution("word").split_whitespace().eq(word_line.split_whitespace());
                marking.next = Some(Next::new(
                    "Now choose i. What can y be, and how does repeating or dropping it change the word?",
                    if is_same_word { self.line_of_solution("i") } else { String::new() },
                ));
            }
        }
        marking.bound = Some(format!(
            "No split survives for any p from {least} to {last}. That is a test, not a proof: on paper, say why it holds for every p."
        ));
        Ok(marking)
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        Some(self.solution.clone())
            .filter(|solution| !solution.is_empty())
            .ok_or_else(|| Problem::anywhere("The solution is empty", "Write its lines word: … and i: …"))
    }

    fn board(&self) -> Pane {
        Pane("Split")
    }
}
