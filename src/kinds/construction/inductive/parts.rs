//! The parts that an expression has, and those that a student has built.
//!
//! Parts are told apart by their minimal DFAs, so that `b+a` may stand for `a|b`.

use std::ops::Range;

use crate::diagnostic::Parsed;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::regex::{Regex, Shape, Subexpression};

/// A subexpression, or a run of neighbours in a longer union or concatenation.
pub struct Part {
    pub regex: Regex,
    pub language: Dfa,
    /// The language of each child.
    pub inner: Vec<Dfa>,
}

impl Part {
    /// The place of the first child whose language has not been built.
    pub fn first_unbuilt(&self, built: &[Built]) -> Option<usize> {
        let is_built = |inner: &Dfa| built.iter().any(|built| built.language == *inner);
        self.inner.iter().position(|inner| !is_built(inner))
    }
}

/// A part that the student has built.
#[derive(Clone)]
pub struct Built {
    pub regex: Regex,
    pub language: Dfa,
    pub start: State,
    pub accepting: Vec<State>,
    /// A later part has been built round it.
    pub is_used: bool,
}

impl Built {
    /// The automaton with this part's ends for its only start and accepting states.
    pub fn between_ends(&self, automaton: &Automaton) -> Automaton {
        let mut alone = automaton.starting_at(&[self.start]);
        for &state in &self.accepting {
            alone.make_accepting(state);
        }
        alone
    }
}

/// Every part that a student may build.
pub struct Parts<'a> {
    alphabet: &'a Alphabet,
    pub all: Vec<Part>,
}

impl<'a> Parts<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            alphabet,
            all: Vec::new(),
        }
    }

    pub fn language(&self, regex: &Regex, budget: &mut Budget) -> Parsed<Dfa> {
        let automaton = compile(regex, budget)?.over(self.alphabet);
        Ok(minimal_dfa(&automaton, budget)?)
    }

    /// Adds the parts of `whole`, and gives the language of each of its subexpressions.
    pub fn add(&mut self, whole: &Regex, budget: &mut Budget) -> Parsed<Vec<Dfa>> {
        let mut languages = Vec::new();
        for Subexpression { regex, .. } in whole.parts() {
            let mut inner = Vec::new();
            for child in regex.children() {
                inner.push(self.language(child, budget)?);
            }
            self.add_runs(&regex, &inner, budget)?;
            let language = self.language(&regex, budget)?;
            languages.push(language.clone());
            self.all.push(Part {
                regex,
                language,
                inner,
            });
        }
        Ok(languages)
    }

    /// A student may join two at a time, and so build `ab` on the way to `abc`.
    fn add_runs(&mut self, parent: &Regex, inner: &[Dfa], budget: &mut Budget) -> Parsed<()> {
        for start in 0..inner.len() {
            for end in start + 2..=inner.len() {
                if end - start == inner.len() {
                    continue;
                }
                let regex = run_of(parent, start..end);
                self.all.push(Part {
                    language: self.language(&regex, budget)?,
                    regex,
                    inner: inner[start..end].to_vec(),
                });
            }
        }
        Ok(())
    }
}

/// Some neighbouring children, joined as their parent joins them. A run of one is that child.
pub fn run_of(parent: &Regex, places: Range<usize>) -> Regex {
    let children = parent.children()[places].to_vec();
    match parent.shape() {
        Shape::Concat(_) => Regex::concat(children),
        _ => Regex::union(children),
    }
}
