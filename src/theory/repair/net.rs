//! Repairs of automata and right-linear grammars, both seen as arcs that spell words.
//!
//! Some edit must change how the first failing sample is read, so only those edits are tried next.

use super::{Batch, Places, Samples};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};

/// Arcs from here mark start states.
pub const BEGIN: State = usize::MAX - 1;
/// Arcs to here mark accepting states, or rules without a variable.
pub const END: State = usize::MAX;
pub const MOST_STATES: usize = 60;
const LONGEST_WORD: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arc {
    pub from: State,
    pub to: State,
    symbols: [char; LONGEST_WORD],
    length: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Discipline {
    Deterministic,
    Nondeterministic { epsilon: bool },
    Grammar,
}

#[derive(Clone)]
pub struct Net {
    pub states: usize,
    pub arcs: Vec<Arc>,
    pub discipline: Discipline,
}

#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub removed: Option<Arc>,
    pub added: Option<Arc>,
    /// The state that `added` leads to, if the edit creates it.
    pub new_state: Option<NewState>,
}

#[derive(Clone, Copy, Debug)]
pub struct NewState {
    /// It moves as this state does; as itself, it stays put on every symbol.
    pub like: Option<State>,
    pub accepting: bool,
}

impl Arc {
    /// `None` if the word is too long to hold.
    pub fn new(from: State, word: &[char], to: State) -> Option<Self> {
        let mut symbols = ['\0'; LONGEST_WORD];
        symbols.get_mut(..word.len())?.copy_from_slice(word);
        Some(Self {
            from,
            to,
            symbols,
            length: word.len(),
        })
    }

    pub fn word(&self) -> &[char] {
        &self.symbols[..self.length]
    }
}

impl Net {
    pub fn of(automaton: &Automaton, discipline: Discipline) -> Self {
        let starts = automaton
            .starts()
            .iter()
            .map(|&start| Arc::new(BEGIN, &[], start));
        let moves = automaton
            .moves()
            .map(|(from, label, to)| Arc::new(from, label.as_slice(), to));
        let ends = automaton
            .accepting_states()
            .into_iter()
            .map(|state| Arc::new(state, &[], END));
        Self {
            states: automaton.state_count(),
            arcs: starts.chain(moves).chain(ends).flatten().collect(),
            discipline,
        }
    }

