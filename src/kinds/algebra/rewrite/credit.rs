//! Partial credit for a proof that is unfinished or has a slip, in steps of the author's proof.

use super::identity::Identity;
use crate::theory::budget::Budget;
use crate::theory::laws::{Law, normal_form};
use crate::theory::regex::Regex;

/// Only so many runs are measured, since each takes two searches for a way.
const MOST_RUNS: usize = 3;

/// Lines that each follow from the one before, as normal forms.
pub struct Run {
    pub first: Regex,
    pub last: Regex,
    /// The laws of each step that led somewhere new.
    pub steps: Vec<Vec<Law>>,
    pub footing: Footing,
}

/// How a run's first line came about.
#[derive(Clone, Copy, PartialEq)]
pub enum Footing {
    True,
    Slip,
    Junk,
}

impl Run {
    pub fn starting_at(line: &Regex, footing: Footing) -> Self {
        let first = normal_form(line);
        Self {
            last: first.clone(),
            first,
            steps: Vec::new(),
            footing,
        }
    }

    /// Takes one of the spare laws for each step that uses one, and counts them.
    fn use_up(&self, spare: &mut Vec<Law>) -> usize {
        let before = spare.len();
        for laws in &self.steps {
            if let Some(place) = spare.iter().position(|law| laws.contains(law)) {
                spare.swap_remove(place);
            }
        }
        before - spare.len()
    }

    /// A minor law is work only where the author needed it too.
    fn real_steps(&self, authors_laws: &[Law]) -> usize {
        let is_work = |law: &Law| !law.is_minor() || authors_laws.contains(law);
        let real = self.steps.iter().filter(|laws| laws.iter().any(is_work));
        real.count()
    }
}

/// A true run earns what it shortens the way by. After a slip there is no way to measure, so a
/// step earns if the author's proof has a use of its law to spare.
pub fn earned(
    identity: &Identity,
    runs: &[Run],
    waypoints: &[Regex],
    budget: &mut Budget,
) -> usize {
    let mut authors_laws = Vec::new();
    for pair in waypoints.windows(2) {
        authors_laws.extend(identity.laws_between(&pair[0], &pair[1], budget));
    }
    let mut spare = authors_laws.clone();
    let mut nearest = waypoints.len() - 1;
    let mut earned = 0;
    let is_worth_measuring = |run: &&Run| run.footing != Footing::Junk && !run.steps.is_empty();
    for run in runs.iter().filter(is_worth_measuring).take(MOST_RUNS) {
        let by_laws = run.use_up(&mut spare);
        if run.footing == Footing::Slip {
            earned += by_laws;
            continue;
        }
        let before = distance(identity, &run.first, waypoints).min(nearest);
        let after = distance(identity, &run.last, waypoints).min(before);
        let by_distance = run.real_steps(&authors_laws).min(before - after);
        // The author's way is not the only one, so simplifying the first line by their laws is
        // progress too.
        let is_own_way = run.first == waypoints[0] && run.last.size() < run.first.size();
        earned += if is_own_way {
            by_distance.max(by_laws)
        } else {
            by_distance
        };
        nearest = after;
    }
    earned
}

/// The steps from this line to the end; `usize::MAX` if no way is found.
fn distance(identity: &Identity, line: &Regex, waypoints: &[Regex]) -> usize {
    if let Some(steps) = waypoints.iter().rev().position(|waypoint| waypoint == line) {
        return steps;
    }
    identity
        .way(line, waypoints)
        .map_or(usize::MAX, |way| way.len())
}
