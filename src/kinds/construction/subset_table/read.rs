//! The rows of a subset table. A row may be called `A={p,q}`, and cells may then say `A`.

use crate::checkers::stepwise::lines::{Lines, Sheet};
use crate::checkers::stepwise::rows::{self, BegunRow, WorkedRow};
use crate::diagnostic::Parsed;
use crate::notation::names;
use crate::notation::symbols::trim;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::StateSet;

pub enum Line {
    Header,
    Row(Row),
    Begun(BegunRow<StateSet>),
}

#[derive(Clone)]
pub struct Row {
    pub set: StateSet,
    pub has_arrow: bool,
    pub has_star: bool,
    /// In the alphabet's order.
    pub cells: Vec<StateSet>,
}

pub fn table(sheet: &Sheet, alphabet: &Alphabet, names: &[String]) -> Parsed<Lines<Line>> {
    let mut lines = Lines::default();
    let Some(table) = rows::read(sheet, |_| false, alphabet, &mut lines)? else {
        return Ok(lines);
    };
    lines.add(table.header.clone(), Ok(Some(Line::Header)))?;
    for written in &table.rows {
        let line = row(sheet, written, &table.rows, names).map(Line::Row);
        lines.add(written.span.clone(), line.map(Some))?;
    }
    for BegunRow { name, gap } in table.begun {
        if let Ok(name) = sheet.set(spelt_out(name, &table.rows), names) {
            lines.add(
                table.header.clone(),
                Ok(Some(Line::Begun(BegunRow { name, gap }))),
            )?;
        }
    }
    Ok(lines)
}

fn row(sheet: &Sheet, written: &WorkedRow, all: &[WorkedRow], names: &[String]) -> Parsed<Row> {
    let read_set = |text| sheet.set(spelt_out(text, all), names);
    let set = read_set(written.name)?;
    let mut cells = Vec::new();
    for cell in &written.cells {
        cells.push(read_set(cell)?);
    }
    Ok(Row {
        set,
        has_arrow: written.start,
        has_star: written.accepting,
        cells,
    })
}

/// The `{p,q}` that is meant by `A`, by `A={p,q}` or by itself.
fn spelt_out<'a>(text: &'a str, all: &[WorkedRow<'a>]) -> &'a str {
    for row in all {
        if let Some((alias, set)) = row.name.split_once('=')
            && names::key(trim(alias)) == names::key(text)
        {
            return set;
        }
    }
    text.split_once('=').map_or(text, |(_, set)| set)
}
