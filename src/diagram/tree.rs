//! A tree in terminal cells, root at the top, each parent above the middle of its children.

use unicode_width::UnicodeWidthStr;

pub const MAX_NODES: usize = 600;

/// Columns between neighbouring subtrees.
const GAP: usize = 2;

/// Node 0 is the root, and children come after their parent.
#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    pub label: String,
    pub children: Vec<usize>,
}

/// A label or a line within a row. Stretches are ordered from left to right.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stretch {
    pub column: usize,
    pub text: String,
    /// The node that it names, unless it is a line.
    pub node: Option<usize>,
}

/// A subtree's measures, in columns from its own left edge.
#[derive(Clone, Copy, Default)]
struct Extent {
    width: usize,
    root: usize,
    /// Above zero where the root's label reaches further left than its children would.
    children_left: usize,
}

/// The top left cell of a subtree.
#[derive(Clone, Copy, Default)]
struct Corner {
    column: usize,
    row: usize,
}

/// `None` if the tree is too large to be of use.
pub fn draw(nodes: &[Branch]) -> Option<Vec<Vec<Stretch>>> {
    if nodes.is_empty() || nodes.len() > MAX_NODES {
        return None;
    }
    // Backwards, so that children are measured before their parent.
    let mut extents = vec![Extent::default(); nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        extents[index] = measure(node, &extents);
    }

    let mut corners = vec![Corner::default(); nodes.len()];
    let mut rows = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let corner = corners[index];
        let root = corner.column + extents[index].root;
        let label = Stretch {
            column: root - (label_width(node) - 1) / 2,
            text: node.label.clone(),
            node: Some(index),
        };
        add_to_row(&mut rows, corner.row, label);

        let fork_row = corner.row + 1;
        let mut column = corner.column + extents[index].children_left;
        let mut stems = Vec::new();
        for &child in &node.children {
            let row = fork_row + 1;
            corners[child] = Corner { column, row };
            stems.push(column + extents[child].root);
            column += extents[child].width + GAP;
        }
        if let Some(line) = fork(root, &stems) {
            add_to_row(&mut rows, fork_row, line);
        }
    }

    for row in &mut rows {
        row.sort();
    }
    Some(rows)
}

fn measure(node: &Branch, extents: &[Extent]) -> Extent {
    let mut stems = Vec::new();
    let mut next_left = 0;
    for &child in &node.children {
        stems.push(next_left + extents[child].root);
        next_left += extents[child].width + GAP;
    }
    let children_width = next_left.saturating_sub(GAP);

    let middle = column_above(&stems);
    let children_left = ((label_width(node) - 1) / 2).saturating_sub(middle);
    let root = children_left + middle;
    let label_end = root + label_width(node) / 2 + 1;
    Extent {
        width: label_end.max(children_left + children_width),
        root,
        children_left,
    }
}

fn column_above(stems: &[usize]) -> usize {
    match *stems {
        [] => 0,
        [only] => only,
        [first, last] => (first + last) / 2,
        [first, .., last] => {
            let middle = (first + last) / 2;
            // One column off a child, the stem would make a kink.
            let near = stems.iter().find(|stem| stem.abs_diff(middle) <= 1);
            near.copied().unwrap_or(middle)
        }
    }
}

/// The line from a parent's column to its children's. A leaf has none.
fn fork(root: usize, stems: &[usize]) -> Option<Stretch> {
    let first = *stems.first()?;
    let last = *stems.last()?;
    let glyph = |column: usize| match (column == root, stems.contains(&column)) {
        _ if first == last => '│',
        _ if column == first => '╭',
        _ if column == last => '╮',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    };
    Some(Stretch {
        column: first,
        text: (first..=last).map(glyph).collect(),
        node: None,
    })
}

fn label_width(node: &Branch) -> usize {
    node.label.width().max(1)
}

fn add_to_row(rows: &mut Vec<Vec<Stretch>>, row: usize, stretch: Stretch) {
    if rows.len() <= row {
        rows.resize(row + 1, Vec::new());
    }
    rows[row].push(stretch);
}
