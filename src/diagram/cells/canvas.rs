//! A field of terminal cells with state boxes and edge lines painted on it.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::geometry::Heading::{self, Down, Left, Right, Up};
use super::geometry::{Frame, Point, Step};
use crate::diagram::graph::Node;

/// A box's glyphs, row by row: at the left, in between, and at the right.
type BoxGlyphs = [[char; 3]; 3];

const SINGLE_BOX: BoxGlyphs = [['╭', '─', '╮'], ['│', ' ', '│'], ['╰', '─', '╯']];
const DOUBLE_BOX: BoxGlyphs = [['╔', '═', '╗'], ['║', ' ', '║'], ['╚', '═', '╝']];

/// What a cell belongs to, so that it can be coloured or lit. A number is a node's or an edge's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Blank,
    Border(usize),
    Name(usize),
    Line(usize),
    Label(usize),
    StartArrow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// `None` under the right half of a wide character.
    pub glyph: Option<char>,
    pub part: Part,
}

/// What a new line may do in a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Free,
    /// Next to a box: only a line's first or last cell.
    Rim,
    /// A straight stretch, which may be crossed.
    Level,
    Upright,
    Taken,
}

pub struct Canvas {
    pub width: i32,
    pub height: i32,
    cells: Vec<Cell>,
    uses: Vec<Use>,
}

pub fn text_width(text: &str) -> i32 {
    text.width() as i32
}

impl Cell {
    const BLANK: Self = Self {
        glyph: Some(' '),
        part: Part::Blank,
    };

    fn is_inked(&self) -> bool {
        self.part != Part::Blank
    }
}

impl Canvas {
    pub fn new(width: i32, height: i32) -> Self {
        let size = (width * height) as usize;
        Self {
            width,
            height,
            cells: vec![Cell::BLANK; size],
            uses: vec![Use::Free; size],
        }
    }

    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        (0..self.width).contains(&point.x) && (0..self.height).contains(&point.y)
    }

    #[inline]
    fn index(&self, point: Point) -> Option<usize> {
        self.contains(point)
            .then(|| (point.y * self.width + point.x) as usize)
    }

    /// Everything outside counts as taken, which keeps lines on the canvas.
    #[inline]
    pub fn use_of(&self, point: Point) -> Use {
        self.index(point)
            .map_or(Use::Taken, |index| self.uses[index])
    }

    #[inline]
    pub fn is_free(&self, point: Point) -> bool {
        self.use_of(point) == Use::Free
    }

    #[inline]
    pub fn is_inked(&self, point: Point) -> bool {
        self.index(point)
            .is_some_and(|index| self.cells[index].is_inked())
    }

    pub fn reserve(&mut self, point: Point, new: Use) {
        if let Some(index) = self.index(point) {
            self.uses[index] = new;
        }
    }

    fn put(&mut self, point: Point, glyph: Option<char>, part: Part) {
        if let Some(index) = self.index(point) {
            self.cells[index] = Cell { glyph, part };
            self.uses[index] = Use::Taken;
        }
    }

    pub fn write(&mut self, mut point: Point, text: &str, part: Part) {
        for glyph in text.chars() {
            for half in 0..glyph.width().unwrap_or(0) {
                self.put(point, (half == 0).then_some(glyph), part);
                point.x += 1;
            }
        }
    }

    pub fn paint_state(&mut self, frame: Frame, index: usize, node: &Node) {
        for y in frame.top - 1..=frame.bottom() + 1 {
            for x in frame.left - 1..=frame.right() + 1 {
                self.reserve(Point::new(x, y), Use::Rim);
            }
        }

        let glyphs = if node.accepting {
            DOUBLE_BOX
        } else {
            SINGLE_BOX
        };
        let border = Part::Border(index);
        let name = Part::Name(index);
        for (y, [left, between, right]) in (frame.top..).zip(glyphs) {
            let part_between = if y == frame.name_row() { name } else { border };
            self.put(Point::new(frame.left, y), Some(left), border);
            for x in frame.left + 1..frame.right() {
                self.put(Point::new(x, y), Some(between), part_between);
            }
            self.put(Point::new(frame.right(), y), Some(right), border);
        }

        let name_left = frame.left + (frame.width - text_width(&node.name)) / 2;
        self.write(Point::new(name_left, frame.name_row()), &node.name, name);
    }

    pub fn paint_start_arrow(&mut self, frame: Frame) {
        const ARROW: &str = "─▶";
        let tail = Point::new(frame.left - text_width(ARROW), frame.name_row());
        self.write(tail, ARROW, Part::StartArrow);
        // A line that touched the tail would seem to lead into the arrow.
        self.reserve(tail.next(Left), Use::Taken);
    }

    /// The last cell gets the arrowhead.
    pub fn paint_line(&mut self, steps: &[Step], edge: usize) {
        for (index, step) in steps.iter().enumerate() {
            let before = self.use_of(step.point);
            let glyph = match steps.get(index + 1) {
                None => arrowhead(step.heading),
                Some(_) if matches!(before, Use::Level | Use::Upright) => '┼',
                Some(next) => line_glyph(step.heading, next.heading),
            };
            self.put(step.point, Some(glyph), Part::Line(edge));

            // Only a straight cell away from any box may be crossed later.
            match glyph {
                _ if before == Use::Rim => {}
                '─' => self.reserve(step.point, Use::Level),
                '│' => self.reserve(step.point, Use::Upright),
                _ => {}
            }
        }
        self.join_to_border(steps[0]);
    }

    fn join_to_border(&mut self, first: Step) {
        let Some(index) = self.index(first.origin()) else {
            return;
        };
        let border = &mut self.cells[index];
        border.glyph = match (border.glyph, first.heading) {
            (Some('│'), Right) => Some('├'),
            (Some('─'), Down) => Some('┬'),
            (Some('│'), Left) => Some('┤'),
            (Some('─'), Up) => Some('┴'),
            (Some('║'), Right) => Some('╟'),
            (Some('═'), Down) => Some('╤'),
            (Some('║'), Left) => Some('╢'),
            (Some('═'), Up) => Some('╧'),
            (corner, _) => corner,
        };
    }

    /// The rows of the smallest rectangle that holds all the ink, without blanks at their ends.
    pub fn cropped(&self) -> Vec<Vec<Cell>> {
        let rows: Vec<&[Cell]> = self.cells.chunks(self.width as usize).collect();
        let first_ink = |row: &&[Cell]| row.iter().position(Cell::is_inked);
        let has_ink = |row: &&[Cell]| first_ink(row).is_some();
        let left = rows.iter().filter_map(first_ink).min().unwrap_or(0);
        let top = rows.iter().position(has_ink).unwrap_or(0);
        let bottom = rows.iter().rposition(has_ink).unwrap_or(0);

        let crop = |row: &&[Cell]| match row.iter().rposition(Cell::is_inked) {
            Some(last) => row[left..=last].to_vec(),
            None => Vec::new(),
        };
        rows[top..=bottom].iter().map(crop).collect()
    }
}

fn arrowhead(heading: Heading) -> char {
    match heading {
        Right => '▶',
        Down => '▼',
        Left => '◀',
        Up => '▲',
    }
}

fn line_glyph(entering: Heading, leaving: Heading) -> char {
    match (entering, leaving) {
        (Right, Down) | (Up, Left) => '╮',
        (Right, Up) | (Down, Left) => '╯',
        (Left, Down) | (Up, Right) => '╭',
        (Left, Up) | (Down, Right) => '╰',
        (Right | Left, _) => '─',
        (Down | Up, _) => '│',
    }
}
