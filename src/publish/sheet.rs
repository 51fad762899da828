//! A pack as a printable problem sheet, followed by its worked key.

use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::document::{Page, html, latex};
use crate::markup;
use crate::notation::style::Style;

pub struct Sheet {
    parts: Vec<Part>,
}

/// Begins a new page.
struct Part {
    title: String,
    introduction: Page,
    /// A heading, a note at its right, and what stands under it.
    items: Vec<(String, String, Page)>,
}

impl Sheet {
    pub fn of(course: &Course, with_key: bool, style: Style) -> Self {
        let items = |body: &dyn Fn(&Exercise) -> Page| {
            let item = |(number, exercise): (usize, &Exercise)| {
                let title = exercise.fields.text("title").unwrap_or_default();
                let note = format!(
                    "{}, {} point{}",
                    exercise.id,
                    exercise.points,
                    if exercise.points == 1.0 { "" } else { "s" }
                );
                (format!("{number}. {title}"), note, body(exercise))
            };
            (1..)
                .zip(course.exercises.iter().map(AsRef::as_ref))
                .map(item)
                .collect()
        };
        let introduction = Page::default()
            .prose(course.pack.fields.text("description").unwrap_or_default())
            .clone();
        let mut parts = vec![Part {
            title: course.title.clone(),
            introduction,
            items: items(&|exercise| exercise.problem(style)),
        }];
        if with_key && !course.is_handout() {
            parts.push(Part {
                title: format!("Key to {}", course.title),
                introduction: Page::default(),
                items: items(&|exercise| exercise.worked_solution(style)),
            });
        }
        Self { parts }
    }

    pub fn html(&self) -> String {
        let mut body = String::new();
        for part in &self.parts {
            body += &format!(
                "<h1{}>{}</h1>\n{}",
                if body.is_empty() {
                    ""
                } else {
                    " class=\"new-page\""
                },
                markup::xml(&part.title),
                html::page(&part.introduction)
            );
            for (heading, note, page) in &part.items {
                body += &format!(
                    "<section>\n<h2>{} <small>{}</small></h2>\n{}</section>\n",
                    markup::xml(heading),
                    markup::xml(note),
                    html::page(page)
                );
            }
        }
        html::document(&self.parts[0].title, &body)
    }

    pub fn latex(&self) -> String {
        let mut body = String::new();
        for part in &self.parts {
            body += &format!(
                "\\clearpage\n\\section*{{{}}}\n{}",
                markup::latex(&part.title),
                latex::page(&part.introduction)
            );
            for (heading, note, page) in &part.items {
                body += &format!(
                    "\n\\filbreak\n\\subsection*{{{}\\hfill{{\\normalfont\\small {}}}}}\n{}",
                    markup::latex(heading),
                    markup::latex(note),
                    latex::page(page)
                );
            }
        }
        latex::document(&body)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::packs;

    #[test]
    fn the_key_comes_last_and_an_authors_markup_stays_text() {
        let course = packs::course("[[exercise]]\nid = 'x'\nkind = 'regex'\nprompt = '<script> \\input{x} 5%'\ngiven = \" a b\\n->p q p\\n*q q p\"\nexplanation = 'The idea.'").unwrap();
        let (sheet, bare) = (
            Sheet::of(&course, true, Style::default()),
            Sheet::of(&course, false, Style::default()),
        );
        let (html, latex) = (sheet.html(), sheet.latex());
        assert!(
            html.contains("&lt;script&gt;")
                && html.contains("<svg")
                && html.find("Key to") < html.find("The idea.")
                && html.contains("Remove")
        );
        assert!(
            !latex.contains("\\input") && latex.contains("5\\%") && latex.contains("tikzpicture")
        );
        let large =
            packs::course("[[exercise]]\nid = 'x'\nkind = 'dfa'\nprompt = 'p'\nsolution = 'a^40'")
                .map(|course| Sheet::of(&course, true, Style::default()))
                .unwrap();
        assert!(
            !large.html().contains("<svg") && large.latex().contains("q40"),
            "too large to draw, so only the table"
        );
        assert!(html.contains("The idea.") && !bare.html().contains("The idea."));
    }
}
