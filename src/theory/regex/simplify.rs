//! Constructors that apply the textbook identities as they build, whenever one shortens the result.
//!
//! Every rule holds for all languages, so symbols may stand for variables. `tidy` goes further.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Regex, Shape};

/// Factoring recurses once for each shared factor; long words would otherwise run deep.
const FACTORING_DEPTH: usize = 12;

pub fn simplify(regex: &Regex) -> Regex {
    match regex.shape() {
        Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => regex.clone(),
        Shape::Concat(parts) => concat(parts.iter().map(simplify)),
        Shape::Union(parts) => union(parts.iter().map(simplify)),
        Shape::Star(body) => star(simplify(body)),
        Shape::Repeat(body, least, most) => repeat(simplify(body), *least, *most),
    }
}

pub fn union(parts: impl IntoIterator<Item = Regex>) -> Regex {
    union_factoring(parts.into_iter().collect(), FACTORING_DEPTH)
}

pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let mut factors: Vec<Regex> = Vec::new();
    for part in parts {
        if part.is_empty_sign() {
            return part;
        }
        for factor in part.factors() {
            let mut next = factor.clone();
            while let Some(merged) = factors.last().and_then(|last| merge(last, &next)) {
                factors.pop();
                next = merged;
            }
            factors.push(next);
        }
    }
    Regex::concat(factors)
}

pub fn star(body: Regex) -> Regex {
    let mut alternatives = Vec::new();
    under_star(&body, &mut alternatives);
    match union(alternatives) {
        body if body.is_empty_sign() => Regex::epsilon(),
        body => body.star(),
    }
}

pub fn repeat(body: Regex, least: usize, most: Option<usize>) -> Regex {
    match (least, most) {
        (_, Some(0)) => Regex::epsilon(),
        (1, Some(1)) => body,
        (0, None) => star(body),
        (0, Some(1)) => union([Regex::epsilon(), body]),
        _ if body.is_empty_sign() && least == 0 => Regex::epsilon(),
        _ if body.is_empty_sign() || body.is_epsilon() || body.starred_body().is_some() => body,
        _ => body.repeat(least, most),
    }
}

/// (ε + R)* = (R*)* = (RR*)* = R*, and (P* + Q)* = (P*Q*)* = (P + Q)*.
fn under_star(regex: &Regex, found: &mut Vec<Regex>) {
    match regex.shape() {
        Shape::Empty | Shape::Epsilon => {}
        Shape::Star(body) | Shape::Repeat(body, 0 | 1, None) => under_star(body, found),
        Shape::Union(parts) => parts.iter().for_each(|part| under_star(part, found)),
        Shape::Concat(parts) if regex.nullable() => {
            parts.iter().for_each(|part| under_star(part, found))
        }
        _ => match one_or_more(regex) {
            Some(body) => under_star(body, found),
            None => found.push(regex.clone()),
        },
    }
}

/// R, if the expression is RR* or R*R.
fn one_or_more(regex: &Regex) -> Option<&Regex> {
    let ends = [
        regex.factors().split_first()?,
        regex.factors().split_last()?,
    ];
    ends.into_iter()
        .find_map(|(end, rest)| end.starred_body().filter(|body| body.factors() == rest))
}

/// One factor that equals two neighbours.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    // R*R* = R*(ε + R) = R*
    for (starred, other) in [(left, right), (right, left)] {
        if other.nullable()
            && starred
                .starred_body()
                .is_some_and(|body| within_star(other, body))
        {
            return Some(starred.clone());
        }
    }
    // (P*Q)*P* = P*(QP*)* = (P + Q)*
    let (first, second) = (left.starred_body()?, right.starred_body()?);
    if let Some((_, rest)) = first
        .factors()
        .split_first()
        .filter(|(head, _)| *head == right)
    {
        return Some(star(union([second.clone(), Regex::concat(rest.to_vec())])));
    }
    let (_, rest) = second
        .factors()
        .split_last()
        .filter(|(tail, _)| *tail == left)?;
    Some(star(union([first.clone(), Regex::concat(rest.to_vec())])))
}

/// Whether `regex` is built from the alternatives of `body` alone, and so lies within its star.
fn within_star(regex: &Regex, body: &Regex) -> bool {
    body.alternatives().contains(regex)
        || (!matches!(regex.shape(), Shape::Symbol(_))
            && regex
                .children()
                .iter()
                .all(|child| within_star(child, body)))
}

