//! Mastery in dots, with a figure beside them since they are too coarse to show each solve.

use crate::document::{Text, Tone};
use crate::practice::mastery::Standing;

const TOP_LEVEL: usize = 3;
const DOTS_PER_TOPIC: usize = 5;
/// Credits are tenths, whose sum may fall a hair short of a step that it has reached.
const SLACK: f64 = 1e-9;

/// Rounded down, so that 100% means all of it.
pub fn percent(standing: &Standing) -> usize {
    steps(standing.mastery, 100)
}

/// The mean of all topics. It takes a tenth of a percent to show the least credit.
pub fn overall(standings: &[Standing]) -> Text {
    let sum: f64 = standings.iter().map(|standing| standing.mastery).sum();
    let tenths = steps(sum / standings.len() as f64, 1000);
    match tenths {
        0 => Text::faint("0%"),
        _ => Text::literal(format!("{}.{}%", tenths / 10, tenths % 10)),
    }
}

pub fn single_dot(standing: &Standing) -> Text {
    if standing.level() == TOP_LEVEL {
        Text::toned("●", Tone::Good)
    } else if standing.mastery > 0.0 {
        Text::toned("◐", Tone::Warning)
    } else {
        Text::faint("○")
    }
}

/// Such as "30% ●◐○○○".
pub fn bar(standing: &Standing) -> Text {
    if standing.solved == 0 {
        return Text::faint("○".repeat(DOTS_PER_TOPIC));
    }
    // Any progress at all shows.
    let halves = steps(standing.mastery, 2 * DOTS_PER_TOPIC).max(1);
    let filled = "●".repeat(halves / 2) + &"◐".repeat(halves % 2);
    let empty = "○".repeat(DOTS_PER_TOPIC - halves.div_ceil(2));
    Text::literal(format!("{}% ", percent(standing)))
        .then(Text::toned(filled, Tone::Good))
        .then(Text::faint(empty))
}

/// How many of `all` equal steps a share from 0 to 1 has completed.
fn steps(share: f64, all: usize) -> usize {
    (share * all as f64 + SLACK) as usize
}
