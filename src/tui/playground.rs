//! The playground screen: two editors and a word, with live panes.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};

use super::app::{Move, Screen};
use super::jobs::Outcome;
use super::keys::{Action, Context};
use super::overlay::{MenuItem, Overlay};
use super::shared::Shared;
use super::widgets::answer::AnswerBox;
use super::widgets::editor::Editor;
use super::widgets::panes::Panes;
use super::widgets::{Input, Pointer, boxed, columns, inside, two_ends};
use crate::document::{Text, Tone};
use crate::notation::reading::Reading;
use crate::notation::style::Notation;
use crate::playground::{self, Bench, Recipe};
use crate::task::Pane;

/// Not a valid id, so no pack can share it.
const STORED_UNDER: &str = ".playground";

pub struct Playground {
    boxes: [AnswerBox; 2],
    word: Editor,
    reading: Reading,
    recipe: Recipe,
    panes: Panes<Bench>,
    focus: Focus,
    zoomed: bool,
    header: Rect,
    word_area: Rect,
}

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Editor(usize),
    Word,
    Panes,
}

impl Playground {
    pub fn open(texts: &[String], reading: Option<Reading>, shared: &mut Shared) -> Self {
        shared.store.load(STORED_UNDER);
        let notes = [
            (
                "a",
                "Type an expression, a table or a grammar. Ctrl+O opens a file.",
            ),
            ("b", "A second one, to compare or combine with A."),
        ];
        let mut boxes = notes.map(|(name, note)| {
            AnswerBox::open((STORED_UNDER, name), String::new(), false, note, shared)
        });
        boxes
            .iter_mut()
            .zip(texts)
            .for_each(|(editor, text)| editor.replace(text, shared));
        let reading = Reading {
            declared: false,
            ..reading.unwrap_or_default()
        };
        Self {
            boxes,
            word: Editor::new("", true),
            reading,
            recipe: Recipe::default(),
            panes: Panes::new(playground::PANES.to_vec()),
            focus: Focus::Editor(0),
            zoomed: false,
            header: Rect::default(),
            word_area: Rect::default(),
        }
    }

    fn editor(&self) -> usize {
        if let Focus::Editor(index) = self.focus {
            index
        } else {
            0
        }
    }

    fn go_to(&mut self, focus: Focus) {
        self.zoomed &= focus == Focus::Panes;
        self.focus = focus;
        let shows_object = playground::PANES[..2].contains(&self.panes.current());
        match focus {
            Focus::Editor(index) if shows_object => {
                self.panes.select(playground::PANES[index], usize::MAX)
            }
            Focus::Word => self.panes.select(
                if shows_object {
                    self.panes.current()
                } else {
                    playground::PANES[0]
                },
                usize::MAX,
            ),
            _ => {}
        }
    }

    fn bench(&self, shared: &Shared) -> Bench {
        let word = Some(self.word.text().to_owned())
            .filter(|word| !word.is_empty() || self.focus == Focus::Word);
        Bench {
            texts: [
                self.boxes[0].readable.clone(),
                self.boxes[1].readable.clone(),
            ],
            word,
            recipe: self.recipe.clone(),
            reading: self.reading.clone(),
            style: shared.style(Notation::default()),
        }
    }
}

impl Screen for Playground {
    fn contexts(&self) -> Vec<Context> {
        vec![
            if self.focus == Focus::Panes {
                Context::Reading
            } else {
                Context::Editing
            },
            Context::Playground,
            Context::Words,
            Context::Workspace,
        ]
    }

    fn act(&mut self, action: Action, shared: &mut Shared) -> Move {
        match (action, self.focus) {
            (Action::Back, Focus::Editor(_)) => return Move::Leave,
            (Action::Back | Action::NextFocus, Focus::Panes)
            | (Action::Back | Action::TryWord, Focus::Word) => self.go_to(Focus::Editor(0)),
            (Action::Zoom, _) if self.zoomed => self.go_to(Focus::Editor(0)),
            (Action::Zoom, _) => (self.zoomed, self.focus) = (true, Focus::Panes),
            (Action::NextFocus, Focus::Editor(0)) => self.go_to(Focus::Editor(1)),
            (Action::NextFocus, Focus::Editor(_)) | (Action::TryWord, _) => self.go_to(Focus::Word),
            (Action::NextFocus, Focus::Word) => self.go_to(Focus::Panes),
            (Action::NextPane, _) if self.panes.area.is_empty() => self.go_to(Focus::Panes),
            (Action::ListRecipes, _) => {
                let items = self
                    .bench(shared)
                    .recipes()
                    .into_iter()
                    .map(|(label, recipe)| {
                        MenuItem::new(label, recipe.map_or(Action::AskForMap, Action::UseRecipe))
                    });
                shared.overlay = Some(Overlay::menu(
                    "Show the result and the steps of",
                    "",
                    items.collect(),
                ));
            }
            (Action::AskForMap, _) => {
                let note = "Give each symbol its image, as in a=01, b=eps. Begin with \"inverse\" for the inverse homomorphism.";
                shared.overlay = Some(Overlay::prompt("Homomorphism", note, "", |text| {
                    Action::UseRecipe(Recipe::Map(text))
                }));
            }
            (Action::UseRecipe(recipe), _) => {
                self.recipe = recipe;
                self.panes.select(Pane::STEPS, 0);
            }
            (Action::Undo, Focus::Word) => _ = self.word.undo(),
            (Action::Redo, Focus::Word) => _ = self.word.redo(),
            (action, _) => {
                self.boxes[self.editor()].act(&action, &self.reading, shared);
                self.panes.act(&action);
            }
        }
        Move::Stay
    }

