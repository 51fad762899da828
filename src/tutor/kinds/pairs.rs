//! `pairs`: the comparison table of two automata, ending in "equal" or a word that separates them.

use super::{GIVEN_AUTOMATON, Kind};
use crate::notation::names::split_outside_brackets;
use crate::notation::problem::Parsed;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, Table, Text, code};
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::Budget;
use crate::theory::comparison::Comparison;
use crate::tutor::worked::lines::{Sheet, after_keyword, state_names};
use crate::tutor::worked::rows::{self, TableText};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::comparison::{self, side_name};
use crate::working::{Working, show};

pub const EQUAL: [&str; 3] = ["equal", "equivalent", "same"];
pub const DIFFER: [&str; 5] = ["different", "differs", "differ", "not equal", "word"];

pub const KIND: Kind = Kind {
    name: "pairs",
    keys: &[&[GIVEN_AUTOMATON, Key::required("other", Holds::Text, "The second automaton.")]],
    prepare: |brief| {
        Ok(Box::new(Worked(Pairs {
            sides: [brief.automaton("given")?, brief.automaton("other")?],
            reading: brief.reading.clone(),
        })))
    },
};

struct Pairs {
    sides: [Automaton; 2],
    reading: Reading,
}

type Pair = [StateSet; 2];
/// The student's rows.
type Rows = Vec<(Pair, Vec<Pair>)>;

impl Pairs {
    fn first(&self) -> Pair {
        self.sides.each_ref().map(Automaton::initial)
    }

    fn step(&self, pair: &Pair, symbol: char) -> Pair {
        [0, 1].map(|side| self.sides[side].step(&pair[side], symbol))
    }

    fn clashes(&self, pair: &Pair) -> bool {
        self.sides[0].any_accepting(&pair[0]) != self.sides[1].any_accepting(&pair[1])
    }

    fn name(&self, pair: &Pair) -> String {
        let [left, right] = [0, 1].map(|side| {
            if pair[side].is_empty() {
                "-".to_owned()
            } else {
                side_name(&self.sides[side], &pair[side], Style::default())
            }
        });
        format!("({left},{right})")
    }

    fn row(&self, pair: &Pair) -> (bool, bool, Vec<String>) {
        (
            false,
            false,
            std::iter::once(self.name(pair))
                .chain(self.reading.alphabet.iter().map(|&symbol| self.name(&self.step(pair, symbol))))
                .collect(),
        )
    }

    fn read(&self, sheet: Sheet, text: &str) -> Parsed<Pair> {
        let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        match split_outside_brackets(inner, |sign| sign == ',')[..] {
            [left, right] => {
                Ok([sheet.set(left, &state_names(&self.sides[0]))?, sheet.set(right, &state_names(&self.sides[1]))?])
            }
            _ => Err(sheet.problem(
                text,
                "This is not a pair of states",
                format!("Write it as {}, with A's state first and - where there is no move.", self.name(&self.first())),
            )),
        }
    }

    /// The pairs that the student's table leads to from the start, each with a word, breadth first.
    fn reached(&self, rows: &Rows) -> Vec<(Pair, String)> {
        let mut reached = vec![(self.first(), String::new())];
        for index in 0.. {
            let Some((pair, word)) = reached.get(index).cloned() else { break };
            for (cell, symbol) in rows
                .iter()
                .find(|(own, _)| *own == pair)
                .into_iter()
                .flat_map(|(_, cells)| cells.iter().zip(self.reading.alphabet.iter()))
            {
                if reached.iter().all(|(known, _)| known != cell) && cell.iter().any(|side| !side.is_empty()) {
                    reached.push((cell.clone(), format!("{word}{symbol}")));
                }
            }
        }
        reached
    }

