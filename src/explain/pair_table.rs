//! The comparison table of two automata, with the path to a disagreement marked.

use super::Working;
use super::show;
use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, Tone, code};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State};
use crate::theory::decide::pair_table::Comparison;

pub struct Pairs<'a> {
    pub comparison: Comparison,
    pub sides: [&'a Automaton; 2],
    /// What to call the two sides.
    pub titles: [&'a str; 2],
    pub style: Style,
}

/// One side of a pair: a state, a set of states, or the empty set after a missing move.
pub fn side_name(automaton: &Automaton, states: &[State], style: Style) -> String {
    match states {
        [only] => automaton.name(*only).into_owned(),
        _ => show::set(automaton, states, style),
    }
}

impl Pairs<'_> {
    pub fn name(&self, row: usize) -> String {
        let row = &self.comparison.rows[row];
        format!(
            "({},{})",
            side_name(self.sides[0], &row.left, self.style),
            side_name(self.sides[1], &row.right, self.style)
        )
    }

    fn accepts(&self, row: usize) -> [bool; 2] {
        let row = &self.comparison.rows[row];
        [
            self.sides[0].any_accepting(&row.left),
            self.sides[1].any_accepting(&row.right),
        ]
    }

    /// The first `count` rows, and the row that disagrees if they lead to it.
    pub fn table(&self, count: usize) -> Table {
        let Comparison {
            alphabet,
            rows,
            clash,
        } = &self.comparison;
        let clash =
            clash.filter(|&clash| rows[clash].parent.is_none_or(|(parent, _)| parent < count));
        let path = clash
            .map(|clash| self.comparison.path_to(clash))
            .unwrap_or_default();
        let row = |index: usize| {
            let (mark, tone) = match path.contains(&index) {
                true if Some(index) == clash => ("✗ ", Tone::Bad),
                true => ("▸ ", Tone::Warning),
                false => ("  ", Tone::Plain),
            };
            let accepting = match self.accepts(index) {
                [true, true] => "both".to_owned(),
                [false, false] => "neither".to_owned(),
                [left, _] => format!("only {}", self.titles[usize::from(!left)]),
            };
            let cell = |column: usize| {
                let Some(&next) = rows[index].next.get(column) else {
                    return Text::default();
                };
                let is_on_path =
                    path.contains(&next) && rows[next].parent == Some((index, alphabet[column]));
                Text::toned(
                    self.name(next),
                    if is_on_path { Tone::Lit } else { Tone::Plain },
                )
            };
            std::iter::once(Text::toned(format!("{mark}{}", self.name(index)), tone))
                .chain((0..alphabet.len()).map(cell))
                .chain([Text::toned(accepting, tone)])
                .collect()
        };
        let shown = (0..rows.len().min(count).min(show::MAX_ROWS)).filter(|&index| {
            Some(index) != clash && (!rows[index].next.is_empty() || alphabet.is_empty())
        });
        let symbols = alphabet
            .iter()
            .map(|&symbol| Text::formula(self.style.label(Some(symbol))));
        let header = std::iter::once(Text::faint(format!("  ({})", self.titles.join(","))))
            .chain(symbols)
            .chain(["accepts".into()]);
        Table {
            header: header.collect(),
            rows: shown.chain(clash).map(row).collect(),
        }
    }

    pub fn conclusion(&self) -> String {
        let Some(clash) = self.comparison.clash else {
            return "Every pair that can be reached agrees, so the two accept the same words."
                .to_owned();
        };
        let (word, side) = (
            code(self.style.word(&self.comparison.word_to(clash))),
            self.titles[usize::from(!self.accepts(clash)[0])],
        );
        format!(
            "The word {word} leads to {}, where only {side} accepts. The languages differ.",
            self.name(clash)
        )
    }

    pub fn page(&self) -> Page {
        let mut page = Page::of(self.conclusion());
        page.table(self.table(usize::MAX));
        page
    }

    pub fn write_steps(&self, working: &mut Working) -> Parsed<()> {
        let Comparison { alphabet, rows, .. } = &self.comparison;
        for (automaton, title) in self.sides.into_iter().zip(self.titles) {
            working.step(format!("An automaton for {title}"), |page| {
                _ = page.table(show::table(automaton, self.style, &Default::default()))
            })?;
            working.board(|page| {
                _ = page.diagram(show::figure(automaton, self.style, &Default::default()))
            });
        }
        working.step("Pair the start states", |page| {
            page.say(format!("Run both automata side by side from {}. They are equivalent unless some word reaches a pair in which one accepts and the other does not.", code(self.name(0))));
        })?;
        for (index, row) in rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !row.next.is_empty())
        {
            working.step(format!("The row of {}", self.name(index)), |page| {
                for (&next, &symbol) in row.next.iter().zip(alphabet.iter()) {
                    let remark = if rows[next].parent == Some((index, symbol)) {
                        " (new)"
                    } else {
                        ""
                    };
                    page.line(format!(
                        "On {}: {}{remark}",
                        code(self.style.label(Some(symbol))),
                        code(self.name(next))
                    ));
                }
            })?;
            working.board(|page| _ = page.table(self.table(index + 1)));
        }
        working.step("The whole table", |page| {
            _ = page.table(self.table(usize::MAX)).say(self.conclusion())
        })
    }
}
