//! What the kinds share whose answer is the working: from marked lines to a verdict, a score and hints.

pub mod lines;
pub mod rows;

use super::judgement::{Judgement, Verdict};
use super::language::panes;
use super::task::{Frame, Hint, Mark, Pane, Preview, Sight, Task};
use crate::notation::problem::{Parsed, Problem, Span, line_at};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::page::{Page, Text, Tone};
use crate::working::Working;
use crate::working::show::count;

/// A worked answer may have this many lines.
pub const MAX_LINES: usize = 2_000;

/// One method of working. `Worked` makes a task of it.
pub trait Method: Send + Sync {
    fn reading(&self) -> &Reading;

    /// What to write, in a sentence or two.
    fn statement(&self, style: Style) -> Page;

    /// Lines that show the format. Those that begin with `#` are dropped if it is a symbol.
    fn starter(&self) -> String;

    fn mark(&self, answer: &str, style: Style) -> Parsed<Marking>;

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
        follow_hints(self, String::new(), style)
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

#[derive(Default)]
pub struct Marking {
    /// In any order. Lines that are still blank have none.
    pub findings: Vec<(Span, Finding)>,
    /// Units of work done rightly, follow-ons included, out of all that the student's route needs.
    pub done: f64,
    pub total: f64,
    /// `None` when nothing is left to write.
    pub next: Option<Next>,
    pub remarks: Vec<String>,
    /// A picture of where the student stands.
    pub board: Page,
    /// Set when the checks were a bounded search; it says how far they went.
    pub bound: Option<String>,
}

pub enum Finding {
    /// With a word on why, such as the name of a law.
    Right(Option<String>),
    FollowOn,
    Wrong(Mistake),
    Unreadable(Problem),
}

#[derive(Default)]
pub struct Mistake {
    pub why: String,
    pub missing: Option<String>,
    pub extra: Option<String>,
    /// How to get the line right.
    pub fix: Option<Next>,
}

/// A step: first what to do, then the line that does it.
#[derive(Clone)]
pub struct Next {
    pub todo: String,
    /// Empty if no line can be given.
    pub line: String,
}

pub struct Worked<M>(pub M);

impl Mistake {
    pub fn new(why: impl Into<String>) -> Self {
        Self { why: why.into(), ..Self::default() }
    }

    pub fn fixed_by(self, todo: impl Into<String>, line: impl Into<String>) -> Self {
        Self { fix: Some(Next::new(todo, line)), ..self }
    }
}

impl Next {
    pub fn new(todo: impl Into<String>, line: impl Into<String>) -> Self {
        Self { todo: todo.into(), line: line.into() }
    }
}

impl Finding {
    pub const RIGHT: Self = Self::Right(None);

    pub fn wrong(why: impl Into<String>) -> Self {
        Self::Wrong(Mistake::new(why))
    }

    /// Whether it earns its share of the score.
    pub fn counts(&self) -> bool {
        matches!(self, Self::Right(_) | Self::FollowOn)
    }

    fn mark(&self) -> Mark {
        match self {
            Self::Right(_) => Mark::Right,
            Self::FollowOn => Mark::FollowOn,
            Self::Wrong(_) => Mark::Wrong,
            Self::Unreadable(_) => Mark::Unreadable,
        }
    }
}

impl Marking {
    /// Records how a line fared; `Ok(None)` is a line left blank. Only a limit is passed on.
    pub fn record(&mut self, span: Span, outcome: Parsed<Option<Finding>>) -> Parsed<()> {
        if self.findings.len() == MAX_LINES {
            return Err(Problem::at(
                span,
                format!("The working has more than {MAX_LINES} lines"),
                "Leave out the lines that it does not need.",
            )
            .into_limit());
        }
        match outcome {
            Ok(finding) => self.findings.extend(finding.map(|finding| (span, finding))),
            Err(problem) if problem.is_limit => return Err(problem),
            Err(problem) => self.findings.push((
                span.clone(),
                Finding::Unreadable(Problem { span: problem.span.clone().or(Some(span)), ..problem }),
            )),
        }
        Ok(())
    }

    pub fn has_mistake(&self) -> bool {
        self.first_fault().is_some()
    }

    fn first_fault(&self) -> Option<&(Span, Finding)> {
        self.findings.iter().filter(|(_, finding)| !finding.counts()).min_by_key(|(span, _)| span.start)
    }

