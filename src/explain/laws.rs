//! The names and statements of the laws.

use crate::notation::style::Style;
use crate::theory::laws::Law;

pub fn name(law: Law) -> &'static str {
    match law {
        Law::Units => "units",
        Law::Idempotence => "idempotence",
        Law::Distributivity => "distributivity",
        Law::Absorption => "absorption",
        Law::StarStar => "star-star",
        Law::Unfolding => "unfolding",
        Law::Sliding => "sliding",
        Law::Denesting => "denesting",
        Law::StarOfSum => "star-of-sum",
        Law::StarOfProduct => "star-of-product",
    }
}

/// The law in the reader's own signs.
pub fn statement(law: Law, style: Style) -> String {
    let with_plus = match law {
        Law::Units => "εR = R + ∅ = R, ∅R = ∅, ∅* = ε* = ε",
        Law::Idempotence => "R + R = R",
        Law::Distributivity => "P(Q + R) = PQ + PR, (P + Q)R = PR + QR",
        Law::Absorption => {
            "P + R = R if P is a proper subset of R; likewise PR* = R*P = R* if P also holds ε"
        }
        Law::StarStar => "R*R* = (R*)* = (ε + R)* = R*",
        Law::Unfolding => "ε + RR* = ε + R*R = R*",
        Law::Sliding => "(PQ)*P = P(QP)*, RR* = R*R",
        Law::Denesting => "(P + Q)* = (P*Q*)* = (P* + Q*)* = (P*Q)*P* = P*(QP*)*",
        Law::StarOfSum => "(P*Q)* = ε + (P + Q)*Q, (QP*)* = ε + Q(P + Q)*",
        Law::StarOfProduct => "(PQ)* = ε + P(QP)*Q",
    };
    with_plus
        .replace('+', style.union())
        .replace('ε', style.epsilon())
}
