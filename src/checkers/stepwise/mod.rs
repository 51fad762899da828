//! What the kinds share whose answer is the working: from marked lines to a verdict, a score and hints.

mod credit;
pub mod lines;
mod marking;
pub mod rows;

pub use credit::Worth;
pub use marking::{Finding, Marking, Mistake, Next};

use super::language::panes;
use crate::diagnostic::{Parsed, Problem, Span, line_at};
use crate::document::Control;
use crate::document::{Page, Text, Tone};
use crate::explain::Working;
use crate::explain::show::count;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::fields::Fields;
use crate::task::AnswerShape;
use crate::task::judgement::Judgement;
use crate::task::{Frame, Hint, Mark, Pane, PaneRequest, Preview, Task};
use lines::{Doubts, Lines, Placed, Sheet};

/// More notes on how lines were read would push the verdict off the screen.
const MOST_NOTES: usize = 3;

/// One method of working. `Worked` makes a task of it.
pub trait Method: Send + Sync {
    /// What one line, or one step of a line, claims.
    type Line;

    fn reading(&self) -> &Reading;

    /// What to write, in a sentence or two.
    fn statement(&self, style: Style) -> Page;

    fn shape(&self) -> AnswerShape {
        AnswerShape::Steps
    }

    /// Lines that show the format. Those that begin with `#` are dropped if it is a symbol.
    fn starter(&self) -> String;

    /// Must not ask whether a line is true: a handout shows what this finds, and nothing else.
    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Self::Line>>;

    fn mark(&self, lines: Vec<Placed<Self::Line>>, style: Style) -> Parsed<Marking>;

    /// The Given pane; empty if the statement says it all.
    fn given(&self, _style: Style) -> Page {
        Page::default()
    }

    /// The teacher's steps, for after the solution is revealed.
    fn steps(&self, _working: &mut Working) -> Parsed<()> {
        Ok(())
    }

    /// By default, what a student would write who followed every hint.
    fn solution(&self, style: Style) -> Parsed<String> {
        follow_hints(self, style)
    }

    /// The faults that `pack check` finds beyond a failing solution.
    fn audit(&self, _fields: &Fields) -> Option<Problem> {
        None
    }

    /// What `pack check` warns of.
    fn doubts(&self) -> Option<Problem> {
        None
    }

    /// The name of the pane that shows `Marking::board`.
    fn board(&self) -> Pane {
        Pane::YOURS
    }
}

pub struct Worked<M>(pub M);

/// An answer that has been read and marked.
struct Marked {
    marking: Marking,
    doubts: Doubts,
    unfinished: Vec<Span>,
}

fn marked(
    method: &(impl Method + ?Sized),
    answer: &str,
    reading: &Reading,
    style: Style,
) -> Parsed<Marked> {
    let sheet = Sheet::new(answer, reading);
    let Lines {
        read,
        unreadable,
        unfinished,
    } = method.read(&sheet)?;
    let mut marking = method.mark(read, style)?;
    for Placed { span, value } in unreadable {
        marking.record(span, Finding::Unreadable(value));
    }
    Ok(Marked {
        marking,
        doubts: sheet.into_doubts(),
        unfinished,
    })
}

/// Adds the hinted line until nothing is left to write.
pub fn follow_hints(method: &(impl Method + ?Sized), style: Style) -> Parsed<String> {
    const MOST_LINES: usize = 300;
    let mut answer = String::new();
    for _ in 0..MOST_LINES {
        match marked(method, &answer, method.reading(), style)?.marking {
            marking if marking.has_mistake() => break,
            Marking { next: None, .. } => return Ok(answer.trim_end().to_owned()),
            Marking {
                next: Some(next), ..
            } if next.line.is_empty() => break,
            Marking {
                next: Some(next), ..
            } => answer += &(next.line + "\n"),
        }
    }
    Err(Problem::anywhere(
        format!("No working of at most {MOST_LINES} lines was found"),
        "The exercise should be made smaller.",
    ))
}

impl<M: Method> Task for Worked<M> {
    fn statement(&self, style: Style) -> Page {
        self.0.statement(style)
    }

    fn doubts(&self) -> Vec<Problem> {
        self.0.doubts().into_iter().collect()
    }

    fn audit(&self, fields: &Fields) -> Vec<Problem> {
        self.0.audit(fields).into_iter().collect()
    }

    fn shape(&self) -> AnswerShape {
        self.0.shape()
    }

    fn marks_lines(&self) -> bool {
        true
    }

    fn starter(&self) -> String {
        self.0
            .starter()
            .split_inclusive('\n')
            .filter(|line| !line.starts_with('#') || !self.0.reading().alphabet.holds('#'))
            .collect()
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        let Marked {
            marking, doubts, ..
        } = match self.marked(answer, style) {
            Ok(marked) => marked,
            Err(problem) => return Preview::unreadable(problem),
        };
        let (mut line, mut counted) = (1, 0);
        let mut findings: Vec<&(Span, Finding)> = marking.findings.iter().collect();
        findings.sort_by_key(|(span, _)| span.start);
        let mut marks: Vec<(usize, Mark)> = Vec::new();
        for (span, finding) in &findings {
            line += answer[std::mem::replace(&mut counted, span.start)..span.start]
                .matches('\n')
                .count();
            // A line of several steps bears the mark of its first fault.
            match marks.last_mut() {
                Some((last, mark)) if *last == line && *mark == Mark::Right => {
                    *mark = finding.mark()
                }
                Some((last, _)) if *last == line => {}
                _ => marks.push((line, finding.mark())),
            }
        }
        let summary = match (marking.first_fault(), findings.last()) {
            (Some((_, Finding::Unreadable(problem))), _) => {
                return Preview {
                    marks,
                    ..Preview::unreadable(problem.clone())
                };
            }
            (Some((span, _)), _) => Text::toned(
                format!("Line {} is wrong. ", line_at(answer, span.start)),
                Tone::Bad,
            )
            .then(Text::key(Control::Check))
            .then(Text::faint(" says why.")),
            _ if marking.next.is_none() => Text::toned("Complete. ", Tone::Good)
                .then(Text::key(Control::Check))
                .then(Text::faint(" checks it.")),
            (None, Some((_, Finding::Right(Some(reason))))) => {
                Text::faint(format!("line {line}: ")).then(reason.as_str())
            }
            (None, Some(_)) => Text::faint(format!("{} right so far.", count(marks.len(), "line"))),
            (None, None) if answer.contains('?') => Text::faint("Type over each ?. ")
                .then(Text::key(Control::NextGap))
                .then(Text::faint(" goes to the next.")),
            (None, None) => Text::faint("Each line is marked as you type."),
        };
        Preview {
            marks,
            warnings: doubts.warnings,
            ..Preview::read_as(summary)
        }
    }

