//! `rounds`: minimisation by rounds of partitions, until one is stable.

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, after_keyword, state_names};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, code};
use crate::explain::minimise::{block_name, minimise, show_partition, split_reason};
use crate::explain::{Working, show};
use crate::notation::names::{self, split_outside_brackets};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::{is_blank, trim};
use crate::task::keys::GIVEN_AUTOMATON;
use crate::task::kind::{Kind, Traits};
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State, StateSet};
use crate::theory::budget::Budget;
use crate::theory::convert::partition_rounds::{self, Partition};

pub const KIND: Kind = Kind {
    name: "rounds",
    keys: &[&[GIVEN_AUTOMATON]],
    traits: Traits::USUAL,
    prepare: |entry| {
        let mut automaton = entry.automaton("given")?;
        if !automaton.is_deterministic() {
            return Err(entry.fault(
                "The given automaton is not a DFA",
                "Give one with one start, no ε-moves and no choices.",
            ));
        }
        automaton.complete();
        Ok(Box::new(Worked(Rounds {
            automaton,
            reading: entry.reading.clone(),
        })))
    },
};

struct Rounds {
    /// Complete.
    automaton: Automaton,
    reading: Reading,
}

enum Line {
    /// The blocks, by the numbers of the given automaton's states.
    Round(Vec<StateSet>),
    Stable,
}

/// The states that the student works with: all of them, or only those that can be reached.
struct Universe {
    dfa: Dfa,
    names: Vec<String>,
    /// The number of each in the given automaton.
    given: Vec<State>,
}

impl Universe {
    fn of(whole: &Automaton, keeps: impl Fn(State) -> bool) -> Self {
        let automaton = &whole.keeping(&keeps);
        let next = automaton.moves().map(|(.., to)| to as u32).collect();
        Self {
            dfa: Dfa::from_table(
                automaton.alphabet().clone(),
                next,
                automaton
                    .states()
                    .map(|state| automaton.is_accepting(state))
                    .collect(),
            ),
            names: state_names(automaton),
            given: whole.states().filter(|&state| keeps(state)).collect(),
        }
    }

    fn after(&self, before: Option<&Partition>) -> Partition {
        before.map_or_else(
            || partition_rounds::by_acceptance(&self.dfa),
            |before| partition_rounds::refine(&self.dfa, before),
        )
    }

    /// The partition, or why the blocks are none.
    fn partition(&self, blocks: &[StateSet], whole: &Automaton) -> Result<Partition, String> {
        let mut block_of = vec![None; self.names.len()];
        for (number, block) in blocks.iter().enumerate() {
            for &given in block {
                let name = code(whole.name(given));
                let state = self
                    .given
                    .binary_search(&given)
                    .map_err(|_| format!("{name} is not in your first round."))?;
                if block_of[state].replace(number).is_some() {
                    return Err(format!("{name} is in two blocks."));
                }
            }
        }
        match block_of.iter().position(Option::is_none) {
            Some(state) => Err(format!("{} is in no block.", code(&self.names[state]))),
            None => Ok(partition_rounds::group_by(block_of.iter())),
        }
    }

    fn why_not(
        &self,
        claim: &Partition,
        before: Option<&Partition>,
        style: Style,
    ) -> Parsed<Option<String>> {
        let truth = self.after(before);
        let mut pairs = self.dfa.states().flat_map(|q| (0..q).map(move |p| (p, q)));
        let Some((p, q)) = pairs.find(|&(p, q)| (claim[p] == claim[q]) != (truth[p] == truth[q]))
        else {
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
                format!(
                    "{both} belong together: the first round only parts accepting states from the others."
                )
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
                Next::new(
                    todo,
                    if next == *before {
                        "stable".to_owned()
                    } else {
                        show_partition(&next, &self.names)
                    },
                )
            }
        }
    }

    /// The table with each target replaced by the number of its block.
    fn board(&self, last: &Partition) -> Page {
        let blocks = partition_rounds::blocks(last);
        let row =
            |&state: &State| {
                [
                    Text::literal(&self.names[state]),
                    Text::formula(format!("{}", last[state] + 1)),
                ]
                .into_iter()
                .chain(self.dfa.columns().map(|column| {
                    Text::literal(format!("{}", last[self.dfa.next(state, column)] + 1))
                }))
                .collect()
            };
        let header = [Text::default(), "in".into()].into_iter().chain(
            self.dfa
                .alphabet()
                .iter()
                .map(|symbol| Text::formula(symbol.to_string())),
        );
        let mut page =
            Page::of("The block that each state is in and moves into, after your last round:");
        page.table(Table {
            header: header.collect(),
            rows: blocks.iter().flatten().map(row).collect(),
        });
        blocks.iter().zip(1..).for_each(|(block, number)| {
            _ = page.line(format!(
                "{number} = {}",
                code(block_name(block, &self.names))
            ))
        });
        page
    }
}

