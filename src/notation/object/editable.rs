//! The text of a file, as an editor should hold it.

use crate::diagnostic::{Parsed, Problem};
use crate::notation::jflap;
use crate::notation::reading::Reading;
use crate::notation::style::Style;

#[derive(Clone, Debug)]
pub struct Editable {
    pub text: String,
    /// The first warning from reading a JFLAP file.
    pub warning: Option<Problem>,
}

/// A JFLAP file becomes its table, expression or rules. Other text stays as it is.
pub fn editable(text: &str, reading: &Reading) -> Parsed<Editable> {
    if !jflap::is_jflap(text) {
        return Ok(Editable {
            text: text.trim_end().to_owned(),
            warning: None,
        });
    }

    // A symbol outside the alphabet is let through, so that it can be mended in the editor.
    let lenient = Reading {
        declared: false,
        ..reading.clone()
    };
    let written = jflap::read(text, &lenient)?;
    let alphabet = reading.alphabet.union(&written.symbols());
    let style = Style::default().typable().over(&alphabet);
    Ok(Editable {
        text: written.meaning(&alphabet)?.print(style),
        warning: written.warnings().first().cloned(),
    })
}
