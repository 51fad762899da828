//! A slip that has been found.

use crate::theory::repair::expression::Repair;

pub struct Slip {
    pub message: String,
    pub kind: SlipKind,
}

pub enum SlipKind {
    /// The answer is right, if a sign is read another way.
    OfReading,
    /// It lies in parts of an expression, and these edits undo it.
    InExpression(Repair),
    /// It concerns the answer as a whole.
    Overall,
}

impl Slip {
    pub(super) fn overall(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            kind: SlipKind::Overall,
        }
    }
}
