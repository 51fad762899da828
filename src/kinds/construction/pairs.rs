//! `pairs`: the comparison table of two automata, ending in "equal" or a word that separates them.

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, after_keyword, state_names};
use crate::checkers::stepwise::rows::{self, WorkedRow};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, code};
use crate::explain::pair_table::{self, side_name};
use crate::explain::{Working, show};
use crate::notation::names::split_outside_brackets;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::task::AnswerShape;
use crate::task::keys::GIVEN_AUTOMATON;
use crate::task::kind::{Kind, Traits};
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::Budget;
use crate::theory::decide::pair_table::Comparison;

pub const EQUAL: [&str; 3] = ["equal", "equivalent", "same"];
pub const DIFFER: [&str; 5] = ["different", "differs", "differ", "not equal", "word"];

pub const KIND: Kind = Kind {
    name: "pairs",
    keys: &[&[
        GIVEN_AUTOMATON,
        Key::required("other", Holds::Text, "The second automaton."),
    ]],
    traits: Traits::USUAL,
    prepare: |entry| {
        Ok(Box::new(Worked(Pairs {
            sides: [entry.automaton("given")?, entry.automaton("other")?],
            reading: entry.reading.clone(),
        })))
    },
};

struct Pairs {
    sides: [Automaton; 2],
    reading: Reading,
}

type Pair = [StateSet; 2];

enum Line {
    Header,
    Row(Row),
    Equal,
    Differ(String),
}

struct Row {
    pair: Pair,
    cells: Vec<Pair>,
}

/// The student's table.
struct Written<'a> {
    rows: Vec<&'a Row>,
    /// The pairs that it leads to from the start, each with a word, breadth first.
    reached: Vec<(Pair, String)>,
}

struct Conclusion {
    finding: Finding,
    /// The first row that it still needs.
    unwritten: Option<Pair>,
    /// It can be read off the table.
    is_supported: bool,
}

