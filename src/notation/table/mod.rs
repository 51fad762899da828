//! Automata as transition tables.

mod align;
mod print;
mod read;

pub use align::{PrintedRow, print_rows, starter};
pub use print::{cell, columns, print};
pub use read::{RowIndex, alphabet_of, is_no_move, parse};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Parsed;
    use crate::notation::grid::Grid;
    use crate::notation::reading::Reading;
    use crate::notation::style::{Charset, Notation, Style};
    use crate::notation::written::WrittenAutomaton;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::automata;
    use crate::theory::automaton::Automaton;
    use crate::theory::budget::Budget;
    use crate::theory::convert::determinise::SubsetConstruction;
    use crate::theory::symbol::Symbol;

    fn try_read(text: &str) -> Parsed<WrittenAutomaton> {
        let reading = Reading::default();
        parse(Grid::read(text, &reading)?, &reading)
    }

    fn read(text: &str) -> Automaton {
        try_read(text)
            .unwrap_or_else(|problem| panic!("{text}\n{problem:?}"))
            .automaton
    }

    #[test]
    fn printed_tables_read_back() {
        let styles = [
            Style::default(),
            Style::new(Notation::Plus, Charset::Unicode),
            Style::default().typable(),
        ];
        for_all(automata(), |nfa| {
            let construction = SubsetConstruction::build(&nfa, &mut Budget::full()).unwrap();
            let subsets = construction.named(&nfa, &mut Budget::full()).unwrap();
            for automaton in [nfa, subsets] {
                for style in styles {
                    let read_back = read(&print(&automaton, style));
                    assert_eq!(read_back.numbered(), automaton.clone().numbered());
                }
            }
        });
    }

    #[test]
    fn every_way_of_parting_columns_gives_one_automaton() {
        let clean = read("  a b\n->p {p,q} -\n*q - p");
        for text in [
            "δ | a b\n---+----\n->p | p,q -\n*q | - p",
            "Table 1\n\n a b\n→ p  p, q  –\n* q  ∅  p",
            "| | a | b |\n|:-|:-:|--|\n| ->p | p, q | |\n| \\*q | | p |",
            "sep=;\nstate;a;b;\n'->p;p,q;;\n*q;;p;",
            "\"\",\"a\",\"b\"\n\"->p\",\"p,q\",\"\"\n\"*q\",\"\",\"p\"",
            "\ta\tb\n->p\tp, q\t\n*q\t\tp",
            "Q\ta\t\tb\n->p\t{p,q}\t-\n*q\t-\t\tp",
            ",,a,b\n->,p,{p,q},\n*,q,,p",
            "\u{a0}a\u{a0}b # symbols\n->p\u{a0}{q, p}\u{a0}{ }\n*q\u{a0}-\u{a0}{p}",
        ] {
            assert_eq!(read(text), clean, "{text}");
        }
    }

    #[test]
    fn symbols_that_are_signs_elsewhere_read_back() {
        for symbol in "#,;|- \\ε!δ\"{[*>".chars() {
            let mut automaton = read(" a\n->*p p");
            automaton.add_move(0, Some(Symbol::of(symbol)), 0);
            let printed = print(&automaton, Style::default());
            assert_eq!(read(&printed), automaton, "{symbol}");
        }
    }

    #[test]
    fn errors_point_at_their_cell() {
        for (text, marked, cause) in [
            (" a\n->p q7\n*q q", "q7", "no row"),
            (" a\n->p p p", "p", "more cells"),
            (" a b\n->p p", "", "no cell for b"),
            (" a a\n->p p p", "a", "two columns"),
            (" ab b\n->p p p", "ab", "not one symbol"),
            ("->p p p", "->p p p", "no header"),
            (" a\np p", "p", "start"),
            (" a\n->{p} {p,q}", "{p,q}", "no row"),
        ] {
            let problem = try_read(text).unwrap_err();
            let span = problem.span.clone().unwrap();
            assert_eq!(&text[span], marked, "{text}: {problem:?}");
            assert!(problem.cause.contains(cause), "{text}: {problem:?}");
        }
    }
}
