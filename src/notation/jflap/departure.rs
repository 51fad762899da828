//! Warnings that a file is read as its author meant it, where JFLAP would read it otherwise.

use crate::diagnostic::{Problem, Span};

/// Warns once of each way of departing. The remedy tells them apart, since a cause quotes the file.
pub fn warn_once(warnings: &mut Vec<Problem>, span: Span, cause: impl Into<String>, remedy: &str) {
    if !warnings.iter().any(|warning| warning.remedy == remedy) {
        warnings.push(Problem::at(span, cause, remedy));
    }
}
