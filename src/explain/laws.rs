//! The names and statements of the laws.

use crate::notation::style::Style;
use crate::theory::laws::Law;

pub fn describe(law: Law) -> (&'static str, &'static str) {
    match law {
        Law::Units => ("units", "εR = R + ∅ = R, ∅R = ∅, ∅* = ε* = ε"),
        Law::Idempotence => ("idempotence", "R + R = R"),
        Law::Distributivity => ("distributivity", "P(Q + R) = PQ + PR, (P + Q)R = PR + QR"),
        Law::Absorption => (
            "absorption",
            "P + R = R if P is a proper subset of R; likewise PR* = R*P = R* if P also holds ε",
        ),
        Law::StarStar => ("star-star", "R*R* = (R*)* = (ε + R)* = R*"),
        Law::Unfolding => ("unfolding", "ε + RR* = ε + R*R = R*"),
        Law::Sliding => ("sliding", "(PQ)*P = P(QP)*, RR* = R*R"),
        Law::Denesting => (
            "denesting",
            "(P + Q)* = (P*Q*)* = (P* + Q*)* = (P*Q)*P* = P*(QP*)*",
        ),
        Law::StarOfSum => (
            "star-of-sum",
            "(P*Q)* = ε + (P + Q)*Q, (QP*)* = ε + Q(P + Q)*",
        ),
        Law::StarOfProduct => ("star-of-product", "(PQ)* = ε + P(QP)*Q"),
    }
}

/// The law in the reader's own signs.
pub fn statement(law: Law, style: Style) -> String {
    describe(law)
        .1
        .replace('+', style.union())
        .replace('ε', style.epsilon())
}
