//! The algebraic laws of expressions, as single rewriting steps.
//!
//! Expressions are kept in a normal form in which the order of alternatives, the grouping and
//! factors ε do not show. Each law is applied only in a direction that has few results, so a step
//! is looked for from both of its ends.

use rustc_hash::FxHashMap;

use super::budget::{Budget, Limited};
use super::convert::compile::compile;
use super::decide::equivalence::word_only_in;
use super::regex::{Regex, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    Units,
    Idempotence,
    Distributivity,
    Absorption,
    StarStar,
    Unfolding,
    Sliding,
    Denesting,
    StarOfSum,
    StarOfProduct,
}

impl Law {
    pub const ALL: [Self; 10] = [
        Self::Units,
        Self::Idempotence,
        Self::Distributivity,
        Self::Absorption,
        Self::StarStar,
        Self::Unfolding,
        Self::Sliding,
        Self::Denesting,
        Self::StarOfSum,
        Self::StarOfProduct,
    ];

    pub fn is_minor(self) -> bool {
        matches!(self, Self::Units | Self::Idempotence)
    }
}

pub fn normal_form(regex: &Regex) -> Regex {
    let regex = regex.map_children(|_, child| normal_form(child));
    match regex.shape() {
        Shape::Concat(parts) => {
            Regex::concat(parts.iter().filter(|part| !part.is_epsilon()).cloned())
        }
        Shape::Union(parts) => {
            let mut parts = parts.clone();
            parts.sort_by_cached_key(|part| (part.size(), !part.is_epsilon(), format!("{part:?}")));
            Regex::union(parts)
        }
        Shape::Repeat(..) => normal_form(&regex.without_shorthand()),
        _ => regex,
    }
}

/// The laws that lead from one normal form to another: one use, or two if they are of the same law
/// or one is minor.
pub fn justify(
    from: &Regex,
    to: &Regex,
    laws: &[Law],
    budget: &mut Budget,
) -> Limited<Option<Vec<Law>>> {
    let (forward, backward) = (rewrites(from, laws, budget)?, rewrites(to, laws, budget)?);
    let reaches = |steps: &[(Law, Regex)], goal: &Regex| {
        steps
            .iter()
            .filter(|(_, result)| result == goal)
            .map(|(law, _)| *law)
            .collect::<Vec<_>>()
    };
    if let Some(&law) = reaches(&forward, to)
        .iter()
        .chain(&reaches(&backward, from))
        .next()
    {
        return Ok(Some(vec![law]));
    }
    for (steps, others, goal) in [(&forward, &backward, to), (&backward, &forward, from)] {
        for (first, middle) in steps {
            let seconds = reaches(others, middle)
                .into_iter()
                .chain(reaches(&rewrites(middle, laws, budget)?, goal));
            if let Some(second) = seconds
                .into_iter()
                .find(|second| second == first || second.is_minor() || first.is_minor())
            {
                return Ok(Some(if second == *first {
                    vec![second]
                } else {
                    vec![*first, second]
                }));
            }
        }
    }
    Ok(None)
}

/// The lines after `from` on a short way to the last of `waypoints`, which are a known proof.
pub fn way_to(
    from: &Regex,
    waypoints: &[Regex],
    laws: &[Law],
    budget: &mut Budget,
) -> Limited<Option<Vec<Regex>>> {
    const NEAR: usize = 120;
    const FAR: usize = 600;
    // For each expression near the known proof, the lines that follow it to the end.
    let mut rest: FxHashMap<Regex, Vec<Regex>> = FxHashMap::default();
    for (index, waypoint) in waypoints.iter().enumerate() {
        for (near, mut path) in explore(waypoint, NEAR, laws, budget)? {
            path.reverse();
            let way: Vec<Regex> = path
                .into_iter()
                .skip(1)
                .chain(waypoints[index + 1..].iter().cloned())
                .collect();
            if rest.get(&near).is_none_or(|known| way.len() <= known.len()) {
                rest.insert(near, way);
            }
        }
    }
    let ways = explore(
        from,
        if rest.contains_key(from) { NEAR } else { FAR },
        laws,
        budget,
    )?
    .into_iter()
    .filter_map(|(reached, path)| Some([&path[1..], rest.get(&reached)?].concat()));
    Ok(ways.min_by_key(Vec::len))
}

