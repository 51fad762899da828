//! Marks each round against the true one of its number, and against the student's round before it.

use super::read::Line;
use super::universe::Universe;
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Finding, Marking, Mistake, Worth};
use crate::diagnostic::Parsed;
use crate::notation::style::Style;
use crate::theory::automaton::Automaton;
use crate::theory::convert::partition_rounds::{Partition, blocks};

pub fn mark(dfa: &Automaton, mut lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
    let first_round = lines.first().and_then(|line| line.value.blocks());
    let universe = Universe::new(dfa, first_round.unwrap_or_default());
    let mut marker = Marker::new(&universe, style)?;
    if opens_unsplit(&lines, &universe) {
        let finding = Finding::Right(Some("before any split".to_owned()));
        marker.marking.record(lines.remove(0).span, finding);
    }
    for line in lines {
        let finding = match marker.claim_of(&line.value) {
            Ok(claim) => marker.mark_round(claim)?,
            Err(why) => Finding::wrong(why),
        };
        marker.marking.record(line.span, finding);
    }
    Ok(marker.finish())
}

/// Whether the working opens with all the states in one block, and then parts them as the first
/// round should.
fn opens_unsplit(lines: &[Placed<Line>], universe: &Universe) -> bool {
    let round = |index: usize| lines.get(index)?.value.blocks();
    let Some((first, second)) = round(0).zip(round(1)) else {
        return false;
    };
    let is_unsplit = first.len() == 1 && universe.partition(first).is_ok();
    is_unsplit && second.len() == 2 && universe.partition(second) == Ok(universe.round_after(None))
}

struct Marker<'a> {
    universe: &'a Universe<'a>,
    style: Style,
    /// Never empty. The last is stable.
    true_rounds: Vec<Partition>,
    last: Option<Partition>,
    credited: Vec<Partition>,
    /// A line that repeats the round before it is not counted.
    rounds_written: usize,
    /// The last line says `stable`, or repeats the round before it.
    is_called_stable: bool,
    has_credit_for_stable: bool,
    /// Some round had more blocks than a slip explains.
    has_strayed: bool,
    marking: Marking,
}

impl<'a> Marker<'a> {
    fn new(universe: &'a Universe, style: Style) -> Parsed<Self> {
        Ok(Self {
            universe,
            style,
            true_rounds: universe.true_rounds()?,
            last: None,
            credited: Vec::new(),
            rounds_written: 0,
            is_called_stable: false,
            has_credit_for_stable: false,
            has_strayed: false,
            marking: Marking::default(),
        })
    }

    /// The partition that the line stands for, or why there is none.
    fn claim_of(&self, line: &Line) -> Result<Partition, String> {
        match (line, &self.last) {
            (Line::Round { blocks, .. }, _) => self.universe.partition(blocks),
            (Line::Stable, Some(last)) => Ok(last.clone()),
            (Line::Stable, None) => Err("there is no round yet to be stable.".to_owned()),
        }
    }

    fn mark_round(&mut self, claim: Partition) -> Parsed<Finding> {
        let before = self.last.as_ref();
        self.is_called_stable = before == Some(&claim);
        let finding = match self.universe.why_not(&claim, before, self.style)? {
            _ if claim == *self.true_round() => Finding::RIGHT,
            None => Finding::FollowOn,
            Some(why) => {
                let fix = self.universe.step_after(before);
                Finding::Wrong(Mistake::new(why).with_fix(fix))
            }
        };
        let expected = self.universe.round_after(before);
        if finding.is_sound() {
            self.credit(&claim, &expected);
        }
        // A slip moves or splits off one state. More blocks than that leave little to do.
        self.has_strayed |= blocks(&claim).len() > blocks(&expected).len() + 1;
        if !self.is_called_stable {
            self.rounds_written += 1;
        }
        self.last = Some(claim);
        Ok(finding)
    }

    /// What the line that is being marked must be.
    fn true_round(&self) -> &Partition {
        let stable = &self.true_rounds[self.true_rounds.len() - 1];
        if self.is_called_stable {
            return stable;
        }
        self.true_rounds.get(self.rounds_written).unwrap_or(stable)
    }

    /// A round earns if it is new, and calling a round stable earns if that round did.
    fn credit(&mut self, claim: &Partition, expected: &Partition) {
        let is_credited = self.credited.contains(claim);
        if !self.is_called_stable && !is_credited {
            let worth = if claim == expected && !self.has_strayed {
                Worth::Work
            } else {
                Worth::Routine
            };
            self.marking.credit.earn(1.0, worth);
            self.credited.push(claim.clone());
        } else if self.is_called_stable && is_credited && !self.has_credit_for_stable {
            self.marking.credit.earn(1.0, Worth::Routine);
            self.has_credit_for_stable = true;
        }
    }

    fn finish(self) -> Marking {
        let mut marking = self.marking;
        let rounds = self.true_rounds.len().max(self.rounds_written);
        // One more for saying that the last is stable.
        marking.credit.need(rounds + 1);
        if !self.is_called_stable {
            marking.next = Some(self.universe.step_after(self.last.as_ref()));
        }
        if let Some(last) = &self.last {
            marking.board = self.universe.board(last);
        }
        marking
    }
}
