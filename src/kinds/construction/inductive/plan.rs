//! Finds the next part to build from those that the student has, and writes its line.

use super::parts::{Built, Parts, run_of};
use crate::checkers::stepwise::Next;
use crate::diagnostic::Parsed;
use crate::document::code;
use crate::explain::inductive::rule_for;
use crate::notation::style::Style;
use crate::notation::symbols::escaped;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::regex::{Regex, Shape};

pub struct Planner<'a> {
    pub parts: &'a Parts<'a>,
    pub built: &'a [Built],
    /// The built parts that no other holds. Each can stand for one occurrence only.
    pub free: Vec<Built>,
    pub written: &'a Automaton,
    pub style: Style,
    pub budget: &'a mut Budget,
}

enum Progress {
    Finished(Built),
    Needs(Next),
}

impl Planner<'_> {
    /// `None` if `whole` has been built.
    pub fn next_step(mut self, whole: &Regex) -> Parsed<Option<Next>> {
        Ok(match self.progress(whole)? {
            Progress::Finished(_) => None,
            Progress::Needs(next) => Some(next),
        })
    }

    fn progress(&mut self, part: &Regex) -> Parsed<Progress> {
        if let Some(index) = self.place_among_free(part)? {
            return Ok(Progress::Finished(self.free.remove(index)));
        }
        let mut inner = Vec::new();
        let mut start = 0;
        while start < part.children().len() {
            let end = self.end_of_joined_run(part, start);
            match self.progress(&run_of(part, start..end))? {
                Progress::Finished(built) => inner.push(built),
                Progress::Needs(next) => return Ok(Progress::Needs(next)),
            }
            start = end;
        }
        Ok(Progress::Needs(self.step(part, &inner)))
    }

    fn place_among_free(&mut self, part: &Regex) -> Parsed<Option<usize>> {
        let language = self.parts.language(part, self.budget)?;
        if let Some(index) = self.free.iter().position(|built| built.regex == *part) {
            return Ok(Some(index));
        }
        let mut listed = self.parts.all.iter().filter(|other| other.regex == *part);
        if listed.any(|listed| listed.first_unbuilt(self.built).is_some()) {
            return Ok(None);
        }
        // Spelt otherwise, a part must be as large: the a of a|a does not stand for the whole.
        let stands_for_it =
            |built: &Built| built.language == language && built.regex.size() >= part.size();
        Ok(self.free.iter().position(stands_for_it))
    }

    /// The student may have joined some neighbours already. If not, the run is one child.
    fn end_of_joined_run(&self, parent: &Regex, start: usize) -> usize {
        let count = parent.children().len();
        // The run of all the children is the parent itself.
        let last_end = if start == 0 { count - 1 } else { count };
        for end in (start + 2..=last_end).rev() {
            let run = run_of(parent, start..end);
            if self.free.iter().any(|built| built.regex == run) {
                return end;
            }
        }
        start + 1
    }

    fn step(&self, part: &Regex, inner: &[Built]) -> Next {
        let items = match (part.shape(), inner) {
            (Shape::Concat(_), [first, .., last]) => self.chained(first, last, inner),
            _ => self.between_new_ends(part, inner),
        };
        let shown = self.style.regex(part);
        let rule = rule_for(part, self.style.epsilon());
        let again = if self.built.iter().any(|built| built.regex == *part) {
            " once more, for its next occurrence, with states of its own"
        } else {
            ""
        };
        let todo = format!("Build {}{again}. {rule}", code(&shown));
        Next::new(todo, format!("{shown} : {}", items.join(", ")))
    }

    /// A concatenation needs no states of its own.
    fn chained(&self, first: &Built, last: &Built, inner: &[Built]) -> Vec<String> {
        let ends: Vec<String> = last.accepting.iter().map(|&end| self.name(end)).collect();
        let mut items = vec![
            format!("start {}", self.name(first.start)),
            format!("accept {}", ends.join(" ")),
        ];
        for pair in inner.windows(2) {
            items.extend(self.moves_from_ends(&pair[0], &self.name(pair[1].start)));
        }
        items
    }

    fn between_new_ends(&self, part: &Regex, inner: &[Built]) -> Vec<String> {
        let numbers = (1_usize..).map(|number| number.to_string());
        let mut unused = numbers.filter(|name| self.written.state_named(name).is_none());
        let start = unused.next().unwrap_or_default();
        let end = unused.next().unwrap_or_default();
        let mut items = vec![format!("start {start}"), format!("accept {end}")];
        for built in inner {
            items.push(self.epsilon_move(&start, &self.name(built.start)));
            items.extend(self.moves_from_ends(built, &end));
        }
        match (part.shape(), inner) {
            (Shape::Symbol(symbol), _) => items.push(format!("{start} {} {end}", escaped(*symbol))),
            (Shape::Epsilon, _) => items.push(self.epsilon_move(&start, &end)),
            (Shape::Star(_), [body]) => {
                items.extend(self.moves_from_ends(body, &self.name(body.start)));
                items.push(self.epsilon_move(&start, &end));
            }
            _ => {}
        }
        items
    }

    fn moves_from_ends(&self, built: &Built, to: &str) -> Vec<String> {
        let move_from = |&end: &State| self.epsilon_move(&self.name(end), to);
        built.accepting.iter().map(move_from).collect()
    }

    fn epsilon_move(&self, from: &str, to: &str) -> String {
        format!("{from} {} {to}", self.style.epsilon())
    }

    fn name(&self, state: State) -> String {
        self.written.name(state).into_owned()
    }
}
