//! Every spelling of an expression's signs, read into tokens.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{alpha1, anychar, char, digit1, none_of, one_of};
use nom::combinator::{opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, separated_pair};
use nom::{IResult, Parser};
use rustc_hash::FxHashSet;

use crate::diagnostic::{Parsed, Problem, Span, quoted};
use crate::notation::reading::{Reading, variable_symbol};
use crate::notation::symbols::{self, ANY, EMPTY, EPSILON, is_blank};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::MAX_EXPRESSION_SIZE;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Symbol(char),
    Epsilon,
    Empty,
    Any,
    Class {
        symbols: Alphabet,
        negated: bool,
    },
    Open(char),
    Close(char),
    Union,
    /// Parts the members of a set.
    Comma,
    /// A bare `+`, whose meaning depends on the rest.
    Plus,
    Dot,
    Star,
    Repeat(usize, Option<usize>),
}

impl Token {
    pub fn starts_operand(&self) -> bool {
        matches!(
            self,
            Self::Symbol(_)
                | Self::Epsilon
                | Self::Empty
                | Self::Any
                | Self::Class { .. }
                | Self::Open(_)
        )
    }

    pub fn ends_operand(&self) -> bool {
        !matches!(
            self,
            Self::Open(_) | Self::Union | Self::Comma | Self::Dot | Self::Plus
        )
    }
}

/// Braces after an operand that hold what could be counts.
pub struct Counted {
    pub span: Span,
    /// One number, or two; `None` for `{2,}` and `{,5}`, which are no sets.
    pub members: Option<Vec<String>>,
    pub follows_star: bool,
    pub is_starred: bool,
}

const UNION: &[&str] = &["∣", "∪", "⋃", "｜", "U", "\\cup", "\\mid", "\\vert"];
const DOT: &[&str] = &[
    "·", "⋅", "∘", "•", "∙", "◦", ".", "\\cdot", "\\circ", "\\bullet",
];
const STAR: &[&str] = &["∗", "⋆", "＊", "\\ast", "\\star"];
/// LaTeX that changes only the look.
const IGNORED: &[&str] = &[
    "\\left", "\\right", "\\bigl", "\\bigr", "\\big", "\\mathtt", "\\texttt", "\\mathrm",
    "\\mathbf", "\\mathit", "\\text", "\\quad", "$",
];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Default)]
pub struct Tokens {
    pub tokens: Vec<(Token, Span)>,
    pub warnings: Vec<Problem>,
    /// The braces that were read as counts.
    pub counted: Vec<Counted>,
    /// Where the braces begin that only hold the argument of a LaTeX command.
    pub arguments: FxHashSet<usize>,
    /// A count that is too large, or out of order. It is an error unless it turns out to be a set.
    pub bad_count: Option<Problem>,
}

/// Braces that begin at one of `sets`, which is in order, are sets whatever they hold.
pub fn read(text: &str, reading: &Reading, sets: &[usize]) -> Parsed<Tokens> {
    let mut lexer = Lexer {
        text,
        reading,
        sets,
        in_math: false,
        found: Tokens {
            tokens: Vec::with_capacity(text.len().min(256)),
            ..Tokens::default()
        },
        doubtful_powers: Vec::new(),
    };
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (after, token) = lexer.token(rest, first)?;
        lexer
            .found
            .tokens
            .extend(token.map(|token| (token, start..text.len() - after.len())));
        if lexer.found.tokens.len() > 3 * MAX_EXPRESSION_SIZE {
            return Err(crate::theory::budget::Limit::Size(MAX_EXPRESSION_SIZE).into());
        }
        rest = after;
    }
    let typed_digit = lexer
        .found
        .tokens
        .iter()
        .any(|(token, _)| matches!(token, Token::Symbol('0'..='9')));
    if typed_digit || reading.alphabet.iter().any(char::is_ascii_digit) {
        lexer.found.warnings.extend(lexer.doubtful_powers);
    }
    Ok(lexer.found)
}

struct Lexer<'a> {
    text: &'a str,
    reading: &'a Reading,
    sets: &'a [usize],
    /// Between dollar signs, where `\{` is a brace and `\,` a space.
    in_math: bool,
    found: Tokens,
    /// Warnings that apply only if digits turn out to be symbols.
    doubtful_powers: Vec<Problem>,
}

