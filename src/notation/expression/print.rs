//! Expressions printed with the fewest brackets, in a form that reads back the same.

use crate::notation::reading::variable_number;
use crate::notation::style::Style;
use crate::notation::symbols::{self, ANY, EMPTY, EPSILON};
use crate::theory::regex::{Regex, Shape};

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub style: Style,
    /// The name of each variable.
    pub variables: &'a [String],
    /// Blanks round each factor that is more than a symbol, to show how it was grouped.
    pub airy: bool,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Postfix,
}

impl Printer<'_> {
    pub fn print(&self, regex: &Regex) -> String {
        let mut text = String::new();
        self.write(regex, Binding::Union, true, &mut text);
        text
    }

    fn write(&self, regex: &Regex, context: Binding, outermost: bool, text: &mut String) {
        if let Some(class) = class(regex) {
            return text.push_str(&class);
        }
        let brackets = match regex.shape() {
            Shape::Union(_) => context > Binding::Union,
            Shape::Concat(_) => context > Binding::Concat,
            Shape::Star(_) => context == Binding::Postfix,
            _ => false,
        };
        if brackets {
            text.push('(');
        }
        match regex.shape() {
            Shape::Empty => self.sign(self.style.empty(), text),
            Shape::Epsilon => self.sign(self.style.epsilon(), text),
            Shape::Symbol(symbol) => self.symbol(*symbol, text),
            Shape::Union(parts) => {
                let spaced = self.airy
                    || self.style.union() == "∪"
                    || (outermost && !self.variables.is_empty());
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 {
                        text.extend([
                            if spaced { " " } else { "" },
                            self.style.union(),
                            if spaced { " " } else { "" },
                        ]);
                    }
                    self.write(part, Binding::Union, false, text);
                }
            }
            Shape::Concat(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 && self.needs_gap(&parts[index - 1], part) {
                        text.push(' ');
                    }
                    self.write(part, Binding::Concat, false, text);
                }
            }
            Shape::Star(body) => {
                self.write(body, Binding::Postfix, false, text);
                text.push('*');
            }
            Shape::Repeat(body, least, most) => {
                self.write(body, Binding::Postfix, false, text);
                text.push_str(&match (least, most) {
                    (1, None) => "^+".to_owned(),
                    (0, Some(1)) if self.style.may_use_question_mark() => "?".to_owned(),
                    (_, None) => format!("^{{{least},}}"),
                    (_, Some(most)) if least != most => format!("^{{{least},{most}}}"),
                    (10.., _) => format!("^{{{least}}}"),
                    _ => format!("^{least}"),
                });
            }
        }
        if brackets {
            text.push(')');
        }
    }

    fn needs_gap(&self, left: &Regex, right: &Regex) -> bool {
        let is_long_name = |regex: &Regex| matches!(regex.shape(), Shape::Symbol(symbol) if self.variable(*symbol).is_some() && self.variables.iter().take(64).any(|name| name.chars().count() > 1));
        let is_bare_power =
            matches!(left.shape(), Shape::Repeat(_, least, most) if *most == Some(*least));
        let is_compound = |regex: &Regex| !regex.children().is_empty();
        is_bare_power
            || is_long_name(left)
            || is_long_name(right)
            || (self.airy && (is_compound(left) || is_compound(right)))
    }

    fn variable(&self, symbol: char) -> Option<&String> {
        self.variables.get(variable_number(symbol)?)
    }

    fn sign(&self, sign: &str, text: &mut String) {
        if sign.starts_with(char::is_alphabetic) && sign.is_ascii() {
            let gap = if text.ends_with(char::is_alphanumeric) {
                " "
            } else {
                ""
            };
            text.push_str(gap);
        }
        text.push_str(sign);
    }

    fn symbol(&self, symbol: char, text: &mut String) {
        let written = self
            .variable(symbol)
            .cloned()
            .unwrap_or_else(|| symbols::escaped(symbol));
        // A blank keeps e, p, s from spelling eps, and keeps a letter off the end of \U or eps.
        let spellings = || {
            [EPSILON, EMPTY, ANY]
                .into_iter()
                .flatten()
                .filter(|spelling| spelling.len() > 2 && spelling.is_ascii())
        };
        let would_spell = symbol.is_ascii_alphabetic()
            && spellings().any(|spelling| {
                spelling
                    .strip_suffix(written.as_str())
                    .is_some_and(|stem| text.ends_with(stem))
            });
        if would_spell || (text.ends_with("eps") && symbol.is_alphanumeric()) {
            text.push(' ');
        }
        text.push_str(&written);
    }
}

/// A long union of single symbols as a class such as `[a-z]`.
fn class(regex: &Regex) -> Option<String> {
    let Shape::Union(parts) = regex.shape() else {
        return None;
    };
    let symbol = |part: &Regex| {
        if let Shape::Symbol(symbol) = part.shape() {
            variable_number(*symbol).is_none().then_some(*symbol)
        } else {
            None
        }
    };
    let symbols: Vec<char> = parts
        .iter()
        .map(symbol)
        .collect::<Option<_>>()
        .filter(|_| parts.len() > 5)?;
    let pieces = symbols::ranges(&symbols, symbols::escaped);
    (pieces.len() < symbols.len() && symbols.is_sorted_by(|a, b| a < b))
        .then(|| format!("[{}]", pieces.concat()))
}

#[cfg(test)]
mod tests {
    use crate::notation::expression::parse;
    use crate::notation::reading::Reading;
    use crate::notation::style::{Notation, Style};
    use crate::tests::support::samples::*;
    use crate::theory::regex::Regex;

    properties! {
        fn every_style_reads_back_whatever_the_symbols(regex in regexes(), first in 0..12usize, second in 0..12usize) {
            let words = ["a", "1", "eps", "U", "+", "?", "ε", " ", "\\", "phi", "#", "e"];
            let regex = regex.substitute(&|symbol| Some(Regex::word(words[if symbol == 'a' { first } else { second }])));
            for (notation, ascii) in Notation::ALL.into_iter().flat_map(|notation| [(notation, false), (notation, true)]) {
                let text = Style::new(notation, ascii).over(&regex.symbols()).regex(&regex);
                for reading in [Reading::default(), Reading::declared(regex.symbols())] {
                    assert_eq!(parse(&text, &reading).unwrap().meaning(&ab()), regex, "{text}");
                }
            }
        }
    }

    #[test]
    fn the_reading_shows_the_grouping() {
        assert_eq!(
            Style::default().as_read(&re("(0+11)*10*")),
            "(0 ∪ 11)* 1 0*"
        );
        assert_eq!(
            Style::default().regex(&re("[a-z][0-9a-f]*")),
            "[a-z][0-9a-f]*"
        );
    }
}
