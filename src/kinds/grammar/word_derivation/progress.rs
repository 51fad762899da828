//! How far a derivation gets. A step is work when it brings the word nearer than it has been.

use super::chain::{Chain, START, Step, steps};
use super::guide::Guide;
use crate::checkers::stepwise::Worth;
use crate::diagnostic::Parsed;
use crate::theory::grammar::parse_tree::outermost;
use crate::theory::grammar::{Item, Side};

pub struct Progress {
    /// Of the shortest derivation.
    pub share: f64,
    /// It is work if one of the good steps took one rule of several.
    pub worth: Worth,
}

/// After a slip in copying, the chain's steps are followed on the form that was meant.
pub fn progress(guide: &mut Guide, chain: &Chain) -> Parsed<Progress> {
    let mut worth = Worth::Routine;
    let Some(shortest) = guide.steps_from(&START)? else {
        return Ok(Progress { share: 0.0, worth });
    };

    let mut nearest = shortest;
    let mut meant = START.to_vec();
    let mut gained = 0.0;
    for (number, step) in steps(&chain.forms).enumerate() {
        let is_lawful = guide.fault_of(step).is_none();
        let next = if is_lawful {
            same_step_on(&meant, step, guide.side)
        } else {
            miscopied_form(guide, &meant, step.to)?
        };
        let before = guide.steps_from(&meant)?;
        meant = next.unwrap_or_else(|| step.to.to_vec());
        let Some(after) = guide.steps_from(&meant)? else {
            continue;
        };

        if is_lawful && after < nearest {
            gained += 1.0;
            if had_a_choice(guide, step.from) {
                worth = Worth::Work;
            }
        } else if is_lawful || chain.forms[..number].iter().any(|form| form == step.to) {
            // A step away from the word gives back what was gained, so a circle earns nothing.
            gained -= after.saturating_sub(before.unwrap_or(after)) as f64;
        }
        nearest = nearest.min(after);
    }

    let share = if chain.is_finished() && !chain.is_spoilt {
        1.0
    } else {
        f64::max(gained, 0.0) / shortest as f64
    };
    Ok(Progress { share, worth })
}

/// Of several attempts at one derivation, the last of those that get furthest.
pub fn furthest(guide: &mut Guide, attempts: Vec<Chain>) -> Parsed<Chain> {
    let mut best = Chain::new();
    let mut best_share = 0.0;
    for attempt in attempts {
        let share = progress(guide, &attempt)?.share;
        if share >= best_share {
            best = attempt;
            best_share = share;
        }
    }
    Ok(best)
}

/// The rule of a lawful step, used on another form. `None` if another variable is due there.
fn same_step_on(form: &[Item], step: Step, side: Side) -> Option<Vec<Item>> {
    let rewritten = outermost(step.from, side)?;
    let place = outermost(form, side)?;
    if form[place] != step.from[rewritten] {
        return None;
    }
    Some(
        [
            &form[..place],
            step.replacement(rewritten),
            &form[place + 1..],
        ]
        .concat(),
    )
}

/// If `written` cannot give the word: a good step from `before` that differs from it in one symbol.
fn miscopied_form(
    guide: &mut Guide,
    before: &[Item],
    written: &[Item],
) -> Parsed<Option<Vec<Item>>> {
    if guide.steps_from(written)?.is_some() {
        return Ok(None);
    }
    // `strsim` takes no slices.
    let written = written.to_vec();
    let mut ways = guide.ways_on(before)?.into_iter();
    Ok(ways.find(|way| strsim::generic_levenshtein(way, &written) == 1))
}

fn had_a_choice(guide: &Guide, form: &[Item]) -> bool {
    let variable = outermost(form, guide.side).and_then(|place| form[place].variable());
    let rules = guide.grammar.rules.iter();
    rules.filter(|rule| Some(rule.left) == variable).count() > 1
}
