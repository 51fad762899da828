//! Constructors that apply the textbook identities as they build, whenever one shortens the result.
//!
//! Every rule holds for all languages, so symbols may stand for variables. `tidy` goes further.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Regex, Shape};

/// Factoring recurses once for each shared factor; long words would otherwise run deep.
const FACTORING_DEPTH: usize = 12;
/// Each star that may absorb its neighbours costs a pass over the whole union.
const MOST_ABSORBING_STARS: usize = 8;

pub fn simplify(regex: &Regex) -> Regex {
    match regex.shape() {
        Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => regex.clone(),
        Shape::Concat(parts) => concat(parts.iter().map(simplify)),
        Shape::Union(parts) => union(parts.iter().map(simplify)),
        Shape::Star(body) => star(simplify(body)),
        Shape::Repeat { body, least, most } => repeat(simplify(body), *least, *most),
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
            // A merged factor may in turn merge with the one before it.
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
    let body = union(alternatives);
    if body.is_empty_sign() {
        Regex::epsilon()
    } else {
        body.star()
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
        Shape::Star(body)
        | Shape::Repeat {
            body,
            least: 0 | 1,
            most: None,
        } => under_star(body, found),
        Shape::Union(parts) => all_under_star(parts, found),
        Shape::Concat(parts) if regex.nullable() => all_under_star(parts, found),
        _ => match one_or_more(regex) {
            Some(body) => under_star(body, found),
            None => found.push(regex.clone()),
        },
    }
}

fn all_under_star(parts: &[Regex], found: &mut Vec<Regex>) {
    for part in parts {
        under_star(part, found);
    }
}

/// R, if the expression is RR* or R*R.
fn one_or_more(regex: &Regex) -> Option<&Regex> {
    let (first, after_first) = regex.factors().split_first()?;
    let (last, before_last) = regex.factors().split_last()?;
    body_spelling(first, after_first).or_else(|| body_spelling(last, before_last))
}

/// The body of a star, if that is the product of `factors`.
fn body_spelling<'a>(starred: &'a Regex, factors: &[Regex]) -> Option<&'a Regex> {
    starred
        .starred_body()
        .filter(|body| body.factors() == factors)
}

/// One factor that equals two neighbours.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    if swallows(left, right) {
        return Some(left.clone());
    }
    if swallows(right, left) {
        return Some(right.clone());
    }

    let left_body = left.starred_body()?;
    let right_body = right.starred_body()?;
    let star_of_either = |body: &Regex, factors: &[Regex]| {
        star(union([body.clone(), Regex::concat(factors.to_vec())]))
    };
    // (P*Q)*P* = (P + Q)*
    if let Some((first, rest)) = left_body.factors().split_first()
        && first == right
    {
        return Some(star_of_either(right_body, rest));
    }
    // P*(QP*)* = (P + Q)*
    if let Some((last, rest)) = right_body.factors().split_last()
        && last == left
    {
        return Some(star_of_either(left_body, rest));
    }
    None
}

/// R*R* = R*(ε + R) = R*, and the same on the other side.
fn swallows(starred: &Regex, neighbour: &Regex) -> bool {
    neighbour.nullable()
        && starred
            .starred_body()
            .is_some_and(|body| within_star(neighbour, body))
}

/// Whether `regex` is built from the alternatives of `body` alone, and so lies within its star.
fn within_star(regex: &Regex, body: &Regex) -> bool {
    if body.alternatives().contains(regex) {
        return true;
    }
    match regex.shape() {
        Shape::Symbol(_) => false,
        _ => regex
            .children()
            .iter()
            .all(|child| within_star(child, body)),
    }
}

fn union_factoring(parts: Vec<Regex>, depth: usize) -> Regex {
    let mut seen = FxHashSet::default();
    let mut alternatives = Vec::new();
    for alternative in parts.iter().flat_map(Regex::alternatives) {
        if seen.insert(alternative) {
            alternatives.push(alternative.clone());
        }
    }
    if alternatives.len() < 2 {
        return Regex::union(alternatives);
    }

    absorb_epsilon(&mut alternatives);
    absorb_into_stars(&mut alternatives);
    if depth > 0 {
        alternatives = factor(alternatives, End::Front, depth);
        alternatives = factor(alternatives, End::Back, depth);
    }
    // A choice of single symbols is put in the alphabet's order, with ε first.
    if alternatives.iter().all(|part| part.children().is_empty()) {
        alternatives.sort_by_key(|part| match part.shape() {
            Shape::Symbol(symbol) => Some(*symbol),
            _ => None,
        });
    }
    Regex::union(alternatives)
}

