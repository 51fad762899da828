//! A tree in terminal cells, root at the top, each parent above the middle of its children.

use unicode_width::UnicodeWidthStr;

pub const MAX_NODES: usize = 600;

/// Node 0 is the root, and children come after their parent.
#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    pub label: String,
    pub children: Vec<usize>,
}

/// A piece of a row: its column, its text, and the node that it names if it is no line.
pub type Piece = (usize, String, Option<usize>);

/// `None` if the tree is too large to be of use.
pub fn draw(nodes: &[Branch]) -> Option<Vec<Vec<Piece>>> {
    const GAP: usize = 2;
    if nodes.is_empty() || nodes.len() > MAX_NODES {
        return None;
    }
    // Each subtree's width, its root's column within it, and how far its children are moved right.
    let mut shapes = vec![(0, 0, 0); nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let (mut centres, mut width) = (Vec::new(), 0);
        for &child in &node.children {
            centres.push(width + shapes[child].1);
            width += shapes[child].0 + GAP;
        }
        let (label, middle) = (
            node.label.width().max(1),
            centres
                .first()
                .zip(centres.last())
                .map_or(0, |(first, last)| (first + last) / 2),
        );
        // One column off a child, the stem would make a kink.
        let centre = centres
            .iter()
            .copied()
            .find(|centre| centre.abs_diff(middle) <= 1 && centres.len() > 2)
            .unwrap_or(middle);
        let shift = ((label - 1) / 2).saturating_sub(centre);
        shapes[index] = (
            (shift + width.saturating_sub(GAP)).max(shift + centre + label / 2 + 1),
            shift + centre,
            shift,
        );
    }
    let (mut places, mut rows): (_, Vec<Vec<Piece>>) = (vec![(0, 0); nodes.len()], Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        let ((left, row), (_, centre, shift)) = (places[index], shapes[index]);
        rows.resize(
            rows.len()
                .max(row + 1 + usize::from(!node.children.is_empty())),
            Vec::new(),
        );
        rows[row].push((
            left + centre - (node.label.width().max(1) - 1) / 2,
            node.label.clone(),
            Some(index),
        ));
        let (mut next, mut stems) = (left + shift, Vec::new());
        for &child in &node.children {
            places[child] = (next, row + 2);
            stems.push(next + shapes[child].1);
            next += shapes[child].0 + GAP;
        }
        if let Some((&first, &last)) = stems.first().zip(stems.last()) {
            let glyph = |column: usize| match (column == left + centre, stems.contains(&column)) {
                _ if first == last => '│',
                _ if column == first => '╭',
                _ if column == last => '╮',
                (true, true) => '┼',
                (true, false) => '┴',
                (false, true) => '┬',
                (false, false) => '─',
            };
            rows[row + 1].push((first, (first..=last).map(glyph).collect(), None));
        }
    }
    rows.iter_mut().for_each(|row| row.sort());
    Some(rows)
}