/// About `most` expressions nearest to `from`, each with the path to it, both ends included.
fn explore(
    from: &Regex,
    most: usize,
    laws: &[Law],
    budget: &mut Budget,
) -> Limited<Vec<(Regex, Vec<Regex>)>> {
    let mut found = vec![(from.clone(), vec![from.clone()])];
    let mut seen = rustc_hash::FxHashSet::from_iter([from.clone()]);
    for index in 0.. {
        let Some((regex, path)) = found.get(index).filter(|_| found.len() < most).cloned() else {
            break;
        };
        for (_, next) in rewrites(&regex, laws, budget)?
            .into_iter()
            .filter(|(_, next)| next.size() <= 2 * from.size() + 8)
        {
            if seen.insert(next.clone()) {
                found.push((next.clone(), [path.as_slice(), &[next]].concat()));
            }
        }
    }
    Ok(found)
}

/// Every normal form that one use of a law gives, anywhere in the expression.
pub fn rewrites(regex: &Regex, laws: &[Law], budget: &mut Budget) -> Limited<Vec<(Law, Regex)>> {
    let mut found = Vec::new();
    for (path, part) in regex.parts() {
        budget.spend(20 * part.children().len().pow(3))?;
        let local = match part.shape() {
            Shape::Star(body) => of_star(body),
            Shape::Concat(factors) => of_product(factors, budget)?,
            Shape::Union(alternatives) => of_union(alternatives, budget)?,
            _ => Vec::new(),
        };
        for (law, new) in local.into_iter().filter(|(law, _)| laws.contains(law)) {
            budget.spend(40 * (regex.size() + new.size()))?;
            found.push((law, normal_form(&regex.replace_at(&path, &new))));
        }
    }
    Ok(found)
}

fn product(parts: &[&[Regex]]) -> Regex {
    Regex::concat(parts.concat())
}

fn without(parts: &[Regex], dropped: &[usize]) -> Vec<Regex> {
    parts
        .iter()
        .enumerate()
        .filter(|(index, _)| !dropped.contains(index))
        .map(|(_, part)| part.clone())
        .collect()
}

/// Only a proper subset is absorbed: otherwise L = L + R = R would prove any true identity.
fn is_proper_subset(small: &Regex, large: &Regex, budget: &mut Budget) -> Limited<bool> {
    if small.nullable() && !large.nullable() {
        return Ok(false);
    }
    let (small, large) = (compile(small, budget)?, compile(large, budget)?);
    Ok(word_only_in(&small, &large, budget)?.is_none()
        && word_only_in(&large, &small, budget)?.is_some())
}

fn of_star(body: &Regex) -> Vec<(Law, Regex)> {
    let mut found = Vec::new();
    let star_of = |parts: Vec<Regex>| Regex::union(parts).star();
    match body.shape() {
        Shape::Empty | Shape::Epsilon => found.push((Law::Units, Regex::epsilon())),
        Shape::Star(_) => found.push((Law::StarStar, body.clone())),
        Shape::Concat(factors) => found.extend(
            factors
                .iter()
                .map(|factor| factor.starred_body().cloned())
                .collect::<Option<_>>()
                .map(|bodies| (Law::Denesting, star_of(bodies))),
        ),
        Shape::Union(parts) => {
            for (index, part) in parts.iter().enumerate() {
                found.extend(
                    part.is_epsilon()
                        .then(|| (Law::StarStar, star_of(without(parts, &[index])))),
                );
                found.extend(
                    part.starred_body()
                        .map(|inner| (Law::Denesting, body.replace_at(&[index], inner).star())),
                );
            }
            found.extend(
                parts
                    .iter()
                    .map(|part| part.starred_body().cloned())
                    .collect::<Option<_>>()
                    .map(|bodies| (Law::Denesting, star_of(bodies))),
            );
        }
        _ => {}
    }
    found
}

