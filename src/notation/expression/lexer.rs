//! Every spelling of an expression's signs, read into tokens.

use nom::branch::alt;
use nom::character::complete::{alpha1, anychar, char, none_of};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::powers::{self, Counts};
use super::token::{Bracket, Counted, Lexed, PlacedToken, Token, is_digit};
use crate::diagnostic::{Parsed, Problem, Span, quoted};
use crate::notation::reading::{Reading, variable_symbol};
use crate::notation::spelling::SUPERSCRIPTS;
use crate::notation::symbols::{self, ANY, EMPTY, EPSILON, is_blank};
use crate::theory::budget::{Limit, MAX_EXPRESSION_SIZE};
use crate::theory::symbol::Symbol;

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

/// Brackets and union signs are tokens too, so there may be several for each part.
const MOST_TOKENS: usize = 3 * MAX_EXPRESSION_SIZE;

/// Room for the tokens of a typed expression, so that their list seldom has to grow.
const USUAL_TOKENS: usize = 256;

/// Braces that begin at one of `sets`, which is in order, are sets whatever they hold.
pub fn read(text: &str, reading: &Reading, sets: &[usize]) -> Parsed<Lexed> {
    let mut lexer = Lexer {
        text,
        reading,
        sets,
        in_math: false,
        found: Lexed {
            tokens: Vec::with_capacity(text.len().min(USUAL_TOKENS)),
            ..Lexed::default()
        },
        doubtful_power: None,
    };
    let mut input = text;
    while let Some(first) = input.chars().next() {
        let Step { token, rest } = lexer.step(input, first)?;
        if let Some(token) = token {
            let span = lexer.span(input, rest);
            lexer.found.tokens.push(PlacedToken { token, span });
        }
        if lexer.found.tokens.len() > MOST_TOKENS {
            return Err(Limit::Size(MAX_EXPRESSION_SIZE).into());
        }
        input = rest;
    }

    let mut found = lexer.found;
    if let Some(warning) = lexer.doubtful_power {
        let has_typed_digit = found.digits().next().is_some();
        if has_typed_digit || reading.alphabet.iter().copied().any(is_digit) {
            found.warnings.push(warning);
        }
    }
    Ok(found)
}

/// What was read at the start of the input, and the text after it.
struct Step<'a> {
    /// `None` for blanks, comments and LaTeX that changes only the look.
    token: Option<Token>,
    rest: &'a str,
}

impl<'a> Step<'a> {
    fn found(token: Token, rest: &'a str) -> Self {
        let token = Some(token);
        Self { token, rest }
    }

    fn skip_to(rest: &'a str) -> Self {
        Self { token: None, rest }
    }
}

struct Lexer<'a> {
    text: &'a str,
    reading: &'a Reading,
    sets: &'a [usize],
    /// Between dollar signs, where `\{` is a brace and `\,` a space.
    in_math: bool,
    found: Lexed,
    /// A warning that applies only if digits turn out to be symbols.
    doubtful_power: Option<Problem>,
}

