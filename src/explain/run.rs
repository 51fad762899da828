//! A word's run through an automaton, whole or one symbol at a time.

use super::show::{self, Lights};
use crate::document::{Page, Text, Tone};
use crate::notation::style::Style;
use crate::notation::symbols::visible;
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::{Budget, Limited};

/// A longer run is shown by its two ends.
const MOST_SHOWN: usize = 60;

pub struct Run<'a> {
    automaton: &'a Automaton,
    symbols: Vec<char>,
    pub sets: Vec<StateSet>,
}

impl<'a> Run<'a> {
    pub fn new(automaton: &'a Automaton, word: &str, budget: &mut Budget) -> Limited<Self> {
        Ok(Self {
            automaton,
            symbols: word.chars().collect(),
            sets: automaton.run(word, budget)?,
        })
    }

    pub fn accepts(&self) -> bool {
        self.accepts_after(self.symbols.len())
    }

    pub fn accepts_after(&self, read: usize) -> bool {
        self.automaton.any_accepting(&self.sets[read])
    }

    /// `p ─a▶ q ─b▶ r  accepts`
    pub fn line(&self) -> Text {
        let stuck = self.sets.iter().position(Vec::is_empty);
        let last = stuck.unwrap_or(self.symbols.len());
        let mut line = Text::literal(self.place(0));
        for read in 1..=last {
            if read > MOST_SHOWN / 2 && read + MOST_SHOWN / 2 <= last {
                line.push(
                    if read == MOST_SHOWN / 2 + 1 {
                        " …"
                    } else {
                        ""
                    },
                    Tone::Faint,
                );
                continue;
            }
            line.push(" ─", Tone::Faint);
            line.push(&visible(self.symbols[read - 1]), Tone::Formula);
            line.push("▶ ", Tone::Faint);
            line.push(&self.place(read), Tone::Plain);
        }
        line.then(Text::toned(
            if self.accepts() {
                "  accepts"
            } else {
                "  rejects"
            },
            Tone::Strong,
        ))
    }

    /// The state, the set of states, or that there is none.
    pub fn place(&self, read: usize) -> String {
        match self.sets[read].as_slice() {
            [] => "(no move)".to_owned(),
            [only] => self.automaton.name(*only).into_owned(),
            many if many.len() > 12 => format!("({} states)", many.len()),
            many => self.automaton.set_name(many),
        }
    }

    /// The automaton with the states after `read` symbols lit, under the word with its place marked.
    pub fn frame(&self, read: usize, style: Style) -> Page {
        let read = read.min(self.symbols.len());
        let spell = |symbols: &[char]| symbols.iter().copied().map(visible).collect::<String>();
        let (done, to_come) = (
            &self.symbols[read.saturating_sub(20)..read],
            &self.symbols[read..self.symbols.len().min(read + 20)],
        );
        let mut heading = Text::toned(spell(done), Tone::Formula)
            .then(Text::toned("▸", Tone::Strong))
            .then(Text::faint(spell(to_come)));
        heading.push(
            &format!(
                "  {}{}",
                if self.sets[read].is_empty() {
                    ""
                } else {
                    "in "
                },
                self.place(read)
            ),
            Tone::Plain,
        );
        if read == self.symbols.len() {
            heading.push(
                if self.accepts() {
                    ": accepts"
                } else {
                    ": rejects"
                },
                Tone::Strong,
            );
        }
        let mut lights = Lights::on(&self.sets[read]);
        if let Some(before) = read.checked_sub(1) {
            lights.moves = self.sets[before]
                .iter()
                .map(|&state| (state, Some(self.symbols[before])))
                .collect();
        }
        let mut page = Page::of(heading);
        page.append(show::automaton(self.automaton, style, &lights));
        page
    }
}
