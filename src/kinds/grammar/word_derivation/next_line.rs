//! The next step to fill in. A derivation has ended when no variable is left, whatever its word.

use super::goal::Goal;
use super::read::Line;
use crate::checkers::stepwise::lines::Placed;

pub fn after(lines: &[Placed<Line>], start: &str, goal: &Goal) -> Option<String> {
    if lines.is_empty() && *goal == Goal::TwoDerivations {
        return Some("word: ?".to_owned());
    }
    let mut ended = 0;
    let mut is_under_way = false;
    for line in lines {
        if let Line::Form(form) = &line.value {
            let has_variable = form.items.iter().any(|item| item.variable().is_some());
            // The start variable may be left out before the first step.
            ended += usize::from(!has_variable && (is_under_way || ended == 0));
            is_under_way = has_variable;
        }
    }
    if is_under_way {
        return Some("=> ?".to_owned());
    }
    (ended < goal.derivations_needed()).then(|| format!("{start} => ?"))
}
