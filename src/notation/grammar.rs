//! Grammars as rules: `S -> aS | b | ε`.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::recognize;
use nom::sequence::terminated;
use nom::{IResult, Parser};
use rustc_hash::FxHashMap;

use super::lines;
use super::reading::{Reading, check_symbol_count};
use super::style::Style;
use super::symbols::{self, EPSILON, is_blank, trim};
use crate::diagnostic::{Parsed, Problem, Span, is_unsafe, quoted, span_of};
use crate::theory::grammar::{Grammar, Item, Rule, Variable};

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
    let mut written = WrittenGrammar::default();
    let mut variables = Variables::default();
    let mut bodies: Vec<(Variable, &str)> = Vec::new();
    for (number, line) in lines::significant(text, reading).enumerate() {
        for part in rules_on(line) {
            match (left_side(part), part.strip_prefix('|').zip(bodies.last())) {
                (Ok((body, name)), _) => bodies.push((variables.add(name), body)),
                (_, Some((body, &(left, _)))) => bodies.push((left, body)),
                _ if number == 0
                    && !["->", "→", "::=", "=>"]
                        .iter()
                        .any(|arrow| line.contains(arrow))
                    && lines::significant(text, reading).any(is_rule_line) =>
                {
                    written
                        .warnings
                        .push(lines::read_as_title(span_of(text, line)));
                }
                _ => {
                    return Err(Problem::at(
                        span_of(text, part),
                        "This line is not a rule",
                        "Write one variable, an arrow and the alternatives, as in S -> aS | b. A variable is a capital letter or a <name>.",
                    ));
                }
            }
        }
    }
    if bodies.is_empty() {
        return Err(Problem::at(
            0..0,
            "There are no rules here",
            "Write one such as S -> aS | b.",
        ));
    }
    let with_rules = variables.names.len();
    for (left, body) in bodies {
        for alternative in alternatives(body, reading) {
            let span = span_of(text, alternative);
            if alternative.is_empty() {
                return Err(Problem::at(
                    span,
                    "An alternative is missing here",
                    "Add one; for the empty word, type eps.",
                ));
            }
            if !symbols::is_empty_set(alternative, reading) {
                let known = variables.names.len();
                let right = variables
                    .items(alternative, reading, true)
                    .map_err(|problem| problem.shifted(span.start))?;
                if let Some(name) = variables
                    .names
                    .get(known.max(with_rules))
                    .filter(|_| written.warnings.len() < 5)
                {
                    written.warnings.push(Problem::at(
                        span.clone(),
                        format!("{} has no rules, so it derives nothing", quoted(name)),
                        "Add its rules, or check its spelling.",
                    ));
                }
                written.grammar.rules.push(Rule { left, right });
                written.rule_spans.push(span);
            }
        }
    }
    written.grammar.variables = variables.names;
    check_symbol_count(written.grammar.terminals().len())?;
    Ok(written)
}

/// The variables of a grammar, for reading the right sides of its rules and its sentential forms.
#[derive(Default)]
pub struct Variables {
    names: Vec<String>,
    numbers: FxHashMap<String, Variable>,
}

impl Variables {
    pub fn of(grammar: &Grammar) -> Self {
        let mut variables = Self::default();
        grammar
            .variables
            .iter()
            .for_each(|name| _ = variables.add(name));
        variables
    }

    fn add(&mut self, name: &str) -> Variable {
        *self
            .numbers
            .entry(canonical(name))
            .or_insert_with_key(|name| {
                self.names.push(name.clone());
                self.names.len() - 1
            })
    }

    /// With `may_add`, an unknown capital or `<name>` becomes a variable without rules.
    pub fn items(&mut self, text: &str, reading: &Reading, may_add: bool) -> Parsed<Vec<Item>> {
        let (mut items, mut rest) = (Vec::new(), text);
        while let Some(first) = rest.chars().next() {
            let name = variable(rest).ok().map(|(_, name)| name);
            let known = name.and_then(|name| {
                (1..=name.len())
                    .rev()
                    .filter_map(|end| name.get(..end))
                    .find_map(|name| Some((name, *self.numbers.get(&canonical(name))?)))
            });
            let epsilon = EPSILON
                .iter()
                .find(|spelling| rest.starts_with(**spelling) && !reading.claims(spelling));
            let escaped = rest
                .strip_prefix('\\')
                .and_then(|after| after.chars().next());
            let length = match (known, epsilon, name) {
                _ if text == "()" && !reading.claims(text) => text.len(),
                _ if is_blank(first) => first.len_utf8(),
                (Some((name, variable)), ..) => {
                    items.push(Item::Variable(variable));
                    name.len()
                }
                (_, Some(spelling), _) => spelling.len(),
                (_, _, Some(name)) if may_add && !reading.alphabet.holds(first) => {
                    let name = if first == '<' { name } else { &name[..1] };
                    items.push(Item::Variable(self.add(name)));
                    name.len()
                }
                _ => {
                    let length = escaped.map_or(0, |_| 1) + escaped.unwrap_or(first).len_utf8();
                    items.push(Item::Terminal(reading.check_symbol(
                        escaped.unwrap_or(first),
                        span_of(text, &rest[..length]),
                    )?));
                    length
                }
            };
            rest = &rest[length..];
        }
        Ok(items)
    }
}

fn canonical(name: &str) -> String {
    if name.starts_with('<') {
        name.to_owned()
    } else {
        super::names::key(name).replace(['′', '’'], "'")
    }
}

