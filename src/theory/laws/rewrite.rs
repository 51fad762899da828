//! Every way in which one use of a law changes an expression.
//!
//! The order of the results matters: a step is named after the first law that explains it.

use std::ops::RangeInclusive;

use super::law::{Law, Rewrite};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::compile::compile;
use crate::theory::decide::equivalence::word_only_in;
use crate::theory::regex::{Regex, Shape, Subexpression};

/// The laws try pairs of an operator's children, and copy them all for each pair.
const STEPS_PER_CHILD_CUBED: usize = 20;
/// For bringing a result to normal form.
const STEPS_PER_SIGN: usize = 40;

pub fn normal_form(regex: &Regex) -> Regex {
    let regex = regex.map_children(|_, child| normal_form(child));
    match regex.shape() {
        Shape::Concat(parts) => {
            Regex::concat(parts.iter().filter(|part| !part.is_epsilon()).cloned())
        }
        Shape::Union(parts) => {
            // Short ones first, and ε before all. The text only settles ties.
            let mut parts = parts.clone();
            parts.sort_by_cached_key(|part| (part.size(), !part.is_epsilon(), format!("{part:?}")));
            Regex::union(parts)
        }
        Shape::Repeat { .. } => normal_form(&regex.without_shorthand()),
        _ => regex,
    }
}

/// Every normal form that one use of a law gives, anywhere in the expression.
pub fn rewrites(regex: &Regex, laws: &[Law], budget: &mut Budget) -> Limited<Vec<Rewrite>> {
    let mut found = Vec::new();
    for Subexpression { path, regex: part } in regex.parts() {
        budget.spend(STEPS_PER_CHILD_CUBED * part.children().len().pow(3))?;
        let mut local = Replacements::default();
        match part.shape() {
            Shape::Star(body) => local.rewrite_star(body),
            Shape::Concat(factors) => local.rewrite_product(factors, budget)?,
            Shape::Union(alternatives) => local.rewrite_union(alternatives, budget)?,
            _ => {}
        }
        for Rewrite { law, result: new } in local.found {
            if laws.contains(&law) {
                budget.spend(STEPS_PER_SIGN * (regex.size() + new.size()))?;
                let result = normal_form(&regex.replace_at(&path, &new));
                found.push(Rewrite { law, result });
            }
        }
    }
    Ok(found)
}

/// What one subexpression may become by a law at its own operator. Not yet in normal form.
#[derive(Default)]
struct Replacements {
    found: Vec<Rewrite>,
}

impl Replacements {
    fn add(&mut self, law: Law, result: Regex) {
        self.found.push(Rewrite { law, result });
    }

    fn rewrite_star(&mut self, body: &Regex) {
        match body.shape() {
            Shape::Empty | Shape::Epsilon => self.add(Law::Units, Regex::epsilon()),
            Shape::Star(_) => self.add(Law::StarStar, body.clone()),
            Shape::Concat(factors) => self.denest_all(factors),
            Shape::Union(alternatives) => {
                for (index, alternative) in alternatives.iter().enumerate() {
                    if alternative.is_epsilon() {
                        let others = Regex::union(without(alternatives, &[index]));
                        self.add(Law::StarStar, others.star());
                    }
                    if let Some(inner) = alternative.starred_body() {
                        self.add(Law::Denesting, body.replace_at(&[index], inner).star());
                    }
                }
                self.denest_all(alternatives);
            }
            _ => {}
        }
    }

    /// (P*Q*)* and (P* + Q*)* become (P + Q)*.
    fn denest_all(&mut self, parts: &[Regex]) {
        let bodies: Option<Vec<Regex>> = parts
            .iter()
            .map(|part| part.starred_body().cloned())
            .collect();
        if let Some(bodies) = bodies {
            self.add(Law::Denesting, Regex::union(bodies).star());
        }
    }

