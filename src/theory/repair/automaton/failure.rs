//! Runs a net on the samples, and finds the first that it reads wrongly.

use super::net::{Arc, BEGIN, END, Net};
use crate::theory::budget::{Budget, Limited};
use crate::theory::repair::samples::{Batch, Places, Samples};

/// A pass over the arcs is charged this, and one more step for each `ARCS_PER_STEP` of them.
const STEPS_PER_PASS: usize = 4;
const ARCS_PER_STEP: usize = 2;

pub struct Failure {
    /// The index of the sample's batch.
    batch: usize,
    /// For each slot, the places that it reaches in this sample alone.
    reached: Vec<Places>,
    pub fault: Fault,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// The net rejects a word of the target.
    Missing,
    /// The net accepts a word outside the target.
    Extra,
}

impl Failure {
    pub fn first(net: &Net, samples: &Samples, budget: &mut Budget) -> Limited<Option<Self>> {
        for (index, batch) in samples.batches.iter().enumerate() {
            let mut reached = reach(net, samples, batch, budget)?;
            let wrong = batch.misjudged(reached[net.slot(END)]);
            if wrong == 0 {
                continue;
            }

            let end = wrong.trailing_zeros();
            let word = batch.word_ending_at(end);
            for places in &mut reached {
                *places &= word;
            }
            let is_in_target = batch.accepted & (1 << end) != 0;
            let fault = if is_in_target {
                Fault::Missing
            } else {
                Fault::Extra
            };
            return Ok(Some(Self {
                batch: index,
                reached,
                fault,
            }));
        }
        Ok(None)
    }

    /// Whether the arc, were it in the net, would be taken while the sample is read.
    pub fn takes(&self, arc: &Arc, net: &Net, samples: &Samples) -> bool {
        let batch = &samples.batches[self.batch];
        let after = across(arc, self.reached[net.slot(arc.from)], samples, batch);
        if arc.to == END {
            after & batch.ends != 0
        } else {
            after != 0
        }
    }
}

/// For each slot, the places at which a run can be in it.
fn reach(net: &Net, samples: &Samples, batch: &Batch, budget: &mut Budget) -> Limited<Vec<Places>> {
    let mut reached = vec![0; net.slot_count()];
    reached[net.slot(BEGIN)] = batch.starts;
    loop {
        budget.spend(STEPS_PER_PASS + net.arcs.len() / ARCS_PER_STEP)?;
        let mut gained = 0;
        for arc in &net.arcs {
            let after = across(arc, reached[net.slot(arc.from)], samples, batch);
            let at_target = &mut reached[net.slot(arc.to)];
            gained |= after & !*at_target;
            *at_target |= after;
        }
        if gained == 0 {
            return Ok(reached);
        }
    }
}

/// The places that the arc's word leads to from these.
#[inline]
fn across(arc: &Arc, mut places: Places, samples: &Samples, batch: &Batch) -> Places {
    for &symbol in arc.word() {
        places = samples.advance(batch, places, symbol);
    }
    places
}