impl<'a> Lexer<'a> {
    fn step(&mut self, input: &'a str, first: char) -> Parsed<Step<'a>> {
        // The commonest characters begin no spelling, so the tables need no search.
        let sign = if first.is_ascii_digit() || "abc()|*".contains(first) {
            None
        } else {
            self.spelled_sign(input)
        };
        // The longer of a variable and a sign wins, and the variable wins a tie.
        if let Some(variable) = self.variable(input)
            && sign
                .as_ref()
                .is_none_or(|sign| variable.rest.len() <= sign.rest.len())
        {
            return Ok(variable);
        }
        let Some(sign) = sign else {
            return self.character(input, first);
        };
        if first == '$' {
            self.in_math = !self.in_math;
        }
        Ok(sign)
    }

    /// From where `from` begins to where `to` does. Both are ends of the text.
    fn span(&self, from: &str, to: &str) -> Span {
        self.text.len() - from.len()..self.text.len() - to.len()
    }

    /// The variable with the longest name that the input begins with.
    fn variable(&self, input: &'a str) -> Option<Step<'a>> {
        let variables = self.reading.variables.iter().enumerate();
        let (number, name) = variables
            .filter(|(_, name)| input.starts_with(name.as_str()))
            .max_by_key(|(_, name)| name.len())?;
        let token = Token::Symbol(variable_symbol(number));
        Some(Step::found(token, &input[name.len()..]))
    }

    /// The longest spelling of a sign that the alphabet does not claim.
    fn spelled_sign(&self, input: &'a str) -> Option<Step<'a>> {
        let tables = [
            (EPSILON, Some(Token::Epsilon)),
            (EMPTY, Some(Token::Empty)),
            (ANY, Some(Token::Any)),
            (UNION, Some(Token::Union)),
            (DOT, Some(Token::Dot)),
            (STAR, Some(Token::Star)),
            (IGNORED, None),
        ];
        let signs = tables.iter().flat_map(|(spellings, token)| {
            spellings.iter().map(move |spelling| (*spelling, token))
        });
        let (spelling, token) = signs
            .filter(|(spelling, _)| input.starts_with(spelling) && !self.reading.claims(spelling))
            .max_by_key(|(spelling, _)| spelling.len())?;
        Some(Step {
            token: token.clone(),
            rest: &input[spelling.len()..],
        })
    }

    fn character(&mut self, input: &'a str, first: char) -> Parsed<Step<'a>> {
        let rest = &input[first.len_utf8()..];
        let here = self.span(input, rest);
        let token = match first {
            '(' | '（' => Token::Open(Bracket::Round),
            ')' | '）' => Token::Close(Bracket::Round),
            '|' => Token::Union,
            '*' => {
                self.warn_if_star_is_symbol(here);
                Token::Star
            }
            '}' => Token::Close(Bracket::Curly),
            '{' => return Ok(self.brace(input)),
            '[' => return self.class(input),
            ']' => return Err(stray_square_bracket(here)),
            '^' => return self.raised(input),
            '\\' => return self.escape(input),
            _ if is_blank(first) => return Ok(Step::skip_to(rest)),
            // The alphabet takes over the signs below, but not those above.
            _ if self.reading.has_symbol(first) => Token::Symbol(Symbol::of(first)),
            '+' | '＋' => Token::Plus,
            '⁺' => Token::ONE_OR_MORE,
            '?' => Token::OPTIONAL,
            ',' => Token::Comma,
            '#' if self.is_at_start_or_after_blank(here.start) => {
                return Ok(Step::skip_to(rest.trim_start_matches(|sign| sign != '\n')));
            }
            '"' | '“' | '”' | '‘' | '’' | '`' => return Err(quotation_mark(here)),
            '∩' => return Err(intersection(here)),
            _ if SUPERSCRIPTS.contains(first) => return self.superscript(input),
            _ => Token::Symbol(self.reading.check_symbol(first, here)?),
        };
        Ok(Step::found(token, rest))
    }

    fn is_at_start_or_after_blank(&self, offset: usize) -> bool {
        self.text[..offset].chars().next_back().is_none_or(is_blank)
    }

    /// Whoever writes `\*` elsewhere knows the difference already.
    fn warn_if_star_is_symbol(&mut self, star: Span) {
        if self.reading.has_symbol('*')
            && !self.text.contains("\\*")
            && self.found.warnings.is_empty()
        {
            self.found.warnings.push(Problem::at(
                star,
                "A bare * repeats, even though * is in the alphabet",
                "For the symbol, write \\*.",
            ));
        }
    }

    fn escape(&self, input: &'a str) -> Parsed<Step<'a>> {
        self.refuse_unknown_command(input)?;
        let mut after_backslash = input[1..].chars();
        let Some(sign) = after_backslash.next() else {
            return Err(Problem::at(
                self.span(input, ""),
                "Nothing follows this backslash",
                "Delete it, or add the sign that it makes a symbol.",
            ));
        };
        let rest = after_backslash.as_str();
        let token = match sign {
            ',' | ';' | '!' | ' ' | ':' if self.in_math && !self.reading.has_symbol(sign) => {
                return Ok(Step::skip_to(rest));
            }
            '{' if self.in_math => Token::Open(Bracket::Curly),
            '}' if self.in_math => Token::Close(Bracket::Curly),
            _ => Token::Symbol(self.reading.check_symbol(sign, self.span(input, rest))?),
        };
        Ok(Step::found(token, rest))
    }

    fn refuse_unknown_command(&self, input: &str) -> Parsed<()> {
        let command: IResult<&str, &str> = preceded(char('\\'), alpha1).parse(input);
        let Ok((rest, name)) = command else {
            return Ok(());
        };
        // The symbol U is printed as \U, and any letters may follow it.
        let may_be_symbols = name.len() <= 2 || name.starts_with('U') || self.reading.claims(name);
        if may_be_symbols {
            return Ok(());
        }
        Err(Problem::at(
            self.span(input, rest),
            format!("\\{} is not a sign of regular expressions", quoted(name)),
            "The LaTeX signs are \\cup, \\cdot, \\epsilon, \\emptyset and \\Sigma.",
        ))
    }

    /// A power after an operand, and otherwise a set.
    fn brace(&mut self, input: &'a str) -> Step<'a> {
        let opening = Step::found(Token::Open(Bracket::Curly), &input[1..]);
        let start = self.text.len() - input.len();
        if ends_with_ignored_command(&self.text[..start]) {
            self.found.arguments.insert(start);
            return opening;
        }

        let previous = self.found.tokens.last().map(|placed| &placed.token);
        let follows_operand = previous.is_some_and(Token::ends_operand);
        if !follows_operand || self.in_math || self.sets.binary_search(&start).is_ok() {
            return opening;
        }
        let Ok((rest, counts)) = powers::braced_counts(input) else {
            return opening;
        };

        let span = self.span(input, rest);
        let after = rest.trim_start_matches(|sign| is_blank(sign) || sign == '^');
        self.found.counted.push(Counted {
            span: span.clone(),
            members: counts.as_members(),
            follows_star: previous == Some(&Token::Star),
            is_starred: after.starts_with(['*', '∗', '⋆']),
        });
        match counts.token(&span) {
            Ok(token) => Step::found(token, rest),
            Err(problem) => {
                self.found.bad_count.get_or_insert(problem);
                Step::found(Token::ONCE, rest)
            }
        }
    }

    fn raised(&mut self, input: &'a str) -> Parsed<Step<'a>> {
        let exponent = input[1..].trim_start_matches(is_blank);
        if let Ok((rest, token)) = powers::raised_sign(exponent) {
            return Ok(Step::found(token, rest));
        }
        let Ok((rest, counts)) = powers::raised_counts(exponent) else {
            return Err(Problem::at(
                self.span(input, &input[1..]),
                "This ^ is not followed by a number, * or +",
                "Write a^3, a^* or a^+; a power cannot be a letter such as n.",
            ));
        };

        let span = self.span(input, rest);
        if let Counts::Exactly(digits) = counts
            && digits.len() > 1
            && !exponent.starts_with('{')
            && self.doubtful_power.is_none()
        {
            self.doubtful_power = Some(powers::read_as_one_power(digits, span.clone()));
        }
        Ok(Step::found(counts.token(&span)?, rest))
    }

    fn superscript(&self, input: &'a str) -> Parsed<Step<'a>> {
        let digits: String = input.chars().map_while(powers::lowered).collect();
        let rest = input.trim_start_matches(|sign| SUPERSCRIPTS.contains(sign));
        let token = Counts::Exactly(&digits).token(&self.span(input, rest))?;
        Ok(Step::found(token, rest))
    }

    fn class(&self, input: &'a str) -> Parsed<Step<'a>> {
        let Ok((rest, Class { caret, inner })) = square_brackets(input) else {
            return Err(Problem::at(
                self.span(input, &input[1..]),
                "This [ is never closed",
                "Add ] after its symbols, as in [a-c].",
            ));
        };
        let span = self.span(input, rest);
        if inner.is_empty() || self.has_operator(inner) {
            return Err(Problem::at(
                span,
                "Square brackets list single symbols, as in [a-c]",
                "To group, use round brackets.",
            ));
        }

        let symbols = symbols::class_members(inner, self.reading)
            .map_err(|problem| problem.placed(span.clone()))?;
        self.reading.check_symbols(&symbols, &span)?;
        let negated = caret.is_some();
        Ok(Step::found(Token::Class { symbols, negated }, rest))
    }

    /// Tells square brackets that were meant to group, as in `[a|b]`, from a class.
    fn has_operator(&self, class: &str) -> bool {
        class.char_indices().any(|(offset, sign)| {
            "()|*+∪".contains(sign)
                && !self.reading.has_symbol(sign)
                && !class[..offset].ends_with('\\')
        })
    }
}

/// What stands between the square brackets of a class.
struct Class<'a> {
    caret: Option<char>,
    inner: &'a str,
}

fn square_brackets(input: &str) -> IResult<&str, Class<'_>> {
    let member = alt((preceded(char('\\'), anychar), none_of("]")));
    let inside = (opt(char('^')), recognize(many0_count(member)));
    let class = inside.map(|(caret, inner)| Class { caret, inner });
    delimited(char('['), class, char(']')).parse(input)
}

fn ends_with_ignored_command(text: &str) -> bool {
    let text = text.trim_end_matches(is_blank);
    let mut commands = IGNORED.iter().filter(|spelling| spelling.starts_with('\\'));
    commands.any(|command| text.ends_with(command))
}

fn stray_square_bracket(span: Span) -> Problem {
    Problem::at(
        span,
        "This ] closes nothing",
        "Delete it, or open a class with [, as in [a-c].",
    )
}

fn quotation_mark(span: Span) -> Problem {
    Problem::at(
        span,
        "An expression has no quotation marks",
        "Delete them; for the empty word, type eps.",
    )
}

fn intersection(span: Span) -> Problem {
    Problem::at(
        span,
        "Regular expressions have no intersection",
        "Describe the words with union, concatenation and star.",
    )
}
