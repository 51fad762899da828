//! The ways in which the task, the answer, the feedback and the panes can share a screen.
//!
//! The first plan that shows the task, the answer and the feedback whole is taken, and the panes
//! get what is left.
//!
//! ```text
//!  column            bands             tall              stack
//!  task              task              answer │ task     task
//!  answer   │ panes  answer │ panes           │ feedback answer
//!  feedback │        feedback                 │ panes    feedback
//!                                                        panes
//! ```

use ratatui::layout::Rect;

use super::state::Focus;

/// A narrower window shows the panes only when they are asked for.
const LEAST_FOR_COLUMNS: u16 = 72;
/// From here on, sentences read well under the answer, whatever its shape.
const ROOMY_WIDTH: u16 = 110;

/// The answer grows in steps, so that the panes are not laid out again at every key.
const WIDTH_STEP: u16 = 6;
const LEAST_ANSWER_WIDTH: u16 = 30;
const LEAST_PROSE_WIDTH: u16 = 38;
const MOST_PROSE_WIDTH: u16 = 64;
/// A diagram of four states in two rows.
const USUAL_PANE_WIDTH: u16 = 38;
/// A small table.
const LEAST_PANE_WIDTH: u16 = 26;
const LEAST_PANE_ROWS: u16 = 7;
/// Older hints scroll away rather than push the panes off the screen.
const ROWS_FOR_HINTS: u16 = 8;

/// What a box needs at some width.
#[derive(Clone, Copy)]
pub struct Extent {
    pub rows: u16,
    /// It holds something that cannot wrap.
    pub is_too_wide: bool,
}

pub trait Measure {
    fn task(&mut self, width: u16) -> Extent;
    fn answer(&mut self, width: u16) -> Extent;
    fn feedback(&mut self, width: u16) -> Extent;
}

pub struct Wishes {
    /// At which no line of the answer wraps.
    pub answer_width: u16,
    pub word_rows: u16,
    pub is_table: bool,
    /// Until then the student works from the panes, so these must stay in view.
    pub is_solved: bool,
    pub has_older_hints: bool,
    pub focus: Focus,
}

/// Any may be empty.
#[derive(Default)]
pub struct Boxes {
    pub task: Rect,
    pub answer: Rect,
    pub word: Rect,
    pub feedback: Rect,
    pub panes: Rect,
}

struct Heights {
    task: u16,
    answer: u16,
    feedback: u16,
}

pub fn arrange(body: Rect, wishes: &Wishes, measure: &mut impl Measure) -> Boxes {
    let mut planner = Planner {
        body,
        wishes,
        measure,
        most_feedback_rows: u16::MAX,
    };
    if body.width < LEAST_FOR_COLUMNS {
        return planner.stack().unwrap_or_else(|| planner.cut(body.width));
    }
    if let Some(boxes) = planner.under_the_task() {
        return boxes;
    }

    if wishes.has_older_hints && wishes.focus != Focus::Feedback {
        planner.most_feedback_rows = ROWS_FOR_HINTS;
    }
    let left_over = if wishes.is_table {
        LEAST_PANE_WIDTH
    } else {
        USUAL_PANE_WIDTH
    };
    planner
        .under_the_task()
        .or_else(|| planner.tall().filter(|boxes| keeps_panes(boxes, wishes)))
        .or_else(|| planner.stack().filter(|boxes| keeps_panes(boxes, wishes)))
        .unwrap_or_else(|| planner.cut(planner.answer_width(LEAST_ANSWER_WIDTH, left_over)))
}

fn keeps_panes(boxes: &Boxes, wishes: &Wishes) -> bool {
    wishes.is_solved || !boxes.panes.is_empty()
}

struct Planner<'a, M> {
    body: Rect,
    wishes: &'a Wishes,
    measure: &'a mut M,
    most_feedback_rows: u16,
}

