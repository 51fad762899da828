//! How far to search a pattern's variable that the word's length does not bound, as in `a^(n-m)`.
//!
//! A linear system that has a solution has a small one (von zur Gathen and Sieveking, 1978): of the
//! order of its constants times the product of its coefficients. Beyond linear arithmetic no bound
//! can be enough in general, since that would solve Hilbert's tenth problem.

use super::term::{Growth, Term};

pub struct Ranges {
    constants: i128,
    scale: i128,
}

impl Ranges {
    pub fn of(exponents: &[&Term], conditions: &[&Term]) -> Self {
        let terms = || exponents.iter().chain(conditions);
        // Each strict comparison can push a variable one further.
        let comparisons = conditions.len() as i128;
        Self {
            constants: terms()
                .flat_map(|term| term.constants())
                .fold(comparisons, i128::saturating_add),
            scale: terms()
                .flat_map(|term| term.scales())
                .fold(exponents.len() as i128, i128::saturating_mul),
        }
    }

    pub fn last_value(&self, length: usize) -> i128 {
        self.constants
            .saturating_add(length as i128 + 1)
            .saturating_mul(self.scale)
    }
}

/// The variables for which the search may stop too soon.
pub fn unsure_variables(exponents: &[&Term], conditions: &[&Term]) -> Vec<char> {
    let is_within_length = |name: char| exponents.iter().any(|exponent| exponent.is_at_least(name));
    let conditions_are_linear = conditions.iter().all(|term| term.is_linear());
    if conditions_are_linear && exponents.iter().all(|term| term.is_linear()) {
        return Vec::new();
    }
    let mut settled = Vec::new();
    let mut unsure = Vec::new();
    for exponent in exponents {
        let mut open = exponent.variables();
        open.retain(|name| !is_within_length(*name) && !settled.contains(name));
        let ends_its_own_search =
            matches!(open[..], [name] if exponent.growth(name) == Growth::Unbounded);
        // A factor is at most the product, unless another factor is 0 and only the conditions speak of it.
        let is_product = exponent.only_grows() && conditions_are_linear;
        if !ends_its_own_search && !is_product {
            unsure.extend(&open);
        }
        settled.extend(open);
    }
    unsure
}

#[cfg(test)]
mod tests {
    use crate::tests::support::samples::*;
    use crate::theory::budget::Budget;

    type Exponent = fn(i64, i64) -> i64;
    type Condition = fn(i64, i64) -> bool;

    const EXPONENTS: [(&str, Exponent); 7] = [
        ("n/2", |n, _| n / 2),
        ("m/5", |_, m| m / 5),
        ("n-m", |n, m| n - m),
        ("m-2n", |n, m| m - 2 * n),
        ("n%4", |n, _| n % 4),
        ("(n+m)/3", |n, m| (n + m) / 3),
        ("n*m", |n, m| n * m),
    ];
    const CONDITIONS: [(&str, Condition); 4] = [
        ("n >= 0", |_, _| true),
        ("n > 20", |n, _| n > 20),
        ("m > 3n", |n, m| m > 3 * n),
        ("n % 5 = 4, m > n", |n, m| n % 5 == 4 && m > n),
    ];

    properties! {
        fn variables_are_searched_as_far_as_a_far_wider_search(
            first in 0..EXPONENTS.len(),
            second in 0..EXPONENTS.len(),
            condition in 0..CONDITIONS.len(),
        ) {
            let ((first, of_a), (second, of_b), (condition, holds)) = (EXPONENTS[first], EXPONENTS[second], CONDITIONS[condition]);
            proptest::prop_assume!(['n', 'm'].iter().all(|&name| first.contains(name) || second.contains(name)));
            let text = format!("a^({first}) b^({second}), {condition}");
            let pairs = (0..200).flat_map(|n| (0..200).map(move |m| (n, m)));
            let counts: Vec<(i64, i64)> = pairs.filter(|&(n, m)| holds(n, m)).map(|(n, m)| (of_a(n, m), of_b(n, m))).collect();
            for (a, b) in [(0, 0), (3, 0), (0, 2), (1, 1), (3, 2)] {
                let word = "a".repeat(a as usize) + &"b".repeat(b as usize);
                assert_eq!(described(&text).holds(&symbols(&word), &mut Budget::full()), Ok(counts.contains(&(a, b))), "{text} on {word}");
            }
        }
    }
}
