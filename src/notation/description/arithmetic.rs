//! Terms: `count(a) + 2 length`, `value % 3`, `p! / |y| + 1`.

use super::scanner::Scanner;
use crate::diagnostic::{Parsed, Problem};
use crate::notation::symbols::is_blank;
use crate::notation::word;
use crate::theory::description::term::{Operator, Quantity, Term};

/// Among a scanner's variables, it lets an exponent bring in a new letter.
pub const ANY_LETTER: char = '*';

const SUM_SIGNS: [(&str, Operator); 3] = [
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("−", Operator::Subtract),
];

const PRODUCT_SIGNS: [(&str, Operator); 4] = [
    ("*", Operator::Multiply),
    ("·", Operator::Multiply),
    ("/", Operator::Divide),
    ("%", Operator::Modulo),
];

/// Words that may follow a number without being multiplied by it.
const WORDS_AFTER_TERM: [&str; 7] = ["mod", "is", "and", "or", "even", "odd", "not"];

pub fn sum(scanner: &mut Scanner) -> Parsed<Term> {
    let mut term = product(scanner)?;
    while let Some(operator) = scanner.sign_among(&SUM_SIGNS) {
        term = Term::binary(operator, term, product(scanner)?);
    }
    Ok(term)
}

fn product(scanner: &mut Scanner) -> Parsed<Term> {
    let mut term = multiple(scanner)?;
    while let Some(operator) = product_operator(scanner) {
        term = Term::binary(operator, term, multiple(scanner)?);
    }
    Ok(term)
}

fn product_operator(scanner: &mut Scanner) -> Option<Operator> {
    if scanner.keyword("mod") {
        Some(Operator::Modulo)
    } else {
        scanner.sign_among(&PRODUCT_SIGNS)
    }
}

/// `2n` and `2 length` need no sign.
fn multiple(scanner: &mut Scanner) -> Parsed<Term> {
    let first = power(scanner)?;
    let may_multiply = matches!(first, Term::Number(_))
        && !WORDS_AFTER_TERM
            .iter()
            .any(|word| scanner.is_at_keyword(word))
        && !scanner.peek().is_some_and(|sign| sign.is_ascii_digit());
    if !may_multiply {
        return Ok(first);
    }
    // Whatever follows need not be a factor, so a failure to read one is no error.
    match scanner.attempt(power) {
        Ok(second) => Ok(Term::binary(Operator::Multiply, first, second)),
        Err(_) => Ok(first),
    }
}

fn power(scanner: &mut Scanner) -> Parsed<Term> {
    let base = factorial(scanner)?;
    if scanner.sign("²") {
        Ok(Term::binary(Operator::Power, base, Term::Number(2)))
    } else if scanner.sign("^") {
        Ok(Term::binary(Operator::Power, base, scanner.nested(power)?))
    } else {
        Ok(base)
    }
}

pub fn factorial(scanner: &mut Scanner) -> Parsed<Term> {
    let term = atom(scanner)?;
    if !scanner.is_at_sign("!=") && scanner.sign("!") {
        Ok(unary(Operator::Factorial, term))
    } else {
        Ok(term)
    }
}

fn unary(operator: Operator, operand: Term) -> Term {
    Term::Apply {
        operator,
        operands: vec![operand],
    }
}

fn atom(scanner: &mut Scanner) -> Parsed<Term> {
    let at_start = scanner.clone();
    if let Some(number) = scanner.number() {
        Ok(Term::Number(number))
    } else if let Some(closer) = scanner.sign_among(&[("(", ")"), ("{", "}")]) {
        let inner = scanner.nested(sum)?;
        close(scanner, closer)?;
        Ok(inner)
    } else if scanner.keyword("length") {
        Ok(Term::Of(Quantity::Length))
    } else if scanner.keyword("prime") {
        Ok(unary(Operator::NextPrime, scanner.nested(atom)?))
    } else if scanner.keyword("value") {
        value(&at_start)
    } else if scanner.keyword("count") || scanner.sign("#") {
        count(scanner, &at_start)
    } else if scanner.sign("|") {
        let length = variable(scanner)?;
        close(scanner, "|")?;
        Ok(length)
    } else {
        variable(scanner)
    }
}

fn close(scanner: &mut Scanner, closer: &str) -> Parsed<()> {
    if scanner.sign(closer) {
        Ok(())
    } else {
        Err(scanner.problem(format!("A closing {closer} is missing here"), "Add it."))
    }
}

/// The base is one more than the alphabet's highest digit, and at least two.
fn value(at_keyword: &Scanner) -> Parsed<Term> {
    let mut highest = 1;
    for symbol in at_keyword.reading.alphabet.iter() {
        let Some(digit) = symbol.character().and_then(|digit| digit.to_digit(10)) else {
            return Err(at_keyword.problem(
                "A value needs an alphabet of digits",
                "Declare one such as 01.",
            ));
        };
        highest = highest.max(digit);
    }
    Ok(Term::Of(Quantity::Value(highest + 1)))
}

/// What follows `count` or `#`: a word, with or without brackets.
fn count(scanner: &mut Scanner, at_keyword: &Scanner) -> Parsed<Term> {
    let is_bracketed = scanner.sign("(");
    let piece = if is_bracketed {
        scanner.until(|sign| sign == ')')
    } else {
        scanner.until(|sign| is_blank(sign) || !sign.is_alphanumeric())
    };
    let counted = piece.read(|text| word::parse(text, scanner.reading))?;
    if counted.is_empty() {
        return Err(at_keyword.problem(
            "There is nothing to count",
            "Name a symbol or a word, as in count(a).",
        ));
    }
    if is_bracketed {
        close(scanner, ")")?;
    }
    Ok(Term::Of(Quantity::Count(counted)))
}

fn variable(scanner: &mut Scanner) -> Parsed<Term> {
    let at_name = scanner.clone();
    match scanner.next() {
        Some(name) if is_variable(name, scanner) => Ok(Term::variable(name)),
        _ => Err(not_a_term(&at_name)),
    }
}

/// Whether the character that the scanner has just passed names a variable.
fn is_variable(name: char, scanner: &Scanner) -> bool {
    let is_known = name != ANY_LETTER && scanner.variables.contains(&name);
    if scanner.variables.contains(&ANY_LETTER) {
        return is_known || name.is_alphabetic();
    }
    // If more letters follow, and they are no symbols, this is the start of some longer word.
    let goes_on = |next: char| next.is_alphabetic() && !scanner.reading.has_symbol(next);
    is_known && !scanner.rest.starts_with(goes_on)
}

fn not_a_term(scanner: &Scanner) -> Problem {
    let cause = match scanner.peek() {
        Some(_) => "This is not understood",
        None => "Something is missing here",
    };
    let names = scanner.variables.iter().filter(|&&name| name != ANY_LETTER);
    let names: Vec<String> = names.map(char::to_string).collect();
    if names.is_empty() {
        scanner.problem(
            cause,
            "Use starts, ends, contains, symbol, matches, length, count(a), value, palindrome, \
             or a pattern such as a^n b^m.",
        )
    } else {
        scanner.problem(cause, format!("Use a number, or {}.", names.join(", ")))
    }
}
