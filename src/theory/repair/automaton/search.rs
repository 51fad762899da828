//! Iterative deepening over the edits of a net. The cost is exponential in their number.

use super::candidates::{Candidates, Turn};
use super::edit::Edit;
use super::failure::{Failure, Fault};
use super::net::{Arc, Net};
use crate::theory::budget::{Budget, Limited};
use crate::theory::repair::samples::Samples;

pub struct Repaired {
    pub edits: Vec<Edit>,
    /// What the edits give.
    pub net: Net,
}

impl Net {
    /// At most `most` edits, and the net that they give. `is_allowed` has the last word on a
    /// result.
    pub fn repair(
        &self,
        most: usize,
        samples: &mut Samples,
        is_allowed: &impl Fn(&Net) -> bool,
        budget: &mut Budget,
    ) -> Limited<Option<Repaired>> {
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
    ) -> Limited<Option<Repaired>> {
        let mut failure = Failure::first(self, samples, budget)?;
        if failure.is_none() {
            if !samples.proves(&self.automaton(), budget)? {
                // The proof's counterexample has joined the samples.
                failure = Failure::first(self, samples, budget)?;
            } else if is_allowed(self) {
                return Ok(Some(Repaired {
                    edits: Vec::new(),
                    net: self.clone(),
                }));
            }
        }
        if depth == 0 {
            return Ok(None);
        }

        let turn = if depth == 1 {
            Turn::Last
        } else {
            Turn::NotLast
        };
        let edits = self.edits_against(failure.as_ref(), turn, samples, budget)?;
        let mut next = self.clone();
        for edit in edits {
            next.become_edited(self, &edit, samples.alphabet);
            if let Some(mut repaired) = next.search(depth - 1, samples, is_allowed, budget)? {
                repaired.edits.insert(0, edit);
                return Ok(Some(repaired));
            }
        }
        Ok(None)
    }

    /// A missing word needs a new arc that it takes, and an extra word must lose one that it takes.
    ///
    /// There is no failure if the net is right but not allowed, or if its counterexample is too
    /// long to be a sample. Then any arc may go.
    fn edits_against(
        &self,
        failure: Option<&Failure>,
        turn: Turn,
        samples: &Samples,
        budget: &mut Budget,
    ) -> Limited<Vec<Edit>> {
        let fault = failure.map_or(Fault::Extra, |failure| failure.fault);
        let is_taken = |arc: &Arc| failure.is_none_or(|failure| failure.takes(arc, self, samples));
        let candidates = Candidates {
            net: self,
            alphabet: samples.alphabet,
            turn,
            may_add: |arc: &Arc| fault == Fault::Extra || is_taken(arc),
            may_remove: |arc: &Arc| fault == Fault::Missing || is_taken(arc),
        };
        let mut edits = candidates.list();
        budget.spend(self.arcs.len() * (self.states + samples.alphabet.len()) + edits.len())?;

        edits.retain(|edit| match fault {
            Fault::Missing => edit.added.is_some(),
            Fault::Extra => edit.removed.is_some(),
        });
        Ok(edits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{ab, accepted, automata, partial_dfas};
    use crate::theory::automaton::Automaton;
    use crate::theory::repair::automaton::{BEGIN, Discipline};

    /// Makes one edit that adds no state and keeps the starts.
    fn damage(net: &mut Net, pick: usize) {
        let alphabet = ab();
        let original = net.clone();
        let candidates = Candidates {
            net: &original,
            alphabet: &alphabet,
            turn: Turn::Last,
            may_add: |_: &Arc| true,
            may_remove: |arc: &Arc| arc.from != BEGIN,
        };
        let mut edits = candidates.list();
        edits.retain(|edit| edit.new_state.is_none());
        net.become_edited(&original, &edits[pick % edits.len()], &alphabet);
    }

    fn assert_undone(target: &Automaton, discipline: Discipline, picks: &[usize]) {
        let mut net = Net::of(target, discipline);
        for &pick in picks {
            damage(&mut net, pick);
        }

        let alphabet = ab();
        let budget = &mut Budget::full();
        let mut samples = Samples::new(target, &alphabet, &[], budget);
        let found = net.repair(picks.len(), &mut samples, &|_| true, budget);
        let repaired = found.unwrap().unwrap();
        assert_eq!(accepted(&repaired.net.automaton()), accepted(target));
    }

    #[test]
    fn two_edits_are_undone_by_at_most_two() {
        let picks = (0..9999usize, 0..9999usize);
        let cases = (partial_dfas(), automata(), picks);
        for_all(cases, |(dfa, nfa, (first, second))| {
            let picks = [first, second];
            assert_undone(&dfa, Discipline::Deterministic, &picks);
            assert_undone(&nfa, Discipline::Nondeterministic { epsilon: true }, &picks);
        });
    }
}
