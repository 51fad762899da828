//! The next round to fill in. Its one gap takes any number of blocks, or the word `stable`.

use std::collections::BTreeSet;

use super::read::Line;
use crate::checkers::stepwise::lines::Placed;

pub fn after(lines: &[Placed<Line>]) -> Option<String> {
    let mut next_number = 0;
    let mut last_blocks = None;
    let mut is_called_stable = false;
    for line in lines {
        let Line::Round { number, blocks } = &line.value else {
            is_called_stable = true;
            continue;
        };
        let blocks = Some(BTreeSet::from_iter(blocks));
        is_called_stable = blocks == last_blocks;
        last_blocks = blocks;
        next_number = number.map_or(next_number, usize::from) + 1;
    }
    (!is_called_stable).then(|| format!("{next_number}: ?"))
}
