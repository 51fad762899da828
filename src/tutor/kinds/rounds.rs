//! `rounds`: minimisation by rounds of partitions, until one is stable.

use super::{GIVEN_AUTOMATON, Kind};
use crate::notation::names::{self, split_outside_brackets};
use crate::notation::problem::Parsed;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::{is_blank, trim};
use crate::page::{Page, Table, Text, code};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::dfa::Dfa;
use crate::theory::partition::{self, Partition};
use crate::tutor::worked::lines::{Sheet, after_keyword, state_names};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::minimise::{block_name, minimise, show_partition, split_reason};
use crate::working::{Working, show};

pub const KIND: Kind = Kind {
    name: "rounds",
    keys: &[&[GIVEN_AUTOMATON]],
    prepare: |brief| {
        let mut automaton = brief.automaton("given")?;
        if !automaton.is_deterministic() {
            return Err(
                brief.fault("The given automaton is not a DFA", "Give one with one start, no ε-moves and no choices.")
            );
        }
        automaton.complete();
        Ok(Box::new(Worked(Rounds { automaton, reading: brief.reading.clone() })))
    },
};

struct Rounds {
    /// Complete.
    automaton: Automaton,
    reading: Reading,
}

/// The states that the student works with: all of them, or only those that can be reached.
struct Universe {
    dfa: Dfa,
    names: Vec<String>,
}

impl Universe {
    fn of(automaton: &Automaton) -> Self {
        let next = automaton.moves().map(|(.., to)| to as u32).collect();
        Self {
            dfa: Dfa::from_table(
                automaton.alphabet().clone(),
                next,
                automaton.states().map(|state| automaton.is_accepting(state)).collect(),
            ),
            names: state_names(automaton),
        }
    }

    fn after(&self, before: Option<&Partition>) -> Partition {
        before.map_or_else(|| partition::by_acceptance(&self.dfa), |before| partition::refine(&self.dfa, before))
    }

    fn read(&self, sheet: Sheet, blocks: &str) -> Parsed<Result<Partition, String>> {
        let mut block_of = vec![None; self.names.len()];
        for (number, block) in pieces(blocks).into_iter().enumerate() {
            for state in sheet.set(block, &self.names)? {
                if block_of[state].replace(number).is_some() {
                    return Ok(Err(format!("{} is in two blocks.", code(&self.names[state]))));
                }
            }
        }
        Ok(block_of.iter().position(Option::is_none).map_or_else(
            || Ok(partition::group_by(block_of.iter())),
            |state| Err(format!("{} is in no block.", code(&self.names[state]))),
        ))
    }

    fn why_not(&self, claim: &Partition, before: Option<&Partition>, style: Style) -> Parsed<Option<String>> {
        let truth = self.after(before);
        let mut pairs = self.dfa.states().flat_map(|q| (0..q).map(move |p| (p, q)));
        let Some((p, q)) = pairs.find(|&(p, q)| (claim[p] == claim[q]) != (truth[p] == truth[q])) else {
            return Ok(None);
        };
        let both = format!("{} and {}", code(&self.names[p]), code(&self.names[q]));
        let word = self
            .dfa
            .separating_word(p, q, &mut Budget::small())?
            .map(|word| format!(" The word {} tells them apart.", code(style.word(&word))))
            .unwrap_or_default();
        Ok(Some(match (before, truth[p] == truth[q]) {
            (None, true) => {
                format!("{both} belong together: the first round only parts accepting states from the others.")
            }
            (None, false) => format!("{both} must part, since only one of them accepts."),
            (Some(_), true) => format!(
                "{both} stay together in this round: on every symbol they move into one block of the line before."
            ),
            (Some(before), false) if before[p] != before[q] => {
                format!("{both} have parted already, and blocks never join again.{word}")
            }
            (Some(before), false) => format!(
                "{both} must part: {}.{word}",
                split_reason(&self.dfa, &self.names, before, (p, q)).unwrap_or_default()
            ),
        }))
    }

    fn step(&self, before: Option<&Partition>) -> Next {
        let next = self.after(before);
        match before {
            None => Next::new(
                "Begin with two blocks: the accepting states and the others.",
                show_partition(&next, &self.names),
            ),
            Some(before) => {
                let todo = "In each block, compare where the states move on each symbol. Part those that move into different blocks; if none do, write stable.";
                Next::new(todo, if next == *before { "stable".to_owned() } else { show_partition(&next, &self.names) })
            }
        }
    }