/// The blocks of `{p,q} {r}`, `{{p,q},{r}}` or `p q | r`.
fn pieces(text: &str) -> Vec<&str> {
    let text = trim(text);
    let text = names::set_members(text)
        .filter(|members| {
            !members.is_empty() && members.iter().all(|member| member.starts_with('{'))
        })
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

impl Rounds {
    fn read_line(&self, sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
        let (label, blocks) = line.split_once([':', '=']).unwrap_or((&line[..0], line));
        let blocks = trim(blocks);
        let has_sets = |text: &str| text.contains(['{', '[']);
        // A subscript such as P_{1} is a label, and a list of blocks is not.
        if label.contains('|') || has_sets(&label.replace("_{", "")) {
            let remedy = "Write one round on each line. What stands before : or = is only a label.";
            return Err(sheet.problem(label, "There are blocks on both sides here", remedy));
        }
        if let Some(rest) =
            after_keyword(blocks, &["stable", "done", "same"]).filter(|rest| !has_sets(rest))
        {
            return sheet.aside(rest, "stable").map(|()| Some(Line::Stable));
        }
        let pieces = pieces(blocks);
        if pieces.iter().any(|piece| sheet.is_gap(piece)) {
            return Ok(None);
        }
        if pieces.is_empty() {
            return Err(sheet.problem(
                line,
                "This line has no blocks",
                "Write them as in {p,q} {r}, or write stable.",
            ));
        }
        let names = state_names(&self.automaton);
        Ok(Some(Line::Round(
            pieces
                .into_iter()
                .map(|block| sheet.set(block, &names))
                .collect::<Parsed<_>>()?,
        )))
    }

    /// Whether the working opens with all the states in one block, and then parts them as the first round should.
    fn opens_unsplit(&self, lines: &[Placed<Line>], universe: &Universe) -> bool {
        let [
            Placed {
                value: Line::Round(first),
                ..
            },
            Placed {
                value: Line::Round(second),
                ..
            },
            ..,
        ] = lines
        else {
            return false;
        };
        let is_unsplit = first.len() == 1 && universe.partition(first, &self.automaton).is_ok();
        is_unsplit
            && second.len() == 2
            && universe.partition(second, &self.automaton) == Ok(universe.after(None))
    }

    /// The first round tells whether the student keeps the states that cannot be reached.
    fn universe(&self, lines: &[Placed<Line>]) -> Universe {
        let reachable = self.automaton.reachable();
        let keeps_all = match lines.first().map(|line| &line.value) {
            Some(Line::Round(blocks)) => blocks.iter().flatten().any(|&state| !reachable[state]),
            _ => false,
        };
        Universe::of(&self.automaton, |state| keeps_all || reachable[state])
    }
}

impl Method for Rounds {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of("Write each round's blocks on a line. When no block splits, write `stable`.")
    }

    fn starter(&self) -> String {
        "# a round: {p,q} {r} {s,t}\n# the last line: stable\n0: {?} {?}".to_owned()
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        sheet.read_each(|line| self.read_line(sheet, line))
    }

    fn mark(&self, mut lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let universe = self.universe(&lines);
        let rounds = partition_rounds::rounds(&universe.dfa, &mut Budget::small())?;
        let end = &rounds[rounds.len() - 1];
        let mut marking = Marking::default();
        if self.opens_unsplit(&lines, &universe) {
            marking.record(
                lines.remove(0).span,
                Finding::Right(Some("before any split".to_owned())),
            );
        }
        let mut last: Option<Partition> = None;
        let mut credited: Vec<Partition> = Vec::new();
        let mut count = 0;
        let mut is_closed = false;
        let mut has_closed_soundly = false;
        let mut has_strayed = false;
        for line in lines {
            let claim = match &line.value {
                Line::Round(blocks) => universe.partition(blocks, &self.automaton),
                Line::Stable => last
                    .clone()
                    .ok_or_else(|| "there is no round yet to be stable.".to_owned()),
            };
            let claim = match claim {
                Ok(claim) => claim,
                Err(why) => {
                    marking.record(line.span, Finding::wrong(why));
                    continue;
                }
            };
            is_closed = last.as_ref() == Some(&claim);
            let is_true = if is_closed {
                claim == *end
            } else {
                claim == *rounds.get(count).unwrap_or(end)
            };
            let finding = match universe.why_not(&claim, last.as_ref(), style)? {
                _ if is_true => Finding::RIGHT,
                None => Finding::FollowOn,
                Some(why) => {
                    Finding::Wrong(Mistake::new(why).with_fix(universe.step(last.as_ref())))
                }
            };
            // A round is work if it is new, and calling a round stable if that round was work.
            if finding.is_sound() && !is_closed && !credited.contains(&claim) {
                let follows = universe.after(last.as_ref()) == claim;
                marking
                    .credit
                    .earn(1.0, Worth::work_if(follows && !has_strayed));
                credited.push(claim.clone());
            } else if finding.is_sound()
                && is_closed
                && credited.contains(&claim)
                && !has_closed_soundly
            {
                marking.credit.earn(1.0, Worth::Routine);
                has_closed_soundly = true;
            }
            // A slip moves or splits off one state. More blocks than that leave little to do.
            has_strayed |= partition_rounds::blocks(&claim).len()
                > partition_rounds::blocks(&universe.after(last.as_ref())).len() + 1;
            marking.record(line.span, finding);
            count += usize::from(!is_closed);
            last = Some(claim);
        }
        marking.credit.need(rounds.len().max(count) + 1);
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
