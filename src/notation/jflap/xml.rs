//! Parses a file's XML within a bound on its depth, and finds things in it.

use roxmltree::{Document, Node};

use crate::diagnostic::{Parsed, Problem};

/// The XML parser recurses, and real files nest fewer than ten deep.
const MAX_NESTING: usize = 64;

/// A comment or instruction with a `<` inside may hide closing tags, so few of them are allowed.
const DEPTH_OF_UNCLOSED: usize = MAX_NESTING / 4;

pub fn parse(xml: &str) -> Parsed<Document<'_>> {
    check_nesting(xml)?;
    Document::parse(xml).map_err(|error| {
        let lines_before = error.pos().row as usize - 1;
        let lines = xml.split_inclusive('\n');
        let line_start = lines.take(lines_before).map(str::len).sum();
        Problem::at(
            line_start..line_start,
            format!("The file is not well-formed XML: {error}"),
            "Open it in JFLAP and save it again.",
        )
    })
}

/// Counting too deep only refuses an absurd file; counting too shallow could overflow the stack.
fn check_nesting(xml: &str) -> Parsed<()> {
    let mut depth = 0usize;
    for tag in xml.split('<').skip(1) {
        match tag.bytes().next() {
            Some(b'/') => depth = depth.saturating_sub(1),
            Some(b'!') if is_whole_declaration(tag) => {}
            Some(b'?') if tag.contains("?>") => {}
            Some(b'!' | b'?') => depth += DEPTH_OF_UNCLOSED,
            _ if surely_closes_itself(tag) => {}
            _ => depth += 1,
        }
        if depth > MAX_NESTING {
            let cause = format!("The XML is nested more than {MAX_NESTING} deep");
            let remedy = "Open the file in JFLAP and save it again.";
            return Err(Problem::anywhere(cause, remedy).into_limit());
        }
    }
    Ok(())
}

fn is_whole_declaration(tag: &str) -> bool {
    tag.contains("-->") || tag.contains("]]>") || tag.starts_with("!DOCTYPE")
}

/// A `/>` inside an attribute's quotes closes nothing.
fn surely_closes_itself(tag: &str) -> bool {
    let inside = tag.split('>').next().unwrap_or(tag);
    inside.ends_with('/') && !inside.contains('\'') && inside.matches('"').count().is_multiple_of(2)
}

pub fn child<'a, 'xml>(node: Node<'a, 'xml>, name: &str) -> Option<Node<'a, 'xml>> {
    node.children().find(|child| child.has_tag_name(name))
}

/// `None` if there is no such child. An empty one has the empty text.
pub fn text_of<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    child(node, name).map(|child| child.text().unwrap_or_default())
}

pub fn all<'a, 'xml>(
    node: Node<'a, 'xml>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'xml>> {
    node.descendants()
        .filter(move |node| node.has_tag_name(name))
}

/// A nested structure of a version 8 file.
pub fn part<'a, 'xml>(root: Node<'a, 'xml>, kind: &str) -> Option<Node<'a, 'xml>> {
    all(root, "structure").find(|node| node.attribute("type") == Some(kind))
}
