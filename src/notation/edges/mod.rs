//! Automata as lists of edges: `start p`, `accept q`, `p a,b q`, `p -a-> q`, `δ(p, a) = q`.

mod syntax;

use rustc_hash::FxHashMap;

use super::reading::{Reading, check_symbol_count};
use super::symbols::{self, trim};
use super::written::WrittenAutomaton;
use super::{lines, names};
use crate::diagnostic::{Parsed, Problem, is_unsafe, quoted, span_of};
use crate::theory::automaton::{Label, State};
use syntax::Keyword;
pub use syntax::is_edge_line;

pub fn parse(text: &str, reading: &Reading) -> Parsed<WrittenAutomaton> {
    let mut reader = Reader {
        text,
        reading,
        written: WrittenAutomaton::default(),
        states: FxHashMap::default(),
        accepting_lists: Vec::new(),
    };
    for line in lines::significant(text, reading) {
        match syntax::keyword(line) {
            Ok((list, keyword)) if !reader.is_edge_despite_keyword(line) => {
                reader.declare(keyword, list)?;
            }
            _ => reader.add_edge(line)?,
        }
    }
    reader.mark_accepting()?;

    if reader.written.automaton.starts().is_empty() {
        let first_line = lines::significant(text, reading).next();
        return Err(Problem::at(
            first_line.map_or(0..0, |line| span_of(text, line)),
            "No state is named as the start",
            "Add a line such as: start q0",
        ));
    }
    Ok(reader.written)
}

struct Reader<'a> {
    text: &'a str,
    reading: &'a Reading,
    written: WrittenAutomaton,
    /// By `names::key`.
    states: FxHashMap<String, State>,
    /// Read after all edges, so that a name which no edge mentions can be warned of.
    accepting_lists: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    /// A state may itself be called start or accept.
    fn is_edge_despite_keyword(&self, line: &str) -> bool {
        if syntax::arrow_edge(line).is_ok() {
            return true;
        }
        let Ok((_, edge)) = syntax::plain_edge(line) else {
            return false;
        };
        let is_label = |label: &str| {
            symbols::labels(trim(label), 0..0, self.reading).is_some_and(|found| found.is_ok())
        };
        self.states.contains_key(edge.from) && edge.labels.split(',').all(is_label)
    }

    fn declare(&mut self, keyword: Keyword, list: &'a str) -> Parsed<()> {
        match keyword {
            Keyword::Start => {
                for state in self.states_in(list)? {
                    self.written.automaton.add_start(state);
                }
            }
            Keyword::Accept => self.accepting_lists.push(list),
            Keyword::States => {
                self.states_in(list)?;
            }
            Keyword::Alphabet => {
                let alphabet = symbols::alphabet(list).map_err(|problem| Problem {
                    span: Some(span_of(self.text, list)),
                    ..problem
                })?;
                let automaton = std::mem::take(&mut self.written.automaton);
                self.written.automaton = automaton.over(&alphabet);
            }
        }
        Ok(())
    }

    fn mark_accepting(&mut self) -> Parsed<()> {
        let mentioned = self.states.len();
        for list in std::mem::take(&mut self.accepting_lists) {
            for state in self.states_in(list)? {
                self.written.automaton.make_accepting(state);
                if state >= mentioned {
                    self.warn_of_unmentioned(state);
                }
            }
        }
        Ok(())
    }

    fn warn_of_unmentioned(&mut self, state: State) {
        let name = quoted(&self.written.automaton.name(state));
        self.written.warnings.push(Problem::at(
            self.written.state_spans[state].clone(),
            format!("No edge mentions {name}"),
            "Check its spelling.",
        ));
    }

    fn add_edge(&mut self, line: &str) -> Parsed<()> {
        let span = span_of(self.text, line);
        let Ok((_, edge)) = syntax::edge(line) else {
            return Err(Problem::at(
                span,
                "This line is not an edge",
                "Write an edge as q0 a q1 or q0 -a-> q1, \
                 and begin other lines with start or accept.",
            ));
        };

        let from = self.state(edge.from)?;
        let targets = self.states_in(edge.targets)?;
        for choice in choices(edge.labels) {
            for label in self.labels(trim(choice))? {
                self.written
                    .add_moves(from, label, &targets, span.clone())?;
            }
            check_symbol_count(self.written.automaton.alphabet().len())?;
        }
        Ok(())
    }

    fn labels(&self, choice: &str) -> Parsed<Vec<Label>> {
        let span = span_of(self.text, choice);
        symbols::labels(choice, span.clone(), self.reading).unwrap_or_else(|| {
            let choice = quoted(choice);
            Err(Problem::at(
                span,
                format!("An edge reads one symbol, and \"{choice}\" is not one"),
                "For a choice write a,b; for a word, add states in between; for ε, type eps.",
            ))
        })
    }

    /// `p`, `p, q` or `{p, q}`. Braces make one name only if the first state is named so.
    fn states_in(&mut self, list: &str) -> Parsed<Vec<State>> {
        let list = trim(list);
        let members = match names::set_members(list) {
            Some(members) if !self.states.is_empty() && !self.are_names_sets() => members,
            _ => names::list(list),
        };
        let mut states = Vec::new();
        for name in members {
            if name != "-" {
                states.push(self.state(name)?);
            }
        }
        Ok(states)
    }

    fn are_names_sets(&self) -> bool {
        let any_key = self.states.keys().next();
        any_key.is_some_and(|key| key.starts_with('{'))
            && self.written.automaton.name(0).starts_with('{')
    }

    /// Adds the state if its name is new.
    fn state(&mut self, name: &str) -> Parsed<State> {
        let span = span_of(self.text, name);
        if !syntax::is_state_name(name) || name.contains(is_unsafe) {
            return Err(Problem::at(
                span,
                format!("{} cannot name a state", quoted(name)),
                "Use letters and digits, as in q0.",
            ));
        }
        let entry = self.states.entry(names::key(name));
        Ok(*entry.or_insert_with(|| self.written.add_state(names::tidy(name), span)))
    }
}

