//! A pack as a printable problem sheet, followed by its worked key.

use askama::Template;

use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::document::{Page, latex, markdown};
use crate::markup;
use crate::notation::style::Style;

#[derive(Template)]
#[template(path = "sheet.html")]
pub struct Sheet {
    parts: Vec<Part>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Problems,
    /// A handout holds no key, so its sheet has only the problems all the same.
    ProblemsAndKey,
}

/// Begins a new page.
struct Part {
    title: String,
    introduction: Page,
    items: Vec<Question>,
}

struct Question {
    heading: String,
    /// At the heading's right.
    note: String,
    body: Page,
}

fn items(course: &Course, body: impl Fn(&Exercise) -> Page) -> Vec<Question> {
    let mut items = Vec::new();
    for (index, exercise) in course.exercises.iter().enumerate() {
        // Not `exercise.title`, which falls back on words of the prompt just below.
        let title = exercise.fields.text("title").unwrap_or_default();
        let unit = if exercise.points == 1.0 {
            "point"
        } else {
            "points"
        };
        items.push(Question {
            heading: format!("{}. {title}", index + 1),
            note: format!("{}, {} {unit}", exercise.id, exercise.points),
            body: body(exercise),
        });
    }
    items
}

impl Sheet {
    pub fn of(course: &Course, contents: Contents, style: Style) -> Self {
        let description = course.pack.fields.text("description").unwrap_or_default();
        let mut parts = vec![Part {
            title: course.title.clone(),
            introduction: markdown::read(description),
            items: items(course, |exercise| exercise.problem(style)),
        }];
        if contents == Contents::ProblemsAndKey && !course.is_handout() {
            parts.push(Part {
                title: format!("Key to {}", course.title),
                introduction: Page::default(),
                items: items(course, |exercise| exercise.worked_solution(style)),
            });
        }
        Self { parts }
    }

    pub fn html(&self) -> String {
        self.to_string()
    }

    pub fn latex(&self) -> String {
        let mut body = String::new();
        for part in &self.parts {
            let title = markup::latex(&part.title);
            body += &format!("\\clearpage\n\\section*{{{title}}}\n");
            body += &latex::page(&part.introduction);
            for item in &part.items {
                let heading = markup::latex(&item.heading);
                let note = format!("{{\\normalfont\\small {}}}", markup::latex(&item.note));
                body += &format!("\n\\filbreak\n\\subsection*{{{heading}\\hfill{note}}}\n");
                body += &latex::page(&item.body);
            }
        }
        latex::document(&body)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::packs;

    fn sheet(contents: Contents, lines: &str) -> Sheet {
        let course = packs::course(&format!("[[exercise]]\nid = 'x'\n{lines}")).unwrap();
        Sheet::of(&course, contents, Style::default())
    }

    #[test]
    fn the_key_comes_last_with_its_working_unless_it_is_left_out() {
        let lines = "kind = 'regex'
prompt = 'p'
given = \" a b\\n->p q p\\n*q q p\"
explanation = 'The idea.'";
        let whole = sheet(Contents::ProblemsAndKey, lines);
        let html = whole.html();
        let (_, key) = html.split_once("Key to").unwrap();
        assert!(key.contains("The idea.") && key.contains("Remove"));
        assert!(html.contains("<svg") && whole.latex().contains("tikzpicture"));
        assert!(
            !sheet(Contents::Problems, lines)
                .html()
                .contains("The idea.")
        );
    }

    #[test]
    fn an_authors_markup_stays_text_wherever_it_stands() {
        let hostile = "<script> \\input{x} 5%";
        let prompt = format!("# {hostile}\n{hostile} `{hostile}` **{hostile}**\n\n    {hostile}");
        let lines =
            format!("kind = 'regex'\nsolution = 'a'\ntitle = '{hostile}'\nprompt = '''{prompt}'''");
        let sheet = sheet(Contents::Problems, &lines);
        assert_eq!(sheet.html().matches("&lt;script&gt;").count(), 6);
        assert!(!sheet.html().contains("<script"));
        assert_eq!(sheet.latex().matches("5\\%").count(), 6);
        assert!(!sheet.latex().contains("\\input"));
    }

    #[test]
    fn a_model_answer_too_large_to_draw_keeps_its_table() {
        let lines = "kind = 'dfa'\nprompt = 'p'\nsolution = 'a^40'";
        let large = sheet(Contents::ProblemsAndKey, lines);
        assert!(!large.html().contains("<svg"));
        assert!(large.latex().contains("q40"));
    }
}
