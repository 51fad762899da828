//! Cells, headings and boxes on a screen whose y points down.

/// The rows of a state's box: its name, and a border above and below.
pub const FRAME_HEIGHT: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Right,
    Down,
    Left,
    Up,
}

/// A cell of a line, and the heading on entering it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Step {
    pub point: Point,
    pub heading: Heading,
}

/// A state's box.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub left: i32,
    pub top: i32,
    pub width: i32,
}

impl Point {
    pub fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub fn next(self, heading: Heading) -> Self {
        self.moved(heading, 1)
    }

    pub fn moved(self, heading: Heading, cells: i32) -> Self {
        let Self { x, y } = self;
        match heading {
            Heading::Right => Self::new(x + cells, y),
            Heading::Down => Self::new(x, y + cells),
            Heading::Left => Self::new(x - cells, y),
            Heading::Up => Self::new(x, y - cells),
        }
    }

    pub fn step(self, heading: Heading) -> Step {
        Step {
            point: self.next(heading),
            heading,
        }
    }
}

impl Heading {
    /// In the order of their numbers.
    pub const ALL: [Self; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];

    pub fn opposite(self) -> Self {
        match self {
            Self::Right => Self::Left,
            Self::Down => Self::Up,
            Self::Left => Self::Right,
            Self::Up => Self::Down,
        }
    }

    pub fn is_level(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }
}

impl Step {
    /// The cell from which the step was taken.
    pub fn origin(self) -> Point {
        self.point.next(self.heading.opposite())
    }

    /// Into the same cell from the other side.
    pub fn reversed(self) -> Self {
        Self {
            heading: self.heading.opposite(),
            ..self
        }
    }
}

impl Frame {
    pub fn right(self) -> i32 {
        self.left + self.width - 1
    }

    pub fn name_row(self) -> i32 {
        self.top + 1
    }

    pub fn bottom(self) -> i32 {
        self.top + FRAME_HEIGHT - 1
    }

    /// The steps by which a line may leave the box. Reversed, they are those by which it may enter.
    pub fn exits(self) -> impl Iterator<Item = Step> {
        let sideways = (self.top..=self.bottom()).flat_map(move |y| {
            let right = Point::new(self.right(), y).step(Heading::Right);
            let left = Point::new(self.left, y).step(Heading::Left);
            [right, left]
        });
        let upright = (self.left + 1..self.right()).flat_map(move |x| {
            let down = Point::new(x, self.bottom()).step(Heading::Down);
            let up = Point::new(x, self.top).step(Heading::Up);
            [down, up]
        });
        sideways.chain(upright)
    }
}
