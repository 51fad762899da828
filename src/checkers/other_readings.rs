//! The other ways to read an expression whose signs textbooks disagree on.

use crate::notation::expression::Expression;
use crate::notation::reading::{Braces, Plus, Reading};

/// The signs on which the reader had to choose.
#[derive(Clone, Copy, Default)]
pub struct Choices {
    plus: bool,
    braces: bool,
}

pub struct OtherReading {
    pub reading: Reading,
    /// Completes "With …".
    change: &'static str,
    remedy: &'static str,
}

impl Choices {
    pub fn of(expression: &Expression) -> Self {
        Self {
            plus: expression.has_doubtful_plus,
            braces: expression.has_doubtful_braces,
        }
    }

    pub fn and(self, other: Self) -> Self {
        Self {
            plus: self.plus || other.plus,
            braces: self.braces || other.braces,
        }
    }

    /// Both readings of each doubtful sign, since under `Auto` either may have been taken.
    pub fn others(self, reading: &Reading) -> Vec<OtherReading> {
        let mut others = Vec::new();
        if self.plus {
            others.push(OtherReading {
                reading: reading.with_plus(Plus::Repeat),
                change: "`+` read as \"one or more\"",
                remedy: "Between two operands it is union here; write `^+` for one or more.",
            });
            others.push(OtherReading {
                reading: reading.with_plus(Plus::UnionIfPossible),
                change: "`+` read as union",
                remedy: "Here it was read as \"one or more\"; write `|` for every union.",
            });
        }
        if self.braces {
            others.push(OtherReading {
                reading: reading.with_braces(Braces::Sets),
                change: "the digits in braces read as a set",
                remedy: "Here they were read as a number of repeats; \
                         write round brackets, as in `(0|1)`.",
            });
            others.push(OtherReading {
                reading: reading.with_braces(Braces::Counts),
                change: "the digits in braces read as a number of repeats",
                remedy: "Here they were read as a set; \
                         put `^` before a number of repeats, as in `^{10}`.",
            });
        }
        others
    }
}

impl OtherReading {
    pub fn advice(&self, subject: &str) -> String {
        format!(
            "With {}, {subject} would be right. {}",
            self.change, self.remedy
        )
    }
}
