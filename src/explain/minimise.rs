//! The working of minimisation: the rounds, then a word for each pair that stays apart.

use super::show::{self, Lights};
use super::working::Working;
use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, and_list, code};
use crate::notation::names;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State};
use crate::theory::convert::determinise::{NamedDfa, completed};
use crate::theory::convert::minimise::{Quotient, equivalence_classes, quotient};
use crate::theory::convert::partition_rounds::{self, Partition};

/// The table of separating words is quadratic, so it is left out above this many states.
const MOST_SEPARATED: usize = 24;
/// A larger block is named by its first member, since listing them all makes too long a name.
const MOST_LISTED_IN_NAME: usize = 8;

/// `{p,q} {r}`
pub fn show_partition(partition: &Partition, names: &[String]) -> String {
    let blocks: Vec<String> = partition_rounds::blocks(partition)
        .iter()
        .map(|block| block_name(block, names))
        .collect();
    blocks.join(" ")
}

/// `{p,q}`
pub fn block_name(block: &[State], names: &[String]) -> String {
    let members: Vec<&str> = block.iter().map(|&state| names[state].as_str()).collect();
    format!("{{{}}}", members.join(","))
}

/// Why two states of one block part in the next round; `None` if they stay together.
pub fn split_reason(
    dfa: &Dfa,
    names: &[String],
    before: &Partition,
    p: State,
    q: State,
) -> Option<String> {
    let column = dfa
        .columns()
        .find(|&column| before[dfa.next(p, column)] != before[dfa.next(q, column)])?;
    let symbol = code(dfa.alphabet()[column].to_string());
    let after_p = &names[dfa.next(p, column)];
    let after_q = &names[dfa.next(q, column)];
    Some(format!(
        "on {symbol}, {} moves to {after_p} and {} to {after_q}, which lie in different blocks",
        names[p], names[q]
    ))
}

/// `automaton` must be deterministic. Merged states are named by their block.
pub fn minimise(automaton: &Automaton, working: &mut Working) -> Parsed<Automaton> {
    let NamedDfa { dfa, names } = completed(automaton, &mut working.budget)?;
    // The rounds are quadratic, so they are worked only to be shown, and not to find the result.
    let classes = equivalence_classes(&dfa, &mut working.budget)?;
    let partition = partition_rounds::group_by(classes.into_iter());
    let Quotient {
        dfa: minimal,
        classes: block_of_state,
    } = quotient(&dfa, &partition);

    let blocks = partition_rounds::blocks(&partition);
    let can_list = names.iter().all(|name| names::is_simple(name));
    let result = minimal.to_named(|state| {
        let block = &blocks[block_of_state[state]];
        if can_list && (2..=MOST_LISTED_IN_NAME).contains(&block.len()) {
            block_name(block, &names)
        } else {
            names[block[0]].clone()
        }
    });

    if working.is_recording() {
        working.expect(dfa.state_count())?;
        prepare(automaton, &names, working)?;
        rounds(&dfa, &names, working)?;
        separate(&minimal, &result, working)?;
    }
    Ok(result)
}

/// Says how the complete DFA, whose states have these `names`, differs from `automaton`.
fn prepare(automaton: &Automaton, names: &[String], working: &mut Working) -> Parsed<()> {
    let reachable = automaton.reachable();
    let lost: Vec<String> = automaton
        .states()
        .filter(|&state| !reachable[state])
        .map(|state| automaton.name(state).into_owned())
        .collect();
    if !lost.is_empty() {
        working.step("Drop what cannot be reached", |page| {
            page.say(format!("No word leads to {}.", and_list(&lost)));
        })?;
    }

    let is_added = |name: &&String| automaton.state_named(name).is_none();
    if let Some(dead) = names.iter().find(is_added) {
        working.step("Complete the table", |page| {
            page.say(format!(
                "Every missing move now leads to a new state, {dead}, which rejects and is never \
                 left."
            ));
        })?;
    }
    Ok(())
}

fn rounds(dfa: &Dfa, names: &[String], working: &mut Working) -> Parsed<()> {
    let rounds = partition_rounds::rounds(dfa, &mut working.budget)?;
    let style = working.style;
    let whole = dfa.to_named(|state| names[state].clone());

    for (number, round) in rounds.iter().enumerate() {
        working.step(format!("Round {number}"), |page| {
            if number == 0 {
                page.say("Part the accepting states from the others.");
            } else {
                write_splits(dfa, names, &rounds[number - 1], round, page);
            }
            page.line(code(show_partition(round, names)));
        })?;
        working.board(|page| {
            page.table(show::table(&whole, style, &Lights::default()));
        });
    }
    working.step(format!("Round {}", rounds.len()), |page| {
        page.say(
            "No block splits, so no word tells two states of one block apart. Each block becomes \
             one state.",
        );
    })
}

/// One line for each block that has parted from the first state of its old block.
fn write_splits(
    dfa: &Dfa,
    names: &[String],
    before: &Partition,
    after: &Partition,
    page: &mut Page,
) {
    let old_blocks = partition_rounds::blocks(before);
    for block in partition_rounds::blocks(after) {
        let member = block[0];
        let old_first = old_blocks[before[member]][0];
        if let Some(reason) = split_reason(dfa, names, before, old_first, member) {
            let parted = block_name(&block, names);
            page.line(format!(
                "{parted} parts from {}: {reason}.",
                names[old_first]
            ));
        }
    }
}

/// The triangular table that holds a separating word for each pair of states.
fn separate(minimal: &Dfa, named: &Automaton, working: &mut Working) -> Parsed<()> {
    if !(2..=MOST_SEPARATED).contains(&minimal.state_count()) {
        return Ok(());
    }

    let mut header = vec![Text::default()];
    let mut rows = Vec::new();
    for p in minimal.states().skip(1) {
        header.push(Text::literal(named.name(p - 1)));
        let mut row = vec![Text::literal(named.name(p))];
        for q in 0..p {
            let word = minimal.separating_word(p, q, &mut working.budget)?;
            row.push(Text::formula(working.style.word(&word.unwrap_or_default())));
        }
        rows.push(row);
    }

    working.aside("No two of these can merge", |page| {
        page.say(
            "For each pair, a shortest word that is accepted from one state and not from the \
             other:",
        );
        page.table(Table { header, rows });
    })
}
