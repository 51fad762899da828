//! Says why a DFA with the right language is not minimal.

use super::breach::{Breach, state_name};
use crate::diagnostic::Parsed;
use crate::document::and_list;
use crate::notation::written::WrittenAutomaton;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::determinise::SubsetConstruction;
use crate::theory::convert::minimise::equivalence_classes;
use crate::theory::convert::partition_rounds;

/// Of the states that merge, one sentence names no more than this.
const MOST_NAMED: usize = 6;

/// The dead state may be there or not.
pub fn redundancy(written: &WrittenAutomaton, budget: &mut Budget) -> Parsed<Option<Breach>> {
    let automaton = &written.automaton;
    let name = |state| state_name(automaton, state);
    if let Some(state) = automaton.reachable().iter().position(|reached| !reached) {
        return Ok(Some(Breach {
            clause: format!(
                "it is not minimal: no word reaches {}, so it can go",
                name(state)
            ),
            span: written.state_spans.get(state).cloned(),
        }));
    }

    let Some(states) = first_that_merge(automaton, budget)? else {
        return Ok(None);
    };
    let names: Vec<String> = states.iter().copied().take(MOST_NAMED).map(name).collect();
    Ok(Some(Breach {
        clause: format!(
            "it is not minimal: {} accept the same words, so they merge",
            and_list(&names)
        ),
        span: written.state_spans.get(states[1]).cloned(),
    }))
}

/// Two or more states that accept the same words, in order.
fn first_that_merge(automaton: &Automaton, budget: &mut Budget) -> Limited<Option<Vec<State>>> {
    // Each set is one state of the DFA, or else empty: the dead state that the student left out.
    let SubsetConstruction { dfa, sets } = SubsetConstruction::build(automaton, budget)?;
    let classes = partition_rounds::group_by(equivalence_classes(&dfa, budget)?.into_iter());
    for block in partition_rounds::blocks(&classes) {
        let mut states: Vec<State> = block
            .iter()
            .filter_map(|&member| sets[member].first().copied())
            .collect();
        if states.len() > 1 {
            states.sort_unstable();
            return Ok(Some(states));
        }
    }
    Ok(None)
}
