//! Terms: `count(a) + 2 length`, `value % 3`, `p! / |y| + 1`.

use super::Scanner;
use crate::diagnostic::Parsed;
use crate::notation::symbols::is_blank;
use crate::notation::word;
use crate::theory::description::term::{Operator, Quantity, Term};

pub fn sum(scanner: &mut Scanner) -> Parsed<Term> {
    chain(
        scanner,
        &[
            ("+", Operator::Add),
            ("-", Operator::Subtract),
            ("−", Operator::Subtract),
        ],
        |scanner| {
            chain(
                scanner,
                &[
                    ("*", Operator::Multiply),
                    ("·", Operator::Multiply),
                    ("/", Operator::Divide),
                    ("%", Operator::Modulo),
                    ("mod", Operator::Modulo),
                ],
                multiple,
            )
        },
    )
}

fn chain(
    scanner: &mut Scanner,
    operators: &[(&str, Operator)],
    operand: fn(&mut Scanner) -> Parsed<Term>,
) -> Parsed<Term> {
    let mut term = operand(scanner)?;
    while let Some((_, operator)) = operators.iter().find(|(sign, _)| {
        if *sign == "mod" {
            scanner.keyword(sign)
        } else {
            scanner.sign(sign)
        }
    }) {
        term = Term::binary(*operator, term, operand(scanner)?);
    }
    Ok(term)
}

/// `2n` and `2 length` need no sign.
fn multiple(scanner: &mut Scanner) -> Parsed<Term> {
    let first = power(scanner)?;
    let mut further = scanner.clone();
    let is_word = ["mod", "is", "and", "or", "even", "odd", "not"]
        .iter()
        .any(|word| scanner.clone().keyword(word));
    match (matches!(first, Term::Number(_))
        && !is_word
        && !further.peek().is_some_and(|sign| sign.is_ascii_digit()))
    .then(|| power(&mut further))
    {
        Some(Ok(second)) => {
            *scanner = further;
            Ok(Term::binary(Operator::Multiply, first, second))
        }
        _ => Ok(first),
    }
}

fn power(scanner: &mut Scanner) -> Parsed<Term> {
    let base = factorial(scanner)?;
    if scanner.sign("²") {
        return Ok(Term::binary(Operator::Power, base, Term::Number(2)));
    }
    if scanner.sign("^") {
        Ok(Term::binary(Operator::Power, base, scanner.nested(power)?))
    } else {
        Ok(base)
    }
}

pub fn factorial(scanner: &mut Scanner) -> Parsed<Term> {
    let term = atom(scanner)?;
    Ok(if !scanner.clone().sign("!=") && scanner.sign("!") {
        Term::Apply(Operator::Factorial, vec![term])
    } else {
        term
    })
}

fn atom(scanner: &mut Scanner) -> Parsed<Term> {
    let before = scanner.clone();
    let closed = |scanner: &mut Scanner, term: Term, close: &str| {
        if scanner.sign(close) {
            Ok(term)
        } else {
            Err(scanner.problem(format!("A closing {close} is missing here"), "Add it."))
        }
    };
    if let Some(number) = scanner.number() {
        Ok(Term::Number(number))
    } else if let Some((_, close)) = [("(", ")"), ("{", "}")]
        .into_iter()
        .find(|(open, _)| scanner.sign(open))
    {
        let inner = scanner.nested(sum)?;
        closed(scanner, inner, close)
    } else if scanner.keyword("length") {
        Ok(Term::Of(Quantity::Length))
    } else if scanner.keyword("prime") {
        Ok(Term::Apply(
            Operator::NextPrime,
            vec![scanner.nested(atom)?],
        ))
    } else if scanner.keyword("value") {
        let digits = scanner
            .reading
            .alphabet
            .iter()
            .map(|digit| digit.to_digit(10))
            .collect::<Option<Vec<u32>>>();
        let digits = digits.ok_or_else(|| {
            before.problem(
                "A value needs an alphabet of digits",
                "Declare one such as 01.",
            )
        })?;
        Ok(Term::Of(Quantity::Value(
            digits.into_iter().max().unwrap_or(1).max(1) + 1,
        )))
    } else if scanner.keyword("count") || scanner.sign("#") {
        let is_bracketed = scanner.sign("(");
        let (text, offset) = scanner.until(|sign| {
            if is_bracketed {
                sign == ')'
            } else {
                is_blank(sign) || !sign.is_alphanumeric()
            }
        });
        let part: Vec<char> = word::parse(text, scanner.reading)
            .map_err(|problem| problem.shifted(offset))?
            .chars()
            .collect();
        if part.is_empty() {
            return Err(before.problem(
                "There is nothing to count",
                "Name a symbol or a word, as in count(a).",
            ));
        }
        closed(
            scanner,
            Term::Of(Quantity::Count(part)),
            if is_bracketed { ")" } else { "" },
        )
    } else {
        let has_bars = scanner.sign("|");
        let at_name = scanner.clone();
        let is_known = |name: &char| {
            let may_be_new = at_name.variables.contains(&ANY_LETTER) && name.is_alphabetic();
            may_be_new || (*name != ANY_LETTER && at_name.variables.contains(name))
        };
        let name = scanner.next().filter(is_known).filter(|_| {
            at_name.variables.contains(&ANY_LETTER)
                || !scanner.rest.starts_with(|next: char| {
                    next.is_alphabetic() && !scanner.reading.alphabet.holds(next)
                })
        });
        let known: Vec<String> = at_name
            .variables
            .iter()
            .filter(|&&name| name != ANY_LETTER)
            .map(char::to_string)
            .collect();
        let remedy = if known.is_empty() {
            "Use starts, ends, contains, symbol, matches, length, count(a), value, palindrome, or a pattern such as a^n b^m.".to_owned()
        } else {
            format!("Use a number, or {}.", known.join(", "))
        };
        closed(
            scanner,
            Term::Of(Quantity::Variable(name.ok_or_else(|| {
                at_name.problem(
                    if at_name.peek().is_some() {
                        "This is not understood"
                    } else {
                        "Something is missing here"
                    },
                    remedy,
                )
            })?)),
            if has_bars { "|" } else { "" },
        )
    }
}

/// Among a scanner's variables, it lets an exponent bring in a new letter.
pub const ANY_LETTER: char = '*';
