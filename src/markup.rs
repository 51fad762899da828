//! Users' text made safe for XML, HTML, DOT and LaTeX.

use crate::diagnostic::printable;

/// Also right for HTML, in text and in quoted attributes.
pub fn xml(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// A quoted DOT string. Graphviz reads entities in labels too.
pub fn dot(text: &str) -> String {
    let escaped = printable(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;");
    format!("\"{escaped}\"")
}

/// For text mode under pdfLaTeX with T1 fonts and amssymb.
/// A character that it has no glyph for shows as its code point.
pub fn latex(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        if let Some((_, command)) = MATH.iter().find(|(signs, _)| signs.contains(character)) {
            escaped += &format!("\\ensuremath{{{command}}}");
            continue;
        }
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '␣' => escaped += "\\textvisiblespace{}",
            // Braces stop ligatures such as -- and <<, and keep [ from opening an argument.
            '[' | ']' | '-' | '<' | '>' | '*' | '`' | '"' => {
                escaped += &format!("{{{character}}}{{}}");
            }
            _ if has_glyph(character) => escaped.push(character),
            _ => escaped += &format!("{{[}}U+{:04X}{{]}}", u32::from(character)),
        }
    }
    escaped
}

fn has_glyph(character: char) -> bool {
    matches!(character, ' '..='~' | '\u{A0}'..='\u{FF}') || "‘’“”–—…".contains(character)
}

/// Signs that only math mode can set, each group with its command.
const MATH: &[(&str, &str)] = &[
    ("εϵ", "\\varepsilon"),
    ("λ", "\\lambda"),
    ("Λ", "\\Lambda"),
    ("∅", "\\emptyset"),
    ("Σ", "\\Sigma"),
    ("δ", "\\delta"),
    ("Φ", "\\Phi"),
    ("φ", "\\varphi"),
    ("∪", "\\cup"),
    ("∩", "\\cap"),
    ("→▶", "\\rightarrow"),
    ("←◀", "\\leftarrow"),
    ("⇒", "\\Rightarrow"),
    ("≤", "\\le"),
    ("≥", "\\ge"),
    ("≠", "\\ne"),
    ("≡", "\\equiv"),
    ("∈", "\\in"),
    ("∉", "\\notin"),
    ("⊆", "\\subseteq"),
    ("−─", "-"),
    ("∗", "\\ast"),
    ("·⋅", "\\cdot"),
    ("△", "\\triangle"),
    ("▸", "\\triangleright"),
    ("✓", "\\checkmark"),
    ("✗", "\\times"),
    ("•", "\\bullet"),
    ("′", "'"),
    ("│", "|"),
    ("⁺", "{}^+"),
    ("⁻", "{}^-"),
    ("ⁿ", "{}^n"),
    ("ᵐ", "{}^m"),
    ("ᵏ", "{}^k"),
    ("ᵖ", "{}^p"),
    ("ⁱ", "{}^i"),
    ("ᴿ", "{}^R"),
    ("₀", "{}_0"),
    ("₁", "{}_1"),
    ("₂", "{}_2"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        assert_eq!(
            xml("<a b=\"&\">\u{1b}"),
            "&lt;a b=&quot;&amp;&quot;&gt;\u{FFFD}"
        );
        assert_eq!(dot("\"];\\N"), "\"\\\"];\\\\N\"");
        assert_eq!(
            latex("\\input{x}%ε"),
            "\\textbackslash{}input\\{x\\}\\%\\ensuremath{\\varepsilon}"
        );
    }
}