/// ε + RR* = R*, and ε adds nothing to an alternative that holds the empty word.
fn absorb_epsilon(alternatives: &mut Vec<Regex>) {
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
}

/// A subset adds nothing to a star.
fn absorb_into_stars(alternatives: &mut Vec<Regex>) {
    let stars: Vec<Regex> = alternatives
        .iter()
        .filter(|part| part.starred_body().is_some())
        .take(MOST_ABSORBING_STARS)
        .cloned()
        .collect();
    for starred in &stars {
        // An earlier star may have absorbed this one.
        let Some(place) = alternatives.iter().position(|part| part == starred) else {
            continue;
        };
        let Some(body) = starred.starred_body() else {
            continue;
        };
        // The star lies within itself, so it goes with its subsets and has to be put back.
        let stays = |part: &Regex| !within_star(part, body);
        let new_place = alternatives[..place]
            .iter()
            .filter(|part| stays(part))
            .count();
        alternatives.retain(stays);
        alternatives.insert(new_place, starred.clone());
    }
}

/// The end of a product at which common factors are looked for.
#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    /// Counted from this end.
    fn nth_factor(self, regex: &Regex, index: usize) -> Option<&Regex> {
        match self {
            End::Front => regex.factors().get(index),
            End::Back => regex.factors().iter().nth_back(index),
        }
    }

    /// The `count` factors at this end.
    fn take(self, regex: &Regex, count: usize) -> Regex {
        let factors = regex.factors();
        let taken = match self {
            End::Front => &factors[..count],
            End::Back => &factors[factors.len() - count..],
        };
        Regex::concat(taken.iter().cloned())
    }

    /// All but the `count` factors at this end.
    fn skip(self, regex: &Regex, count: usize) -> Regex {
        let others = regex.factors().len() - count;
        match self {
            End::Front => End::Back.take(regex, others),
            End::Back => End::Front.take(regex, others),
        }
    }
}

/// PQ + PR = P(Q + R), or its mirror image, where that is shorter.
fn factor(alternatives: Vec<Regex>, end: End, depth: usize) -> Vec<Regex> {
    let mut groups: Vec<Vec<Regex>> = Vec::new();
    let mut group_of = FxHashMap::default();
    for alternative in alternatives {
        let outermost = end.nth_factor(&alternative, 0).cloned();
        let group = *group_of.entry(outermost).or_insert(groups.len());
        if group == groups.len() {
            groups.push(Vec::new());
        }
        groups[group].push(alternative);
    }

    let mut factored = Vec::new();
    for group in groups {
        match shorter_product(&group, end, depth) {
            Some(product) => factored.push(product),
            None => factored.extend(group),
        }
    }
    factored
}

/// Alternatives that agree at one end as a single product, if that is shorter than their union.
fn shorter_product(group: &[Regex], end: End, depth: usize) -> Option<Regex> {
    if group.len() == 1 {
        return None;
    }
    let first = &group[0];
    let all_agree = |&index: &usize| {
        let wanted = end.nth_factor(first, index);
        group
            .iter()
            .all(|other| end.nth_factor(other, index) == wanted)
    };
    let shared = (0..first.factors().len()).take_while(all_agree).count();

    let common = end.take(first, shared);
    let rests = group.iter().map(|regex| end.skip(regex, shared)).collect();
    let rest = union_factoring(rests, depth - 1);
    let product = match end {
        End::Front => concat([common, rest]),
        End::Back => concat([rest, common]),
    };

    let union_signs = group.len() - 1;
    let size_apart = group
        .iter()
        .map(Regex::size)
        .fold(union_signs, usize::saturating_add);
    // Brackets cost a reader something, so a tie or a gain of one sign is not worth them.
    let has_brackets = product
        .factors()
        .iter()
        .any(|part| part.alternatives().len() > 1);
    let size_together = if has_brackets {
        product.size().saturating_add(1)
    } else {
        product.size()
    };
    (size_together < size_apart).then_some(product)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{matched, re, regexes};

    #[test]
    fn keeps_the_language() {
        for_all((regexes(), regexes()), |(regex, other)| {
            let with_common_factor = Regex::union([
                Regex::concat([regex.clone(), other.clone().star()]),
                Regex::concat([regex.clone(), other]),
            ]);
            for regex in [regex, with_common_factor] {
                assert_eq!(matched(&simplify(&regex)), matched(&regex));
            }
        });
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
