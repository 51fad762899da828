//! The grid on which states stand, and the ways of walking through it.

/// A state's place on the grid, counted from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub column: i32,
    pub row: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GridSize {
    pub columns: i32,
    pub rows: i32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    /// One for each node of the graph.
    pub positions: Vec<Position>,
    pub cost: i32,
}

/// The straight line between two positions.
#[derive(Clone, Copy)]
pub struct Chord {
    pub from: Position,
    pub to: Position,
}

impl Position {
    /// Along rows and columns.
    pub fn steps_to(self, other: Self) -> i32 {
        (self.column - other.column).abs() + (self.row - other.row).abs()
    }
}

impl GridSize {
    pub fn capacity(self) -> i32 {
        self.columns * self.rows
    }

    pub fn by_columns(self) -> impl Iterator<Item = Position> {
        (0..self.capacity()).map(move |index| Position {
            column: index / self.rows,
            row: index % self.rows,
        })
    }

    pub fn by_rows(self) -> impl Iterator<Item = Position> {
        (0..self.capacity()).map(move |index| Position {
            column: index % self.columns,
            row: index / self.columns,
        })
    }

    /// Every other row runs backwards, so that each position is next to the one before.
    pub fn snaking(self) -> impl Iterator<Item = Position> {
        self.by_rows().map(move |mut position| {
            if position.row % 2 == 1 {
                position.column = self.columns - 1 - position.column;
            }
            position
        })
    }
}

impl Placement {
    pub fn columns(&self) -> i32 {
        let last = self.positions.iter().map(|position| position.column).max();
        last.map_or(0, |last| last + 1)
    }

    pub fn rows(&self) -> i32 {
        let last = self.positions.iter().map(|position| position.row).max();
        last.map_or(0, |last| last + 1)
    }
}

impl Chord {
    pub fn across(self) -> i32 {
        self.to.column - self.from.column
    }

    pub fn down(self) -> i32 {
        self.to.row - self.from.row
    }

    pub fn is_slanted(self) -> bool {
        self.across() != 0 && self.down() != 0
    }

    /// The ends do not count.
    pub fn passes_through(self, position: Position) -> bool {
        let Position { column, row } = position;
        // The ways to the two ends point apart just when their dot product is negative.
        self.side_of(position) == 0
            && (column - self.from.column) * (column - self.to.column)
                + (row - self.from.row) * (row - self.to.row)
                < 0
    }

    pub fn crosses(self, other: Self) -> bool {
        self.separates_ends_of(other) && other.separates_ends_of(self)
    }

    fn separates_ends_of(self, other: Self) -> bool {
        self.side_of(other.from) * self.side_of(other.to) < 0
    }

    /// The sign tells the side, and zero is in line.
    fn side_of(self, position: Position) -> i32 {
        self.across() * (position.row - self.from.row)
            - self.down() * (position.column - self.from.column)
    }
}

/// The fewest lines of this length that hold so many states.
pub fn lines_to_hold(states: i32, line_length: i32) -> i32 {
    (states + line_length - 1) / line_length
}