fn union_factoring(parts: Vec<Regex>, depth: usize) -> Regex {
    let mut seen = FxHashSet::default();
    let mut alternatives: Vec<Regex> = parts
        .iter()
        .flat_map(Regex::alternatives)
        .filter(|&part| seen.insert(part))
        .cloned()
        .collect();
    if alternatives.len() < 2 {
        return Regex::union(alternatives);
    }
    absorb(&mut alternatives);
    if depth > 0 {
        alternatives = factor(factor(alternatives, End::Front, depth), End::Back, depth);
    }
    if alternatives.iter().all(|part| part.children().is_empty()) {
        alternatives.sort_by_key(|part| {
            if let Shape::Symbol(symbol) = part.shape() {
                Some(*symbol)
            } else {
                None
            }
        });
    }
    Regex::union(alternatives)
}

/// ε + RR* = R*, and a subset adds nothing to a star.
fn absorb(alternatives: &mut Vec<Regex>) {
    if alternatives.iter().any(Regex::nullable) {
        for alternative in alternatives.iter_mut() {
            if let Some(body) = one_or_more(alternative) {
                *alternative = star(body.clone());
            }
        }
    }
    if alternatives.iter().filter(|part| part.nullable()).count() > 1 {
        alternatives.retain(|part| !part.is_epsilon());
    }
    let stars: Vec<Regex> = alternatives
        .iter()
        .filter(|part| part.starred_body().is_some())
        .take(8)
        .cloned()
        .collect();
    for starred in stars {
        if let (Some(mut place), Some(body)) = (
            alternatives.iter().position(|part| *part == starred),
            starred.starred_body(),
        ) {
            place -= alternatives[..place]
                .iter()
                .filter(|part| within_star(part, body))
                .count();
            alternatives.retain(|part| !within_star(part, body));
            alternatives.insert(place, starred.clone());
        }
    }
}

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

/// PQ + PR = P(Q + R), or its mirror image, where that is shorter.
fn factor(alternatives: Vec<Regex>, end: End, depth: usize) -> Vec<Regex> {
    let nth = |regex: &Regex, index: usize| match end {
        End::Front => regex.factors().get(index).cloned(),
        End::Back => regex.factors().iter().nth_back(index).cloned(),
    };
    let mut groups: Vec<Vec<Regex>> = Vec::new();
    let mut group_of = FxHashMap::default();
    for alternative in alternatives {
        let group = *group_of.entry(nth(&alternative, 0)).or_insert(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(alternative);
    }
    let combine = |group: Vec<Regex>| {
        if group.len() == 1 {
            return group;
        }
        let agree = |&index: &usize| {
            group
                .iter()
                .all(|other| nth(other, index) == nth(&group[0], index))
        };
        let shared = (0..group[0].factors().len()).take_while(agree).count();
        let split = |regex: &Regex| {
            let factors = regex.factors();
            let (common, rest) = match end {
                End::Front => (&factors[..shared], &factors[shared..]),
                End::Back => (
                    &factors[factors.len() - shared..],
                    &factors[..factors.len() - shared],
                ),
            };
            (Regex::concat(common.to_vec()), Regex::concat(rest.to_vec()))
        };
        let common = split(&group[0]).0;
        let rest = union_factoring(
            group.iter().map(|regex| split(regex).1).collect(),
            depth - 1,
        );
        let factored = match end {
            End::Front => concat([common, rest]),
            End::Back => concat([rest, common]),
        };
        let apart = group
            .iter()
            .map(Regex::size)
            .fold(group.len() - 1, usize::saturating_add);
        // Brackets cost a reader something, so a tie or a gain of one sign is not worth them.
        let brackets = usize::from(
            factored
                .factors()
                .iter()
                .any(|part| part.alternatives().len() > 1),
        );
        if factored.size().saturating_add(brackets) < apart {
            vec![factored]
        } else {
            group
        }
    };
    groups.into_iter().flat_map(combine).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn keeps_the_language(regex in regexes(), other in regexes()) {
            let shared = Regex::union([Regex::concat([regex.clone(), other.clone().star()]), Regex::concat([regex.clone(), other])]);
            for regex in [regex, shared] {
                assert_eq!(matched(&simplify(&regex)), matched(&regex));
            }
        }
    }

    #[test]
    fn applies_the_identities() {
        for (long, short) in [
            ("∅*", "ε"),
            ("a∅|b", "b"),
            ("ε|aa*", "a*"),
            ("a*a*", "a*"),
            ("(a*b*)*", "(a|b)*"),
            ("(a*b)*a*", "(a|b)*"),
            ("a|bb*a", "b*a"),
            ("(ε|a)a*", "a*"),
            ("a|ab|(a|b)*", "(a|b)*"),
            ("b|a|b", "a|b"),
            ("abab|abba", "ab(ab|ba)"),
        ] {
            assert_eq!(simplify(&re(long)), re(short), "{long}");
        }
    }
}