fn of_product(factors: &[Regex], budget: &mut Budget) -> Limited<Vec<(Law, Regex)>> {
    let mut found = Vec::new();
    for (index, factor) in factors.iter().enumerate() {
        let (before, after) = (&factors[..index], &factors[index + 1..]);
        found.extend(factor.is_empty_sign().then(|| (Law::Units, factor.clone())));
        if let Shape::Union(alternatives) = factor.shape() {
            for (start, end) in (0..=before.len())
                .flat_map(|start| (0..=after.len()).map(move |end| (start, end)))
                .filter(|&(start, end)| start < before.len() || end > 0)
            {
                let spread = Regex::union(alternatives.iter().map(|alternative| {
                    product(&[&before[start..], alternative.factors(), &after[..end]])
                }));
                found.push((
                    Law::Distributivity,
                    product(&[&before[..start], &[spread], &after[end..]]),
                ));
            }
        }
        let Some(body) = factor.starred_body() else {
            continue;
        };
        let inner = body.factors();
        for (head, tail) in (0..=inner.len()).map(|cut| inner.split_at(cut)) {
            let turned = [product(&[tail, head]).star()];
            found.extend(
                before
                    .strip_suffix(tail)
                    .filter(|_| !tail.is_empty())
                    .map(|rest| (Law::Sliding, product(&[rest, &turned, tail, after]))),
            );
            found.extend(
                after
                    .strip_prefix(head)
                    .filter(|_| !head.is_empty())
                    .map(|rest| (Law::Sliding, product(&[before, head, &turned, rest]))),
            );
        }
        let neighbours = [
            (index.checked_sub(1), inner.split_last()),
            (
                Some(index + 1).filter(|&next| next < factors.len()),
                inner.split_first(),
            ),
        ];
        for (other, facing) in neighbours
            .into_iter()
            .filter_map(|(other, facing)| Some((other?, facing)))
        {
            let merged = |with: Regex| {
                product(&[
                    &factors[..index.min(other)],
                    &[with],
                    &factors[index.max(other) + 1..],
                ])
            };
            if factors[other] == *factor {
                found.push((Law::StarStar, merged(factor.clone())));
            } else if factors[other].nullable()
                && is_proper_subset(&factors[other], factor, budget)?
            {
                found.push((Law::Absorption, merged(factor.clone())));
            }
            if let Some(((_, rest), looping)) = facing
                .filter(|(end, _)| **end == factors[other])
                .zip(factors[other].starred_body())
            {
                found.push((
                    Law::Denesting,
                    merged(Regex::union([looping.clone(), product(&[rest])]).star()),
                ));
            }
        }
    }
    Ok(found)
}

fn of_union(alternatives: &[Regex], budget: &mut Budget) -> Limited<Vec<(Law, Regex)>> {
    let mut found = Vec::new();
    let replacing = |dropped: &[usize], new: Option<Regex>| {
        Regex::union(without(alternatives, dropped).into_iter().chain(new))
    };
    for (index, one) in alternatives.iter().enumerate() {
        found.extend(
            one.is_empty_sign()
                .then(|| (Law::Units, replacing(&[index], None))),
        );
        for (other_index, other) in alternatives
            .iter()
            .enumerate()
            .filter(|&(other_index, _)| other_index != index)
        {
            let both = [index, other_index];
            if one == other {
                found.push((Law::Idempotence, replacing(&[index], None)));
            } else if !one.is_empty_sign() && is_proper_subset(one, other, budget)? {
                found.push((Law::Absorption, replacing(&[index], None)));
            }
            if one.is_epsilon() {
                found.extend(
                    folded(other.factors())
                        .into_iter()
                        .map(|(law, star)| (law, replacing(&both, Some(star)))),
                );
            }
            let (left, right) = (one.factors(), other.factors());
            for length in (1..=left.len().min(right.len())).filter(|_| index < other_index) {
                let (left_cut, right_cut) = (left.len() - length, right.len() - length);
                let choice =
                    |a: &[Regex], b: &[Regex]| [Regex::union([product(&[a]), product(&[b])])];
                found.extend((left[..length] == right[..length]).then(|| {
                    (
                        Law::Distributivity,
                        replacing(
                            &both,
                            Some(product(&[
                                &left[..length],
                                &choice(&left[length..], &right[length..]),
                            ])),
                        ),
                    )
                }));
                found.extend((left[left_cut..] == right[right_cut..]).then(|| {
                    (
                        Law::Distributivity,
                        replacing(
                            &both,
                            Some(product(&[
                                &choice(&left[..left_cut], &right[..right_cut]),
                                &left[left_cut..],
                            ])),
                        ),
                    )
                }));
            }
        }
    }
    Ok(found)
}