    /// The conclusion's finding, and the first row that it still needs.
    fn conclusion(
        &self,
        sheet: Sheet,
        line: &str,
        rows: &Rows,
        truth: &Comparison,
        style: Style,
    ) -> Parsed<Option<(Finding, Option<Pair>)>> {
        let (reached, row_of) = (self.reached(rows), |pair: &Pair| rows.iter().find(|(own, _)| own == pair));
        let Some(text) = after_keyword(line, &DIFFER) else {
            let open = reached.iter().map(|(pair, _)| pair).find(|pair| row_of(pair).is_none());
            return Ok(Some(match truth.separating_word() {
                None => (Finding::RIGHT, open.cloned()),
                Some(_) if open.is_none() && !reached.iter().any(|(pair, _)| self.clashes(pair)) => {
                    (Finding::FollowOn, None)
                }
                Some(word) => (
                    Finding::wrong(format!(
                        "they are not equal: only one of them accepts {}.",
                        code(style.word(&word))
                    )),
                    None,
                ),
            }));
        };
        if sheet.is_blank(text) {
            return Ok(None);
        }
        let word = word::parse(text, &self.reading).map_err(|problem| problem.shifted(sheet.span(text).start))?;
        let path = word.chars().try_fold(self.first(), |pair, symbol| {
            row_of(&pair)
                .zip(self.reading.alphabet.position(symbol))
                .map(|((_, cells), column)| cells[column].clone())
                .ok_or(pair)
        });
        Ok(Some(match (self.sides[0].accepts(&word), self.sides[1].accepts(&word)) {
            (left, right) if left != right => (Finding::RIGHT, path.err()),
            _ if path.is_ok_and(|end| self.clashes(&end)) => (Finding::FollowOn, None),
            (accepts, _) => (
                Finding::wrong(format!(
                    "{} does not tell them apart: both {} it.",
                    code(style.word(&word)),
                    if accepts { "accept" } else { "reject" }
                )),
                None,
            ),
        }))
    }
}

fn is_conclusion(line: &str) -> bool {
    after_keyword(line, &EQUAL).or(after_keyword(line, &DIFFER)).is_some()
}