impl<'a> Lexer<'a> {
    fn token(&mut self, input: &'a str, first: char) -> Parsed<(&'a str, Option<Token>)> {
        let rest = &input[first.len_utf8()..];
        let here = self.span(input, rest);
        let variables = self
            .reading
            .variables
            .iter()
            .filter(|(name, _)| input.starts_with(name.as_str()));
        let variable = variables.max_by_key(|(name, _)| name.len());
        let spelled = if first.is_ascii_digit() || "abc()|*".contains(first) {
            None
        } else {
            self.spelled(input)
        };
        if let Some((name, number)) = variable.filter(|(name, _)| {
            spelled
                .as_ref()
                .is_none_or(|(rest, _)| input.len() - rest.len() <= name.len())
        }) {
            return Ok((
                &input[name.len()..],
                Some(Token::Symbol(variable_symbol(*number))),
            ));
        }
        if let Some(found) = spelled {
            self.in_math ^= first == '$';
            return Ok(found);
        }
        let token = match first {
            '(' | '（' => Token::Open('('),
            ')' | '）' => Token::Close('('),
            '|' => Token::Union,
            '*' if self.reading.alphabet.holds('*')
                && !self.text.contains("\\*")
                && self.found.warnings.is_empty() =>
            {
                self.found.warnings.push(Problem::at(
                    here,
                    "A bare * repeats, even though * is in the alphabet",
                    "For the symbol, write \\*.",
                ));
                Token::Star
            }
            '*' => Token::Star,
            '}' => Token::Close('{'),
            '{' => return self.brace(input),
            '[' => return self.class(input),
            '^' => return self.raised(input),
            '\\' => return self.escape(input),
            _ if is_blank(first) => return Ok((rest, None)),
            ']' => {
                return Err(Problem::at(
                    here,
                    "This ] closes nothing",
                    "Delete it, or open a class with [, as in [a-c].",
                ));
            }
            _ if self.reading.alphabet.holds(first) => Token::Symbol(first),
            '+' | '＋' => Token::Plus,
            '⁺' => Token::Repeat(1, None),
            '?' => Token::Repeat(0, Some(1)),
            ',' => Token::Comma,
            '#' if self.text[..here.start]
                .chars()
                .next_back()
                .is_none_or(is_blank) =>
            {
                return Ok((rest.trim_start_matches(|sign| sign != '\n'), None));
            }
            '"' | '“' | '”' | '‘' | '’' | '`' => {
                return Err(Problem::at(
                    here,
                    "An expression has no quotation marks",
                    "Delete them; for the empty word, type eps.",
                ));
            }
            '∩' => {
                return Err(Problem::at(
                    here,
                    "Regular expressions have no intersection",
                    "Describe the words with union, concatenation and star.",
                ));
            }
            _ if SUPERSCRIPTS.contains(first) => {
                let after = input.trim_start_matches(|sign| SUPERSCRIPTS.contains(sign));
                let digits = input[..input.len() - after.len()]
                    .chars()
                    .filter_map(|raised| SUPERSCRIPTS.chars().position(|other| other == raised));
                let digits: String = digits.map(|digit| digit.to_string()).collect();
                return Ok((
                    after,
                    Some(self.power((Some(&digits), Some(&digits)), self.span(input, after))?),
                ));
            }
            _ => Token::Symbol(self.reading.check_symbol(first, here)?),
        };
        Ok((rest, Some(token)))
    }

    fn span(&self, from: &str, to: &str) -> Span {
        self.text.len() - from.len()..self.text.len() - to.len()
    }

    /// The longest spelling of a sign that the alphabet does not claim.
    fn spelled(&self, input: &'a str) -> Option<(&'a str, Option<Token>)> {
        let tables = [
            (EPSILON, Some(Token::Epsilon)),
            (EMPTY, Some(Token::Empty)),
            (ANY, Some(Token::Any)),
            (UNION, Some(Token::Union)),
            (DOT, Some(Token::Dot)),
            (STAR, Some(Token::Star)),
            (IGNORED, None),
        ];
        let matches = tables.iter().flat_map(|(spellings, token)| {
            spellings.iter().map(move |spelling| (*spelling, token))
        });
        let (spelling, token) = matches
            .filter(|(spelling, _)| input.starts_with(spelling) && !self.reading.claims(spelling))
            .max_by_key(|(spelling, _)| spelling.len())?;
        Some((&input[spelling.len()..], token.clone()))
    }