fn variable(input: &str) -> IResult<&str, &str> {
    let suffix = take_while_m_n(0, 12, |sign: char| {
        sign.is_ascii_digit() || "'′’₀₁₂₃₄₅₆₇₈₉".contains(sign)
    });
    let named = (
        char('<'),
        take_while_m_n(1, 60, |sign| {
            !matches!(sign, '<' | '>' | '|') && !is_unsafe(sign)
        }),
        char('>'),
    );
    alt((
        recognize((satisfy(|sign| sign.is_ascii_uppercase()), suffix)),
        recognize(named),
    ))
    .parse(input)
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
    terminated(variable, (take_while(is_blank), arrow)).parse(input)
}

/// Textbooks put several rules on a line: `S → 0B | 1A, A → 0`.
fn rules_on(line: &str) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in line.match_indices([',', ';']) {
        if is_rule_line(line[at + 1..].trim_start_matches(is_blank)) && !line[..at].ends_with('\\')
        {
            parts.push(trim(&line[start..at]));
            start = at + 1;
        }
    }
    parts.push(trim(&line[start..]));
    parts
}

fn alternatives<'a>(body: &'a str, reading: &Reading) -> Vec<&'a str> {
    let mut escaped = false;
    let slash_parts = !reading.alphabet.holds('/') && !body.contains('|');
    let is_separator = |sign: char| {
        let was_escaped = escaped;
        escaped = sign == '\\' && !was_escaped;
        !was_escaped
            && (sign == '|'
                || sign == '∣'
                || (sign == '/'
                    && (slash_parts || (reading.declared && !reading.alphabet.holds('/')))))
    };
    body.split(is_separator).map(trim).collect()
}

/// A right side or a sentential form.
pub fn print_items(items: &[Item], grammar: &Grammar, style: Style) -> String {
    if items.is_empty() {
        return style.epsilon().to_owned();
    }
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        match *item {
            Item::Variable(variable) => text.push_str(&grammar.variables[variable]),
            Item::Terminal(symbol) => {
                let plain = symbol.is_lowercase()
                    || symbol.is_ascii_digit()
                    || "+-*()=.^%&[]:?@_".contains(symbol);
                let written = if plain && !"ελφϕ".contains(symbol) {
                    symbol.to_string()
                } else {
                    format!("\\{symbol}")
                };
                // A blank keeps A then 0 from being A0, and e, p, s from spelling eps.
                let after_variable = index
                    .checked_sub(1)
                    .and_then(|before| items[before].variable());
                let extends_name = after_variable.is_some_and(|variable| {
                    symbol.is_ascii_digit()
                        && grammar.variables.iter().any(|name| {
                            name.starts_with(&format!("{}{symbol}", grammar.variables[variable]))
                        })
                });
                let spells = [EPSILON, symbols::EMPTY]
                    .into_iter()
                    .flatten()
                    .any(|spelling| {
                        spelling.len() > 2
                            && spelling
                                .strip_suffix(symbol)
                                .is_some_and(|stem| text.ends_with(stem))
                    });
                if extends_name || spells || (symbol == ')' && text == "(") {
                    text.push(' ');
                }
                text.push_str(&written);
            }
        }
    }
    text
}

pub fn print_rule(rule: &Rule, grammar: &Grammar, style: Style) -> String {
    format!(
        "{} -> {}",
        grammar.variables[rule.left],
        print_items(&rule.right, grammar, style)
    )
}

pub fn print(grammar: &Grammar, style: Style) -> String {
    let style = style.over(&grammar.terminals());
    let mut is_used = vec![false; grammar.variables.len()];
    grammar
        .rules
        .iter()
        .flat_map(Rule::variables)
        .for_each(|variable| is_used[variable] = true);
    let mut text = String::new();
    for (variable, rules) in grammar.rules_by_variable().into_iter().enumerate() {
        let rights: Vec<String> = rules
            .iter()
            .map(|rule| print_items(&rule.right, grammar, style))
            .collect();
        if !rights.is_empty() || variable == 0 || is_used[variable] {
            text += &format!(
                "{} -> {}\n",
                grammar.variables[variable],
                if rights.is_empty() {
                    style.empty().to_owned()
                } else {
                    rights.join(" | ")
                }
            );
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    fn read(text: &str) -> Grammar {
        parse(text, &Reading::default()).unwrap().grammar
    }

    properties! {
        fn printed_grammars_read_back(grammar in grammars()) {
            for style in [Style::default(), Style::default().typable()] {
                assert_eq!(derived(&read(&print(&grammar, style))), derived(&grammar));
            }
        }
    }

    #[test]
    fn the_longest_name_with_a_rule_wins() {
        assert_eq!(
            read("S -> A0\nA -> a").rules[0].right,
            [Item::Variable(1), Item::Terminal('0')]
        );
        assert_eq!(
            read("S -> A0\nA -> a\nA0 -> b").rules[0].right,
            [Item::Variable(2)]
        );
        let both = read("S -> A 0\nA -> a\nA0 -> b");
        assert_eq!(read(&print(&both, Style::default())), both);
    }

    #[test]
    fn rules_may_share_a_line_or_continue_on_the_next() {
        let clean = read("S -> aA | b\nA -> ε");
        for text in [
            "S → aA / b, A → λ",
            "My grammar\nS ::= a A\n  | b\nA ::= eps # done",
        ] {
            assert_eq!(read(text), clean, "{text}");
        }
    }

    #[test]
    fn faults_point_at_their_place() {
        let reading = Reading::declared(ab());
        for (text, marked) in [
            ("S -> a |", ""),
            ("S -> ac", "c"),
            ("S -> a\naS -> b", "aS -> b"),
        ] {
            assert_eq!(
                &text[parse(text, &reading).unwrap_err().span.unwrap()],
                marked
            );
        }
        assert!(
            parse("S -> aB", &reading).unwrap().warnings[0]
                .cause
                .starts_with("B has no rules")
        );
    }
}