    /// The table with each target replaced by the number of its block.
    fn board(&self, last: &Partition) -> Page {
        let blocks = partition::blocks(last);
        let row = |&state: &State| {
            [Text::literal(&self.names[state]), Text::formula(format!("{}", last[state] + 1))]
                .into_iter()
                .chain(
                    self.dfa
                        .columns()
                        .map(|column| Text::literal(format!("{}", last[self.dfa.next(state, column)] + 1))),
                )
                .collect()
        };
        let header = [Text::default(), "in".into()]
            .into_iter()
            .chain(self.dfa.alphabet().iter().map(|symbol| Text::formula(symbol.to_string())));
        let mut page = Page::of("The block that each state is in and moves into, after your last round:");
        page.table(Table { header: header.collect(), rows: blocks.iter().flatten().map(row).collect() });
        blocks
            .iter()
            .zip(1..)
            .for_each(|(block, number)| _ = page.line(format!("{number} = {}", code(block_name(block, &self.names)))));
        page
    }
}

/// The blocks of `{p,q} {r}`, `{{p,q},{r}}` or `p q | r`.
fn pieces(text: &str) -> Vec<&str> {
    let text = trim(text);
    let text = names::set_members(text)
        .filter(|members| !members.is_empty() && members.iter().all(|member| member.starts_with('{')))
        .map_or(text, |_| &text[1..text.len() - 1]);
    let pieces = if text.contains(['{', '[']) {
        text.split_inclusive(['}', ']']).collect()
    } else {
        split_outside_brackets(text, |sign| "|/;".contains(sign))
    };
    pieces
        .into_iter()
        .map(|piece| piece.trim_matches(|sign| is_blank(sign) || ",|;".contains(sign)))
        .filter(|piece| !piece.is_empty())
        .collect()
}

impl Method for Rounds {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of("Write each round's blocks on a line. When no block splits, write `stable`.")
    }

    fn starter(&self) -> String {
        "# a round: {p,q} {r} {s,t}\n# the last line: stable\n0: {?} {?}".to_owned()
    }

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking) = (Sheet { text, reading: &self.reading }, Marking::default());
        let lines: Vec<(&str, &str)> = sheet
            .lines()
            .map(|line| (line, trim(line.split_once([':', '=']).map_or(line, |(_, blocks)| blocks))))
            .filter(|(_, blocks)| !blocks.is_empty() && !blocks.contains('?'))
            .collect();
        let (reachable, all) = (self.automaton.reachable(), state_names(&self.automaton));
        let keeps_unreachable = lines
            .iter()
            .take(1)
            .flat_map(|(_, blocks)| pieces(blocks))
            .filter_map(|block| sheet.set(block, &all).ok())
            .flatten()
            .any(|state| !reachable[state]);
        let universe = Universe::of(&self.automaton.keeping(|state| keeps_unreachable || reachable[state]));
        let rounds = partition::rounds(&universe.dfa, &mut Budget::small())?;

        let (mut last, mut count, mut is_closed): (Option<Partition>, usize, bool) = (None, 0, false);
        for (line, blocks) in lines {
            let says_stable = after_keyword(blocks, &["stable", "done", "same"]).is_some();
            let claim = match (says_stable, &last) {
                (true, Some(last)) => Ok(Ok(last.clone())),
                (true, None) => Ok(Err("there is no round yet to be stable.".to_owned())),
                (false, _) => universe.read(sheet, blocks),
            };
            let finding = claim.and_then(|claim| {
                let claim = match claim {
                    Ok(claim) => claim,
                    Err(why) => return Ok(Finding::wrong(why)),
                };
                let is_true = claim == rounds[count.min(rounds.len() - 1)] && (!says_stable || count >= rounds.len());
                let finding = match universe.why_not(&claim, last.as_ref(), style)? {
                    _ if is_true => Finding::RIGHT,
                    None if claim == rounds[rounds.len() - 1] && last.as_ref() == Some(&claim) => Finding::RIGHT,
                    None => Finding::FollowOn,
                    Some(why) => {
                        Finding::Wrong(Mistake { fix: Some(universe.step(last.as_ref())), ..Mistake::new(why) })
                    }
                };
                marking.done += f64::from(u8::from(finding.counts() && !is_closed));
                (is_closed, count) = (last.as_ref() == Some(&claim), count + 1);
                last = Some(claim);
                Ok(finding)
            });
            marking.record(sheet.span(line), finding.map(Some))?;
        }
        marking.total = (rounds.len() + 1).max(if marking.has_mistake() { count } else { 0 }) as f64;
        marking.next = (!is_closed).then(|| universe.step(last.as_ref()));
        marking.board = last.map(|last| universe.board(&last)).unwrap_or_default();
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::automaton(&self.automaton, style, &Default::default())
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        minimise(&self.automaton, working).map(drop)
    }
}
