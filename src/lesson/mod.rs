//! Lessons: prose, and fenced examples that the engine works out so that they cannot be wrong.

pub mod built_in;

use std::sync::Arc;

use crate::checkers::language::answer::shown;
use crate::checkers::language::panes;
use crate::course::exercise::Exercise;
use crate::diagnostic::{Parsed, Problem, quoted, span_of, suggestion};
use crate::document::{Page, Text, Tone, code};
use crate::explain::convert::{Construction, Conversion, Form};
use crate::explain::pair_table::Pairs;
use crate::explain::run::Run;
use crate::explain::{Working, operations, show, transducer};
use crate::notation::object::{self, Object};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::{symbols, word};
use crate::pack::Pack;
use crate::pack::folder::Folder;
use crate::task::PaneRequest;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::compare;
use crate::theory::decide::first_words;
use crate::theory::decide::pair_table::Comparison;
use crate::theory::grammar::enumerate::first_words;

const EXAMPLES: [&str; 12] = [
    "show", "diagram", "table", "words", "run", "convert", "steps", "closure", "equal", "differ",
    "compare", "exercise",
];

#[derive(Clone)]
pub struct Lesson {
    pub text: Arc<str>,
}

struct Example<'a> {
    /// The words after the fence, without `alphabet=…`.
    arguments: Vec<&'a str>,
    objects: Vec<Object>,
    reading: Reading,
    style: Style,
}

impl Lesson {
    pub fn new(text: &str) -> Self {
        Self { text: text.into() }
    }

    pub fn title(&self) -> &str {
        self.text
            .lines()
            .find_map(|line| line.strip_prefix("# "))
            .unwrap_or("Lesson")
    }

    /// A faulty example shows its fault in its place.
    pub fn page(&self, style: Style) -> Page {
        self.render(style).0
    }

    pub fn faults(&self) -> Vec<Problem> {
        self.render(Style::default()).1
    }

    fn render(&self, style: Style) -> (Page, Vec<Problem>) {
        let (mut page, mut faults) = (Page::default(), Vec::new());
        for (index, part) in self.text.split("```").enumerate() {
            let (head, body) = part.split_once('\n').unwrap_or((part, &part[part.len()..]));
            match index % 2 {
                0 => page.prose(part),
                _ if head.trim().is_empty() => page.gap().verbatim(body).gap(),
                _ => match self.example(head, body, style) {
                    Ok(example) => page.gap().append(example).gap(),
                    Err(problem) => {
                        faults.push(Problem {
                            span: problem.span.clone().or(Some(span_of(&self.text, head))),
                            ..problem.clone()
                        });
                        page.say(
                            Text::toned("This example is faulty. ", Tone::Bad)
                                .then(problem.sentences()),
                        )
                    }
                },
            };
        }
        (page, faults)
    }

    fn example(&self, head: &str, body: &str, style: Style) -> Parsed<Page> {
        let (name, rest) = head.trim().split_once(' ').unwrap_or((head.trim(), ""));
        if !EXAMPLES.contains(&name) {
            return Err(Problem::anywhere(
                format!("{} is not a kind of example", quoted(name)),
                suggestion(name, EXAMPLES)
                    .unwrap_or_else(|| format!("Use one of: {}.", EXAMPLES.join(", "))),
            ));
        }
        if name == "exercise" {
            return solved_exercise(body, style).map_err(|problem| Problem {
                span: None,
                ..problem
            });
        }
        let (declared, arguments): (Vec<&str>, Vec<&str>) = rest
            .split_whitespace()
            .partition(|argument| argument.starts_with("alphabet="));
        let mut reading = declared
            .first()
            .map(|argument| symbols::alphabet(&argument["alphabet=".len()..]))
            .transpose()?
            .map(Reading::declared)
            .unwrap_or_default();
        let texts: Vec<&str> = if ["equal", "differ"].contains(&name) && !body.contains("\n---\n") {
            body.lines().collect()
        } else {
            body.split("\n---\n").collect()
        };
        let read = |text: &&str| {
            object::read(text, &reading, None)
                .map_err(|problem| problem.shifted(span_of(&self.text, text).start))
        };
        let written = texts.iter().map(read).collect::<Parsed<Vec<_>>>()?;
        reading.alphabet = written.iter().fold(reading.alphabet, |all, written| {
            all.union(&written.symbols())
        });
        let objects = written
            .iter()
            .map(|written| written.meaning(&reading.alphabet))
            .collect::<Parsed<_>>();
        Example {
            arguments,
            objects: objects.map_err(|problem| Problem {
                span: None,
                ..problem
            })?,
            style: style.over(&reading.alphabet),
            reading,
        }
        .page(name)
    }
}