impl Written<'_> {
    fn row_of(&self, pair: &Pair) -> Option<&Row> {
        self.rows.iter().copied().find(|row| row.pair == *pair)
    }

    fn word_to(&self, pair: &Pair) -> Option<&String> {
        self.reached
            .iter()
            .find(|(other, _)| other == pair)
            .map(|(_, word)| word)
    }

    fn first_without_row(&self) -> Option<&Pair> {
        self.reached
            .iter()
            .map(|(pair, _)| pair)
            .find(|pair| self.row_of(pair).is_none())
    }
}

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
                .chain(
                    self.reading
                        .alphabet
                        .iter()
                        .map(|&symbol| self.name(&self.step(pair, symbol))),
                )
                .collect(),
        )
    }

    fn read_pair(&self, sheet: &Sheet, text: &str) -> Parsed<Pair> {
        let inner = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .unwrap_or(text);
        match split_outside_brackets(inner, |sign| sign == ',')[..] {
            [left, right] => Ok([
                sheet.set(left, &state_names(&self.sides[0]))?,
                sheet.set(right, &state_names(&self.sides[1]))?,
            ]),
            _ => Err(sheet.problem(
                text,
                "This is not a pair of states",
                format!(
                    "Write it as {}, with A's state first and - where there is no move.",
                    self.name(&self.first())
                ),
            )),
        }
    }

    fn read_row(&self, sheet: &Sheet, row: &WorkedRow) -> Parsed<Row> {
        let pair = self.read_pair(sheet, row.name)?;
        Ok(Row {
            pair,
            cells: row
                .cells
                .iter()
                .map(|cell| self.read_pair(sheet, cell))
                .collect::<Parsed<_>>()?,
        })
    }

    fn written<'a>(&self, rows: Vec<&'a Row>) -> Written<'a> {
        let mut table = Written {
            rows,
            reached: vec![(self.first(), String::new())],
        };
        for index in 0.. {
            let Some((pair, word)) = table.reached.get(index).cloned() else {
                break;
            };
            let cells = table
                .row_of(&pair)
                .map(|row| row.cells.clone())
                .unwrap_or_default();
            for (cell, symbol) in cells.into_iter().zip(self.reading.alphabet.iter()) {
                if table.word_to(&cell).is_none() && cell.iter().any(|side| !side.is_empty()) {
                    table.reached.push((cell, format!("{word}{symbol}")));
                }
            }
        }
        table
    }

    fn row_step(&self, pair: &Pair, has_header: bool) -> Next {
        Next::new(
            format!(
                "Write the row of {}: on each symbol, move both states at once.",
                code(self.name(pair))
            ),
            rows::print_one(&self.reading.alphabet, self.row(pair), has_header),
        )
    }

    fn row_finding(&self, row: &Row, table: &Written, style: Style) -> Finding {
        let word = table.word_to(&row.pair);
        for (cell, &symbol) in row.cells.iter().zip(self.reading.alphabet.iter()) {
            let truth = self.step(&row.pair, symbol);
            if *cell != truth {
                let side = if cell[0] == truth[0] { "B" } else { "A" };
                let by_word = word.map(|word| code(style.word(&format!("{word}{symbol}"))));
                let why = format!(
                    "in the cell of {} for {}, the state of {side} is wrong.{}",
                    code(self.name(&row.pair)),
                    code(style.label(Some(symbol))),
                    by_word
                        .map(|word| format!(" Follow the word {word} to see it."))
                        .unwrap_or_default()
                );
                return Finding::Wrong(Mistake::new(why).with_fix(self.row_step(&row.pair, true)));
            }
        }
        let true_end = word.map(|word| {
            word.chars()
                .fold(self.first(), |at, symbol| self.step(&at, symbol))
        });
        if true_end.is_some_and(|end| end != row.pair) {
            Finding::FollowOn
        } else {
            Finding::RIGHT
        }
    }

    fn equal(&self, table: &Written, truth: &Comparison, style: Style) -> Conclusion {
        let unwritten = table.first_without_row().cloned();
        let is_supported =
            unwritten.is_none() && !table.reached.iter().any(|(pair, _)| self.clashes(pair));
        let finding = match truth.separating_word() {
            None => Finding::RIGHT,
            Some(_) if is_supported => Finding::FollowOn,
            Some(word) => Finding::wrong(format!(
                "they are not equal: only one of them accepts {}.",
                code(style.word(&word))
            )),
        };
        Conclusion {
            finding,
            unwritten,
            is_supported,
        }
    }

    fn differ(&self, word: &str, table: &Written, style: Style) -> Conclusion {
        let path = word.chars().try_fold(self.first(), |pair, symbol| {
            match table
                .row_of(&pair)
                .zip(self.reading.alphabet.position(symbol))
            {
                Some((row, column)) => Ok(row.cells[column].clone()),
                None => Err(pair),
            }
        });
        let is_supported = path.as_ref().is_ok_and(|end| self.clashes(end));
        let finding = match (self.sides[0].accepts(word), self.sides[1].accepts(word)) {
            (left, right) if left != right => Finding::RIGHT,
            _ if is_supported => Finding::FollowOn,
            (accepts, _) => Finding::wrong(format!(
                "{} does not tell them apart: both {} it.",
                code(style.word(word)),
                if accepts { "accept" } else { "reject" }
            )),
        };
        Conclusion {
            finding,
            unwritten: path.err(),
            is_supported,
        }
    }

    fn step_without_conclusion(&self, table: &Written, has_header: bool, style: Style) -> Next {
        match (
            table.reached.iter().find(|(pair, _)| self.clashes(pair)),
            table.first_without_row(),
        ) {
            (Some((_, word)), _) => Next::new(
                "Look for a pair in which one state accepts and the other does not, and read off a word that leads to it.",
                format!("differ {}", style.word(word)),
            ),
            (None, Some(pair)) => self.row_step(pair, has_header),
            (None, None) => Next::new(
                "Every pair has its row. Does any pair disagree on accepting?",
                "equal",
            ),
        }
    }

    fn picture(&self, table: &Written, style: Style) -> Page {
        let row = |(pair, word): &(Pair, String)| {
            vec![
                Text::literal(self.name(pair)),
                Text::formula(style.word(word)),
                show::yes_no(self.sides[0].any_accepting(&pair[0])),
                show::yes_no(self.sides[1].any_accepting(&pair[1])),
            ]
        };
        let header = ["pair", "by", "A", "B"].map(Text::from).to_vec();
        let mut page = Page::of("The pairs that your table reaches, and who accepts there:");
        page.table(Table {
            header,
            rows: table.reached.iter().map(row).collect(),
        });
        page
    }
}

fn read_conclusion(sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
    match after_keyword(line, &DIFFER) {
        Some(word) if sheet.is_gap(word) => Ok(None),
        Some("") => Err(sheet.problem(
            line,
            "A word is missing here",
            "Add one that only one of them accepts, or eps.",
        )),
        Some(word) => Ok(Some(Line::Differ(sheet.word(word)?))),
        None => sheet
            .aside(after_keyword(line, &EQUAL).unwrap_or(line), "equal")
            .map(|()| Some(Line::Equal)),
    }
}

fn is_conclusion(line: &str) -> bool {
    after_keyword(line, &EQUAL)
        .or(after_keyword(line, &DIFFER))
        .is_some()
}

