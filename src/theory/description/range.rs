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
        let constants = terms().flat_map(|term| term.constants());
        let scales = terms().flat_map(|term| term.scales());
        Self {
            constants: constants.fold(comparisons, i128::saturating_add),
            scale: scales.fold(exponents.len() as i128, i128::saturating_mul),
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
        // A factor is at most the product, unless another factor is 0 and only the conditions
        // speak of it.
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
    use proptest::sample::select;
    use proptest::strategy::Strategy;

    use crate::tests::support::for_all;
    use crate::tests::support::samples::{A, B, described};
    use crate::theory::budget::Budget;
    use crate::theory::word::Word;

    /// A formula in n and m, as it is written and as plain code.
    #[derive(Clone, Copy, Debug)]
    struct Formula<T> {
        text: &'static str,
        at: fn(i64, i64) -> T,
    }

    const fn formula<T>(text: &'static str, at: fn(i64, i64) -> T) -> Formula<T> {
        Formula { text, at }
    }

    const EXPONENTS: &[Formula<i64>] = &[
        formula("n/2", |n, _| n / 2),
        formula("m/5", |_, m| m / 5),
        formula("n-m", |n, m| n - m),
        formula("m-2n", |n, m| m - 2 * n),
        formula("n%4", |n, _| n % 4),
        formula("(n+m)/3", |n, m| (n + m) / 3),
        formula("n*m", |n, m| n * m),
    ];
    const CONDITIONS: &[Formula<bool>] = &[
        formula("n >= 0", |_, _| true),
        formula("n > 20", |n, _| n > 20),
        formula("m > 3n", |n, m| m > 3 * n),
        formula("n % 5 = 4, m > n", |n, m| n % 5 == 4 && m > n),
    ];
    /// The oracle tries every n and m below this.
    const WIDE_SEARCH: i64 = 200;

    fn exponents_with_both_variables() -> impl Strategy<Value = (Formula<i64>, Formula<i64>)> {
        let pairs = (select(EXPONENTS), select(EXPONENTS));
        pairs.prop_filter("n and m must both occur", |(first, second)| {
            let occurs = |name: char| first.text.contains(name) || second.text.contains(name);
            occurs('n') && occurs('m')
        })
    }

    fn any_values(holds: impl Fn(i64, i64) -> bool) -> bool {
        (0..WIDE_SEARCH).any(|n| (0..WIDE_SEARCH).any(|m| holds(n, m)))
    }

    #[test]
    fn variables_are_searched_as_far_as_a_far_wider_search() {
        let cases = (exponents_with_both_variables(), select(CONDITIONS));
        for_all(cases, |((of_a, of_b), condition)| {
            let text = format!("a^({}) b^({}), {}", of_a.text, of_b.text, condition.text);
            for (a_count, b_count) in [(0, 0), (3, 0), (0, 2), (1, 1), (3, 2)] {
                let word = Word::concat(&[&vec![A; a_count as usize], &vec![B; b_count as usize]]);
                let is_spelt = any_values(|n, m| {
                    (condition.at)(n, m) && (of_a.at)(n, m) == a_count && (of_b.at)(n, m) == b_count
                });
                let holds = described(&text).holds(&word, &mut Budget::full());
                assert_eq!(holds, Ok(is_spelt), "{text} on {word}");
            }
        });
    }
}
