//! The Product pane: the answer and the target, step by step on an input on which they differ.

use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, Tone};
use crate::notation::style::Style;
use crate::task::Frame;
use crate::theory::automaton::transducer::{Trace, Transducer};
use crate::theory::budget::Budget;
use crate::theory::symbol::Symbol;

/// The table follows a longer input only this far.
const MOST_STEPS_SHOWN: usize = 200;

pub fn frame(machine: &Transducer, target: &Transducer, style: Style) -> Parsed<Frame> {
    let Some(input) = machine.differing_input(target, &mut Budget::full())? else {
        return Ok(Frame::note("No input leads to different outputs."));
    };
    let own = machine.run(&input);
    let wanted = target.run(&input);

    let mut rows = Vec::new();
    for read in 0..=input.len().min(MOST_STEPS_SHOWN) {
        // The output at the start is compared only between two Moore machines.
        if read == 0 && !(machine.is_moore() && target.is_moore()) {
            continue;
        }
        let state = match own.states.get(read) {
            Some(&state) => machine.moves.name(state),
            None => "-".into(),
        };
        rows.push(vec![
            prefix_label(&input, read, style),
            Text::literal(state),
            output_after(&own, read, style),
            output_after(&wanted, read, style),
        ]);
    }

    let header = ["  read", "state", "you", "target"]
        .map(Text::from)
        .to_vec();
    let mut page =
        Page::of("The path to the first disagreement, and what each writes at each step:");
    page.table(Table { header, rows });
    Ok(page.into())
}

fn prefix_label(input: &[Symbol], read: usize, style: Style) -> Text {
    let prefix = style.word(&input[..read]);
    if read == input.len() {
        Text::toned(format!("✗ {prefix}"), Tone::Bad)
    } else {
        Text::toned(format!("▸ {prefix}"), Tone::Warning)
    }
}

fn output_after(trace: &Trace, read: usize, style: Style) -> Text {
    match trace.outputs.get(read) {
        Some(output) => Text::formula(style.word(output)),
        None => Text::formula("no move"),
    }
}
