//! The algebraic laws of expressions, as single rewriting steps.
//!
//! Expressions are kept in a normal form in which the order of alternatives, the grouping and
//! factors ε do not show. Each law is applied only in a direction that has few results, so a step
//! is looked for from both of its ends.

mod law;
mod rewrite;
mod search;

pub use law::{Law, Rewrite};
pub use rewrite::{normal_form, rewrites};
pub use search::{justify, way_to};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{nfa, re, regexes};
    use crate::theory::budget::Budget;
    use crate::theory::decide::equivalence::equivalent;
    use crate::theory::symbol::Symbol;

    fn laws_for(from: &str, to: &str) -> Option<Vec<Law>> {
        let from = normal_form(&re(from));
        let to = normal_form(&re(to));
        justify(&from, &to, &Law::ALL, &mut Budget::full()).unwrap()
    }

    #[test]
    fn every_rewrite_keeps_the_language() {
        // A random expression seldom has the shape of a law, so random parts are put into these.
        let shapes = [
            "P",
            "ε|P(QP)*Q",
            "ε|(P|Q)*Q",
            "(P*Q)*P*|PQ",
            "ε|PP*|Q",
            "(P*|Q*)*Q*",
        ];
        let cases = (regexes(), regexes(), 0..shapes.len());
        for_all(cases, |(for_p, for_q, shape)| {
            let image = |variable| {
                let part = if variable == Symbol::of('P') {
                    &for_p
                } else {
                    &for_q
                };
                Some(part.clone())
            };
            let regex = normal_form(&re(shapes[shape]).substitute(&image));
            let found = rewrites(&regex, &Law::ALL, &mut Budget::full()).unwrap();
            for Rewrite { law, result } in found {
                let is_same = equivalent(&nfa(&result), &nfa(&regex), &mut Budget::full());
                assert!(is_same.unwrap(), "{law:?}");
            }
        });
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
            assert_eq!(laws_for(left, right), Some(vec![law]), "{left}");
            assert_eq!(laws_for(right, left), Some(vec![law]), "{left}");
        }
    }

    #[test]
    fn absorption_cannot_smuggle_in_the_goal() {
        assert_eq!(laws_for("(a*b)*a*", "(a*b)*a*|(b*a)*b*|ε"), None);
    }
}