    fn input(&mut self, input: Input, shared: &mut Shared) {
        match self.focus {
            Focus::Editor(index) => self.boxes[index].input(&input, shared),
            Focus::Word => _ = self.word.input(&input),
            Focus::Panes => {
                self.go_to(Focus::Editor(0));
                self.boxes[0].input(&input, shared);
            }
        }
    }

    fn point(&mut self, pointer: Pointer, at: Position, _: &mut Shared) -> Move {
        let boxes = [
            (self.boxes[0].area, Focus::Editor(0)),
            (self.boxes[1].area, Focus::Editor(1)),
            (self.word_area, Focus::Word),
            (self.panes.area, Focus::Panes),
        ];
        let Some((area, under)) = boxes.into_iter().find(|(area, _)| area.contains(at)) else {
            return Move::Stay;
        };
        match under {
            Focus::Editor(index) => self.boxes[index].editor.point(pointer, at),
            Focus::Word => self.word.point(pointer, at),
            Focus::Panes => self.panes.point(pointer, at),
        }
        if pointer == Pointer::Click && inside(area).contains(at) && under != self.focus {
            self.go_to(under);
        }
        Move::Stay
    }

    fn finish(&mut self, outcome: Outcome, _: &mut Shared) {
        match outcome {
            Outcome::Preview {
                editor,
                text,
                preview,
            } => self.boxes[editor].receive(text, preview),
            Outcome::Pane(drawn) => self.panes.receive(drawn),
            _ => {}
        }
    }

    fn refresh(&mut self, _: &mut Shared) {
        self.boxes.iter_mut().for_each(AnswerBox::forget_requests);
        self.panes.forget_requests();
    }

    fn settle(&mut self, area: Rect, shared: &mut Shared) {
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let [left, panes] = columns(body, self.zoomed, self.focus == Focus::Panes);
        let weights = self.boxes.each_mut().map(|editor| {
            Constraint::Fill(editor.wanted_height(left.width, 4, shared.theme).min(20))
        });
        let [first, second, word] =
            Layout::vertical([weights[0], weights[1], Constraint::Length(3)]).areas(left);
        (self.header, self.word_area) = (header, word);
        self.word.settle(inside(word));
        let bench = self.bench(shared);
        for (index, area) in [first, second].into_iter().enumerate() {
            self.boxes[index].settle(area, shared.theme);
            let bench = bench.clone();
            self.boxes[index].request(index, shared, move |text| bench.preview(index, text));
        }
        self.panes
            .settle(panes, bench, shared, |pane, frame, bench| {
                bench.pane(pane, frame)
            });
    }

    fn draw(&self, frame: &mut Frame, shared: &Shared) {
        let title = Text::toned("Playground", Tone::Strong).then(Text::faint(
            "  see any expression, automaton or grammar as you type",
        ));
        two_ends(
            frame,
            self.header.inner(Margin::new(1, 0)),
            &title,
            &Text::default(),
            shared.theme,
        );
        for (index, name) in ["A", "B"].into_iter().enumerate() {
            self.boxes[index].draw(frame, name, self.focus == Focus::Editor(index), &[], shared);
        }
        if !self.word_area.is_empty() {
            boxed(
                frame,
                self.word_area,
                &"Word".into(),
                self.focus == Focus::Word,
                shared.theme,
            );
            self.word.draw(
                frame,
                self.focus == Focus::Word && shared.overlay.is_none(),
                &[],
                &[],
                shared.theme,
            );
        }
        self.panes
            .draw(frame, self.focus == Focus::Panes, shared.theme);
    }

    fn draft(&self) -> Option<String> {
        Some(format!(
            "{}\n{}",
            self.boxes[0].text(),
            self.boxes[1].text()
        ))
    }
}
