//! The Product pane: a checked answer run side by side with the target.

use super::answer;
use super::target::Target;
use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, Tone};
use crate::explain::pair_table::{Pairs, Titled};
use crate::explain::run::Run;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::task::{Frame, PaneRequest};
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited};
use crate::theory::decide::equivalence::compare;
use crate::theory::decide::pair_table::Comparison;
use crate::theory::symbol::Symbol;

/// A longer prefix is named by its length.
const LONGEST_PREFIX_SHOWN: usize = 24;
/// Of a longer path only the end is shown, since the disagreement is there.
const MOST_STEPS_SHOWN: usize = 200;

pub fn product(target: &Target, request: &PaneRequest) -> Parsed<Frame> {
    let checked = request.checked.as_ref();
    let Some(answer) = checked.and_then(|text| target.read(text).ok()) else {
        return Ok(Frame::note(
            "Check your answer to see it run side by side with the target.",
        ));
    };
    let budget = &mut Budget::full();
    let style = request.style;
    let yours = answer.shown(budget)?;
    let mut page = Page::default();
    if checked != Some(&request.answer) {
        page.say(Text::faint("For your answer as it was last checked."));
    }

    let hidden = Object::Automaton(target.automaton.clone());
    let solution = target.solution.as_ref().map(|solution| &solution.object);
    let revealed = request.revealed.then_some(solution.unwrap_or(&hidden));
    let disclosed = target.source().or(revealed);
    if let Some(disclosed) = disclosed {
        let wanted = answer::shown(disclosed, &target.reading.alphabet, budget)?;
        if let Some(table) = table_of_pairs(&yours, &wanted, style) {
            page.append(table);
            return Ok(page.into());
        }
    }

    let difference = compare(&yours, &target.automaton, budget)?;
    let Some(witness) = difference.shortest() else {
        page.say("No word leads to a disagreement: the languages are equal.");
        return Ok(page.into());
    };
    let path = table_of_path(&yours, &target.automaton, witness.word, style, budget)?;
    page.say("The path to the first disagreement, and who accepts along it:");
    page.table(path);
    if disclosed.is_none() {
        page.say(Text::faint(
            "The rest of the table would give the target away. \
             It appears once you have solved this.",
        ));
    }
    Ok(page.into())
}

/// `None` if there are too many pairs.
fn table_of_pairs(yours: &Automaton, wanted: &Automaton, style: Style) -> Option<Page> {
    let pairs = Pairs {
        comparison: Comparison::build(yours, wanted, &mut Budget::small()).ok()?,
        left: Titled {
            automaton: yours,
            title: "yours",
        },
        right: Titled {
            automaton: wanted,
            title: "target",
        },
        style,
    };
    Some(pairs.page())
}

/// A row for each prefix of the wrong word. It names none of the target's states.
fn table_of_path(
    yours: &Automaton,
    wanted: &Automaton,
    word: &[Symbol],
    style: Style,
    budget: &mut Budget,
) -> Limited<Table> {
    let own_run = Run::new(yours, word, budget)?;
    let wanted_run = Run::new(wanted, word, budget)?;
    let length = own_run.sets.len() - 1;

    let mut rows = Vec::new();
    for read in length.saturating_sub(MOST_STEPS_SHOWN)..=length {
        let prefix = if read <= LONGEST_PREFIX_SHOWN {
            style.word(&word[..read])
        } else {
            format!("{read} symbols")
        };
        let label = if read == length {
            Text::toned(format!("✗ {prefix}"), Tone::Bad)
        } else {
            Text::toned(format!("▸ {prefix}"), Tone::Warning)
        };
        rows.push(vec![
            label,
            Text::literal(own_run.place(read)),
            Text::from(own_run.accepts_after(read)),
            Text::from(wanted_run.accepts_after(read)),
        ]);
    }

    let header = ["  read", "state", "you", "target"]
        .map(Text::from)
        .to_vec();
    Ok(Table { header, rows })
}
