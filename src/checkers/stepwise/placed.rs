//! A value with the place in the answer that it comes from.

use crate::diagnostic::Span;

pub struct Placed<T> {
    pub span: Span,
    pub value: T,
}
