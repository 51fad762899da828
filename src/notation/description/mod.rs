//! The `where` notation: `starts with a and count(b) % 3 = 1`, `a^n b^m, n >= 4`, `w w^R`.
//!
//! One pass from left to right, with no going back but over a pattern, so errors land on their word.

pub mod arithmetic;
pub mod pattern;
mod scanner;

pub use scanner::Scanner;

use super::reading::Reading;
use super::symbols::is_blank;
use super::{expression, word};
use crate::diagnostic::{Parsed, Problem};
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::description::term::{Operator, Term};
use crate::theory::description::{Block, Description, Property, Relation};
use crate::theory::regex::Regex;

const RELATIONS: [(&str, Relation); 12] = [
    ("<=", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("!=", Relation::Unequal),
    ("≠", Relation::Unequal),
    ("<>", Relation::Unequal),
    ("==", Relation::Equal),
    ("=", Relation::Equal),
    ("≡", Relation::Equal),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

/// `reading` must have an alphabet.
pub fn parse(text: &str, reading: &Reading) -> Parsed<Description> {
    let mut scanner = Scanner::new(text, reading)?;
    let description = list(&mut scanner)?;
    scanner.finish("Join conditions with and, or or a comma.")?;
    Ok(description)
}

/// Conditions parted by commas. If the first is a pattern, the others may use its variables.
fn list(scanner: &mut Scanner) -> Parsed<Description> {
    let outer = scanner.variables.len();
    let first = any(scanner)?;
    if let Description::Pattern(blocks, _) = &first {
        scanner.variables.extend(pattern::variables(blocks));
    }
    let mut rest = Vec::new();
    while scanner.sign(",") {
        rest.push(any(scanner)?);
    }
    scanner.variables.truncate(outer);
    Ok(match first {
        first if rest.is_empty() => first,
        Description::Pattern(blocks, condition) if *condition == Description::All(Vec::new()) => {
            Description::Pattern(blocks, Box::new(Description::All(rest)))
        }
        first => Description::All(std::iter::once(first).chain(rest).collect()),
    })
}

fn any(scanner: &mut Scanner) -> Parsed<Description> {
    joined(scanner, "or", Description::Any, |scanner| {
        joined(scanner, "and", Description::All, single)
    })
}

fn joined(
    scanner: &mut Scanner,
    word: &str,
    join: fn(Vec<Description>) -> Description,
    part: fn(&mut Scanner) -> Parsed<Description>,
) -> Parsed<Description> {
    let mut parts = vec![part(scanner)?];
    while scanner.keyword(word) {
        parts.push(part(scanner)?);
    }
    Ok(if parts.len() == 1 {
        parts.remove(0)
    } else {
        join(parts)
    })
}

fn single(scanner: &mut Scanner) -> Parsed<Description> {
    scanner.nested(|scanner| {
        let any_symbol = Regex::any_of(&scanner.reading.alphabet);
        let (any_word, copies) = (any_symbol.clone().star(), |count: usize| {
            any_symbol.clone().repeat(count, Some(count))
        });
        let regex = if scanner.keyword("not") {
            return Ok(Description::Not(Box::new(single(scanner)?)));
        } else if scanner.keyword("anything") {
            return Ok(Description::All(Vec::new()));
        } else if scanner.keyword("palindrome") {
            let halves = |middle: Option<char>| {
                [Block::Word {
                    name: 'w',
                    reversed: false,
                }]
                .into_iter()
                .chain(middle.map(|symbol| Block::Power(vec![symbol], Term::Number(1))))
                .chain([Block::Word {
                    name: 'w',
                    reversed: true,
                }])
            };
            let middles = scanner
                .reading
                .alphabet
                .iter()
                .copied()
                .map(Some)
                .chain([None]);
            return Ok(Description::Any(
                middles
                    .map(|middle| {
                        Description::Pattern(
                            halves(middle).collect(),
                            Box::new(Description::All(Vec::new())),
                        )
                    })
                    .collect(),
            ));
        } else if scanner.keyword("starts") {
            scanner.keyword("with");
            Regex::concat([operand(scanner)?, any_word])
        } else if scanner.keyword("ends") {
            scanner.keyword("with");
            Regex::concat([any_word, operand(scanner)?])
        } else if scanner.keyword("contains") {
            Regex::concat([any_word.clone(), operand(scanner)?, any_word])
        } else if scanner.keyword("matches") {
            operand(scanner)?
        } else if scanner.keyword("symbol") {
            let place = scanner.number().filter(|&place| place > 0).ok_or_else(|| {
                scanner.problem(
                    "A place is missing here",
                    "Count from 1, as in: symbol 3 from the end is a.",
                )
            })? as usize;
            let names_an_end = scanner.keyword("from");
            scanner.keyword("the");
            let from_end = names_an_end && !(scanner.keyword("left") || scanner.keyword("start"));
            if (from_end && !(scanner.keyword("right") || scanner.keyword("end")))
                || !(scanner.keyword("is") || scanner.sign("="))
            {
                return Err(scanner.problem(
                    "This is not how a place is stated",
                    "Write: symbol 3 is a, or: symbol 3 from the end is a.",
                ));
            }
            let parts = [copies(place - 1), operand(scanner)?, any_word];
            if from_end {
                Regex::concat(parts.into_iter().rev())
            } else {
                Regex::concat(parts)
            }
        } else {
            return pattern_or_comparison(scanner);
        };
        Ok(Description::Accepted(
            compile(&regex, &mut Budget::small())?.over(&scanner.reading.alphabet),
        ))
    })
}

fn pattern_or_comparison(scanner: &mut Scanner) -> Parsed<Description> {
    let mut as_pattern = scanner.clone();
    let pattern = pattern::blocks(&mut as_pattern, true).and_then(|blocks| {
        if as_pattern.is_at_end_of_condition() {
            Ok(blocks)
        } else {
            Err(as_pattern.problem(
                "This is not part of a pattern",
                "Write blocks such as a^n b^m, then a comma and the conditions.",
            ))
        }
    });
    let pattern_problem = match pattern {
        Ok(blocks) => {
            *scanner = as_pattern;
            return Ok(Description::Pattern(
                blocks,
                Box::new(Description::All(Vec::new())),
            ));
        }
        Err(problem) => problem,
    };
    let mut as_comparison = scanner.clone();
    let problem = match comparison(&mut as_comparison) {
        Ok(comparison) => {
            *scanner = as_comparison;
            return Ok(comparison);
        }
        Err(problem) if problem.is_limit => return Err(problem),
        Err(problem) => problem,
    };
    if scanner.sign("(") {
        let inner = list(scanner)?;
        return if scanner.sign(")") {
            Ok(inner)
        } else {
            Err(scanner.problem(
                "A closing bracket is missing here",
                "Add it, or join conditions with and or or.",
            ))
        };
    }
    // The reading that got further is likelier the one that was meant.
    let place = |problem: &Problem| problem.span.as_ref().map(|span| span.start);
    Err(
        if place(&pattern_problem)
            > problem
                .span
                .as_ref()
                .map(|span| span.end.max(span.start + 1) - 1)
        {
            pattern_problem
        } else {
            problem
        },
    )
}

/// `length <= 10`, `2 <= n <= 5`, `count(a) is odd`, `n is not prime`.
fn comparison(scanner: &mut Scanner) -> Parsed<Description> {
    let mut left = arithmetic::sum(scanner)?;
    let mut links = Vec::new();
    while let Some((_, relation)) = RELATIONS.iter().find(|(sign, _)| scanner.sign(sign)) {
        let right = arithmetic::sum(scanner)?;
        links.push(Description::Compare(
            std::mem::replace(&mut left, right.clone()),
            *relation,
            right,
        ));
    }
    if !links.is_empty() {
        return Ok(Description::All(links));
    }
    scanner.keyword("is");
    let is_negated = scanner.keyword("not");
    scanner.keyword("a");
    let remainder = |wanted| {
        Description::Compare(
            Term::binary(Operator::Modulo, left.clone(), Term::Number(2)),
            Relation::Equal,
            Term::Number(wanted),
        )
    };
    let named = [
        ("even", remainder(0)),
        ("odd", remainder(1)),
        ("prime", Description::Is(left.clone(), Property::Prime)),
        ("square", Description::Is(left.clone(), Property::Square)),
    ];
    let found = named
        .into_iter()
        .find(|(name, _)| scanner.keyword(name))
        .map(|(_, description)| description);
    let found = found.or_else(|| {
        Some(Description::Is(
            left,
            Property::PowerOf(
                (scanner.keyword("power") && scanner.keyword("of")).then(|| scanner.number())??,
            ),
        ))
    });
    let found = found.ok_or_else(|| {
        scanner.problem(
            "A comparison is missing here",
            "Write one such as = 2, <= 10, % 3 = 1, is even or is prime.",
        )
    })?;
    Ok(if is_negated {
        Description::Not(Box::new(found))
    } else {
        found
    })
}

/// A word, or an expression between slashes.
fn operand(scanner: &mut Scanner) -> Parsed<Regex> {
    let reading = scanner.reading;
    if let Some((inner, offset)) = scanner.between_slashes() {
        return Ok(expression::parse(inner, reading)
            .map_err(|problem| problem.shifted(offset))?
            .meaning(&reading.alphabet));
    }
    let (text, offset) = scanner.until(|sign| is_blank(sign) || sign == ',' || sign == ')');
    if text.is_empty() {
        return Err(scanner.problem(
            "A word is missing here",
            "Write one, or an expression between slashes, as in /(a|b)a/.",
        ));
    }
    Ok(Regex::word(
        &word::parse(text, reading).map_err(|problem| problem.shifted(offset))?,
    ))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::description::compile::{NoAutomaton, automaton};

    fn read(text: &str) -> Description {
        parse(text, &Reading::declared(ab()))
            .unwrap_or_else(|problem| panic!("{}", problem.report("where", text)))
    }

    fn members(text: &str) -> Vec<String> {
        let description = read(text);
        words_where(|word| {
            description
                .holds(&word.chars().collect::<Vec<_>>(), &mut Budget::full())
                .unwrap()
        })
    }

    fn count(word: &str, part: &str) -> usize {
        (0..word.len())
            .filter(|&at| word[at..].starts_with(part))
            .count()
    }

    fn blocks(word: &str) -> Option<(usize, usize)> {
        (!word.contains("ba")).then(|| (count(word, "a"), count(word, "b")))
    }

    type Oracle<'a> = &'a dyn Fn(&str) -> bool;
    type Case = (&'static str, fn(&str) -> bool);

    const REGULAR: [Case; 16] = [
        ("starts with ab", |w| w.starts_with("ab")),
        ("ends /a|bb/", |w| w.ends_with('a') || w.ends_with("bb")),
        ("not contains aba", |w| !w.contains("aba")),
        ("matches /(ab)*/ or anything and length = 1", |w| {
            w.replace("ab", "-").chars().all(|c| c == '-') || w.len() == 1
        }),
        ("symbol 2 is b", |w| w.get(1..2) == Some("b")),
        ("symbol 3 from the right is a", |w| {
            w.chars().nth_back(2) == Some('a')
        }),
        ("count(aa) = 2", |w| count(w, "aa") == 2),
        ("2 <= #b + 2 count(ab) < 5", |w| {
            (2..5).contains(&(count(w, "b") + 2 * count(w, "ab")))
        }),
        ("3 > length", |w| w.len() < 3),
        ("(count(a) - count(b)) mod 3 = 1", |w| {
            (count(w, "a") + 2 * count(w, "b")) % 3 == 1
        }),
        ("count(a) % 2 != count(b) % 3", |w| {
            count(w, "a") % 2 != count(w, "b") % 3
        }),
        ("length is odd, count(a) is not even", |w| {
            w.len() % 2 == 1 && count(w, "a") % 2 == 1
        }),
        ("a^n b^m, n >= 2, m <= 3", |w| {
            blocks(w).is_some_and(|(n, m)| n >= 2 && m <= 3)
        }),
        ("a^n b^m, n + m is even or contains bbb", |w| {
            blocks(w).is_some_and(|(n, m)| (n + m) % 2 == 0 || m > 2)
        }),
        ("(ab)^(2n+1) b*", |w| {
            ["ab", "ababab"]
                .iter()
                .any(|head| w.strip_prefix(head).is_some_and(|rest| !rest.contains('a')))
        }),
        ("a w b, |w| <= 1", |w| {
            w.starts_with('a') && w.ends_with('b') && w.len() <= 3
        }),
    ];

    properties! {
        fn combinations_decide_and_compile_to_what_they_say(picks in prop::array::uniform3(0..REGULAR.len())) {
            let [p, q, r] = picks.map(|pick| REGULAR[pick]);
            for (text, wanted) in [(p.0.to_owned(), words_where(p.1)), (format!("({}) and not ({}) or ({})", p.0, q.0, r.0), words_where(|w| p.1(w) && !q.1(w) || r.1(w)))] {
                assert_eq!(members(&text), wanted, "{text}");
                assert_eq!(accepted(&automaton(&read(&text), &ab(), &mut Budget::full()).unwrap()), wanted, "{text}");
            }
        }
    }

    #[test]
    fn numerals_have_their_value() {
        let reading = Reading::declared("01".chars().collect());
        for (text, holds) in [
            ("value % 3 = 1", (|n| n % 3 == 1) as fn(u32) -> bool),
            ("value > 5", |n| n > 5),
            ("(2 value + 1) % 5 = 0", |n| (2 * n + 1) % 5 == 0),
        ] {
            let description = parse(text, &reading).unwrap();
            let compiled = automaton(&description, &reading.alphabet, &mut Budget::full()).unwrap();
            for (number, numeral) in (0..64).map(|number| (number, format!("{number:03b}"))) {
                assert_eq!(
                    (
                        compiled.accepts(&numeral),
                        description
                            .holds(&numeral.chars().collect::<Vec<_>>(), &mut Budget::full())
                    ),
                    (holds(number), Ok(holds(number))),
                    "{text} {numeral}"
                );
            }
        }
    }

    #[test]
    fn the_rest_decides_membership_and_says_why_it_has_no_automaton() {
        let reversed = |word: &str| word.chars().rev().collect::<String>();
        let cases: [(&str, Oracle, NoAutomaton); 9] = [
            (
                "a^n b^n",
                &|w| blocks(w).is_some_and(|(n, m)| n == m),
                NoAutomaton::SharedVariable,
            ),
            (
                "a^n b^m, n > m",
                &|w| blocks(w).is_some_and(|(n, m)| n > m),
                NoAutomaton::Comparison,
            ),
            (
                "a^(n+m) b^m",
                &|w| blocks(w).is_some_and(|(n, m)| n >= m),
                NoAutomaton::SharedVariable,
            ),
            (
                "count(a) = count(b)",
                &|w| count(w, "a") == count(w, "b"),
                NoAutomaton::Comparison,
            ),
            (
                "ww",
                &|w| w[..w.len() / 2] == w[w.len() / 2..],
                NoAutomaton::SharedVariable,
            ),
            (
                "w w^R",
                &|w| w.len() % 2 == 0 && w == reversed(w),
                NoAutomaton::SharedVariable,
            ),
            (
                "palindrome",
                &|w| w == reversed(w),
                NoAutomaton::SharedVariable,
            ),
            (
                "a^n, n is prime",
                &|w| !w.contains('b') && [2, 3, 5].contains(&w.len()),
                NoAutomaton::Arithmetic,
            ),
            (
                "a^(n*n) or b^(2^n)",
                &|w| ["", "a", "aaaa", "b", "bb", "bbbb"].contains(&w),
                NoAutomaton::Arithmetic,
            ),
        ];
        for (text, holds, why) in cases {
            assert_eq!(
                (
                    members(text),
                    automaton(&read(text), &ab(), &mut Budget::full()).err()
                ),
                (words_where(holds), Some(why)),
                "{text}"
            );
        }
    }

    #[test]
    fn errors_point_at_their_word() {
        for (text, marked) in [
            ("starts with ac", "c"),
            ("lenght = 2", "lenght"),
            ("length 2 and", "2"),
            ("a^n, m > 1", "m"),
            ("(length = 1", ""),
            ("count(a) =", ""),
            ("value % 2 = 0", "value"),
        ] {
            assert_eq!(
                &text[parse(text, &Reading::declared(ab()))
                    .unwrap_err()
                    .span
                    .unwrap()],
                marked,
                "{text}"
            );
        }
        assert!(
            parse(&"(".repeat(200_000), &Reading::declared(ab()))
                .unwrap_err()
                .is_limit
                && parse(&"(not ".repeat(300), &Reading::declared(ab()))
                    .unwrap_err()
                    .is_limit
        );
    }
}
