//! Regular expressions in every textbook's spelling.
//!
//! Brackets are matched with a stack of our own, so no input can overflow the program's.

mod braces;
mod print;
mod syntax;
mod tokens;

pub use print::Printer;
pub use syntax::Expression;

use super::reading::{Plus, Reading, check_length, check_symbol_count};
use crate::diagnostic::{Parsed, Problem, Span};
use crate::theory::budget::MAX_DEPTH;
use syntax::{Form, Syntax};
use tokens::{Token, Tokens};

pub fn parse(text: &str, reading: &Reading) -> Parsed<Expression> {
    check_length(text)?;
    let mut found = tokens::read(text, reading, &[])?;
    let braces = if found.counted.is_empty() {
        Default::default()
    } else {
        braces::choose(text, &found, reading)
    };
    if !braces.sets.is_empty() {
        found = tokens::read(text, reading, &braces.sets)?;
    }
    let Tokens {
        mut tokens,
        mut warnings,
        bad_count,
        ..
    } = found;
    bad_count.map_or(Ok(()), Err)?;
    warnings.extend(braces.warnings);
    let has_doubtful_plus = resolve_plus(&mut tokens, reading.plus, &mut warnings);
    let mut expression = Expression {
        symbols: Default::default(),
        first_wildcard: None,
        has_doubtful_plus,
        has_doubtful_braces: braces.is_open,
        warnings,
        syntax: Syntax::leaf(Form::Empty, 0..0),
    };
    let mut group = Group::new(None);
    let mut enclosing: Vec<Group> = Vec::new();
    for (token, span) in tokens {
        let leaf = match token {
            Token::Symbol(symbol) => {
                expression.symbols.insert(symbol);
                Form::Symbol(symbol)
            }
            Token::Epsilon => Form::Epsilon,
            Token::Empty => Form::Empty,
            Token::Any => Form::Class {
                symbols: Default::default(),
                negated: true,
            },
            Token::Class { symbols, negated } => {
                expression.symbols = expression.symbols.union(&symbols);
                Form::Class { symbols, negated }
            }
            Token::Open(bracket) => {
                enclosing.push(std::mem::replace(
                    &mut group,
                    Group::new(Some((bracket, span.clone()))),
                ));
                if enclosing.len() > MAX_DEPTH {
                    return Err(too_deep(span));
                }
                continue;
            }
            Token::Close(bracket) => {
                let outer = enclosing.pop().ok_or_else(|| {
                    Problem::at(
                        span.clone(),
                        "This bracket closes nothing",
                        "Delete it, or add its opening bracket.",
                    )
                })?;
                let inner = std::mem::replace(&mut group, outer).close(bracket, span)?;
                group.push(inner)?;
                continue;
            }
            operator => {
                group.operator(operator, span, reading)?;
                continue;
            }
        };
        check_symbol_count(expression.symbols.len())?;
        if matches!(leaf, Form::Class { negated: true, .. }) {
            expression.first_wildcard.get_or_insert(span.clone());
        }
        group.push(Syntax::leaf(leaf, span))?;
    }
    if let Some((bracket, span)) = group.opened {
        return Err(Problem::at(
            span,
            format!("This {bracket} is never closed"),
            format!("Add {} where the group ends.", closing(bracket)),
        ));
    }
    expression.syntax = group.finish()?.ok_or_else(|| {
        Problem::at(
            0..0,
            "There is no expression here",
            "Type one, such as (a|b)*a. The empty word is eps, and the empty language is {}.",
        )
    })?;
    Ok(expression)
}

/// Settles each bare `+`, and tells whether any stood between two operands.
fn resolve_plus(tokens: &mut [(Token, Span)], plus: Plus, warnings: &mut Vec<Problem>) -> bool {
    let has_union_sign = tokens.iter().any(|(token, _)| *token == Token::Union);
    let (mut first_between, mut has_trailing) = (None, false);
    for index in 0..tokens.len() {
        if tokens[index].0 != Token::Plus {
            continue;
        }
        let between = tokens
            .get(index + 1)
            .is_some_and(|(next, _)| next.starts_operand());
        let is_union = match plus {
            Plus::Auto => between && !has_union_sign,
            Plus::UnionIfPossible => between,
            Plus::Union | Plus::Repeat => plus == Plus::Union,
        };
        tokens[index].0 = if is_union {
            Token::Union
        } else {
            Token::Repeat(1, None)
        };
        has_trailing |= !between;
        if between {
            first_between.get_or_insert(tokens[index].1.clone());
        }
    }
    match first_between.clone().filter(|_| plus == Plus::Auto) {
        Some(span) if has_union_sign => warnings.push(Problem::at(
            span,
            "This + is read as \"one or more\", because another sign is used for union",
            "If you meant union, use one sign for it throughout.",
        )),
        Some(span) if has_trailing => warnings.push(Problem::at(
            span,
            "This + is read as union, and a + with nothing after it as \"one or more\"",
            "Write | for union and ^+ for one or more to leave no doubt.",
        )),
        _ => {}
    }
    first_between.is_some()
}

