//! Drawings are read back from their glyphs alone, as a reader's eye would follow them.

use super::canvas::{Heading, Point};
use super::cells::{self, Memory};
use super::graph::{Edge, Graph, Node};
use crate::notation::style::Style;
use crate::tests::support::samples::*;

struct Picture(Vec<Vec<char>>);

impl Picture {
    fn of(graph: &Graph, room: (usize, usize)) -> Self {
        let drawing =
            cells::draw(graph, room, &Memory::default()).expect("a small automaton can be drawn");
        Self(
            drawing
                .rows
                .iter()
                .map(|row| row.iter().filter_map(|cell| cell.glyph).collect())
                .collect(),
        )
    }

    fn at(&self, (x, y): Point) -> char {
        self.0
            .get(y as usize)
            .and_then(|row| row.get(x as usize))
            .copied()
            .unwrap_or(' ')
    }

    fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(y, row)| (0..row.len()).map(move |x| (x as i32, y as i32)))
    }

    fn text(&self) -> String {
        self.0
            .iter()
            .map(|row| row.iter().collect::<String>() + "\n")
            .collect()
    }

    /// Each box as its name, whether it is doubled, and its two corners.
    fn boxes(&self) -> Vec<(String, bool, Point, Point)> {
        let read = |(x, y): Point| {
            let right = (x + 1..x + 60).find(|&right| !"─═┴╧".contains(self.at((right, y))))?;
            let corners: String = [(x, y), (right, y), (x, y + 2), (right, y + 2)]
                .map(|corner| self.at(corner))
                .iter()
                .collect();
            let name: String = (x + 1..right)
                .map(|inner| self.at((inner, y + 1)))
                .collect();
            (["╭╮╰╯", "╔╗╚╝"].contains(&corners.as_str()) && name.contains('q')).then(|| {
                (
                    name.trim().to_owned(),
                    corners.starts_with('╔'),
                    (x, y),
                    (right, y + 2),
                )
            })
        };
        self.points().filter_map(read).collect()
    }

    /// Follows every arrowhead back to where its line begins.
    fn read(&self) -> Graph {
        let mut boxes = self.boxes();
        boxes.sort();
        let box_at = |(x, y): Point| {
            boxes.iter().position(|(_, _, low, high)| {
                (low.0..=high.0).contains(&x) && (low.1..=high.1).contains(&y)
            })
        };
        let nodes = boxes.iter().map(|(name, accepting, ..)| Node {
            name: name.clone(),
            start: false,
            accepting: *accepting,
        });
        let mut graph = Graph {
            nodes: nodes.collect(),
            edges: Vec::new(),
        };
        let mut walked = std::collections::HashMap::new();
        for head in self.points() {
            let Some(heading) = "▶▼◀▲"
                .chars()
                .position(|glyph| glyph == self.at(head))
                .map(|index| Heading::ALL[index])
            else {
                continue;
            };
            let to = box_at(heading.from(head)).expect("an arrowhead touches a box");
            let (mut point, mut back, mut label) = (head, heading.opposite(), String::new());
            loop {
                point = back.from(point);
                if let Some(from) = box_at(point) {
                    break graph.edges.push(Edge { from, to, label });
                }
                *walked.entry(point).or_insert(0) += 1;
                let is_text = |point| self.at(point).is_alphanumeric() || self.at(point) == ',';
                back = match (self.at(point), back) {
                    (' ', Heading::Left) if label.is_empty() => break graph.nodes[to].start = true,
                    ('─', Heading::Left | Heading::Right)
                    | ('│', Heading::Up | Heading::Down)
                    | ('┼', _) => back,
                    ('╮', Heading::Right) | ('╭', Heading::Left) => Heading::Down,
                    ('╯', Heading::Right) | ('╰', Heading::Left) => Heading::Up,
                    ('╮', Heading::Up) | ('╯', Heading::Down) => Heading::Left,
                    ('╭', Heading::Up) | ('╰', Heading::Down) => Heading::Right,
                    _ if is_text(point) => {
                        let first = (0..=point.0)
                            .rev()
                            .take_while(|&x| is_text((x, point.1)))
                            .last()
                            .unwrap();
                        label = (first..)
                            .take_while(|&x| is_text((x, point.1)))
                            .map(|x| self.at((x, point.1)))
                            .collect();
                        back
                    }
                    (glyph, _) => panic!("a line breaks at {glyph:?} {point:?}\n{}", self.text()),
                };
            }
        }
        for point in self
            .points()
            .filter(|&point| box_at(point).is_none() && "─│╭╮╰╯┼".contains(self.at(point)))
        {
            assert_eq!(
                walked.get(&point),
                Some(&if self.at(point) == '┼' { 2 } else { 1 }),
                "shared or stray line at {point:?}\n{}",
                self.text()
            );
        }
        graph.edges.sort();
        graph
    }
}

