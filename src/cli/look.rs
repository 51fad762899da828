//! The options that every command takes, for how its output looks.

use crate::document::Charset;
use crate::notation::style::{Notation, Style};

#[derive(clap::Args, Clone, Copy)]
pub struct Look {
    /// Draw and print with ASCII characters only
    #[arg(long, global = true, help_heading = "Display")]
    ascii: bool,
    /// The signs to print: bar (| ε), cup (∪ ε) or plus (+ λ)
    #[arg(long, global = true, value_name = "NAME", help_heading = "Display")]
    #[arg(value_parser = notation_named)]
    pub notation: Option<Notation>,
}

fn notation_named(name: &str) -> Result<Notation, &'static str> {
    Notation::named(name).ok_or("use bar, cup or plus")
}

impl Look {
    pub fn charset(self) -> Charset {
        if self.ascii {
            Charset::Ascii
        } else {
            Charset::Unicode
        }
    }

    pub fn style(self) -> Style {
        self.style_or(Notation::default())
    }

    /// The student's choice goes before the pack's.
    pub fn style_or(self, usual: Notation) -> Style {
        Style::new(self.notation.unwrap_or(usual), self.charset())
    }
}

/// By the convention of no-color.org, an empty value does not count.
pub fn colour_is_allowed() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
