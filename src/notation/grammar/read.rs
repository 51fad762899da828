//! Reads the rules of a grammar.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::one_of;
use nom::combinator::recognize;
use nom::sequence::terminated;
use nom::{IResult, Parser};

use super::items::{Variables, variable_name};
use crate::diagnostic::{Parsed, Problem, Span, quoted, span_of};
use crate::notation::lines;
use crate::notation::reading::{Reading, check_symbol_count};
use crate::notation::symbols::{is_blank, is_empty_set, trim};
use crate::theory::grammar::{Grammar, Rule, Variable};

/// More warnings than this would only repeat each other.
const MOST_WARNINGS: usize = 5;

#[derive(Clone, Debug, Default)]
pub struct WrittenGrammar {
    pub grammar: Grammar,
    /// The alternative behind each rule; empty for an imported grammar.
    pub rule_spans: Vec<Span>,
    pub warnings: Vec<Problem>,
}

pub fn is_rule_line(line: &str) -> bool {
    left_side(line).is_ok()
}

pub fn parse(text: &str, reading: &Reading) -> Parsed<WrittenGrammar> {
    let mut reader = Reader {
        text,
        reading,
        variables: Variables::default(),
        written: WrittenGrammar::default(),
    };
    // All left sides come first, since they decide whether A0 is one variable or A and then 0.
    let bodies = reader.read_left_sides()?;
    if bodies.is_empty() {
        return Err(Problem::at(
            0..0,
            "There are no rules here",
            "Write one such as S -> aS | b.",
        ));
    }
    for body in bodies {
        for alternative in alternatives(body.text, reading) {
            reader.read_alternative(body.left, alternative)?;
        }
    }

    let mut written = reader.written;
    written.grammar.variables = reader.variables.names;
    check_symbol_count(written.grammar.terminals().len())?;
    Ok(written)
}

/// The alternatives after an arrow, not yet read.
struct Body<'a> {
    left: Variable,
    text: &'a str,
}

struct Reader<'a> {
    text: &'a str,
    reading: &'a Reading,
    variables: Variables,
    written: WrittenGrammar,
}

impl<'a> Reader<'a> {
    fn read_left_sides(&mut self) -> Parsed<Vec<Body<'a>>> {
        let mut bodies: Vec<Body> = Vec::new();
        for (number, line) in lines::significant(self.text, self.reading).enumerate() {
            for part in rules_on(line) {
                if let Ok((text, name)) = left_side(part) {
                    let left = self.variables.add(name);
                    bodies.push(Body { left, text });
                } else if let Some(text) = part.strip_prefix('|')
                    && let Some(&Body { left, .. }) = bodies.last()
                {
                    bodies.push(Body { left, text });
                } else if number == 0 && self.may_be_title(line) {
                    let warning = lines::read_as_title(span_of(self.text, line));
                    self.written.warnings.push(warning);
                } else {
                    return Err(not_a_rule(span_of(self.text, part)));
                }
            }
        }
        Ok(bodies)
    }

    /// A line with an arrow was meant as a rule, however faulty it is.
    fn may_be_title(&self, line: &str) -> bool {
        let has_arrow = ["->", "→", "::=", "=>"]
            .iter()
            .any(|arrow| line.contains(arrow));
        !has_arrow && lines::significant(self.text, self.reading).any(is_rule_line)
    }

    fn read_alternative(&mut self, left: Variable, alternative: &str) -> Parsed<()> {
        let span = span_of(self.text, alternative);
        if alternative.is_empty() {
            return Err(Problem::at(
                span,
                "An alternative is missing here",
                "Add one; for the empty word, type eps.",
            ));
        }
        // A -> ∅ names a variable and gives it no rule.
        if is_empty_set(alternative, self.reading) {
            return Ok(());
        }

        let first_new = self.variables.names.len();
        let right = self
            .variables
            .items_adding_variables(alternative, self.reading)
            .map_err(|problem| problem.shifted(span.start))?;
        if let Some(name) = self.variables.names.get(first_new)
            && self.written.warnings.len() < MOST_WARNINGS
        {
            self.written.warnings.push(Problem::at(
                span.clone(),
                format!("{} has no rules, so it derives nothing", quoted(name)),
                "Add its rules, or check its spelling.",
            ));
        }
        self.written.grammar.rules.push(Rule { left, right });
        self.written.rule_spans.push(span);
        Ok(())
    }
}

fn not_a_rule(span: Span) -> Problem {
    Problem::at(
        span,
        "This line is not a rule",
        "Write one variable, an arrow and the alternatives, as in S -> aS | b. \
         A variable is a capital letter or a <name>.",
    )
}

fn left_side(input: &str) -> IResult<&str, &str> {
    let arrow = alt((
        tag("::="),
        tag("-->"),
        tag("->"),
        tag("–>"),
        tag("—>"),
        tag("\\rightarrow"),
        tag("\\to"),
        recognize(one_of("→⟶")),
    ));
    terminated(variable_name, (take_while(is_blank), arrow)).parse(input)
}

/// Textbooks put several rules on a line: `S → 0B | 1A, A → 0`.
fn rules_on(line: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (offset, _) in line.match_indices([',', ';']) {
        let is_escaped = line[..offset].ends_with('\\');
        let after = line[offset + 1..].trim_start_matches(is_blank);
        if !is_escaped && is_rule_line(after) {
            parts.push(trim(&line[start..offset]));
            start = offset + 1;
        }
    }
    parts.push(trim(&line[start..]));
    parts
}

fn alternatives<'a>(body: &'a str, reading: &Reading) -> Vec<&'a str> {
    // Some write / for |. Beside a real |, it is a terminal unless the alphabet rules that out.
    let slash_separates = !reading.has_symbol('/') && (reading.declared || !body.contains('|'));
    let mut parts = Vec::new();
    let mut start = 0;
    let mut is_escaped = false;
    for (offset, sign) in body.char_indices() {
        let is_separator = matches!(sign, '|' | '∣') || (sign == '/' && slash_separates);
        if is_separator && !is_escaped {
            parts.push(trim(&body[start..offset]));
            start = offset + sign.len_utf8();
        }
        is_escaped = sign == '\\' && !is_escaped;
    }
    parts.push(trim(&body[start..]));
    parts
}