/// What has been read since an opening bracket.
struct Group {
    opened: Option<(char, Span)>,
    alternatives: Vec<Syntax>,
    factors: Vec<Syntax>,
    /// A union sign or dot that still needs its right side.
    waiting: Option<(Token, Span)>,
}

impl Group {
    fn new(opened: Option<(char, Span)>) -> Self {
        Self {
            opened,
            alternatives: Vec::new(),
            factors: Vec::new(),
            waiting: None,
        }
    }

    fn push(&mut self, factor: Syntax) -> Parsed<()> {
        if factor.depth >= MAX_DEPTH - 2 {
            return Err(too_deep(factor.span));
        }
        self.waiting = None;
        self.factors.push(factor);
        Ok(())
    }

    fn operator(&mut self, token: Token, span: Span, reading: &Reading) -> Parsed<()> {
        if let Some((Token::Dot, dot)) = &self.waiting {
            return Err(lonely_dot(dot.clone()));
        }
        match token {
            Token::Comma if !matches!(self.opened, Some(('{', _))) => Err(Problem::at(
                span,
                "A comma has no meaning here",
                "For a choice, write | as in (a|b). If the comma is a symbol, write \\,.",
            )),
            Token::Dot if self.factors.is_empty() => Err(lonely_dot(span)),
            Token::Union | Token::Comma if self.factors.is_empty() => Err(Problem::at(
                span,
                "An alternative is missing before this sign",
                "Add one or delete the sign; for the empty word, type eps.",
            )),
            Token::Dot | Token::Union | Token::Comma => {
                if token != Token::Dot {
                    self.alternatives.push(Syntax::join(
                        Form::Concat,
                        std::mem::take(&mut self.factors),
                    ));
                }
                self.waiting = Some((token, span));
                Ok(())
            }
            _ => {
                let remedy = if reading.alphabet.holds('*') {
                    "Put it after what it repeats; for the symbol *, write \\*."
                } else {
                    "Put it after the symbol or bracket that it repeats."
                };
                let body = self.factors.pop().ok_or_else(|| {
                    Problem::at(
                        span.clone(),
                        "There is nothing before this sign to repeat",
                        remedy,
                    )
                })?;
                let counts = if let Token::Repeat(least, most) = token {
                    Some((least, most))
                } else {
                    None
                };
                self.push(Syntax::postfix(body, counts, span.end))
            }
        }
    }

    fn close(self, bracket: char, end: Span) -> Parsed<Syntax> {
        let (opener, start) = self.opened.clone().unwrap_or((bracket, end.clone()));
        if opener != bracket {
            return Err(Problem::at(
                end,
                format!("This bracket does not match the {opener} before it"),
                format!("Close that with {} first.", closing(opener)),
            ));
        }
        let nothing = Syntax::leaf(
            if bracket == '(' {
                Form::Epsilon
            } else {
                Form::Empty
            },
            0..0,
        );
        Ok(Syntax {
            span: start.start..end.end,
            ..self.finish()?.unwrap_or(nothing)
        })
    }

    fn finish(mut self) -> Parsed<Option<Syntax>> {
        match self.waiting {
            Some((Token::Dot, span)) => Err(lonely_dot(span)),
            Some((_, span)) => Err(Problem::at(
                span,
                "An alternative is missing after this sign",
                "Add one or delete the sign; for the empty word, type eps.",
            )),
            None if self.factors.is_empty() => Ok(None),
            None => {
                self.alternatives
                    .push(Syntax::join(Form::Concat, self.factors));
                Ok(Some(Syntax::join(Form::Union, self.alternatives)))
            }
        }
    }
}

fn closing(bracket: char) -> char {
    if bracket == '(' { ')' } else { '}' }
}

fn lonely_dot(span: Span) -> Problem {
    Problem::at(
        span,
        "Here the dot is concatenation, so it needs an operand on each side",
        "For any symbol write Σ, and for any word Σ* (type sigma*).",
    )
}