/// Parts `a,b` or `a|b`. A comma or bar with nothing to part is a symbol.
fn choices(labels: &str) -> Vec<&str> {
    if trim(labels) == "," {
        return vec![trim(labels)];
    }
    let has_room_for_bar = labels.len() >= "a|b".len();
    names::split_outside_brackets(labels, |sign| {
        sign == ',' || (sign == '|' && has_room_for_bar)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::automaton::Automaton;
    use crate::theory::word::Word;

    fn read(text: &str) -> Automaton {
        parse(text, &Reading::default())
            .unwrap_or_else(|problem| panic!("{text}\n{problem:?}"))
            .automaton
    }

    #[test]
    fn every_spelling_of_an_edge_gives_one_automaton() {
        let clean = read("start p\naccept q\np a p\np b p\np a q\nq eps p");
        for text in [
            "Start: p\nFinal: {q}\np a, b p\np-a->q\nq --ε--> p",
            "initial p\nδ(p, a) = {p, q}\np b -> p\nq λ p\naccepting q # end",
            "start p\naccept q\np [ab] p\np -a→ q\nq ! p",
        ] {
            assert_eq!(read(text), clean, "{text}");
        }
    }

    #[test]
    fn a_state_may_be_called_start() {
        let automaton = read("start start\naccept end\nstart a end");
        assert!(automaton.accepts(&Word::of_characters("a")));
        assert!(!automaton.accepts(&[]));
    }

    #[test]
    fn errors_and_warnings_point_at_their_place() {
        for (text, marked) in [
            ("start p\np ab q", "ab"),
            ("start p\np q", "p q"),
            ("start p\np a b q", "p a b q"),
            ("p -a-> q", "p -a-> q"),
        ] {
            let problem = parse(text, &Reading::default()).unwrap_err();
            assert_eq!(&text[problem.span.unwrap()], marked);
        }

        let misspelt = parse("start p\naccept qq\np a q", &Reading::default()).unwrap();
        assert_eq!(misspelt.warnings[0].span, Some(15..17));
    }
}