fn graph(table: &str) -> Graph {
    let (reading, grid) = (
        Default::default(),
        crate::notation::grid::Grid::read(table, &Default::default()).unwrap(),
    );
    Graph::of(
        &crate::notation::table::parse(grid, &reading)
            .unwrap()
            .automaton,
        Style::default(),
    )
}

properties! {
    fn drawings_read_back_as_their_transitions(dfa in partial_dfas(), nfa in automata()) {
        for (automaton, room) in [(dfa, (70, 34)), (nfa, (40, 18))] {
            let graph = Graph::of(&automaton, Style::default());
            let picture = Picture::of(&graph, room);
            assert_eq!(picture.read(), graph, "\n{}", picture.text());
        }
    }

    fn small_dfas_fit_their_pane(dfa in partial_dfas()) {
        for (states, (width, height)) in [(8, (68, 36)), (4, (36, 20))] {
            let picture = Picture::of(&Graph::of(&dfa.keeping(|state| state < states), Style::default()), (width, height));
            assert!(picture.0.len() <= height && picture.0.iter().all(|row| row.len() <= width), "\n{}", picture.text());
        }
    }
}

#[test]
fn the_usual_automata_look_as_in_a_textbook() {
    let tables = [
        " 0 1\n->e e o\n*o o e",
        " a b\n->p q p\nq q r\n*r q p",
        " a b\n->*ee oe eo\noe ee oo\neo oo ee\noo eo oe",
    ];
    insta::assert_snapshot!(
        tables
            .map(|table| Picture::of(&graph(table), (40, 18)).text())
            .join("\n")
    );
}

#[test]
fn states_stay_put_while_moves_are_typed() {
    let mut memory = cells::draw(
        &graph(" a b\n->p q -\nq r -\nr s -\n*s - -"),
        (60, 30),
        &Memory::default(),
    )
    .unwrap()
    .memory;
    for table in [
        " a b\n->p q p\nq r -\nr s -\n*s - -",
        " a b\n->p q p\nq r p\nr s -\n*s - -",
        " a b\n->p q p\nq r p\nr s p\n*s - -",
    ] {
        let next = cells::draw(&graph(table), (60, 30), &memory)
            .unwrap()
            .memory;
        assert_eq!(
            next,
            std::mem::replace(&mut memory, next.clone()),
            "{table}"
        );
    }
}

#[test]
fn names_stay_text_in_every_export() {
    let mut hostile = graph(" a\n->*p p");
    hostile.nodes[0].name = "</text>\"\\x{".to_owned();
    let svg = super::svg::svg(&hostile);
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document
            .descendants()
            .any(|node| node.text() == Some(&hostile.nodes[0].name))
    );
    assert!(super::dot::dot(&hostile).contains(r#"label="</text>\"\\x{""#));
    assert!(super::tikz::tikz(&hostile).contains(r"\textbackslash{}x\{"));
}