fn too_deep(span: Span) -> Problem {
    Problem::at(
        span,
        format!("The expression is nested more than {MAX_DEPTH} deep"),
        "Remove the brackets and stars that it does not need.",
    )
    .into_limit()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::{nfa, re};
    use crate::theory::budget::Budget;
    use crate::theory::decide::equivalence::compare;

    fn over(alphabet: &str) -> Reading {
        Reading::declared(alphabet.chars().collect())
    }

    #[test]
    fn plus_follows_the_rest_of_the_expression_and_warns_when_mixed() {
        for (text, means, warns) in [
            ("a+b", "a|b", false),
            ("a+", "a^+", false),
            ("a+b+", "a|b^+", true),
            ("a+b|b", "a^+b|b", true),
            ("a+|b", "a^+|b", false),
        ] {
            assert_eq!(re(text), re(means), "{text}");
            assert_eq!(
                !parse(text, &Reading::default())
                    .unwrap()
                    .warnings
                    .is_empty(),
                warns,
                "{text}"
            );
        }
        let repeat = parse("a+b", &Reading::default().with_plus(Plus::Repeat)).unwrap();
        assert_eq!(repeat.meaning(&Default::default()), re("a^+b"));
        assert!(parse("a+", &Reading::default().with_plus(Plus::Union)).is_err());
    }

    #[test]
    fn a_declared_alphabet_wins_over_a_spelling() {
        for (text, alphabet) in [
            ("aUb", "abU"),
            ("0.1", "01."),
            ("a!", "a!"),
            ("eps", "eps"),
            ("+1?", "+1?"),
        ] {
            assert_eq!(
                parse(text, &over(alphabet))
                    .unwrap()
                    .meaning(&Default::default()),
                crate::theory::regex::Regex::word(text)
            );
        }
    }

    #[test]
    fn sets_and_latex_read_as_on_a_sheet() {
        for (text, means) in [
            ("{a, ab}*", "(a|ab)*"),
            (
                "$\\{a,b\\}^{*}\\,\\left(a \\mid \\varepsilon\\right)^{+}$",
                "(a|b)*(a|ε)^+",
            ),
            ("a{,2}", "a{0,2}"),
            ("a¹⁰", "a^10"),
            ("a* # note", "a*"),
        ] {
            assert_eq!(re(text), re(means), "{text}");
        }
    }

    #[test]
    fn braces_round_digits_are_sets_beside_other_sets_and_counts_elsewhere() {
        for (text, alphabet, means, warns) in [
            ("{0,1}*00{1}", "01", "(0|1)*001", false),
            ("{0,1}*{00}", "01", "(0|1)*00", false),
            ("{0,1}*{00}", "", "(0|1)*00", false),
            ("{0}{1}", "", "01", false),
            ("0{1}{0,1}*", "01", "01(0|1)*", false),
            ("1{0,1}*", "", "1(0|1)*", false),
            ("10{0,1}", "01", "10?", true),
            ("{0,1}{0,1}{1,0}", "01", "(0|1)^3", false),
            ("{1}{10,11}", "01", "1(10|11)", false),
            ("{1}{1111111111}", "01", "1^{11}", true),
            ("(0|1)*{01}", "01", "(0|1)*01", false),
            ("0{1,0}", "01", "0(1|0)", false),
            ("{0,1}{10}", "01", "(0|1)10", true),
            ("{0,1}^{10}", "01", "(0|1)^{10}", false),
            ("{0,1}{3}", "01", "(0|1)^3", false),
            ("{0,1}{3}", "", "(0|1)^3", true),
            ("{0,1}{1,}", "01", "(0|1)^+", false),
            ("(0|1){10}", "01", "(0|1)^{10}", true),
            ("0{1}|{}", "01", "0", true),
            ("{a,b}{2}", "ab", "(a|b)^2", false),
            ("a{1}", "", "a", false),
            ("0\\mathtt{1}0{2}", "01", "0100", false),
        ] {
            let reading = if alphabet.is_empty() {
                Reading::default()
            } else {
                over(alphabet)
            };
            let read = parse(text, &reading).unwrap();
            let difference = compare(
                &nfa(&read.meaning(&reading.alphabet)),
                &nfa(&re(means)),
                &mut Budget::full(),
            );
            assert!(difference.unwrap().is_none(), "{text}");
            assert_eq!(!read.warnings.is_empty(), warns, "{text}");
        }
    }

    #[test]
    fn a_long_power_warns_only_where_digits_are_symbols() {
        let warns = |text| {
            !parse(text, &Reading::default())
                .unwrap()
                .warnings
                .is_empty()
        };
        assert!(warns("0^21") && !warns("0^{21}") && !warns("0^2 1") && !warns("a^21"));
    }

    #[test]
    fn errors_point_at_their_place() {
        for (text, marked, cause) in [
            ("a(b|a", "(", "never closed"),
            ("ab)", ")", "closes nothing"),
            ("a|*b", "*", "nothing before"),
            ("a|", "|", "missing after"),
            ("a.*", ".", "concatenation"),
            ("abc", "c", "not in the alphabet"),
            ("a^n", "^", "not followed"),
            ("a{3,2}", "{3,2}", "cannot both"),
            ("[a|b]", "[a|b]", "Square"),
            ("a,b", ",", "comma"),
            ("a\\cap b", "\\cap", "not a sign"),
        ] {
            let problem = parse(text, &over("ab")).err().unwrap();
            assert_eq!(&text[problem.span.clone().unwrap()], marked, "{text}");
            assert!(
                problem.cause.contains(cause) && !problem.remedy.is_empty(),
                "{text}: {problem:?}"
            );
        }
    }

    #[test]
    fn depth_is_a_limit_not_a_crash() {
        for text in [
            "(".repeat(200_000),
            format!("a{}", "*".repeat(200_000)),
            "a^99999999999999999999".to_owned(),
        ] {
            assert!(parse(&text, &Reading::default()).err().unwrap().is_limit);
        }
    }
}