/// The stars that equal ε plus this product.
fn folded(factors: &[Regex]) -> Vec<(Law, Regex)> {
    let mut found = Vec::new();
    for (index, body) in factors
        .iter()
        .enumerate()
        .filter_map(|(index, factor)| Some((index, factor.starred_body()?)))
    {
        let (before, after) = (&factors[..index], &factors[index + 1..]);
        if factors.len() > 1 && [after, before].concat() == body.factors() {
            found.push((
                if before.is_empty() || after.is_empty() {
                    Law::Unfolding
                } else {
                    Law::StarOfProduct
                },
                product(&[before, after]).star(),
            ));
        }
        let last = product(&[if before.is_empty() { after } else { before }]);
        let others: Vec<Regex> = body
            .alternatives()
            .iter()
            .filter(|part| !last.alternatives().contains(part))
            .cloned()
            .collect();
        if before.is_empty() != after.is_empty()
            && !others.is_empty()
            && last
                .alternatives()
                .iter()
                .all(|part| body.alternatives().contains(part))
        {
            found.push((
                Law::StarOfSum,
                product(&[before, &[Regex::union(others).star()], after]).star(),
            ));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    fn laws_for(from: &str, to: &str) -> Option<Vec<Law>> {
        justify(
            &normal_form(&re(from)),
            &normal_form(&re(to)),
            &Law::ALL,
            &mut Budget::full(),
        )
        .unwrap()
    }

    properties! {
        fn every_rewrite_keeps_the_language(p in regexes(), q in regexes(), shape in 0..6usize) {
            let shapes = ["P", "ε|P(QP)*Q", "ε|(P|Q)*Q", "(P*Q)*P*|PQ", "ε|PP*|Q", "(P*|Q*)*Q*"];
            let regex = normal_form(&re(shapes[shape]).substitute(&|symbol| Some(if symbol == 'P' { p.clone() } else { q.clone() })));
            for (law, result) in rewrites(&regex, &Law::ALL, &mut Budget::full()).unwrap() {
                assert!(crate::theory::decide::equivalence::equivalent(&nfa(&result), &nfa(&regex), &mut Budget::full()).unwrap(), "{law:?}");
            }
        }
    }

    #[test]
    fn each_identity_of_the_syllabus_is_one_step_either_way() {
        for (left, right, law) in [
            ("R|∅", "R", Law::Units),
            ("R∅", "∅", Law::Units),
            ("∅*", "ε", Law::Units),
            ("R|R", "R", Law::Idempotence),
            ("P(Q|R)", "PR|PQ", Law::Distributivity),
            ("R|R*", "R*", Law::Absorption),
            ("R*R*", "R*", Law::StarStar),
            ("(R*)*", "R*", Law::StarStar),
            ("RR*", "R*R", Law::Sliding),
            ("ε|RR*", "R*", Law::Unfolding),
            ("(PQ)*P", "P(QP)*", Law::Sliding),
            ("(P|Q)*", "(P*Q*)*", Law::Denesting),
            ("(P|Q)*", "(P*|Q*)*", Law::Denesting),
            ("(P|Q)*", "(P*Q)*P*", Law::Denesting),
            ("(P*Q)*", "ε|(P|Q)*Q", Law::StarOfSum),
            ("(PQ)*", "ε|P(QP)*Q", Law::StarOfProduct),
        ] {
            assert_eq!(
                (laws_for(left, right), laws_for(right, left)),
                (Some(vec![law]), Some(vec![law])),
                "{left}"
            );
        }
    }

    #[test]
    fn absorption_cannot_smuggle_in_the_goal() {
        assert_eq!(laws_for("(a*b)*a*", "(a*b)*a*|(b*a)*b*|ε"), None);
    }
}