    /// At most `most` edits, and the net that they give. `is_allowed` has the last word on a result.
    pub fn repair(
        &self,
        most: usize,
        samples: &mut Samples,
        is_allowed: &impl Fn(&Net) -> bool,
        budget: &mut Budget,
    ) -> Limited<Option<(Vec<Edit>, Net)>> {
        for depth in 1..=most {
            if let Some(found) = self.search(depth, samples, is_allowed, budget)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn search(
        &self,
        depth: usize,
        samples: &mut Samples,
        is_allowed: &impl Fn(&Net) -> bool,
        budget: &mut Budget,
    ) -> Limited<Option<(Vec<Edit>, Net)>> {
        let mut failure = self.first_failure(samples, budget)?;
        if failure.is_none() {
            if samples.proves(&self.automaton(), budget)? {
                if is_allowed(self) {
                    return Ok(Some((Vec::new(), self.clone())));
                }
            } else {
                failure = self.first_failure(samples, budget)?;
            }
        }
        if depth == 0 {
            return Ok(None);
        }
        let (batch, reached, is_missing) = failure.unwrap_or_default();
        let fires = |arc: &Arc| {
            let Some(batch) = samples.batches.get(batch).filter(|_| !reached.is_empty()) else {
                return true;
            };
            let after = arc
                .word()
                .iter()
                .fold(reached[self.slot(arc.from)], |places, &symbol| {
                    samples.advance(batch, places, symbol)
                });
            (if arc.to == END {
                after & batch.ends
            } else {
                after
            }) != 0
        };
        let mut edits = Vec::new();
        self.each_edit(
            samples.alphabet,
            depth > 1,
            &|arc| !is_missing || fires(arc),
            &|arc| is_missing || fires(arc),
            &mut |edit| edits.push(edit),
        );
        budget.spend(self.arcs.len() * (self.states + samples.alphabet.len()) + edits.len())?;
        let mut next = self.clone();
        for edit in edits.into_iter().filter(|edit| {
            if is_missing {
                edit.added.is_some()
            } else {
                edit.removed.is_some()
            }
        }) {
            next.become_edited(self, &edit, samples.alphabet);
            if let Some((mut rest, net)) = next.search(depth - 1, samples, is_allowed, budget)? {
                rest.insert(0, edit);
                return Ok(Some((rest, net)));
            }
        }
        Ok(None)
    }

    fn slot(&self, state: State) -> usize {
        if state >= BEGIN {
            self.states + (state - BEGIN)
        } else {
            state
        }
    }

    /// The batch of the first sample that is read wrongly, the places that each state reaches in
    /// that word, and whether it should have been accepted.
    fn first_failure(
        &self,
        samples: &Samples,
        budget: &mut Budget,
    ) -> Limited<Option<(usize, Vec<Places>, bool)>> {
        for (index, batch) in samples.batches.iter().enumerate() {
            let mut reached = self.reach(samples, batch, budget)?;
            let wrong = (reached[self.slot(END)] & batch.ends) ^ batch.accepted;
            if wrong != 0 {
                let end = wrong.trailing_zeros();
                let up_to_end = Places::MAX >> (Places::BITS - 1 - end);
                let word = up_to_end & (Places::MAX << (batch.starts & up_to_end).ilog2());
                reached.iter_mut().for_each(|places| *places &= word);
                return Ok(Some((index, reached, batch.accepted >> end & 1 == 1)));
            }
        }
        Ok(None)
    }

    fn reach(&self, samples: &Samples, batch: &Batch, budget: &mut Budget) -> Limited<Vec<Places>> {
        let mut reached = vec![0; self.states + 2];
        reached[self.slot(BEGIN)] = batch.starts;
        loop {
            budget.spend(4 + self.arcs.len() / 2)?;
            let mut gained = 0;
            for arc in &self.arcs {
                let after = arc
                    .word()
                    .iter()
                    .fold(reached[self.slot(arc.from)], |places, &symbol| {
                        samples.advance(batch, places, symbol)
                    });
                gained |= after & !reached[self.slot(arc.to)];
                reached[self.slot(arc.to)] |= after;
            }
            if gained == 0 {
                return Ok(reached);
            }
        }
    }

    /// Small changes come first, so that they are the ones reported.
    fn each_edit(
        &self,
        alphabet: &[char],
        may_prepare: bool,
        may_add: &impl Fn(&Arc) -> bool,
        may_remove: &impl Fn(&Arc) -> bool,
        take: &mut impl FnMut(Edit),
    ) {
        let (is_grammar, is_dfa) = (
            self.discipline == Discipline::Grammar,
            self.discipline == Discipline::Deterministic,
        );
        let allows_epsilon =
            is_grammar || self.discipline == Discipline::Nondeterministic { epsilon: true };
        let is_free = |arc: &Arc| {
            self.arcs.iter().all(|old| {
                old != arc
                    && !(is_dfa
                        && arc.length == 1
                        && (old.from, old.symbols) == (arc.from, arc.symbols))
            })
        };
        let edit = |removed: Option<Arc>, added: Option<Arc>| Edit {
            removed,
            added,
            new_state: None,
        };
        let removable = || self.arcs.iter().copied().filter(|arc| may_remove(arc));
        let targets = || (0..self.states).chain(is_grammar.then_some(END));
        let is_mark = |arc: &Arc| arc.from == BEGIN || (arc.to == END && !is_grammar);

        (0..self.states)
            .filter_map(|state| Arc::new(state, &[], END))
            .filter(|arc| is_free(arc) && may_add(arc))
            .for_each(|arc| take(edit(None, Some(arc))));
        removable()
            .filter(|arc| arc.to == END)
            .for_each(|arc| take(edit(Some(arc), None)));
        for old in removable().filter(|arc| {
            may_add(&Arc { to: 0, ..*arc })
                && if is_grammar {
                    arc.from != BEGIN
                } else {
                    arc.to != END
                }
        }) {
            targets()
                .filter(|&to| to != old.to)
                .for_each(|to| take(edit(Some(old), Some(Arc { to, ..old }))));
        }
        removable()
            .filter(|arc| {
                arc.to != END
                    && (arc.from != BEGIN
                        || self.arcs.iter().filter(|arc| arc.from == BEGIN).count() > 1)
            })
            .for_each(|arc| take(edit(Some(arc), None)));
        for old in removable().filter(|arc| !is_mark(arc)) {
            let word = old.word();
            let spans = (0..=word.len())
                .flat_map(|at| [(at, at), (at, at + 1)])
                .filter(|&(_, end)| end <= word.len());
            for ((start, end), middle) in spans.flat_map(|span| {
                alphabet
                    .iter()
                    .map(std::slice::from_ref)
                    .chain([&[][..]])
                    .map(move |middle| (span, middle))
            }) {
                let fits = |arc: &Arc| {
                    is_grammar || arc.length == 1 || (arc.length == 0 && allows_epsilon)
                };
                Arc::new(
                    old.from,
                    &[&word[..start], middle, &word[end..]].concat(),
                    old.to,
                )
                .filter(|arc| fits(arc) && may_add(arc) && is_free(arc))
                .into_iter()
                .for_each(|arc| take(edit(Some(old), Some(arc))));
            }
        }
        let labels = || {
            alphabet
                .iter()
                .map(std::slice::from_ref)
                .chain(allows_epsilon.then_some(&[][..]))
        };
        let openings: Vec<Arc> = (0..self.states)
            .flat_map(|from| labels().filter_map(move |word| Arc::new(from, word, self.states)))
            .filter(|arc| may_add(arc) && is_free(arc))
            .collect();
        for opening in &openings {
            targets()
                .map(|to| Arc { to, ..*opening })
                .filter(|arc| is_free(arc) && (arc.length > 0 || arc.to != arc.from))
                .for_each(|arc| take(edit(None, Some(arc))));
        }
        let redirected = removable()
            .filter(|arc| !is_mark(arc) || arc.from == BEGIN)
            .filter(|arc| may_add(arc))
            .map(|old| {
                (
                    Some(old),
                    Arc {
                        to: self.states,
                        ..old
                    },
                )
            });
        for (removed, added) in redirected
            .chain(openings.iter().map(|&opening| (None, opening)))
            .filter(|_| !is_grammar && self.states < MOST_STATES)
        {
            for (like, accepting) in [None, Some(self.states)]
                .into_iter()
                .chain((0..self.states).map(Some))
                .flat_map(|like| [(like, true), (like, false)])
            {
                // An exact copy changes nothing by itself, so it only prepares a further edit.
                let is_copy = like.is_some_and(|like| {
                    like < self.states
                        && self
                            .arcs
                            .iter()
                            .any(|arc| (arc.from, arc.to) == (like, END))
                            == accepting
                });
                if !is_copy || (may_prepare && removed.is_some_and(|old| Some(old.to) == like)) {
                    take(Edit {
                        removed,
                        added: Some(added),
                        new_state: Some(NewState { like, accepting }),
                    });
                }
            }
        }
    }

    fn become_edited(&mut self, original: &Net, edit: &Edit, alphabet: &[char]) {
        self.arcs.clone_from(&original.arcs);
        self.states = original.states + usize::from(edit.new_state.is_some());
        match (
            edit.removed
                .and_then(|removed| self.arcs.iter().position(|arc| *arc == removed)),
            edit.added,
        ) {
            (Some(index), Some(added)) => self.arcs[index] = added,
            (Some(index), None) => _ = self.arcs.remove(index),
            (None, added) => self.arcs.extend(added),
        }
        let Some(NewState { like, accepting }) = edit.new_state else {
            return;
        };
        let new = original.states;
        self.arcs.extend(
            original
                .arcs
                .iter()
                .filter(|arc| Some(arc.from) == like && arc.to != END)
                .map(|arc| Arc { from: new, ..*arc }),
        );
        self.arcs.extend(
            alphabet
                .iter()
                .filter(|_| like == Some(new))
                .filter_map(|&symbol| Arc::new(new, &[symbol], new)),
        );
        self.arcs
            .extend(Arc::new(new, &[], END).filter(|_| accepting));
    }

    fn automaton(&self) -> Automaton {
        let mut automaton = Automaton::default();
        (0..self.states + 2).for_each(|_| _ = automaton.add_state());
        automaton.set_start(self.slot(BEGIN));
        automaton.set_accepting(self.slot(END), true);
        self.arcs.iter().for_each(|arc| {
            automaton.add_path(
                self.slot(arc.from),
                arc.word(),
                self.slot(arc.to),
                Automaton::add_state,
            )
        });
        automaton
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn two_edits_are_undone_by_at_most_two(dfa in partial_dfas(), nfa in automata(), picks in (0..9999usize, 0..9999usize)) {
            for (target, discipline) in [(dfa, Discipline::Deterministic), (nfa, Discipline::Nondeterministic { epsilon: true })] {
                let (mut net, alphabet, budget) = (Net::of(&target, discipline), ab(), &mut Budget::full());
                for pick in [picks.0, picks.1] {
                    let mut edits = Vec::new();
                    net.each_edit(&alphabet, false, &|_| true, &|arc| arc.from != BEGIN, &mut |edit| edits.extend(edit.new_state.is_none().then_some(edit)));
                    net.become_edited(&net.clone(), &edits[pick % edits.len()], &alphabet);
                }
                let (_, repaired) = net.repair(2, &mut Samples::new(&target, &alphabet, &[], budget), &|_| true, budget).unwrap().unwrap();
                assert_eq!(accepted(&repaired.automaton()), accepted(&target));
            }
        }
    }
}
