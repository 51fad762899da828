//! Comparisons and properties of terms: `2 <= n <= 5`, `count(a) is odd`, `n is not prime`.

use super::arithmetic;
use super::scanner::Scanner;
use crate::diagnostic::Parsed;
use crate::theory::description::term::{Operator, Term};
use crate::theory::description::{Description, Property, Relation};

/// Longer signs come before their prefixes.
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

pub fn comparison(scanner: &mut Scanner) -> Parsed<Description> {
    let mut left = arithmetic::sum(scanner)?;
    let mut links = Vec::new();
    while let Some(relation) = scanner.sign_among(&RELATIONS) {
        let right = arithmetic::sum(scanner)?;
        links.push(Description::Compare {
            left,
            relation,
            right: right.clone(),
        });
        left = right;
    }
    if links.is_empty() {
        claim_about(left, scanner)
    } else {
        Ok(Description::All(links))
    }
}

/// `is even`, `is not a square`, or just `prime`.
fn claim_about(term: Term, scanner: &mut Scanner) -> Parsed<Description> {
    scanner.keyword("is");
    let is_negated = scanner.keyword("not");
    scanner.keyword("a");

    let claim = if scanner.keyword("even") {
        has_parity(term, 0)
    } else if scanner.keyword("odd") {
        has_parity(term, 1)
    } else if let Some(property) = property(scanner) {
        Description::Is { term, property }
    } else {
        return Err(scanner.problem(
            "A comparison is missing here",
            "Write one such as = 2, <= 10, % 3 = 1, is even or is prime.",
        ));
    };
    if is_negated {
        Ok(Description::Not(Box::new(claim)))
    } else {
        Ok(claim)
    }
}

fn has_parity(term: Term, remainder: i128) -> Description {
    Description::Compare {
        left: Term::binary(Operator::Modulo, term, Term::Number(2)),
        relation: Relation::Equal,
        right: Term::Number(remainder),
    }
}

fn property(scanner: &mut Scanner) -> Option<Property> {
    if scanner.keyword("prime") {
        Some(Property::Prime)
    } else if scanner.keyword("square") {
        Some(Property::Square)
    } else if scanner.keyword("power") && scanner.keyword("of") {
        scanner.number().map(Property::PowerOf)
    } else {
        None
    }
}
