//! The bars and labels of the class report's charts, in pixels from the top left.

use super::class::Class;
use super::outcome::Outcome;
use super::report::Summary;

const WIDTH: f64 = 740.0;
/// About a digit's, at the charts' font size.
const CHARACTER_WIDTH: f64 = 8.0;
/// From the top of a row to the line that its text stands on.
const BASELINE: f64 = 14.0;
const PADDING: f64 = 8.0;

const LEGEND_HEIGHT: f64 = 26.0;
const LEGEND_STEP: f64 = 95.0;
const SWATCH: f64 = 12.0;
const ROW_STEP: f64 = 24.0;
const ROW_HEIGHT: f64 = 19.0;
/// In characters. A longer id is cut off, so that the bars keep their room.
const LONGEST_ID: usize = 30;

const BINS: usize = 10;
/// The line that the columns stand on.
const FLOOR: f64 = 130.0;
const TALLEST_COLUMN: f64 = 110.0;

const DARK_BLUE: &str = "#0072b2";
const BLACK: &str = "#111";
const GREY: &str = "#555";
const WHITE: &str = "#fff";

pub struct Chart {
    pub name: &'static str,
    pub width: f64,
    pub height: f64,
    pub bars: Vec<Bar>,
    pub labels: Vec<Label>,
}

pub struct Bar {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
    pub colour: &'static str,
}

pub struct Label {
    pub x: f64,
    pub y: f64,
    pub anchor: Anchor,
    pub colour: &'static str,
    pub text: String,
}

/// The part of a label that stands at its `x`.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Middle => "middle",
            Self::End => "end",
        }
    }
}

impl Label {
    fn new(x: f64, y: f64, anchor: Anchor, text: impl ToString) -> Self {
        Self {
            x,
            y,
            anchor,
            colour: BLACK,
            text: text.to_string(),
        }
    }
}

/// These stay apart under the common kinds of colour blindness.
fn colour_of(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Correct => DARK_BLUE,
        Outcome::Wrong => "#e69f00",
        Outcome::Invalid => "#cc79a7",
        Outcome::Undecided => "#56b4e9",
        Outcome::Absent => "#cccccc",
    }
}

impl Chart {
    fn new(name: &'static str, height: f64) -> Self {
        Self {
            name,
            width: WIDTH,
            height,
            bars: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// A row for each exercise, parted among its outcomes.
    pub fn of_verdicts(class: &Class, summaries: &[Summary]) -> Self {
        let top_of = |row: usize| LEGEND_HEIGHT + ROW_STEP * row as f64;
        let mut chart = Self::new("Verdicts by exercise", top_of(summaries.len()));
        let lengths = summaries.iter().map(|summary| summary.id.chars().count());
        let longest = lengths.max().unwrap_or(0).min(LONGEST_ID);
        let left = 2.0 * PADDING + CHARACTER_WIDTH * longest as f64;
        chart.add_legend(left);
        let per_student = (WIDTH - left) / class.students.len() as f64;
        for (row, summary) in summaries.iter().enumerate() {
            let y = top_of(row);
            let id = Label::new(left - PADDING, y + BASELINE, Anchor::End, &summary.id);
            chart.labels.push(id);
            let mut x = left;
            for outcome in summary.counts.occurring() {
                let students = summary.counts.of(outcome);
                let width = per_student * students as f64;
                let bar = Bar {
                    x,
                    y,
                    width,
                    height: ROW_HEIGHT,
                    colour: colour_of(outcome),
                };
                chart.add_numbered(bar, students);
                x += width;
            }
        }
        chart
    }

    fn add_legend(&mut self, left: f64) {
        for (place, outcome) in Outcome::ALL.into_iter().enumerate() {
            let x = left + LEGEND_STEP * place as f64;
            self.bars.push(Bar {
                x,
                y: BASELINE - SWATCH + 1.0,
                width: SWATCH,
                height: SWATCH,
                colour: colour_of(outcome),
            });
            let beside = x + SWATCH + PADDING / 2.0;
            self.labels
                .push(Label::new(beside, BASELINE, Anchor::Start, outcome.name()));
        }
    }

    /// The number stands in the bar if it fits there.
    fn add_numbered(&mut self, bar: Bar, number: usize) {
        let middle = bar.x + bar.width / 2.0;
        let mut label = Label::new(middle, bar.y + BASELINE, Anchor::Middle, number);
        if bar.colour == DARK_BLUE {
            label.colour = WHITE;
        }
        if bar.width > CHARACTER_WIDTH * label.text.len() as f64 {
            self.labels.push(label);
        }
        self.bars.push(bar);
    }

    /// A histogram of the students' totals. Full marks fall in the last bin.
    pub fn of_shares(class: &Class) -> Self {
        let mut bins = [0_usize; BINS];
        for student in &class.students {
            let bin = BINS as f64 * class.total(student) / class.most_points();
            bins[(bin as usize).min(BINS - 1)] += 1;
        }
        let fullest = bins.into_iter().max().unwrap_or(0).max(1);
        let step = WIDTH / BINS as f64;
        let mut chart = Self::new("Students by share of the points", FLOOR + ROW_STEP);
        for (bin, students) in bins.into_iter().enumerate() {
            let middle = step * (bin as f64 + 0.5);
            let width = step - PADDING;
            let height = TALLEST_COLUMN * students as f64 / fullest as f64;
            let y = FLOOR - height;
            chart.bars.push(Bar {
                x: middle - width / 2.0,
                y,
                width,
                height,
                colour: DARK_BLUE,
            });
            let number = Label::new(middle, y - PADDING / 2.0, Anchor::Middle, students);
            let mut range = Label::new(middle, FLOOR + ROW_HEIGHT, Anchor::Middle, percents(bin));
            range.colour = GREY;
            chart.labels.extend([number, range]);
        }
        chart
    }
}

fn percents(bin: usize) -> String {
    let least = 100 * bin / BINS;
    let next = 100 * (bin + 1) / BINS;
    let most = if bin + 1 == BINS { next } else { next - 1 };
    format!("{least}–{most}%")
}