impl<M: Measure> Planner<'_, M> {
    fn answer_width(&self, least: u16, left_over: u16) -> u16 {
        let wanted = self.wishes.answer_width.min(self.body.width);
        let stepped = wanted.next_multiple_of(WIDTH_STEP).max(least);
        stepped.min(self.body.width - left_over)
    }

    fn feedback(&mut self, width: u16) -> Extent {
        let extent = self.measure.feedback(width);
        Extent {
            rows: extent.rows.min(self.most_feedback_rows),
            ..extent
        }
    }

    /// The plans in which the panes stand beside the answer.
    fn under_the_task(&mut self) -> Option<Boxes> {
        let usual = self.answer_width(LEAST_ANSWER_WIDTH, USUAL_PANE_WIDTH);
        let widest = self.answer_width(LEAST_ANSWER_WIDTH, LEAST_PANE_WIDTH);
        // A table is narrow, and its diagram can use the width that sentences would need.
        let first = if self.wishes.is_table && self.body.width < ROOMY_WIDTH {
            self.bands(usual).or_else(|| self.column())
        } else {
            self.column().or_else(|| self.bands(usual))
        };
        first.or_else(|| self.bands(widest))
    }

    fn column(&mut self) -> Option<Boxes> {
        let least = (self.body.width * 2 / 5).clamp(LEAST_PROSE_WIDTH, MOST_PROSE_WIDTH);
        let width = self.answer_width(least, USUAL_PANE_WIDTH.max(self.body.width / 3));
        let mut rest = self.body;
        let task = take_top(&mut rest, self.measure.task(self.body.width).rows)?;
        let mut left = take_left(&mut rest, width);
        let answer = take_whole(&mut left, self.measure.answer(width))?;
        let word = take_top(&mut left, self.wishes.word_rows)?;
        // The feedback keeps the rest of the column, so older hints need not scroll away.
        let feedback = left;
        take_whole(&mut left, self.feedback(width))?;
        Some(Boxes {
            task,
            answer,
            word,
            feedback,
            panes: rest,
        })
    }

    fn bands(&mut self, width: u16) -> Option<Boxes> {
        let answer = self.measure.answer(width);
        let heights = self.wanted(width);
        let needed = heights.task + heights.answer + heights.feedback + self.wishes.word_rows;
        let fits = needed <= self.body.height && !answer.is_too_wide;
        fits.then(|| self.in_bands(width, &heights))
    }

    fn tall(&mut self) -> Option<Boxes> {
        let width = self.answer_width(LEAST_ANSWER_WIDTH, LEAST_PROSE_WIDTH);
        let mut right = self.body;
        let mut left = take_left(&mut right, width);
        let answer = take_whole(&mut left, self.measure.answer(width))?;
        let word = take_top(&mut left, self.wishes.word_rows)?;
        let prose_width = right.width;
        let task = take_whole(&mut right, self.measure.task(prose_width))?;
        let feedback = take_whole(&mut right, self.feedback(prose_width))?;
        Some(Boxes {
            task,
            answer,
            word,
            feedback,
            panes: if_worth_drawing(right),
        })
    }

    fn stack(&mut self) -> Option<Boxes> {
        let width = self.body.width;
        let mut rest = self.body;
        let task = take_top(&mut rest, self.measure.task(width).rows)?;
        let answer = take_top(&mut rest, self.measure.answer(width).rows)?;
        let word = take_top(&mut rest, self.wishes.word_rows)?;
        let feedback = take_top(&mut rest, self.feedback(width).rows)?;
        Some(Boxes {
            task,
            answer,
            word,
            feedback,
            panes: if_worth_drawing(rest),
        })
    }

    /// Where nothing shows everything, the rows are shared out and the boxes scroll.
    fn cut(&mut self, answer_width: u16) -> Boxes {
        let room = self.body.height.saturating_sub(self.wishes.word_rows);
        let heights = share_out(room, &self.wanted(answer_width), self.wishes.focus);
        self.in_bands(answer_width, &heights)
    }

    fn wanted(&mut self, answer_width: u16) -> Heights {
        let mut answer = self.measure.answer(answer_width).rows;
        if answer_width < self.body.width {
            answer = answer.max(LEAST_PANE_ROWS.saturating_sub(self.wishes.word_rows));
        }
        Heights {
            task: self.measure.task(self.body.width).rows,
            answer,
            feedback: self.feedback(self.body.width).rows,
        }
    }

    /// The middle band takes the rows that are spare.
    fn in_bands(&self, answer_width: u16, heights: &Heights) -> Boxes {
        let mut rest = self.body;
        let task = take_top(&mut rest, heights.task).unwrap_or_default();
        let middle_rows = rest.height.saturating_sub(heights.feedback);
        let mut middle = take_top(&mut rest, middle_rows).unwrap_or_default();
        let mut left = take_left(&mut middle, answer_width);
        let answer_rows = left.height.saturating_sub(self.wishes.word_rows);
        let answer = take_top(&mut left, answer_rows).unwrap_or_default();
        Boxes {
            task,
            answer,
            word: left,
            feedback: rest,
            panes: middle,
        }
    }
}

fn if_worth_drawing(panes: Rect) -> Rect {
    if panes.height >= LEAST_PANE_ROWS {
        panes
    } else {
        Rect::default()
    }
}

fn take_whole(area: &mut Rect, extent: Extent) -> Option<Rect> {
    take_top(area, extent.rows).filter(|_| !extent.is_too_wide)
}

/// `None` if there are not so many rows.
fn take_top(area: &mut Rect, height: u16) -> Option<Rect> {
    let taken = Rect { height, ..*area };
    area.height = area.height.checked_sub(height)?;
    area.y += height;
    Some(taken)
}

fn take_left(area: &mut Rect, width: u16) -> Rect {
    let width = width.min(area.width);
    let taken = Rect { width, ..*area };
    area.width -= width;
    area.x += width;
    taken
}

/// Each box gets a little. Then the one that is being read gets what it wants, and the other rows
/// go round to those that want more.
fn share_out(room: u16, wanted: &Heights, focus: Focus) -> Heights {
    // A line, and the row that says there are more; for the answer, also its border and status.
    const LEAST_PROSE_ROWS: u16 = 2;
    const LEAST_ANSWER_ROWS: u16 = 5;

    let mut heights = Heights {
        task: 0,
        answer: 0,
        feedback: 0,
    };
    let mut spare = room;
    let mut grow = |height: &mut u16, wanted: u16, by_at_most: u16| {
        let rows = (wanted - *height).min(by_at_most).min(spare);
        *height += rows;
        spare -= rows;
    };
    grow(&mut heights.answer, wanted.answer, LEAST_ANSWER_ROWS);
    grow(&mut heights.feedback, wanted.feedback, LEAST_PROSE_ROWS);
    grow(&mut heights.task, wanted.task, LEAST_PROSE_ROWS);

    match focus {
        Focus::Task => grow(&mut heights.task, wanted.task, room),
        Focus::Feedback => grow(&mut heights.feedback, wanted.feedback, room),
        Focus::Answer | Focus::Word | Focus::Given | Focus::Panes => {}
    }
    for _ in 0..room {
        grow(&mut heights.feedback, wanted.feedback, 1);
        grow(&mut heights.task, wanted.task, 1);
        grow(&mut heights.answer, wanted.answer, 1);
    }
    heights
}