impl Method for Pairs {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of(
            "Write one row for each pair of states that is reached. End with `equal`, or with `differ` and a word.",
        )
    }

    fn starter(&self) -> String {
        format!(
            "# a pair: (A's state,B's state)\n{}\n# last: equal, or differ WORD",
            rows::starter(&self.reading.alphabet, false, "(?,?)")
        )
    }

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking, alphabet) =
            (Sheet { text, reading: &self.reading }, Marking::default(), &self.reading.alphabet);
        let truth = Comparison::build(&self.sides[0], &self.sides[1], &mut Budget::small())?;
        let written = TableText::new(sheet, is_conclusion).rows(sheet, alphabet, &mut marking)?;
        let read = written.iter().flatten().map(|row| {
            Ok((
                self.read(sheet, row.name)?,
                row.cells.iter().map(|cell| self.read(sheet, cell)).collect::<Parsed<_>>()?,
            ))
        });
        let read: Vec<Parsed<(Pair, Vec<Pair>)>> = read.collect();
        let rows: Rows = read.iter().flatten().cloned().collect();
        let reached = self.reached(&rows);
        let todo = |pair: &Pair| {
            format!("Write the row of {}: on each symbol, move both states at once.", code(self.name(pair)))
        };
        for (index, (row, read)) in written.iter().flatten().zip(&read).enumerate() {
            let finding = read.clone().map(|(pair, cells)| {
                let word = reached.iter().find(|(other, _)| *other == pair).map(|(_, word)| word);
                let wrong =
                    cells.iter().zip(alphabet.iter()).find(|&(cell, &symbol)| *cell != self.step(&pair, symbol));
                let finding = match wrong {
                    _ if rows.iter().take(index).any(|(other, _)| *other == pair)
                        && read.is_ok()
                        && rows.get(index).is_some_and(|(own, _)| *own == pair) =>
                    {
                        Finding::wrong(format!("{} has a row already.", code(self.name(&pair))))
                    }
                    Some((cell, &symbol)) => {
                        let side = ["A", "B"][usize::from(cell[0] == self.step(&pair, symbol)[0])];
                        let by_word = word
                            .map(|word| {
                                format!(" Follow the word {} to see it.", code(style.word(&format!("{word}{symbol}"))))
                            })
                            .unwrap_or_default();
                        let why = format!(
                            "in the cell of {} for {}, the state of {side} is wrong.{by_word}",
                            code(self.name(&pair)),
                            code(style.label(Some(symbol)))
                        );
                        Finding::Wrong(
                            Mistake::new(why).fixed_by(todo(&pair), rows::print_one(alphabet, self.row(&pair), true)),
                        )
                    }
                    None if word.is_some_and(|word| {
                        word.chars().fold(self.first(), |at, symbol| self.step(&at, symbol)) != pair
                    }) =>
                    {
                        Finding::FollowOn
                    }
                    None => Finding::RIGHT,
                };
                marking.done += f64::from(u8::from(finding.counts() && word.is_some()));
                Some(finding)
            });
            marking.record(row.span.clone(), finding)?;
        }

        let (mut is_concluded, mut needed) = (false, None);
        for line in sheet.lines().filter(|line| is_conclusion(line)) {
            let finding = self.conclusion(sheet, line, &rows, &truth, style).map(|conclusion| {
                let (finding, missing) = conclusion?;
                marking.done += f64::from(u8::from(finding.counts() && missing.is_none() && !is_concluded));
                (is_concluded, needed) = (true, missing);
                Some(finding)
            });
            marking.record(sheet.span(line), finding)?;
        }
        let row_step =
            |pair: &Pair| Next::new(todo(pair), rows::print_one(alphabet, self.row(pair), written.is_some()));
        let open = reached.iter().map(|(pair, _)| pair).find(|&pair| rows.iter().all(|(own, _)| own != pair));
        marking.next = match (reached.iter().find(|(pair, _)| self.clashes(pair)), open) {
            _ if is_concluded => needed.as_ref().map(row_step),
            (Some((_, word)), _) => Some(Next::new(
                "Look for a pair in which one state accepts and the other does not, and read off a word that leads to it.",
                format!("differ {}", style.word(word)),
            )),
            (None, Some(pair)) => Some(row_step(pair)),
            (None, None) => Some(Next::new("Every pair has its row. Does any pair disagree on accepting?", "equal")),
        };
        let least = truth
            .clash
            .map_or(truth.rows.iter().filter(|row| !row.left.is_empty() || !row.right.is_empty()).count(), |clash| {
                truth.path_to(clash).len() - 1
            });
        marking.total =
            (least.max(reached.iter().filter(|(pair, _)| rows.iter().any(|(own, _)| own == pair)).count()) + 1) as f64;
        if !rows.is_empty() {
            let row = |(pair, word): &(Pair, String)| {
                vec![
                    Text::literal(self.name(pair)),
                    Text::formula(style.word(word)),
                    show::yes_no(self.sides[0].any_accepting(&pair[0])),
                    show::yes_no(self.sides[1].any_accepting(&pair[1])),
                ]
            };
            marking.board.say("The pairs that your table reaches, and who accepts there:").table(Table {
                header: ["pair", "by", "A", "B"].map(Text::from).to_vec(),
                rows: reached.iter().map(row).collect(),
            });
        }
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        let mut page = Page::default();
        self.sides.iter().zip(["A", "B"]).for_each(|(side, name)| {
            _ = page.heading(name).push(crate::page::Block::Table(show::table(side, style, &Default::default())))
        });
        self.sides
            .iter()
            .zip(["A", "B"])
            .for_each(|(side, name)| _ = page.heading(name).diagram(show::figure(side, style, &Default::default())));
        page
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        let comparison = Comparison::build(&self.sides[0], &self.sides[1], &mut working.budget)?;
        comparison::Pairs { comparison, sides: self.sides.each_ref(), titles: ["A", "B"], style: working.style }
            .write_steps(working)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let truth = Comparison::build(&self.sides[0], &self.sides[1], &mut Budget::small())?;
        let filled =
            truth.rows.iter().filter(|row| !row.next.is_empty() && (!row.left.is_empty() || !row.right.is_empty()));
        let table = rows::print(
            &self.reading.alphabet,
            filled.map(|row| self.row(&[row.left.clone(), row.right.clone()])).collect(),
        );
        Ok(table + &truth.separating_word().map_or("equal".to_owned(), |word| format!("differ {}", style.word(&word))))
    }
}
