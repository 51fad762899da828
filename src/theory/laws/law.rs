//! The laws that a step of a proof may use.

use crate::theory::regex::Regex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    /// R + ∅ = R, R∅ = ∅ and ∅* = ε* = ε
    Units,
    /// R + R = R
    Idempotence,
    /// P(Q + R) = PQ + PR, and its mirror image
    Distributivity,
    /// P + Q = Q for a proper subset P of Q; PQ* = Q* for a proper subset of Q* that holds ε
    Absorption,
    /// R*R* = (R*)* = (ε + R)* = R*
    StarStar,
    /// ε + RR* = R*
    Unfolding,
    /// (PQ)*P = P(QP)*
    Sliding,
    /// (P + Q)* = (P*Q*)* = (P* + Q*)* = (P*Q)*P*
    Denesting,
    /// (P*Q)* = ε + (P + Q)*Q
    StarOfSum,
    /// (PQ)* = ε + P(QP)*Q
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

    /// A minor law may share a step with another law.
    pub fn is_minor(self) -> bool {
        matches!(self, Self::Units | Self::Idempotence)
    }
}

/// One use of a law.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub law: Law,
    pub result: Regex,
}