    fn unmarked_preview(&self, answer: &str, _: Style) -> Preview {
        let sheet = Sheet::new(answer, self.0.reading());
        let problem = match self.0.read(&sheet) {
            Ok(lines) => lines
                .unreadable
                .into_iter()
                .min_by_key(|line| line.span.start)
                .map(|line| line.value),
            Err(limit) => Some(limit),
        };
        let mut warnings = sheet.into_doubts().warnings;
        warnings.truncate(MOST_NOTES);
        Preview {
            problem,
            warnings,
            ..Preview::read_as(Text::faint("Lines are not marked here."))
        }
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let Marked {
            marking,
            doubts,
            unfinished,
        } = self.marked(answer, style)?;
        let mut judgement = marking.judgement(answer);
        if let Some(span) = unfinished.first().filter(|_| judgement.is_correct()) {
            judgement.messages.push(format!(
                "Line {} still holds a ?, and was not marked.",
                line_at(answer, span.start)
            ));
        }
        for warning in doubts.warnings.iter().take(MOST_NOTES) {
            let line = warning.line(answer).unwrap_or(1);
            judgement
                .messages
                .push(format!("Note on line {line}: {}", warning.sentences()));
        }
        judgement
            .messages
            .splice(1..1, self.other_reading(answer, &marking, &doubts, style));
        Ok(judgement)
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        let Ok(Marked { marking, .. }) = self.marked(answer, style) else {
            return Vec::new();
        };
        let (next, lead) = match marking.first_fault() {
            Some((span, Finding::Wrong(Mistake { fix: Some(fix), .. }))) => (
                fix.clone(),
                format!(
                    "To mend the step on line {}, write:",
                    line_at(answer, span.start)
                ),
            ),
            // The step is the one to take if the faulty line and those after it were not there.
            Some((span, _)) => match self
                .marked(
                    &answer[..answer[..span.start].rfind('\n').map_or(0, |end| end + 1)],
                    style,
                )
                .ok()
                .and_then(|before| before.marking.next)
            {
                Some(next) => (
                    next,
                    format!("At line {}, the next step is:", line_at(answer, span.start)),
                ),
                None => {
                    return vec![Hint::saying(format!(
                        "The working is complete before line {}. Delete the rest.",
                        line_at(answer, span.start)
                    ))];
                }
            },
            None => match marking.next {
                Some(next) => (next, "The next line is:".to_owned()),
                None => return Vec::new(),
            },
        };
        let mut line = Page::of(lead);
        next.line
            .lines()
            .for_each(|text| _ = line.line(Text::formula(text)));
        std::iter::once(Hint::saying(next.todo))
            .chain((!next.line.is_empty()).then(|| line.into()))
            .collect()
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        self.0.solution(style)
    }

    fn panes(&self, revealed: bool) -> Vec<Pane> {
        let given = (!self.0.given(Style::default()).is_empty()).then_some(Pane::GIVEN);
        given
            .into_iter()
            .chain([self.0.board()])
            .chain((revealed && self.working(Style::default()).is_some()).then_some(Pane::STEPS))
            .collect()
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        Ok(match pane {
            Pane::GIVEN => self.0.given(request.style).into(),
            Pane::STEPS => panes::steps(self.working(request.style), request),
            _ => match self.marked(&request.answer, request.style)?.marking.board {
                board if board.is_empty() => Frame::note("Your working appears here as you type."),
                board => board.into(),
            },
        })
    }
}

impl<M: Method> Worked<M> {
    fn marked(&self, answer: &str, style: Style) -> Parsed<Marked> {
        marked(&self.0, answer, self.0.reading(), style)
    }

    /// Says so if the first wrong line, and all before it, would be right with a doubtful sign read the other way.
    fn other_reading(
        &self,
        answer: &str,
        marking: &Marking,
        doubts: &Doubts,
        style: Style,
    ) -> Option<String> {
        let (wrong, _) = marking.first_fault()?;
        let other = doubts
            .choices
            .others(self.0.reading())
            .into_iter()
            .find(|other| {
                let again = marked(&self.0, answer, &other.reading, style);
                again.is_ok_and(|again| {
                    again
                        .marking
                        .first_fault()
                        .is_none_or(|(span, _)| span.start >= wrong.end)
                })
            })?;
        Some(other.advice(&format!("line {}", line_at(answer, wrong.start))))
    }

    fn working(&self, style: Style) -> Option<Working> {
        let mut working = Working::recorded(style);
        self.0
            .steps(&mut working)
            .ok()
            .filter(|()| !working.steps.is_empty())
            .map(|()| working)
    }
}