    fn escape(&mut self, input: &'a str) -> Parsed<(&'a str, Option<Token>)> {
        let command: IResult<&str, &str> = preceded(char('\\'), alpha1).parse(input);
        if let Some((rest, name)) = command.ok().filter(|(_, name)| {
            name.len() > 2 && !name.starts_with('U') && !self.reading.claims(name)
        }) {
            let cause = format!("\\{} is not a sign of regular expressions", quoted(name));
            return Err(Problem::at(
                self.span(input, rest),
                cause,
                "The LaTeX signs are \\cup, \\cdot, \\epsilon, \\emptyset and \\Sigma.",
            ));
        }
        let escaped: IResult<&str, char> = preceded(char('\\'), anychar).parse(input);
        let (rest, sign) = escaped.map_err(|_| {
            Problem::at(
                self.span(input, ""),
                "Nothing follows this backslash",
                "Delete it, or add the sign that it makes a symbol.",
            )
        })?;
        let token = match sign {
            ',' | ';' | '!' | ' ' | ':' if self.in_math && !self.reading.alphabet.holds(sign) => {
                None
            }
            '{' if self.in_math => Some(Token::Open('{')),
            '}' if self.in_math => Some(Token::Close('{')),
            _ => Some(Token::Symbol(
                self.reading.check_symbol(sign, self.span(input, rest))?,
            )),
        };
        Ok((rest, token))
    }

    /// A power after an operand, and otherwise a set.
    fn brace(&mut self, input: &'a str) -> Parsed<(&'a str, Option<Token>)> {
        let start = self.span(input, "").start;
        let before = self.text[..start].trim_end_matches(is_blank);
        if IGNORED
            .iter()
            .any(|command| command.starts_with('\\') && before.ends_with(command))
        {
            self.found.arguments.insert(start);
            return Ok((&input[1..], Some(Token::Open('{'))));
        }
        let previous = self.found.tokens.last().map(|(token, _)| token);
        let may_count = previous.is_some_and(Token::ends_operand)
            && !self.in_math
            && self.sets.binary_search(&start).is_err();
        let Some((rest, counts)) = braced_counts(input).ok().filter(|_| may_count) else {
            return Ok((&input[1..], Some(Token::Open('{'))));
        };
        let span = self.span(input, rest);
        let members = match counts {
            (Some(only), Some(_)) if !self.text[span.clone()].contains(',') => {
                Some(vec![only.to_owned()])
            }
            (Some(first), Some(second)) => Some(vec![first.to_owned(), second.to_owned()]),
            _ => None,
        };
        let after = rest.trim_start_matches(|sign| is_blank(sign) || sign == '^');
        self.found.counted.push(Counted {
            span: span.clone(),
            members,
            follows_star: previous == Some(&Token::Star),
            is_starred: after.starts_with(['*', '∗', '⋆']),
        });
        let token = self.power(counts, span).unwrap_or_else(|problem| {
            self.found.bad_count.get_or_insert(problem);
            Token::Repeat(1, Some(1))
        });
        Ok((rest, Some(token)))
    }