    fn rewrite_product(&mut self, factors: &[Regex], budget: &mut Budget) -> Limited<()> {
        for (index, factor) in factors.iter().enumerate() {
            let before = &factors[..index];
            let after = &factors[index + 1..];
            match factor.shape() {
                Shape::Empty => self.add(Law::Units, factor.clone()),
                Shape::Union(alternatives) => self.multiply_out(before, alternatives, after),
                Shape::Star(body) => {
                    self.slide(before, body, after);
                    self.merge_with_neighbours(factors, index, body, budget)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// P(Q + R)S becomes PQS + PRS, for any number of the factors on each side.
    fn multiply_out(&mut self, before: &[Regex], alternatives: &[Regex], after: &[Regex]) {
        for (kept_before, left) in cuts(before) {
            for (right, kept_after) in cuts(after) {
                if left.is_empty() && right.is_empty() {
                    continue;
                }
                let multiply = |middle: &Regex| product(&[left, middle.factors(), right]);
                let spread = Regex::union(alternatives.iter().map(multiply));
                self.add(
                    Law::Distributivity,
                    product(&[kept_before, &[spread], kept_after]),
                );
            }
        }
    }

    /// Q(PQ)* becomes (QP)*Q, and (PQ)*P becomes P(QP)*.
    fn slide(&mut self, before: &[Regex], body: &Regex, after: &[Regex]) {
        for (head, tail) in cuts(body.factors()) {
            let turned = [product(&[tail, head]).star()];
            if !tail.is_empty()
                && let Some(rest) = before.strip_suffix(tail)
            {
                self.add(Law::Sliding, product(&[rest, &turned, tail, after]));
            }
            if !head.is_empty()
                && let Some(rest) = after.strip_prefix(head)
            {
                self.add(Law::Sliding, product(&[before, head, &turned, rest]));
            }
        }
    }

    /// The star of `body`, at `index`, and a factor beside it become one star.
    fn merge_with_neighbours(
        &mut self,
        factors: &[Regex],
        index: usize,
        body: &Regex,
        budget: &mut Budget,
    ) -> Limited<()> {
        let star = &factors[index];
        if index > 0 {
            let merged = |new| splice(factors, index - 1..=index, new);
            self.swallow(&factors[index - 1], star, merged, budget)?;
            // P*(QP*)* becomes (P + Q)*.
            if let Some((last, rest)) = body.factors().split_last() {
                self.denest_pair(&factors[index - 1], last, rest, merged);
            }
        }
        if let Some(next) = factors.get(index + 1) {
            let merged = |new| splice(factors, index..=index + 1, new);
            self.swallow(next, star, merged, budget)?;
            // (P*Q)*P* becomes (P + Q)*.
            if let Some((first, rest)) = body.factors().split_first() {
                self.denest_pair(next, first, rest, merged);
            }
        }
        Ok(())
    }

    /// A star takes in a neighbour that adds nothing. `merged` puts one factor in place of both.
    fn swallow(
        &mut self,
        neighbour: &Regex,
        star: &Regex,
        merged: impl Fn(Regex) -> Regex,
        budget: &mut Budget,
    ) -> Limited<()> {
        if neighbour == star {
            self.add(Law::StarStar, merged(star.clone()));
        } else if neighbour.nullable() && is_proper_subset(neighbour, star, budget)? {
            self.add(Law::Absorption, merged(star.clone()));
        }
        Ok(())
    }

    /// A star's body is `rest` and the factor `end`, which must be its starred neighbour again.
    fn denest_pair(
        &mut self,
        neighbour: &Regex,
        end: &Regex,
        rest: &[Regex],
        merged: impl Fn(Regex) -> Regex,
    ) {
        if end == neighbour
            && let Some(inner) = neighbour.starred_body()
        {
            let body = Regex::union([inner.clone(), product(&[rest])]);
            self.add(Law::Denesting, merged(body.star()));
        }
    }

    fn rewrite_union(&mut self, alternatives: &[Regex], budget: &mut Budget) -> Limited<()> {
        for (index, one) in alternatives.iter().enumerate() {
            let without_one = || Regex::union(without(alternatives, &[index]));
            if one.is_empty_sign() {
                self.add(Law::Units, without_one());
            }
            for (other_index, other) in alternatives.iter().enumerate() {
                if other_index == index {
                    continue;
                }
                if one == other {
                    self.add(Law::Idempotence, without_one());
                } else if !one.is_empty_sign() && is_proper_subset(one, other, budget)? {
                    self.add(Law::Absorption, without_one());
                }

                let merged = |new| {
                    let others = without(alternatives, &[index, other_index]);
                    Regex::union(others.into_iter().chain([new]))
                };
                if one.is_epsilon() {
                    self.fold_into_star(other.factors(), merged);
                }
                // Factoring treats both alike, so each pair is tried in one order only.
                if index < other_index {
                    self.factor_out(one.factors(), other.factors(), merged);
                }
            }
        }
        Ok(())
    }

    /// PQ + PR becomes P(Q + R), and QP + RP becomes (Q + R)P, for each length of P.
    fn factor_out(&mut self, left: &[Regex], right: &[Regex], merged: impl Fn(Regex) -> Regex) {
        for length in 1..=left.len().min(right.len()) {
            let (common, left_rest) = left.split_at(length);
            if let Some(right_rest) = right.strip_prefix(common) {
                let factored = product(&[common, &[either(left_rest, right_rest)]]);
                self.add(Law::Distributivity, merged(factored));
            }
            let (left_rest, common) = left.split_at(left.len() - length);
            if let Some(right_rest) = right.strip_suffix(common) {
                let factored = product(&[&[either(left_rest, right_rest)], common]);
                self.add(Law::Distributivity, merged(factored));
            }
        }
    }

    /// ε and the product of `factors` become one star.
    fn fold_into_star(&mut self, factors: &[Regex], merged: impl Fn(Regex) -> Regex) {
        for (index, factor) in factors.iter().enumerate() {
            let Some(body) = factor.starred_body() else {
                continue;
            };
            let before = &factors[..index];
            let after = &factors[index + 1..];
            if factors.len() > 1 && [after, before].concat() == body.factors() {
                let is_at_an_end = before.is_empty() || after.is_empty();
                let law = if is_at_an_end {
                    Law::Unfolding
                } else {
                    Law::StarOfProduct
                };
                self.add(law, merged(product(&[before, after]).star()));
            }
            if let Some(star) = star_of_sum(before, body, after) {
                self.add(Law::StarOfSum, merged(star));
            }
        }
    }
}

/// (P*Q)* for ε + (P + Q)*Q, or its mirror image. `body` is P + Q, and Q is on one side of it.
fn star_of_sum(before: &[Regex], body: &Regex, after: &[Regex]) -> Option<Regex> {
    if before.is_empty() == after.is_empty() {
        return None;
    }
    let beside = product(&[before, after]);
    let repeated = beside.alternatives();
    if !repeated
        .iter()
        .all(|part| body.alternatives().contains(part))
    {
        return None;
    }
    let mut others = body.alternatives().to_vec();
    others.retain(|part| !repeated.contains(part));
    if others.is_empty() {
        return None;
    }
    Some(product(&[before, &[Regex::union(others).star()], after]).star())
}

/// Only a proper subset is absorbed: otherwise L = L + R = R would prove any true identity.
fn is_proper_subset(small: &Regex, large: &Regex, budget: &mut Budget) -> Limited<bool> {
    if small.nullable() && !large.nullable() {
        return Ok(false);
    }
    let small = compile(small, budget)?;
    let large = compile(large, budget)?;
    let is_subset = word_only_in(&small, &large, budget)?.is_none();
    Ok(is_subset && word_only_in(&large, &small, budget)?.is_some())
}

fn product(parts: &[&[Regex]]) -> Regex {
    Regex::concat(parts.concat())
}

/// The union of two products.
fn either(left: &[Regex], right: &[Regex]) -> Regex {
    Regex::union([product(&[left]), product(&[right])])
}

/// Every way to split the factors in two, with the shortest front first.
fn cuts(factors: &[Regex]) -> impl Iterator<Item = (&[Regex], &[Regex])> {
    (0..=factors.len()).map(|cut| factors.split_at(cut))
}

/// The product with `new` in place of some neighbouring factors.
fn splice(factors: &[Regex], replaced: RangeInclusive<usize>, new: Regex) -> Regex {
    let before = &factors[..*replaced.start()];
    let after = &factors[replaced.end() + 1..];
    product(&[before, &[new], after])
}

fn without(parts: &[Regex], dropped: &[usize]) -> Vec<Regex> {
    let kept = (0..parts.len()).filter(|index| !dropped.contains(index));
    kept.map(|index| parts[index].clone()).collect()
}
