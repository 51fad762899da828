//! A field of terminal cells with state boxes and edge lines painted on it.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub type Point = (i32, i32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Right,
    Down,
    Left,
    Up,
}

/// What a cell belongs to, so that it can be coloured or lit.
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

/// A state's box, three rows high.
#[derive(Clone, Copy)]
pub struct Frame {
    pub left: i32,
    pub top: i32,
    pub width: i32,
}

pub struct Canvas {
    pub width: i32,
    pub height: i32,
    cells: Vec<Cell>,
    uses: Vec<Use>,
}

impl Heading {
    pub const ALL: [Self; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];

    pub fn from(self, (x, y): Point) -> Point {
        let (dx, dy) = [(1, 0), (0, 1), (-1, 0), (0, -1)][self as usize];
        (x + dx, y + dy)
    }

    pub fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    pub fn is_level(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }
}

impl Frame {
    pub fn right(&self) -> i32 {
        self.left + self.width - 1
    }

    pub fn bottom(&self) -> i32 {
        self.top + 2
    }
}

impl Canvas {
    pub fn new(width: i32, height: i32) -> Self {
        let size = (width * height) as usize;
        Self {
            width,
            height,
            cells: vec![
                Cell {
                    glyph: Some(' '),
                    part: Part::Blank
                };
                size
            ],
            uses: vec![Use::Free; size],
        }
    }

    #[inline]
    pub fn index(&self, (x, y): Point) -> Option<usize> {
        ((0..self.width).contains(&x) && (0..self.height).contains(&y))
            .then(|| (y * self.width + x) as usize)
    }

    #[inline]
    pub fn use_of(&self, point: Point) -> Use {
        self.index(point)
            .map_or(Use::Taken, |index| self.uses[index])
    }

    #[inline]
    pub fn is_inked(&self, point: Point) -> bool {
        self.index(point)
            .is_some_and(|index| self.cells[index].part != Part::Blank)
    }

    pub fn reserve(&mut self, point: Point, new: Use) {
        if let Some(index) = self.index(point) {
            self.uses[index] = new;
        }
    }

    pub fn put(&mut self, point: Point, glyph: char, part: Part) {
        if let Some(index) = self.index(point) {
            (self.cells[index], self.uses[index]) = (
                Cell {
                    glyph: Some(glyph),
                    part,
                },
                Use::Taken,
            );
        }
    }

    pub fn write(&mut self, (mut x, y): Point, text: &str, part: Part) {
        for glyph in text.chars() {
            for half in 0..glyph.width().unwrap_or(0) {
                self.put((x, y), glyph, part);
                if let Some(index) = self.index((x, y)).filter(|_| half > 0) {
                    self.cells[index].glyph = None;
                }
                x += 1;
            }
        }
    }

    pub fn paint_state(&mut self, frame: Frame, node: usize, name: &str, accepting: bool) {
        for point in (frame.left - 1..=frame.right() + 1)
            .flat_map(|x| (frame.top - 1..=frame.bottom() + 1).map(move |y| (x, y)))
        {
            self.reserve(point, Use::Rim);
        }
        let rows = if accepting {
            [['╔', '═', '╗'], ['║', ' ', '║'], ['╚', '═', '╝']]
        } else {
            [['╭', '─', '╮'], ['│', ' ', '│'], ['╰', '─', '╯']]
        };
        for (y, glyphs) in (frame.top..).zip(rows) {
            for x in frame.left..=frame.right() {
                let glyph = glyphs[usize::from(x > frame.left) + usize::from(x == frame.right())];
                self.put(
                    (x, y),
                    glyph,
                    if glyph == ' ' {
                        Part::Name(node)
                    } else {
                        Part::Border(node)
                    },
                );
            }
        }
        self.write(
            (
                frame.left + (frame.width - name.width() as i32) / 2,
                frame.top + 1,
            ),
            name,
            Part::Name(node),
        );
    }

    /// Each step is a cell and the heading on entering it; the last cell gets the arrowhead.
    pub fn paint_line(&mut self, steps: &[(Point, Heading)], edge: usize) {
        use Heading::{Down, Left, Right, Up};
        for (index, &(point, entering)) in steps.iter().enumerate() {
            let before = self.use_of(point);
            let (glyph, after) = match (entering, steps.get(index + 1).map(|step| step.1)) {
                (_, None) => (['▶', '▼', '◀', '▲'][entering as usize], Use::Taken),
                _ if matches!(before, Use::Level | Use::Upright) => ('┼', Use::Taken),
                (Right, Some(Down)) | (Up, Some(Left)) => ('╮', Use::Taken),
                (Right, Some(Up)) | (Down, Some(Left)) => ('╯', Use::Taken),
                (Left, Some(Down)) | (Up, Some(Right)) => ('╭', Use::Taken),
                (Left, Some(Up)) | (Down, Some(Right)) => ('╰', Use::Taken),
                (Right | Left, _) => ('─', Use::Level),
                (Down | Up, _) => ('│', Use::Upright),
            };
            self.put(point, glyph, Part::Line(edge));
            self.reserve(
                point,
                if before == Use::Rim {
                    Use::Taken
                } else {
                    after
                },
            );
        }
        let (first, heading) = steps[0];
        if let Some(index) = self.index(heading.opposite().from(first)) {
            let joint = match self.cells[index].glyph {
                Some('─' | '│') => ['├', '┬', '┤', '┴'][heading as usize],
                Some('═' | '║') => ['╟', '╤', '╢', '╧'][heading as usize],
                _ => return,
            };
            self.cells[index].glyph = Some(joint);
        }
    }

    /// The rows of the smallest rectangle that holds all the ink.
    pub fn cropped(&self) -> Vec<Vec<Cell>> {
        let rows: Vec<&[Cell]> = self.cells.chunks(self.width as usize).collect();
        let is_ink = |cell: &Cell| cell.part != Part::Blank;
        let left = rows
            .iter()
            .filter_map(|row| row.iter().position(is_ink))
            .min()
            .unwrap_or(0);
        let top = rows
            .iter()
            .position(|row| row.iter().any(is_ink))
            .unwrap_or(0);
        let bottom = rows
            .iter()
            .rposition(|row| row.iter().any(is_ink))
            .unwrap_or(0);
        rows[top..=bottom]
            .iter()
            .map(|row| {
                row[left..row.iter().rposition(is_ink).map_or(left, |last| last + 1)].to_vec()
            })
            .collect()
    }
}
