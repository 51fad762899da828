//! The working of minimisation: the rounds, then a word for each pair that stays apart.

use super::Working;
use super::show::{self, Lights};
use crate::diagnostic::Parsed;
use crate::document::{Table, Text, code};
use crate::notation::names;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State};
use crate::theory::convert::determinise::completed;
use crate::theory::convert::minimise::{equivalence_classes, quotient};
use crate::theory::convert::partition_rounds::{self, Partition};

/// The table of separating words is quadratic, so it is left out above this many states.
const MOST_SEPARATED: usize = 24;

pub fn show_partition(partition: &Partition, names: &[String]) -> String {
    partition_rounds::blocks(partition)
        .iter()
        .map(|block| block_name(block, names))
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn block_name(block: &[State], names: &[String]) -> String {
    format!(
        "{{{}}}",
        block
            .iter()
            .map(|&state| names[state].as_str())
            .collect::<Vec<_>>()
            .join(",")
    )
}

/// Why two states of one block part in the next round.
pub fn split_reason(
    dfa: &Dfa,
    names: &[String],
    before: &Partition,
    (p, q): (State, State),
) -> Option<String> {
    let column = dfa
        .columns()
        .find(|&column| before[dfa.next(p, column)] != before[dfa.next(q, column)])?;
    let (to_p, to_q) = (&names[dfa.next(p, column)], &names[dfa.next(q, column)]);
    Some(format!(
        "on {}, {} moves to {to_p} and {} to {to_q}, which lie in different blocks",
        code(dfa.alphabet()[column].to_string()),
        names[p],
        names[q]
    ))
}

/// `automaton` must be deterministic. Merged states are named by their block.
pub fn minimise(automaton: &Automaton, working: &mut Working) -> Parsed<Automaton> {
    let (dfa, names) = completed(automaton, &mut working.budget)?;
    let classes =
        partition_rounds::group_by(equivalence_classes(&dfa, &mut working.budget)?.into_iter());
    let (minimal, class_of_state) = quotient(&dfa, &classes);
    let blocks = partition_rounds::blocks(&classes);
    let is_plain = names.iter().all(|name| names::is_simple(name));
    let result = minimal.to_named(|state| match blocks[class_of_state[state]].as_slice() {
        [only] => names[*only].clone(),
        block if is_plain && block.len() <= 8 => block_name(block, &names),
        block => names[block[0]].clone(),
    });
    if working.is_recording() {
        working.expect(dfa.state_count())?;
        prepare(automaton, &names, working)?;
        rounds(&dfa, &names, working)?;
        separate(&minimal, &result, working)?;
    }
    Ok(result)
}

fn prepare(automaton: &Automaton, names: &[String], working: &mut Working) -> Parsed<()> {
    let reachable = automaton.reachable();
    let lost: Vec<String> = automaton
        .states()
        .filter(|&state| !reachable[state])
        .map(|state| automaton.name(state).into_owned())
        .collect();
    if !lost.is_empty() {
        working.step("Drop what cannot be reached", |page| {
            _ = page.say(format!("No word leads to {}.", show::and_list(&lost)))
        })?;
    }
    if let Some(dead) = names
        .iter()
        .find(|name| automaton.state_named(name).is_none())
    {
        working.step("Complete the table", |page| {
            _ = page
                .say(format!("Every missing move now leads to a new state, {dead}, which rejects and is never left."))
        })?;
    }
    Ok(())
}

fn rounds(dfa: &Dfa, names: &[String], working: &mut Working) -> Parsed<()> {
    let (rounds, style) = (
        partition_rounds::rounds(dfa, &mut working.budget)?,
        working.style,
    );
    let whole = dfa.to_named(|state| names[state].clone());
    for (number, round) in rounds.iter().enumerate() {
        working.step(format!("Round {number}"), |page| {
            match number.checked_sub(1).map(|before| &rounds[before]) {
                None => _ = page.say("Part the accepting states from the others."),
                Some(before) => {
                    let old = partition_rounds::blocks(before);
                    for block in partition_rounds::blocks(round) {
                        let first = old[before[block[0]]][0];
                        if let Some(reason) = split_reason(dfa, names, before, (first, block[0])) {
                            page.line(format!(
                                "{} parts from {}: {reason}.",
                                block_name(&block, names),
                                names[first]
                            ));
                        }
                    }
                }
            }
            page.line(code(show_partition(round, names)));
        })?;
        working.board(|page| _ = page.table(show::table(&whole, style, &Lights::default())));
    }
    working.step(format!("Round {}", rounds.len()), |page| {
        _ = page.say("No block splits, so no word tells two states of one block apart. Each block becomes one state.")
    })
}

fn separate(minimal: &Dfa, named: &Automaton, working: &mut Working) -> Parsed<()> {
    if !(2..=MOST_SEPARATED).contains(&minimal.state_count()) {
        return Ok(());
    }
    let mut rows = Vec::new();
    for p in minimal.states().skip(1) {
        let mut row = vec![Text::literal(named.name(p))];
        for q in 0..p {
            row.push(Text::formula(
                working.style.word(
                    &minimal
                        .separating_word(p, q, &mut working.budget)?
                        .unwrap_or_default(),
                ),
            ));
        }
        rows.push(row);
    }
    let header = std::iter::once(Text::default())
        .chain((0..rows.len()).map(|state| Text::literal(named.name(state))))
        .collect();
    working.aside("No two of these can merge", |page| {
        _ = page
            .say("For each pair, a shortest word that is accepted from one state and not from the other:")
            .table(Table { header, rows })
    })
}
