//! Builds pages from the parser's events. Those come from a masked copy, so only their kinds and
//! places are used, and all text is cut from the source.

use std::mem;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use crate::document::page::{Block, Page};
use crate::document::text::{Text, Tone};

/// In columns. Lists nested deeper than this are not moved further to the right.
const DEEPEST_INDENT: usize = 16;

#[derive(Debug, PartialEq)]
pub enum Part<'a> {
    Prose(Page),
    Fence(Fence<'a>),
}

/// Both fields are slices of the source, so that a fault in them can be placed.
#[derive(Debug, PartialEq)]
pub struct Fence<'a> {
    /// What follows the opening backticks.
    pub info: &'a str,
    pub body: &'a str,
}

/// A list that has begun and not ended.
#[derive(Default)]
struct List {
    last_number: Option<u64>,
    /// The column at which the text of the current item stands.
    indent: usize,
}

pub struct Reader<'a> {
    source: &'a str,
    parts: Vec<Part<'a>>,
    page: Page,
    /// The paragraph or heading so far.
    text: Text,
    /// The bullet or number that waits for its item's first words.
    marker: String,
    open_bold_marks: usize,
    lists: Vec<List>,
    /// The source before this offset is on the page already, as verbatim lines.
    shown_until: usize,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            parts: Vec::new(),
            page: Page::default(),
            text: Text::default(),
            marker: String::new(),
            open_bold_marks: 0,
            lists: Vec::new(),
            shown_until: 0,
        }
    }

    pub fn finish(mut self) -> Vec<Part<'a>> {
        self.end_prose();
        self.parts
    }

    pub fn take(&mut self, event: &Event, span: Range<usize>) {
        match event {
            Event::Start(Tag::Strong) => self.open_bold_marks += 1,
            Event::End(TagEnd::Strong) => self.open_bold_marks -= 1,
            Event::Start(tag) => self.begin_block(tag, span),
            Event::End(tag) => self.end_block(*tag),
            Event::Code(_) if span.start >= self.shown_until => self.add_formula(span),
            Event::SoftBreak | Event::HardBreak if span.end <= self.shown_until => {}
            Event::SoftBreak | Event::HardBreak => self.break_line(event, span.end),
            Event::Rule => {
                self.begin_line_at(span.start);
                self.page.say(Text::faint(self.source[span].trim()));
            }
            _ => self.add_words(span),
        }
    }

    fn begin_block(&mut self, tag: &Tag, span: Range<usize>) {
        // An item's first paragraph stands on the line of its marker.
        if *tag != Tag::Paragraph || self.marker.is_empty() {
            self.begin_line_at(span.start);
        }
        match tag {
            Tag::List(_) => self.lists.push(List {
                last_number: None,
                indent: self.indent(),
            }),
            Tag::Item => self.begin_item(span),
            Tag::CodeBlock(CodeBlockKind::Fenced(_)) => self.add_fence(span),
            Tag::CodeBlock(CodeBlockKind::Indented) => {
                let line_start = self.line_start(span.start);
                let has_own_line = self.source[line_start..span.start].trim().is_empty();
                let start = if has_own_line { line_start } else { span.start };
                self.add_indented(start..span.end);
            }
            _ => {}
        }
    }

    fn end_block(&mut self, tag: TagEnd) {
        if let TagEnd::Heading(_) = tag {
            let heading = mem::take(&mut self.text);
            self.page.heading(heading.plain());
        }
        self.end_paragraph();
        if let TagEnd::List(_) = tag {
            self.lists.pop();
        }
    }

    /// Leaves a gap where the author left a blank line.
    fn begin_line_at(&mut self, offset: usize) {
        self.end_paragraph();
        let before = &self.source[..offset];
        let blanks = &before[before.trim_end().len()..];
        if blanks.matches('\n').count() > 1 {
            self.page.gap();
        }
    }

    /// Markers are kept as written, since a line may begin with the `+` of a long expression or
    /// the `*` of an accepting state. Only a number that fails to rise is counted on.
    fn begin_item(&mut self, span: Range<usize>) {
        let written = self.source[span].split_whitespace().next().unwrap_or("-");
        let Some(mut list) = self.lists.pop() else {
            return;
        };
        let digits = written.trim_end_matches(['.', ')']);
        let mut marker = written.to_owned();
        if let Ok(mut number) = digits.parse::<u64>() {
            if let Some(last) = list.last_number.filter(|&last| number <= last) {
                number = last + 1;
                marker = format!("{number}{}", &written[digits.len()..]);
            }
            list.last_number = Some(number);
        }

        self.marker = format!("{}{marker} ", " ".repeat(self.indent()));
        list.indent = self.marker.len().min(DEEPEST_INDENT);
        self.lists.push(list);
    }

    fn indent(&self) -> usize {
        self.lists.last().map_or(0, |list| list.indent)
    }

    fn add_words(&mut self, span: Range<usize>) {
        let start = span.start.max(self.shown_until);
        if start < span.end {
            self.text.push(&self.source[start..span.end], self.tone());
        }
    }

    fn tone(&self) -> Tone {
        if self.open_bold_marks > 0 {
            Tone::Strong
        } else {
            Tone::Plain
        }
    }

    fn add_formula(&mut self, span: Range<usize>) {
        let inside = self.source[span].trim_matches('`');
        let lines: Vec<&str> = inside.lines().map(str::trim).collect();
        match lines[..] {
            [_] => self.text.push(inside, Tone::Formula),
            _ => self.text.push(&lines.join(" "), Tone::Formula),
        }
    }

    /// CommonMark joins indented lines to the paragraph above them. Here they are verbatim even
    /// there, so that a table can stand right under the sentence that introduces it.
    fn break_line(&mut self, event: &Event, after_break: usize) {
        let next_line = self.line_start(after_break);
        let indented: usize = self.source[next_line..]
            .split_inclusive('\n')
            .take_while(|line| self.is_verbatim(line))
            .map(str::len)
            .sum();
        if indented > 0 {
            self.end_paragraph();
            self.add_indented(next_line..next_line + indented);
        } else if *event == Event::HardBreak {
            self.end_paragraph();
        } else {
            self.text.push(" ", self.tone());
        }
    }

    fn is_verbatim(&self, line: &str) -> bool {
        let is_indented = line.starts_with("    ") || line.starts_with('\t');
        // In a numbered or nested list, four blanks only line the text up under its item.
        let lines_up = self.indent() > "- ".len();
        is_indented && !lines_up && !line.trim().is_empty() && !line.trim().starts_with("```")
    }

    fn line_start(&self, offset: usize) -> usize {
        self.source[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    /// Two of the four blanks are enough to set the lines off, and a narrow screen needs the rest.
    fn add_indented(&mut self, span: Range<usize>) {
        self.shown_until = span.end;
        let mut lines = String::new();
        for line in self.source[span].split_inclusive('\n') {
            lines += line.strip_prefix("  ").unwrap_or(line);
        }
        self.page.verbatim(&lines);
    }

    fn add_fence(&mut self, span: Range<usize>) {
        self.shown_until = span.end;
        let fence = Fence::of(&self.source[span]);
        if fence.info.is_empty() {
            self.page.gap().verbatim(fence.body).gap();
        } else {
            self.end_prose();
            self.parts.push(Part::Fence(fence));
        }
    }

    fn end_paragraph(&mut self) {
        if self.text.pieces.is_empty() && self.marker.is_empty() {
            return;
        }
        let hang = self.indent();
        let mut margin = mem::take(&mut self.marker);
        if margin.is_empty() {
            margin = " ".repeat(hang);
        }

        let mut text = mem::take(&mut self.text);
        if !margin.is_empty() {
            text = Text::literal(margin).then(text);
        }
        self.page.push(Block::Paragraph { text, hang });
    }

    fn end_prose(&mut self) {
        let mut page = mem::take(&mut self.page);
        if page.blocks.last() == Some(&Block::Gap) {
            page.blocks.pop();
        }
        if !page.is_empty() {
            self.parts.push(Part::Prose(page));
        }
    }
}

impl<'a> Fence<'a> {
    /// `written` runs from the opening mark to the closing one, or to the end if there is none.
    fn of(written: &'a str) -> Self {
        let first_line = written.split_inclusive('\n').next().unwrap_or(written);
        let opening = first_line.trim();
        let sign = if opening.starts_with('~') { '~' } else { '`' };
        let info = opening.trim_start_matches(sign);
        let mark = &opening[..opening.len() - info.len()];

        let mut body = &written[first_line.len()..];
        let last_line_start = body.trim_end().rfind('\n').map_or(0, |end| end + 1);
        let last_line = body[last_line_start..].trim();
        if last_line.starts_with(mark) && last_line.trim_matches(sign).is_empty() {
            body = &body[..last_line_start];
        }
        let info = info.trim();
        Self { info, body }
    }
}
