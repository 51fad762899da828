//! Lessons: prose, and fenced examples that the engine works out so that they cannot be wrong.

pub mod built_in;
mod claim;
mod conversion;
mod directive;
mod example;

use std::sync::Arc;

use crate::diagnostic::{Problem, span_of};
use crate::document::markdown::{self, Fence, Part};
use crate::document::{Block, Page, Text, Tone};
use crate::notation::style::Style;

#[derive(Clone)]
pub struct Lesson {
    pub text: Arc<str>,
}

#[derive(Default)]
struct Rendered {
    page: Page,
    faults: Vec<Problem>,
}

impl Lesson {
    pub fn new(text: &str) -> Self {
        Self { text: text.into() }
    }

    pub fn title(&self) -> String {
        markdown::title(&self.text).unwrap_or_else(|| "Lesson".to_owned())
    }

    /// A faulty example shows its fault in its place.
    pub fn page(&self, style: Style) -> Page {
        self.render(style).page
    }

    pub fn faults(&self) -> Vec<Problem> {
        self.render(Style::default()).faults
    }

    fn render(&self, style: Style) -> Rendered {
        let mut rendered = Rendered::default();
        for part in markdown::read_with_fences(&self.text) {
            match part {
                Part::Prose(prose) => rendered.add_prose(prose),
                Part::Fence(fence) => rendered.add_example(&fence, &self.text, style),
            }
        }
        rendered
    }
}

impl Rendered {
    fn add_prose(&mut self, prose: Page) {
        // A heading needs a gap above it, and a faulty example leaves none.
        if let Some(Block::Heading(_)) = prose.blocks.first() {
            self.page.gap();
        }
        self.page.append(prose);
    }

    fn add_example(&mut self, fence: &Fence, lesson: &str, style: Style) {
        match directive::work_out(fence, lesson, style) {
            Ok(example) => {
                self.page.gap().append(example).gap();
            }
            Err(mut problem) => {
                let notice = Text::toned("This example is faulty. ", Tone::Bad);
                self.page.say(notice.then(problem.sentences()));
                // A fault with no place of its own is laid at the fence's first line.
                problem.span.get_or_insert(span_of(lesson, fence.info));
                self.faults.push(problem);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn examples_are_worked_out_and_false_ones_are_faults() {
        let lesson = Lesson::new(
            "# Title\n\nSome `prose`.\n\
             ```words 3\na*\n```\n\
             ```differ\na*\naa*\n```\n\
             ```exercise\nkind = 'closures'\ngiven = \" eps\\n->p p\"\n```\n\
             ```equal\na\nb\n```\n\
             ```diagram\n(\n```",
        );
        insta::assert_snapshot!(lesson.page(Style::default()).plain());

        let faulty_lines: Vec<usize> = lesson
            .faults()
            .iter()
            .map(|fault| fault.line(&lesson.text).unwrap())
            .collect();
        assert_eq!(faulty_lines, [15, 20]);
    }

    #[test]
    fn a_fence_with_no_name_is_shown_as_it_stands() {
        let lesson = Lesson::new("```\n(  a\n```\n");
        assert!(lesson.faults().is_empty());
        assert!(lesson.page(Style::default()).plain().contains("(  a"));
    }

    #[test]
    fn a_fence_with_an_unknown_name_is_a_fault_on_its_first_line() {
        let lesson = Lesson::new("Some prose.\n\n```tabel\na*\n```\n");
        let faults = lesson.faults();
        assert_eq!(faults.len(), 1);
        assert!(faults[0].cause.ends_with("is not a kind of example"));
        assert_eq!(faults[0].line(&lesson.text), Some(3));
    }

    #[test]
    fn three_backticks_inside_a_sentence_open_no_example() {
        let lesson = Lesson::new("An example opens with ```show on a line of its own.\n");
        assert!(lesson.faults().is_empty());
    }
}