impl Method for Pairs {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of(
            "Write one row for each pair of states that is reached. End with `equal`, or with `differ` and a word.",
        )
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Table
    }

    fn starter(&self) -> String {
        format!(
            "# a pair: (A's state,B's state)\n{}\n# last: equal, or differ WORD",
            rows::starter(&self.reading.alphabet, false, "(?,?)")
        )
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut lines = Lines::default();
        if let Some(table) = rows::read(sheet, is_conclusion, &self.reading.alphabet, &mut lines)? {
            lines.add(table.header, Ok(Some(Line::Header)))?;
            for row in table.rows {
                lines.add(
                    row.span.clone(),
                    self.read_row(sheet, &row).map(Line::Row).map(Some),
                )?;
            }
        }
        for line in sheet.lines().filter(|line| is_conclusion(line)) {
            lines.add(sheet.span(line), read_conclusion(sheet, line))?;
        }
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let truth = Comparison::build(&self.sides[0], &self.sides[1], &mut Budget::small())?;
        let rows = lines.iter().filter_map(|line| {
            if let Line::Row(row) = &line.value {
                Some(row)
            } else {
                None
            }
        });
        let table = self.written(rows.collect());
        let has_header = lines.iter().any(|line| matches!(line.value, Line::Header));

        let mut marking = Marking::default();
        let mut seen: Vec<&Pair> = Vec::new();
        let mut sound_rows = 0;
        let mut reached_rows = 0;
        for line in &lines {
            let Line::Row(row) = &line.value else {
                continue;
            };
            if seen.contains(&&row.pair) {
                let why = format!("{} has a row already.", code(self.name(&row.pair)));
                marking.record(line.span.clone(), Finding::wrong(why));
                continue;
            }
            seen.push(&row.pair);
            let finding = self.row_finding(row, &table, style);
            if table.word_to(&row.pair).is_some() {
                reached_rows += 1;
                sound_rows += usize::from(finding.is_sound());
            }
            marking.record(line.span.clone(), finding);
        }
        marking.credit.earn(sound_rows as f64, Worth::Work);

        marking.next = Some(self.step_without_conclusion(&table, has_header, style));
        let mut is_concluded_soundly = false;
        for line in &lines {
            let conclusion = match &line.value {
                Line::Equal => self.equal(&table, &truth, style),
                Line::Differ(word) => self.differ(word, &table, style),
                Line::Header | Line::Row(_) => continue,
            };
            is_concluded_soundly |= conclusion.is_supported;
            // One conclusion that has its rows is enough.
            if marking.next.is_some() {
                marking.next = conclusion
                    .unwritten
                    .map(|pair| self.row_step(&pair, has_header));
            }
            marking.record(line.span.clone(), conclusion.finding);
        }
        if is_concluded_soundly && 2 * sound_rows >= reached_rows {
            marking.credit.earn(1.0, Worth::Routine);
        }
        let all_rows = truth
            .rows
            .iter()
            .filter(|row| !row.left.is_empty() || !row.right.is_empty())
            .count();
        let least_rows = truth
            .clash
            .map_or(all_rows, |clash| truth.path_to(clash).len() - 1);
        marking.credit.need(least_rows.max(reached_rows) + 1);
        if !table.rows.is_empty() {
            marking.board = self.picture(&table, style);
        }
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        let mut page = Page::default();
        self.sides.iter().zip(["A", "B"]).for_each(|(side, name)| {
            _ = page
                .heading(name)
                .push(crate::document::Block::Table(show::table(
                    side,
                    style,
                    &Default::default(),
                )))
        });
        self.sides.iter().zip(["A", "B"]).for_each(|(side, name)| {
            _ = page
                .heading(name)
                .diagram(show::figure(side, style, &Default::default()))
        });
        page
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        let comparison = Comparison::build(&self.sides[0], &self.sides[1], &mut working.budget)?;
        pair_table::Pairs {
            comparison,
            sides: self.sides.each_ref(),
            titles: ["A", "B"],
            style: working.style,
        }
        .write_steps(working)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let truth = Comparison::build(&self.sides[0], &self.sides[1], &mut Budget::small())?;
        let filled = truth
            .rows
            .iter()
            .filter(|row| !row.next.is_empty() && (!row.left.is_empty() || !row.right.is_empty()));
        let table = rows::print(
            &self.reading.alphabet,
            filled
                .map(|row| self.row(&[row.left.clone(), row.right.clone()]))
                .collect(),
        );
        Ok(table
            + &truth.separating_word().map_or("equal".to_owned(), |word| {
                format!("differ {}", style.word(&word))
            }))
    }
}
