//! A bare `+`: union in some textbooks, and "one or more" in others.

use super::token::{PlacedToken, Token};
use crate::diagnostic::Problem;
use crate::notation::reading::Plus;

#[derive(Default)]
pub struct Settled {
    /// Some `+` stood between two operands, where it could be either.
    pub is_doubtful: bool,
    pub warning: Option<Problem>,
}

/// Replaces each `Token::Plus` by what it means.
pub fn settle(tokens: &mut [PlacedToken], plus: Plus) -> Settled {
    let has_union_sign = tokens.iter().any(|placed| placed.token == Token::Union);
    let mut first_between = None;
    let mut has_trailing = false;
    for index in 0..tokens.len() {
        if tokens[index].token != Token::Plus {
            continue;
        }
        let next = tokens.get(index + 1);
        let is_between = next.is_some_and(|next| next.token.starts_operand());
        let is_union = match plus {
            Plus::Auto => is_between && !has_union_sign,
            Plus::UnionIfPossible => is_between,
            Plus::Union => true,
            Plus::Repeat => false,
        };
        tokens[index].token = if is_union {
            Token::Union
        } else {
            Token::ONE_OR_MORE
        };
        if is_between {
            first_between.get_or_insert(tokens[index].span.clone());
        } else {
            has_trailing = true;
        }
    }

    let Some(span) = first_between else {
        return Settled::default();
    };
    let warning = match plus {
        Plus::Auto if has_union_sign => Some(Problem::at(
            span,
            "This + is read as \"one or more\", because another sign is used for union",
            "If you meant union, use one sign for it throughout.",
        )),
        Plus::Auto if has_trailing => Some(Problem::at(
            span,
            "This + is read as union, and a + with nothing after it as \"one or more\"",
            "Write | for union and ^+ for one or more to leave no doubt.",
        )),
        _ => None,
    };
    Settled {
        is_doubtful: true,
        warning,
    }
}