impl Example<'_> {
    fn page(&self, name: &str) -> Parsed<Page> {
        let (mut page, style, budget) = (Page::default(), self.style, &mut Budget::small());
        let wrong_count = || {
            Problem::anywhere(
                "This example has the wrong number of parts",
                "Put a line --- between two parts.",
            )
        };
        let (first, automata) = (
            self.objects.first().ok_or_else(wrong_count)?,
            self.objects
                .iter()
                .map(|object| shown(object, &self.reading.alphabet, budget))
                .collect::<Parsed<Vec<_>>>(),
        );
        match (name, first) {
            ("show", _) => page.append(show::object(first, style)),
            ("diagram", Object::Transducer(own)) => page.diagram(crate::document::Figure {
                graph: transducer::graph(own, style),
                ..Default::default()
            }),
            ("table", Object::Transducer(own)) => {
                page.append(transducer::page(own, style, &Default::default()).without_diagrams())
            }
            ("diagram", _) => page.diagram(show::figure(&automata?[0], style, &Default::default())),
            ("table", _) => page.table(show::table(&automata?[0], style, &Default::default())),
            ("words", _) => {
                let count = self
                    .arguments
                    .first()
                    .and_then(|count| count.parse().ok())
                    .unwrap_or(8)
                    .min(200);
                let listing = match first.context_free() {
                    Some(grammar) => first_words(grammar, count, None, budget)?,
                    None => first_words::accepted(&automata?[0], count, None, budget)?,
                };
                let subject = if let Object::Expression(regex) = first {
                    code(style.regex(regex))
                } else {
                    "It".to_owned()
                };
                page.line(if listing.words.is_empty() {
                    format!("{subject} holds no word.")
                } else {
                    format!(
                        "{subject} holds {}{}",
                        code(style.words(&listing.words)),
                        if listing.complete {
                            " and no other word."
                        } else {
                            ", …"
                        }
                    )
                })
            }
            ("run", _) => {
                for text in &self.arguments {
                    let word = word::parse(text, &self.reading).map_err(|problem| Problem {
                        span: None,
                        ..problem
                    })?;
                    let label = Text::formula(style.word(&word)).then(": ");
                    match first {
                        Object::Grammar(grammar) => page.append(
                            panes::derivations(
                                grammar,
                                &PaneRequest {
                                    word: Some(word),
                                    style,
                                    ..PaneRequest::default()
                                },
                            )?
                            .page,
                        ),
                        Object::Transducer(own) => {
                            page.line(label.then(transducer::run_line(own, &word, style)))
                        }
                        _ => page.line(
                            label.then(Run::new(&automata.clone()?[0], &word, budget)?.line()),
                        ),
                    };
                }
                &mut page
            }
            ("convert" | "steps", _) => page.append(self.conversion(first, name == "steps")?),
            ("closure", _) => {
                let operation = operations::named(self.arguments.first().unwrap_or(&""), || {
                    operations::parse_map(&self.arguments[1..].concat()).map_err(|problem| {
                        Problem {
                            span: None,
                            ..problem
                        }
                    })
                })?;
                let operands = Some(automata?)
                    .filter(|automata| automata.len() == operation.operand_count())
                    .ok_or_else(wrong_count)?;
                page.append(show::automaton(
                    &operation.apply(&operands, budget)?.result,
                    style,
                    &Default::default(),
                ))
            }
            ("compare", _) => {
                let [left, right] = &automata?[..] else {
                    return Err(wrong_count());
                };
                let pairs = Pairs {
                    comparison: Comparison::build(left, right, budget)?,
                    sides: [left, right],
                    titles: ["A", "B"],
                    style,
                };
                page.table(pairs.table(usize::MAX)).say(pairs.conclusion())
            }
            _ => {
                let automata = Some(automata?)
                    .filter(|automata| {
                        automata.len() == 2 || (automata.len() > 2 && name == "equal")
                    })
                    .ok_or_else(wrong_count)?;
                let sides: Vec<String> = self
                    .objects
                    .iter()
                    .map(|object| {
                        if let Object::Expression(regex) = object {
                            style.regex(regex)
                        } else {
                            object.family().with_article().to_owned()
                        }
                    })
                    .collect();
                let differences = automata[1..]
                    .iter()
                    .map(|other| compare(&automata[0], other, budget))
                    .collect::<Result<Vec<_>, _>>()?;
                match (
                    differences
                        .iter()
                        .find_map(|difference| difference.shortest()),
                    name,
                ) {
                    (None, "equal") => page.line(Text::formula(sides.join(" = "))),
                    (Some((word, left)), "differ")
                        if self
                            .objects
                            .iter()
                            .any(|object| !matches!(object, Object::Expression(_))) =>
                    {
                        self.objects
                            .iter()
                            .for_each(|object| _ = page.append(show::object(object, style)).gap());
                        page.say(format!(
                            "Only the {} holds {}.",
                            if left { "first" } else { "second" },
                            code(style.word(word))
                        ))
                    }
                    (Some((word, left)), "differ") => page.line(format!(
                        "{}: only the {} holds {}.",
                        code(sides.join(" ≠ ")),
                        if left { "first" } else { "second" },
                        code(style.word(word))
                    )),
                    (word, _) => {
                        return Err(Problem::anywhere(
                            word.map_or("These are equal".to_owned(), |(word, _)| {
                                format!("These differ on {}", style.word(word))
                            }),
                            "Mend the example.",
                        ));
                    }
                }
            }
        };
        Ok(page)
    }

    fn conversion(&self, source: &Object, with_steps: bool) -> Parsed<Page> {
        let unknown = || {
            Problem::anywhere(
                "This is not a form and a method",
                "Write as for kleene convert, as in: steps regex eliminate.",
            )
        };
        let to = Form::NAMED
            .iter()
            .find(|(name, _)| Some(name) == self.arguments.first())
            .ok_or_else(unknown)?
            .1;
        let method = self
            .arguments
            .get(1)
            .map(|wanted| {
                Construction::NAMED
                    .iter()
                    .find(|(name, _)| name == wanted)
                    .map(|(_, method)| *method)
                    .ok_or_else(unknown)
            })
            .transpose()?;
        let mut working = if with_steps {
            Working::recorded(self.style)
        } else {
            Working::unrecorded(self.style)
        };
        let result = Conversion {
            to,
            method,
            order: self
                .arguments
                .iter()
                .skip(2)
                .map(|name| (*name).to_owned())
                .collect(),
        }
        .run(source, &self.reading.alphabet, &mut working)?;
        let mut page = working.page();
        if with_steps {
            page.heading("Result");
        }
        Ok(page.append(show::object(&result, self.style)).clone())
    }
}

