//! The sections of a simplification: a stage's heading, and under it the grammar or `unchanged`.

use std::collections::BTreeSet;

use super::Simplify;
use crate::checkers::stepwise::lines::{Lines, Sheet, after_keyword};
use crate::diagnostic::{Parsed, Span};
use crate::notation::grammar::{self, WrittenGrammar, is_rule_line};
use crate::theory::grammar::Grammar;

const UNCHANGED: [&str; 6] = [
    "unchanged",
    "same",
    "the same",
    "no change",
    "no changes",
    "nothing to do",
];

/// The grammar under one heading. Its rules' places are in the whole answer.
pub struct Section {
    pub stage: usize,
    pub rules: Rules,
}

pub enum Rules {
    Written(WrittenGrammar),
    Unchanged,
}

impl Rules {
    pub fn repeat(&self, before: &Grammar) -> bool {
        match self {
            Self::Written(written) => written.grammar.has_rules_of(before),
            Self::Unchanged => true,
        }
    }

    /// `heading` stands for the place of each rule that is not written out.
    pub fn after(&self, before: &Grammar, heading: &Span) -> WrittenGrammar {
        match self {
            Self::Written(written) => written.clone(),
            Self::Unchanged => WrittenGrammar {
                grammar: before.clone(),
                rule_spans: vec![heading.clone(); before.rules.len()],
                warnings: Vec::new(),
            },
        }
    }
}

fn says_unchanged(text: &str) -> bool {
    let words = text.trim_matches(['(', ')', '.', ' ']);
    UNCHANGED
        .iter()
        .any(|phrase| words.eq_ignore_ascii_case(phrase))
}

impl Simplify {
    pub(super) fn read_sections(&self, sheet: &Sheet) -> Parsed<Lines<Section>> {
        let all: Vec<&str> = sheet.lines().collect();
        let mut lines = Lines::default();
        let mut is_taken = vec![false; self.stages.len()];
        for section in all.chunk_by(|_, line| self.stage_headed(line).is_none()) {
            let heading = self.stage_headed(section[0]);
            let on_heading =
                heading.and_then(|stage| after_keyword(section[0], &[self.stages[stage].0]));
            let mut rules = Vec::from_iter(on_heading.filter(|rest| !rest.is_empty()));
            rules.extend(&section[usize::from(heading.is_some())..]);
            let read = match heading.or((self.stages.len() == 1).then_some(0)) {
                None => {
                    let remedy = format!("Begin with a line {}:", self.stages[0].0);
                    Err(sheet.problem(section[0], "This line is under no heading", remedy))
                }
                Some(stage) => self
                    .read_rules(sheet, &rules)
                    .and_then(|rules| match rules {
                        Some(_) if std::mem::replace(&mut is_taken[stage], true) => Err(sheet
                            .problem(
                                section[0],
                                "This stage has a grammar already",
                                "Keep one of the two.",
                            )),
                        rules => Ok(rules.map(|rules| Section { stage, rules })),
                    }),
            };
            lines.add(sheet.span(section[0]), read)?;
        }
        Ok(lines)
    }

    fn stage_headed(&self, line: &str) -> Option<usize> {
        let is_heading = |rest: &str| rest.is_empty() || says_unchanged(rest);
        self.stages
            .iter()
            .position(|(name, _)| after_keyword(line, &[name]).is_some_and(is_heading))
    }

    /// The rules may come in any order. The start is the given one, unless they bring in a new one, such as S0.
    fn with_its_start(&self, own: Grammar) -> Grammar {
        let given = &self.grammar.variables;
        let with_rules = || own.rules.iter().map(|rule| rule.left);
        let is_new = |variable: usize| !given.contains(&own.variables[variable]);
        let used: BTreeSet<usize> = own.rules.iter().flat_map(|rule| rule.variables()).collect();
        let new_start = with_rules().find(|&left| {
            is_new(left) && own.variables[left].starts_with(&given[0]) && !used.contains(&left)
        });
        let given_start = with_rules().find(|&left| own.variables[left] == given[0]);
        match new_start.or(given_start) {
            Some(start) if !is_new(0) => own.starting_at(start),
            _ => own,
        }
    }

    /// `None` if there are no rules yet, or one still holds a question mark.
    fn read_rules(&self, sheet: &Sheet, mut rules: &[&str]) -> Parsed<Option<Rules>> {
        if matches!(rules, [only] if says_unchanged(only)) {
            return Ok(Some(Rules::Unchanged));
        }
        if let [title, rest @ ..] = rules
            && !is_rule_line(title)
            && !title.contains(['>', '→'])
        {
            sheet.title(title)?;
            rules = rest;
        }
        let has_gap = rules.iter().any(|rule| {
            rule.split_once('>')
                .is_some_and(|(_, right)| sheet.is_gap(right))
        });
        let Some((first, last)) = rules.first().zip(rules.last()).filter(|_| !has_gap) else {
            return Ok(None);
        };
        let offset = sheet.span(first).start;
        let text = &sheet.text[offset..sheet.span(last).end];
        let mut written =
            grammar::parse(text, &self.reading).map_err(|problem| problem.shifted(offset))?;
        for span in &mut written.rule_spans {
            *span = span.start + offset..span.end + offset;
        }
        for warning in written.warnings.drain(..) {
            sheet.warn(warning.shifted(offset));
        }
        written.grammar = self.with_its_start(written.grammar);
        Ok(Some(Rules::Written(written)))
    }
}
