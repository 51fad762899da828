//! Closures as students write them: `E(p) = {p,q}`, `E(p) = E(q) = {p,q}`, `E(p) = {p} ∪ E(q)`.

use crate::checkers::stepwise::lines::{MAX_LINES, Sheet};
use crate::diagnostic::Parsed;
use crate::notation::names::split_outside_brackets;
use crate::notation::symbols::trim;
use crate::theory::automaton::{State, StateSet};

/// What the closure of one state is said to be.
pub struct Closure {
    pub state: State,
    pub claim: Union,
}

/// Some states, and the closures of some others.
#[derive(Clone, Default)]
pub struct Union {
    pub members: StateSet,
    pub closures: Vec<State>,
}

impl Union {
    /// Going by these closures.
    pub fn value(&self, closures: &[StateSet]) -> StateSet {
        let mut value = self.members.clone();
        for &state in &self.closures {
            value.extend(&closures[state]);
        }
        value.sort_unstable();
        value.dedup();
        value
    }

    fn lone_closure(&self) -> Option<State> {
        self.closures
            .first()
            .copied()
            .filter(|_| self.closures.len() == 1 && self.members.is_empty())
    }
}

/// The equations of a line, which commas or semicolons part. A comma may also part the members of a bare set.
pub fn equations<'a>(sheet: &Sheet<'a>, line: &'a str) -> Vec<&'a str> {
    let mut equations: Vec<&str> = Vec::new();
    for piece in split_outside_brackets(line, |sign| sign == ',' || sign == ';') {
        match equations.last_mut().filter(|_| !piece.contains('=')) {
            Some(_) if trim(piece).is_empty() => {}
            Some(last) => *last = &sheet.text[sheet.span(last).start..sheet.span(piece).end],
            None => equations.push(trim(piece)),
        }
    }
    equations
}

/// One for each link of the equation's chain; none if it still holds a question mark. Any name will do for E.
pub fn closures(sheet: &Sheet, equation: &str, names: &[String]) -> Parsed<Vec<Closure>> {
    let no_closure = || {
        let remedy = format!("Write it as E({0}) = {{{0}}}.", names[0]);
        sheet.problem(equation, "This line is not a closure", remedy)
    };
    let (left, right) = equation.split_once('=').ok_or_else(no_closure)?;
    let (function, name) = application(trim(left)).ok_or_else(no_closure)?;
    if function
        .replace("_{", "")
        .replace("^{", "")
        .contains(['{', '[', '∪'])
    {
        return Err(no_closure());
    }
    let mut states = vec![sheet.named(name, names)?];
    let mut claims = Vec::new();
    for side in right.split('=').map(trim) {
        if sheet.is_gap(side) {
            return Ok(Vec::new());
        }
        let side = union(sheet, side, function, names)?;
        match side.lone_closure() {
            Some(state) if states.contains(&state) => {}
            Some(state) => states.push(state),
            None => claims.push(side),
        }
    }
    if claims.is_empty() {
        claims.push(Union {
            members: Vec::new(),
            closures: states.pop().into_iter().collect(),
        });
    }
    let mut links = Vec::new();
    // One more than an answer may have is enough to have it refused.
    for claim in claims.into_iter().take(MAX_LINES + 1) {
        links.extend(states.iter().map(|&state| Closure {
            state,
            claim: claim.clone(),
        }));
    }
    if links.is_empty() {
        Err(no_closure())
    } else {
        Ok(links)
    }
}

/// The E and the p of `E(p)`.
fn application(text: &str) -> Option<(&str, &str)> {
    let (function, name) = text.strip_suffix(')')?.split_once('(')?;
    Some((trim(function), name))
}

/// `function` is what stood for E on the left, perhaps after a number or a bullet.
fn union(sheet: &Sheet, side: &str, function: &str, names: &[String]) -> Parsed<Union> {
    if let Ok(members) = sheet.set(side, names)
        && !side.is_empty()
    {
        return Ok(Union {
            members,
            closures: Vec::new(),
        });
    }
    let mut union = Union::default();
    let terms = split_outside_brackets(side, |sign| "∪+|".contains(sign));
    for term in terms
        .into_iter()
        .flat_map(|term| term.split(" U "))
        .map(trim)
    {
        match application(term).filter(|(own, _)| !own.is_empty() && function.ends_with(own)) {
            Some((_, name)) => union.closures.push(sheet.named(name, names)?),
            None if term.is_empty() => {
                return Err(sheet.problem(
                    term,
                    "The closure is missing here",
                    "Write its states in braces.",
                ));
            }
            None => union.members.extend(sheet.set(term, names)?),
        }
    }
    Ok(union)
}