/// The keys of one exercise, shown as its model answer once that has passed the checker.
fn solved_exercise(keys: &str, style: Style) -> Parsed<Page> {
    let pack = Pack::parse(
        String::new(),
        &format!("id = 'example'\nprompt = ''\n{keys}"),
        Folder::Nowhere,
    )
    .map_err(|faults| faults.problems[0].clone())?;
    let exercise = Exercise::prepare(&Default::default(), &pack.fields)
        .map_err(|problems| problems[0].clone())?;
    if let Some(problem) = crate::course::audit::audit_exercise(&exercise)
        .into_iter()
        .next()
    {
        return Err(problem);
    }
    let lines = exercise
        .solution(style)?
        .lines()
        .map(|line| format!("  {line}\n"))
        .collect::<String>();
    Ok(Page::default().verbatim(&lines).clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn examples_are_worked_out_and_false_ones_are_faults() {
        let lesson = Lesson::new(
            "# Title\n\nSome `prose`.\n```words 3\na*\n```\n```differ\na*\naa*\n```\n```exercise\nkind = 'closures'\ngiven = \" eps\\n->p p\"\n```\n```equal\na\nb\n```\n```diagram\n(\n```",
        );
        insta::assert_snapshot!(lesson.page(Style::default()).plain());
        assert_eq!(
            lesson
                .faults()
                .iter()
                .map(|fault| fault.line(&lesson.text).unwrap())
                .collect::<Vec<_>>(),
            [15, 20]
        );
    }
}
