//! A long page, which may open at one of its headings.

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::document::layout::lay_out;
use crate::document::{Page, Text};
use crate::tui::jobs::{Jobs, Lane};
use crate::tui::keys::Action;
use crate::tui::outcome::Outcome;
use crate::tui::theme::Theme;
use crate::tui::widgets::viewer::Viewer;

pub struct Reader {
    page: Arc<Page>,
    /// The place among the page's blocks of the heading at which it opens.
    opens_at: Option<usize>,
    /// Until then, that heading stays at the top whatever the size of the window.
    has_scrolled: bool,
    request: Option<Request>,
}

/// What the page was last sent to be laid out for.
struct Request {
    area: Rect,
    theme: Theme,
}

impl Reader {
    pub fn new(page: Page, opens_at: Option<usize>) -> Self {
        Self {
            page: Arc::new(page),
            opens_at,
            has_scrolled: false,
            request: None,
        }
    }

    pub fn act(&mut self, action: &Action, viewer: &mut Viewer) {
        self.note_scrolling();
        viewer.act(action);
    }

    pub fn note_scrolling(&mut self) {
        self.has_scrolled = true;
    }

    /// A lesson holds diagrams, so it is laid out off the drawing thread.
    pub fn settle(&mut self, area: Rect, jobs: &mut Jobs, theme: Theme) {
        if self
            .request
            .as_ref()
            .is_some_and(|asked| asked.area == area)
        {
            return;
        }
        self.request = Some(Request { area, theme });
        let page = self.page.clone();
        let mut room = theme.room(usize::from(area.width), usize::MAX);
        jobs.start(Lane::Reader, move || {
            Outcome::Reader(lay_out(&page, &mut room))
        });
    }

    pub fn show(&self, mut lines: Vec<Text>, viewer: &mut Viewer) {
        let Some(request) = &self.request else {
            return;
        };
        let Some(heading) = self.line_of_heading(&lines, request) else {
            viewer.show(lines);
            return;
        };
        // Blank lines let a heading near the end come to the top too.
        let least = heading + usize::from(request.area.height);
        lines.resize(lines.len().max(least), Text::default());
        viewer.show(lines);
        if !self.has_scrolled {
            viewer.reveal_from(heading);
        }
    }

    fn line_of_heading(&self, lines: &[Text], request: &Request) -> Option<usize> {
        let (above, rest) = self.page.blocks.split_at_checked(self.opens_at?)?;
        let heading = rest.first()?;
        let namesakes = above.iter().filter(|&block| block == heading).count();

        let mut room = request
            .theme
            .room(usize::from(request.area.width), usize::MAX);
        let wanted = lay_out(Page::default().push(heading.clone()), &mut room);
        (0..lines.len())
            .filter(|&line| lines[line..].starts_with(&wanted))
            .nth(namesakes)
    }
}