    fn lines_marked(&self, mark: Mark, answer: &str) -> Vec<usize> {
        let mut lines: Vec<usize> = self
            .findings
            .iter()
            .filter(|(_, finding)| finding.mark() == mark)
            .take(40)
            .map(|(span, _)| line_at(answer, span.start))
            .collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }
}

/// Adds the hinted line until nothing is left to write.
pub fn follow_hints(method: &(impl Method + ?Sized), mut answer: String, style: Style) -> Parsed<String> {
    const MOST_LINES: usize = 300;
    for _ in 0..MOST_LINES {
        match method.mark(&answer, style)? {
            marking if marking.has_mistake() => break,
            Marking { next: None, .. } => return Ok(answer.trim_end().to_owned()),
            Marking { next: Some(next), .. } if next.line.is_empty() => break,
            Marking { next: Some(next), .. } => answer += &(next.line + "\n"),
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

    fn is_one_line(&self) -> bool {
        false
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
        let marking = match self.0.mark(answer, style) {
            Ok(marking) => marking,
            Err(problem) => return Preview::unreadable(problem),
        };
        let (mut line, mut counted) = (1, 0);
        let mut findings: Vec<&(Span, Finding)> = marking.findings.iter().collect();
        findings.sort_by_key(|(span, _)| span.start);
        let mut marks: Vec<(usize, Mark)> = Vec::new();
        for (span, finding) in &findings {
            line += answer[std::mem::replace(&mut counted, span.start)..span.start].matches('\n').count();
            // A line of several steps bears the mark of its first fault.
            match marks.last_mut() {
                Some((last, mark)) if *last == line && *mark == Mark::Right => *mark = finding.mark(),
                Some((last, _)) if *last == line => {}
                _ => marks.push((line, finding.mark())),
            }
        }
        let summary = match (marking.first_fault(), findings.last()) {
            (Some((_, Finding::Unreadable(problem))), _) => {
                return Preview { marks, ..Preview::unreadable(problem.clone()) };
            }
            (Some((span, _)), _) => Text::toned(format!("Line {} is wrong. ", line_at(answer, span.start)), Tone::Bad)
                .then(Text::faint("Ctrl+R says why.")),
            _ if marking.next.is_none() => Text::toned("Complete. ", Tone::Good).then(Text::faint("Ctrl+R checks it.")),
            (None, Some((_, Finding::Right(Some(reason))))) => {
                Text::faint(format!("line {line}: ")).then(reason.as_str())
            }
            (None, Some(_)) => Text::faint(format!("{} right so far.", count(marks.len(), "line"))),
            (None, None) => Text::faint(if answer.contains('?') {
                "Type over each ?. Enter goes to the next."
            } else {
                "Each line is marked as you type."
            }),
        };
        Preview { marks, ..Preview::read_as(summary) }
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let marking = self.0.mark(answer, style)?;
        let mut judgement = match (marking.first_fault(), &marking.next) {
            (Some((span, finding)), _) => {
                let line = line_at(answer, span.start);
                let mut judgement = match finding {
                    Finding::Wrong(mistake) => Judgement {
                        missing: mistake.missing.clone(),
                        extra: mistake.extra.clone(),
                        blame: vec![span.clone()],
                        ..Judgement::wrong(&mistake.why)
                    },
                    Finding::Unreadable(problem) => Judgement::refused(problem, answer),
                    Finding::Right(_) | Finding::FollowOn => Judgement::wrong(""),
                };
                judgement.messages[0] = format!("Line {line}: {}", judgement.messages[0]);
                Judgement { line: Some(line), ..judgement }
            }
            (None, Some(next)) if marking.findings.is_empty() => {
                Judgement::wrong(format!("No line is finished yet. {}", next.todo))
            }
            (None, Some(next)) => {
                Judgement::wrong(format!("No line is wrong, but the working is not finished. {}", next.todo))
            }
            (None, None) => Judgement {
                proved: marking.bound.is_none(),
                ..Judgement::correct(
                    marking
                        .bound
                        .clone()
                        .unwrap_or_else(|| "Every line is right, and the working is complete.".to_owned()),
                )
            },
        };
        let listed = |lines: &[usize]| lines.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let others: Vec<usize> = marking
            .lines_marked(Mark::Wrong, answer)
            .into_iter()
            .filter(|&line| Some(line) != judgement.line)
            .collect();
        let mut follow_ons = marking.lines_marked(Mark::FollowOn, answer);
        follow_ons.retain(|line| Some(*line) != judgement.line && !others.contains(line));
        judgement.messages.extend((!others.is_empty()).then(|| format!("Also wrong: line {}.", listed(&others))));
        judgement.messages.extend(
            (!follow_ons.is_empty()).then(|| format!("Follow-on, and no new mistake: line {}.", listed(&follow_ons))),
        );
        judgement.messages.extend(marking.remarks.iter().cloned());
        if judgement.verdict != Verdict::Correct {
            judgement =
                judgement.scored(marking.done / marking.total.max(1.0), "that share of the working is right so far");
        }
        Ok(judgement)
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        let Ok(marking) = self.0.mark(answer, style) else { return Vec::new() };
        let (next, lead) = match marking.first_fault() {
            Some((span, Finding::Wrong(Mistake { fix: Some(fix), .. }))) => {
                (fix.clone(), format!("To mend the step on line {}, write:", line_at(answer, span.start)))
            }
            // The step is the one to take if the faulty line and those after it were not there.
            Some((span, _)) => match self
                .0
                .mark(&answer[..answer[..span.start].rfind('\n').map_or(0, |end| end + 1)], style)
                .ok()
                .and_then(|before| before.next)
            {
                Some(next) => (next, format!("At line {}, the next step is:", line_at(answer, span.start))),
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
        next.line.lines().for_each(|text| _ = line.line(Text::formula(text)));
        std::iter::once(Hint::saying(next.todo)).chain((!next.line.is_empty()).then(|| line.into())).collect()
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

    fn pane(&self, pane: Pane, sight: &Sight) -> Parsed<Frame> {
        Ok(match pane {
            Pane::GIVEN => self.0.given(sight.style).into(),
            Pane::STEPS => panes::steps(self.working(sight.style), sight),
            _ => match self.0.mark(&sight.answer, sight.style)?.board {
                board if board.is_empty() => Frame::note("Your working appears here as you type."),
                board => board.into(),
            },
        })
    }
}

impl<M: Method> Worked<M> {
    fn working(&self, style: Style) -> Option<Working> {
        let mut working = Working::recorded(style);
        self.0.steps(&mut working).ok().filter(|()| !working.steps.is_empty()).map(|()| working)
    }
}
