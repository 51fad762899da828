//! Grammars as rules: `S -> aS | b | ε`.

mod items;
mod print;
mod read;

pub use items::Variables;
pub use print::{print, print_items, print_rule};
pub use read::{WrittenGrammar, is_rule_line, parse};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::reading::Reading;
    use crate::notation::style::Style;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{ab, derived, grammars};
    use crate::theory::grammar::{Grammar, Item};
    use crate::theory::symbol::Symbol;

    fn read(text: &str) -> Grammar {
        parse(text, &Reading::default()).unwrap().grammar
    }

    #[test]
    fn printed_grammars_read_back() {
        for_all(grammars(), |grammar| {
            for style in [Style::default(), Style::default().typable()] {
                let read_back = read(&print(&grammar, style));
                assert_eq!(derived(&read_back), derived(&grammar));
            }
        });
    }

    #[test]
    fn the_longest_name_with_a_rule_wins() {
        assert_eq!(
            read("S -> A0\nA -> a").rules[0].right,
            [Item::Variable(1), Item::Terminal(Symbol::of('0'))]
        );
        assert_eq!(
            read("S -> A0\nA -> a\nA0 -> b").rules[0].right,
            [Item::Variable(2)]
        );
        let both = read("S -> A 0\nA -> a\nA0 -> b");
        assert_eq!(read(&print(&both, Style::default())), both);
    }

    #[test]
    fn rules_may_share_a_line_or_continue_on_the_next() {
        let clean = read("S -> aA | b\nA -> ε");
        for text in [
            "S → aA / b, A → λ",
            "My grammar\nS ::= a A\n  | b\nA ::= eps # done",
        ] {
            assert_eq!(read(text), clean, "{text}");
        }
    }

    #[test]
    fn faults_point_at_their_place() {
        let reading = Reading::declared(ab());
        for (text, marked) in [
            ("S -> a |", ""),
            ("S -> ac", "c"),
            ("S -> a\naS -> b", "aS -> b"),
        ] {
            let problem = parse(text, &reading).unwrap_err();
            assert_eq!(&text[problem.span.unwrap()], marked);
        }
        let warnings = parse("S -> aB", &reading).unwrap().warnings;
        assert!(warnings[0].cause.starts_with("B has no rules"));
    }
}
