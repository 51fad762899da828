//! What one row of a subset table should be, and what is wrong with it, whatever the others say.

use super::read::Row;
use crate::checkers::stepwise::Mistake;
use crate::checkers::stepwise::lines::{SetFault, set_fault};
use crate::checkers::stepwise::rows::{self, Header, RowText};
use crate::document::code;
use crate::explain::show;
use crate::kinds::construction::table::follow_the_word;
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

pub fn true_row(nfa: &Automaton, set: &StateSet) -> RowText {
    let mut cells = Vec::new();
    for &symbol in nfa.alphabet().iter() {
        cells.push(nfa.set_name(&nfa.step(set, symbol)));
    }
    RowText {
        start: *set == nfa.initial(),
        accepting: nfa.any_accepting(set),
        name: nfa.set_name(set),
        cells,
    }
}

pub struct RowCheck<'a> {
    pub nfa: &'a Automaton,
    pub names: &'a [String],
    pub row: &'a Row,
    /// A shortest word that leads to the row's set, if the true table has that set.
    pub word: Option<Word>,
    pub style: Style,
}

impl RowCheck<'_> {
    pub fn first_mistake(&self) -> Option<Mistake> {
        if self.row.has_arrow && self.row.set != self.nfa.initial() {
            return Some(self.false_start());
        }
        for (cell, &symbol) in self.row.cells.iter().zip(self.nfa.alphabet().iter()) {
            let truth = self.nfa.step(&self.row.set, symbol);
            if *cell != truth {
                return Some(self.false_cell(cell, &truth, symbol));
            }
        }
        let why = self.fault_of_star_or_arrow()?;
        let todo = "Put -> before the start, and * before each set that holds an accepting state.";
        Some(Mistake::new(why).fixed_by(todo, self.true_line(&self.row.set)))
    }

    fn false_start(&self) -> Mistake {
        let name = self.name();
        let epsilon = self.style.epsilon();
        let start = self.nfa.initial();
        let fault = set_fault(&self.row.set, &start, self.names).clause;
        let why = format!(
            "{name} is not the start: it {fault}. The start is the {epsilon}-closure of the \
             NFA's start state."
        );
        let todo = format!("Collect the start state and all that {epsilon}-moves reach from it.");
        Mistake::new(why).fixed_by(todo, self.true_line(&start))
    }

    fn false_cell(&self, cell: &StateSet, truth: &StateSet, symbol: Symbol) -> Mistake {
        let name = self.name();
        let epsilon = self.style.epsilon();
        let label = code(self.style.label(Some(symbol)));
        let SetFault { clause, missing } = set_fault(cell, truth, self.names);
        let reason = match missing {
            Some(state) if !self.nfa.moved(&self.row.set, symbol).contains(&state) => {
                format!(", which an {epsilon}-move then reaches")
            }
            _ => String::new(),
        };
        let word = self.word.as_ref().map(|word| word.followed_by(symbol));
        let evidence = follow_the_word(word.as_deref(), self.style);
        let why = format!("the cell of {name} for {label} {clause}{reason}.{evidence}");
        let todo = format!(
            "Take each member of {name}, collect its moves on {label}, then add what \
             {epsilon}-moves reach."
        );
        Mistake::new(why).fixed_by(todo, self.true_line(&self.row.set))
    }

    fn fault_of_star_or_arrow(&self) -> Option<String> {
        let Self { nfa, row, .. } = self;
        let name = self.name();
        let evidence = follow_the_word(self.word.as_deref(), self.style);
        match row.set.iter().find(|&&state| nfa.is_accepting(state)) {
            Some(&state) if !row.has_star => {
                let state = code(&self.names[state]);
                Some(format!(
                    "{name} holds the accepting state {state}, so it needs a star.{evidence}"
                ))
            }
            None if row.has_star => Some(format!(
                "{name} holds no accepting state, so it takes no star.{evidence}"
            )),
            _ if !row.has_arrow && row.set == nfa.initial() => {
                Some(format!("{name} is the start, so it needs an arrow."))
            }
            _ => None,
        }
    }

    fn name(&self) -> String {
        code(show::set(self.nfa, &self.row.set, self.style))
    }

    fn true_line(&self, set: &StateSet) -> String {
        let row = true_row(self.nfa, set);
        rows::print_one(self.nfa.alphabet(), row, Header::Written)
    }
}