    fn raised(&mut self, input: &'a str) -> Parsed<(&'a str, Option<Token>)> {
        let after = input[1..].trim_start_matches(is_blank);
        let sign = || {
            alt((
                value(
                    Token::Star,
                    alt((recognize(one_of("*∗⋆")), tag("\\ast"), tag("\\star"))),
                ),
                value(Token::Repeat(1, None), char('+')),
            ))
        };
        let raised_sign: IResult<&str, Token> = alt((
            sign(),
            delimited((char('{'), blanks), sign(), (blanks, char('}'))),
        ))
        .parse(after);
        if let Ok((rest, token)) = raised_sign {
            return Ok((rest, Some(token)));
        }
        let bare = take_while1(|sign: char| sign.is_ascii_digit())
            .map(|digits| (Some(digits), Some(digits)));
        let (rest, counts) = alt((braced_counts, bare)).parse(after).map_err(|_| {
            Problem::at(
                self.span(input, &input[1..]),
                "This ^ is not followed by a number, * or +",
                "Write a^3, a^* or a^+; a power cannot be a letter such as n.",
            )
        })?;
        let span = self.span(input, rest);
        if let (Some(digits), false) = (
            counts
                .0
                .filter(|digits| digits.len() > 1 && self.doubtful_powers.is_empty()),
            after.starts_with('{'),
        ) {
            let (digits, (power, symbols)) = (quoted(digits), digits.split_at(1));
            let remedy = format!(
                "Write ^{{{digits}}} if you meant that, or ^{power} {} for the power {power} and then symbols.",
                quoted(symbols)
            );
            self.doubtful_powers.push(Problem::at(
                span.clone(),
                format!("^{digits} is read as one power, {digits}"),
                remedy,
            ));
        }
        Ok((rest, Some(self.power(counts, span)?)))
    }

    fn power(&self, (least, most): (Option<&str>, Option<&str>), span: Span) -> Parsed<Token> {
        let number = |digits: &str| {
            let too_large = || {
                Problem::at(
                    span.clone(),
                    format!("This power is above the limit of {MAX_EXPRESSION_SIZE}"),
                    "Use a smaller one.",
                )
                .into_limit()
            };
            digits
                .parse()
                .ok()
                .filter(|&count| count <= MAX_EXPRESSION_SIZE)
                .ok_or_else(too_large)
        };
        let (least, most) = (least.map_or(Ok(0), number)?, most.map(number).transpose()?);
        match most {
            Some(most) if most < least => Err(Problem::at(
                span,
                format!("At least {least} and at most {most} cannot both hold"),
                "Put the smaller number first.",
            )),
            _ => Ok(Token::Repeat(least, most)),
        }
    }

    fn class(&mut self, input: &'a str) -> Parsed<(&'a str, Option<Token>)> {
        let member = alt((preceded(char('\\'), anychar), none_of("]")));
        let class: IResult<&str, (Option<char>, &str)> = delimited(
            char('['),
            (opt(char('^')), recognize(many0_count(member))),
            char(']'),
        )
        .parse(input);
        let (rest, (negation, inner)) = class.map_err(|_| {
            Problem::at(
                self.span(input, &input[1..]),
                "This [ is never closed",
                "Add ] after its symbols, as in [a-c].",
            )
        })?;
        let span = self.span(input, rest);
        let is_operator = |(at, sign): (usize, char)| {
            "()|*+∪".contains(sign)
                && !self.reading.alphabet.holds(sign)
                && !inner[..at].ends_with('\\')
        };
        if inner.char_indices().any(is_operator) || inner.is_empty() {
            return Err(Problem::at(
                span,
                "Square brackets list single symbols, as in [a-c]",
                "To group, use round brackets.",
            ));
        }
        let symbols = symbols::members(inner, |sign| {
            sign == ',' && !self.reading.alphabet.holds(',')
        })
        .map_err(|problem| Problem {
            span: Some(span.clone()),
            ..problem
        })?;
        for &symbol in symbols.iter() {
            self.reading.check_symbol(symbol, span.clone())?;
        }
        Ok((
            rest,
            Some(Token::Class {
                symbols,
                negated: negation.is_some(),
            }),
        ))
    }
}

fn blanks(input: &str) -> IResult<&str, &str> {
    take_while(is_blank).parse(input)
}

/// `{3}`, `{2,5}`, `{2,}` or `{,5}`.
fn braced_counts(input: &str) -> IResult<&str, (Option<&str>, Option<&str>)> {
    let number = || delimited(blanks, digit1, blanks);
    let from = separated_pair(number().map(Some), (char(','), blanks), opt(number()));
    let up_to = preceded((blanks, char(',')), number()).map(|most| (None, Some(most)));
    delimited(
        char('{'),
        alt((
            from,
            up_to,
            number().map(|count| (Some(count), Some(count))),
        )),
        char('}'),
    )
    .parse(input)
}
