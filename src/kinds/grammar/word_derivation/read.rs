//! Reads derivations: forms joined by arrows, and lines that name the word.

use super::goal::Goal;
use crate::checkers::stepwise::lines::{Lines, Sheet, after_keyword};
use crate::diagnostic::Parsed;
use crate::notation::grammar::Variables;
use crate::notation::reading::Reading;
use crate::notation::symbols::{is_blank, trim};
use crate::theory::grammar::{Grammar, Item};
use crate::theory::word::Word;

/// The student chooses the word for `ambiguity`, and parsing takes time cubic in its length.
const LONGEST_FORM: usize = 200;
const ONE_STEP_ARROWS: [&str; 4] = ["=>", "->", "⇒", "→"];
const MANY_STEPS_ARROWS: [&str; 6] = ["=>*", "=>^*", "⇒*", "⇒^*", "->*", "→*"];

pub enum Line {
    /// `word: ab`, or `S =>* ab`
    Word(Word),
    Form(Form),
}

pub struct Form {
    pub items: Vec<Item>,
    /// Without blanks. It tells `aε` from `a`, which have the same items.
    pub spelling: String,
    /// It begins a line, and no arrow leads to it.
    pub opens_line: bool,
}

pub fn read(
    sheet: &Sheet,
    grammar: &Grammar,
    reading: &Reading,
    goal: &Goal,
) -> Parsed<Lines<Line>> {
    let reader = Reader {
        sheet,
        grammar,
        reading,
    };
    let mut lines = Lines::default();
    for line in sheet.lines() {
        if *goal == Goal::TwoDerivations
            && let Some(word) = after_keyword(line, &["word"])
        {
            lines.add(sheet.span(line), reader.chosen_word(line, word))?;
            continue;
        }
        let steps = after_keyword(line, &["first", "second"]).unwrap_or(line);
        match reader.conclusion(steps) {
            Some(conclusion) => lines.add(sheet.span(steps), conclusion.map(Some))?,
            None => reader.add_steps(steps, &mut lines)?,
        }
    }
    Ok(lines)
}

struct Reader<'a> {
    sheet: &'a Sheet<'a>,
    grammar: &'a Grammar,
    reading: &'a Reading,
}

impl Reader<'_> {
    /// `None` while the starter's question mark stands there.
    fn chosen_word(&self, line: &str, word: &str) -> Parsed<Option<Line>> {
        if self.sheet.is_gap(word) {
            return Ok(None);
        }
        if word.is_empty() {
            let remedy = "Add it; the empty word is eps.";
            return Err(self.sheet.problem(line, "The word is missing here", remedy));
        }
        Ok(Some(Line::Word(self.sheet.word(word)?)))
    }

    /// `S =>* word`; `None` if the line has no such arrow.
    fn conclusion(&self, line: &str) -> Option<Parsed<Line>> {
        let (left, right) = MANY_STEPS_ARROWS
            .iter()
            .find_map(|arrow| line.split_once(arrow))?;
        // Where the star is a symbol, `=>*a` is one step to a form that begins with it.
        if self.reading.has_symbol('*') && !right.starts_with(is_blank) {
            return None;
        }

        let start = &self.grammar.variables[0];
        if let Ok(word) = self.sheet.word(trim(right))
            && trim(left) == start
        {
            return Some(Ok(Line::Word(word)));
        }
        let cause = "An arrow with a star stands for many steps";
        let remedy = format!("Write each step. Only a last line {start} =>* word may sum them up.");
        Some(Err(self.sheet.problem(line, cause, remedy)))
    }

    fn add_steps(&self, line: &str, lines: &mut Lines<Line>) -> Parsed<()> {
        let sheet = self.sheet;
        let parts = self.between_arrows(line);
        if parts.len() > 1 && parts.iter().all(|part| part.is_empty()) {
            let problem = sheet.problem(
                line,
                "No form follows this arrow",
                "Add one; for the empty word, type eps.",
            );
            return lines.add(sheet.span(line), Err(problem));
        }

        // The arrow to this line's first form may stand at the end of the line above.
        let above = sheet.text[..sheet.span(line).start].trim_end();
        let follows_arrow = ONE_STEP_ARROWS.iter().any(|arrow| above.ends_with(arrow));

        let mut variables = Variables::of(self.grammar);
        for (index, part) in parts.into_iter().enumerate() {
            if part.is_empty() {
                continue;
            }
            if sheet.is_gap(part) {
                lines.add(sheet.span(part), Ok(None))?;
                continue;
            }
            let form = self.items(part, &mut variables).map(|items| Form {
                items,
                spelling: part.replace(is_blank, ""),
                opens_line: index == 0 && !follows_arrow,
            });
            lines.add(sheet.span(part), form.map(Line::Form).map(Some))?;
        }
        Ok(())
    }

    fn between_arrows<'t>(&self, line: &'t str) -> Vec<&'t str> {
        // Textbooks drop a written ε after an equals sign.
        let is_link =
            |sign| sign == '⇒' || sign == '→' || (sign == '=' && !self.reading.has_symbol('='));
        line.split("=>")
            .flat_map(|part| part.split("->"))
            .flat_map(|part| part.split(is_link))
            .map(trim)
            .collect()
    }

    fn items(&self, part: &str, variables: &mut Variables) -> Parsed<Vec<Item>> {
        let offset = self.sheet.span(part).start;
        let items = variables
            .items(part, self.reading)
            .map_err(|problem| problem.shifted(offset))?;
        if items.len() > LONGEST_FORM {
            let cause = format!("This form is longer than {LONGEST_FORM} symbols");
            let problem = self.sheet.problem(part, cause, "Choose a shorter word.");
            return Err(problem.into_limit());
        }
        Ok(items)
    }
}
