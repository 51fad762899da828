//! Reading the lines of a worked answer, and comparing what they claim.

use super::Mistake;
use crate::notation::names::{self, split_outside_brackets};
use crate::notation::problem::{Parsed, Problem, Span, quoted, span_of};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::{self, trim};
use crate::notation::{expression, lines, table};
use crate::page::code;
use crate::theory::automaton::{Automaton, State, StateSet};
use crate::theory::budget::{Budget, MAX_EXPRESSION_SIZE};
use crate::theory::compile::compile;
use crate::theory::equivalence::compare;
use crate::theory::regex::Regex;
use crate::tutor::language::quote_word;

/// A worked answer. Its parts are slices of `text`, so each knows its place.
#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub text: &'a str,
    pub reading: &'a Reading,
}

impl<'a> Sheet<'a> {
    pub fn lines(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        lines::significant(self.text, self.reading)
    }

    pub fn span(&self, part: &str) -> Span {
        span_of(self.text, part)
    }

    pub fn problem(&self, part: &str, cause: impl Into<String>, remedy: impl Into<String>) -> Problem {
        Problem::at(self.span(part), cause, remedy)
    }

    /// Nothing, or the question mark of a starter.
    pub fn is_blank(&self, part: &str) -> bool {
        matches!(trim(part), "" | "{?}" | "(?,?)") || (trim(part) == "?" && !self.reading.alphabet.holds('?'))
    }

    pub fn expression(&self, part: &str, reading: &Reading) -> Parsed<Regex> {
        let expression = expression::parse(part, reading).map_err(|problem| problem.shifted(self.span(part).start))?;
        Ok(expression.meaning(&reading.alphabet).within(MAX_EXPRESSION_SIZE / 10)?)
    }

    /// The sides of `A = B = C`, without a last one that is still blank.
    pub fn sides(&self, part: &'a str) -> Vec<&'a str> {
        let mut sides: Vec<&str> =
            split_outside_brackets(part, |sign| sign == '=' && !self.reading.alphabet.holds('='))
                .into_iter()
                .map(trim)
                .collect();
        sides.pop_if(|last| self.is_blank(last));
        sides
    }

    pub fn expressions(&self, part: &'a str, reading: &Reading) -> Parsed<Vec<Regex>> {
        self.sides(part).into_iter().map(|side| self.expression(side, reading)).collect()
    }

    /// The position of `name` among `names`.
    pub fn named(&self, name: &str, names: &[String]) -> Parsed<usize> {
        let key = names::key(trim(name));
        names.iter().position(|known| names::key(known) == key).ok_or_else(|| {
            let cause = if key.is_empty() {
                "A state's name is missing here".to_owned()
            } else {
                format!("{} is not a state", quoted(trim(name)))
            };
            self.problem(trim(name), cause, format!("The states are {}.", quoted(&names.join(", "))))
        })
    }

    /// `{p,q}`, `p,q`, `p`, `{}` or `-`; also `pq` where every name is one character.
    pub fn set(&self, part: &str, names: &[String]) -> Parsed<StateSet> {
        let part = trim(part);
        if let Ok(state) = self.named(part, names) {
            return Ok(vec![state]);
        }
        if table::is_no_move(part) || symbols::is_empty_set(part, &Reading::default()) {
            return Ok(Vec::new());
        }
        let mut members = names::set_members(part).unwrap_or_else(|| names::list(part));
        if names.iter().all(|name| name.chars().count() == 1) {
            members = members.into_iter().flat_map(|member| member.split_inclusive(|_| true)).collect();
        }
        let mut set: StateSet = members.into_iter().map(|member| self.named(member, names)).collect::<Parsed<_>>()?;
        set.sort_unstable();
        set.dedup();
        Ok(set)
    }
}

/// What follows one of these words at the start of a line, in any case, without a colon.
pub fn after_keyword<'a>(line: &'a str, keywords: &[&str]) -> Option<&'a str> {
    keywords.iter().find_map(|keyword| {
        let (word, rest) = line.split_at_checked(keyword.len())?;
        (word.eq_ignore_ascii_case(keyword) && !rest.starts_with(char::is_alphanumeric))
            .then(|| trim(trim(rest).strip_prefix([':', '=']).unwrap_or(rest)))
    })
}

pub fn state_names(automaton: &Automaton) -> Vec<String> {
    automaton.states().map(|state| automaton.name(state).into_owned()).collect()
}

/// `None` if the claim has the right language; otherwise the mistake, with `subject` as what it should be.
pub fn against(
    claim: &Automaton,
    truth: &Automaton,
    subject: &str,
    style: Style,
    budget: &mut Budget,
) -> Parsed<Option<Mistake>> {
    let difference = compare(claim, truth, budget)?;
    let why = match difference.shortest() {
        Some((word, true)) => format!("it holds {}, which is not among {subject}.", quote_word(word, style)),
        Some((word, false)) => format!("it misses {}, which is among {subject}.", quote_word(word, style)),
        None => return Ok(None),
    };
    Ok(Some(Mistake { why, extra: difference.only_left, missing: difference.only_right, fix: None }))
}

pub fn expression_against(
    claim: &Regex,
    truth: &Regex,
    subject: &str,
    style: Style,
    budget: &mut Budget,
) -> Parsed<Option<Mistake>> {
    against(&compile(claim, budget)?, &compile(truth, budget)?, subject, style, budget)
}

/// "leaves out q" or "should not hold q", for two sets that differ.
pub fn set_fault(claim: &[State], truth: &[State], names: &[String]) -> (String, Option<State>) {
    match (truth.iter().find(|state| !claim.contains(state)), claim.iter().find(|state| !truth.contains(state))) {
        (Some(&missing), _) => (format!("leaves out {}", code(&names[missing])), Some(missing)),
        (None, extra) => (format!("should not hold {}", code(extra.map_or("", |&extra| &names[extra]))), None),
    }
}
