//! Looking for the laws behind one step of a proof, and for the steps that would finish a proof.

use rustc_hash::{FxHashMap, FxHashSet};

use super::law::{Law, Rewrite};
use super::rewrite::rewrites;
use crate::theory::budget::{Budget, Limited};
use crate::theory::regex::Regex;

/// How many expressions are explored round a line of the known proof, or one close to it.
const EXPLORED_NEAR_PROOF: usize = 120;
/// A line that has strayed from the known proof needs a wider search to meet it again.
const EXPLORED_FAR_FROM_PROOF: usize = 600;

// Multiplying out makes expressions ever longer, so a search keeps to about twice its first size.
const MOST_GROWTH_FACTOR: usize = 2;
const MOST_EXTRA_SIGNS: usize = 8;

/// The laws that lead from one normal form to another: one use, or two if they are of the same law
/// or one is minor.
pub fn justify(
    from: &Regex,
    to: &Regex,
    laws: &[Law],
    budget: &mut Budget,
) -> Limited<Option<Vec<Law>>> {
    let forward = rewrites(from, laws, budget)?;
    let backward = rewrites(to, laws, budget)?;
    let mut single = laws_giving(&forward, to).chain(laws_giving(&backward, from));
    if let Some(law) = single.next() {
        return Ok(Some(vec![law]));
    }
    match two_uses(&forward, to, &backward, laws, budget)? {
        Some(used) => Ok(Some(used)),
        None => two_uses(&backward, from, &forward, laws, budget),
    }
}

/// One of `first_uses`, and then a use that joins its result to `goal`, from either end.
fn two_uses(
    first_uses: &[Rewrite],
    goal: &Regex,
    from_goal: &[Rewrite],
    laws: &[Law],
    budget: &mut Budget,
) -> Limited<Option<Vec<Law>>> {
    for first in first_uses {
        let middle = &first.result;
        let from_middle = rewrites(middle, laws, budget)?;
        for second in laws_giving(from_goal, middle).chain(laws_giving(&from_middle, goal)) {
            if second == first.law {
                return Ok(Some(vec![second]));
            }
            if first.law.is_minor() || second.is_minor() {
                return Ok(Some(vec![first.law, second]));
            }
        }
    }
    Ok(None)
}

fn laws_giving(uses: &[Rewrite], goal: &Regex) -> impl Iterator<Item = Law> {
    uses.iter()
        .filter(move |step| step.result == *goal)
        .map(|step| step.law)
}

/// The lines after `from` on a short way to the last of `waypoints`, which are a known proof.
pub fn way_to(
    from: &Regex,
    waypoints: &[Regex],
    laws: &[Law],
    budget: &mut Budget,
) -> Limited<Option<Vec<Regex>>> {
    let endings = endings_near(waypoints, laws, budget)?;
    let most = if endings.contains_key(from) {
        EXPLORED_NEAR_PROOF
    } else {
        EXPLORED_FAR_FROM_PROOF
    };

    let mut shortest: Option<Vec<Regex>> = None;
    for Reached { regex, path } in explore(from, most, laws, budget)? {
        let Some(ending) = endings.get(&regex) else {
            continue;
        };
        let way = [&path[1..], ending].concat();
        if shortest
            .as_ref()
            .is_none_or(|known| way.len() < known.len())
        {
            shortest = Some(way);
        }
    }
    Ok(shortest)
}

/// For each expression near the known proof, the lines that follow it to the end.
fn endings_near(
    waypoints: &[Regex],
    laws: &[Law],
    budget: &mut Budget,
) -> Limited<FxHashMap<Regex, Vec<Regex>>> {
    let mut endings: FxHashMap<Regex, Vec<Regex>> = FxHashMap::default();
    for (index, waypoint) in waypoints.iter().enumerate() {
        for Reached { regex, path } in explore(waypoint, EXPLORED_NEAR_PROOF, laws, budget)? {
            // A law holds in both directions, so the path can be walked back to the waypoint.
            let mut ending: Vec<Regex> = path.into_iter().rev().skip(1).collect();
            ending.extend_from_slice(&waypoints[index + 1..]);
            if endings
                .get(&regex)
                .is_none_or(|known| ending.len() <= known.len())
            {
                endings.insert(regex, ending);
            }
        }
    }
    Ok(endings)
}

#[derive(Clone)]
struct Reached {
    regex: Regex,
    /// Both ends included.
    path: Vec<Regex>,
}

/// About `most` expressions nearest to `from`, breadth first.
fn explore(from: &Regex, most: usize, laws: &[Law], budget: &mut Budget) -> Limited<Vec<Reached>> {
    let largest = MOST_GROWTH_FACTOR * from.size() + MOST_EXTRA_SIGNS;
    let mut found = vec![Reached {
        regex: from.clone(),
        path: vec![from.clone()],
    }];
    let mut seen = FxHashSet::from_iter([from.clone()]);
    let mut current = 0;
    while current < found.len() && found.len() < most {
        let Reached { regex, path } = found[current].clone();
        for Rewrite { result: next, .. } in rewrites(&regex, laws, budget)? {
            if next.size() <= largest && seen.insert(next.clone()) {
                found.push(Reached {
                    regex: next.clone(),
                    path: [path.as_slice(), &[next]].concat(),
                });
            }
        }
        current += 1;
    }
    Ok(found)
}
